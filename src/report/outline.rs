//! The part of a taxonomy that a report shows.

use std::borrow::Cow;

use super::taxonomy::Taxonomy;
use crate::kb::{IdVec, KnowledgeBase};
use crate::syntax::Printer;
use crate::taxonomy::GroupId;

/// Deeper levels are numbered instead of indented, so that a long chain takes linear space.
const DEEPEST_INDENT: usize = 40;

/// A root and every group below it.
pub(crate) struct Outline<'a> {
    pub kb: &'a KnowledgeBase,
    pub taxonomy: &'a Taxonomy,
    pub root: GroupId,
    shown: IdVec<GroupId, bool>,
}

impl<'a> Outline<'a> {
    pub fn new(taxonomy: &'a Taxonomy, root: GroupId) -> Self {
        let mut shown = IdVec::default();
        for (id, group) in taxonomy.hierarchy.groups.entries() {
            let is_shown = id == root || group.parents.iter().any(|&parent| shown[parent]);
            shown.push(is_shown);
        }
        Self { kb: &taxonomy.kb, taxonomy, root, shown }
    }

    /// Parents before their children, and otherwise in no order that a report may show.
    pub fn groups(&self) -> impl Iterator<Item = GroupId> {
        self.shown.ids().filter(|&group| self.shown[group])
    }

    /// The direct parents that are shown.
    pub fn parents(&self, group: GroupId) -> impl Iterator<Item = GroupId> {
        let parents = self.taxonomy.hierarchy.groups[group].parents.iter();
        parents.copied().filter(|&parent| self.shown[parent])
    }

    /// The lines of a tree. A group stands under each of its parents, but its descendants only
    /// under the first.
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let children = self.children();
        let mut expanded = IdVec::from(vec![false; children.len()]);
        let mut pending = vec![(self.root, None, 0)];
        std::iter::from_fn(move || {
            let (group, parent, depth) = pending.pop()?;
            let is_repeat = std::mem::replace(&mut expanded[group], true);
            if !is_repeat {
                pending
                    .extend(children[group].iter().rev().map(|&it| (it, Some(group), depth + 1)));
            }
            Some(Row { group, parent, depth, is_cut: is_repeat && !children[group].is_empty() })
        })
    }

    /// The direct children of each group, in the order of their captions.
    fn children(&self) -> IdVec<GroupId, Vec<GroupId>> {
        let mut children = self.taxonomy.hierarchy.children();
        for siblings in children.iter_mut().filter(|siblings| siblings.len() > 1) {
            siblings.sort_by_cached_key(|&child| {
                let name = self.taxonomy.representative(child);
                (self.caption(name), name)
            });
        }
        children
    }

    pub fn is_whole(&self) -> bool {
        self.root == GroupId::TOP
    }

    /// The unsatisfiable names, which only the whole taxonomy shows.
    pub fn unsatisfiable(&self) -> Vec<&'a str> {
        if self.is_whole() { self.taxonomy.unsatisfiable() } else { Vec::new() }
    }

    /// A name's label, or failing that its shortest form; not escaped.
    pub fn caption(&self, name: &'a str) -> Cow<'a, str> {
        Printer::readable(self.kb).caption(name)
    }

    /// The captions of all the names of a group; not escaped.
    pub fn title(&self, group: GroupId) -> String {
        let names = self.taxonomy.members(group).into_iter();
        names.map(|name| self.caption(name)).collect::<Vec<_>>().join(" ≡ ")
    }
}

pub(crate) struct Row {
    pub group: GroupId,
    pub parent: Option<GroupId>,
    depth: usize,
    /// Whether its descendants are left out, because an earlier row has them.
    is_cut: bool,
}

impl Row {
    pub fn indent(&self) -> String {
        "  ".repeat(self.depth.min(DEEPEST_INDENT))
    }

    /// What stands before the title.
    pub fn level(&self) -> String {
        if self.depth > DEEPEST_INDENT { format!("(level {}) ", self.depth) } else { String::new() }
    }

    /// What stands after the title.
    pub fn reference(&self) -> &'static str {
        if self.is_cut { " (see above)" } else { "" }
    }
}
