//! The triples of all the RDF files of a base.
//!
//! Invariant: the first nodes are the [`Word`]s, in order. A blank node's name starts with `_:`,
//! and no two files share one.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::words::{WORDS, Word};
use crate::kb::{Id, IdVec, Interner, SourceId, Span, define_id};
use crate::syntax::owl::builder::Value;
use crate::syntax::owl::fault::{Parsed, unsupported};
use crate::syntax::owl::vocabulary::STANDARD_PREFIXES;

define_id!(Node);
define_id!(TextId);

impl Node {
    pub(super) fn word(self) -> Option<Word> {
        WORDS.get(self.index()).map(|entry| entry.0)
    }
}

impl From<Word> for Node {
    fn from(word: Word) -> Self {
        Self::new(word as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Object {
    Node(Node),
    Literal(TextId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Object,
    pub span: Span,
}

impl Triple {
    pub fn bytes(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// The word that the triple gives as its subject's type, if it does.
    pub fn type_word(&self) -> Option<Word> {
        match self.object {
            Object::Node(class) if self.predicate == Word::Type.into() => class.word(),
            _ => None,
        }
    }
}

/// A literal: its text, then its language, both in the graph's buffer.
struct Text {
    bytes: Range<usize>,
    language_end: usize,
    datatype: Option<Node>,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(super) triples: Vec<Triple>,
    names: Interner<Node>,
    literals: IdVec<TextId, Text>,
    buffer: String,
    labelled: FxHashMap<(SourceId, Box<str>), Node>,
    /// The triples about node `n` are those at `by_subject[starts[n]..starts[n + 1]]`.
    by_subject: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    pub(crate) fn new() -> Self {
        let mut graph = Self::default();
        for (_, namespace, local) in WORDS {
            graph.names.intern(&[*namespace, local].concat());
        }
        graph
    }

    pub(super) fn named(&mut self, iri: &str) -> Node {
        self.names.intern(iri)
    }

    pub(super) fn fresh(&mut self, source: SourceId) -> Node {
        self.names.intern(&format!("_:f{}_{}", source.index(), self.names.len() - WORDS.len()))
    }

    pub(super) fn labelled(&mut self, source: SourceId, label: &str) -> Node {
        let key = (source, label.into());
        self.labelled.get(&key).copied().unwrap_or_else(|| {
            let node = self.fresh(source);
            self.labelled.insert(key, node);
            node
        })
    }

    pub(super) fn literal(&mut self, text: &str, datatype: Option<Node>, language: &str) -> Object {
        let bytes = self.buffer.len()..self.buffer.len() + text.len();
        self.buffer.extend([text, language]);
        let language_end = self.buffer.len();
        Object::Literal(self.literals.push(Text { bytes, language_end, datatype }))
    }

    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.names.ids()
    }

    pub(super) fn name(&self, node: Node) -> &str {
        &self.names[node]
    }

    pub(super) fn is_blank(&self, node: Node) -> bool {
        self.names[node].starts_with("_:")
    }

    pub(super) fn value(&self, literal: TextId) -> Value<'_> {
        let Text { bytes, language_end, datatype } = &self.literals[literal];
        Value {
            text: &self.buffer[bytes.clone()],
            datatype: datatype.map(|datatype| self.name(datatype)),
            language: Some(&self.buffer[bytes.end..*language_end]).filter(|tag| !tag.is_empty()),
        }
    }

    /// A node as a message names it.
    pub(super) fn show(&self, node: Node) -> String {
        let name = self.name(node);
        let short = |(prefix, iri)| Some(format!("{prefix}:{}", name.strip_prefix(iri)?));
        match STANDARD_PREFIXES.into_iter().find_map(short) {
            Some(short) => short,
            None if self.is_blank(node) => "a blank node".to_owned(),
            None => format!("<{name}>"),
        }
    }

    /// Prepares the look-ups by subject, once every file is in. Only words, and the facets on blank
    /// nodes, are ever looked up.
    pub(super) fn index(&mut self) {
        let triples = &self.triples;
        let key = |&at: &u32| (triples[at as usize].subject, triples[at as usize].predicate, at);
        let is_wanted = |at: &u32| key(at).1.word().is_some() || self.is_blank(key(at).0);
        self.by_subject = (0..triples.len() as u32).filter(is_wanted).collect();
        self.by_subject.sort_by_cached_key(key);
        self.starts = vec![0; self.names.len() + 1];
        for at in &self.by_subject {
            self.starts[key(at).0.index() + 1] += 1;
        }
        for node in 0..self.names.len() {
            self.starts[node + 1] += self.starts[node];
        }
    }

    fn positions(&self, subject: Node) -> &[u32] {
        let at = subject.index();
        &self.by_subject[self.starts[at] as usize..self.starts[at + 1] as usize]
    }

    /// The words that are predicates of the subject, with their objects.
    pub(super) fn about(&self, subject: Node) -> impl Iterator<Item = (Word, Object)> {
        let triples = self.positions(subject).iter().map(|&at| &self.triples[at as usize]);
        triples.filter_map(|triple| Some((triple.predicate.word()?, triple.object)))
    }

    /// The triples about a blank node whose predicate is no word.
    pub(super) fn facets(&self, subject: Node) -> impl Iterator<Item = &Triple> {
        let triples = self.positions(subject).iter().map(|&at| &self.triples[at as usize]);
        triples.filter(|triple| triple.predicate.word().is_none())
    }

    pub(super) fn objects(&self, subject: Node, word: Word) -> impl Iterator<Item = Object> {
        let positions = self.positions(subject);
        let from =
            positions.partition_point(|&at| self.triples[at as usize].predicate < word.into());
        let triples = positions[from..].iter().map(|&at| &self.triples[at as usize]);
        triples
            .take_while(move |triple| triple.predicate == word.into())
            .map(|triple| triple.object)
    }

    pub(super) fn has(&self, subject: Node, word: Word) -> bool {
        self.objects(subject, word).next().is_some()
    }

    pub(super) fn is_same(&self, left: Object, right: Object) -> bool {
        match (left, right) {
            (Object::Literal(left), Object::Literal(right)) => {
                self.value(left) == self.value(right)
            }
            _ => left == right,
        }
    }

    /// The one object that the subject must have for this predicate.
    pub(super) fn the(&self, subject: Node, word: Word) -> Parsed<Object> {
        let mut objects = self.objects(subject, word);
        let amount = match objects.next() {
            Some(first) if objects.all(|other| self.is_same(first, other)) => return Ok(first),
            Some(_) => "more than one",
            None => "no",
        };
        let (subject, word) = (self.show(subject), self.show(word.into()));
        unsupported(format!("an axiom in which {subject} has {amount} {word}"))
    }

    pub(super) fn list(&self, mut rest: Object) -> Parsed<Vec<Object>> {
        let (mut items, mut landmark) = (Vec::new(), None);
        while rest != Object::Node(Word::Nil.into()) {
            let Object::Node(node) = rest else {
                return unsupported("an axiom with a literal in place of a list");
            };
            // Brent's method: a cycle returns to the node last met at a power of two.
            if landmark == Some(node) {
                return unsupported("an axiom with a list that runs in a circle");
            } else if items.len().is_power_of_two() {
                landmark = Some(node);
            }
            items.push(self.the(node, Word::First)?);
            rest = self.the(node, Word::Rest)?;
        }
        Ok(items)
    }
}
