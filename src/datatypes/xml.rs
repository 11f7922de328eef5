//! The value of an `rdf:XMLLiteral`.
//!
//! Invariant: two fragments get one key exactly when exclusive canonicalisation makes them equal:
//! the order of attributes, quotes, references, empty tags and unused namespaces do not count.

use std::fmt::Write;

use quick_xml::NsReader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;

/// `None` if the fragment is not well formed.
pub(super) fn canonical_xml(fragment: &str) -> Option<String> {
    let fragment = fragment.replace("\r\n", "\n").replace('\r', "\n");
    let mut reader = NsReader::from_str(&fragment);
    reader.config_mut().expand_empty_elements = true;
    // Markup starts with a NUL, which no XML text holds.
    let (mut key, mut depth) = (String::new(), 0_usize);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) => {
                depth += 1;
                key += &start_tag(&reader, &start)?;
            }
            Event::End(_) => {
                depth = depth.checked_sub(1)?;
                key += "\0>";
            }
            Event::Text(text) => key += &text,
            Event::CData(text) => key += &text,
            Event::GeneralRef(name) => key += &unescape(&format!("&{};", &*name)).ok()?,
            Event::Comment(text) => write!(key, "\0!{:?}", &*text).ok()?,
            Event::PI(text) => write!(key, "\0?{:?}", &*text).ok()?,
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
            Event::Eof => return (depth == 0).then_some(key),
        }
    }
}

fn start_tag(reader: &NsReader<&[u8]>, start: &BytesStart) -> Option<String> {
    let mut attributes = Vec::new();
    for attribute in start.attributes() {
        let attribute = attribute.ok()?;
        if attribute.key.as_namespace_binding().is_none() {
            let value = attribute.value.replace(['\t', '\n'], " ");
            let space = namespace(reader.resolver().resolve_attribute(attribute.key).0);
            attributes.push((space, attribute.key.0, unescape(&value).ok()?.into_owned()));
        }
    }
    attributes.sort_unstable();
    let space = namespace(reader.resolver().resolve_element(start.name()).0);
    Some(format!("\0<{:?}", (space, start.name().0, attributes)))
}

fn namespace(resolved: ResolveResult<'_>) -> Option<&str> {
    match resolved {
        ResolveResult::Bound(namespace) => Some(namespace.0),
        ResolveResult::Unbound | ResolveResult::Unknown(_) => None,
    }
}
