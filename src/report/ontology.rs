//! A taxonomy as an OWL ontology.

use super::Outline;
use crate::kb::{Axiom, ConceptId, Id, KnowledgeBase, SourceId, Span};
use crate::syntax::convert::to_ofn;
use crate::taxonomy::GroupId;

/// The direct inclusions and the equivalences, in functional syntax, with the labels of the base.
pub(crate) fn functional(outline: &Outline<'_>) -> String {
    let taxonomy = outline.taxonomy;
    let mut kb = KnowledgeBase::default();
    kb.prefixes.clone_from(&outline.kb.prefixes);
    kb.labels.clone_from(&outline.kb.labels);
    kb.deprecated.clone_from(&outline.kb.deprecated);
    let mut groups: Vec<GroupId> = outline.groups().collect();
    groups.sort_by_cached_key(|&group| taxonomy.representative(group));
    let class = |kb: &mut KnowledgeBase, group| match group {
        GroupId::TOP => ConceptId::TOP,
        _ => kb.named(taxonomy.representative(group)),
    };
    let mut axioms = Vec::new();
    for group in groups {
        let own = class(&mut kb, group);
        let others = taxonomy.members(group).into_iter().skip(1);
        axioms.extend(others.map(|name| Axiom::Equivalence(own, kb.named(name))));
        let mut parents: Vec<GroupId> = outline.parents(group).collect();
        parents.sort_by_key(|&parent| taxonomy.representative(parent));
        axioms.extend(parents.into_iter().map(|up| Axiom::Inclusion(own, class(&mut kb, up))));
    }
    let unsatisfiable = outline.unsatisfiable().into_iter();
    axioms.extend(unsatisfiable.map(|name| Axiom::Equivalence(kb.named(name), ConceptId::BOTTOM)));
    for axiom in axioms {
        kb.add(axiom, Span::new(SourceId::new(0), 0..0));
    }
    kb.seal();
    to_ofn(&kb).text
}
