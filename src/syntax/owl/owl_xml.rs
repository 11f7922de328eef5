//! The tokens of OWL/XML, which is functional syntax with elements for brackets.

use std::ops::Range;

use super::builder::Builder;
use super::fault::{Parsed, invalid};
use super::structure::{self, Kind, Token};
use super::xml::{Document, Element};
use crate::budget::deeper;

pub(super) fn read(builder: &mut Builder<'_>, text: &str, base: &str) -> Parsed<()> {
    let document = Document::new(text, base);
    let mut lexer = Lexer { builder, document, texts: String::new(), tokens: Vec::new() };
    lexer.ontology()?;
    let Lexer { texts, tokens, .. } = lexer;
    structure::read(builder, &texts, vec![tokens], text.len())
}

struct Lexer<'l, 'b> {
    builder: &'l mut Builder<'b>,
    document: Document<'l>,
    texts: String,
    tokens: Vec<Token>,
}

impl<'l> Lexer<'l, '_> {
    fn push(&mut self, kind: Kind, text: &str, at: &Range<usize>) {
        let start = self.texts.len();
        self.texts.push_str(text);
        self.tokens.push(Token::new(kind, start..self.texts.len(), at.start));
    }

    fn push_iri(&mut self, iri: &str, at: &Range<usize>) {
        self.push(Kind::Iri, &self.document.resolve(iri), at);
    }

    /// Closes the element that has just ended.
    fn close(&mut self) {
        let end = self.document.position();
        self.push(Kind::Close, "", &(end - 1..end));
    }

    fn ontology(&mut self) -> Parsed<()> {
        let root = self.document.root()?;
        let iris = ["ontologyIRI", "versionIRI"].into_iter().filter_map(|key| root.attribute(key));
        self.builder.header.iris.extend(iris.map(str::to_owned));
        self.push(Kind::Open, root.name.local, &root.bytes);
        self.children()?;
        self.close();
        self.document.end()
    }

    fn children(&mut self) -> Parsed<()> {
        while let Some(child) = self.document.child()? {
            self.builder.tick()?;
            if self.texts.len() > i32::MAX as usize {
                return invalid(child.bytes, "the names up to here take more than 2 GiB in full");
            }
            deeper(|| self.element(&child))?;
        }
        Ok(())
    }

    fn element(&mut self, element: &Element<'l>) -> Parsed<()> {
        let (name, at) = (element.name.local, &element.bytes);
        let required = |key: &str| {
            let missing = || invalid(at.clone(), format!("`{name}` needs the attribute `{key}`"));
            element.attribute(key).map_or_else(missing, Ok)
        };
        match name {
            "Annotation" => _ = self.document.skip()?,
            "AnnotationAssertion" if !self.builder.wants_annotations => _ = self.document.skip()?,
            "Prefix" => {
                self.push(Kind::Open, name, at);
                self.push(Kind::Name, required("name")?, at);
                self.push(Kind::Equals, "", at);
                self.push_iri(required("IRI")?, at);
                self.children()?;
                self.close();
            }
            "IRI" => {
                let iri = self.document.text()?;
                self.push_iri(&iri, at);
            }
            "AbbreviatedIRI" => {
                let iri = self.document.text()?;
                self.push_abbreviated(&iri, at);
            }
            "Import" => {
                self.push(Kind::Open, name, at);
                let iri = self.document.text()?;
                self.push(Kind::Iri, iri.trim(), at);
                self.close();
            }
            "AnonymousIndividual" => {
                self.push(Kind::Name, &format!("_:{}", required("nodeID")?), at);
                self.children()?;
            }
            "FacetRestriction" => {
                self.push_iri(required("facet")?, at);
                self.children()?;
            }
            "Literal" => self.literal(element)?,
            _ => {
                self.push(Kind::Open, name, at);
                for (key, value) in &element.attributes {
                    match key.local {
                        "IRI" => self.push_iri(value, at),
                        "abbreviatedIRI" => self.push_abbreviated(value, at),
                        "cardinality" => self.push(Kind::Name, value, at),
                        _ => {}
                    }
                }
                self.children()?;
                self.close();
            }
        }
        Ok(())
    }

    fn push_abbreviated(&mut self, name: &str, at: &Range<usize>) {
        let colon = if name.contains(':') { "" } else { ":" };
        self.push(Kind::Name, &[colon, name.trim()].concat(), at);
    }

    fn literal(&mut self, element: &Element<'l>) -> Parsed<()> {
        let (at, language) = (&element.bytes, self.document.language());
        let text = self.document.text()?;
        self.push(Kind::Text, &text, at);
        let is_plain = |iri: &&str| iri.ends_with("#PlainLiteral") || iri.ends_with("#langString");
        if let Some(datatype) = element.attribute("datatypeIRI").filter(|iri| !is_plain(iri)) {
            self.push(Kind::Typed, "", at);
            self.push_iri(datatype, at);
        } else if let Some(language) = language {
            self.push(Kind::Language, &language, at);
        }
        Ok(())
    }
}
