//! The literals of an ontology, which keep every character as it was saved.
//!
//! Invariant: OWL compares strings code point by code point, so a soft hyphen or a decomposed accent
//! in one is part of its value. Names lose such differences.

use std::ops::Range;

use super::edits::Edits;
use crate::syntax::Syntax;

/// Makes those of the `undo` edits that fall inside a literal.
pub(super) fn restore(text: String, mut undo: Edits, syntax: Syntax) -> String {
    if undo.is_empty() {
        return text;
    }
    let literals = match syntax {
        Syntax::Functional | Syntax::Manchester | Syntax::Turtle => strings(&text, syntax),
        Syntax::RdfXml | Syntax::OwlXml => xml_values(&text, syntax),
        _ => return text,
    };
    // An edit may start on the opening quote, so its end tells where it is.
    undo.retain(|bytes| {
        let next = literals.partition_point(|literal| literal.end < bytes.end);
        literals.get(next).is_some_and(|literal| literal.start <= bytes.end)
    });
    undo.apply(text)
}

/// The offset of the first `end` from `at` on, or the length of the text.
fn find(text: &[u8], at: usize, end: &[u8]) -> usize {
    let rest = text.get(at..).unwrap_or_default();
    memchr::memmem::find(rest, end).map_or(text.len(), |length| at + length)
}

fn strings(text: &str, syntax: Syntax) -> Vec<Range<usize>> {
    let (text, mut at, mut strings) = (text.as_bytes(), 0, Vec::new());
    while let Some(&byte) = text.get(at) {
        let follows_word = at > 0 && text[at - 1].is_ascii_alphanumeric();
        let is_quote =
            byte == b'"' || byte == b'\'' && syntax != Syntax::Functional && !follows_word;
        at = match byte {
            b'#' if !follows_word => find(text, at, b"\n"),
            b'\\' => at + 2,
            b'<' => {
                let iri = text[at..].iter().take_while(|byte| !b"> \n".contains(byte));
                at + iri.count()
            }
            _ if is_quote => {
                let is_long = syntax == Syntax::Turtle && text[at..].starts_with(&[byte; 3]);
                let quote = &[byte; 3][..if is_long { 3 } else { 1 }];
                let (start, mut end) = (at + quote.len(), at + quote.len());
                while end < text.len() && !text[end..].starts_with(quote) {
                    end += if text[end] == b'\\' { 2 } else { 1 };
                }
                // In Manchester syntax single quotes hold a name.
                strings.extend((byte == b'"' || syntax == Syntax::Turtle).then_some(start..end));
                end + quote.len()
            }
            _ => at + 1,
        };
    }
    strings
}

/// The content of elements that hold a literal, and the values of RDF's property attributes.
fn xml_values(text: &str, syntax: Syntax) -> Vec<Range<usize>> {
    let (bytes, mut values) = (text.as_bytes(), Vec::new());
    let mut at = find(bytes, 0, b"<");
    while at < bytes.len() {
        let rest = &text[at..];
        let end = if rest.starts_with("<![CDATA[") {
            find(bytes, at, b"]]>")
        } else if rest.starts_with("<!--") {
            find(bytes, at, b"-->")
        } else if rest.starts_with("</") || rest.starts_with("<!") || rest.starts_with("<?") {
            at
        } else {
            start_tag(text, at, syntax, &mut values)
        };
        let next = find(bytes, end + 1, b"<");
        if rest.starts_with("<![CDATA[") {
            values.push(at..next);
        }
        at = next;
    }
    values
}

/// Adds the literals of the start tag at this offset and of the text after it. Tells where it ends.
fn start_tag(text: &str, start: usize, syntax: Syntax, values: &mut Vec<Range<usize>>) -> usize {
    let (bytes, mut at) = (text.as_bytes(), start);
    while let Some(length) = memchr::memchr3(b'>', b'"', b'\'', &bytes[at..]) {
        let mark = at + length;
        if bytes[mark] == b'>' {
            let name = text[start..mark].split_ascii_whitespace().next().unwrap_or_default();
            let (content, is_empty) = (mark + 1..find(bytes, mark, b"<"), bytes[mark - 1] == b'/');
            let is_indentation = text[content.clone()].trim().is_empty()
                && (text[content.clone()].contains('\n') || !text[content.end..].starts_with("</"));
            if (syntax == Syntax::RdfXml || name.ends_with("Literal"))
                && !is_empty
                && !is_indentation
            {
                values.push(content);
            }
            return mark;
        }
        let value = mark + 1..find(bytes, mark + 1, &bytes[mark..=mark]);
        let before = text[at..mark].trim_end_matches(|c: char| c == '=' || c.is_whitespace());
        let name = before.rsplit(char::is_whitespace).next().unwrap_or_default();
        let local = name.rsplit(':').next().unwrap_or_default();
        let is_name = matches!(local, "about" | "resource" | "ID" | "nodeID" | "datatype" | "type");
        at = bytes.len().min(value.end + 1);
        if syntax == Syntax::RdfXml && !is_name && !name.starts_with("xml") {
            values.push(value);
        }
    }
    bytes.len()
}
