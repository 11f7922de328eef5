//! What every kind of stanza has, and the assertions of an `[Instance]` (section 5.5).

use super::lines::{Line, Tag};
use super::parser::Parser;
use super::values::Clause;
use crate::kb::{Axiom, Individual};
use crate::syntax::owl::annotations::Note;
use crate::syntax::owl::builder::{Entity, Value};
use crate::syntax::owl::fault::{Parsed, invalid, quoted, unsupported};

impl Parser<'_, '_> {
    pub fn stanza(&mut self, stanza: &[Line]) -> Parsed<()> {
        match self.kind(stanza) {
            "Term" => self.term(stanza),
            "Typedef" => {
                let id = self.id(stanza)?;
                if self.is_metadata(id) {
                    self.declare(Entity::AnnotationProperty, id, stanza[0]);
                    return self.each(id, stanza, |_, _| Ok(None));
                }
                let role = self.role(id);
                self.equate_with_standard(role, stanza);
                self.each(id, stanza, |parser, line| parser.role_axiom(role, line))
            }
            "Instance" => {
                let id = self.id(stanza)?;
                let individual = self.individual(id);
                self.each(id, stanza, |parser, line| parser.assertion(individual, line))
            }
            "" => invalid(stanza[0].bytes(), "expected a stanza such as `[Term]`"),
            kind => unsupported(format!("a stanza of the kind {}", quoted(kind))),
        }
    }

    /// Takes the lines that any stanza has, and adds the axiom of each other one.
    pub fn each(
        &mut self,
        id: &str,
        stanza: &[Line],
        mut axiom: impl FnMut(&mut Self, Line) -> Parsed<Option<Axiom>>,
    ) -> Parsed<()> {
        self.check_names(id, stanza);
        for &line in &stanza[1..] {
            self.builder.tick()?;
            let value = || line.split(self.text).1;
            let (note, text) = match line.tag {
                Tag::Name => (Note::Label, Clause::text(value())),
                Tag::Obsolete => {
                    (Note::Deprecated, Clause::new(value()).map_or(value(), |it| it.main).into())
                }
                Tag::Id | Tag::AltId | Tag::Xref | Tag::Metadata | Tag::ClassLevel => continue,
                _ => {
                    match axiom(self, line) {
                        Ok(None) => {}
                        Ok(Some(axiom)) => self.builder.add(axiom, line.bytes()),
                        Err(fault) => self.builder.recover(fault, line.bytes())?,
                    }
                    continue;
                }
            };
            let iri = self.ids.iri(id, self.builder);
            self.builder.annotate(iri, note, Value::plain(&text), line.bytes());
        }
        Ok(())
    }

    fn assertion(&mut self, individual: Individual, line: Line) -> Parsed<Option<Axiom>> {
        if !matches!(line.tag, Tag::InstanceOf | Tag::Relationship | Tag::PropertyValue) {
            return self.unknown(line).map(|()| None);
        }
        let clause = self.clause(line)?;
        if line.tag == Tag::InstanceOf {
            let [class] = self.exactly(&clause, line)?;
            return Ok(Some(Axiom::Instance(individual, self.class(class))));
        }
        // OBO 1.2 relates instances by `property_value`, which is otherwise an annotation.
        let relation = clause.words().next().unwrap_or_default();
        let is_relation = self.relation(relation).is_some() && !clause.main.contains('"');
        if self.is_metadata(relation) || line.tag == Tag::PropertyValue && !is_relation {
            return Ok(None);
        }
        let [_, other] = self.exactly(&clause, line)?;
        Ok(Some(Axiom::Related(self.role(relation), individual, self.individual(other))))
    }
}
