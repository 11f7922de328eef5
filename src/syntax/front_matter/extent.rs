//! Where a page's front matter is.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Language {
    Yaml,
    Toml,
}

#[derive(Clone, Debug)]
pub(in crate::syntax) struct FrontMatter {
    pub language: Language,
    /// The lines between the delimiters, or all that follow one that is never closed.
    pub content: Range<usize>,
    pub is_closed: bool,
}

impl FrontMatter {
    pub fn of(page: &str) -> Option<Self> {
        let opening = page.len() - page.trim_start().len();
        let mut lines = page[opening..].split_inclusive('\n');
        let first = lines.next()?;
        let (language, closers): (_, &[&str]) = match first.trim_end() {
            "---" => (Language::Yaml, &["---", "..."]),
            "+++" => (Language::Toml, &["+++"]),
            _ => return None,
        };
        // In Markdown, `---` is also a horizontal rule.
        let entry =
            lines.clone().map(str::trim).find(|it| !it.is_empty() && !it.starts_with('#'))?;
        let is_entry = entry.contains([':', '=', '[']) && !entry.starts_with(['`', '~', '<', '>']);
        let inside = lines.take_while(|line| !closers.contains(&line.trim_end()));
        let start = opening + first.len();
        let end = start + inside.map(str::len).sum::<usize>();
        is_entry.then_some(Self { language, content: start..end, is_closed: end < page.len() })
    }
}
