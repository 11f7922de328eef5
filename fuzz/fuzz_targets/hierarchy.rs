//! Tables, paths and YAML.
#![no_main]

use dlcheck::Syntax::{Paths, Table, Yaml};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(bytes, &[Table, Paths, Yaml]));
