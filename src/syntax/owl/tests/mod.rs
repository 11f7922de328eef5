//! Each syntax is held to what the same ontology gives in functional syntax.

mod agreement;
mod faults;
mod manchester;
mod obo;
mod rdf;
mod roll_up;
mod rules;
mod skos;

use super::builder::{Annotations, Builder};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::syntax::{Input, LoadOptions, Printer, Reading, load};

const NAMESPACE: &str = "http://example.org/harbour#";

/// Runs a part of a reader on its own.
pub(super) fn with_builder<T>(run: impl FnOnce(&mut Builder<'_>) -> T) -> T {
    let (kb, options) = (&mut KnowledgeBase::default(), &LoadOptions::default());
    let source = kb.sources.add(String::new(), Default::default());
    let mut reading = Reading { kb, source, options, errors: vec![], warnings: vec![] };
    run(&mut Builder::new(&mut reading, &mut Annotations::default()))
}

fn input(text: &str) -> Input {
    Input::Text { name: "file".into(), text: text.into() }
}

fn try_read(text: &str) -> Result<(KnowledgeBase, Vec<Diagnostic>), Error> {
    load(&[input(text)], &LoadOptions::default())
}

#[track_caller]
fn read(text: &str) -> KnowledgeBase {
    let (kb, warnings) = try_read(text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(warnings, []);
    kb
}

#[track_caller]
fn refusal(text: &str) -> String {
    try_read(text).map(|(kb, _)| axioms(&kb)).expect_err("a refusal").to_string()
}

/// The axioms of a base, sorted.
fn axioms(kb: &KnowledgeBase) -> Vec<String> {
    let mut all: Vec<_> = kb.axioms.iter().map(|axiom| Printer::exact(kb).axiom(axiom)).collect();
    all.sort_unstable();
    all
}

/// The axioms that functional syntax gives; they start on line 2.
fn functional(axioms: &str) -> String {
    format!(
        "Prefix(:=<{NAMESPACE}>) Prefix(obo:=<http://purl.obolibrary.org/obo/>) Ontology(\n{axioms}\n)"
    )
}

/// The triples start on line 2.
fn turtle(triples: &str) -> String {
    format!("@prefix : <{NAMESPACE}> .\n{triples}\n")
}

/// The elements start on line 2.
fn rdf_xml(doctype: &str, elements: &str) -> String {
    format!(
        "{doctype}<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
         xmlns='{NAMESPACE}' xml:base='{NAMESPACE}'>\n{elements}\n</rdf:RDF>"
    )
}

/// The frames start on line 2.
fn manchester(frames: &str) -> String {
    format!("Prefix: : <{NAMESPACE}>\n{frames}\n")
}

#[track_caller]
fn assert_means(text: &str, expected: &str) {
    assert_eq!(axioms(&read(text)), axioms(&read(&functional(expected))));
}

/// Requires that a text gives these axioms, and one warning that has this in it.
#[track_caller]
fn assert_warns_and_means(text: &str, warning: &str, expected: &str) {
    let (kb, warnings) = try_read(text).unwrap();
    assert_eq!(axioms(&kb), axioms(&read(&functional(expected))));
    assert!(warnings.len() == 1 && warnings[0].message().contains(warning), "{warnings:?}");
}

/// The line and the description of each unsupported axiom.
fn unsupported(kb: &KnowledgeBase) -> Vec<String> {
    let described = kb.axioms.entries().filter_map(|(id, axiom)| {
        let crate::kb::Axiom::Unsupported(what) = axiom else { return None };
        Some(format!("{}: {what}", kb.location(id).line))
    });
    described.collect()
}
