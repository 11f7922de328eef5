//! The way back from the IRIs that a base's names were written as.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::iris::{OWN_NAMESPACE, full_iri, own_namespace};
use crate::kb::{Kind, KnowledgeBase, Names};

/// `written` with the names of `original` in place of the IRIs that `convert` makes of them, if it
/// has any such.
pub(crate) fn with_names_of(
    written: &KnowledgeBase,
    original: &KnowledgeBase,
) -> Option<KnowledgeBase> {
    let is_made = |name: &str| name.starts_with(OWN_NAMESPACE) || name.contains('%');
    if !Kind::ALL.into_iter().any(|kind| written.names.of(kind).any(is_made)) {
        return None;
    }
    let (own, mut restored) = (own_namespace(&original.names), written.clone());
    let mut names = Names { variables: written.names.variables.clone(), ..Names::default() };
    let mut is_changed = false;
    for kind in Kind::ALL {
        let lost = original.names.of(kind).filter(|name| written.names.find(kind, name).is_none());
        let by_iri: FxHashMap<Cow<'_, str>, &str> =
            lost.map(|name| (full_iri(name, &own, &original.names), name)).collect();
        for iri in written.names.of(kind) {
            names.intern(kind, by_iri.get(iri).unwrap_or(&iri));
            let Some(&name) = by_iri.get(iri) else { continue };
            is_changed = true;
            for label in written.labels.of(iri).iter().filter(|label| *label.text != *name) {
                restored.labels.add(name, label.clone());
            }
            if written.deprecated.contains(iri) {
                restored.deprecated.insert(name.into());
            }
        }
        debug_assert_eq!(names.count(kind), written.names.count(kind));
    }
    restored.names = names;
    is_changed.then_some(restored)
}
