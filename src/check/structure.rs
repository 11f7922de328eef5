//! Warnings about the shape of the taxonomy: cycles, unstated equivalences and redundant parents.

use rustc_hash::{FxHashMap, FxHashSet};

use super::examination::Examination;
use super::finding::{Finding, list};
use super::stated::Stated;
use crate::code::Code;
use crate::error::Error;
use crate::graph::components;
use crate::kb::{Axiom, AxiomId, Concept, ConceptId, ConceptName, Id, KnowledgeBase, Span};
use crate::syntax::Printer;
use crate::taxonomy::{GroupId, Hierarchy};

pub(super) fn cycles(kb: &KnowledgeBase, stated: &Stated) -> Vec<Finding> {
    let parents = |name: usize| stated.named_parents(kb, ConceptName::new(name));
    let mut findings = Vec::new();
    let successors = |name| parents(name).map(|(parent, _)| parent.index());
    components(stated.parents.len(), successors, |members| {
        let mut members = members.to_vec();
        members.sort_unstable();
        let links = members.iter().flat_map(|&member| parents(member));
        let inside = links.filter(|(parent, _)| members.binary_search(&parent.index()).is_ok());
        let mut axioms: Vec<AxiomId> = inside.map(|(_, axiom)| axiom).collect();
        axioms.sort_unstable();
        axioms.dedup();
        let Some(&last) = axioms.last() else { return };
        let names = sorted(kb, members.into_iter().map(ConceptName::new));
        let message = match names.len() {
            1 => format!("{} is stated to be included in itself", list(kb, &names)),
            _ => format!("the inclusions between {} run in a circle", list(kb, &names)),
        };
        let finding = Finding::at(kb, Code::SubclassCycle, Some(kb.spans[last]), message);
        findings.push(finding.naming(names).citing(kb, &axioms));
    });
    findings
}

/// Names in a circle of inclusions have a finding already, and are not reported again.
pub(super) fn equivalences(
    check: &mut Examination<'_>,
    stated: &Stated,
    hierarchy: &Hierarchy,
) -> Result<(), Error> {
    let class_of = stated_classes(check.reasoner.kb(), stated);
    for (id, group) in hierarchy.groups.entries() {
        if group.members.len() + usize::from(id == GroupId::TOP) < 2 {
            continue;
        }
        let kb = check.reasoner.kb();
        let mut members = group.members.clone();
        members.sort_by_key(|&name| &kb.names.concepts[name]);
        let top = (id == GroupId::TOP).then_some(ConceptId::TOP);
        let members = members.iter().map(|&name| kb.concepts.of_name(name));
        let mut seen = FxHashSet::default();
        let is_first_of_class = |concept: &ConceptId| seen.insert(class_of[concept.index()]);
        let distinct: Vec<_> = top.into_iter().chain(members).filter(is_first_of_class).collect();
        let &[first, second, ..] = &distinct[..] else { continue };

        let axioms = check.justify(Some(&Axiom::Equivalence(first, second)))?;
        let kb = check.reasoner.kb();
        let name = |&concept| kb.concepts.as_name(concept).map(|name| &kb.names.concepts[name]);
        let names: Vec<&str> = distinct.iter().filter_map(name).collect();
        let message = match top {
            Some(_) => format!("everything is an instance of {}", list(kb, &names)),
            None => format!("{} are equivalent", list(kb, &names)),
        };
        let describes_one = |axiom| {
            let mut described = kb.descriptions(&kb.axioms[axiom]);
            described.any(|(name, _)| hierarchy.group_of[name] == Some(id))
        };
        let last = axioms.iter().map(|&it| (describes_one(it), kb.spans[it])).max().map(|it| it.1);
        let message = message + ", and no axiom says so";
        let finding = Finding::at(kb, Code::UnstatedEquivalence, last, message);
        check.findings.push(finding.naming(names).citing(kb, &axioms));
    }
    Ok(())
}

/// For each concept, a number that it shares with those that are stated to be equivalent to it.
fn stated_classes(kb: &KnowledgeBase, stated: &Stated) -> Vec<usize> {
    let mut links = vec![Vec::new(); kb.concepts.len()];
    for name in kb.own_concepts() {
        let parents = stated.named_parents(kb, name).map(|(it, _)| kb.concepts.of_name(it).index());
        links[kb.concepts.of_name(name).index()].extend(parents.chain([ConceptId::TOP.index()]));
    }
    // One OWL axiom that equates many concepts arrives as several with the same span.
    let mut first_named: FxHashMap<Span, ConceptId> = FxHashMap::default();
    for (id, axiom) in kb.axioms.entries() {
        if let Axiom::Inclusion(ConceptId::TOP, general) = *axiom {
            links[ConceptId::TOP.index()].push(general.index());
        } else if let Axiom::Equivalence(left, right) = *axiom {
            let is_named = |&side: &_| matches!(kb.concepts[side], Concept::Name(_) | Concept::Top);
            for side in [left, right].into_iter().filter(is_named) {
                let first = *first_named.entry(kb.spans[id]).or_insert(side);
                links[first.index()].push(side.index());
                links[side.index()].push(first.index());
            }
        }
    }
    let mut class_of = vec![0; links.len()];
    let successors = |concept: usize| links[concept].iter().copied();
    components(links.len(), successors, |class| {
        class.iter().for_each(|&member| class_of[member] = class[0]);
    });
    class_of
}

pub(super) fn redundancies(
    check: &mut Examination<'_>,
    stated: &Stated,
    hierarchy: &Hierarchy,
) -> Result<(), Error> {
    for (name, parents) in stated.parents.entries() {
        let mut kept = parents.clone();
        for position in (0..parents.len()).rev() {
            let ((parent, axiom), kb) = (kept[position], check.prover().kb_mut());
            let Some(parent_name) = kb.concepts.as_name(parent) else { continue };
            if kept.len() < 2 || hierarchy.group_of[name].is_none() {
                break;
            }
            let others = kept[..position].iter().chain(&kept[position + 1..]);
            let others = kb.concepts.intern(Concept::And(others.map(|&(it, _)| it).collect()));
            let itself = kb.concepts.of_name(name);
            // Parents that imply the concept itself would imply this parent only through it.
            if !check.prover().subsumes(others, parent)?
                || check.prover().subsumes(others, itself)?
            {
                continue;
            }
            kept.remove(position);
            let kb = check.reasoner.kb();
            let names = [name, parent_name].map(|name| &kb.names.concepts[name]);
            let [child, parent] = names.map(|name| Printer::readable(kb).name(name));
            let message = format!("{child} ⊑ {parent} follows from the other parents of {child}");
            let finding = Finding::at(kb, Code::RedundantParent, Some(kb.spans[axiom]), message);
            check.findings.push(finding.naming(names).citing(kb, &[axiom]));
        }
    }
    Ok(())
}

fn sorted(kb: &KnowledgeBase, names: impl Iterator<Item = ConceptName>) -> Vec<&str> {
    let mut names: Vec<&str> = names.map(|name| &kb.names.concepts[name]).collect();
    names.sort_unstable();
    names
}
