//! Findings about labels: one that two concepts share, and one that is missing.
//!
//! Invariant: a synonym is no label here, and a label without a language counts as English.

use rustc_hash::FxHashMap;

use super::finding::{Finding, list};
use super::namespaces::{OwnNames, namespace};
use super::stated::{Stated, places};
use crate::code::Code;
use crate::kb::{ConceptName, Declared, KnowledgeBase, Label, Span};
use crate::syntax::Printer;
use crate::taxonomy::Hierarchy;

/// The labels of a name, each with its language.
pub(super) fn labels<'a>(
    kb: &'a KnowledgeBase,
    name: &str,
) -> impl Iterator<Item = (&'a str, &'a Label)> + use<'a> {
    let labels = kb.labels.of(name).iter().filter(|label| !label.kind.is_synonym());
    labels.map(|label| (label.language.as_deref().unwrap_or("en"), label))
}

/// Where a label must be unique.
#[derive(PartialEq, Eq, Hash)]
enum Scope<'a> {
    Namespace(&'a str),
    /// A thesaurus or a catalogue has an "Other" under many parents.
    ChildrenOf(Option<ConceptName>),
}

/// Equivalent concepts may well share a label.
pub(super) fn duplicates(
    kb: &KnowledgeBase,
    own: &OwnNames<'_>,
    stated: &Stated,
    hierarchy: &Hierarchy,
) -> Vec<Finding> {
    let mut firsts = FxHashMap::default();
    // By the first concept that has the label, and the label.
    let mut shared: FxHashMap<(ConceptName, &str), Vec<(ConceptName, Span)>> = FxHashMap::default();
    for (name, text) in own.live_concepts() {
        for (language, label) in labels(kb, text) {
            let mut add = |scope| {
                let key = (scope, language, &*label.text);
                let first: (_, _) = *firsts.entry(key).or_insert((name, label.span));
                let group = hierarchy.group_of[name];
                if first.0 != name && (group.is_none() || group != hierarchy.group_of[first.0]) {
                    let bearers = shared.entry((first.0, &label.text)).or_insert(vec![first]);
                    bearers.push((name, label.span));
                }
            };
            if kb.declarations.of(name).is_none_or(|it| it.kind == Declared::Class) {
                add(Scope::Namespace(namespace(text)));
            } else if stated.parents[name].is_empty() {
                add(Scope::ChildrenOf(None));
            } else {
                stated.named_parents(kb, name).for_each(|it| add(Scope::ChildrenOf(Some(it.0))));
            }
        }
    }
    let mut findings: Vec<Finding> =
        shared.into_iter().map(|((_, label), bearers)| duplicate(kb, label, &bearers)).collect();
    // Concepts that share their labels in several languages are one defect.
    findings.sort_by_cached_key(|it| (it.names.clone(), it.location(), it.diagnostic.to_string()));
    findings.dedup_by(|one, other| one.names == other.names);
    findings
}

fn duplicate(kb: &KnowledgeBase, label: &str, bearers: &[(ConceptName, Span)]) -> Finding {
    let mut names: Vec<&str> = bearers.iter().map(|&(name, _)| &kb.names.concepts[name]).collect();
    names.sort_unstable();
    names.dedup();
    let spans = || bearers.iter().map(|&(_, span)| span);
    let message = format!("{} share the label {label:?}", list(kb, &names));
    let mut finding = Finding::at(kb, Code::DuplicateLabel, spans().max(), message).naming(names);
    let first = spans().min().map(|span| kb.sources.locate(span));
    finding.notes.extend(first.map(|it| format!("it is first given at {}:{}", it.file, it.line)));
    finding
}

pub(super) fn missing(kb: &KnowledgeBase, own: &OwnNames<'_>) -> Vec<Finding> {
    let (labelled, bare): (Vec<_>, Vec<_>) =
        own.live_concepts().partition(|(_, text)| labels(kb, text).next().is_some());
    if labelled.len() <= bare.len() {
        return Vec::new();
    }
    let places = places(kb);
    let finding = |(name, text)| {
        let message = format!("{} has no label", Printer::readable(kb).name(text));
        Finding::at(kb, Code::MissingLabel, places[name], message).naming([text])
    };
    bare.into_iter().map(finding).collect()
}
