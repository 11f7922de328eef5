//! The store of normal forms.
//!
//! Invariant: forms with the same parts have one id. Each form is its *base*, a more general form,
//! with some parts added or strengthened; the base and all fillers have smaller ids than it has.
//!
//! A form shares most of its parts with its base, in a persistent map. The newest few stand in a
//! sorted run in front of the map, because a copied path of the map costs as much as a hundred
//! parts do, and most forms never have that many.

use std::hash::BuildHasher;
use std::ops::{Range, RangeInclusive};

use hashbrown::HashTable;
use im::OrdMap;
use rustc_hash::FxBuildHasher;

use super::part::{CasesId, FormId, Key, MembersId, Part};
use crate::kb::{IdVec, Individual, Role, Table};

/// The most parts that stand in front of a form's map.
const RUN: usize = 48;

#[derive(Clone)]
struct Form {
    base: FormId,
    added: Range<usize>,
    recent: Range<usize>,
    shared: Option<OrdMap<Key, u32>>,
    len: u32,
    /// The sum of the parts' hashes, so that it follows from the base's.
    hash: u64,
    depth: u32,
    has_fills: bool,
}

pub(super) struct Forms {
    forms: IdVec<FormId, Form>,
    runs: Vec<Part>,
    index: HashTable<FormId>,
    pub members: Table<MembersId, Box<[Individual]>>,
    pub cases: Table<CasesId, Box<[FormId]>>,
}

impl Default for Forms {
    fn default() -> Self {
        let empty = Form {
            base: FormId::TOP,
            added: 0..0,
            recent: 0..0,
            shared: None,
            len: 0,
            hash: 0,
            depth: 0,
            has_fills: false,
        };
        Self {
            forms: vec![empty; 2].into(),
            runs: Vec::new(),
            index: HashTable::new(),
            members: Table::default(),
            cases: Table::default(),
        }
    }
}

impl Forms {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = FormId> + ExactSizeIterator + use<> {
        self.forms.ids()
    }

    pub fn base(&self, form: FormId) -> FormId {
        self.forms[form].base
    }

    /// The parts that the base lacks or has in a weaker version, sorted.
    pub fn added(&self, form: FormId) -> &[Part] {
        &self.runs[self.forms[form].added.clone()]
    }

    pub fn len(&self, form: FormId) -> usize {
        self.forms[form].len as usize
    }

    /// At least as large as the base's, and larger than that of any ALL's filler.
    pub fn depth(&self, form: FormId) -> u32 {
        self.forms[form].depth
    }

    /// Whether there is a FILLS, here or under an ALL.
    pub fn has_fills(&self, form: FormId) -> bool {
        self.forms[form].has_fills
    }

    pub fn get(&self, form: FormId, key: Key) -> Option<Part> {
        let Form { recent, shared, .. } = &self.forms[form];
        find(&self.runs[recent.clone()], key)
            .or_else(|| Some(key.with(*shared.as_ref()?.get(&key)?)))
    }

    /// What all fillers of the role are.
    pub fn restriction(&self, form: FormId, role: Role) -> FormId {
        self.get(form, Key::All(role)).map_or(FormId::TOP, Part::filler)
    }

    /// Every part, in no useful order. Nothing has none.
    pub fn parts(&self, form: FormId) -> impl Iterator<Item = Part> {
        let Form { recent, shared, .. } = &self.forms[form];
        overlay(&self.runs[recent.clone()], shared.iter().flatten())
    }

    pub fn parts_in(&self, form: FormId, keys: RangeInclusive<Key>) -> impl Iterator<Item = Part> {
        let Form { recent, shared, .. } = &self.forms[form];
        let recent = &self.runs[recent.clone()];
        let start = recent.partition_point(|part| part.key < *keys.start());
        let end = recent.partition_point(|part| part.key <= *keys.end());
        overlay(&recent[start..end], shared.iter().flat_map(move |map| map.range(keys.clone())))
    }

    /// Appends parts that `form` implies, among them all that `other` may lack. Related forms
    /// differ only in what they added since their common base, however long they are.
    pub fn unshared(&self, form: FormId, other: FormId, into: &mut Vec<Part>) {
        if self.len(form) > RUN {
            let (start, mut ours, mut theirs) = (into.len(), form, other);
            for _ in 0..self.len(form) {
                if ours == theirs {
                    return;
                } else if ours > theirs {
                    into.extend(self.added(ours));
                    ours = self.base(ours);
                } else {
                    theirs = self.base(theirs);
                }
            }
            into.truncate(start);
        }
        self.parts(form).for_each(|part| into.push(part));
    }

    /// The form of `base` with `added`, which are sorted, and each stronger than the base's part.
    pub fn extend(&mut self, base: FormId, added: &[Part]) -> FormId {
        if added.is_empty() {
            return base;
        }
        let Form { mut len, mut hash, mut depth, mut has_fills, .. } = self.forms[base];
        for &part in added {
            hash = hash.wrapping_add(scatter(part));
            match self.get(base, part.key) {
                Some(weaker) => hash = hash.wrapping_sub(scatter(weaker)),
                None => len += 1,
            }
            has_fills |= matches!(part.key, Key::Fills(..));
            if let Some((_, filler)) = part.as_all() {
                depth = depth.max(self.depth(filler) + 1);
                has_fills |= self.has_fills(filler);
            }
        }
        let same = |&id: &FormId| {
            self.forms[id].hash == hash && self.forms[id].len == len && self.is(id, base, added)
        };
        if let Some(&id) = self.index.find(hash, same) {
            return id;
        }
        let start = self.runs.len();
        self.runs.extend(added);
        let (recent, shared) = self.lay_out(base, added);
        let added = start..start + added.len();
        let id = self.forms.push(Form { base, added, recent, shared, len, hash, depth, has_fills });
        self.index.insert_unique(hash, id, |&id| self.forms[id].hash);
        id
    }

    /// Whether `form`, which has the right length, is `base` with `added`.
    fn is(&self, form: FormId, base: FormId, added: &[Part]) -> bool {
        (self.base(form) == base && self.added(form) == added)
            || self.parts(form).all(|part| {
                find(added, part.key).or_else(|| self.get(base, part.key)) == Some(part)
            })
    }

    fn lay_out(
        &mut self,
        base: FormId,
        added: &[Part],
    ) -> (Range<usize>, Option<OrdMap<Key, u32>>) {
        let (older, mut shared) =
            (self.forms[base].recent.clone(), self.forms[base].shared.clone());
        let start = self.runs.len();
        if older.len() + added.len() > RUN {
            let parts = self.runs[older].iter().chain(added);
            shared.get_or_insert_default().extend(parts.map(|part| (part.key, part.value)));
            return (start..start, shared);
        }
        let mut added = added.iter().peekable();
        for at in older {
            let part = self.runs[at];
            while let Some(&newer) = added.next_if(|newer| newer.key < part.key) {
                self.runs.push(newer);
            }
            self.runs.push(*added.next_if(|newer| newer.key == part.key).unwrap_or(&part));
        }
        self.runs.extend(added);
        (start..self.runs.len(), shared)
    }
}

pub(super) fn find(sorted: &[Part], key: Key) -> Option<Part> {
    sorted.binary_search_by(|part| part.key.cmp(&key)).ok().map(|at| sorted[at])
}

fn overlay<'a>(
    recent: &'a [Part],
    shared: impl Iterator<Item = (&'a Key, &'a u32)>,
) -> impl Iterator<Item = Part> {
    let visible = shared.filter(|&(&key, _)| find(recent, key).is_none());
    recent.iter().copied().chain(visible.map(|(key, &value)| key.with(value)))
}

/// The hasher is close to linear, so sums of its results would collide.
fn scatter(part: Part) -> u64 {
    let hash = FxBuildHasher.hash_one(part);
    FxBuildHasher.hash_one(hash ^ (hash >> 29))
}
