//! Contexts: one typical element for each set of atoms that some element must have.
//!
//! Invariant: a context's label is its base's label and its own atoms. The base's core follows from
//! the context's, so a long line of subconcepts stores and derives each consequence once.

use std::ops::{BitOr, BitOrAssign, Index, IndexMut};

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::rules::{Atom, Bound, Duty, Roles, Rules};
use crate::budget::grow_stack;
use crate::kb::{Id, IdVec, Role, define_id};

define_id!(ContextId);

impl ContextId {
    pub const TOP: Self = Self(0);
}

pub(super) type Core = SmallVec<[Atom; 4]>;

/// What a context stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// An element with the atom.
    Plain(Atom),
    /// An element with the first atom, whose context is the base, and the others, which are sorted.
    Refined(Core),
    /// The element of another context with every choice made, if possible without gaining the atom.
    /// What its label adds to that context's is true in one model, and need not follow.
    Guess(ContextId, Option<Atom>),
}

/// The reasons why a label may not be that of an element of a model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Doubts(u8);

impl Doubts {
    pub const NONE: Self = Self(0);
    /// A choice is open.
    pub const CHOICE: Self = Self(1);
    /// If the element exists, an individual has more atoms than its context shows.
    pub const NOMINAL: Self = Self(2);
    /// No rule covers the case, or the work allowed ran out.
    pub const BEYOND: Self = Self(4);

    pub fn contain(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether there is this doubt, and removing it could leave none that is final.
    pub fn hinge_on(self, doubt: Self) -> bool {
        self.contain(doubt) && !self.contain(Self::BEYOND)
    }
}

impl BitOr for Doubts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Doubts {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// What an upper bound counts at a context, its predecessor apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Tally {
    pub limit: Bound,
    pub total: u64,
    /// The roles and fillers of the successor, where the bound is one and there is a successor.
    pub only: Option<(Roles, Core)>,
}

/// The result of evaluating a context.
#[derive(Debug, Default)]
pub(super) struct State {
    /// The atoms that the base lacks, sorted, and their duties.
    pub atoms: Box<[Atom]>,
    pub duties: Box<[Duty]>,
    /// The size of the whole label; 0 before the first evaluation.
    pub size: usize,
    /// The number of duties in the whole label that a predecessor reacts to.
    pub signals: usize,
    pub base_version: u32,
    /// The nearest base with an ALL among its own duties.
    pub next_offer: Option<ContextId>,
    /// The contexts of its neighbours, sorted, each with the role if the edge has just one.
    pub links: Box<[(ContextId, Option<Role>)]>,
    /// Whether the base's links are its links as well.
    pub inherits_links: bool,
    pub nominals: Box<[Atom]>,
    pub tallies: Box<[Tally]>,
    /// The contexts that were read or waited for, sorted.
    pub reads: Box<[ContextId]>,
    pub offers: bool,
    pub clash: bool,
    /// Whether it lacks a context that it asked for.
    pub waiting: bool,
    /// Its own, without those of its neighbours.
    pub doubts: Doubts,
}

pub(super) struct Context {
    pub key: Key,
    pub base: Option<ContextId>,
    pub depth: u32,
    /// The nominal, if this is the one context of an individual or the one guess at it.
    pub individual: Option<Atom>,
    pub state: State,
    /// Changes whenever the label or its division among the bases does.
    pub version: u32,
    /// With the doubts of all that it reaches, once nothing more can change.
    pub verdict: Option<Doubts>,
}

#[derive(Default)]
pub(super) struct Contexts {
    all: IdVec<ContextId, Context>,
    plain: Vec<Option<ContextId>>,
    others: FxHashMap<Key, ContextId>,
}

impl Contexts {
    pub fn new(rules: &Rules) -> Self {
        let mut contexts = Self::default();
        contexts.push(rules, Key::Plain(Atom::TOP), None);
        contexts.plain.push(Some(ContextId::TOP));
        contexts
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn find(&self, key: &Key) -> Option<ContextId> {
        match key {
            Key::Plain(atom) => *self.plain.get(atom.index())?,
            Key::Refined(_) | Key::Guess(..) => self.others.get(key).copied(),
        }
    }

    /// The context for the key. A new one comes after its base.
    pub fn intern(&mut self, rules: &Rules, key: Key) -> ContextId {
        if let Some(id) = self.find(&key) {
            return id;
        }
        let base = match key {
            Key::Plain(atom) => return self.intern_plain(rules, atom),
            Key::Refined(ref core) => self.intern(rules, Key::Plain(core[0])),
            Key::Guess(base, _) => base,
        };
        let id = self.push(rules, key.clone(), Some(base));
        self.others.insert(key, id);
        id
    }

    /// The base is the deepest stated superconcept, which is likely to have the largest label.
    fn intern_plain(&mut self, rules: &Rules, atom: Atom) -> ContextId {
        self.plain.resize(rules.atoms.len(), None);
        // On a cycle of inclusions, the atom that closes it finds Thing here.
        self.plain[atom.index()] = Some(ContextId::TOP);
        let mut base = ContextId::TOP;
        for told in rules.told_names(atom) {
            let parent = grow_stack(|| self.intern(rules, Key::Plain(told)));
            if self[parent].depth > self[base].depth {
                base = parent;
            }
        }
        let id = self.push(rules, Key::Plain(atom), Some(base));
        self.plain[atom.index()] = Some(id);
        id
    }

    fn push(&mut self, rules: &Rules, key: Key, base: Option<ContextId>) -> ContextId {
        let individual = match key {
            Key::Plain(atom) => rules.is_nominal(atom).then_some(atom),
            Key::Guess(base, None) => self[base].individual,
            Key::Guess(_, Some(_)) | Key::Refined(_) => None,
        };
        let depth = base.map_or(0, |base| self[base].depth + 1);
        let state = State::default();
        self.all.push(Context { key, base, depth, individual, state, version: 0, verdict: None })
    }

    /// The states that make up the context's label: its own, its base's, and so on.
    pub fn line(&self, id: ContextId) -> impl Iterator<Item = &State> {
        std::iter::successors(Some(id), |&id| self[id].base).map(|id| &self[id].state)
    }

    pub fn holds(&self, id: ContextId, atom: Atom) -> bool {
        self.line(id).any(|state| state.atoms.binary_search(&atom).is_ok())
    }
}

impl Key {
    /// The atoms that define the element.
    pub fn core(&self) -> &[Atom] {
        match self {
            Self::Plain(atom) => std::slice::from_ref(atom),
            Self::Refined(core) => core,
            Self::Guess(..) => &[],
        }
    }

    pub fn of(first: Atom, second: Atom) -> Self {
        if second == Atom::TOP {
            Self::Plain(first)
        } else {
            Self::Refined(smallvec![first, second])
        }
    }
}

impl Context {
    pub fn is_guess(&self) -> bool {
        matches!(self.key, Key::Guess(..))
    }

    pub fn is_evaluated(&self) -> bool {
        self.state.size > 0
    }

    /// The contexts that its element's part of a model is built from.
    pub fn reached(&self) -> impl Iterator<Item = ContextId> {
        let base = self.base.filter(|_| self.state.inherits_links);
        self.state.links.iter().map(|link| link.0).chain(base)
    }
}

impl Index<ContextId> for Contexts {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.all[id]
    }
}

impl IndexMut<ContextId> for Contexts {
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.all[id]
    }
}
