//! Stated parents that follow from a concept's other stated parents.
//!
//! Invariant: the taxonomy answers where it can, and the prover is asked only about the rest.

use rustc_hash::FxHashSet;

use super::examination::Examination;
use super::finding::Finding;
use super::stated::Stated;
use crate::code::Code;
use crate::error::Error;
use crate::kb::{Axiom, Characteristic, Concept, ConceptId, Id, IdVec, KnowledgeBase, TopRoles};
use crate::syntax::Printer;
use crate::taxonomy::{GroupId, Hierarchy};

pub(super) fn report(
    check: &mut Examination<'_>,
    stated: &Stated,
    hierarchy: &Hierarchy,
) -> Result<(), Error> {
    let kb = &check.reasoner.kb().clone();
    let group = |concept| hierarchy.group_of[kb.concepts.as_name(concept)?];
    let inferable = inferable_groups(kb, hierarchy);
    let mut ancestors =
        Ancestors { hierarchy, marks: vec![0; hierarchy.groups.len()].into(), round: 0 };
    for (name, parents) in stated.parents.entries().filter(|(_, parents)| parents.len() > 1) {
        let Some(own) = hierarchy.group_of[name] else { continue };
        let mut kept = parents.clone();
        for position in (0..parents.len()).rev() {
            let (parent, axiom) = kept[position];
            let Some((parent_name, target)) = kb.concepts.as_name(parent).zip(group(parent)) else {
                continue;
            };
            let others = kept[..position].iter().chain(&kept[position + 1..]).map(|&(it, _)| it);
            let named = || others.clone().filter_map(group);
            // Parents that imply the concept itself would imply this parent only through it.
            if kept.len() < 2 || named().any(|other| other == own) {
                continue;
            }
            let is_inferable = |it: &GroupId| inferable.as_ref().is_none_or(|all| all.contains(it));
            let mut others_imply = |general| {
                let others = Concept::And(others.clone().collect());
                let others = check.prover().kb_mut().concepts.intern(others);
                check.prover().subsumes(others, general)
            };
            let follows = ancestors.up_to(named().chain([GroupId::TOP]), target).contains(&target)
                || {
                    let above = ancestors.up_to([own], target).into_iter().filter(|&it| it != own);
                    let between = ancestors.up_to(above.filter(is_inferable), target);
                    between.contains(&target) && others_imply(parent)?
                };
            if !follows || is_inferable(&own) && others_imply(kb.concepts.of_name(name))? {
                continue;
            }
            kept.remove(position);
            let names = [name, parent_name].map(|name| &kb.names.concepts[name]);
            let [child, parent] = names.map(|name| Printer::readable(kb).name(name));
            let message = format!("{child} ⊑ {parent} follows from the other parents of {child}");
            let finding = Finding::at(kb, Code::RedundantParent, Some(kb.spans[axiom]), message);
            check.findings.push(finding.naming(names).citing(kb, &[axiom]));
        }
    }
    Ok(())
}

/// The groups that something can be inferred to be in other than through a named subconcept.
/// `None`, for all of them, unless the base is in EL, where only an axiom that names one can do so.
fn inferable_groups(kb: &KnowledgeBase, hierarchy: &Hierarchy) -> Option<FxHashSet<GroupId>> {
    let mut is_el: Vec<bool> = Vec::with_capacity(kb.concepts.len());
    for id in (0..kb.concepts.len()).map(ConceptId::new) {
        is_el.push(match kb.concepts[id] {
            Concept::Top | Concept::Bottom | Concept::Name(_) => true,
            Concept::And(ref all) => all.iter().all(|it| is_el[it.index()]),
            Concept::Some(role, filler) => !role.is_inverse() && is_el[filler.index()],
            _ => false,
        });
    }
    let (is_el, top_roles) = (|concept: &ConceptId| is_el[concept.index()], TopRoles::of(kb));
    let mut inferred = vec![];
    let mut include = |specific: ConceptId, general: ConceptId| {
        inferred.extend(kb.concepts.as_name(specific).is_none().then_some(general));
        is_el(&specific) && is_el(&general)
    };
    for axiom in kb.axioms.iter() {
        let is_allowed = match *axiom {
            Axiom::Inclusion(specific, general) => include(specific, general),
            Axiom::Equivalence(left, right) => include(left, right) && include(right, left),
            Axiom::Domain(role, concept) => include(ConceptId::TOP, concept) && !role.is_inverse(),
            Axiom::Range(role, concept) => is_el(&concept) && !role.is_inverse(),
            Axiom::Disjoint(ref all) => all.iter().all(is_el),
            Axiom::RoleInclusion(r, s) => !r.is_inverse() && !s.is_inverse(),
            Axiom::Chain(ref steps, head) => steps.iter().chain([&head]).all(|it| !it.is_inverse()),
            Axiom::Characteristic(Characteristic::Transitive, _) => true,
            _ => false,
        };
        if !is_allowed || top_roles.are_relied_on(kb, axiom) {
            return None;
        }
    }
    let names = inferred.into_iter().flat_map(|it| kb.conjuncts(it));
    let groups = names.filter_map(|it| hierarchy.group_of[kb.concepts.as_name(it)?]);
    Some(groups.collect())
}

struct Ancestors<'a> {
    hierarchy: &'a Hierarchy,
    marks: IdVec<GroupId, usize>,
    round: usize,
}

impl Ancestors<'_> {
    /// These groups and those above them, as far as they can be below `target`.
    fn up_to(
        &mut self,
        starts: impl IntoIterator<Item = GroupId>,
        target: GroupId,
    ) -> Vec<GroupId> {
        self.round += 1;
        let (mut found, mut pending) = (Vec::new(), Vec::from_iter(starts));
        while let Some(group) = pending.pop() {
            // Groups are numbered parents first.
            if group >= target
                && std::mem::replace(&mut self.marks[group], self.round) != self.round
            {
                found.push(group);
                pending.extend(&self.hierarchy.groups[group].parents);
            }
        }
        found
    }
}
