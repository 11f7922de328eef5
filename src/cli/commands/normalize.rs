//! `normalize`.

use clap::Args;
use serde_json::{Value, json};

use super::{Task, help};
use crate::api::Reasoner;
use crate::budget::GaveUp;
use crate::cli::answer::{Answer, Verdict};
use crate::cli::flags::{Flags, Format};
use crate::cli::output::{Exit, Output};
use crate::cli::{console, evidence};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;
use crate::kb::{ConceptId, KnowledgeBase};
use crate::reasoner::Engine;
use crate::structural::NormalForm;
use crate::syntax::Printer;

const FORMATS: &[Format] = &[Format::Text, Format::Json];

/// Print the normal form of a concept, or of every named concept
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "normalize -k orchestra.dl Cellist",
    "normalize '[AND [ALL :r A] [ALL :r B]]'",
]))]
pub(in crate::cli) struct Normalize {
    /// A concept [default: every named concept of the base]
    concept: Option<String>,
}

impl Task for Normalize {
    fn formats(&self) -> &'static [Format] {
        FORMATS
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
        match &self.concept {
            Some(concept) => one(reasoner, concept, flags),
            None => all(reasoner, flags),
        }
    }
}

fn one(reasoner: &mut Reasoner, concept: &str, flags: &Flags) -> Result<Output, Error> {
    let concept = reasoner.concept(concept)?;
    console::warn(flags, reasoner.take_warnings())?;
    let form = normal_form(reasoner, concept, flags)?;
    let mut answer = Answer::new(Verdict::Yes, String::new());
    (answer.details, answer.fields) = (format!("{form}\n"), fields(&form));
    if flags.trace || flags.why {
        evidence::add_trace(&mut answer, evidence::normalising(&reasoner.prover, concept));
    }
    Ok(if flags.format == Format::Json {
        Output::json("yes", Exit::Yes, Engine::Structural, answer.fields)
    } else {
        Output::done(escape::lines(&answer.details))
    })
}

/// The text is a `.dl` file of definitions.
fn all(reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
    if reasoner.kb().own_concepts().len() == 0 && flags.kb.is_empty() {
        let help = "name a concept, or a base with -k FILE";
        return Err(Diagnostic::new("nothing to normalize").with_help(help).into());
    }
    let mut names: Vec<_> = reasoner.kb().own_concepts().collect();
    names.sort_by_key(|&name| &reasoner.kb().names.concepts[name]);
    let (mut text, mut entries, mut canonical) = (String::new(), Vec::new(), true);
    for name in names {
        let result = normal_form(reasoner, reasoner.kb().concepts.of_name(name), flags);
        let (kb, name) = (reasoner.kb(), &reasoner.kb().names.concepts[name]);
        let token = printer(kb, flags).name(name);
        let form = result.map_err(|error| match error {
            Error::GaveUp(GaveUp::Limit(why)) => GaveUp::Limit(format!("{token}: {why}")).into(),
            other => other,
        })?;
        canonical &= form.is_canonical();
        if flags.format == Format::Json {
            let mut entry = fields(&form);
            entry["name"] = name.into();
            entries.push(entry);
        } else {
            text += &escape::lines(&format!("{token} ≐ {form}\n"));
        }
    }
    Ok(if flags.format == Format::Json {
        let fields = json!({ "canonical": canonical, "concepts": entries });
        Output::json("yes", Exit::Yes, Engine::Structural, fields)
    } else {
        Output::done(text)
    })
}

fn normal_form(reasoner: &mut Reasoner, of: ConceptId, flags: &Flags) -> Result<NormalForm, Error> {
    let (normalizer, kb) = reasoner.normalizer()?;
    let printer = printer(kb, flags);
    Ok(normalizer.normal_form(kb, of, &|name| printer.name(name))?)
}

fn printer<'a>(kb: &'a KnowledgeBase, flags: &Flags) -> Printer<'a> {
    if flags.format == Format::Json { Printer::exact(kb) } else { Printer::readable(kb) }
}

fn fields(form: &NormalForm) -> Value {
    json!({ "form": form.to_string(), "canonical": form.is_canonical() })
}
