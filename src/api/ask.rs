//! The questions that are answered in one word, and the sentence that spells the answer out.

use super::evidence;
use super::posed::Posed;
use super::question::{Detail, Question};
use super::reasoner::Reasoner;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Individual};
use crate::reasoner::{Membership, Prover};
use crate::report::{Answer, Citation, NO_MODEL, Verdict, count};
use crate::syntax::{self, Printer};

impl Reasoner {
    /// Answers a question, with the evidence and the steps if `detail` asks for them.
    ///
    /// An inconsistent base is an answer here, [`Verdict::Inconsistent`], so that it has evidence too.
    pub fn ask(&mut self, question: &Question, detail: &Detail) -> Result<Answer, Error> {
        self.start();
        let mut posed = match question {
            Question::Matches(pattern) => return self.ask_pattern(pattern, detail),
            Question::Consistent => Posed::Consistent,
            Question::Subsumes { specific, general } => {
                Posed::Subsumes(self.concept(specific)?, self.concept(general)?)
            }
            Question::Equivalent(left, right) => {
                Posed::Equivalent(self.concept(left)?, self.concept(right)?)
            }
            Question::Satisfiable(concept) => Posed::Satisfiable(self.concept(concept)?),
            Question::Instance { individual, concept } => {
                Posed::Instance(self.individual(individual)?, self.concept(concept)?)
            }
            Question::Entails(sentence) => Posed::Entails(self.sentence(sentence)?),
            Question::EntailsAll(loader) => {
                let mut axioms = Vec::new();
                for input in &loader.inputs {
                    let (kb, warnings) = (self.prover.kb_mut(), &mut self.warnings);
                    axioms.extend(syntax::load_conclusions(kb, input, &loader.options, warnings)?);
                }
                Posed::EntailsAll(axioms)
            }
        };
        self.refuse_warnings()?;
        let mut answer = match answer(&mut self.prover, &mut posed, detail) {
            Err(Error::Inconsistent) => Answer::new(Verdict::Inconsistent, NO_MODEL.into()),
            result => result?,
        };
        evidence::attach(&mut self.prover, detail, &posed, &mut answer);
        Ok(answer)
    }
}

/// A file with an axiom that does not follow leaves `question` narrowed to that axiom.
fn answer(prover: &mut Prover, question: &mut Posed, detail: &Detail) -> Result<Answer, Error> {
    match *question {
        Posed::Consistent => {
            let (yes, no) = ("the base is consistent", "the base is inconsistent");
            Ok(either(prover.consistent()?, yes.into(), no.into()))
        }
        Posed::Subsumes(specific, general) => subsumes(prover, specific, general, detail),
        Posed::Equivalent(left, right) => equivalent(prover, left, right),
        Posed::Satisfiable(concept) => {
            let text = Printer::readable(prover.kb()).concept(concept);
            let yes = format!("{text} can have an instance");
            Ok(either(prover.satisfiable(concept)?, yes, format!("{text} can have no instance")))
        }
        Posed::Instance(individual, concept) => instance(prover, individual, concept),
        Posed::Entails(ref sentence) => {
            let text = Printer::readable(prover.kb()).axiom(sentence);
            let (yes, no) = (format!("{text} follows"), format!("{text} does not follow"));
            Ok(either(prover.entails(sentence)?, yes, no))
        }
        Posed::EntailsAll(ref axioms) => {
            let Some((axiom, span)) = first_not_entailed(prover, axioms)?.cloned() else {
                let sentence = format!("the file follows ({})", count(axioms.len(), "axiom"));
                return Ok(Answer::new(Verdict::Yes, sentence));
            };
            let cited = Citation::at(prover.kb(), &axiom, span);
            let message = format!("{} ({}) does not follow", cited.text, cited.location);
            let answer = Answer { axiom: Some(cited), ..Answer::new(Verdict::No, message) };
            *question = Posed::Entails(axiom);
            Ok(answer)
        }
    }
}

fn either(holds: bool, yes: String, no: String) -> Answer {
    if holds { Answer::new(Verdict::Yes, yes) } else { Answer::new(Verdict::No, no) }
}

fn subsumes(
    prover: &mut Prover,
    specific: ConceptId,
    general: ConceptId,
    detail: &Detail,
) -> Result<Answer, Error> {
    let (holds, claim) = (prover.subsumes(specific, general)?, every(prover, specific, general));
    let mut denial = format!("it does not follow that {claim}");
    if !holds && detail.converse && prover.subsumes(general, specific) == Ok(true) {
        denial += &format!(", but the converse holds: {}", every(prover, general, specific));
    }
    Ok(either(holds, claim, denial))
}

fn equivalent(prover: &mut Prover, left: ConceptId, right: ConceptId) -> Result<Answer, Error> {
    let directions = [(left, right), (right, left)];
    let inclusions =
        directions.map(|(specific, general)| (Axiom::Inclusion(specific, general), ()));
    let failed = first_not_entailed(prover, &inclusions)?;
    if let Some(&(Axiom::Inclusion(specific, general), ())) = failed {
        let claim = every(prover, specific, general);
        return Ok(Answer::new(Verdict::No, format!("it does not follow that {claim}")));
    }
    let [left, right] = [left, right].map(|side| Printer::readable(prover.kb()).concept(side));
    Ok(Answer::new(Verdict::Yes, format!("{left} and {right} always have the same instances")))
}

fn instance(prover: &mut Prover, individual: Individual, of: ConceptId) -> Result<Answer, Error> {
    let membership = prover.instance(individual, of)?;
    let printer = Printer::readable(prover.kb());
    let name = printer.name(&prover.kb().names.individuals[individual]);
    let concept = with_article(&printer.concept(of));
    Ok(match membership {
        Membership::Yes => Answer::new(Verdict::Yes, format!("{name} is {concept}")),
        Membership::No => Answer::new(Verdict::No, format!("{name} cannot be {concept}")),
        Membership::DontKnow => {
            Answer::new(Verdict::DontKnow, format!("{name} may or may not be {concept}"))
        }
    })
}

/// One axiom that does not follow settles the question, even if another is out of reach.
fn first_not_entailed<'a, Place>(
    prover: &mut Prover,
    axioms: &'a [(Axiom, Place)],
) -> Result<Option<&'a (Axiom, Place)>, Error> {
    if axioms.is_empty() && prover.consistent() == Ok(false) {
        return Err(Error::Inconsistent);
    }
    let mut undecided = None;
    for entry in axioms {
        match prover.entails(&entry.0) {
            Ok(true) => {}
            Ok(false) => return Ok(Some(entry)),
            Err(Error::GaveUp(reason)) => undecided = undecided.or(Some(reason)),
            Err(error) => return Err(error),
        }
    }
    undecided.map_or(Ok(None), |reason| Err(reason.into()))
}

fn every(prover: &Prover, specific: ConceptId, general: ConceptId) -> String {
    let printer = Printer::readable(prover.kb());
    format!("every {} is {}", printer.concept(specific), with_article(&printer.concept(general)))
}

/// Goes by the first letter, so it is only usually good English.
fn with_article(concept: &str) -> String {
    let word = concept.trim_start_matches(['[', '\'']).to_lowercase();
    let is_vowel = word.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["uni", "use", "eu", "one"].iter().any(|start| word.starts_with(start));
    format!("{} {concept}", if is_vowel { "an" } else { "a" })
}
