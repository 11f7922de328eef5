//! Functional syntax, Manchester syntax and OBO.
#![no_main]

use dlcheck::Syntax::{Functional, Manchester, Obo};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(
    bytes,
    &[Functional, Manchester, Obo]
));
