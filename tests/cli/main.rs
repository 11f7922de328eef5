//! Tests that drive the real binary, one module for each topic.

mod harness;

mod docs;
