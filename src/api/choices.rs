//! The names by which a flag, a settings file or another language chooses a value.

use std::str::FromStr;

use crate::kb::Notation;
use crate::reasoner::Engine;
use crate::syntax::Syntax;

macro_rules! choices {
    ($type:ident, $noun:literal, $($variant:ident: $($name:literal)|+,)*) => {
        impl $type {
            /// Each value with the names that it is parsed from, the usual one first.
            pub const NAMES: &[(&[&str], Self)] = &[$((&[$($name),+], Self::$variant)),*];
        }

        impl FromStr for $type {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                chosen(Self::NAMES, $noun, name)
            }
        }
    };
}

fn chosen<T: Copy>(choices: &[(&[&str], T)], noun: &str, name: &str) -> Result<T, String> {
    let choice = choices.iter().find(|(names, _)| names.contains(&name));
    choice.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|(names, _)| names[0]).collect();
        format!("there is no {noun} `{name}`; choose from {}", names.join(", "))
    })
}

choices! {
    Syntax, "syntax",
    Dl: "dl",
    Markdown: "markdown" | "md",
    Rst: "rst",
    AsciiDoc: "asciidoc" | "adoc",
    Krss: "krss" | "racer",
    Functional: "ofn" | "functional",
    RdfXml: "rdfxml" | "rdf-xml" | "rdf",
    Turtle: "turtle" | "ttl" | "ntriples" | "n-triples" | "nt",
    OwlXml: "owlxml" | "owl-xml" | "owx",
    Manchester: "manchester" | "omn",
    Obo: "obo",
    Table: "table" | "csv" | "tsv",
    Paths: "paths",
    Yaml: "yaml" | "yml",
}

choices! {
    Engine, "engine",
    Auto: "auto",
    Structural: "structural",
    Saturation: "saturation",
    Tableau: "tableau",
}

choices! {
    Notation, "notation",
    Brackets: "brackets",
    Symbols: "symbols",
    Words: "words",
}
