//! From concepts to normal forms (Brachman and Levesque 2004, chapter 9).
//!
//! Invariant: a concept's form is equivalent to it in every model of the base. Only what a
//! question reaches is expanded, and each concept once.

use std::ops::Range;

use super::merge::{FormList, Merger};
use super::part::{FormId, Key, MembersId, Part};
use super::shape::{Shape, Signed};
use super::steps::Step;
use super::terminology::Terminology;
use crate::budget::{GaveUp, grow_stack};
use crate::kb::{ConceptId, ConceptName, Id, IdVec, Individual, KnowledgeBase, Role};
use crate::syntax::limits::NUMBER;

#[derive(Default)]
pub(super) struct Expansions {
    /// The form of each signed concept met so far.
    known: Vec<Option<FormId>>,
    recipes: IdVec<FormId, Range<u32>>,
    ingredients: Vec<Ingredient>,
}

#[derive(Clone, Copy)]
pub(super) enum Ingredient {
    Form(FormId),
    Part(Part),
}

impl Expansions {
    /// What a concept's form was first written as the conjunction of. It is much less than the
    /// form's parts. It is empty for a primitive name, which no conjunction of others makes up.
    pub fn recipe(&self, form: FormId) -> &[Ingredient] {
        let range = self.recipes.get(form.index()).cloned().unwrap_or_default();
        &self.ingredients[range.start as usize..range.end as usize]
    }
}

pub(super) struct Expander<'a> {
    kb: &'a KnowledgeBase,
    told: &'a Terminology,
    expansions: &'a mut Expansions,
    pub merger: &'a mut Merger,
}

/// The operands of a conjunction in the making.
#[derive(Default)]
pub(super) struct Conjuncts {
    pub forms: FormList,
    pub parts: Vec<Part>,
}

impl<'a> Expander<'a> {
    pub fn new(
        kb: &'a KnowledgeBase,
        told: &'a Terminology,
        expansions: &'a mut Expansions,
        merger: &'a mut Merger,
    ) -> Self {
        expansions.known.resize(2 * kb.concepts.len(), None);
        Self { kb, told, expansions, merger }
    }

    pub fn form(&mut self, concept: ConceptId) -> Result<FormId, GaveUp> {
        self.signed(concept.into())
    }

    fn signed(&mut self, concept: Signed) -> Result<FormId, GaveUp> {
        if let Some(form) = self.expansions.known[concept.index()] {
            return Ok(form);
        }
        let mut conjuncts = Conjuncts::default();
        grow_stack(|| match Shape::of(&self.kb.concepts, concept) {
            Shape::Name(name) => self.name(name, true, &mut conjuncts),
            Shape::NotName(name) => self.name(name, false, &mut conjuncts),
            _ => self.spread(concept, &mut conjuncts),
        })?;
        let form = self.conjoin_keeping_recipe(conjuncts)?;
        self.expansions.known[concept.index()] = Some(form);
        Ok(form)
    }

    fn conjoin_keeping_recipe(&mut self, conjuncts: Conjuncts) -> Result<FormId, GaveUp> {
        if conjuncts.parts.first().is_some_and(|part| matches!(part.key, Key::Name(_))) {
            return self.conjoin(conjuncts);
        }
        let (operands, start) = (conjuncts.forms.clone(), self.expansions.ingredients.len());
        let forms =
            operands.iter().copied().filter(|&form| form != FormId::TOP).map(Ingredient::Form);
        self.expansions
            .ingredients
            .extend(forms.chain(conjuncts.parts.iter().copied().map(Ingredient::Part)));
        let form = self.conjoin(conjuncts)?;
        let Expansions { recipes, ingredients, .. } = &mut *self.expansions;
        recipes.resize(self.merger.forms.ids().len(), 0..0);
        if recipes[form].is_empty() && !operands.contains(&form) {
            recipes[form] = start as u32..ingredients.len() as u32;
        } else {
            ingredients.truncate(start);
        }
        Ok(form)
    }

    pub fn conjoin(&mut self, Conjuncts { forms, parts }: Conjuncts) -> Result<FormId, GaveUp> {
        let shown =
            (self.merger.log.is_on() && forms.len() + parts.len() > 1).then(|| parts.clone());
        let form = self.merger.conjoin(&forms, parts)?;
        if let Some(parts) = shown {
            self.merger.log.record(|| Step::Flatten(forms.to_vec(), parts, form));
        }
        Ok(form)
    }

    /// A name that is only included in other concepts stands for what they leave unsaid.
    fn name(
        &mut self,
        name: ConceptName,
        positive: bool,
        into: &mut Conjuncts,
    ) -> Result<(), GaveUp> {
        let (told, is_defined) = (self.told.told(name), self.told.is_defined(name));
        if !is_defined {
            into.parts.push(if positive { Key::Name(name) } else { Key::NotName(name) }.into());
        }
        if told.is_empty() || !(positive || is_defined) {
            return Ok(());
        }
        self.merger.log.record(|| Step::Expand(name, positive));
        if positive {
            told.iter().try_for_each(|&concept| self.spread(concept.into(), into))
        } else {
            self.add(self.told.expansion(name, false), into)
        }
    }

    /// Adds the operands of an AND one by one, which spares the AND a form of its own.
    fn spread(&mut self, concept: Signed, into: &mut Conjuncts) -> Result<(), GaveUp> {
        match Shape::of(&self.kb.concepts, concept) {
            Shape::And(operands) => operands.iter().try_for_each(|c| self.operand(c, into)),
            Shape::Name(_) | Shape::NotName(_) => self.operand(concept, into),
            shape => self.add_noting(concept, shape, into),
        }
    }

    fn operand(&mut self, concept: Signed, into: &mut Conjuncts) -> Result<(), GaveUp> {
        match Shape::of(&self.kb.concepts, concept) {
            Shape::Name(_) | Shape::NotName(_) | Shape::And(_) | Shape::Or(_) => {
                into.forms.push(self.signed(concept)?);
                Ok(())
            }
            shape => self.add_noting(concept, shape, into),
        }
    }

    fn add_noting(
        &mut self,
        concept: Signed,
        shape: Shape,
        into: &mut Conjuncts,
    ) -> Result<(), GaveUp> {
        let before = into.forms.len() + into.parts.len();
        self.add(shape, into)?;
        if before == into.forms.len() + into.parts.len() && concept != ConceptId::TOP.into() {
            self.merger.log.record(|| Step::Vacuous(concept));
        }
        Ok(())
    }

    fn add(&mut self, shape: Shape, into: &mut Conjuncts) -> Result<(), GaveUp> {
        let Conjuncts { forms, parts } = into;
        match shape {
            Shape::Top => {}
            Shape::Bottom => forms.push(FormId::BOTTOM),
            Shape::Just(concept) => forms.push(self.signed(concept)?),
            Shape::Name(name) => self.name(name, true, into)?,
            Shape::NotName(name) => self.name(name, false, into)?,
            Shape::And(operands) => operands.iter().try_for_each(|c| self.operand(c, into))?,
            Shape::Or(operands) => {
                let cases =
                    operands.iter().map(|c| self.signed(c)).collect::<Result<Vec<_>, _>>()?;
                let form = self.merger.disjoin(&cases);
                self.merger.log.record(|| Step::Cases(cases, form));
                forms.push(form);
            }
            Shape::All(role, filler) => match self.signed(filler)? {
                FormId::TOP => {}
                filler => parts.push(Part::all(role, filler)),
            },
            Shape::AtLeast(n, role, filler) => match self.signed(filler)? {
                FormId::BOTTOM => forms.push(FormId::BOTTOM),
                filler => parts.push(self.at_least(number(n)?, role, filler)),
            },
            Shape::AtMost(n, role, filler) => match self.signed(filler)? {
                FormId::BOTTOM => {}
                filler => parts.push(Key::AtMost(role, filler).with(number(n)?)),
            },
            Shape::Fills(role, filler) => parts.push(self.fills(role, filler)),
            Shape::NotFills(role, filler) => {
                let forms = &mut self.merger.forms;
                let others = Key::NotOneOf(forms.members.intern([filler].into()));
                parts.push(Part::all(role, forms.extend(FormId::TOP, &[others.into()])));
            }
            Shape::OneOf(members) => parts.push(Key::OneOf(self.members(members)).into()),
            Shape::NotOneOf(members) => parts.push(Key::NotOneOf(self.members(members)).into()),
            Shape::HasSelf(role) => parts.push(Key::HasSelf(role).into()),
            Shape::NotSelf(role) => parts.push(Key::NotSelf(role).into()),
            Shape::DataAtLeast(n, role, range) => {
                parts.push(Key::DataAtLeast(role, range).with(number(n)?));
            }
            Shape::DataAtMost(n, role, range) => {
                parts.push(Key::DataAtMost(role, range).with(number(n)?));
            }
        }
        Ok(())
    }

    fn at_least(&self, n: u32, role: Role, filler: FormId) -> Part {
        if let (1, Some(Key::OneOf(members))) = (n, self.merger.lone_key(filler))
            && let [member] = *self.merger.forms.members[members]
        {
            return self.fills(role, member);
        }
        Key::AtLeast(role, filler).with(n)
    }

    pub fn fills(&self, role: Role, filler: Individual) -> Part {
        Key::Fills(role, filler).with(self.told.clique(self.kb, filler))
    }

    fn members(&mut self, members: &[Individual]) -> MembersId {
        let mut members = members.to_vec();
        members.sort_unstable();
        members.dedup();
        self.merger.forms.members.intern(members.into())
    }
}

/// A complement can need a number that would not read back.
fn number(n: u64) -> Result<u32, GaveUp> {
    let too_large =
        || GaveUp::Unsupported(format!("the number {n} is too large for a normal form"));
    u32::try_from(n).ok().filter(|&n| n <= NUMBER).ok_or_else(too_large)
}
