//! OWL in RDF, after the W3C's "OWL 2 Mapping to RDF Graphs", section 3.
//!
//! Invariant: what a triple means depends on declarations that any file may hold, so files only add
//! triples and declarations, and the axioms are made once all are in.

mod axioms;
mod expressions;
mod graph;
mod kinds;
mod rdf_xml;
mod rules;
#[cfg(test)]
mod tests;
mod turtle;
mod words;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use graph::Graph;

use super::builder::Builder;
use super::fault::Parsed;
use super::pieces::PIECE_BYTES;
use crate::kb::{Axiom, ConceptId, DataRangeId, IdVec, Individual};
use crate::syntax::Syntax;
use expressions::Memo;
use graph::{Node, Object, Triple};
use kinds::Kinds;
use words::Word;

/// Adds a file's triples to the graph, and takes its declarations and header.
pub(super) fn read(
    graph: &mut Graph,
    builder: &mut Builder<'_>,
    syntax: Syntax,
    text: &Arc<String>,
    base: &str,
) -> Parsed<()> {
    let start = graph.triples.len();
    let outcome = match syntax {
        Syntax::Turtle => turtle::read(graph, builder, text, base),
        _ => rdf_xml::read(graph, builder, text, base, PIECE_BYTES),
    };
    let (mut ontologies, mut importer) = (Vec::new(), None);
    for triple in &graph.triples[start..] {
        let subject = || graph.name(triple.subject);
        let object = || match triple.object {
            Object::Node(node) => graph.name(node),
            Object::Literal(text) => graph.value(text).text,
        };
        match (triple.predicate.word(), triple.type_word()) {
            (Some(Word::Imports), _) => {
                builder.import(object(), triple.bytes());
                importer = importer.or(Some(subject()));
            }
            (Some(Word::VersionIri), _) => builder.header.iris.push(object().to_owned()),
            (_, Some(_)) if graph.is_blank(triple.subject) => {}
            (_, Some(Word::Ontology)) => ontologies.push(subject()),
            (_, Some(word)) => {
                kinds::declared(word)
                    .into_iter()
                    .for_each(|kind| builder.declare(kind, subject(), triple.bytes()));
            }
            _ => {}
        }
    }
    // OWL 1 files also give the type to the ontologies that they import, and some import
    // themselves.
    let imported: FxHashSet<&str> = builder.header.imports.iter().map(|(iri, _)| &**iri).collect();
    let own = ontologies.iter().find(|iri| !imported.contains(*iri));
    let own = own.copied().or(importer.filter(|iri| ontologies.contains(iri)));
    builder.header.iris.splice(0..0, own.map(str::to_owned));
    outcome
}

struct Mapper<'m, 'b> {
    graph: &'m Graph,
    builder: &'m mut Builder<'b>,
    kinds: Kinds,
    classes: Memo<ConceptId>,
    ranges: Memo<DataRangeId>,
    /// The ids of the nodes met so far, since most are met many times.
    named_classes: IdVec<Node, Option<ConceptId>>,
    individuals: IdVec<Node, Option<Individual>>,
    /// The words that a warning has been given for.
    doubted: FxHashSet<Node>,
    /// The place of the triple at hand, and how deep its expression has been entered.
    bytes: Range<usize>,
    depth: usize,
}

/// Turns the triples of every file into axioms.
pub(super) fn finish(mut graph: Graph, builder: &mut Builder<'_>) -> Parsed<()> {
    graph.index();
    let (graph, first) = (&graph, builder.kb.axioms.len());
    let mut mapper = Mapper {
        graph,
        kinds: Kinds::new(graph, builder),
        builder,
        classes: Memo::default(),
        ranges: Memo::default(),
        named_classes: vec![None; graph.nodes().len()].into(),
        individuals: vec![None; graph.nodes().len()].into(),
        doubted: FxHashSet::default(),
        bytes: 0..0,
        depth: 0,
    };
    for triple in &graph.triples {
        mapper.map(triple)?;
    }
    let stated = mapper.builder.kb.axioms.len();
    for triple in graph.triples.iter().filter_map(|triple| annotated(graph, triple)) {
        mapper.map(&triple)?;
    }
    drop_repeats(builder, first..stated);
    Ok(())
}

impl Mapper<'_, '_> {
    fn map(&mut self, triple: &Triple) -> Parsed<()> {
        self.builder.tick()?;
        (self.builder.source, self.bytes, self.depth) = (triple.span.source, triple.bytes(), 0);
        match self.triple(triple) {
            Ok(axiom) => {
                axiom.into_iter().for_each(|axiom| self.builder.add(axiom, triple.bytes()))
            }
            Err(fault) => self.builder.recover(fault, triple.bytes())?,
        }
        Ok(())
    }
}

/// The triple that an `owl:Axiom` annotates. A file should state it as well, but not all do.
fn annotated(graph: &Graph, triple: &Triple) -> Option<Triple> {
    let part = |word| graph.objects(triple.subject, word).next();
    if triple.type_word() == Some(Word::Axiom)
        && let Object::Node(subject) = part(Word::AnnotatedSource)?
        && let Object::Node(predicate) = part(Word::AnnotatedProperty)?
    {
        let object = part(Word::AnnotatedTarget)?;
        return Some(Triple { subject, predicate, object, span: triple.span });
    }
    None
}

/// Removes the axioms after `stated` that repeat one in it.
fn drop_repeats(builder: &mut Builder<'_>, stated: Range<usize>) {
    let kb = &mut *builder.kb;
    let annotated: Vec<_> =
        kb.axioms.drain(stated.end..).zip(kb.spans.drain(stated.end..)).collect();
    let mut missing: FxHashSet<&Axiom> = annotated.iter().map(|(axiom, _)| axiom).collect();
    if !missing.is_empty() {
        kb.axioms.iter().skip(stated.start).for_each(|axiom| _ = missing.remove(axiom));
    }
    for (axiom, span) in annotated.iter().filter(|(axiom, _)| missing.remove(axiom)) {
        kb.add(axiom.clone(), *span);
    }
}
