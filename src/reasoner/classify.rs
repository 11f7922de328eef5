//! Classification by known and possible subsumers (Glimm et al. 2012).
//!
//! Invariant: what is known follows, and what follows is known or still possible. Saturation and
//! the unguessed part of a model add to the first; every model found shrinks the second. Only what
//! is left between them is tested.

use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::engines::NO_QUESTION;
use super::{Prover, threads};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{ConceptId, ConceptName, Id, KnowledgeBase};
use crate::saturation::Classified;
use crate::tableau::{Subject, Tableau};
use crate::taxonomy::{GroupId, Hierarchy, Subsumptions};

impl Prover {
    pub fn hierarchy(&mut self) -> Result<Arc<Hierarchy>, Error> {
        if let Some(hierarchy) = &self.hierarchy {
            return Ok(hierarchy.clone());
        }
        if self.has_model_without_search()?.is_none() {
            // The tableau that will classify checks consistency too, so that only one is built.
            self.is_consistent =
                Some(self.engines.search(&self.kb, NO_QUESTION, true, |tableau| {
                    tableau.is_consistent(&self.kb)
                })?);
        }
        self.require_model()?;
        self.require_completeness_unless(false)?;
        let subsumptions = self.subsumptions()?;
        Ok(self.hierarchy.insert(Arc::new(Hierarchy::new(&subsumptions))).clone())
    }

    fn subsumptions(&mut self) -> Result<Subsumptions, GaveUp> {
        let kb = &self.kb;
        if let Some(subsumptions) = self.engines.matching(kb, |matcher| matcher.classify(kb))? {
            return Ok(subsumptions);
        }
        let size = kb.own_concepts().len();
        let nothing_known = || Classified {
            known: Subsumptions { above: vec![Some(Vec::new()); size], above_top: Vec::new() },
            finished: vec![false; size],
            top_finished: false,
        };
        let Classified { mut known, finished, top_finished } = self
            .engines
            .saturating(kb, NO_QUESTION, |saturation| saturation.classify(kb))?
            .unwrap_or_else(nothing_known);
        let is_open =
            |name: &ConceptName| !finished[name.index()] && known.above[name.index()].is_some();
        let mut open: Vec<Option<ConceptName>> =
            kb.own_concepts().filter(is_open).map(Some).collect();
        open.extend((!top_finished).then_some(None));
        if !open.is_empty() {
            self.engines.search(kb, NO_QUESTION, true, |tableau| {
                classify(kb, tableau, &open, &mut known)
            })?;
        }
        Ok(known)
    }
}

/// Completes `known` for the open names; `None` among them stands for Thing.
fn classify(
    kb: &KnowledgeBase,
    tableau: &mut Tableau,
    open: &[Option<ConceptName>],
    known: &mut Subsumptions,
) -> Result<(), GaveUp> {
    let start = |tableau: &mut Tableau, name: Option<ConceptName>| {
        let claim = tableau.translate(
            kb,
            name.map_or(ConceptId::TOP, |name| kb.concepts.of_name(name)),
            true,
        );
        tableau.is_possible(kb, Subject::Anything, &[claim])
    };
    let models = threads::map(tableau, open, |tableau, &name| {
        Ok(start(tableau, name)?.then(|| tableau.candidates(Subject::Anything)))
    })?;
    let mut undecided = Vec::new();
    for (&name, candidates) in open.iter().zip(models) {
        if let Some(candidates) = candidates {
            let names = |is_certain: bool| {
                candidates
                    .iter()
                    .filter(move |candidate| candidate.is_certain == is_certain)
                    .map(|candidate| ConceptName::new(candidate.of))
            };
            subsumers(known, name).extend(names(true));
            let possible: Vec<ConceptName> = names(false).collect();
            undecided.extend((!possible.is_empty()).then_some((name, possible)));
        } else if let Some(name) = name {
            known.above[name.index()] = None;
        }
    }
    if undecided.is_empty() {
        return Ok(());
    }
    // Parents go first, so that their children inherit what was found for them.
    let hierarchy = Hierarchy::new(known);
    let group = |name: Option<ConceptName>| {
        name.map_or(Some(GroupId::TOP), |name| hierarchy.group_of[name])
    };
    undecided.sort_by_key(|&(name, _)| group(name));
    undecided.dedup_by_key(|&mut (name, _)| group(name));
    let progress = Progress { hierarchy: &hierarchy, found: RwLock::default() };
    let confirmed = threads::map(tableau, &undecided, |tableau, &(name, ref possible)| {
        let Some(group) = group(name) else { return Ok(Vec::new()) };
        let mut has_started = false;
        progress.confirm(tableau, group, possible.clone(), |tableau, candidate| {
            if !std::mem::replace(&mut has_started, true) {
                start(tableau, name)?;
            }
            let denial = tableau.translate(kb, kb.concepts.of_name(candidate), false);
            tableau.is_also_possible(kb, Subject::Anything, denial)
        })
    })?;
    for ((name, _), found) in undecided.into_iter().zip(confirmed) {
        subsumers(known, name).extend(found);
    }
    Ok(())
}

fn subsumers(known: &mut Subsumptions, name: Option<ConceptName>) -> &mut Vec<ConceptName> {
    match name {
        Some(name) => known.above[name.index()].get_or_insert_default(),
        None => &mut known.above_top,
    }
}

/// The hierarchy of what needed no test, and the subsumers that tests have added to its groups.
struct Progress<'a> {
    hierarchy: &'a Hierarchy,
    found: RwLock<FxHashMap<GroupId, Vec<GroupId>>>,
}

impl Progress<'_> {
    /// The possible names that do hold. `can_lack` looks for a model in which one does not.
    fn confirm(
        &self,
        tableau: &mut Tableau,
        subject: GroupId,
        mut possible: Vec<ConceptName>,
        mut can_lack: impl FnMut(&mut Tableau, ConceptName) -> Result<bool, GaveUp>,
    ) -> Result<Vec<ConceptName>, GaveUp> {
        let Hierarchy { groups, group_of, .. } = self.hierarchy;
        // The most general go first, and a name is tested only if its parents hold.
        possible.sort_unstable_by_key(|&name| group_of[name]);
        possible.dedup_by_key(|&mut name| group_of[name]);
        let (mut certain, mut found, mut has_model) = (FxHashSet::default(), Vec::new(), false);
        self.add_with_subsumers(subject, &mut certain);
        for name in possible {
            let Some(group) = group_of[name].filter(|group| !certain.contains(group)) else {
                continue;
            };
            let is_refuted = has_model && !tableau.is_candidate(Subject::Anything, name.index());
            if is_refuted || !groups[group].parents.iter().all(|parent| certain.contains(parent)) {
                continue;
            }
            has_model = can_lack(tableau, name)?;
            if !has_model {
                self.add_with_subsumers(group, &mut certain);
                let mut shared = self.found.write().unwrap_or_else(PoisonError::into_inner);
                shared.entry(subject).or_default().push(group);
                found.push(name);
            }
        }
        Ok(found)
    }

    fn add_with_subsumers(&self, group: GroupId, groups: &mut FxHashSet<GroupId>) {
        let found = self.found.read().unwrap_or_else(PoisonError::into_inner);
        let mut pending = vec![group];
        while let Some(group) = pending.pop() {
            if groups.insert(group) {
                pending.extend(&self.hierarchy.groups[group].parents);
                pending.extend(found.get(&group).into_iter().flatten());
            }
        }
    }
}
