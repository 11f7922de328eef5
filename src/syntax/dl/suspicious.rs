//! Statements that are valid, but most likely mean something else.
//!
//! Invariant: this changes no axiom. A warning needs a sign beyond the statement's form, such as a
//! name that is used nowhere else, and a declaration of the name silences it.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::is_in_word;
use crate::code::Code;
use crate::diagnostic::Diagnostic;
use crate::kb::{Axiom, Concept, ConceptId, Individual, KnowledgeBase, Part, SourceId, Span};
use crate::syntax::fault::shown;
use crate::syntax::limits;

/// The warnings about the axioms of these files. `declared` has the names that `.dl` declares.
pub(super) fn warnings(
    kb: &KnowledgeBase,
    sources: &FxHashSet<SourceId>,
    declared: &FxHashSet<&str>,
) -> Vec<Diagnostic> {
    let reviewer = Reviewer { kb, declared, uses: OnceCell::new() };
    let statements = kb.axioms.iter().zip(kb.spans.iter());
    let warnings = statements.filter(|(_, span)| sources.contains(&span.source)).filter_map(
        |(axiom, &span)| {
            let (message, help) = reviewer.doubt(axiom, span)?;
            let warning = Diagnostic::at(&kb.sources, span, message).with_help(help);
            Some(warning.with_code(Code::SuspiciousStatement))
        },
    );
    warnings.take(limits::WARNINGS).collect()
}

/// What the statement says, and what to write instead.
type Doubt = (String, String);

struct Reviewer<'a> {
    kb: &'a KnowledgeBase,
    declared: &'a FxHashSet<&'a str>,
    /// Counted only if some statement has a suspicious form.
    uses: OnceCell<Uses>,
}

#[derive(Default)]
struct Uses {
    /// For each concept, the axioms and the different concepts that it is an operand of.
    concepts: FxHashMap<ConceptId, usize>,
    /// The concepts in which some name is included.
    parents: FxHashSet<ConceptId>,
    /// The individuals that something other than a concept assertion mentions.
    related: FxHashSet<Individual>,
}

impl Uses {
    fn of(kb: &KnowledgeBase) -> Self {
        let (mut uses, mut pending) = (Self::default(), Vec::new());
        for axiom in kb.axioms.iter().chain(kb.expectations.iter().map(|test| &test.sentence)) {
            match *axiom {
                Axiom::Instance(_, concept) => pending.push(Part::Concept(concept)),
                _ => axiom.parts(|part| pending.push(part)),
            }
            if let Axiom::Inclusion(specific, general) = *axiom {
                uses.parents.extend(kb.concepts.as_name(specific).map(|_| general));
            }
        }
        while let Some(part) = pending.pop() {
            if let Part::Individual(individual) = part {
                uses.related.insert(individual);
            } else if let Part::Concept(concept) = part {
                let count = uses.concepts.entry(concept).or_default();
                *count += 1;
                if *count == 1 {
                    kb.concepts[concept].parts(|part| pending.push(part));
                }
            }
        }
        uses
    }
}

impl Reviewer<'_> {
    fn uses(&self) -> &Uses {
        self.uses.get_or_init(|| Uses::of(self.kb))
    }

    /// The text of a concept that is a name without a declaration.
    fn name(&self, concept: ConceptId) -> Option<&str> {
        let name = &self.kb.names.concepts[self.kb.concepts.as_name(concept)?];
        (!self.declared.contains(name)).then_some(name)
    }

    fn doubt(&self, axiom: &Axiom, span: Span) -> Option<Doubt> {
        let (text, after) = self.kb.sources.text(span.source).split_at(span.end as usize);
        let text = &text[span.start as usize..];
        cut_by_comment(text, after).or_else(|| {
            if let Axiom::Inclusion(left, right) | Axiom::Equivalence(left, right) = *axiom {
                (self.split_name(text, left, Some(right)))
                    .or_else(|| self.split_name(text, right, None))
                    .or_else(|| self.not_nothing(left, right))
            } else if let Axiom::Instance(individual, concept) = *axiom {
                (self.concept_as_individual(text, individual, concept))
                    .or_else(|| self.split_name(text, concept, None))
            } else if let Axiom::DisjointRoles(roles) = axiom {
                let [prefix, local] = [0, 1].map(|place| &self.kb.names.roles[roles[place].name()]);
                unknown_prefix(text, prefix, local)
            } else {
                None
            }
        })
    }

    /// `R&D`, or on the left of a plain inclusion `Sales and Marketing` or `not applicable`.
    fn split_name(
        &self,
        text: &str,
        concept: ConceptId,
        parent: Option<ConceptId>,
    ) -> Option<Doubt> {
        let (operands, signs): (&[ConceptId], &[&str]) = match &self.kb.concepts[concept] {
            Concept::And(operands) => (operands, &["&", " & ", " and "]),
            Concept::Or(operands) => (operands, &["|", " or "]),
            Concept::Not(operand) => (std::slice::from_ref(operand), &["not "]),
            _ => return None,
        };
        if !signs.iter().any(|sign| text.contains(sign)) {
            return None;
        }
        let names: Vec<&str> = operands.iter().map(|&c| self.name(c)).collect::<Option<_>>()?;
        let join =
            |sign: &str| if let [only] = *names { [sign, only].concat() } else { names.join(sign) };
        let written =
            signs.iter().map(|sign| join(sign)).find(|it| !it.is_empty() && text.contains(it))?;
        let alone = operands.iter().filter(|operand| self.uses().concepts[operand] == 1).count();
        let is_suspicious = match (written.contains(' '), parent) {
            (false, Some(_)) => text.contains(' ') && alone > 0,
            (false, None) => text.contains(' ') && alone == operands.len(),
            (true, Some(parent)) => {
                alone == operands.len() && self.uses().parents.contains(&parent)
            }
            (true, None) => false,
        };
        is_suspicious.then(|| {
            let parts: Vec<String> = names.iter().map(|name| shown(name)).collect();
            let message = format!(
                "{} is not one name, but a concept made of {}",
                shown(&written),
                parts.join(" and ")
            );
            (message, format!("one name stands in single quotes: '{written}'"))
        })
    }

    /// `Cat and Dog <= nothing`.
    fn not_nothing(&self, left: ConceptId, right: ConceptId) -> Option<Doubt> {
        let name =
            self.name(right).filter(|_| matches!(self.kb.concepts[left], Concept::And(_)))?;
        let is_like = ["nothing", "bottom", "false"].iter().any(|it| it.eq_ignore_ascii_case(name));
        (is_like && !self.uses().parents.contains(&right)).then(|| {
            let message =
                format!("{} is an ordinary name here, so this rules nothing out", shown(name));
            (message, "the empty concept is `Nothing` or `⊥`".to_owned())
        })
    }

    /// `Dog -> Animal`, where Dog is a concept elsewhere.
    fn concept_as_individual(
        &self,
        text: &str,
        individual: Individual,
        class: ConceptId,
    ) -> Option<Doubt> {
        let name = &self.kb.names.individuals[individual];
        let concept = self.kb.concepts.of_name(self.kb.names.concepts.find(name)?);
        let is_infix = text.trim_start_matches(['(', '\'']).starts_with(name);
        let is_suspicious = is_infix
            && concept != class
            && self.name(concept).is_some()
            && self.uses().concepts.contains_key(&concept)
            && !self.uses().related.contains(&individual);
        is_suspicious.then(|| {
            let message = format!("this is about an individual {}, and not about the concept of that name", shown(name));
            (message, "an inclusion is written `⊑` or `<=`; if the individual is meant, declare it with [INDIVIDUAL …]".to_owned())
        })
    }
}

/// `Roslyn ⊑ C#`.
fn cut_by_comment(text: &str, after: &str) -> Option<Doubt> {
    let comment = after.strip_prefix('#')?.lines().next().unwrap_or_default();
    let word = &text[text.trim_end_matches(is_in_word).len()..];
    (!word.is_empty() && !comment.trim_end().contains(char::is_whitespace)).then(|| {
        let message = format!("`#` starts a comment, so this name is only {}", shown(word));
        (message, "a name with `#` stands in single quotes".to_owned())
    })
}

/// `[DISJOINT go:A go:B]` without the prefix `go`.
fn unknown_prefix(text: &str, prefix: &str, local: &str) -> Option<Doubt> {
    text.contains(&format!(" {prefix}:{local}")).then(|| {
        let message =
            format!("{} is not a prefix, so this is read as a list of roles", shown(prefix));
        (message, format!("declare it with `prefix {prefix}: <…>`"))
    })
}
