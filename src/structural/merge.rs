//! Conjunction and disjunction of normal forms.
//!
//! Invariant: conjunction is associative, commutative and idempotent, so a form does not depend on
//! the order of operands or axioms, and normalising it again changes nothing.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::forms::{Forms, find};
use super::part::{FormId, Key, Part};
use super::steps::{Log, Step};
use crate::budget::{Budget, GaveUp, grow_stack};

pub(super) type FormList = SmallVec<[FormId; 4]>;

#[derive(Default)]
pub(super) struct Merger {
    pub forms: Forms,
    pub budget: Budget,
    pub log: Log,
    merged: FxHashMap<FormList, FormId>,
    ticks: u32,
}

impl Merger {
    /// Counts one step of work, and looks at the clock now and then.
    pub fn tick(&mut self) -> Result<(), GaveUp> {
        self.ticks = self.ticks.wrapping_add(1);
        if self.ticks.is_multiple_of(256) { self.budget.check() } else { Ok(()) }
    }

    /// The conjunction of forms. It is memoised, which keeps shared fillers from being merged once
    /// for each path that leads to them.
    pub fn merge(&mut self, mut operands: FormList) -> Result<FormId, GaveUp> {
        operands.retain(|&mut form| form != FormId::TOP);
        operands.sort_unstable();
        operands.dedup();
        match *operands {
            [] => return Ok(FormId::TOP),
            [form] => return Ok(form),
            _ => {}
        }
        if let Some(&form) = self.merged.get(&operands) {
            return Ok(form);
        }
        let form = grow_stack(|| self.conjoin(&operands, Vec::new()))?;
        self.merged.insert(operands, form);
        Ok(form)
    }

    /// The conjunction of forms and loose parts, built on the largest of the forms.
    pub fn conjoin(&mut self, operands: &[FormId], mut parts: Vec<Part>) -> Result<FormId, GaveUp> {
        self.tick()?;
        if operands.contains(&FormId::BOTTOM) {
            return Ok(FormId::BOTTOM);
        }
        let largest = operands.iter().copied().max_by_key(|&form| (self.forms.len(form), form));
        let base = largest.unwrap_or(FormId::TOP);
        for &form in operands.iter().filter(|&&form| form != base) {
            self.forms.unshared(form, base, &mut parts);
        }
        parts.retain(|part| !matches!(part.key, Key::Tally(..)));
        self.combine(base, &mut parts, true)?;
        let implied = self.implied(base, &parts);
        if !implied.is_empty() {
            parts.extend(implied);
            self.combine(base, &mut parts, false)?;
        }
        if let Some(pair) = parts.iter().find_map(|&part| self.clash(base, &parts, part)) {
            self.log.record(|| Step::Clash(pair));
            return Ok(FormId::BOTTOM);
        }
        Ok(self.forms.extend(base, &parts))
    }

    /// Leaves one part for each key, sorted, and only those that are stronger than the base's.
    fn combine(&mut self, base: FormId, parts: &mut Vec<Part>, logged: bool) -> Result<(), GaveUp> {
        parts.sort_unstable();
        let (mut start, mut kept) = (0, 0);
        while let Some(&Part { key, .. }) = parts.get(start) {
            let count = parts[start..].iter().take_while(|part| part.key == key).count();
            let old = self.forms.get(base, key);
            let group = old.iter().chain(&parts[start..start + count]).copied();
            let mut result = parts[start];
            if old.is_some() || count > 1 {
                result = match key {
                    Key::All(role) => {
                        Part::all(role, self.merge(group.clone().map(Part::filler).collect())?)
                    }
                    Key::AtMost(..) | Key::DataAtMost(..) => group.clone().fold(result, Part::min),
                    _ => group.clone().fold(result, Part::max),
                };
                if logged {
                    self.log.record(|| Step::Combine(group.collect(), result));
                }
            }
            if old != Some(result) {
                parts[kept] = result;
                kept += 1;
            }
            start += count;
        }
        parts.truncate(kept);
        Ok(())
    }

    /// The numbers that follow from new parts: FILLS gives EXISTS, and ALL Nothing gives AT-MOST 0.
    fn implied(&self, base: FormId, added: &[Part]) -> Vec<Part> {
        let (mut implied, mut newcomers) = (Vec::new(), Vec::new());
        for &part in added {
            match part.key {
                Key::Fills(role, _) => newcomers.push((role, part.value)),
                Key::All(role) if part.filler() == FormId::BOTTOM => {
                    implied.push(Key::at_most(role).with(0));
                }
                _ => {}
            }
        }
        newcomers.sort_unstable();
        for group in newcomers.chunk_by(|a, b| a == b) {
            let ((role, clique), mut count) = (group[0], 1);
            if clique != 0 {
                let tally = Key::Tally(role, clique);
                count = self.forms.get(base, tally).map_or(0, |old| old.value) + group.len() as u32;
                implied.push(tally.with(count));
            }
            implied.push(Key::exists(role).with(count));
        }
        implied
    }

    /// A new part and another that it cannot stand beside.
    fn clash(&self, base: FormId, added: &[Part], part: Part) -> Option<[Part; 2]> {
        let get = |key| find(added, key).or_else(|| self.forms.get(base, key));
        let fewer = |key| get(key).filter(|most| most.value < part.value);
        let more = |least: &Part| least.value > part.value;
        let other = match part.key {
            Key::Name(name) => get(Key::NotName(name)),
            Key::NotName(name) => get(Key::Name(name)),
            Key::OneOf(members) => get(Key::NotOneOf(members)),
            Key::NotOneOf(members) => get(Key::OneOf(members)),
            Key::HasSelf(role) => get(Key::NotSelf(role)),
            Key::NotSelf(role) => get(Key::HasSelf(role)),
            Key::AtLeast(role, FormId::TOP) => fewer(Key::at_most(role)),
            Key::AtLeast(role, filler) => {
                fewer(Key::at_most(role)).or_else(|| fewer(Key::AtMost(role, filler)))
            }
            Key::AtMost(role, FormId::TOP) => {
                self.forms.parts_in(base, Key::every_at_least(role)).find(more)
            }
            Key::AtMost(role, filler) => get(Key::AtLeast(role, filler)).filter(more),
            Key::DataAtLeast(role, range) => fewer(Key::DataAtMost(role, range)),
            Key::DataAtMost(role, range) => get(Key::DataAtLeast(role, range)).filter(more),
            Key::Fills(..) | Key::Tally(..) | Key::All(_) | Key::Or(_) => None,
        };
        other.map(|other| [part, other])
    }

    /// The disjunction of forms, flattened and without duplicates.
    pub fn disjoin(&mut self, operands: &[FormId]) -> FormId {
        let mut cases = Vec::new();
        for &form in operands {
            match (form, self.lone_key(form)) {
                (FormId::TOP, _) => return FormId::TOP,
                (FormId::BOTTOM, _) => {}
                (_, Some(Key::Or(inner))) => cases.extend(&self.forms.cases[inner]),
                _ => cases.push(form),
            }
        }
        cases.sort_unstable();
        cases.dedup();
        match *cases {
            [] => FormId::BOTTOM,
            [form] => form,
            _ => {
                let cases = self.forms.cases.intern(cases.into());
                self.forms.extend(FormId::TOP, &[Key::Or(cases).into()])
            }
        }
    }

    pub fn lone_key(&self, form: FormId) -> Option<Key> {
        (self.forms.len(form) == 1).then(|| self.forms.added(form)[0].key)
    }
}
