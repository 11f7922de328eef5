//! From the bytes that people save to the text that every reader sees.
//!
//! Invariant: that text is in NFC, has no byte-order mark or other invisible character, and ends
//! its lines with LF or CRLF. Only the literals of an ontology are exempt. A file that is like that
//! already is neither copied nor changed.

mod bytes;
mod edits;
mod encoding;
mod foreign;
mod literals;
mod look_alike;
#[cfg(test)]
mod tests;
mod unicode;

use std::io::{self, ErrorKind, Read};
use std::path::Path;

pub(super) use foreign::markup_or_pointer;
pub(super) use look_alike::{is_look_alike, straighten};
pub(super) use unicode::{normalize, survives};

use super::{LoadOptions, Syntax, limits};
use crate::budget::{Budget, GaveUp};
use crate::diagnostic::Diagnostic;
use crate::files::FileKind;
use edits::Edits;

/// Why a file has no text.
#[derive(Debug)]
pub(super) enum Unreadable {
    Io(io::Error),
    /// The file is something else, such as "a ZIP archive", with what to do about it.
    Is(String, &'static str),
    GaveUp(GaveUp),
}

impl Unreadable {
    fn is(what: impl Into<String>, advice: &'static str) -> Self {
        Self::Is(what.into(), advice)
    }

    /// The error to report for the file of this name; `place` makes it from its message.
    pub fn error(
        self,
        name: &str,
        place: impl FnOnce(String) -> Diagnostic,
    ) -> Result<Diagnostic, GaveUp> {
        match self {
            Self::GaveUp(reason) => Err(reason),
            Self::Is(what, advice) => Ok(place(format!("{name} is {what}")).with_help(advice)),
            Self::Io(error) => match error.kind() {
                ErrorKind::OutOfMemory => {
                    Err(GaveUp::Limit(format!("{name} does not fit in memory")))
                }
                ErrorKind::NotFound => Ok(place(format!("cannot read {name}: no such file"))),
                _ => Ok(place(format!("cannot read {name}: {error}"))),
            },
        }
    }
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<GaveUp> for Unreadable {
    fn from(reason: GaveUp) -> Self {
        Self::GaveUp(reason)
    }
}

#[derive(Debug)]
pub(super) struct Decoded {
    pub text: String,
    /// What had to be guessed about the encoding, where the guess may well be wrong.
    pub doubt: Option<String>,
    /// The edits that take back the normalisation of its characters.
    undo: Edits,
}

impl Decoded {
    fn new(text: String, doubt: Option<String>) -> Self {
        Self { text, doubt, undo: Edits::default() }
    }

    /// A text that needs no decoding.
    pub fn of(text: String) -> Self {
        Self::new(text, None).normalized()
    }

    fn normalized(self) -> Self {
        let (text, undo) = unicode::normalize_reversibly(self.text);
        Self { text, doubt: self.doubt, undo }
    }

    /// The text that the reader of a syntax sees.
    pub fn into_text(self, syntax: Syntax) -> String {
        straighten(literals::restore(self.text, self.undo, syntax), syntax)
    }
}

pub(super) fn file(path: &Path, options: &LoadOptions) -> Result<Decoded, Unreadable> {
    if options.files.kind(path) == Some(FileKind::Folder) {
        return Err(Unreadable::is("a folder", "name the files in it"));
    }
    let file = options.files.open(path)?;
    let (name, size, budget) = (path.display().to_string(), file.size()?, &options.budget);
    limits::check_size(&name, size)?;
    text_of(bytes::of_file(file, &name, size, budget)?, &name, budget)
}

/// The whole lines among the first bytes of a file, and whether they are all of it.
pub(super) fn start_of(path: &Path, size: usize, options: &LoadOptions) -> Option<(String, bool)> {
    let mut bytes = bytes::start_of(options.files.open(path).ok()?, size, &options.budget).ok()?;
    let is_whole = bytes.len() < size;
    // A cut between the halves of a pair would spoil UTF-16, in either byte order.
    let is_half = |unit: &[u8; 2]| unit.iter().any(|byte| byte & 0xFC == 0xD8);
    if !is_whole && bytes.last_chunk().is_some_and(is_half) {
        bytes.truncate(size - 2);
    }
    foreign::binary(&bytes).ok()?;
    let mut text = normalize(encoding::decode(bytes).ok()?.text);
    if !is_whole && let Some(last) = text.rfind('\n') {
        text.truncate(last + 1);
    }
    Some((text, is_whole))
}

/// Reads to the end, expecting about `size` bytes.
pub(super) fn stream(
    reader: impl Read,
    name: &str,
    size: usize,
    budget: &Budget,
) -> Result<Decoded, Unreadable> {
    text_of(bytes::read(reader, name, size, budget)?, name, budget)
}

fn text_of(bytes: Vec<u8>, name: &str, budget: &Budget) -> Result<Decoded, Unreadable> {
    let bytes = bytes::unpacked(bytes, name, budget)?;
    foreign::binary(&bytes)?;
    let decoded = encoding::decode(bytes)?.normalized();
    limits::check_size(name, decoded.text.len())?;
    Ok(decoded)
}

/// A question gets the same treatment as a `.dl` file.
pub(super) fn question(text: &str) -> String {
    straighten(normalize(text.to_owned()), Syntax::Dl)
}
