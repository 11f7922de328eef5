//! The questions that are answered in one word, and the sentence that spells the answer out.

use super::evidence;
use super::posed::Posed;
use super::question::{Detail, Question};
use super::reasoner::Reasoner;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Individual, Kind, Notation};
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
                let posed = Posed::Instance(self.individual(individual)?, self.concept(concept)?);
                self.hint_at_swap(individual, concept);
                posed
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
        let notation =
            question.notation().filter(|_| detail.for_people).unwrap_or(Notation::Brackets);
        let mut asking =
            Asking { prover: &mut self.prover, notation, for_people: detail.for_people };
        let mut answer = match asking.answer(&mut posed) {
            Err(Error::Inconsistent) => Answer::new(Verdict::Inconsistent, NO_MODEL.into()),
            result => result?,
        };
        evidence::attach(&mut self.prover, detail, notation, &posed, &mut answer);
        Ok(answer)
    }

    /// Says so in the last warning, if the two names are known the other way round.
    fn hint_at_swap(&mut self, individual: &str, concept: &str) {
        let kb = self.prover.kb();
        if let Some(last) = self.warnings.last_mut()
            && !kb.spelled(Kind::Concept, individual).is_empty()
            && !kb.spelled(Kind::Individual, concept).is_empty()
        {
            last.help =
                Some(format!("the individual comes first: `instance {concept} {individual}`"));
        }
    }
}

struct Asking<'a> {
    prover: &'a mut Prover,
    /// That of the message, unless the user chose another.
    notation: Notation,
    for_people: bool,
}

impl Asking<'_> {
    fn printer(&self) -> Printer<'_> {
        Printer::for_people(self.prover.kb(), self.notation)
    }

    /// A file with an axiom that does not follow leaves `question` narrowed to that axiom.
    fn answer(&mut self, question: &mut Posed) -> Result<Answer, Error> {
        match *question {
            Posed::Consistent => {
                let (yes, no) = ("the base is consistent", "the base is inconsistent");
                Ok(either(self.prover.consistent()?, yes.into(), no.into()))
            }
            Posed::Subsumes(specific, general) => self.subsumes(specific, general),
            Posed::Equivalent(left, right) => self.equivalent(left, right),
            Posed::Satisfiable(concept) => {
                let text = self.printer().concept(concept);
                let yes = format!("{text} can have an instance");
                Ok(either(
                    self.prover.satisfiable(concept)?,
                    yes,
                    format!("{text} can have no instance"),
                ))
            }
            Posed::Instance(individual, concept) => self.instance(individual, concept),
            Posed::Entails(ref sentence) => {
                let text = self.printer().axiom(sentence);
                let (yes, no) = (format!("{text} follows"), format!("{text} does not follow"));
                Ok(either(self.prover.entails(sentence)?, yes, no))
            }
            Posed::EntailsAll(ref axioms) => {
                let Some((axiom, span)) = first_not_entailed(self.prover, axioms)?.cloned() else {
                    let sentence = format!("the file follows ({})", count(axioms.len(), "axiom"));
                    return Ok(Answer::new(Verdict::Yes, sentence));
                };
                let cited = Citation::at(self.prover.kb(), &axiom, span);
                let text = if self.for_people { &cited.written } else { &cited.text };
                let message = format!("{text} ({}) does not follow", cited.location);
                *question = Posed::Entails(axiom);
                Ok(Answer { axiom: Some(cited), ..Answer::new(Verdict::No, message) })
            }
        }
    }

    fn subsumes(&mut self, specific: ConceptId, general: ConceptId) -> Result<Answer, Error> {
        let (holds, claim) =
            (self.prover.subsumes(specific, general)?, self.every(specific, general));
        let mut denial = format!("it does not follow that {claim}");
        // A person may have swapped the concepts. A program can ask again, so it does not pay for it.
        if !holds && self.for_people && self.prover.subsumes(general, specific) == Ok(true) {
            denial += &format!(", but the converse holds: {}", self.every(general, specific));
        }
        Ok(either(holds, claim, denial))
    }

    fn equivalent(&mut self, left: ConceptId, right: ConceptId) -> Result<Answer, Error> {
        let directions = [(left, right), (right, left)];
        let inclusions =
            directions.map(|(specific, general)| (Axiom::Inclusion(specific, general), ()));
        let failed = first_not_entailed(self.prover, &inclusions)?;
        if let Some(&(Axiom::Inclusion(specific, general), ())) = failed {
            let claim = self.every(specific, general);
            return Ok(Answer::new(Verdict::No, format!("it does not follow that {claim}")));
        }
        let [left, right] = [left, right].map(|side| self.printer().operand(side));
        Ok(Answer::new(Verdict::Yes, format!("{left} and {right} always have the same instances")))
    }

    fn instance(&mut self, individual: Individual, of: ConceptId) -> Result<Answer, Error> {
        let (verdict, verb) = match self.prover.instance(individual, of)? {
            Membership::Yes => (Verdict::Yes, "is"),
            Membership::No => (Verdict::No, "cannot be"),
            Membership::DontKnow => (Verdict::DontKnow, "may or may not be"),
        };
        let name = self.printer().name(&self.prover.kb().names.individuals[individual]);
        Ok(Answer::new(
            verdict,
            format!("{name} {verb} {}", with_article(&self.printer().operand(of))),
        ))
    }

    fn every(&self, specific: ConceptId, general: ConceptId) -> String {
        let [specific, general] = [specific, general].map(|side| self.printer().operand(side));
        format!("every {specific} is {}", with_article(&general))
    }
}

fn either(holds: bool, yes: String, no: String) -> Answer {
    if holds { Answer::new(Verdict::Yes, yes) } else { Answer::new(Verdict::No, no) }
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

/// Goes by the first letter, so it is only usually good English.
fn with_article(concept: &str) -> String {
    let word = concept.trim_start_matches(['[', '(', '\'']).to_lowercase();
    let is_vowel = word.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["uni", "use", "eu", "one"].iter().any(|start| word.starts_with(start));
    format!("{} {concept}", if is_vowel { "an" } else { "a" })
}
