//! Which syntax a file is in: told from its content, and failing that from its extension.

use std::path::Path;

use super::pages::{self, Markup};
use super::{Syntax, dl, hierarchy, krss, owl};

pub(super) fn syntax(text: &str, name: &str) -> Syntax {
    let named = by_extension(name);
    // A page of prose can quote any syntax, and like a table it can begin with anything.
    let is_free_text =
        |syntax: &Syntax| syntax.is_page() || matches!(syntax, Syntax::Table | Syntax::Yaml);
    if let Some(syntax) = named.filter(is_free_text) {
        return syntax;
    }
    if krss::detect(text) {
        return Syntax::Krss;
    }
    if let Some(syntax) = owl::detect(text) {
        return syntax;
    }
    let has_fence = ["```", "~~~"]
        .iter()
        .any(|fence| memchr::memmem::find(text.as_bytes(), fence.as_bytes()).is_some());
    match named {
        None | Some(Syntax::Dl)
            if has_fence && !pages::scan(text, Markup::Markdown).blocks.is_empty() =>
        {
            Syntax::Markdown
        }
        Some(syntax) if syntax != Syntax::Dl && !dl::detect(text) => syntax,
        None => hierarchy::detect(text).filter(|_| !dl::detect(text)).unwrap_or(Syntax::Dl),
        Some(_) => Syntax::Dl,
    }
}

pub(super) fn by_extension(name: &str) -> Option<Syntax> {
    let name = name.to_ascii_lowercase();
    of_extension(Path::new(name.strip_suffix(".gz").unwrap_or(&name)))
}

/// The syntax that the last extension of a path stands for.
pub(crate) fn of_extension(path: &Path) -> Option<Syntax> {
    Some(match &*path.extension()?.to_str()?.to_ascii_lowercase() {
        "dl" => Syntax::Dl,
        "md" | "markdown" | "mdx" | "mdown" | "mkd" | "qmd" => Syntax::Markdown,
        "rst" | "rest" => Syntax::Rst,
        "adoc" | "asciidoc" => Syntax::AsciiDoc,
        "krss" | "tkb" | "racer" | "lisp" => Syntax::Krss,
        "ofn" | "fss" => Syntax::Functional,
        "rdf" | "owl" | "xml" => Syntax::RdfXml,
        "ttl" | "nt" | "n3" => Syntax::Turtle,
        "owx" => Syntax::OwlXml,
        "omn" => Syntax::Manchester,
        "obo" => Syntax::Obo,
        "csv" | "tsv" => Syntax::Table,
        "yaml" | "yml" => Syntax::Yaml,
        _ => return None,
    })
}
