//! The meaning of a base's literals and data ranges, worked out once each and on demand.
//!
//! Invariant: whatever has no meaning that dlcheck knows is refused with a reason, never guessed.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Values;
use super::builtin::{Builtin, XSD};
use super::facet::{FacetId, Facets, Regions};
use super::lexical::{MAX_DIGITS, Notation, plain};
use super::range::{Compiler, Range};
use super::value::Value;
use crate::budget::GaveUp;
use crate::kb::{
    DataRangeId, Datatype, Id, IdVec, KnowledgeBase, Literal, LiteralId, Table, define_id,
};

define_id!(ValueId);

/// What is beyond dlcheck, as a noun phrase.
#[derive(Clone, Debug)]
pub(super) struct Refusal(pub String);

impl<T: Into<String>> From<T> for Refusal {
    fn from(what: T) -> Self {
        Self(what.into())
    }
}

impl From<Refusal> for GaveUp {
    fn from(Refusal(what): Refusal) -> Self {
        Self::Unsupported(format!("dlcheck does not decide {what}"))
    }
}

/// [`Values`], understood.
#[derive(Clone)]
pub(super) enum Set {
    Any,
    Just(ValueId),
    /// The range, or its complement if the flag is false.
    Range(Arc<Range>, bool),
}

/// The values that are members of just the same sets.
#[derive(Clone, Default)]
pub(super) struct Cell {
    pub size: u64,
    /// Those that the sets name.
    pub listed: Vec<ValueId>,
}

#[derive(Clone, Default)]
pub(super) struct Catalog {
    /// The different definitions of each datatype that has any.
    pub definitions: FxHashMap<Datatype, Vec<DataRangeId>>,
    pub facets: Facets,
    pub values: Table<ValueId, Value>,
    /// The first literal met for each value.
    pub literals: IdVec<ValueId, LiteralId>,
    of_literal: Vec<Option<ValueId>>,
    builtins: FxHashMap<Datatype, (Notation, Arc<Range>)>,
    ranges: FxHashMap<DataRangeId, Result<Arc<Range>, Refusal>>,
    regions: FxHashMap<(Vec<FacetId>, u64), Regions>,
}

impl Catalog {
    pub fn set(&mut self, kb: &KnowledgeBase, values: Values) -> Result<Set, Refusal> {
        Ok(match values {
            Values::Any => Set::Any,
            Values::Just(literal) => Set::Just(self.value(kb, literal)?),
            Values::In(range) => Set::Range(self.range(kb, range)?, true),
            Values::NotIn(range) => Set::Range(self.range(kb, range)?, false),
        })
    }

    fn range(&mut self, kb: &KnowledgeBase, id: DataRangeId) -> Result<Arc<Range>, Refusal> {
        if !self.ranges.contains_key(&id) {
            let range = Compiler::new(kb, self).of_range(id).map(Arc::new);
            self.ranges.insert(id, range);
        }
        self.ranges[&id].clone()
    }

    /// Whether the literal has a value. For a plain string that needs no work.
    pub fn check(&mut self, kb: &KnowledgeBase, id: LiteralId) -> Result<(), Refusal> {
        let Literal { datatype, language, .. } = &kb.data.literals[id];
        if language.is_none() && kb.names.datatypes[*datatype].strip_prefix(XSD) == Some("string") {
            return Ok(());
        }
        self.value(kb, id).map(drop)
    }

    pub fn value(&mut self, kb: &KnowledgeBase, literal: LiteralId) -> Result<ValueId, Refusal> {
        self.of_literal.resize(kb.data.literals.len(), None);
        if let Some(value) = self.of_literal[literal.index()] {
            return Ok(value);
        }
        let value = self.parse(kb, literal)?;
        let value = self.values.intern(value);
        if value.index() == self.literals.len() {
            self.literals.push(literal);
        }
        self.of_literal[literal.index()] = Some(value);
        Ok(value)
    }

    /// OWL 2 gives a literal outside its datatype's lexical space no meaning at all.
    fn parse(&mut self, kb: &KnowledgeBase, id: LiteralId) -> Result<Value, Refusal> {
        let Literal { text, datatype, language } = &kb.data.literals[id];
        let value = if let Some(language) = language {
            plain(text, language)
        } else {
            let (notation, range) = self.builtin(kb, *datatype)?;
            notation
                .parse(text)
                .filter(|value| range.holds(None, |facet| self.facets.passes(facet, value)))
        };
        let fault = if text.len() > MAX_DIGITS { "overlong or ill-typed" } else { "ill-typed" };
        value.ok_or_else(|| format!("the {fault} literal {}", show(kb, id)).into())
    }

    fn builtin(
        &mut self,
        kb: &KnowledgeBase,
        datatype: Datatype,
    ) -> Result<(Notation, Arc<Range>), Refusal> {
        if !self.builtins.contains_key(&datatype) {
            let iri = &kb.names.datatypes[datatype];
            let builtin =
                Builtin::named(iri).ok_or_else(|| format!("a literal of the datatype <{iri}>"))?;
            let range = Compiler::new(kb, self).of_builtin(&builtin)?;
            self.builtins.insert(datatype, (builtin.notation, Arc::new(range)));
        }
        Ok(self.builtins[&datatype].clone())
    }

    pub fn contains(&self, set: &Set, value: ValueId) -> bool {
        holds(set, Some(value), |facet| self.facets.passes(facet, &self.values[value]))
    }

    /// Divides all values by which of the sets hold them. Sizes below `enough` are exact.
    pub fn cells(
        &mut self,
        sets: &[&Set],
        enough: u64,
    ) -> Result<BTreeMap<Vec<bool>, Cell>, GaveUp> {
        let (mut facets, mut listed) = (Vec::new(), Vec::new());
        for set in sets {
            match set {
                Set::Any => {}
                Set::Just(value) => listed.push(*value),
                Set::Range(range, _) => range.mentions(&mut facets, &mut listed),
            }
        }
        facets.sort_unstable();
        facets.dedup();
        listed.sort_unstable();
        listed.dedup();
        // Rounding the cap up lets questions with different numbers share their regions.
        let key = (facets, (enough + listed.len() as u64).max(256).next_power_of_two());
        if !self.regions.contains_key(&key) {
            self.regions.insert(key.clone(), self.facets.regions(&key.0, key.1)?);
        }
        let (mut regions, facets) = (self.regions[&key].clone(), key.0);
        let membership = |value, results: &[bool]| -> Vec<bool> {
            let passes = |facet| facets.binary_search(&facet).is_ok_and(|at| results[at]);
            sets.iter().map(|set| holds(set, value, passes)).collect()
        };
        let mut cells = BTreeMap::<_, Cell>::new();
        for value in listed {
            let results: Vec<bool> = facets
                .iter()
                .map(|&facet| self.facets.passes(facet, &self.values[value]))
                .collect();
            let cell = cells.entry(membership(Some(value), &results)).or_default();
            cell.size += 1;
            cell.listed.push(value);
            regions.entry(results).and_modify(|size| *size = size.saturating_sub(1));
        }
        for (results, size) in regions.into_iter().filter(|&(_, size)| size > 0) {
            let cell = cells.entry(membership(None, &results)).or_default();
            cell.size = cell.size.saturating_add(size);
        }
        Ok(cells)
    }

    /// The number of values in all the sets; exact if it is below `enough`.
    pub fn count(&mut self, sets: &[&Set], enough: u64) -> Result<u64, GaveUp> {
        Ok(self.cells(sets, enough)?.get(&vec![true; sets.len()]).map_or(0, |cell| cell.size))
    }
}

fn holds(set: &Set, value: Option<ValueId>, passes: impl Fn(FacetId) -> bool) -> bool {
    match set {
        Set::Any => true,
        Set::Just(only) => value == Some(*only),
        Set::Range(range, inside) => range.holds(value, passes) == *inside,
    }
}

/// A literal for a message, cut short if it is long.
pub(super) fn show(kb: &KnowledgeBase, id: LiteralId) -> String {
    let Literal { text, datatype, language } = &kb.data.literals[id];
    let start = &text[..text.floor_char_boundary(60)];
    let text = if start.len() < text.len() { format!("{start}…") } else { text.to_string() };
    let iri = &kb.names.datatypes[*datatype];
    match (language, iri.strip_prefix(XSD)) {
        (Some(language), _) => format!("{text:?}@{language}"),
        (None, Some(name)) => format!("{text:?}^^xsd:{name}"),
        (None, None) => format!("{text:?}^^<{iri}>"),
    }
}
