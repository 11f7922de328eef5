//! The triples of an RDF/XML document (RDF 1.1 XML Syntax, section 7).
//!
//! Invariant: a triple's place is the start tag that states it.

use std::ops::Range;

use super::graph::{Graph, Node, Object, Triple};
use super::words::Word;
use crate::budget::deeper;
use crate::syntax::owl::builder::Builder;
use crate::syntax::owl::fault::{Parsed, invalid, quoted};
use crate::syntax::owl::vocabulary::{RDF, has_scheme};
use crate::syntax::owl::xml::{Content, Document, Element, Name};

pub(super) fn read(
    graph: &mut Graph,
    builder: &mut Builder<'_>,
    text: &str,
    base: &str,
) -> Parsed<()> {
    let mut document = Document::new(text, base);
    let root = document.root()?;
    document.prefixes().for_each(|(prefix, iri)| builder.prefix(prefix, iri));
    let mut parser = Parser { graph, builder, document, iri: String::new() };
    if is_rdf(&root.name, "RDF") {
        while let Some(element) = parser.document.child()? {
            parser.node(&element)?;
        }
    } else {
        parser.node(&root)?;
    }
    parser.document.end()
}

fn is_rdf(name: &Name<'_>, local: &str) -> bool {
    name.local == local && &*name.namespace == RDF
}

/// Whether an attribute belongs to the grammar. Old files leave out the `rdf:`.
fn is_syntax(name: &Name<'_>) -> bool {
    matches!(name.local, "about" | "ID" | "nodeID" | "resource" | "datatype" | "parseType")
        && (name.namespace.is_empty() || &*name.namespace == RDF)
}

fn syntax<'e>(element: &'e Element<'_>, local: &str) -> Option<&'e str> {
    let found = element.attributes.iter().find(|(name, _)| name.local == local && is_syntax(name));
    found.map(|(_, value)| &**value)
}

struct Parser<'p, 'b> {
    graph: &'p mut Graph,
    builder: &'p mut Builder<'b>,
    document: Document<'p>,
    iri: String,
}

impl<'p> Parser<'p, '_> {
    fn add(&mut self, subject: Node, predicate: Node, object: Object, bytes: &Range<usize>) {
        let span = self.builder.span(bytes.clone());
        self.graph.triples.push(Triple { subject, predicate, object, span });
    }

    fn resource(&mut self, iri: &str) -> Node {
        self.graph.named(&self.document.resolve(iri))
    }

    fn fresh(&mut self) -> Node {
        self.graph.fresh(self.builder.source)
    }

    fn named(&mut self, name: &Name<'_>, tag: &Range<usize>) -> Parsed<Node> {
        if name.namespace.is_empty() {
            return invalid(tag.clone(), format!("{} is in no namespace", quoted(name.local)));
        }
        self.iri.clear();
        self.iri.extend([&name.namespace, name.local]);
        Ok(match has_scheme(&self.iri) {
            true => self.graph.named(&self.iri),
            false => self.graph.named(&self.document.resolve(&self.iri)),
        })
    }

    /// The node that an element names by the attribute `key` or by a blank node's label.
    fn identified(&mut self, element: &Element<'_>, key: &str) -> Option<Node> {
        let label = |parser: &mut Self| {
            Some(parser.graph.labelled(parser.builder.source, syntax(element, "nodeID")?))
        };
        syntax(element, key).map(|iri| self.resource(iri)).or_else(|| label(self))
    }

    /// Refuses an attribute of the grammar that belongs on the other kind of element.
    fn forbid(element: &Element<'_>, wrong: &str, right: &str) -> Parsed<()> {
        syntax(element, wrong).map_or(Ok(()), |_| {
            invalid(element.bytes.clone(), format!("expected `rdf:{right}`, found `rdf:{wrong}`"))
        })
    }

    fn node(&mut self, element: &Element<'p>) -> Parsed<Node> {
        Self::forbid(element, "resource", "about")?;
        let subject = match syntax(element, "ID") {
            Some(id) => self.resource(&format!("#{id}")),
            None => self.identified(element, "about").unwrap_or_else(|| self.fresh()),
        };
        if !is_rdf(&element.name, "Description") {
            let class = self.named(&element.name, &element.bytes)?;
            self.add(subject, Word::Type.into(), Object::Node(class), &element.bytes);
        }
        self.property_attributes(subject, element)?;
        self.properties(subject).map(|()| subject)
    }

    fn properties(&mut self, subject: Node) -> Parsed<()> {
        let mut members = 0_usize;
        while let Some(element) = self.document.child()? {
            self.builder.tick()?;
            let predicate = if is_rdf(&element.name, "li") {
                members += 1;
                self.graph.named(&format!("{RDF}_{members}"))
            } else {
                self.named(&element.name, &element.bytes)?
            };
            let object = deeper(|| self.object(&element))?;
            self.add(subject, predicate, object, &element.bytes);
        }
        Ok(())
    }

    fn property_attributes(&mut self, subject: Node, element: &Element<'_>) -> Parsed<()> {
        for (name, value) in element.attributes.iter().filter(|(name, _)| !is_syntax(name)) {
            let predicate = match name.local {
                "type" if name.namespace.is_empty() => Word::Type.into(),
                _ => self.named(name, &element.bytes)?,
            };
            let object = if predicate == Word::Type.into() {
                Object::Node(self.resource(value))
            } else {
                self.graph.literal(value, None, self.document.language().as_deref().unwrap_or(""))
            };
            self.add(subject, predicate, object, &element.bytes);
        }
        Ok(())
    }

    /// The object of a property element.
    fn object(&mut self, element: &Element<'p>) -> Parsed<Object> {
        Self::forbid(element, "about", "resource")?;
        match syntax(element, "parseType") {
            None => {}
            Some("Resource") => {
                let node = self.fresh();
                return self.properties(node).map(|()| Object::Node(node));
            }
            Some("Collection") => return self.collection(element),
            Some(_) => {
                let markup = self.document.skip()?;
                return Ok(self.graph.literal(markup, Some(Word::XmlLiteral.into()), ""));
            }
        }
        let has_properties = element.attributes.iter().any(|(name, _)| !is_syntax(name));
        let node = self.identified(element, "resource");
        if let Some(node) = node.or_else(|| has_properties.then(|| self.fresh())) {
            self.property_attributes(node, element)?;
            return self.only(Object::Node(node));
        }
        let datatype = syntax(element, "datatype").map(|iri| self.resource(iri));
        let language = if datatype.is_none() { self.document.language() } else { None };
        match self.document.content()? {
            Content::Text(text) => {
                Ok(self.graph.literal(&text, datatype, language.as_deref().unwrap_or("")))
            }
            Content::Element(child) => {
                let node = self.node(&child)?;
                self.only(Object::Node(node))
            }
        }
    }

    /// Ends a property element that has its object.
    fn only(&mut self, object: Object) -> Parsed<Object> {
        self.document.child()?.map_or(Ok(object), |extra| {
            invalid(extra.bytes, "the property around this element has a value already")
        })
    }

    fn collection(&mut self, element: &Element<'p>) -> Parsed<Object> {
        let mut items = Vec::new();
        while let Some(child) = self.document.child()? {
            self.builder.tick()?;
            items.push(self.node(&child)?);
        }
        Ok(items.into_iter().rfold(Object::Node(Word::Nil.into()), |rest, item| {
            let cell = self.fresh();
            self.add(cell, Word::First.into(), Object::Node(item), &element.bytes);
            self.add(cell, Word::Rest.into(), rest, &element.bytes);
            Object::Node(cell)
        }))
    }
}
