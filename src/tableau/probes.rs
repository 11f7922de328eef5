//! Reading possible and certain instances off a complete graph.
//!
//! Invariant: where a probe is not sighted, the graph's model has no instance of it, so none is
//! entailed. A sighting that rests on no guess is entailed. Only the others need a test of their
//! own (Glimm, Horrocks, Motik, Shearer and Stoilos 2012).

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Fact, NodeId, Status};
use super::program::{Claim, Meaning, Program};
use super::search::Lit;
use super::{Purpose, Subject, Tableau};
use crate::kb::{Individual, KnowledgeBase, Role};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sighting<T> {
    pub of: T,
    pub is_certain: bool,
}

#[derive(Clone, Default)]
pub(super) struct Probes {
    /// By trigger: the concept's place among the probes, and a claim that implies the concept.
    by_trigger: FxHashMap<Claim, SmallVec<[(usize, Claim); 1]>>,
    triggers: Vec<Claim>,
}

impl Probes {
    pub fn new(kb: &KnowledgeBase, purpose: Purpose<'_>, program: &mut Program) -> Self {
        let mut probes = Self::default();
        for (place, &concept) in purpose.concepts.iter().enumerate() {
            let trigger = program.trigger(kb, concept, true);
            let proof =
                if trigger.is_exact { trigger.atom } else { program.claim(kb, concept, true) };
            probes.by_trigger.entry(trigger.atom).or_default().push((place, proof));
            probes.triggers.push(trigger.atom);
        }
        purpose.roles.iter().for_each(|&role| program.mark_relatives(kb, role));
        probes
    }
}

impl Tableau {
    /// The probed concepts that may hold of the subject, by their places.
    pub fn sightings(&self, subject: Subject) -> Vec<Sighting<usize>> {
        let (node, is_certain) = self.locate(subject);
        let probes = self.graph[node]
            .label
            .iter()
            .filter_map(|fact| self.probes.by_trigger.get(&fact.claim));
        let sight = |&(of, proof): &(usize, Claim)| {
            let proof = self.true_lit(node, proof);
            Sighting { of, is_certain: is_certain && proof.is_some_and(|lit| self.is_certain(lit)) }
        };
        probes.flatten().map(sight).collect()
    }

    /// Whether one probed concept may hold of the subject.
    pub fn is_sighted(&self, subject: Subject, probe: usize) -> bool {
        self.true_lit(self.locate(subject).0, self.probes.triggers[probe]).is_some()
    }

    /// The named individuals to which a probed role may relate this one.
    pub fn relatives(&self, individual: Individual, role: Role) -> Vec<Sighting<Individual>> {
        let (node, is_certain) = self.locate(Subject::Individual(individual));
        let sight = |fact: &Fact| match *self.program.meaning(fact.claim) {
            Meaning::RelatedTo(by, of) if by == role && fact.claim.is_positive() => {
                Some(Sighting { of, is_certain: is_certain && self.is_certain(fact.lit) })
            }
            _ => None,
        };
        self.graph[node].label.iter().filter_map(sight).collect()
    }

    /// The node that the subject has been merged into, and whether that is certain.
    pub(super) fn locate(&self, subject: Subject) -> (NodeId, bool) {
        let (mut node, mut is_certain) = (self.node_of(subject), true);
        while let Status::Merged(into, equal) = self.graph[node].state.status {
            (node, is_certain) = (into, is_certain && self.is_certain(equal));
        }
        (node, is_certain)
    }

    pub(super) fn is_certain(&self, lit: Lit) -> bool {
        self.trail.assignment(lit).guess == 0
    }
}
