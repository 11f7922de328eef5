//! One node of the completion graph.
//!
//! Invariant: a node is a Skolem term. Its identity and its variables outlive backtracking, so
//! learnt clauses about it stay true. All else is either in [`State`] or in a list that only grows,
//! so a [`Backup`] restores it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::kb::{Role, define_id};
use crate::tableau::program::{ConceptLit, Symbol};
use crate::tableau::sat::{ClauseId, Lit, Var};

define_id!(NodeId);
define_id!(CacheId);

/// What stands in for a blocked node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocker {
    Node(NodeId),
    Cached(CacheId),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// Not made yet, or pruned.
    #[default]
    Absent,
    /// It collects what its parent requires, and no rule applies to it: it may yet be blocked.
    Dormant,
    Awake,
    /// Merged into another node, because of an equality.
    Merged(NodeId, Lit),
}

/// A concept that holds at a node, and the literal that says so.
#[derive(Clone, Copy, Debug)]
pub struct Fact {
    pub concept: ConceptLit,
    pub lit: Lit,
}

/// An edge is listed at both of its ends, under inverse roles.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub because: Lit,
}

/// A concept that must hold at the end of each edge with the role.
#[derive(Clone, Copy, Debug)]
pub struct Universal {
    pub role: Role,
    pub step: ConceptLit,
    pub lit: Lit,
}

/// A concept that a node requires of its parent, with the premises that give it.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub concept: ConceptLit,
    pub premises: Option<[Lit; 2]>,
}

/// The node is one member of a group of pairwise distinct elements.
#[derive(Clone, Copy, Debug)]
pub struct Distinct {
    pub group: Var,
    pub member: u32,
    pub because: Lit,
}

/// The restriction that a successor serves, and which of its successors this is.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub parent: NodeId,
    pub restriction: Fact,
    pub member: u32,
    /// Made after proxies were abandoned. They may have pruned its twin, which cannot come back.
    pub is_remade: bool,
}

impl Origin {
    pub fn first(parent: NodeId, restriction: Fact) -> Self {
        Self { parent, restriction, member: 0, is_remade: false }
    }

    pub(super) fn key(self) -> (Lit, u32, bool) {
        (self.restriction.lit, self.member, self.is_remade)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    pub status: Status,
    /// How many distinct elements it stands for.
    pub weight: u32,
    pub blocker: Option<Blocker>,
    /// The cache entry that describes it as it is now.
    pub entry: Option<CacheId>,
    /// A node that was unfinished when this one could otherwise have been cached.
    pub waits_for: Option<NodeId>,
    pub is_queued: bool,
    /// Its subtree is still being expanded.
    pub is_open: bool,
    /// Its subtree reaches a root, so it is never cached.
    pub reaches_root: bool,
    /// It needs its parent to be one particular root, so it blocks nothing.
    pub is_pinned: bool,
    /// How many bounds it had when the algebraic method last solved them; 0 if it never did.
    pub solved_for: u32,
    /// The algebraic method cannot decide its bounds, so its successors are merged.
    pub counts_one_by_one: bool,
    /// How much of each list has been dealt with.
    pub nominals_done: u32,
    pub choices_done: u32,
    pub existentials_done: u32,
    pub data_done: u32,
}

/// Declares the lists of a node once, for the node, its backups and their restoration.
macro_rules! node_with_lists {
    ($($(#[$doc:meta])* $list:ident: $kind:ty,)*) => {
        #[derive(Clone, Default)]
        pub struct Node {
            /// `None` for a root.
            pub origin: Option<Origin>,
            /// 0 for individuals, 1 for their successors and for the root of a test, and so on.
            pub depth: u32,
            pub vars: FxHashMap<Symbol, Var>,
            /// The hash of its seeds when it last woke.
            pub first_key: u64,
            pub state: State,
            /// When the latest backup was taken.
            pub saved_in: u64,
            $($(#[$doc])* pub $list: $kind,)*
        }

        #[derive(Clone, Copy)]
        pub struct Backup {
            state: State,
            $($list: u32,)*
        }

        impl Node {
            pub fn backup(&self) -> Backup {
                Backup { state: self.state, $($list: self.$list.len() as u32,)* }
            }

            pub fn restore(&mut self, backup: &Backup) {
                self.state = backup.state;
                $(self.$list.truncate(backup.$list as usize);)*
            }
        }
    };
}

node_with_lists! {
    label: Vec<Fact>,
    edges: SmallVec<[Edge; 2]>,
    /// What its parent requires of it.
    seeds: SmallVec<[ConceptLit; 4]>,
    requests: Vec<Request>,
    distinct: SmallVec<[Distinct; 1]>,
    /// Nodes that it has blocked.
    blocked: SmallVec<[NodeId; 4]>,
    nominals: SmallVec<[Fact; 2]>,
    choices: Vec<ClauseId>,
    universals: Vec<Universal>,
    existentials: Vec<Fact>,
    /// The lower bounds that its proxies serve.
    proxied: Vec<Fact>,
    /// Upper bounds, and bans on loops.
    limits: SmallVec<[Fact; 2]>,
    data: SmallVec<[Fact; 2]>,
}

impl Node {
    pub fn parent(&self) -> Option<NodeId> {
        self.origin.map(|origin| origin.parent)
    }

    pub fn is_root(&self) -> bool {
        self.origin.is_none()
    }

    pub fn is_active(&self) -> bool {
        matches!(self.state.status, Status::Dormant | Status::Awake)
    }

    pub fn is_awake(&self) -> bool {
        self.state.status == Status::Awake
    }
}
