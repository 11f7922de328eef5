//! Small changes to a large text.

use std::ops::Range;

use encoding_rs::Encoding;
use rayon::prelude::*;

/// The size of the blocks in which a large text is searched on all cores.
const BLOCK: usize = 1 << 16;
const LARGE: usize = 4 << 20;

/// Whether each block passes the test.
fn blocks_with(bytes: &[u8], test: impl Fn(&[u8]) -> bool + Sync) -> Vec<bool> {
    if bytes.len() < LARGE {
        bytes.chunks(BLOCK).map(test).collect()
    } else {
        bytes.par_chunks(BLOCK).map(&test).collect()
    }
}

pub(super) fn has_byte(bytes: &[u8], byte: u8) -> bool {
    blocks_with(bytes, |block| memchr::memchr(byte, block).is_some()).contains(&true)
}

/// The longest stretches of characters outside ASCII, found at the speed of memory.
pub(super) fn beyond_ascii(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    let is_plain = blocks_with(bytes, <[u8]>::is_ascii);
    std::iter::from_fn(move || {
        let mut start = end;
        while bytes.get(start).is_some_and(u8::is_ascii) {
            let (block, rest) =
                (start / BLOCK, start..bytes.len().min((start / BLOCK + 1) * BLOCK));
            start += if is_plain[block] {
                rest.len()
            } else {
                Encoding::ascii_valid_up_to(&bytes[rest])
            };
        }
        end = start + bytes[start..].iter().take_while(|byte| !byte.is_ascii()).count();
        (start < end).then_some(start..end)
    })
}

/// Replacements, in the order of the text.
#[derive(Debug, Default)]
pub(super) struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, bytes: Range<usize>, with: impl Into<String>) {
        self.0.push((bytes, with.into()));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Range<usize>) -> bool) {
        self.0.retain(|(bytes, _)| is_kept(bytes));
    }

    /// The edits that turn the result of these back into `text`.
    pub fn inverse(&self, text: &str) -> Self {
        let (mut inverse, mut copied, mut length) = (Self::default(), 0, 0);
        for (bytes, with) in &self.0 {
            let start = length + (bytes.start - copied);
            (copied, length) = (bytes.end, start + with.len());
            inverse.replace(start..length, &text[bytes.clone()]);
        }
        inverse
    }

    pub fn apply(self, mut text: String) -> String {
        // A byte-order mark or a stray character is cheaper to edit in place than to copy around.
        if self.0.len() <= 4 {
            self.0.into_iter().rev().for_each(|(bytes, with)| text.replace_range(bytes, &with));
            return text;
        }
        let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
        for (bytes, with) in &self.0 {
            edited.extend([&text[copied..bytes.start], with]);
            copied = bytes.end;
        }
        edited + &text[copied..]
    }
}
