//! RDF/XML, OWL/XML and Turtle.
#![no_main]

use dlcheck::Syntax::{OwlXml, RdfXml, Turtle};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dlcheck_fuzz::read(bytes, &[OwlXml, RdfXml, Turtle]));
