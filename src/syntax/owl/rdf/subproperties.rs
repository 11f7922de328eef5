//! Properties that a file puts below a word such as `rdf:type`, which RDFS allows and OWL does not,
//! or below `skos:broader` or `skos:narrower`.
//!
//! Invariant: each triple of such a property is in the graph again with the word as its predicate.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Node, Object, Triple};
use super::words::{Word, any};
use crate::syntax::owl::annotations::Note;
use crate::syntax::owl::builder::{Builder, Entity};

/// The properties below each such word, at any distance.
pub(super) struct Subproperties(FxHashMap<Node, Vec<Node>>);

impl Subproperties {
    /// Finds them, and adds the triples that they imply.
    pub fn apply(graph: &mut Graph, builder: &Builder<'_>) -> Self {
        let mut children = FxHashMap::<Node, Vec<Node>>::default();
        for triple in &graph.triples {
            let (Some(word), Object::Node(other)) = (triple.predicate.word(), triple.object) else {
                continue;
            };
            if matches!(word, Word::SubPropertyOf | Word::EquivalentProperty) {
                children.entry(other).or_default().push(triple.subject);
            }
            if word == Word::EquivalentProperty {
                children.entry(triple.subject).or_default().push(other);
            }
        }
        let inherits = |&node: &Node| {
            let name = graph.name(node);
            node.word().is_none()
                && Note::of(name).is_none()
                && !builder.knows(Entity::AnnotationProperty, name)
        };
        let mut words: Vec<Node> = children.keys().copied().collect();
        words.retain(|&node| {
            matches!(node.word(), Some(any!(relation)))
                || Note::of(graph.name(node)).is_some_and(Note::is_logical)
        });
        words.sort_unstable();
        let (mut below, mut above) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for word in words {
            let (mut found, mut pending) = (FxHashSet::default(), vec![word]);
            while let Some(node) = pending.pop() {
                let next = children.get(&node).into_iter().flatten().copied().filter(inherits);
                pending.extend(next.filter(|&child| found.insert(child)));
            }
            found.iter().for_each(|&node| above.entry(node).or_default().push(word));
            below.extend(word.word().map(|_| (word, Vec::from_iter(found))));
        }
        if !above.is_empty() {
            let implied = graph.triples.iter().flat_map(|&triple| {
                let words = above.get(&triple.predicate).into_iter().flatten();
                words.map(move |&predicate| Triple { predicate, ..triple })
            });
            let implied: Vec<Triple> = implied.collect();
            graph.triples.extend(implied);
        }
        Self(below)
    }

    /// `None` if the node is not a word that may have any.
    pub fn of(&self, word: Node) -> Option<&[Node]> {
        self.0.get(&word).map(|nodes| &**nodes)
    }
}
