//! Markdown's code fences, and the colon fences of MyST, Docusaurus and VitePress.

use super::line::Line;

#[derive(Clone, Copy)]
pub(super) struct Fence<'t> {
    pub mark: char,
    pub length: usize,
    pub info: &'t str,
}

impl<'t> Fence<'t> {
    pub fn of(line: &Line<'t>) -> Option<Self> {
        let mark = line.text.chars().next().filter(|mark| "`~:".contains(*mark))?;
        let info = line.text.trim_start_matches(mark);
        let length = line.text.len() - info.len();
        let is_code_span = mark == '`' && info.contains('`');
        (length >= 3 && !is_code_span).then_some(Self { mark, length, info: info.trim() })
    }

    /// Whether the other's marks are enough to close this one.
    pub fn yields_to(self, other: Self) -> bool {
        other.mark == self.mark && other.length >= self.length
    }

    /// The name and the argument of a MyST directive.
    pub fn directive(self) -> Option<(&'t str, &'t str)> {
        let (name, argument) = self.info.strip_prefix('{')?.split_once('}')?;
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "-_:".contains(c))
            && !name.eq_ignore_ascii_case("dl");
        is_name.then_some((name, argument.trim()))
    }
}
