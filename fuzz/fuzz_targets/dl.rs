//! The `.dl` language, on its own and in Markdown.
#![no_main]

use dlcheck::Syntax::{Dl, Markdown};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(bytes, &[Dl, Markdown]));
