//! The axioms of terms, relations and instances.

use std::ops::Range;

use super::Parser;
use super::lines::{Line, Tag};
use super::values::Clause;
use crate::kb::{Axiom, Characteristic, Concept, ConceptId, Individual, Role};
use crate::syntax::owl::annotations::Note;
use crate::syntax::owl::builder::{Bound, Entity, Value};
use crate::syntax::owl::fault::{Parsed, cardinality, invalid, quoted, unsupported};

/// The operands of a term's definition, which come a line each, and the bytes of those lines.
#[derive(Default)]
struct Definition {
    operands: Vec<ConceptId>,
    bytes: Range<usize>,
}

impl Definition {
    fn push(&mut self, operand: ConceptId, line: Line) {
        let start = if self.operands.is_empty() { line.bytes().start } else { self.bytes.start };
        self.bytes = start..line.bytes().end;
        self.operands.push(operand);
    }
}

impl Parser<'_, '_> {
    pub fn stanza(&mut self, stanza: &[Line]) -> Parsed<()> {
        match self.kind(stanza) {
            "Term" => self.term(stanza),
            "Typedef" => {
                let id = self.id(stanza)?;
                if self.is_metadata(id) {
                    self.declare(Entity::AnnotationProperty, id, stanza);
                    return self.each(id, stanza, |_, _| Ok(None));
                }
                let role = self.role(id);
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
    fn each(
        &mut self,
        id: &str,
        stanza: &[Line],
        mut axiom: impl FnMut(&mut Self, Line) -> Parsed<Option<Axiom>>,
    ) -> Parsed<()> {
        for &line in &stanza[1..] {
            self.builder.tick()?;
            let note = match line.tag {
                Tag::Name => Note::Label,
                Tag::Obsolete => Note::Deprecated,
                Tag::Id | Tag::Xref | Tag::Metadata | Tag::ClassLevel => continue,
                _ => {
                    match axiom(self, line) {
                        Ok(None) => {}
                        Ok(Some(axiom)) => self.builder.add(axiom, line.bytes()),
                        Err(fault) => self.builder.recover(fault, line.bytes())?,
                    }
                    continue;
                }
            };
            let (iri, text) =
                (self.ids.iri(id, self.builder), Clause::text(line.split(self.text).1));
            self.builder.annotate(iri, note, Value::plain(&text), line.bytes());
        }
        Ok(())
    }

    fn declare(&mut self, entity: Entity, id: &str, stanza: &[Line]) {
        let iri = self.ids.iri(id, self.builder);
        self.builder.declare(entity, iri, stanza[0].bytes());
    }

    fn class(&mut self, id: &str) -> ConceptId {
        let iri = self.ids.iri(id, self.builder);
        self.builder.class(iri)
    }

    fn role(&mut self, id: &str) -> Role {
        let iri = self.ids.iri(id, self.builder);
        self.builder.kb.role(iri)
    }

    fn individual(&mut self, id: &str) -> Individual {
        let iri = self.ids.iri(id, self.builder);
        self.builder.individual(iri)
    }

    fn is_metadata(&self, id: &str) -> bool {
        self.ids.relations.get(id).is_some_and(|relation| relation.is_metadata)
    }

    fn term(&mut self, stanza: &[Line]) -> Parsed<()> {
        let id = self.id(stanza)?;
        self.declare(Entity::Class, id, stanza);
        let term = self.class(id);
        let (mut intersection, mut union) = (Definition::default(), Definition::default());
        self.each(id, stanza, |parser, line| match line.tag {
            Tag::IntersectionOf | Tag::UnionOf => {
                let clause = parser.clause(line)?;
                let operand = match clause.words().nth(1) {
                    Some(_) => parser.restriction(&clause, line)?,
                    None => parser.class(parser.exactly::<1>(&clause, line)?[0]),
                };
                if line.tag == Tag::UnionOf { &mut union } else { &mut intersection }
                    .push(operand, line);
                Ok(None)
            }
            _ => parser.class_axiom(term, line),
        })?;
        let (and, or): (fn(_) -> _, fn(_) -> _) = (Concept::And, Concept::Or);
        for (Definition { operands, bytes }, join) in [(intersection, and), (union, or)] {
            if operands.len() == 1 {
                let message = "a definition takes two or more lines like this one";
                if self.text[bytes.end..].trim_start().is_empty() {
                    return invalid(bytes, format!("{message}; is the file cut short?"));
                }
                self.builder.warn(bytes.clone(), format!("{message}; read as `equivalent_to`"));
            }
            if !operands.is_empty() {
                let definition = self.builder.concept(join(operands.into()));
                self.builder.add(Axiom::Equivalence(term, definition), bytes);
            }
        }
        Ok(())
    }

    fn class_axiom(&mut self, term: ConceptId, line: Line) -> Parsed<Option<Axiom>> {
        let axiom: fn(_, _) -> _ = match line.tag {
            Tag::IsA | Tag::Relationship => Axiom::Inclusion,
            Tag::EquivalentTo => Axiom::Equivalence,
            Tag::DisjointFrom => |left, right| Axiom::Disjoint([left, right].into()),
            Tag::PropertyValue => return Ok(None),
            _ => return self.unknown(line).map(|()| None),
        };
        let clause = self.clause(line)?;
        let other = match line.tag {
            Tag::Relationship if clause.words().next().is_some_and(|id| self.is_metadata(id)) => {
                return Ok(None);
            }
            Tag::Relationship => self.restriction(&clause, line)?,
            _ => self.class(self.exactly::<1>(&clause, line)?[0]),
        };
        // These qualifiers make a general inclusion: the line holds of the term in some context.
        let subject = match (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            (None, None) => term,
            (Some(relation), Some(filler)) => {
                let context = Concept::Some(self.role(relation), self.class(filler));
                let context = self.builder.concept(context);
                self.builder.concept(Concept::And([term, context].into()))
            }
            _ => return invalid(line.bytes(), "`gci_relation` and `gci_filler` go together"),
        };
        Ok(Some(axiom(subject, other)))
    }

    /// A relation and a term, under their qualifiers (section 5.3).
    fn restriction(&mut self, clause: &Clause<'_>, line: Line) -> Parsed<ConceptId> {
        let [relation, target] = self.exactly(clause, line)?;
        let (role, filler) = (self.role(relation), self.class(target));
        let is_class_level = self.ids.relations.get(relation).is_some_and(|r| r.is_class_level);
        if !clause.has_qualifiers() && !is_class_level {
            return Ok(self.builder.concept(Concept::Some(role, filler)));
        }
        let mut parts = Vec::new();
        let bounds = [
            ("cardinality", Bound::Exactly),
            ("minCardinality", Bound::Min),
            ("maxCardinality", Bound::Max),
        ];
        for (key, bound) in bounds {
            let Some(number) = clause.qualifier(key) else { continue };
            parts.push(match cardinality(number, line.bytes())? {
                0 if bound != Bound::Min => {
                    let outside = self.builder.concept(Concept::Not(filler));
                    self.builder.concept(Concept::All(role, outside))
                }
                n => self.builder.count(bound, n, role, filler),
            });
        }
        let is_set = |key| clause.qualifier(key) == Some("true");
        if parts.is_empty() {
            if is_set("all_some") || !is_set("all_only") {
                let some = match is_class_level && !is_set("all_only") {
                    true => Concept::Fills(role, self.individual(target)),
                    false => Concept::Some(role, filler),
                };
                parts.push(self.builder.concept(some));
            }
            if is_set("all_only") {
                parts.push(self.builder.concept(Concept::All(role, filler)));
            }
        }
        Ok(self.builder.concept(Concept::And(parts.into())))
    }

    /// OWL can state only one direction of a relation's intersection, union or equivalent chain, and
    /// the mapping takes that.
    fn role_axiom(&mut self, role: Role, line: Line) -> Parsed<Option<Axiom>> {
        let one = |parser: &Self| parser.exactly(&parser.clause(line)?, line).map(|[id]| id);
        Ok(Some(match line.tag {
            Tag::IsA if self.is_metadata(one(self)?) => return Ok(None),
            Tag::IsA | Tag::IntersectionOf => Axiom::RoleInclusion(role, self.role(one(self)?)),
            Tag::UnionOf => Axiom::RoleInclusion(self.role(one(self)?), role),
            Tag::EquivalentTo => Axiom::RoleEquivalence(role, self.role(one(self)?)),
            Tag::InverseOf => Axiom::RoleEquivalence(role, self.role(one(self)?).inverse()),
            Tag::DisjointFrom => Axiom::DisjointRoles([role, self.role(one(self)?)].into()),
            Tag::Domain => Axiom::Domain(role, self.class(one(self)?)),
            Tag::Range => Axiom::Range(role, self.class(one(self)?)),
            Tag::TransitiveOver => Axiom::Chain([role, self.role(one(self)?)].into(), role),
            Tag::Chain => {
                let links: [&str; 2] = self.exactly(&self.clause(line)?, line)?;
                Axiom::Chain(links.map(|id| self.role(id)).into(), role)
            }
            Tag::Is(_) | Tag::InverseFunctional if !self.is_true(line)? => return Ok(None),
            Tag::Is(characteristic) => Axiom::Characteristic(characteristic, role),
            Tag::InverseFunctional => {
                Axiom::Characteristic(Characteristic::Functional, role.inverse())
            }
            Tag::PropertyValue | Tag::Relationship => return Ok(None),
            _ => return self.unknown(line).map(|()| None),
        }))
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
        let is_relation = self.ids.relations.contains_key(relation) && !clause.main.contains('"');
        if self.is_metadata(relation) || line.tag == Tag::PropertyValue && !is_relation {
            return Ok(None);
        }
        let [_, other] = self.exactly(&clause, line)?;
        Ok(Some(Axiom::Related(self.role(relation), individual, self.individual(other))))
    }
}
