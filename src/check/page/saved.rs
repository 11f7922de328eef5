//! Replacing lines in a page as it was saved.
//!
//! Invariant: every other byte stays as it was, whatever the encoding and the line ends. Reading a
//! page changes characters but never the number of lines, so lines are found by their numbers.

use std::ops::Range;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::syntax::pages;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Windows1252,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
}

impl Encoding {
    /// The one in which the bytes give this text. UTF-8 may have stray bytes, so it is the rest.
    fn of(bytes: &[u8], text: &str) -> Self {
        let all = [
            Self::Utf8,
            Self::Windows1252,
            Self::Utf16Le,
            Self::Utf16Be,
            Self::Utf32Le,
            Self::Utf32Be,
        ];
        let gives_text =
            |encoding: &Self| encoding.decode(bytes).is_some_and(|it| pages::as_read(it) == text);
        all.into_iter().find(gives_text).unwrap_or(Self::Utf8)
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        let utf_32 = |number: fn([u8; 4]) -> u32| {
            bytes.as_chunks().0.iter().map(|&unit| char::from_u32(number(unit))).collect()
        };
        let encoding = match self {
            Self::Utf8 => encoding_rs::UTF_8,
            Self::Windows1252 => WINDOWS_1252,
            Self::Utf16Le => UTF_16LE,
            Self::Utf16Be => UTF_16BE,
            Self::Utf32Le => return utf_32(u32::from_le_bytes),
            Self::Utf32Be => return utf_32(u32::from_be_bytes),
        };
        encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
    }

    /// `None` if the encoding lacks a character.
    fn encode(self, text: &str) -> Option<Vec<u8>> {
        Some(match self {
            Self::Utf8 => text.into(),
            Self::Windows1252 => match WINDOWS_1252.encode(text) {
                (bytes, _, false) => bytes.into_owned(),
                (_, _, true) => return None,
            },
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32Le => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            Self::Utf32Be => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        })
    }
}

/// The bytes of a page that reads as `text`, with some ranges of its lines replaced. The ranges are
/// in order, count from 0 and each follow a line, whose line end the new lines get.
///
/// An error says what the page is, that it cannot be rewritten.
pub(super) fn with_lines(
    bytes: &[u8],
    text: &str,
    edits: &[(Range<usize>, Vec<String>)],
) -> Result<Vec<u8>, &'static str> {
    const NARROW: &str = "in windows-1252, which cannot hold a region's text";
    if bytes.starts_with(&[0x1F, 0x8B]) {
        return Err("packed with gzip, so its regions cannot be rewritten");
    }
    let encoding = Encoding::of(bytes, text);
    let encode = |text: &str| encoding.encode(text).ok_or(NARROW);
    let line_ends = line_ends(bytes, &encode("\r")?, &encode("\n")?);
    if line_ends.len() != text.matches('\n').count() {
        return Err("in an encoding whose lines dlcheck cannot tell apart");
    }
    let (mut rewritten, mut copied) = (Vec::new(), 0);
    for (old, new) in edits {
        let line_end = line_ends[old.start - 1].clone();
        rewritten.extend(&bytes[copied..line_end.end]);
        for line in new {
            rewritten.extend(encode(line)?);
            rewritten.extend(&bytes[line_end.clone()]);
        }
        copied = line_ends[old.end - 1].end;
    }
    rewritten.extend(&bytes[copied..]);
    Ok(rewritten)
}

/// Where each CR, LF or CRLF is.
fn line_ends(bytes: &[u8], cr: &[u8], lf: &[u8]) -> Vec<Range<usize>> {
    let (mut ends, width) = (Vec::<Range<usize>>::new(), lf.len());
    for (at, unit) in (0..).step_by(width).zip(bytes.chunks(width)) {
        match ends.last_mut() {
            Some(last) if unit == lf && last.end == at && bytes[last.clone()] == *cr => {
                last.end += width
            }
            _ if unit == cr || unit == lf => ends.push(at..at + width),
            _ => {}
        }
    }
    ends
}
