//! Changes as a comment on a pull request.
//!
//! Invariant: however many changes there are, the comment stays under GitHub's 65,536 characters,
//! and the text of a base appears only in code blocks.

use std::collections::BTreeMap;

use crate::escape;
use crate::report::count;

/// Up to this many changes are simply listed.
const MOST_IN_LIST: usize = 60;
const LINES_IN_SECTION: usize = 30;
const CHARACTERS_IN_LINE: usize = 200;
/// More links than this to one concept are summed up in one line.
const LINKS_SHOWN: usize = 3;

/// The kinds of change, those that most need a reviewer first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Section {
    Unsatisfiable,
    Equivalences,
    Subsumptions,
    Types,
    Axioms,
    Concepts,
    Individuals,
    Obsolete,
    Labels,
}

impl Section {
    fn title(self) -> &'static str {
        match self {
            Self::Unsatisfiable => "Unsatisfiable concepts",
            Self::Equivalences => "Equivalences",
            Self::Subsumptions => "Subsumptions",
            Self::Types => "Types of individuals",
            Self::Axioms => "Other axioms",
            Self::Concepts => "Concepts",
            Self::Individuals => "Individuals",
            Self::Obsolete => "Obsolete marks",
            Self::Labels => "Labels",
        }
    }
}

/// One change, for a person.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub section: Section,
    /// `-` for what is lost, `+` for what is gained, and `~` for what is no change of meaning.
    pub sign: char,
    pub text: String,
    /// For a link, where its concept's part of the text starts, operator included.
    pub target_at: Option<usize>,
}

impl Line {
    pub fn signed(&self) -> String {
        format!("{} {}", self.sign, self.text)
    }
}

pub(super) fn comment(lines: &[Line]) -> String {
    let mut text = match lines.iter().filter(|line| line.sign != '~').count() {
        0 => "**No change in meaning.**\n".to_owned(),
        changes => format!("**{} in meaning**\n", count(changes, "change")),
    };
    if lines.len() <= MOST_IN_LIST {
        text.extend(
            (!lines.is_empty()).then(|| format!("\n{}", block(lines.iter().map(Line::signed)))),
        );
        return text;
    }
    let mut sections: BTreeMap<Section, Vec<&Line>> = BTreeMap::new();
    lines.iter().for_each(|line| sections.entry(line.section).or_default().push(line));
    text += "\n| | lost | gained | changed |\n| --- | ---: | ---: | ---: |\n";
    for (section, lines) in &sections {
        let [lost, gained, changed] = ['-', '+', '~'].map(|sign| {
            let number = lines.iter().filter(|line| line.sign == sign).count();
            if number == 0 { String::new() } else { number.to_string() }
        });
        text += &format!("| {} | {lost} | {gained} | {changed} |\n", section.title());
    }
    for (section, lines) in &sections {
        let open = if *section == Section::Unsatisfiable { " open" } else { "" };
        let by_sign = lines.chunk_by(|one, other| one.sign == other.sign);
        let room = LINES_IN_SECTION / by_sign.clone().count();
        let listed = block(by_sign.flat_map(|lines| summed_up(lines, room)));
        text += &format!(
            "\n<details{open}><summary>{}</summary>\n\n{listed}\n</details>\n",
            section.title()
        );
    }
    text + "\n`dlcheck diff` without `--format markdown` lists every change.\n"
}

/// At most `room` lines for changes of one sign: the concepts with the most links first.
fn summed_up(lines: &[&Line], room: usize) -> Vec<String> {
    let mut by_target: BTreeMap<&str, Vec<&Line>> = BTreeMap::new();
    for line in lines {
        by_target.entry(line.target_at.map_or("", |at| &line.text[at..])).or_default().push(line);
    }
    let mut groups: Vec<_> = by_target.into_iter().collect();
    groups.sort_by_key(|(_, lines)| std::cmp::Reverse(lines.len()));
    let sign = lines[0].sign;
    let mut entries: Vec<(String, usize)> = Vec::new();
    for (target, lines) in groups {
        if target.is_empty() || lines.len() <= LINKS_SHOWN {
            entries.extend(lines.iter().take(room + 1).map(|line| (line.signed(), 1)));
        } else {
            let subjects =
                lines[..LINKS_SHOWN].iter().filter_map(|it| it.text.strip_suffix(target));
            let subjects = subjects.collect::<Vec<_>>().join(", ");
            let text = format!("{sign} {} ×{target}  ({subjects}, …)", lines.len());
            entries.push((text, lines.len()));
        }
    }
    entries.truncate(if entries.len() > room { room - 1 } else { room });
    let left_out = lines.len() - entries.iter().map(|(_, changes)| changes).sum::<usize>();
    let more = (left_out > 0).then(|| format!("{sign} … and {left_out} more"));
    entries.into_iter().map(|(text, _)| text).chain(more).collect()
}

fn block(lines: impl Iterator<Item = String>) -> String {
    let clipped = lines.map(|line| {
        let line = escape::line(&line);
        let end = line.char_indices().nth(CHARACTERS_IN_LINE).map(|(end, _)| end);
        end.map_or_else(|| format!("{line}\n"), |end| format!("{}…\n", &line[..end]))
    });
    escape::fenced("diff", &clipped.collect::<String>())
}
