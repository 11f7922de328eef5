//! A page and its generated regions.
//!
//! Invariant: a page is scanned as the loader scans it, so both see the same blocks and markers.

mod embed;
mod regions;
mod saved;

pub(crate) use regions::{Page, Region};
