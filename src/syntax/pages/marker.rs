//! The comments that open and close a generated region.
//!
//! Invariant: a marker whose only slip is its letter case, a space or a missing colon is read. Any
//! other comment that looks like one is reported.

use super::scan::{Comment, MarkerKind};

/// The first words that tell `dlcheck classify` from a remark about dlcheck.
const COMMANDS: [&str; 10] = [
    "classify",
    "consistent",
    "entails",
    "equivalent",
    "instance",
    "normalize",
    "query",
    "realize",
    "satisfiable",
    "subsumes",
];

/// The starts of comments that no page takes markers in, and of slips for those that one does.
const OTHER_COMMENTS: [&str; 8] = ["<!", "<--", "{/*", "{ /*", "/*", "{#", "[//]:", "[comment]:"];

/// The marker that a line begins with, in a comment of this kind.
pub(super) fn read(text: &str, comment: Comment) -> Option<MarkerKind> {
    let (opening, closing) = comment.delimiters();
    let rest = text.strip_prefix(opening)?;
    if closing.is_empty() {
        return of_words(rest);
    }
    match rest.split_once(closing) {
        Some((inside, "")) => of_words(inside),
        _ => is_exact(rest).then_some(MarkerKind::Crowded),
    }
}

/// Where a marker stands in the middle of a line of Markdown, outside any code span.
pub(super) fn inline(text: &str) -> Option<usize> {
    let (mut open_span, mut rest) = (None, text);
    while let Some(at) = rest.find(['`', '<', '{', '\\']) {
        rest = &rest[at..];
        let ticks = rest.len() - rest.trim_start_matches('`').len();
        if ticks > 0 {
            open_span = if open_span == Some(ticks) { None } else { open_span.or(Some(ticks)) };
        } else if open_span.is_none() {
            if rest.strip_prefix("<!--").or(rest.strip_prefix("{/*")).is_some_and(is_exact) {
                return Some(text.len() - rest.len());
            }
            let is_escape = rest.starts_with("\\<") || rest.starts_with("\\{");
            rest = &rest[usize::from(is_escape)..];
        }
        rest = &rest[ticks.max(1)..];
    }
    None
}

/// Whether a line that is no marker on its page looks like one.
pub(super) fn look_alike(text: &str) -> bool {
    if !text.starts_with(|first: char| first.is_ascii_punctuation()) {
        return false;
    }
    let starts = Comment::ALL.map(|comment| comment.delimiters().0);
    let is_mark = |c: char| !c.is_alphanumeric() && c != '/';
    let mut starts = OTHER_COMMENTS.iter().chain(&starts);
    starts.find_map(|start| text.strip_prefix(start)).is_some_and(|rest| {
        let words = rest.trim_start_matches(is_mark);
        of_words(words.trim_end_matches(|c: char| !c.is_alphanumeric())).is_some()
    })
}

pub(super) fn is_exact(words: &str) -> bool {
    let words = words.trim_start();
    words.starts_with("dlcheck:") || words.starts_with("/dlcheck")
}

fn of_words(words: &str) -> Option<MarkerKind> {
    const NAME: &str = "dlcheck";
    let words = words.trim();
    let (is_closer, words) =
        words.strip_prefix('/').map_or((false, words), |rest| (true, rest.trim_start()));
    let (name, rest) = words.split_at(words.find([':', ' ', '\t']).unwrap_or(words.len()));
    let command = rest.trim_start_matches([':', ' ', '\t']);
    let is_command = command.split_whitespace().next().is_some_and(|it| COMMANDS.contains(&it));
    if !name.eq_ignore_ascii_case(NAME) {
        let is_near = name.len().abs_diff(NAME.len()) <= 2
            && strsim::osa_distance(&name.to_lowercase(), NAME) <= 2;
        (is_near && is_command).then_some(MarkerKind::Misspelt)
    } else if is_closer {
        Some(MarkerKind::Closer)
    } else if rest.starts_with("::") {
        // reStructuredText takes this for a directive.
        Some(MarkerKind::Misspelt)
    } else {
        (is_command || is_exact(words)).then(|| MarkerKind::Opener(command.to_owned()))
    }
}
