//! Scanning a large text on all cores.
//!
//! Invariant: the cuts depend on the text alone, and the pieces are taken in order, so ids and
//! errors are the same for any number of threads. A text of one piece starts no thread.

use std::ops::Range;

use rayon::prelude::*;

use super::fault::Parsed;

pub(super) const PIECE_BYTES: usize = 1 << 18;
/// How many pieces are scanned before they are taken, which bounds the memory that they hold.
const BATCH: usize = 32;

/// Cuts `text[start..]` into pieces of at least `size` bytes. `cut` is given the start of a line,
/// and may answer with a place in it.
pub(super) fn cut(
    text: &str,
    mut start: usize,
    size: usize,
    cut: impl Fn(usize) -> Option<usize>,
) -> Vec<Range<usize>> {
    let (bytes, mut pieces) = (text.as_bytes(), Vec::new());
    while (bytes.len() - start) / 2 >= size {
        let from = start + size;
        let mut lines = memchr::memchr_iter(b'\n', &bytes[from..]).map(|at| from + at + 1);
        let Some(end) = lines.find_map(&cut).filter(|&end| end < bytes.len()) else { break };
        pieces.push(start..end);
        start = end;
    }
    pieces.push(start..bytes.len());
    pieces
}

/// Scans each piece, and hands what it holds to `take`, up to the first fault.
///
/// A cut is a guess, which may fall inside a statement or a string. So `scan` also tells where its
/// last statement ended, and a piece that does not start just there is scanned again from there. It
/// may look at the text up to its second argument, which keeps a wrong guess cheap.
pub(super) fn scan<T: Send>(
    pieces: &[Range<usize>],
    scan: impl Fn(Range<usize>, usize) -> (T, Parsed<usize>) + Sync,
    mut take: impl FnMut(T),
) -> Parsed<()> {
    let (mut at, end) = (pieces[0].start, pieces[pieces.len() - 1].end);
    let guess = |number: usize| {
        let horizon = pieces.get(number + 1).map_or(end, |next| next.end);
        let (content, stop) = scan(pieces[number].clone(), horizon);
        let stop = stop.ok().filter(|&stop| stop < horizon || horizon == end)?;
        Some((content, Ok(stop)))
    };
    for first in (0..pieces.len()).step_by(BATCH) {
        let batch = first..pieces.len().min(first + BATCH);
        let guesses = match pieces {
            [_] => vec![None],
            _ => batch.into_par_iter().map(guess).collect(),
        };
        for (piece, guess) in pieces[first..].iter().zip(guesses) {
            let guess = guess.filter(|_| piece.start == at);
            if at < piece.end || piece.is_empty() {
                let (content, stop) = guess.unwrap_or_else(|| scan(at..piece.end, end));
                take(content);
                at = stop?;
            }
        }
    }
    Ok(())
}
