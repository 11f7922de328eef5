//! Class expressions, property expressions and data ranges.

use super::iris;
use super::writer::Writer;
use crate::budget::grow_stack;
use crate::kb::{
    Concept, ConceptId, DataRange, DataRangeId, DataRole, Datatype, Id, Individual, Kind,
    LiteralId, Role,
};

impl Writer<'_> {
    pub fn role(&mut self, role: Role) -> &mut Self {
        if role.is_inverse() {
            return self.open("ObjectInverseOf").role(role.inverse()).close();
        }
        self.name(Kind::Role, role.name().index())
    }

    pub fn data_role(&mut self, role: DataRole) -> &mut Self {
        self.name(Kind::DataRole, role.index())
    }

    pub fn individual(&mut self, individual: Individual) -> &mut Self {
        self.name(Kind::Individual, individual.index())
    }

    pub fn datatype(&mut self, datatype: Datatype) -> &mut Self {
        self.name(Kind::Datatype, datatype.index())
    }

    pub fn literal(&mut self, literal: LiteralId) -> &mut Self {
        let (literal, iris) = (&self.kb.data.literals[literal], self.iris);
        let suffix = match &literal.language {
            Some(language) => ["@", language],
            None => ["^^", iris.of(Kind::Datatype, literal.datatype.index())],
        };
        self.string(&literal.text).text.extend(suffix);
        self
    }

    pub fn class(&mut self, concept: ConceptId) -> &mut Self {
        grow_stack(|| _ = self.class_expression(concept));
        self
    }

    fn class_expression(&mut self, concept: ConceptId) -> &mut Self {
        let kb = self.kb;
        match kb.concepts[concept] {
            Concept::Top => return self.word("owl:Thing"),
            Concept::Bottom => return self.word("owl:Nothing"),
            Concept::Name(name) => return self.name(Kind::Concept, name.index()),
            Concept::And(ref all) if all.len() < 2 => {
                return self.class(*all.first().unwrap_or(&ConceptId::TOP));
            }
            Concept::Or(ref all) if all.len() < 2 => {
                return self.class(*all.first().unwrap_or(&ConceptId::BOTTOM));
            }
            Concept::OneOf(ref all) if all.is_empty() => return self.class(ConceptId::BOTTOM),

            Concept::Not(operand) => self.open("ObjectComplementOf").class(operand),
            Concept::And(ref all) => self.open("ObjectIntersectionOf").each(all, Self::class),
            Concept::Or(ref all) => self.open("ObjectUnionOf").each(all, Self::class),
            Concept::OneOf(ref all) => self.open("ObjectOneOf").each(all, Self::individual),
            Concept::Some(r, filler) => self.open("ObjectSomeValuesFrom").role(r).class(filler),
            Concept::All(r, filler) => self.open("ObjectAllValuesFrom").role(r).class(filler),
            Concept::AtLeast(n, r, filler) => self.open("ObjectMinCardinality").count(n, r, filler),
            Concept::AtMost(n, r, filler) => self.open("ObjectMaxCardinality").count(n, r, filler),
            Concept::Fills(r, filler) => self.open("ObjectHasValue").role(r).individual(filler),
            Concept::HasSelf(r) => self.open("ObjectHasSelf").role(r),
            Concept::DataAtLeast(n, p, range) => match (n, &kb.data.ranges[range]) {
                (1, DataRange::OneOf(values)) if values.len() == 1 => {
                    self.open("DataHasValue").data_role(p).literal(values[0])
                }
                (1, _) => self.open("DataSomeValuesFrom").data_role(p).range(range),
                _ => self.open("DataMinCardinality").data_count(n, p, range),
            },
            Concept::DataAtMost(n, p, range) => match (n, &kb.data.ranges[range]) {
                (0, &DataRange::Not(only)) => {
                    self.open("DataAllValuesFrom").data_role(p).range(only)
                }
                _ => self.open("DataMaxCardinality").data_count(n, p, range),
            },
        }
        .close()
    }

    fn count(&mut self, n: u32, role: Role, filler: ConceptId) -> &mut Self {
        self.word(&n.to_string()).role(role);
        if filler == ConceptId::TOP { self } else { self.class(filler) }
    }

    fn data_count(&mut self, n: u32, role: DataRole, range: DataRangeId) -> &mut Self {
        self.word(&n.to_string()).data_role(role);
        if self.kb.data.ranges[range] == DataRange::Any { self } else { self.range(range) }
    }

    pub fn range(&mut self, range: DataRangeId) -> &mut Self {
        grow_stack(|| _ = self.data_range(range));
        self
    }

    fn data_range(&mut self, range: DataRangeId) -> &mut Self {
        const ANY: &str = "rdfs:Literal";
        match self.kb.data.ranges[range] {
            DataRange::Any => return self.word(ANY),
            DataRange::Datatype(datatype) => return self.datatype(datatype),
            DataRange::Restricted(datatype, ref facets) if facets.is_empty() => {
                return self.datatype(datatype);
            }
            DataRange::And(ref all) | DataRange::Or(ref all) if all.len() == 1 => {
                return self.range(all[0]);
            }
            DataRange::And(ref all) if all.is_empty() => return self.word(ANY),
            DataRange::Or(ref all) if all.is_empty() => self.open("DataComplementOf").word(ANY),
            DataRange::OneOf(ref all) if all.is_empty() => self.open("DataComplementOf").word(ANY),

            DataRange::Not(operand) => self.open("DataComplementOf").range(operand),
            DataRange::And(ref all) => self.open("DataIntersectionOf").each(all, Self::range),
            DataRange::Or(ref all) => self.open("DataUnionOf").each(all, Self::range),
            DataRange::OneOf(ref all) => self.open("DataOneOf").each(all, Self::literal),
            DataRange::Restricted(datatype, ref facets) => {
                self.open("DatatypeRestriction").datatype(datatype);
                facets.iter().fold(self, |writer, (facet, value)| {
                    writer.word(&iris::standard(facet)).literal(*value)
                })
            }
        }
        .close()
    }
}
