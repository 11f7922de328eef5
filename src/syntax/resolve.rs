//! Which name of the base a spelling means.
//!
//! Invariant: a spelling is tried exactly, then as a CURIE, a local name or a label, then ignoring
//! case. The first step that matches decides, and two matches in one step are an error.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Fault, Parsed, shown};
use super::{Printer, limits, vocabulary};
use crate::kb::{Kind, KnowledgeBase, OBO_NAMESPACE, is_iri};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    /// The text adds to the base. Its names are its own, unless an ontology or a table has them.
    Base,
    /// The text asks about a sealed base, so a name that is not the base's gets a warning.
    Question,
}

/// A name as it was written, with any CURIE expanded.
#[derive(Clone, Debug)]
pub(super) struct Spelling<'t> {
    pub text: Cow<'t, str>,
    /// Whether this is the name's text in full, and no alias.
    pub literally: bool,
    pub at: Range<usize>,
}

/// The step at which a spelling matched, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    Exact,
    Alias,
    OtherCase,
    None,
}

pub(super) struct Resolver<'a> {
    pub kb: &'a mut KnowledgeBase,
    pub scope: Scope,
    pub warnings: Vec<Fault>,
    /// The prefixes of the file being read, which come before those of the rest of the base.
    pub own_prefixes: FxHashMap<String, String>,
    prefixes: FxHashMap<String, Vec<String>>,
    warned: FxHashSet<(Kind, usize)>,
}

impl<'a> Resolver<'a> {
    pub fn new(kb: &'a mut KnowledgeBase, scope: Scope) -> Self {
        let mut prefixes = FxHashMap::<_, Vec<_>>::default();
        for (prefix, iri) in &kb.prefixes {
            let known = prefixes.entry(prefix.clone()).or_default();
            if !known.contains(iri) {
                known.push(iri.clone());
            }
        }
        let (own_prefixes, warned) = Default::default();
        Self { kb, scope, warnings: Vec::new(), own_prefixes, prefixes, warned }
    }

    /// The name that `prefix:local` stands for, if `prefix` is a prefix.
    pub fn expand(&self, prefix: &str, local: &str) -> Option<String> {
        let own = self.own_prefixes.get(prefix).map(String::as_str);
        let fixed =
            own.or(vocabulary::namespace(prefix, local)).or((prefix == "_").then_some("_:"));
        if let Some(namespace) = fixed {
            return Some([namespace, local].concat());
        }
        // Files may disagree about a prefix, so one that gives a known name is preferred.
        let known =
            |iri: &String| Kind::ALL.iter().any(|&kind| self.kb.names.find(kind, iri).is_some());
        let declared = self.prefixes.get(prefix).into_iter().flatten();
        let mut declared = declared.map(|namespace| [namespace, local].concat());
        let term = || format!("{OBO_NAMESPACE}{prefix}_{local}");
        (declared.clone().find(known))
            .or_else(|| Some(term()).filter(known))
            .or_else(|| declared.next())
            .or_else(|| self.kb.has_id_space(prefix).then(term))
    }

    /// The names that a spelling could mean, and the step that found them.
    fn candidates(&self, kind: Kind, name: &Spelling<'_>) -> (Step, Vec<usize>) {
        let names = &self.kb.names;
        if let Some(index) = names.find(kind, &name.text) {
            return (Step::Exact, vec![index]);
        }
        if name.literally || self.kb.aliases.count(kind) == 0 {
            return (Step::None, Vec::new());
        }
        let curie =
            name.text.split_once(':').and_then(|(prefix, local)| self.expand(prefix, local));
        if let Some(index) = curie.and_then(|iri| names.find(kind, &iri)) {
            return (Step::Alias, vec![index]);
        }
        let mut found = self.kb.spelled(kind, &name.text);
        let has_aliases = |text| is_iri(text) || !self.kb.labels.of(text).is_empty();
        found.retain(|&(index, _)| {
            self.scope == Scope::Question || has_aliases(names.text(kind, index))
        });
        let Some(same_case) = found.iter().map(|&(_, same_case)| same_case).max() else {
            return (Step::None, Vec::new());
        };
        let mut best: Vec<usize> =
            found.into_iter().filter(|entry| entry.1 == same_case).map(|entry| entry.0).collect();
        // An obsolete term often keeps the label of the term that replaced it.
        let current = |&index: &usize| !self.kb.deprecated.contains(names.text(kind, index));
        if best.iter().any(current) {
            best.retain(current);
        }
        (if same_case { Step::Alias } else { Step::OtherCase }, best)
    }

    pub fn step(&self, kind: Kind, name: &Spelling<'_>) -> Step {
        if self.kb.names.count(kind) == 0 { Step::None } else { self.candidates(kind, name).0 }
    }

    /// Whether a spelling means a name of the sealed base.
    pub fn knows(&self, kind: Kind, name: &Spelling<'_>) -> bool {
        self.candidates(kind, name).1.iter().any(|&index| index < self.kb.aliases.count(kind))
    }

    /// The index of the name that a spelling means, which is interned if it is new.
    pub fn resolve(&mut self, kind: Kind, name: &Spelling<'_>) -> Parsed<usize> {
        let index = if self.kb.aliases.count(kind) == 0 {
            self.kb.names.intern(kind, &name.text)
        } else {
            match self.candidates(kind, name).1[..] {
                [] => self.kb.names.intern(kind, &name.text),
                [index] => index,
                ref several => return Err(self.ambiguous(kind, name, several)),
            }
        };
        if self.scope == Scope::Question && index >= self.kb.aliases.count(kind) {
            self.warn_of_fresh(kind, name, index);
        }
        Ok(index)
    }

    fn ambiguous(&self, kind: Kind, name: &Spelling<'_>, candidates: &[usize]) -> Fault {
        let printer = Printer::exact(self.kb);
        let mut names: Vec<String> =
            candidates.iter().map(|&index| printer.name(self.kb.names.text(kind, index))).collect();
        names.sort();
        let message = format!("{} matches more than one {}", shown(&name.text), kind.noun());
        Fault::new(name.at.clone(), format!("{message}: {}", names.join(", ")))
            .help("write the one you mean in full")
    }

    pub fn warn_of_fresh(&mut self, kind: Kind, name: &Spelling<'_>, index: usize) {
        if self.kb.aliases.is_empty()
            || vocabulary::abbreviate(&name.text).is_some()
            || name.text.starts_with("_:")
            || !self.warned.insert((kind, index))
        {
            return;
        }
        let message = format!("the base has no {} {}", kind.noun(), shown(&name.text));
        let fault = Fault::new(name.at.clone(), message);
        let known_as = |other: &Kind| *other != kind && self.step(*other, name) <= Step::Alias;
        // Each search reads every name, so only the first few warnings get one.
        let nearest =
            || (self.warned.len() <= limits::ERRORS).then(|| self.nearest(kind, &name.text))?;
        let help = if let Some(other) = Kind::ALL.into_iter().find(known_as) {
            format!("it has only the {} of that name", other.noun())
        } else if let Some(nearest) = nearest() {
            format!("did you mean `{}`?", Printer::readable(self.kb).name(nearest))
        } else {
            "it is taken as a new name, of which nothing is known".to_owned()
        };
        self.warnings.push(fault.help(help));
    }

    /// The name of the base that is the fewest edits away, unless that is most of its letters.
    pub fn nearest(&self, kind: Kind, text: &str) -> Option<&str> {
        const LONGEST: usize = 200;
        let wanted = text.to_lowercase();
        let (mut best, mut allowed) = (None, wanted.chars().count().div_ceil(2).min(8));
        for name in (0..self.kb.aliases.count(kind)).map(|index| self.kb.names.text(kind, index)) {
            for spelling in self.kb.spellings(name) {
                if wanted.len() > LONGEST || least_edits(spelling, &wanted) > allowed {
                    continue;
                }
                let edits = strsim::osa_distance(&spelling.to_lowercase(), &wanted);
                if edits <= allowed {
                    (best, allowed) = (Some(name), edits.saturating_sub(1));
                }
            }
        }
        best
    }
}

/// A quick lower bound on the edit distance: the characters that one text has more of.
fn least_edits(one: &str, other: &str) -> usize {
    let mut surplus = [0_isize; 32];
    let bucket = |c: char| if c.is_ascii() { c as usize % 32 } else { 0 };
    one.chars().for_each(|c| surplus[bucket(c)] += 1);
    other.chars().for_each(|c| surplus[bucket(c)] -= 1);
    let total = |sign: isize| surplus.iter().map(|count| (count * sign).max(0)).sum::<isize>();
    total(1).max(total(-1)).unsigned_abs()
}
