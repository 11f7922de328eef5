//! The part of a taxonomy that a report shows.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::stated::StatedLinks;
use super::taxonomy::Taxonomy;
use crate::kb::{IdVec, KnowledgeBase};
use crate::syntax::Printer;
use crate::taxonomy::GroupId;

/// Deeper levels are numbered instead of indented, so that a long chain takes linear space.
const DEEPEST_INDENT: usize = 40;

/// A root and the groups below it, down to some depth, with all their links or the inferred ones.
pub(crate) struct Outline<'a> {
    pub kb: &'a KnowledgeBase,
    pub taxonomy: &'a Taxonomy,
    pub root: GroupId,
    shown: IdVec<GroupId, bool>,
    most_levels: Option<usize>,
    is_inferred_only: bool,
    stated: OnceCell<StatedLinks<'a>>,
}

impl<'a> Outline<'a> {
    /// With `depth`, a group is shown if some path from the root reaches it in that many links.
    pub fn new(taxonomy: &'a Taxonomy, root: GroupId, depth: Option<usize>) -> Self {
        let mut levels: IdVec<GroupId, Option<usize>> = IdVec::default();
        for (id, group) in taxonomy.hierarchy.groups.entries() {
            let nearest = group.parents.iter().filter_map(|&parent| levels[parent]).min();
            let level = if id == root { Some(0) } else { nearest.map(|level| level + 1) };
            levels.push(level.filter(|&level| depth.is_none_or(|depth| level <= depth)));
        }
        let shown = levels.iter().map(Option::is_some).collect::<Vec<_>>().into();
        let (kb, stated) = (&taxonomy.kb, OnceCell::new());
        Self { kb, taxonomy, root, shown, most_levels: depth, is_inferred_only: false, stated }
    }

    /// Keeps the links that no axiom states, and the groups at their ends.
    pub fn inferred_only(mut self) -> Self {
        self.is_inferred_only = true;
        let mut kept = IdVec::from(vec![false; self.shown.len()]);
        for group in self.groups() {
            kept[group] |= self.shows_equivalence(group);
            for parent in self.parents(group) {
                (kept[group], kept[parent]) = (true, true);
            }
        }
        Self { shown: kept, most_levels: None, ..self }
    }

    pub fn stated(&self) -> &StatedLinks<'a> {
        self.stated.get_or_init(|| StatedLinks::new(self.taxonomy))
    }

    /// Whether a list of links includes those between the names of this group.
    pub fn shows_equivalence(&self, group: GroupId) -> bool {
        !self.is_inferred_only || !self.stated().has_group(&self.taxonomy.members(group))
    }

    /// Parents before their children, and otherwise in no order that a report may show.
    pub fn groups(&self) -> impl Iterator<Item = GroupId> {
        self.shown.ids().filter(|&group| self.shown[group])
    }

    /// The direct parents that are shown.
    pub fn parents(&self, group: GroupId) -> impl Iterator<Item = GroupId> {
        let parents = self.taxonomy.hierarchy.groups[group].parents.iter();
        let is_left_out = move |parent| self.is_inferred_only && self.stated().has(group, parent);
        parents.copied().filter(move |&parent| self.shown[parent] && !is_left_out(parent))
    }

    /// The lines of a tree. A group stands under each of its parents, but its descendants only
    /// under the first.
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let mut children = IdVec::from(vec![Vec::new(); self.shown.len()]);
        let mut groups: Vec<GroupId> = self.groups().collect();
        groups.sort_by_cached_key(|&group| {
            let name = self.taxonomy.representative(group);
            (self.caption(name), name)
        });
        for &group in &groups {
            self.parents(group).for_each(|parent| children[parent].push(group));
        }
        let roots = groups.into_iter().rev().filter(|&group| self.parents(group).next().is_none());
        let mut pending: Vec<_> = roots.map(|root| (root, None, 0)).collect();
        // The depth at which a group's children were listed. Higher up, more of them fit.
        let mut expanded_at = IdVec::from(vec![None; children.len()]);
        let most_levels = self.most_levels;
        std::iter::from_fn(move || {
            let (group, parent, depth) = pending.pop()?;
            let has_more =
                !children[group].is_empty() && most_levels.is_none_or(|most| depth < most);
            let is_repeat =
                expanded_at[group].is_some_and(|at| most_levels.is_none() || at <= depth);
            if has_more && !is_repeat {
                expanded_at[group] = Some(depth);
                pending
                    .extend(children[group].iter().rev().map(|&it| (it, Some(group), depth + 1)));
            }
            Some(Row { group, parent, depth, is_cut: has_more && is_repeat })
        })
    }

    pub fn is_whole(&self) -> bool {
        self.root == GroupId::TOP
    }

    /// The unsatisfiable names, which only the whole taxonomy shows.
    pub fn unsatisfiable(&self) -> Vec<&'a str> {
        let mut names = if self.is_whole() { self.taxonomy.unsatisfiable() } else { Vec::new() };
        names.retain(|name| !self.is_inferred_only || !self.stated().is_unsatisfiable(name));
        names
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
