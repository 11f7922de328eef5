//! OBO 1.2 and 1.4, by the mapping to OWL in "OBO Flat File Format 1.4 Syntax and Semantics".
//!
//! Invariant: a `[Typedef]` of any file decides what a relation's id stands for, so a file gives its
//! header and relations first and its axioms once all are in.

mod ending;
mod ids;
mod lines;
mod stanzas;
mod values;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use ids::Relations;

use super::builder::Builder;
use super::fault::{Parsed, invalid, quoted, unsupported};
use super::functional;
use crate::kb::{OBO_NAMESPACE, SourceId, is_iri};
use crate::syntax::pieces;
use ids::Ids;
use lines::{Line, TAGS, Tag};
use values::Clause;

/// A file whose stanzas have yet to be read.
pub(super) struct Stanzas {
    source: SourceId,
    text: Arc<String>,
    lines: Vec<Line>,
    ids: Ids,
}

struct Parser<'p, 'b> {
    text: &'p str,
    ids: &'p mut Ids,
    builder: &'p mut Builder<'b>,
    unknown_tags: FxHashSet<&'p str>,
}

/// Takes a file's header, and adds its relations to those of the base.
pub(super) fn read(
    builder: &mut Builder<'_>,
    text: &Arc<String>,
    all: &mut Relations,
) -> Parsed<Stanzas> {
    ending::check_last_line(text)?;
    let lines = lines::scan(text, pieces::PIECE_BYTES, &builder.budget, builder.wants_annotations)?;
    let mut ids = Ids::default();
    // The OWL API's name for an ontology that has none.
    ids.ontology.push_str("TEMP");
    let mut parser = Parser { text, ids: &mut ids, builder, unknown_tags: FxHashSet::default() };
    for stanza in stanzas(&lines) {
        match stanza[0].tag {
            Tag::Stanza if parser.kind(stanza) == "Typedef" => parser.relation(stanza)?,
            Tag::Stanza => {}
            _ => parser.header(stanza)?,
        }
    }
    for (id, relation) in &ids.relations {
        all.entry(id.clone()).or_insert_with(|| relation.clone());
    }
    Ok(Stanzas { source: builder.source, text: Arc::clone(text), lines, ids })
}

impl Stanzas {
    /// `is_alone` says that no other ontology could hold the terms that this one lacks.
    pub fn finish(
        mut self,
        builder: &mut Builder<'_>,
        all: &Relations,
        is_alone: bool,
    ) -> Parsed<()> {
        builder.source = self.source;
        for (id, relation) in all {
            self.ids.relations.entry(id.clone()).or_insert_with(|| relation.clone());
        }
        let (text, ids) = (&self.text, &mut self.ids);
        let mut parser = Parser { text, ids, builder, unknown_tags: FxHashSet::default() };
        for stanza in stanzas(&self.lines).filter(|stanza| stanza[0].tag == Tag::Stanza) {
            if let Err(fault) = parser.stanza(stanza) {
                parser.builder.recover(fault, stanza[0].bytes())?;
            }
        }
        if is_alone { parser.check_parents(&self.lines) } else { Ok(()) }
    }
}

/// The lines of the header, if it has any, then those of each stanza.
fn stanzas(lines: &[Line]) -> impl DoubleEndedIterator<Item = &[Line]> {
    lines.chunk_by(|_, next| next.tag != Tag::Stanza)
}

impl<'p> Parser<'p, '_> {
    fn kind(&self, stanza: &[Line]) -> &'p str {
        match &self.text[stanza[0].bytes()] {
            "[Term]" => "Term",
            line => line
                .strip_prefix('[')
                .and_then(|rest| rest.split_once(']'))
                .map_or("", |(kind, _)| kind.trim()),
        }
    }

    fn clause(&self, line: Line) -> Parsed<Clause<'p>> {
        Clause::new(line.split(self.text).1)
            .map_or_else(|| invalid(line.bytes(), "these qualifiers have no closing `}`"), Ok)
    }

    /// The ids that are a line's value, which must be just so many.
    fn exactly<const N: usize>(&self, clause: &Clause<'p>, line: Line) -> Parsed<[&'p str; N]> {
        let mut words = clause.words();
        let ids = std::array::from_fn(|_| words.next().unwrap_or_default());
        if ids.contains(&"") || words.next().is_some() {
            let wanted = if N == 1 { "one value" } else { "two values" };
            return invalid(line.bytes(), format!("`{}` takes {wanted}", line.split(self.text).0));
        }
        Ok(ids)
    }

    fn is_true(&self, line: Line) -> Parsed<bool> {
        match self.clause(line)?.main {
            word if word.eq_ignore_ascii_case("true") => Ok(true),
            word if word.eq_ignore_ascii_case("false") => Ok(false),
            word => {
                invalid(line.bytes(), format!("expected `true` or `false`, found {}", quoted(word)))
            }
        }
    }

    fn id(&self, stanza: &[Line]) -> Parsed<&'p str> {
        let mut lines = stanza.iter().filter(|line| line.tag == Tag::Id);
        match (lines.next(), lines.next()) {
            (Some(&line), None) => self.exactly(&self.clause(line)?, line).map(|[id]| id),
            (None, _) => invalid(stanza[0].bytes(), "this stanza has no `id`"),
            (_, Some(line)) => invalid(line.bytes(), "this stanza has an `id` already"),
        }
    }

    fn header(&mut self, lines: &[Line]) -> Parsed<()> {
        let mut version = None;
        for &line in lines {
            let value = line.split(self.text).1;
            let mut words = value.split_whitespace();
            let first = words.next().unwrap_or_default();
            match line.tag {
                Tag::Ontology => {
                    first.clone_into(&mut self.ids.ontology);
                    let iri = if is_iri(first) {
                        first.into()
                    } else {
                        format!("{OBO_NAMESPACE}{first}.owl")
                    };
                    self.builder.header.iris.push(iri);
                }
                Tag::DataVersion => version = Some(first),
                Tag::IdSpace => {
                    let Some(iri) = words.next() else {
                        return invalid(line.bytes(), "`idspace` takes a prefix and an IRI");
                    };
                    self.ids.spaces.declare(first, iri);
                    self.builder.prefix(first, iri);
                }
                Tag::Import if first.contains(['.', ':']) => {
                    self.builder.import(first, line.bytes())
                }
                Tag::Import => {
                    self.builder.import(&format!("{OBO_NAMESPACE}{first}.owl"), line.bytes())
                }
                Tag::OwlAxioms => {
                    functional::read_embedded(
                        self.builder,
                        &values::unescape(value),
                        line.bytes(),
                    )?;
                }
                Tag::PropertyValue | Tag::Name | Tag::Xref => {}
                _ => {
                    self.unknown(line).or_else(|fault| self.builder.recover(fault, line.bytes()))?
                }
            }
        }
        let name = &self.ids.ontology;
        self.builder
            .header
            .iris
            .extend(version.map(|v| format!("{OBO_NAMESPACE}{name}/{v}/{name}.owl")));
        Ok(())
    }

    /// A relation with an unprefixed id goes by its first cross-reference, one to BFO or RO first.
    fn relation(&mut self, stanza: &[Line]) -> Parsed<()> {
        let id = self.id(stanza)?;
        let mut relation = self.ids.relations.get(id).cloned().unwrap_or_default();
        let mut xrefs = Vec::new();
        for &line in stanza {
            match line.tag {
                Tag::Metadata => relation.is_metadata = self.is_true(line)?,
                Tag::ClassLevel => relation.is_class_level = self.is_true(line)?,
                Tag::Xref if !id.contains(':') => xrefs.extend(self.clause(line)?.words().next()),
                _ => {}
            }
        }
        let preferred =
            xrefs.iter().rfind(|xref| xref.starts_with("BFO:") || xref.starts_with("RO:"));
        relation.iri =
            self.ids.iri(preferred.or(xrefs.first()).unwrap_or(&id), self.builder).into();
        self.ids.relations.insert(id.into(), relation);
        Ok(())
    }

    /// The specification makes an unknown tag an annotation. One that is, or nearly is, a logical
    /// tag out of its place was surely meant as more.
    fn unknown(&mut self, line: Line) -> Parsed<()> {
        let tag = line.split(self.text).0;
        let lower = tag.to_ascii_lowercase();
        let is_near = |(known, kind): &(&str, Tag)| {
            !matches!(kind, Tag::Id | Tag::Name | Tag::Xref | Tag::PropertyValue)
                && tag.len() < 32
                && strsim::osa_distance(&lower, known) <= 1
        };
        if TAGS.iter().any(is_near) {
            return unsupported(format!("the tag {}, which OBO does not have here", quoted(tag)));
        } else if self.unknown_tags.insert(tag) {
            let message = format!("the tag {} is read as an annotation", quoted(tag));
            self.builder.warn(line.bytes(), message);
        }
        Ok(())
    }
}
