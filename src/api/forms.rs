//! Normal forms, of one concept or of all the named ones.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::evidence::{normalising, or_excuse};
use super::question::Detail;
use super::reasoner::Reasoner;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::escape;
use crate::kb::{ConceptId, KnowledgeBase};
use crate::reasoner::Engine;
use crate::report::{Format, Output, Verdict, trace_text};
use crate::structural::NormalForm;
use crate::syntax::Printer;

/// `Printer::exact` or `Printer::readable`.
type Naming = for<'a> fn(&'a KnowledgeBase) -> Printer<'a>;

const EXACT: Naming = |kb| Printer::exact(kb);

fn naming(format: Format) -> Naming {
    if format == Format::Json { EXACT } else { |kb| Printer::readable(kb) }
}

impl Serialize for NormalForm {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("NormalForm", 2)?;
        fields.serialize_field("form", &self.to_string())?;
        fields.serialize_field("canonical", &self.is_canonical())?;
        fields.end()
    }
}

#[derive(serde::Serialize)]
struct Entry {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(flatten)]
    form: NormalForm,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<String>>,
}

#[derive(serde::Serialize)]
struct Entries {
    canonical: bool,
    concepts: Vec<Entry>,
}

impl Reasoner {
    /// The normal form of a concept, with names in full.
    pub fn normalize(&mut self, concept: &str) -> Result<NormalForm, Error> {
        let concept = self.concept(concept)?;
        self.start_asking()?;
        self.normal_form(concept, EXACT)
    }

    /// Each named concept with its normal form, in bytewise order and with names in full.
    pub fn normalize_all(&mut self) -> Result<Vec<(String, NormalForm)>, Error> {
        self.start();
        self.normal_forms(EXACT)
    }

    pub(super) fn show_form(
        &mut self,
        concept: &str,
        detail: &Detail,
        format: Format,
    ) -> Result<Output, Error> {
        let concept = self.concept(concept)?;
        self.start_asking()?;
        let form = self.normal_form(concept, naming(format))?;
        let trace =
            (detail.trace || detail.why).then(|| or_excuse(normalising(&self.prover, concept)));
        Ok(match format {
            Format::Json => {
                Output::json(Verdict::Yes, Engine::Structural, Entry { name: None, form, trace })
            }
            _ => Output::done(escape::lines(&format!("{form}\n{}", trace_text(&trace)))),
        })
    }

    /// The text is a `.dl` file of definitions.
    pub(super) fn show_forms(&mut self, format: Format) -> Result<Output, Error> {
        self.start();
        let forms = self.normal_forms(naming(format))?.into_iter();
        if format == Format::Json {
            let entry = |(name, form)| Entry { name: Some(name), form, trace: None };
            let concepts: Vec<Entry> = forms.map(entry).collect();
            let canonical = concepts.iter().all(|entry| entry.form.is_canonical());
            return Ok(Output::json(
                Verdict::Yes,
                Engine::Structural,
                Entries { canonical, concepts },
            ));
        }
        let printer = Printer::readable(self.kb());
        let line = |(name, form): (String, _)| {
            escape::lines(&format!("{} ≐ {form}\n", printer.name(&name)))
        };
        Ok(Output::done(forms.map(line).collect()))
    }

    fn normal_forms(&mut self, naming: Naming) -> Result<Vec<(String, NormalForm)>, Error> {
        let mut names: Vec<_> = self.kb().own_concepts().collect();
        names.sort_by_key(|&name| &self.kb().names.concepts[name]);
        let entry = |name| {
            let form = self.normal_form(self.kb().concepts.of_name(name), naming);
            let (kb, name) = (self.kb(), &self.kb().names.concepts[name]);
            match form {
                Err(Error::GaveUp(GaveUp::Limit(why))) => {
                    Err(GaveUp::Limit(format!("{}: {why}", naming(kb).name(name))).into())
                }
                form => Ok((name.to_owned(), form?)),
            }
        };
        names.into_iter().map(entry).collect()
    }

    fn normal_form(&mut self, concept: ConceptId, naming: Naming) -> Result<NormalForm, Error> {
        let (normalizer, kb) = self.normalizer()?;
        Ok(normalizer.normal_form(kb, concept, &|name| naming(kb).name(name))?)
    }
}
