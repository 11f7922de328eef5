//! Structure matching: one form subsumes another if each of its parts has a match there.
//!
//! Invariant: a match is always a subsumption. Within the language the converse holds too, whatever
//! the assertions say: an element outside the ABox can always take one more filler that nothing
//! else points to, so what it implies for named individuals never comes back to it.

use rustc_hash::FxHashMap;

use super::merge::Merger;
use super::part::{FormId, Key, Part};
use crate::budget::{GaveUp, grow_stack};

#[derive(Default)]
pub(super) struct Matcher {
    known: FxHashMap<(FormId, FormId), bool>,
}

impl Matcher {
    pub fn subsumes(
        &mut self,
        merger: &Merger,
        specific: FormId,
        general: FormId,
    ) -> Result<bool, GaveUp> {
        if specific == general || specific == FormId::BOTTOM || general == FormId::TOP {
            return Ok(true);
        }
        if general == FormId::BOTTOM || merger.forms.len(general) > merger.forms.len(specific) {
            return Ok(false);
        }
        if let Some(&known) = self.known.get(&(specific, general)) {
            return Ok(known);
        }
        if self.known.len().is_multiple_of(256) {
            merger.budget.check()?;
        }
        let (mut wanted, mut matched) = (Vec::new(), true);
        merger.forms.unshared(general, specific, &mut wanted);
        for part in wanted {
            matched = matched && self.matches(merger, specific, part)?;
        }
        self.known.insert((specific, general), matched);
        Ok(matched)
    }

    /// Whether a form other than Nothing has a part at least as strong as `wanted`.
    ///
    /// ```text
    /// wanted           is matched by
    /// A, [FILLS r c]   the same part
    /// [EXISTS n r]     [EXISTS m r] with m ≥ n; a FILLS has brought its EXISTS into the form
    /// [AT-MOST n r]    [AT-MOST m r] with m ≤ n
    /// [ALL r e]        [ALL r d], where e subsumes d
    /// ```
    pub fn matches(&mut self, merger: &Merger, form: FormId, wanted: Part) -> Result<bool, GaveUp> {
        let Some(found) = merger.forms.get(form, wanted.key) else { return Ok(false) };
        match wanted.key {
            Key::All(_) => grow_stack(|| self.subsumes(merger, found.filler(), wanted.filler())),
            Key::AtMost(..) | Key::DataAtMost(..) => Ok(found.value <= wanted.value),
            Key::AtLeast(..) | Key::DataAtLeast(..) | Key::DistinctFillers(..) => {
                Ok(found.value >= wanted.value)
            }
            Key::Name(_)
            | Key::NotName(_)
            | Key::Fills(..)
            | Key::OneOf(_)
            | Key::NotOneOf(_)
            | Key::HasSelf(_)
            | Key::NotSelf(_)
            | Key::Or(_) => Ok(true),
        }
    }
}
