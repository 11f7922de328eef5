//! Tests that drive the real binary, one module for each topic.

mod harness;

mod check;
mod diff;
mod docs;
mod findings;
mod normal_forms;
mod pictures;
mod process;
mod questions;
mod stored;
mod taxonomy;
