//! Entailment of the sentences that no single element can falsify.
//!
//! Invariant: a sentence follows exactly if the base has no model once a counterexample is added to
//! it. A rule or a key follows if it holds whatever individuals and literals the base is given, so
//! its counterexamples have new names for its variables.

use super::instances::{Instances, is_subsumed};
use super::prover::Prover;
use crate::budget::GaveUp;
use crate::kb::{
    Axiom, Concept, DataRange, DataRangeId, DataRole, Key, KnowledgeBase, RuleClause, Span,
};

/// The instances that are tried for one clause, times the axioms of the base.
const MAX_WORK: usize = 1 << 20;
/// So many instances are tried on a base of any size.
const MIN_INSTANCES: usize = 64;

impl Prover {
    /// `None` for the sentences that the tableau refutes directly.
    pub(super) fn derives_by_extension(
        &mut self,
        sentence: &Axiom,
    ) -> Result<Option<bool>, GaveUp> {
        if !matches!(
            sentence,
            Axiom::DataInclusion(..)
                | Axiom::DisjointDataRoles(_)
                | Axiom::DatatypeDefinition(..)
                | Axiom::Key(_)
                | Axiom::Rule(_)
        ) {
            return Ok(None);
        } else if self.axioms().iter().any(|&axiom| self.kb.axioms[axiom] == *sentence) {
            return Ok(Some(true));
        }
        self.engines.allow_tableau()?;
        if let Axiom::Key(key) = sentence
            && self.has_stronger_key(key)?
        {
            return Ok(Some(true));
        } else if let Axiom::Key(_) | Axiom::Rule(_) = sentence {
            return self.derives_clauses(sentence).map(Some);
        }
        let mut kb = self.kb.clone();
        for case in data_counterexamples(&mut kb, sentence) {
            if self.has_model_with(kb.clone(), case, sentence)? {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    fn derives_clauses(&mut self, sentence: &Axiom) -> Result<bool, GaveUp> {
        let stated = self.axioms().iter().map(|&id| RuleClause::of(&self.kb.axioms[id]));
        let stated = stated.collect::<Result<Vec<_>, _>>()?.concat();
        let (most, mut are_all) = (MIN_INSTANCES.max(MAX_WORK / (16 + self.axioms().len())), true);
        for clause in RuleClause::of(sentence)? {
            if stated.iter().any(|general| is_subsumed(&clause, general)) {
                continue;
            }
            let mut instances = Instances::new(&self.kb, self.axioms(), &stated, &clause)?;
            let mut tried = 0;
            while tried < most
                && let Some((kb, denial)) = instances.next_denial(self.budget())?
            {
                if self.has_model_with(kb, vec![denial], sentence)? {
                    return Ok(false);
                }
                tried += 1;
            }
            are_all &= instances.are_all && tried < most;
        }
        let reason =
            "no counterexample was found, but its data values have more cases than were tried";
        are_all.then_some(true).ok_or_else(|| GaveUp::Unsupported(reason.into()))
    }

    /// Whether the axioms have a model beside more, in a copy of the base that has their names.
    fn has_model_with(
        &self,
        mut kb: KnowledgeBase,
        mut added: Vec<Axiom>,
        sentence: &Axiom,
    ) -> Result<bool, GaveUp> {
        self.budget().check()?;
        // The new names may stand for old individuals, so unique names must not cover them.
        if std::mem::take(&mut kb.unique_names) {
            let apart = self.kb.named_individuals().chain(self.kb.question_individuals(sentence));
            added.push(Axiom::Different(apart.collect()));
        }
        let span = Span::new(kb.sources.add("the question".into(), Default::default()), 0..0);
        let mut axioms = self.axioms().to_vec();
        axioms.extend(added.into_iter().map(|axiom| kb.add(axiom, span)));
        kb.seal();
        Prover::among(kb, axioms, self.settings()).has_model()
    }

    /// Whether the base has a key on a wider concept, each of whose roles includes one of this key's.
    fn has_stronger_key(&mut self, key: &Key) -> Result<bool, GaveUp> {
        for axiom in self.support.axioms.clone().iter() {
            let Axiom::Key(stated) = self.kb.axioms[*axiom].clone() else { continue };
            let mut needs = vec![vec![Axiom::Inclusion(key.concept, stated.concept)]];
            for &sup in &stated.roles {
                needs.push(key.roles.iter().map(|&sub| Axiom::RoleInclusion(sub, sup)).collect());
            }
            for &sup in &stated.data_roles {
                let subs = key.data_roles.iter();
                needs.push(subs.map(|&sub| Axiom::DataInclusion(sub, sup)).collect());
            }
            let mut is_stronger = true;
            for ways in needs {
                is_stronger = is_stronger && self.derives_any(&ways)?;
            }
            if is_stronger {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn derives_any(&mut self, sentences: &[Axiom]) -> Result<bool, GaveUp> {
        for sentence in sentences {
            if self.derives(sentence)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// For a sentence about data roles or datatypes, the sets of axioms that would each falsify it.
/// The new names hold a space, which no IRI does.
fn data_counterexamples(kb: &mut KnowledgeBase, sentence: &Axiom) -> Vec<Vec<Axiom>> {
    let witness = kb.names.data_roles.intern("the witness role");
    // The individual is anonymous, so that keys and rules leave it alone.
    let has_value_in = |kb: &mut KnowledgeBase, range| {
        let range = kb.data.ranges.intern(range);
        let concept = kb.concepts.intern(Concept::DataAtLeast(1, witness, range));
        Axiom::Instance(kb.names.individuals.intern("_:the witness"), concept)
    };
    let has_value = has_value_in(kb, DataRange::Any);
    let within = |role| Axiom::DataInclusion(witness, role);
    if let Axiom::DataInclusion(sub, sup) = *sentence {
        vec![vec![has_value, within(sub), Axiom::DisjointDataRoles([witness, sup].into())]]
    } else if let Axiom::DisjointDataRoles(roles) = sentence {
        let pairs =
            (0..roles.len()).flat_map(|one| (0..one).map(move |other| [roles[one], roles[other]]));
        pairs.map(|[p, q]: [DataRole; 2]| vec![has_value.clone(), within(p), within(q)]).collect()
    } else if let Axiom::DatatypeDefinition(name, range) = *sentence {
        let named = kb.data.ranges.intern(DataRange::Datatype(name));
        let difference = |(one, other): (DataRangeId, DataRangeId)| {
            let outside = kb.data.ranges.intern(DataRange::Not(other));
            vec![has_value_in(kb, DataRange::And([one, outside].into()))]
        };
        [(named, range), (range, named)].map(difference).into()
    } else {
        unreachable!("the tableau refutes every other sentence")
    }
}
