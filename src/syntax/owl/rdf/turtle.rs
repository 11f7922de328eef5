//! The triples of a Turtle or N-Triples document.
//!
//! Invariant: a triple's place is the line that completes it; if its object is a bracketed node or
//! list, the line where that begins. The parser tells no places, so it is fed line by line.

use std::ops::Range;
use std::sync::Arc;

use oxrdf::{NamedOrBlankNode, Term};
use oxttl::TurtleParser;
use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, Object, Part};
use crate::syntax::owl::builder::Builder;
use crate::syntax::owl::fault::{Parsed, invalid};
use crate::syntax::owl::vocabulary::{STANDARD_PREFIXES, STRING};

/// The parser scans an unfinished token again at each feeding, so past this many bytes without a
/// triple the portions grow. It also bounds a portion, since a whole file may be one line.
const PORTION_BYTES: usize = 1 << 14;

pub(super) fn read(
    graph: &mut Graph,
    builder: &mut Builder<'_>,
    text: &Arc<String>,
    base: &str,
) -> Parsed<()> {
    let mut parser = TurtleParser::new().lenient();
    parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    for (prefix, iri) in STANDARD_PREFIXES {
        parser = parser.clone().with_prefix(prefix, iri).unwrap_or(parser);
    }
    let mut parser = parser.low_level();
    let (graph_part, beginnings) = (Part::new(builder.source, text), FxHashMap::default());
    let mut sink = Sink { graph: graph_part, beginnings };
    let (mut at, mut fruitful, mut place, mut outcome) = (0, 0, 0..0, Ok(()));
    while !parser.is_end() && outcome.is_ok() {
        builder.tick()?;
        let portion = portion(text, at, at - fruitful);
        at = portion.end;
        let line = text[portion.clone()].trim_start();
        if portion.is_empty() {
            parser.end();
        } else {
            place = at - line.len()..at - line.len() + line.trim_end().len();
            parser.extend_from_slice(text[portion].as_bytes());
        }
        while let Some(triple) = parser.parse_next().filter(|_| outcome.is_ok()) {
            fruitful = at;
            let triple = triple.or_else(|error| refuse(&error, text));
            outcome = triple.map(|triple| sink.add(&triple, place.clone()));
        }
    }
    graph.absorb(sink.graph);
    let mut prefixes: Vec<_> = parser.prefixes().collect();
    prefixes.sort_unstable();
    prefixes.into_iter().for_each(|(prefix, iri)| builder.prefix(prefix, iri));
    outcome
}

/// The next line, or a part of a long one, or after `barren` bytes without a triple as many again.
fn portion(text: &str, at: usize, barren: usize) -> Range<usize> {
    let limit = text.ceil_char_boundary(at + barren.max(PORTION_BYTES));
    let line = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[at..limit]);
    at..line.filter(|_| barren < 4 * PORTION_BYTES).map_or(limit, |length| at + length + 1)
}

fn refuse<T>(error: &oxttl::TurtleSyntaxError, text: &str) -> Parsed<T> {
    let Range { start, end } = error.location();
    let last = text.trim_end().len();
    let bytes = (start.offset as usize).min(last)..end.offset as usize;
    if error.message().starts_with("Unexpected end") {
        return invalid(bytes, "the file ends in the middle of a statement; is it cut short?");
    }
    invalid(bytes, format!("this is not Turtle: {}", error.message()))
}

struct Sink<'t> {
    graph: Part<'t>,
    /// Where each blank node was first met.
    beginnings: FxHashMap<Node, Range<usize>>,
}

impl Sink<'_> {
    fn add(&mut self, triple: &oxrdf::Triple, mut place: Range<usize>) {
        let object = match &triple.object {
            Term::NamedNode(node) => Object::Node(self.graph.named(node.as_str())),
            Term::BlankNode(blank) => {
                let node = self.graph.labelled(blank.as_str());
                if blank.as_ref().unique_id().is_some() {
                    place = self.beginnings.get(&node).cloned().unwrap_or(place);
                }
                Object::Node(node)
            }
            Term::Literal(literal) => {
                let (datatype, language) = (literal.datatype().as_str(), literal.language());
                let is_plain = datatype == STRING || language.is_some();
                let datatype = (!is_plain).then(|| self.graph.named(datatype));
                self.graph.literal(literal.value(), datatype, language.unwrap_or(""))
            }
        };
        let subject = match &triple.subject {
            NamedOrBlankNode::NamedNode(node) => self.graph.named(node.as_str()),
            NamedOrBlankNode::BlankNode(blank) => {
                let node = self.graph.labelled(blank.as_str());
                self.beginnings.entry(node).or_insert(place.clone());
                node
            }
        };
        let predicate = self.graph.named(triple.predicate.as_str());
        self.graph.add(subject, predicate, object, place);
    }
}
