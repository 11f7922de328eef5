//! A taxonomy as an indented tree, as TSV and as JSON.

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use super::outline::Outline;
use super::taxonomy::Taxonomy;
use crate::escape;
use crate::kb::IdVec;
use crate::taxonomy::GroupId;

pub(crate) fn tree(outline: &Outline<'_>) -> String {
    let mut text = String::new();
    for row in outline.rows() {
        let title = outline.title(row.group);
        text.extend([&row.indent(), &row.level(), &*escape::line(&title), row.reference(), "\n"]);
    }
    let unsatisfiable = outline.unsatisfiable();
    if !unsatisfiable.is_empty() {
        text += "Nothing (unsatisfiable)\n";
    }
    for name in unsatisfiable {
        text.extend(["  ", &escape::line(&outline.caption(name)), "\n"]);
    }
    text
}

/// A tab sorts before every character of a field, so rows in order of their fields are bytewise
/// sorted lines, and the names need sorting only once.
pub(crate) fn tsv(outline: &Outline<'_>) -> String {
    let (taxonomy, groups) = (outline.taxonomy, &outline.taxonomy.hierarchy.groups);
    let names = groups.ids().map(|group| escape::line(taxonomy.representative(group)));
    let names: IdVec<GroupId, Cow<'_, str>> = names.collect::<Vec<_>>().into();
    let mut order: Vec<(&str, GroupId)> = outline.groups().map(|g| (&*names[g], g)).collect();
    order.sort();

    let mut text = String::new();
    let mut rows = |kind: &[&str], last_fields: &mut Vec<Cow<'_, str>>| {
        last_fields.sort_unstable();
        for last in last_fields.drain(..) {
            text.extend(kind.iter().copied());
            text.extend(["\t", &last, "\n"]);
        }
    };
    let mut fields = Vec::new();
    for &(name, group) in &order {
        let has_others = group == GroupId::TOP || groups[group].members.len() > 1;
        if has_others && outline.shows_equivalence(group) {
            fields.extend(taxonomy.members(group).into_iter().skip(1).map(escape::line));
            rows(&["equiv\t", name], &mut fields);
        }
    }
    for &(name, group) in &order {
        let parents = outline.parents(group).filter(|&parent| parent != GroupId::TOP);
        fields.extend(parents.map(|parent| Cow::Borrowed(&*names[parent])));
        rows(&["sub\t", name], &mut fields);
    }
    fields.extend(outline.unsatisfiable().into_iter().map(escape::line));
    rows(&["unsat"], &mut fields);
    text
}

#[derive(Serialize)]
struct Fields<'a> {
    concepts: Vec<Group<'a>>,
    unsatisfiable: Vec<&'a str>,
}

/// A group of equivalent concepts.
#[derive(Serialize)]
struct Group<'a> {
    name: &'a str,
    label: Cow<'a, str>,
    equivalents: Vec<&'a str>,
    parents: Vec<&'a str>,
}

impl Serialize for Outline<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let group = |group| {
            let mut equivalents = self.taxonomy.members(group);
            let name = equivalents.remove(0);
            let parents = self.taxonomy.representatives(self.parents(group));
            Group { name, label: self.caption(name), equivalents, parents }
        };
        let mut concepts: Vec<Group<'_>> = self.groups().map(group).collect();
        concepts.sort_by_key(|group| group.name);
        Fields { concepts, unsatisfiable: self.unsatisfiable() }.serialize(serializer)
    }
}

impl Serialize for Taxonomy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Outline::new(self, GroupId::TOP, None).serialize(serializer)
    }
}
