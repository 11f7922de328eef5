//! Scanning a large text on all cores.
//!
//! Invariant: the cuts depend on the text alone, and the pieces are taken in order, so ids and
//! errors are the same for any number of threads. A text of one piece starts no thread.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

pub(super) const PIECE_BYTES: usize = 1 << 18;
/// For XML and Turtle, whose bytes take several times as long to scan.
pub(super) const SMALL_PIECE_BYTES: usize = 1 << 16;
/// How many pieces may wait to be taken, which bounds the memory that they hold.
const LOOK_AHEAD: usize = 32;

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

/// Scans each piece, and lets `take` go through what they hold, up to the first fault. Other
/// threads scan ahead of it meanwhile.
///
/// A cut is a guess, which may fall inside a statement or a string. So `scan` also tells where its
/// last statement ended, and a piece that does not start just there is scanned again from there. It
/// may look at the text up to its second argument, which keeps a wrong guess cheap.
pub(super) fn scan<T: Send, E: Send, R>(
    pieces: &[Range<usize>],
    scan: impl Fn(Range<usize>, usize) -> (T, Result<usize, E>) + Sync,
    take: impl FnOnce(&mut dyn Iterator<Item = T>) -> R,
) -> Result<R, E> {
    let end = pieces[pieces.len() - 1].end;
    if let [only] = pieces {
        let (content, stop) = scan(only.clone(), end);
        let taken = take(&mut [content].into_iter());
        return stop.map(|_| taken);
    }
    let guess = |number: usize| {
        let horizon = pieces.get(number + 1).map_or(end, |next| next.end);
        let (content, stop) = scan(pieces[number].clone(), horizon);
        let stop = stop.ok().filter(|&stop| stop < horizon || horizon == end);
        Mutex::new(stop.map(|stop| (content, Ok(stop))))
    };
    // Whichever thread comes to a piece first scans it.
    let guesses: Vec<_> = pieces.iter().map(|_| OnceLock::new()).collect();
    let guess = &|number: usize| guesses[number].get_or_init(|| guess(number));
    let claims: Vec<_> = pieces.iter().map(|_| AtomicBool::new(false)).collect();
    let claim = &|number: &usize| !claims[*number].swap(true, Ordering::Relaxed);
    let mut at = Ok(pieces[0].start);
    let taken = rayon::in_place_scope_fifo(|scope| {
        let mut announced = 0;
        let mut contents = pieces.iter().enumerate().filter_map(|(number, piece)| {
            let start = *at.as_ref().ok()?;
            while announced < pieces.len().min(number + LOOK_AHEAD) {
                scope.spawn_fifo(move |_| _ = claim(&announced).then(|| guess(announced)));
                announced += 1;
            }
            // While another thread is on this piece, a later one can be scanned.
            while guesses[number].get().is_none()
                && let Some(free) = (number..announced).find(claim)
            {
                guess(free);
            }
            let guessed = guess(number).lock().ok().and_then(|mut guessed| guessed.take());
            let guessed = guessed.filter(|_| piece.start == start);
            (start < piece.end).then(|| {
                let (content, stop) = guessed.unwrap_or_else(|| scan(start..piece.end, end));
                at = stop;
                content
            })
        });
        take(&mut contents)
    });
    at.map(|_| taken)
}
