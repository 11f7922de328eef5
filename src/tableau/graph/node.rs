//! One node of the completion graph.
//!
//! Invariant: a node is a Skolem term. Its identity and its variables outlive backtracking, so
//! learnt clauses about it stay true. All else is either in [`State`] or in a list that only grows,
//! so a [`Snapshot`] restores it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::kb::{Role, define_id};
use crate::tableau::blocking::{EntryId, Witness};
use crate::tableau::program::{Claim, Symbol};
use crate::tableau::search::{ClauseId, Lit, Var};

define_id!(NodeId);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tableau) enum Status {
    /// Not made yet, or pruned.
    #[default]
    Absent,
    /// It collects what its parent requires, and no rule applies to it: it may yet be blocked.
    Dormant,
    Awake,
    /// Merged into another node, because of an equality.
    Merged(NodeId, Lit),
}

/// A claim that holds at a node, and the literal that says so.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Fact {
    pub claim: Claim,
    pub lit: Lit,
}

/// An edge is listed at both of its ends, under inverse roles.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub because: Lit,
}

/// A claim that must hold at the end of each edge with the role.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Universal {
    pub role: Role,
    pub step: Claim,
    pub lit: Lit,
}

/// A claim that a node requires of its parent, with the premises that give it.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Request {
    pub claim: Claim,
    pub premises: Option<[Lit; 2]>,
}

/// Different members of one group are different elements.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Membership {
    pub group: Var,
    pub member: u32,
    pub because: Lit,
}

/// The restriction that a successor serves, and which of its successors this is.
#[derive(Clone, Copy, Debug)]
pub(in crate::tableau) struct Origin {
    pub parent: NodeId,
    pub restriction: Fact,
    pub member: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tableau) struct State {
    pub status: Status,
    /// How many distinct elements it stands for.
    pub weight: u32,
    pub blocker: Option<Witness>,
    /// The cache entry that describes it as it is now.
    pub entry: Option<EntryId>,
    /// A node that was unfinished when this one could otherwise have been cached.
    pub waits_for: Option<NodeId>,
    pub is_queued: bool,
    /// Its subtree is still being expanded.
    pub is_open: bool,
    /// Its subtree reaches a root, so it is never cached.
    pub reaches_root: bool,
    /// It needs its parent to be one particular root, so it blocks nothing.
    pub is_pinned: bool,
    /// How many bounds it had when its plan was made; 0 if it has no plan.
    pub planned_for: u32,
    /// Arithmetic cannot decide its bounds.
    pub counts_one_by_one: bool,
    /// How much of each list has been dealt with.
    pub nominals_done: u32,
    pub choices_done: u32,
    pub existentials_done: u32,
    pub data_done: u32,
}

/// Declares the lists of a node once, for the node, its snapshots and their restoration.
macro_rules! node_with_lists {
    ($($(#[$doc:meta])* $list:ident: $kind:ty,)*) => {
        #[derive(Clone, Default)]
        pub(in crate::tableau) struct Node {
            /// `None` for a root.
            pub origin: Option<Origin>,
            /// 0 for individuals, 1 for their successors and for the root of a test, and so on.
            pub depth: u32,
            pub vars: FxHashMap<Symbol, Var>,
            /// The hash of its seeds when it last woke.
            pub first_key: u64,
            pub state: State,
            /// When the latest snapshot was taken.
            pub saved_in: u64,
            $($(#[$doc])* pub $list: $kind,)*
        }

        #[derive(Clone, Copy)]
        pub(in crate::tableau) struct Snapshot {
            state: State,
            $($list: u32,)*
        }

        impl Node {
            pub fn snapshot(&self) -> Snapshot {
                Snapshot { state: self.state, $($list: self.$list.len() as u32,)* }
            }

            pub fn restore(&mut self, snapshot: &Snapshot) {
                self.state = snapshot.state;
                $(self.$list.truncate(snapshot.$list as usize);)*
            }
        }
    };
}

node_with_lists! {
    label: Vec<Fact>,
    edges: SmallVec<[Edge; 2]>,
    /// What its parent requires of it.
    seeds: SmallVec<[Claim; 4]>,
    requests: Vec<Request>,
    memberships: SmallVec<[Membership; 1]>,
    /// Nodes that it has blocked.
    blocked: SmallVec<[NodeId; 4]>,
    nominals: SmallVec<[Fact; 2]>,
    choices: Vec<ClauseId>,
    universals: Vec<Universal>,
    existentials: Vec<Fact>,
    /// The lower bounds that its plan serves.
    planned: Vec<Fact>,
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
