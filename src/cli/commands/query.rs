//! `query`.

use clap::Args;

use super::{Task, help};
use crate::api::Reasoner;
use crate::cli::answer::{Answer, Question, Verdict};
use crate::cli::flags::{Flags, Format};
use crate::cli::output::{Exit, NO_MODEL, Output};
use crate::cli::why::Why;
use crate::cli::{console, evidence};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, Formula};
use crate::query::Query;
use crate::reasoner::{Membership, Prover};
use crate::report::rows;
use crate::syntax::parse_pattern;

const FORMATS: &[Format] = &[Format::Text, Format::Tsv, Format::Json, Format::Mermaid, Format::Dot];

/// How many rows `--why` and `--trace` account for.
const EXPLAINED_ROWS: usize = 10;

/// Find the certain answers to a pattern of assertions with ?variables
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "query -k orchestra.dl 'plays(?who, ?what) & Cello(?what)' --select '?who'",
    "query -k orchestra.dl 'Cellist(?x) | Conductor(?x)'",
]))]
pub(in crate::cli) struct Ask {
    /// Concept and role assertions, joined with ∧ (&) and ∨ (|)
    pattern: String,
    /// The variables to list; any others may stand for unnamed individuals
    #[arg(long, value_name = "?x,?y", value_delimiter = ',')]
    select: Vec<String>,
}

impl Task for Ask {
    fn formats(&self) -> &'static [Format] {
        FORMATS
    }

    fn is_question(&self) -> bool {
        self.select.is_empty()
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
        let pattern =
            parse_pattern(reasoner.prover.kb_mut(), &self.pattern, &mut reasoner.warnings)?;
        console::warn(flags, reasoner.take_warnings())?;
        let names = self.select.iter().flat_map(|names| names.split_whitespace());
        let selected: Vec<&str> = names.map(|name| name.trim_start_matches('?')).collect();
        let prover = &mut reasoner.prover;
        if !selected.is_empty() {
            return list(prover, &pattern, &selected, flags);
        }
        let answer = match ask(prover, &pattern, flags) {
            Err(Error::Inconsistent) => {
                let mut answer = Answer::new(Verdict::Inconsistent, NO_MODEL.into());
                evidence::attach(prover, flags, &Question::Consistent, &mut answer);
                answer
            }
            answer => answer?,
        };
        Ok(answer.output(flags.format, prover.engine_used()))
    }
}

fn ask(prover: &mut Prover, pattern: &Formula, flags: &Flags) -> Result<Answer, Error> {
    let mut query = Query::new(prover, pattern, &[])?;
    let (verdict, models) = match query.holds()? {
        Membership::Yes => (Verdict::Yes, "every model"),
        Membership::No => (Verdict::No, "no model"),
        Membership::DontKnow => (Verdict::DontKnow, "some models, but not in all"),
    };
    let mut answer = Answer::new(verdict, format!("the pattern has a match in {models}"));
    if !flags.trace && !evidence::wants_why(flags) {
        return Ok(answer);
    }
    let decision = if verdict == Verdict::No { None } else { Some(query.test(&[])?) };
    let denial = query.denial();
    let sentence = decision.as_ref().map_or(&denial, |decision| &decision.sentence).clone();
    if flags.trace {
        evidence::add_trace(&mut answer, prover.tableau_trace(Some(&sentence)));
    }
    if evidence::wants_why(flags) {
        let mut why = Why::new(prover, flags.format);
        if let Some(open) = decision.filter(|decision| !decision.follows) {
            let unmatched = open.countermodel(why.prover);
            why.show_model(unmatched, |_| "without a match".into());
            why.model(Some(&denial), |_| "with a match".into());
        } else {
            why.axioms(Some(&sentence));
        }
        evidence::add_why(&mut answer, why, flags);
    }
    Ok(answer)
}

fn list(
    prover: &mut Prover,
    pattern: &Formula,
    selected: &[&str],
    flags: &Flags,
) -> Result<Output, Error> {
    if matches!(flags.format, Format::Mermaid | Format::Dot) {
        let help = "with --select the formats are text, tsv and json";
        return Err(Diagnostic::new("rows have no diagram").with_help(help).into());
    }
    let mut query = Query::new(prover, pattern, selected)?;
    let found = query.rows()?;
    let explained = if flags.why || flags.trace { EXPLAINED_ROWS.min(found.len()) } else { 0 };
    let sentences = found[..explained].iter().map(|row| Ok(query.test(row)?.sentence));
    let sentences = sentences.collect::<Result<Vec<Axiom>, Error>>()?;
    let (kb, engine) = (prover.kb(), prover.engine_used());
    let mut answer = Answer::new(Verdict::Yes, String::new());
    match flags.format {
        Format::Json => answer.fields = rows::json(kb, selected, &found),
        Format::Tsv => return Ok(Output::done(rows::tsv(kb, &found))),
        _ => answer.details = rows::text(kb, selected, &found),
    }
    let titles = found.iter().map(|row| rows::title(kb, selected, row));
    let titled: Vec<_> = titles.zip(sentences).collect();
    if flags.trace {
        let traces = titled.iter().map(|(title, sentence)| {
            Ok([vec![title.clone()], prover.tableau_trace(Some(sentence))?].concat())
        });
        evidence::add_trace(
            &mut answer,
            traces.collect::<Result<Vec<_>, _>>().map(|all| all.concat()),
        );
    }
    if flags.why {
        let mut why = Why::new(prover, flags.format);
        why.axioms_of_each(&titled);
        if found.len() > explained {
            why.note(format!("Only the first {explained} rows are explained."));
        }
        evidence::add_why(&mut answer, why, flags);
    }
    Ok(match flags.format {
        Format::Json => Output::json("yes", Exit::Yes, engine, answer.fields),
        _ => Output::done(answer.details),
    })
}
