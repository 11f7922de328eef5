//! What every fuzz target does with its input.
//!
//! Invariant: the input is the only file that a run reads, whatever it includes or imports.

use std::hint::black_box;

use dlcheck::{Files, Loader, Syntax};

/// Reads the bytes as a saved file in each of the syntaxes, and in the one that is detected.
pub fn read(bytes: &[u8], syntaxes: &[Syntax]) {
    let detecting = Loader::new().files(Files::in_memory([("input", bytes)])).file("input");
    let forced = syntaxes.iter().map(|&syntax| detecting.clone().syntax(syntax));
    for loader in forced.chain([detecting.clone()]) {
        // Messages are printed too, since that follows their places back into the text.
        black_box(match loader.load() {
            Ok((_, warnings)) => warnings.iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        });
    }
}
