//! Upper bounds on neighbours.
//!
//! Invariant: only a bound of one merges neighbours, because only then is it certain which ones are
//! the same. Any other bound that the links exceed is a doubt, except that a guess may merge at will.

use super::super::context::{Doubts, Tally};
use super::super::rules::{Atom, Bound};
use super::Evaluation;
use super::links::Link;

impl Evaluation<'_> {
    fn counts(&self, limit: Bound, link: &Link) -> bool {
        self.rules.leads(&link.roles, limit.role)
            && (limit.filler == Atom::TOP
                || link.fillers.contains(&limit.filler)
                || link.target.is_some_and(|target| self.contexts.holds(target, limit.filler)))
    }

    fn total(&self, limit: Bound, links: &[Link]) -> u64 {
        let counted = links.iter().filter(|link| self.counts(limit, link));
        counted.map(|link| u64::from(link.count)).sum()
    }

    /// `≤1 r.B, ∃r.C, ∃r.D, C ⊑ B, D ⊑ B / ∃r.(C ⊓ D)` and `≤m r.B, ≥n r.B, m < n / ⊥`
    pub(super) fn merge_successors(&mut self, links: &mut Vec<Link>) {
        loop {
            let before = links.len();
            for place in 0..self.label.duties.at_most.len() {
                let limit = self.label.duties.at_most[place];
                self.label.steps += 1 + links.len() / 2;
                let total = self.total(limit, links);
                if total > limit.count.into() {
                    self.merge(limit, total, links);
                }
            }
            if links.len() == before {
                return;
            }
        }
    }

    fn merge(&mut self, limit: Bound, mut total: u64, links: &mut Vec<Link>) {
        if links.iter().any(|link| link.count > limit.count && self.counts(limit, link)) {
            return self.label.add(Atom::BOTTOM);
        }
        if limit.count > 1 && !self.context.is_guess() {
            return;
        }
        let mut counted: Vec<Link> =
            links.extract_if(.., |link| self.counts(limit, link)).collect();
        counted.sort_by_key(|link| link.count);
        let Some(mut merged) = counted.pop() else { return };
        for link in counted {
            if total > limit.count.into() {
                total -= u64::from(link.count);
                merged.roles.extend(link.roles);
                merged.fillers.extend(link.fillers);
            } else {
                links.push(link);
            }
        }
        merged.roles.sort_unstable();
        merged.roles.dedup();
        merged.fillers.sort_unstable();
        merged.fillers.dedup();
        links.push(Link { asserted: false, resolved: false, ..merged });
    }

    /// `B, ∃r.C, C ⊑ ≤1 r⁻.B ⊓ ∃s.D, s ⊑ r⁻, D ⊑ B / D ⊓ ∃(r ⊓ s⁻).C`
    pub(super) fn absorb_successors_of(&mut self, link: &mut Link) {
        for tally in self.exceeded_by_this(link) {
            let Some((roles, fillers)) = &tally.only else { continue };
            fillers.iter().for_each(|&filler| self.label.add(filler));
            for &role in roles {
                self.label.add_domain(self.rules, role.inverse());
                if !link.roles.contains(&role.inverse()) {
                    link.roles.push(role.inverse());
                    link.resolved = false;
                }
            }
        }
    }

    /// Records what each bound counts, and doubts those that are exceeded here or at a successor.
    pub(super) fn tally(&mut self, links: &[Link]) {
        let duties = &self.label.duties;
        for &limit in &duties.at_most {
            let looping =
                duties.loops.iter().any(|&it| self.rules.leads(&[it, it.inverse()], limit.role));
            let total =
                self.total(limit, links) + u64::from(looping && self.label.has(limit.filler));
            if total > limit.count.into() {
                self.neighbourhood.doubts |= Doubts::CHOICE;
            }
            let only = links.iter().find(|link| limit.count == 1 && self.counts(limit, link));
            let only = only.map(|link| (link.roles.clone(), link.fillers.clone()));
            if total > 0 || !duties.nominals.is_empty() {
                self.neighbourhood.tallies.push(Tally { limit, total, only });
            }
        }
        if links.iter().any(|link| self.exceeded_by_this(link).iter().any(|it| it.only.is_none())) {
            self.neighbourhood.doubts |= Doubts::BEYOND;
        }
    }
}

impl<'a> Evaluation<'a> {
    /// The bounds of an unnamed successor that have no room left for this element.
    fn exceeded_by_this(&self, link: &Link) -> Vec<&'a Tally> {
        let Some(target) = link.target else { return Vec::new() };
        let state = &self.contexts[target].state;
        let exceeded = |Tally { limit, total, .. }: &&Tally| {
            state.nominals.is_empty()
                && *total >= limit.count.into()
                && self.label.has(limit.filler)
                && self.rules.leads(&link.roles, limit.role.inverse())
        };
        state.tallies.iter().filter(exceeded).collect()
    }
}
