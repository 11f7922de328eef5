//! AsciiDoc's attribute lists, such as `source,dl,title="A, B"`.

/// Each attribute's name and value. A positional one has an empty name.
pub(super) fn parse(list: &str) -> Vec<(&str, &str)> {
    let mut is_quoted = false;
    let entries = list.split(|c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    });
    let attributes = entries.map(|entry| {
        let named = entry.split_once('=').filter(|(name, _)| !name.contains('"'));
        let (name, value) = named.unwrap_or(("", entry));
        (name.trim(), value.trim().trim_matches(['"', '\'']))
    });
    attributes.collect()
}
