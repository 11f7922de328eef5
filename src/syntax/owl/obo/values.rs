//! The value of an OBO line: `ids {key="qualifier", ...} ! comment`.

use std::borrow::Cow;

use crate::syntax::owl::scanner::is_space;

/// The offset of the first of these bytes that is neither escaped nor quoted.
fn find(text: &str, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let (mut is_quoted, mut bytes) = (false, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => is_quoted = !is_quoted,
            _ if !is_quoted && is_wanted(byte) => return Some(at),
            _ => {}
        }
    }
    None
}

pub(super) fn has_open_quote(line: &str) -> bool {
    find(&format!("{line}  \n"), |byte| byte == b'\n').is_none()
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut characters = text.chars();
    let unescaped = std::iter::from_fn(|| match characters.next()? {
        '\\' => characters.next().map(|escaped| match escaped {
            'n' => '\n',
            't' => '\t',
            'W' => ' ',
            _ => escaped,
        }),
        character => Some(character),
    });
    unescaped.collect::<String>().into()
}

pub(super) struct Clause<'t> {
    /// What stands before the qualifiers and the comment.
    pub main: &'t str,
    qualifiers: &'t str,
}

impl<'t> Clause<'t> {
    /// The error says what is wrong with the qualifiers.
    pub fn new(value: &'t str) -> Result<Self, &'static str> {
        let start = find(value, |byte| byte == b'{' || byte == b'!').unwrap_or(value.len());
        let mut rest = &value[start..];
        while rest.starts_with('{') {
            let end =
                find(rest, |byte| byte == b'}').ok_or("these qualifiers have no closing `}`")?;
            rest = rest[end + 1..].trim_start();
        }
        if !rest.is_empty() && !rest.starts_with('!') {
            return Err("only a comment, which starts with `!`, may follow the qualifiers");
        }
        let qualifiers = &value[start..value.len() - rest.len()];
        Ok(Self { main: value[..start].trim_matches(is_space), qualifiers })
    }

    /// Free text, in which a brace is only a qualifier's if it has the look of one.
    pub fn text(value: &'t str) -> Cow<'t, str> {
        let mut marks = value.match_indices('!').map(|(at, _)| at);
        let end = marks.find(|&at| value[..at].ends_with(is_space)).unwrap_or(value.len());
        let value = value[..end].trim_matches(is_space);
        let qualified = value.rsplit_once(" {").filter(|(_, end)| end.ends_with("\"}"));
        unescape(qualified.map_or(value, |(text, _)| text))
    }

    pub fn words(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        self.main.split(is_space).filter(|word| !word.is_empty())
    }

    pub fn has_qualifiers(&self) -> bool {
        !self.qualifiers.is_empty()
    }

    pub fn qualifier(&self, key: &str) -> Option<&'t str> {
        let mut rest = self.qualifiers;
        while !rest.is_empty() {
            let end = find(rest, |byte| matches!(byte, b',' | b'{' | b'}')).unwrap_or(rest.len());
            if let Some((name, value)) = rest[..end].split_once('=')
                && name.trim().eq_ignore_ascii_case(key)
            {
                return Some(value.trim().trim_matches('"'));
            }
            rest = rest.get(end + 1..).unwrap_or_default();
        }
        None
    }
}
