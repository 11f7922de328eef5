//! Roles, concepts, data ranges and literals.

use super::printer::Writer;
use crate::budget::grow_stack;
use crate::kb::{
    Concept, ConceptId, DataRange, DataRangeId, DataRole, Individual, Literal, LiteralId, Role,
};
use crate::syntax::dl::grammar::keyword;
use crate::syntax::dl::tree::Op;
use crate::syntax::vocabulary::{self, FACETS, XSD};

impl Writer<'_> {
    pub(super) fn individual(&mut self, individual: Individual) {
        self.name(&self.kb.names.individuals[individual]);
    }

    pub(super) fn role(&mut self, role: Role) {
        let name = &self.kb.names.roles[role.name()];
        if role.is_inverse() {
            self.bracket(keyword(Op::Inverse), |writer| writer.push(" :").name(name));
        } else {
            self.push(":").name(name);
        }
    }

    pub(super) fn data_role(&mut self, role: DataRole) {
        let name = &self.kb.names.data_roles[role];
        self.push(":").name(name);
    }

    pub(super) fn concept(&mut self, concept: ConceptId) {
        self.in_context(&self.kb.concepts[concept], super::infix::ATOM);
    }

    pub(super) fn constructed(&mut self, concept: &Concept) {
        let kb = self.kb;
        grow_stack(|| match *concept {
            Concept::Top => self.text.push_str("Thing"),
            Concept::Bottom => self.text.push_str("Nothing"),
            Concept::Name(name) => self.name(&kb.names.concepts[name]),
            Concept::Not(operand) => self.list(keyword(Op::Not), &[operand], Self::concept),
            Concept::And(ref operands) => self.list(keyword(Op::And), operands, Self::concept),
            Concept::Or(ref operands) => self.list(keyword(Op::Or), operands, Self::concept),
            Concept::Some(role, filler) => self.restriction(keyword(Op::Some), role, Some(filler)),
            Concept::All(role, filler) => self.restriction(keyword(Op::All), role, Some(filler)),
            Concept::AtLeast(count, role, filler) => {
                self.counted(keyword(Op::AtLeast), count, role, filler)
            }
            Concept::AtMost(count, role, filler) => {
                self.counted(keyword(Op::AtMost), count, role, filler)
            }
            Concept::Fills(role, filler) => self.bracket(keyword(Op::Fills), |writer| {
                writer.push(" ").role(role);
                writer.push(" ").individual(filler);
            }),
            Concept::OneOf(ref members) => self.list(keyword(Op::OneOf), members, Self::individual),
            Concept::HasSelf(role) => self.restriction(keyword(Op::HasSelf), role, None),
            Concept::DataAtLeast(count, role, range) => match (count, &kb.data.ranges[range]) {
                (1, DataRange::OneOf(values)) if values.len() == 1 => {
                    self.bracket(keyword(Op::Fills), |writer| {
                        writer.push(" ").data_role(role);
                        writer.push(" ").literal(values[0]);
                    })
                }
                (1, _) => self.data_restriction(keyword(Op::Some), role, range),
                _ => {
                    self.data_restriction(&format!("{} {count}", keyword(Op::AtLeast)), role, range)
                }
            },
            Concept::DataAtMost(count, role, range) => match (count, &kb.data.ranges[range]) {
                (0, &DataRange::Not(allowed)) => {
                    self.data_restriction(keyword(Op::All), role, allowed)
                }
                _ => {
                    self.data_restriction(&format!("{} {count}", keyword(Op::AtMost)), role, range)
                }
            },
        });
    }

    pub(super) fn restriction(&mut self, keyword: &str, role: Role, filler: Option<ConceptId>) {
        self.bracket(keyword, |writer| {
            writer.push(" ").role(role);
            if let Some(filler) = filler {
                writer.push(" ").concept(filler);
            }
        });
    }

    fn counted(&mut self, keyword: &str, count: u32, role: Role, filler: ConceptId) {
        self.restriction(
            &format!("{keyword} {count}"),
            role,
            Some(filler).filter(|&filler| filler != ConceptId::TOP),
        );
    }

    pub(super) fn data_restriction(&mut self, keyword: &str, role: DataRole, range: DataRangeId) {
        self.bracket(keyword, |writer| {
            writer.push(" ").data_role(role);
            writer.push(" ").data_range(range);
        });
    }

    pub(super) fn data_range(&mut self, range: DataRangeId) {
        let kb = self.kb;
        grow_stack(|| match kb.data.ranges[range] {
            DataRange::Any => self.text.push_str("rdfs:Literal"),
            DataRange::Datatype(datatype) => self.name(&kb.names.datatypes[datatype]),
            DataRange::Restricted(datatype, ref facets) => {
                self.name(&kb.names.datatypes[datatype]);
                for (position, (iri, value)) in facets.iter().enumerate() {
                    self.push(if position == 0 { "[" } else { ", " });
                    match FACETS.iter().find(|facet| facet.1 == &**iri) {
                        Some((spelling, _)) => self.push(spelling),
                        None => self.push("<").push(iri).push(">"),
                    };
                    self.push(" ").literal(*value);
                }
                self.push(if facets.is_empty() { "" } else { "]" });
            }
            DataRange::OneOf(ref values) => self.list(keyword(Op::OneOf), values, Self::literal),
            DataRange::Not(operand) => self.list(keyword(Op::Not), &[operand], Self::data_range),
            DataRange::And(ref operands) => self.list(keyword(Op::And), operands, Self::data_range),
            DataRange::Or(ref operands) => self.list(keyword(Op::Or), operands, Self::data_range),
        });
    }

    pub(super) fn literal(&mut self, literal: LiteralId) {
        let Literal { text, datatype, .. } = &self.kb.data.literals[literal];
        let built_in = self.kb.names.datatypes[*datatype].strip_prefix(XSD);
        if built_in.is_some() && built_in == vocabulary::bare_literal_type(text) {
            self.push(text);
        } else {
            self.quoted_literal(literal);
        }
    }

    pub(super) fn quoted_literal(&mut self, literal: LiteralId) {
        let Literal { text, datatype, language } = &self.kb.data.literals[literal];
        let datatype = &self.kb.names.datatypes[*datatype];
        self.quoted(text, '"');
        if let Some(language) = language {
            self.push("@").push(language);
        } else if datatype.strip_prefix(XSD) != Some("string") {
            self.push("^^").name(datatype);
        }
    }
}
