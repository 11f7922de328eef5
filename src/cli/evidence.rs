//! `--why` and `--trace`: which evidence goes with which answer.

use super::answer::{Answer, Question, Verdict};
use super::flags::{Flags, Format};
use super::why::Why;
use crate::error::Error;
use crate::escape;
use crate::kb::{Axiom, Concept, ConceptId};
use crate::reasoner::{Engine, Prover};
use crate::report::evidence::rewriting_lines;
use crate::structural::{Normalizer, Subject};
use crate::syntax::Printer;

/// Adds what `--why` and `--trace` ask for to an answer's details and fields.
pub(super) fn attach(prover: &mut Prover, flags: &Flags, question: &Question, answer: &mut Answer) {
    let is_structural = prover.engine_used() == Engine::Structural;
    let question =
        if answer.verdict == Verdict::Inconsistent { &Question::Consistent } else { question };
    if flags.trace {
        add_trace(answer, steps(prover, question, answer.verdict, is_structural));
    }
    if wants_why(flags) {
        let mut why = Why::new(prover, flags.format);
        if is_structural {
            compare(&mut why, question, answer.verdict);
        }
        explain(&mut why, question, answer.verdict);
        add_why(answer, why, flags);
    }
}

/// A diagram shows the evidence, so asking for one asks for that.
pub(super) fn wants_why(flags: &Flags) -> bool {
    flags.why || matches!(flags.format, Format::Mermaid | Format::Dot)
}

pub(super) fn add_why(answer: &mut Answer, why: Why<'_>, flags: &Flags) {
    if matches!(flags.format, Format::Mermaid | Format::Dot) {
        answer.details = why.diagram(answer.headline());
    } else {
        answer.details += &why.text;
        answer.fields["why"] = why.json;
    }
}

pub(super) fn add_trace(answer: &mut Answer, steps: Result<Vec<String>, Error>) {
    let steps = steps.unwrap_or_else(|error| vec![format!("the steps cannot be shown: {error}")]);
    answer.details += "\n";
    answer.details.extend(steps.iter().map(|step| escape::line(step).into_owned() + "\n"));
    answer.fields["trace"] = steps.into();
}

fn explain(why: &mut Why<'_>, question: &Question, verdict: Verdict) {
    let text = |why: &Why<'_>, concept| Printer::readable(why.prover.kb()).concept(concept);
    let holds = verdict == Verdict::Yes;
    match *question {
        Question::Consistent if holds => why.model(None, |_| "of the base".into()),
        Question::Consistent => why.axioms(None),
        Question::Satisfiable(concept) if holds => {
            let shown = text(why, concept);
            why.model(Some(&unsatisfiable(concept)), |it| format!("in which {it} is in {shown}"));
        }
        Question::Satisfiable(concept) => why.axioms(Some(&unsatisfiable(concept))),
        Question::Subsumes(specific, general) if holds => {
            why.axioms(Some(&Axiom::Inclusion(specific, general)))
        }
        Question::Subsumes(specific, general) => {
            let (inside, outside) = (text(why, specific), text(why, general));
            let shows = |it: &str| format!("in which {it} is in {inside} but not in {outside}");
            why.model(Some(&Axiom::Inclusion(specific, general)), shows);
        }
        Question::Equivalent(left, right) if holds => {
            why.axioms(Some(&Axiom::Equivalence(left, right)))
        }
        Question::Equivalent(left, right) => {
            let (specific, general) = failing_direction(why.prover, left, right);
            explain(why, &Question::Subsumes(specific, general), verdict);
        }
        Question::Instance(individual, concept) if holds => {
            why.axioms(Some(&Axiom::Instance(individual, concept)))
        }
        Question::Instance(individual, concept) => {
            let complement = why.prover.kb_mut().concepts.intern(Concept::Not(concept));
            let (kb, shown) = (why.prover.kb(), text(why, concept));
            let name = Printer::readable(kb).name(&kb.names.individuals[individual]);
            let denial = Axiom::Instance(individual, complement);
            if verdict == Verdict::No {
                why.axioms(Some(&denial));
            }
            let claim = Axiom::Instance(individual, concept);
            why.model(Some(&claim), |_| format!("in which {name} is not in {shown}"));
            if verdict == Verdict::DontKnow {
                why.model(Some(&denial), |_| format!("in which {name} is in {shown}"));
            }
        }
        Question::Entails(ref sentence) if holds => why.axioms(Some(sentence)),
        Question::Entails(Axiom::Inclusion(specific, general)) => {
            explain(why, &Question::Subsumes(specific, general), verdict);
        }
        Question::Entails(ref sentence) => {
            why.model(Some(sentence), |_| "in which it is false".into())
        }
        Question::EntailsAll(ref axioms) => {
            let printer = Printer::readable(why.prover.kb());
            let titled = axioms.iter().map(|(axiom, _)| (printer.axiom(axiom), axiom.clone()));
            why.axioms_of_each(&titled.collect::<Vec<_>>());
        }
    }
}

fn unsatisfiable(concept: ConceptId) -> Axiom {
    Axiom::Inclusion(concept, ConceptId::BOTTOM)
}

fn failing_direction(
    prover: &mut Prover,
    left: ConceptId,
    right: ConceptId,
) -> (ConceptId, ConceptId) {
    if prover.subsumes(left, right) == Ok(false) { (left, right) } else { (right, left) }
}

/// The sentences that were put to the engines; `None` is the base's inconsistency.
fn sentences(prover: &mut Prover, question: &Question, verdict: Verdict) -> Vec<Option<Axiom>> {
    let all = match *question {
        Question::Consistent => return vec![None],
        Question::Subsumes(specific, general) => vec![Axiom::Inclusion(specific, general)],
        Question::Equivalent(left, right) if verdict == Verdict::Yes => {
            vec![Axiom::Inclusion(left, right), Axiom::Inclusion(right, left)]
        }
        Question::Equivalent(left, right) => {
            let (specific, general) = failing_direction(prover, left, right);
            vec![Axiom::Inclusion(specific, general)]
        }
        Question::Satisfiable(concept) => vec![unsatisfiable(concept)],
        Question::Instance(individual, concept) if verdict == Verdict::No => {
            vec![Axiom::Instance(
                individual,
                prover.kb_mut().concepts.intern(Concept::Not(concept)),
            )]
        }
        Question::Instance(individual, concept) => vec![Axiom::Instance(individual, concept)],
        Question::Entails(ref sentence) => vec![sentence.clone()],
        Question::EntailsAll(ref axioms) => axioms.iter().map(|(axiom, _)| axiom.clone()).collect(),
    };
    all.into_iter().map(Some).collect()
}

/// The two sides that the structure matcher compares to decide a sentence.
fn sides(sentence: Option<&Axiom>) -> Option<(Subject, ConceptId)> {
    if let Some(&Axiom::Inclusion(specific, general)) = sentence {
        Some((Subject::Concept(specific), general))
    } else if let Some(&Axiom::Instance(individual, concept)) = sentence {
        Some((Subject::Individual(individual), concept))
    } else {
        None
    }
}

fn compare(why: &mut Why<'_>, question: &Question, verdict: Verdict) {
    if !matches!(question, Question::EntailsAll(_)) {
        for sentence in sentences(why.prover, question, verdict) {
            sides(sentence.as_ref())
                .into_iter()
                .for_each(|(subject, general)| why.comparison(subject, general));
        }
    }
}

fn steps(
    prover: &mut Prover,
    question: &Question,
    verdict: Verdict,
    is_structural: bool,
) -> Result<Vec<String>, Error> {
    let mut steps = Vec::new();
    for sentence in sentences(prover, question, verdict) {
        match sides(sentence.as_ref()).filter(|_| is_structural) {
            Some((subject, general)) => {
                if let Subject::Concept(specific) = subject {
                    steps.extend(normalising(prover, specific)?);
                }
                steps.extend(normalising(prover, general)?);
                let mut why = Why::new(prover, Format::Text);
                why.comparison(subject, general);
                steps.extend(why.text.lines().map(String::from));
            }
            None => steps.extend(prover.tableau_trace(sentence.as_ref())?),
        }
    }
    Ok(steps)
}

/// The normaliser's steps on a concept, under a heading.
pub(super) fn normalising(prover: &Prover, concept: ConceptId) -> Result<Vec<String>, Error> {
    let (kb, printer) = (prover.kb(), Printer::readable(prover.kb()));
    let mut normalizer = Normalizer::new(kb, prover.axioms(), prover.budget())?;
    let rewritings = normalizer.rewritings(kb, concept, &|name| printer.name(name))?;
    let ending = if rewritings.is_empty() { " takes no step." } else { ":" };
    let heading = format!("Normalising {}{ending}", printer.concept(concept));
    Ok([heading]
        .into_iter()
        .chain(rewriting_lines(&rewritings).map(|line| format!("  {line}")))
        .collect())
}
