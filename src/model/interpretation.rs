//! A finite interpretation, or the finite beginning of an infinite one.
//!
//! Invariant: every edge is stored from both ends, as a role and as its inverse.

use std::collections::BTreeSet;

use crate::datatypes::Restriction;
use crate::kb::{ConceptName, Individual, Role};

/// An element of the domain.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Member {
    pub individuals: Vec<Individual>,
    pub names: Vec<ConceptName>,
    /// What its data values meet. It has as few as these allow.
    pub data: Vec<Restriction>,
    /// The element whose neighbourhood repeats here, where an infinite model was cut off.
    pub repeats: Option<usize>,
    /// Whether it has neighbours beyond the cut.
    pub open: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interpretation {
    pub members: Vec<Member>,
    /// The element that the question is about, unless it is about named individuals.
    pub focus: Option<usize>,
    edges: BTreeSet<(Role, usize, usize)>,
}

impl Interpretation {
    pub fn add(&mut self, member: Member) -> usize {
        self.members.push(member);
        self.members.len() - 1
    }

    pub fn size(&self) -> usize {
        self.members.len()
    }

    pub fn is_finite(&self) -> bool {
        !self.members.iter().any(|member| member.open)
    }

    /// Whether the edge is new.
    pub fn link(&mut self, from: usize, role: Role, to: usize) -> bool {
        self.edges.insert((role, from, to)) && self.edges.insert((role.inverse(), to, from))
    }

    pub fn unlink(&mut self, from: usize, role: Role, to: usize) {
        self.edges.remove(&(role, from, to));
        self.edges.remove(&(role.inverse(), to, from));
    }

    pub fn is_linked(&self, from: usize, role: Role, to: usize) -> bool {
        self.edges.contains(&(role, from, to))
    }

    pub fn successors(&self, from: usize, role: Role) -> impl Iterator<Item = usize> {
        self.edges.range((role, from, 0)..(role, from + 1, 0)).map(|&(_, _, to)| to)
    }

    pub fn pairs(&self, role: Role) -> impl Iterator<Item = (usize, usize)> {
        self.edges.range((role, 0, 0)..(role, usize::MAX, 0)).map(|&(_, from, to)| (from, to))
    }

    /// Each edge once, under its role's name.
    pub fn edges(&self) -> impl Iterator<Item = (usize, Role, usize)> {
        let forward = self.edges.iter().filter(|(role, ..)| !role.is_inverse());
        forward.map(|&(role, from, to)| (from, role, to))
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len() / 2
    }

    /// Every element, nearest to `starts` first, and how many of them are connected to those.
    pub fn outwards_from(&self, starts: impl IntoIterator<Item = usize>) -> (Vec<usize>, usize) {
        let mut neighbours = vec![Vec::new(); self.size()];
        self.edges().for_each(|(from, _, to)| neighbours[from].push(to));
        self.edges().for_each(|(from, _, to)| neighbours[to].push(from));
        let mut seen = vec![false; self.size()];
        let mut is_new = |element: &usize| !std::mem::replace(&mut seen[*element], true);
        let mut order: Vec<usize> = starts.into_iter().filter(&mut is_new).collect();
        let mut connected = 0;
        while let Some(&element) = order.get(connected) {
            order.extend(neighbours[element].iter().copied().filter(&mut is_new));
            connected += 1;
        }
        order.extend((0..self.size()).filter(is_new));
        (order, connected)
    }

    /// Drops the elements that `image` sends to `None`, and merges each other into its image,
    /// which must be its own image.
    pub fn collapsed(&self, image: impl Fn(usize) -> Option<usize>) -> Self {
        let mut result = Self::default();
        let kept = self.members.iter().enumerate().map(|(element, member)| {
            (image(element) == Some(element)).then(|| result.add(member.clone()))
        });
        let kept: Vec<Option<usize>> = kept.collect();
        let place = |element: usize| kept[image(element)?];
        for (from, role, to) in self.edges() {
            if let (Some(from), Some(to)) = (place(from), place(to)) {
                result.link(from, role, to);
            }
        }
        result.focus = self.focus.and_then(place);
        result
    }
}
