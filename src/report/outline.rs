//! The part of a taxonomy that a report shows.

use std::borrow::Cow;

use crate::api::Taxonomy;
use crate::kb::{IdVec, KnowledgeBase};
use crate::syntax::Printer;
use crate::taxonomy::GroupId;

/// A root and every group below it.
pub(crate) struct Outline<'a> {
    pub kb: &'a KnowledgeBase,
    pub taxonomy: &'a Taxonomy,
    pub root: GroupId,
    shown: IdVec<GroupId, bool>,
}

impl<'a> Outline<'a> {
    pub fn new(kb: &'a KnowledgeBase, taxonomy: &'a Taxonomy, root: GroupId) -> Self {
        let mut shown = IdVec::default();
        for (id, group) in taxonomy.hierarchy.groups.entries() {
            let is_shown = id == root || group.parents.iter().any(|&parent| shown[parent]);
            shown.push(is_shown);
        }
        Self { kb, taxonomy, root, shown }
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

    /// The direct children of each group, in the order of their captions.
    pub fn children(&self) -> IdVec<GroupId, Vec<GroupId>> {
        let mut children = self.taxonomy.hierarchy.children();
        for siblings in children.iter_mut().filter(|siblings| siblings.len() > 1) {
            siblings.sort_by_cached_key(|&child| {
                let name = self.taxonomy.representative(child);
                (self.caption(name), name)
            });
        }
        children
    }

    /// The unsatisfiable names, which only the whole taxonomy shows.
    pub fn unsatisfiable(&self) -> Vec<&'a str> {
        if self.root == GroupId::TOP { self.taxonomy.unsatisfiable() } else { Vec::new() }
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
