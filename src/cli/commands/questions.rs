//! The questions that are answered in one word.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;

use super::{Task, help};
use crate::api::Reasoner;
use crate::cli::answer::{Answer, Question, Verdict};
use crate::cli::flags::{Flags, Format, input};
use crate::cli::output::{NO_MODEL, Output};
use crate::cli::{console, evidence};
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Individual};
use crate::reasoner::{Membership, Prover};
use crate::report::count;
use crate::syntax::{self, Printer};

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Mermaid, Format::Dot];

#[derive(Subcommand)]
pub(in crate::cli) enum Ask {
    /// Ask whether every instance of one concept is an instance of another
    #[command(after_help = help(FORMATS, &[
        "subsumes -k orchestra.dl Cellist Musician",
        "subsumes 'plays min 2' 'plays some Thing'",
    ]))]
    Subsumes {
        /// The concept that may be the more specific: D in D ⊑ E
        specific: String,
        /// The concept that may be the more general: E in D ⊑ E
        general: String,
    },
    /// Ask whether two concepts always have the same instances
    #[command(after_help = help(FORMATS, &["equivalent 'not (A or B)' 'not A and not B'"]))]
    Equivalent {
        /// A concept
        left: String,
        /// Another concept
        right: String,
    },
    /// Ask whether a concept can have an instance
    #[command(after_help = help(FORMATS, &["satisfiable -k orchestra.dl 'Cello and Flute'"]))]
    Satisfiable {
        /// A concept
        concept: String,
    },
    /// Ask whether an individual is an instance of a concept: yes, no or don't know
    #[command(after_help = help(FORMATS, &["instance -k orchestra.dl mira Musician"]))]
    Instance {
        /// The name of an individual
        individual: String,
        /// A concept
        concept: String,
    },
    /// Ask whether a sentence, or every axiom of a file, follows from the base
    #[command(after_help = help(FORMATS, &[
        "entails -k orchestra.dl '[DISJOINT Cello Flute]'",
        "entails -k new.owl --from old.owl",
    ]))]
    Entails {
        /// Any statement of the .dl language without variables
        #[arg(required_unless_present = "from", conflicts_with = "from")]
        sentence: Option<String>,
        /// Ask about every axiom of this file instead
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
    },
    /// Ask whether the base has a model
    #[command(after_help = help(FORMATS, &["consistent orchestra.dl --why"]))]
    Consistent {
        /// The files and folders of the base (- is standard input)
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}

impl Task for Ask {
    fn formats(&self) -> &'static [Format] {
        FORMATS
    }

    fn files(&self) -> Option<&[PathBuf]> {
        if let Self::Consistent { files } = self { Some(files) } else { None }
    }

    fn names_a_file(&self) -> bool {
        matches!(self, Self::Entails { from: Some(_), .. })
            || self.files().is_some_and(|files| !files.is_empty())
    }

    fn is_question(&self) -> bool {
        true
    }

    fn needs_labels(&self, flags: &Flags) -> bool {
        evidence::wants_why(flags) || flags.trace || !matches!(self, Self::Consistent { .. })
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
        let mut question = self.parse(reasoner, flags)?;
        console::warn(flags, reasoner.take_warnings())?;
        let mut answer = match answer(&mut reasoner.prover, &mut question, flags) {
            Err(Error::Inconsistent) => Answer::new(Verdict::Inconsistent, NO_MODEL.into()),
            result => result?,
        };
        let engine = reasoner.prover.engine_used();
        evidence::attach(&mut reasoner.prover, flags, &question, &mut answer);
        Ok(answer.output(flags.format, engine))
    }
}

impl Ask {
    fn parse(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Question, Error> {
        Ok(match self {
            Self::Consistent { .. } => Question::Consistent,
            Self::Subsumes { specific, general } => {
                Question::Subsumes(reasoner.concept(specific)?, reasoner.concept(general)?)
            }
            Self::Equivalent { left, right } => {
                Question::Equivalent(reasoner.concept(left)?, reasoner.concept(right)?)
            }
            Self::Satisfiable { concept } => Question::Satisfiable(reasoner.concept(concept)?),
            Self::Instance { individual, concept } => {
                Question::Instance(reasoner.individual(individual)?, reasoner.concept(concept)?)
            }
            Self::Entails { from: Some(path), .. } => {
                let (kb, warnings) = (reasoner.prover.kb_mut(), &mut reasoner.warnings);
                let options = flags.load_options();
                Question::EntailsAll(syntax::load_conclusions(
                    kb,
                    &input(path),
                    &options,
                    warnings,
                )?)
            }
            Self::Entails { sentence, from: None } => {
                Question::Entails(reasoner.sentence(sentence.as_deref().unwrap_or_default())?)
            }
        })
    }
}

/// A file with an axiom that does not follow leaves `question` narrowed to that axiom.
fn answer(prover: &mut Prover, question: &mut Question, flags: &Flags) -> Result<Answer, Error> {
    match *question {
        Question::Consistent => {
            let (yes, no) = ("the base is consistent", "the base is inconsistent");
            Ok(either(prover.consistent()?, yes.into(), no.into()))
        }
        Question::Subsumes(specific, general) => subsumes(prover, specific, general, flags),
        Question::Equivalent(left, right) => equivalent(prover, left, right),
        Question::Satisfiable(concept) => {
            let text = Printer::readable(prover.kb()).concept(concept);
            let yes = format!("{text} can have an instance");
            Ok(either(prover.satisfiable(concept)?, yes, format!("{text} can have no instance")))
        }
        Question::Instance(individual, concept) => instance(prover, individual, concept),
        Question::Entails(ref sentence) => {
            let text = Printer::readable(prover.kb()).axiom(sentence);
            let (yes, no) = (format!("{text} follows"), format!("{text} does not follow"));
            Ok(either(prover.entails(sentence)?, yes, no))
        }
        Question::EntailsAll(ref axioms) => {
            let Some((axiom, span)) = first_not_entailed(prover, axioms)?.cloned() else {
                let sentence = format!("the file follows ({})", count(axioms.len(), "axiom"));
                return Ok(Answer::new(Verdict::Yes, sentence));
            };
            let place = prover.kb().sources.locate(span);
            let text = Printer::readable(prover.kb()).axiom(&axiom);
            let mut answer = Answer::new(Verdict::No, format!("{text} ({place}) does not follow"));
            answer.fields["axiom"] =
                json!({ "text": text, "file": place.file, "line": place.line });
            *question = Question::Entails(axiom);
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
    flags: &Flags,
) -> Result<Answer, Error> {
    let (holds, claim) = (prover.subsumes(specific, general)?, every(prover, specific, general));
    let mut denial = format!("it does not follow that {claim}");
    // A person may have swapped the concepts. A program can ask again, so JSON does not pay for it.
    if !holds && flags.format != Format::Json && prover.subsumes(general, specific) == Ok(true) {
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
