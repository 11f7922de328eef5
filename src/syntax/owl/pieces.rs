//! Scanning a large text on all cores.
//!
//! Invariant: the cuts depend on the text alone, and scanning interns nothing, so ids and errors are
//! the same for any number of threads. A text of one piece starts no thread.

use std::ops::Range;

use rayon::prelude::*;

pub(super) const PIECE_BYTES: usize = 1 << 20;

/// Cuts a text after line ends into pieces of at least `size` bytes, and scans each. `may_cut`
/// sees the text before and after a possible cut.
pub(super) fn scan<T: Send>(
    text: &str,
    size: usize,
    may_cut: impl Fn(&str, &str) -> bool,
    scan: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<(Range<usize>, T)> {
    let (bytes, mut pieces, mut start) = (text.as_bytes(), Vec::new(), 0);
    while bytes.len() - start >= 2 * size {
        let from = start + size;
        let mut ends = memchr::memchr_iter(b'\n', &bytes[from..]).map(|at| from + at + 1);
        let Some(end) = ends.find(|&end| may_cut(&text[..end], &text[end..])) else { break };
        pieces.push(start..end);
        start = end;
    }
    pieces.push(start..bytes.len());
    let scan = |piece: Range<usize>| (piece.clone(), scan(piece));
    if pieces.len() == 1 {
        pieces.into_iter().map(scan).collect()
    } else {
        pieces.into_par_iter().map(scan).collect()
    }
}
