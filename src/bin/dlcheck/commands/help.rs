//! The end of a command's help.

use dlcheck::Format;

/// The formats of a command whose result is one finished text.
pub(super) const DOCUMENT: &[Format] = &[Format::Text, Format::Json];

pub(super) fn help(formats: &[Format], examples: &[&str]) -> String {
    let formats: Vec<_> = formats.iter().map(|format| format.name()).collect();
    let examples: String = examples.iter().map(|line| format!("\n  dlcheck {line}")).collect();
    format!("Formats: {}\n\nExamples:{examples}", formats.join(", "))
}
