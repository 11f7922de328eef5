//! From the tableau's graph to an interpretation, by unravelling it some way and cutting it off.
//!
//! Invariant: up to the cut, every element has the neighbours that it has in the full unravelling.

use std::collections::VecDeque;

use super::interpretation::{Interpretation, Member};
use crate::kb::Role;
use crate::tableau::Completion;

/// What becomes of a blocked element when unravelling stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    /// Its parent's edges go to the blocker instead. That can leave the parent short of fillers.
    Redirect,
    /// It takes the blocker's successors as its own. That gives them a second parent.
    Share,
    /// It is marked as the place where the model goes on.
    Open,
}

/// Lets `rounds` blocked elements on each path grow before the cut. `None` if that takes more than
/// `limit` elements.
pub(super) fn unravel(
    completion: &Completion,
    rounds: usize,
    cut: Cut,
    limit: usize,
) -> Option<Interpretation> {
    let mut unraveller = Unraveller::new(completion);
    let mut cut_off = Vec::new();
    while let Some(Pending { made, original, round }) = unraveller.pending.pop_front() {
        unraveller.link_to_roots(made, original);
        for child in unraveller.children[original].clone() {
            let element = &completion.elements[child];
            for _ in 0..element.copies.max(1) {
                match element.blocked_by {
                    Some(blocker) if round == rounds => cut_off.push((made, child, blocker)),
                    blocker => {
                        let round = round + usize::from(blocker.is_some());
                        let copy = unraveller.grow(blocker.unwrap_or(child), round);
                        unraveller.link_to_parent(copy, child, made);
                    }
                }
                if unraveller.result.size() + cut_off.len() > limit {
                    return None;
                }
            }
        }
    }
    let mut sharing = Vec::new();
    for (parent, blocked, blocker) in cut_off {
        let first_copy = unraveller.first[blocker]?;
        let leaf = match cut {
            Cut::Redirect => first_copy,
            Cut::Share => unraveller.leaf(blocker),
            Cut::Open => unraveller.leave_open(blocker, first_copy),
        };
        unraveller.link_to_parent(leaf, blocked, parent);
        sharing.extend((cut == Cut::Share).then_some((leaf, first_copy)));
    }
    for (leaf, first_copy) in sharing {
        for &(role, child) in &unraveller.downwards[first_copy] {
            unraveller.result.link(leaf, role, child);
        }
    }
    if cut == Cut::Open && !unraveller.result.is_finite() {
        unraveller.nominals.iter().for_each(|&root| unraveller.result.members[root].open = true);
    }
    unraveller.result.focus = completion.focus.and_then(|focus| unraveller.first[focus]);
    Some(unraveller.result)
}

struct Pending {
    made: usize,
    original: usize,
    round: usize,
}

struct Unraveller<'a> {
    completion: &'a Completion,
    children: Vec<Vec<usize>>,
    /// The edges of each original, seen from it.
    edges: Vec<Vec<(Role, usize)>>,
    /// The first element made from each original.
    first: Vec<Option<usize>>,
    /// For each element made, its edges to its children.
    downwards: Vec<Vec<(Role, usize)>>,
    /// The roots that elements other than their children are linked to.
    nominals: Vec<usize>,
    pending: VecDeque<Pending>,
    result: Interpretation,
}

impl<'a> Unraveller<'a> {
    fn new(completion: &'a Completion) -> Self {
        let size = completion.elements.len();
        let mut unraveller = Self {
            completion,
            children: vec![Vec::new(); size],
            edges: vec![Vec::new(); size],
            first: vec![None; size],
            downwards: Vec::new(),
            nominals: Vec::new(),
            pending: VecDeque::new(),
            result: Interpretation::default(),
        };
        for &(from, role, to) in &completion.edges {
            unraveller.edges[from].push((role, to));
            unraveller.edges[to].push((role.inverse(), from));
        }
        for (original, element) in completion.elements.iter().enumerate() {
            if let Some(parent) = element.parent {
                unraveller.children[parent].push(original);
            } else {
                unraveller.grow(original, 0);
            }
        }
        unraveller
    }

    fn copy(&mut self, original: usize) -> usize {
        let element = &self.completion.elements[original];
        let is_first = self.first[original].is_none();
        self.downwards.push(Vec::new());
        self.result.add(Member {
            individuals: if is_first { element.individuals.clone() } else { Vec::new() },
            names: element.names.clone(),
            data: element.data.clone(),
            ..Member::default()
        })
    }

    fn grow(&mut self, original: usize, round: usize) -> usize {
        let made = self.copy(original);
        if round == 0 {
            self.first[original].get_or_insert(made);
        }
        self.pending.push_back(Pending { made, original, round });
        made
    }

    fn link_to_parent(&mut self, made: usize, original: usize, parent: usize) {
        for &(role, other) in &self.edges[original] {
            if Some(other) == self.completion.elements[original].parent {
                self.result.link(made, role, parent);
                self.downwards[parent].push((role.inverse(), made));
            }
        }
    }

    /// Adds loops, and the edges to roots other than the parent.
    fn link_to_roots(&mut self, made: usize, original: usize) {
        let parent = self.completion.elements[original].parent;
        for &(role, other) in &self.edges[original] {
            if other == original {
                self.result.link(made, role, made);
            } else if self.completion.elements[other].parent.is_none()
                && Some(other) != parent
                && let Some(root) = self.first[other]
            {
                self.result.link(made, role, root);
                self.nominals.extend(parent.map(|_| root));
            }
        }
    }

    fn leaf(&mut self, blocker: usize) -> usize {
        let made = self.copy(blocker);
        self.link_to_roots(made, blocker);
        made
    }

    fn leave_open(&mut self, blocker: usize, first_copy: usize) -> usize {
        let made = self.leaf(blocker);
        if !self.children[blocker].is_empty() {
            self.result.members[made].repeats = Some(first_copy);
            self.result.members[made].open = true;
        }
        made
    }
}
