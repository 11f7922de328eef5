//! Entailment of the sentences that no single element can falsify.
//!
//! Invariant: a sentence follows exactly if the base has no model once a counterexample is added to
//! it. Where a counterexample cannot be stated in general, one that has a model still proves a no,
//! and otherwise the answer is "gave up".

use super::Prover;
use crate::budget::GaveUp;
use crate::kb::{
    Axiom, Concept, DataRange, DataRangeId, DataRole, Key, KnowledgeBase, Literal, Span,
};

/// Values that the two individuals of a counterexample to a key might share.
const SAMPLES: [(&str, &str); 4] =
    [("a fresh value", "string"), ("1", "integer"), ("true", "boolean"), ("1", "double")];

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
        }
        let mut extension = Extension::new(self);
        let (cases, are_all) = extension.counterexamples(sentence);
        for case in cases {
            let mut kb = extension.kb.clone();
            let span = Span::new(kb.sources.add("the question".into(), Default::default()), 0..0);
            case.into_iter().for_each(|axiom| _ = kb.add(axiom, span));
            kb.seal();
            if Prover::new(kb, self.settings()).has_model()? {
                return Ok(Some(false));
            }
        }
        if are_all {
            return Ok(Some(true));
        }
        Err(GaveUp::Unsupported("whether a rule, or a key with data properties, follows from other axioms is not decided".into()))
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

/// A copy of the base with fresh names. They hold a space, which no IRI does.
struct Extension {
    kb: KnowledgeBase,
    witness: DataRole,
}

impl Extension {
    fn new(prover: &Prover) -> Self {
        let mut kb = prover.kb.clone();
        let witness = kb.names.data_roles.intern("the witness role");
        Self { kb, witness }
    }

    /// Sets of axioms that would each falsify the sentence, and whether they are all the ways.
    fn counterexamples(&mut self, sentence: &Axiom) -> (Vec<Vec<Axiom>>, bool) {
        let witness = self.witness;
        let any = self.kb.data.ranges.intern(DataRange::Any);
        let has_value = self.has_value_in(any);
        if let Axiom::DataInclusion(sub, sup) = *sentence {
            let outside = Axiom::DisjointDataRoles([witness, sup].into());
            (vec![vec![has_value, Axiom::DataInclusion(witness, sub), outside]], true)
        } else if let Axiom::DisjointDataRoles(roles) = sentence {
            let pairs = (0..roles.len())
                .flat_map(|one| (0..one).map(move |other| [roles[one], roles[other]]));
            let shared = |[p, q]: [DataRole; 2]| {
                vec![
                    has_value.clone(),
                    Axiom::DataInclusion(witness, p),
                    Axiom::DataInclusion(witness, q),
                ]
            };
            (pairs.map(shared).collect(), true)
        } else if let Axiom::DatatypeDefinition(name, range) = *sentence {
            let named = self.kb.data.ranges.intern(DataRange::Datatype(name));
            let difference = |(one, other): (DataRangeId, DataRangeId)| {
                let outside = self.kb.data.ranges.intern(DataRange::Not(other));
                let range = self.kb.data.ranges.intern(DataRange::And([one, outside].into()));
                vec![self.has_value_in(range)]
            };
            ([(named, range), (range, named)].map(difference).into(), true)
        } else if let Axiom::Key(key) = sentence {
            // The twins can be other names for any two that break the key, unless names are unique.
            let are_all = key.data_roles.is_empty() && !self.kb.unique_names;
            let samples = &SAMPLES[..if key.data_roles.is_empty() { 1 } else { SAMPLES.len() }];
            (samples.iter().map(|&sample| self.twins(key, sample)).collect(), are_all)
        } else {
            (Vec::new(), false)
        }
    }

    /// The witness is anonymous, so that unique names, keys and rules leave it alone.
    fn has_value_in(&mut self, range: DataRangeId) -> Axiom {
        let concept = self.kb.concepts.intern(Concept::DataAtLeast(1, self.witness, range));
        Axiom::Instance(self.kb.names.individuals.intern("_:the witness"), concept)
    }

    /// Two different instances that agree on the whole key.
    fn twins(&mut self, key: &Key, (text, datatype): (&str, &str)) -> Vec<Axiom> {
        let datatype =
            self.kb.names.datatypes.intern(&format!("http://www.w3.org/2001/XMLSchema#{datatype}"));
        let value =
            self.kb.data.literals.intern(Literal { text: text.into(), datatype, language: None });
        let twins = ["one twin", "another twin"].map(|name| self.kb.names.individuals.intern(name));
        let mut axioms = vec![Axiom::Different(twins.into())];
        for twin in twins {
            axioms.push(Axiom::Instance(twin, key.concept));
            axioms.extend(key.data_roles.iter().map(|&role| Axiom::DataValue(role, twin, value)));
            for (place, &role) in key.roles.iter().enumerate() {
                axioms.push(Axiom::Related(
                    role,
                    twin,
                    self.kb.names.individuals.intern(&format!("shared value {place}")),
                ));
            }
        }
        axioms
    }
}
