//! The extensions of concepts.
//!
//! Invariant: an extension is a pair of bounds. They are equal in a finite interpretation; in the
//! beginning of an infinite one they hold however it goes on beyond its open elements.

use std::ops::Not;
use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::interpretation::Interpretation;
use crate::budget::{GaveUp, grow_stack};
use crate::datatypes::{Restriction, Values};
use crate::kb::{
    Concept, ConceptId, ConceptName, DataRole, Id, Individual, KnowledgeBase, Names, Role,
};

/// Kleene's three values, in the order that makes `min` a conjunction and `max` a disjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Unknown => Self::Unknown,
            Self::True => Self::False,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub certain: FixedBitSet,
    pub possible: FixedBitSet,
}

impl Extension {
    fn exactly(size: usize, elements: impl IntoIterator<Item = usize>) -> Self {
        let mut certain = FixedBitSet::with_capacity(size);
        certain.extend(elements);
        Self { possible: certain.clone(), certain }
    }

    fn complement(&self) -> Self {
        let mut swapped = Self { certain: self.possible.clone(), possible: self.certain.clone() };
        swapped.certain.toggle_range(..);
        swapped.possible.toggle_range(..);
        swapped
    }

    pub fn at(&self, element: usize) -> Truth {
        match (self.certain[element], self.possible[element]) {
            (true, _) => Truth::True,
            (false, true) => Truth::Unknown,
            (false, false) => Truth::False,
        }
    }
}

pub(crate) struct Evaluator<'a> {
    pub(super) checker: &'a Checker<'a>,
    pub(super) kb: &'a KnowledgeBase,
    pub(super) interpretation: &'a Interpretation,
    top_role: Option<Role>,
    denotations: FxHashMap<Individual, usize>,
    open: Vec<usize>,
    nothing: Rc<Extension>,
    names: FxHashMap<ConceptName, Rc<Extension>>,
    known: Vec<Option<Rc<Extension>>>,
    /// Each element's data restrictions, with all that has been decided about its values so far.
    pub data: Vec<Vec<Restriction>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(checker: &'a Checker<'a>, interpretation: &'a Interpretation) -> Self {
        let (kb, members) = (checker.kb, &interpretation.members);
        let mut denotations = FxHashMap::default();
        let mut instances: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (element, member) in members.iter().enumerate() {
            denotations.extend(member.individuals.iter().map(|&individual| (individual, element)));
            member.names.iter().for_each(|&name| instances.entry(name).or_default().push(element));
        }
        let extension = |elements| Rc::new(Extension::exactly(members.len(), elements));
        Self {
            checker,
            kb,
            interpretation,
            top_role: kb.names.roles.find(Names::TOP_ROLE).map(Role::forward),
            denotations,
            open: (0..members.len()).filter(|&element| members[element].open).collect(),
            nothing: extension(Vec::new()),
            names: instances.into_iter().map(|(name, all)| (name, extension(all))).collect(),
            known: vec![None; kb.concepts.len()],
            data: members.iter().map(|member| member.data.clone()).collect(),
        }
    }

    /// Gives each name the extension of its definition, in turn.
    pub(super) fn define(&mut self, defined: &[(ConceptName, ConceptId)]) -> Result<(), GaveUp> {
        for &(name, definition) in defined {
            let extension = self.extension(definition)?;
            self.names.insert(name, extension);
        }
        // Nothing computed before a name had its extension may be relied on afterwards.
        self.known.fill(None);
        Ok(())
    }

    pub(super) fn instances(&self, name: ConceptName) -> &Rc<Extension> {
        self.names.get(&name).unwrap_or(&self.nothing)
    }

    pub fn denotation(&self, individual: Individual) -> Option<usize> {
        self.denotations.get(&individual).copied()
    }

    pub fn is_top(&self, role: Role) -> bool {
        self.top_role.is_some_and(|top| top.name() == role.name())
    }

    /// Whether a path beyond the cut could imply the role between any two elements.
    fn may_grow(&self, role: Role) -> bool {
        !self.open.is_empty() && self.checker.roles.implying_chain(role).is_some()
    }

    pub(super) fn related(&self, from: usize, role: Role, to: usize) -> Truth {
        if self.is_top(role) || self.interpretation.is_linked(from, role, to) {
            Truth::True
        } else if self.may_grow(role) {
            Truth::Unknown
        } else {
            Truth::False
        }
    }

    pub fn extension(&mut self, concept: ConceptId) -> Result<Rc<Extension>, GaveUp> {
        if let Concept::Name(name) = self.kb.concepts[concept] {
            return Ok(self.instances(name).clone());
        }
        if let Some(extension) = &self.known[concept.index()] {
            return Ok(extension.clone());
        }
        self.checker.budget.check()?;
        let extension = grow_stack(|| self.evaluate(concept))?;
        // On a large base most extensions are empty, and they share one set.
        let extension =
            if extension.possible.is_clear() { self.nothing.clone() } else { Rc::new(extension) };
        self.known[concept.index()] = Some(extension.clone());
        Ok(extension)
    }

    fn evaluate(&mut self, concept: ConceptId) -> Result<Extension, GaveUp> {
        let (kb, size) = (self.kb, self.interpretation.size());
        Ok(match kb.concepts[concept] {
            Concept::Top => self.nothing.complement(),
            Concept::Bottom => Extension::exactly(size, []),
            Concept::Name(name) => Extension::clone(self.instances(name)),
            Concept::Not(operand) => self.extension(operand)?.complement(),
            Concept::And(ref all) => {
                self.combine(self.nothing.complement(), all, FixedBitSet::intersect_with)?
            }
            Concept::Or(ref all) => {
                self.combine(Extension::exactly(size, []), all, FixedBitSet::union_with)?
            }
            Concept::Some(role, filler) => self.at_least_in(1, role, filler)?,
            Concept::All(role, filler) => {
                let others = self.extension(filler)?.complement();
                self.at_least(1, role, &others).complement()
            }
            Concept::AtLeast(count, role, filler) => {
                self.at_least_in(count.into(), role, filler)?
            }
            Concept::AtMost(count, role, filler) => {
                self.at_least_in(u64::from(count) + 1, role, filler)?.complement()
            }
            Concept::Fills(role, filler) => self.at_least(1, role, &self.nominals(&[filler])?),
            Concept::OneOf(ref members) => self.nominals(members)?,
            Concept::HasSelf(role) => {
                let loops = (0..size).filter(|&x| self.related(x, role, x) == Truth::True);
                Extension::exactly(size, loops)
            }
            Concept::DataAtLeast(count, role, range) => {
                self.with_values(count, role, Values::In(range))?
            }
            Concept::DataAtMost(count, role, range) => {
                self.with_values(count.saturating_add(1), role, Values::In(range))?.complement()
            }
        })
    }

    fn combine(
        &mut self,
        mut result: Extension,
        operands: &[ConceptId],
        with: fn(&mut FixedBitSet, &FixedBitSet),
    ) -> Result<Extension, GaveUp> {
        for &operand in operands {
            let operand = self.extension(operand)?;
            with(&mut result.certain, &operand.certain);
            with(&mut result.possible, &operand.possible);
        }
        Ok(result)
    }

    fn nominals(&self, members: &[Individual]) -> Result<Extension, GaveUp> {
        Ok(Extension::exactly(self.interpretation.size(), self.elements(members)?))
    }

    fn at_least_in(
        &mut self,
        count: u64,
        role: Role,
        filler: ConceptId,
    ) -> Result<Extension, GaveUp> {
        let fillers = self.extension(filler)?;
        Ok(self.at_least(count, role, &fillers))
    }

    fn at_least(&self, count: u64, role: Role, fillers: &Extension) -> Extension {
        let certain = self.with_successors(count, role, &fillers.certain);
        if self.open.is_empty() {
            return Extension { possible: certain.clone(), certain };
        }
        let mut possible = self.with_successors(count, role, &fillers.possible);
        possible.extend(self.open.iter().copied());
        if self.may_grow(role) {
            possible.insert_range(..);
        }
        Extension { certain, possible }
    }

    fn with_successors(&self, count: u64, role: Role, fillers: &FixedBitSet) -> FixedBitSet {
        let mut result = FixedBitSet::with_capacity(self.interpretation.size());
        if count == 0 || self.is_top(role) {
            result.set_range(.., fillers.count_ones(..) as u64 >= count);
            return result;
        }
        let mut counts: FxHashMap<usize, u64> = FxHashMap::default();
        for from in fillers.ones().flat_map(|to| self.interpretation.successors(to, role.inverse()))
        {
            let found = counts.entry(from).or_default();
            *found += 1;
            result.set(from, *found >= count);
        }
        result
    }

    pub(super) fn with_values(
        &mut self,
        count: u32,
        role: DataRole,
        values: Values,
    ) -> Result<Extension, GaveUp> {
        let mut extension = Extension::exactly(self.interpretation.size(), []);
        for element in 0..self.interpretation.size() {
            extension.certain.set(element, self.has_values(element, count, role, values)?);
        }
        extension.possible.clone_from(&extension.certain);
        Ok(extension)
    }

    /// Values are never listed. An element lacks them whenever it consistently can, and that
    /// choice is recorded, so some one set of values agrees with all the answers given.
    pub(super) fn has_values(
        &mut self,
        element: usize,
        count: u32,
        role: DataRole,
        values: Values,
    ) -> Result<bool, GaveUp> {
        let restrictions = &mut self.data[element];
        if count == 0 || restrictions.contains(&Restriction::AtLeast(count, role, values)) {
            return Ok(true);
        }
        if restrictions.is_empty() && &self.kb.names.data_roles[role] != Names::TOP_DATA_ROLE {
            return Ok(false);
        }
        restrictions.push(Restriction::AtMost(count - 1, role, values));
        let forced = self.checker.data.borrow_mut().clash(self.kb, restrictions)?.is_some();
        if forced {
            restrictions.pop();
        }
        Ok(forced)
    }
}
