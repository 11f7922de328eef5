//! Which syntax a file is in: told from its content, and failing that from its extension.

use std::path::Path;

use super::{Syntax, krss, markdown, owl};

pub(super) fn syntax(text: &str, name: &str) -> Syntax {
    let named = by_extension(name);
    // A page of prose can begin with anything, and quote any syntax.
    if named == Some(Syntax::Markdown) {
        return Syntax::Markdown;
    }
    if krss::detect(text) {
        return Syntax::Krss;
    }
    let has_blocks =
        || (text.contains("```") || text.contains("~~~")) && !markdown::blocks(text).is_empty();
    (owl::detect(text))
        .or_else(|| {
            (matches!(named, None | Some(Syntax::Dl)) && has_blocks()).then_some(Syntax::Markdown)
        })
        .or(named)
        .unwrap_or(Syntax::Dl)
}

fn by_extension(name: &str) -> Option<Syntax> {
    let name = name.to_ascii_lowercase();
    Some(match Path::new(name.strip_suffix(".gz").unwrap_or(&name)).extension()?.to_str()? {
        "dl" => Syntax::Dl,
        "md" | "markdown" | "mdx" | "mdown" => Syntax::Markdown,
        "krss" | "tkb" | "racer" | "lisp" => Syntax::Krss,
        "ofn" | "fss" => Syntax::Functional,
        "rdf" | "owl" | "xml" => Syntax::RdfXml,
        "ttl" | "nt" | "n3" => Syntax::Turtle,
        "owx" => Syntax::OwlXml,
        "omn" => Syntax::Manchester,
        "obo" => Syntax::Obo,
        _ => return None,
    })
}
