//! From the bytes that people save to the text that every reader sees.
//!
//! Invariant: that text is in NFC, has no byte-order mark or other invisible character, and ends
//! its lines with LF or CRLF. A file that is like that already is neither copied nor changed.

mod bytes;
mod edits;
mod encoding;
mod foreign;
mod look_alike;
#[cfg(test)]
mod tests;
mod unicode;

use std::io::{self, Read};
use std::path::Path;

pub(super) use foreign::markup_or_pointer;
pub(super) use look_alike::{is_look_alike, straighten};
pub(super) use unicode::{normalize, survives};

use super::{LoadOptions, Syntax, limits};
use crate::budget::{Budget, GaveUp};
use crate::files::FileKind;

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
    let Decoded { text, doubt } = encoding::decode(bytes)?;
    let text = normalize(text);
    limits::check_size(name, text.len())?;
    Ok(Decoded { text, doubt })
}

/// A question gets the same treatment as a `.dl` file.
pub(super) fn question(text: &str) -> String {
    straighten(normalize(text.to_owned()), Syntax::Dl)
}
