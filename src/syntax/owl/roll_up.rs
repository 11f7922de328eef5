//! The anonymous individuals of a conclusion, which are existential across its axioms.
//!
//! Invariant: the result follows from a base exactly if the conclusion does. What cannot be rolled
//! into a concept is left as an unsupported axiom, beside the rest, which is then only necessary.

use std::collections::BTreeMap;

use crate::budget::grow_stack;
use crate::kb::{
    Atom, Axiom, Concept, ConceptId, DataRange, DataTerm, Formula, Individual, KnowledgeBase,
    Names, Part, Role, Span, Term,
};

/// What a conclusion says about one anonymous individual.
struct Vertex {
    span: Span,
    types: Vec<ConceptId>,
    edges: Vec<(Role, Individual, Span)>,
}

struct Forest<'k> {
    kb: &'k mut KnowledgeBase,
    vertices: BTreeMap<Individual, Vertex>,
    result: Vec<(Axiom, Span)>,
}

/// Turns the anonymous individuals of a conclusion into existential restrictions.
pub(crate) fn roll_up(
    kb: &mut KnowledgeBase,
    conclusions: Vec<(Axiom, Span)>,
) -> Vec<(Axiom, Span)> {
    let mut forest = Forest { kb, vertices: BTreeMap::new(), result: Vec::new() };
    for (axiom, span) in conclusions {
        if !forest.mentions_anonymous(&axiom) {
            forest.result.push((axiom, span));
        } else if forest.take(&axiom, span).is_none() {
            forest.refuse("an anonymous individual in this kind of conclusion", span);
        }
    }
    // A tree that hangs from a named individual is an assertion about it, without the top role.
    let anchors: Vec<_> = (forest.vertices.iter())
        .filter_map(|(&at, vertex)| {
            Some((at, *vertex.edges.iter().find(|edge| !forest.kb.names.is_anonymous(edge.1))?))
        })
        .collect();
    for (root, (role, named, span)) in anchors {
        if let Some(tree) = forest.tree(root, Some((role, named))) {
            let some = forest.kb.concepts.intern(Concept::Some(role.inverse(), tree));
            forest.result.push((Axiom::Instance(named, some), span));
        }
    }
    while let Some((&root, &Vertex { span, .. })) = forest.vertices.first_key_value() {
        let tree = forest.tree(root, None).unwrap_or(ConceptId::TOP);
        if tree != ConceptId::TOP {
            let somewhere = Concept::Some(forest.kb.role(Names::TOP_ROLE), tree);
            let somewhere = forest.kb.concepts.intern(somewhere);
            forest.result.push((Axiom::Inclusion(ConceptId::TOP, somewhere), span));
        }
    }
    forest.result
}

impl Forest<'_> {
    fn mentions_anonymous(&self, axiom: &Axiom) -> bool {
        let mut found = false;
        self.kb.walk(axiom, |part| {
            found |= matches!(part, Part::Individual(a) if self.kb.names.is_anonymous(a));
        });
        found
    }

    fn refuse(&mut self, what: &str, span: Span) {
        self.result.push((Axiom::Unsupported(what.into()), span));
    }

    fn vertex(&mut self, individual: Individual, span: Span) -> &mut Vertex {
        self.vertices.entry(individual).or_insert(Vertex { span, types: vec![], edges: vec![] })
    }

    /// Files an assertion under its anonymous individuals; `None` for any other axiom.
    fn take(&mut self, axiom: &Axiom, span: Span) -> Option<()> {
        let individual = Term::Individual;
        let (atom, holds) = if let Axiom::Related(role, a, b) = *axiom {
            if a != b {
                for (from, role, to) in [(a, role, b), (b, role.inverse(), a)] {
                    if self.kb.names.is_anonymous(from) {
                        self.vertex(from, span).edges.push((role, to, span));
                    }
                }
                return Some(());
            }
            (Atom::Related(role, individual(a), individual(b)), true)
        } else if let Axiom::Instance(a, concept) = *axiom {
            (Atom::Instance(individual(a), concept), true)
        } else if let Axiom::DataValue(role, a, value) = *axiom {
            (Atom::DataValue(role, individual(a), DataTerm::Literal(value)), true)
        } else if let Axiom::Same(pair) | Axiom::Different(pair) = axiom
            && let [a, b] = **pair
        {
            (Atom::Same(individual(a), individual(b)), matches!(axiom, Axiom::Same(_)))
        } else if let Axiom::Boolean(formula) = axiom
            && let Formula::Not(denied) = &**formula
            && let Formula::Atom(atom) = **denied
        {
            (atom, false)
        } else {
            return None;
        };
        let (subject, mut concept) = self.as_instance(atom)?;
        if !holds {
            concept = self.kb.concepts.intern(Concept::Not(concept));
        }
        let is_nested = self.mentions_anonymous(&Axiom::Inclusion(concept, concept));
        (!is_nested).then(|| self.vertex(subject, span).types.push(concept))
    }

    /// An atom as a concept that holds of one of its individuals, an anonymous one if it can be.
    fn as_instance(&mut self, atom: Atom) -> Option<(Individual, ConceptId)> {
        use Term::Individual as Of;
        let is_named = |individual| !self.kb.names.is_anonymous(individual);
        let (subject, concept) = match atom {
            Atom::Instance(Of(a), concept) => return Some((a, concept)),
            Atom::Related(role, Of(a), Of(b)) if a == b => (a, Concept::HasSelf(role)),
            Atom::Related(role, Of(a), Of(b)) if is_named(a) => {
                (b, Concept::Fills(role.inverse(), a))
            }
            Atom::Related(role, Of(a), Of(b)) => (a, Concept::Fills(role, b)),
            Atom::Same(Of(a), Of(b)) if is_named(a) => (b, Concept::OneOf([a].into())),
            Atom::Same(Of(a), Of(b)) => (a, Concept::OneOf([b].into())),
            Atom::DataValue(role, Of(a), DataTerm::Literal(value)) => {
                let range = self.kb.data.ranges.intern(DataRange::OneOf([value].into()));
                (a, Concept::DataAtLeast(1, role, range))
            }
            _ => return None,
        };
        Some((subject, self.kb.concepts.intern(concept)))
    }

    /// Removes the tree below `root` as one concept, leaving out the edge by which it was reached.
    /// `None` if it is gone already.
    fn tree(&mut self, root: Individual, arrival: Option<(Role, Individual)>) -> Option<ConceptId> {
        let Vertex { mut types, mut edges, .. } = self.vertices.remove(&root)?;
        edges.sort_unstable();
        edges.dedup_by_key(|&mut (role, to, _)| (role, to));
        for (role, to, span) in edges.into_iter().filter(|edge| Some((edge.0, edge.1)) != arrival) {
            let part = if !self.kb.names.is_anonymous(to) {
                Concept::Fills(role, to)
            } else if let Some(below) = grow_stack(|| self.tree(to, Some((role.inverse(), root)))) {
                Concept::Some(role, below)
            } else {
                self.refuse("a conclusion whose anonymous individuals form a cycle", span);
                continue;
            };
            types.push(self.kb.concepts.intern(part));
        }
        Some(match types[..] {
            [] => ConceptId::TOP,
            [only] => only,
            _ => self.kb.concepts.intern(Concept::And(types.into())),
        })
    }
}
