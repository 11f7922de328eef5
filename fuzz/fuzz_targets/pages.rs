//! Markdown, reStructuredText and AsciiDoc.
#![no_main]

use dlcheck::Syntax::{AsciiDoc, Markdown, Rst};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(bytes, &[Markdown, Rst, AsciiDoc]));
