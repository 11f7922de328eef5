//! KRSS and its sequents.
#![no_main]

use dlcheck::Syntax::Krss;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(bytes, &[Krss]));
