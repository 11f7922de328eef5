//! Class expressions, property expressions and data ranges.

use super::cursor::TokenKind;
use super::parser::Parser;
use crate::budget::grow_stack;
use crate::kb::{
    Concept, ConceptId, DataRange, DataRangeId, DataRole, Datatype, Individual, LiteralId, Role,
};
use crate::syntax::owl::builder::Bound;
use crate::syntax::owl::fault::{Parsed, cardinality, check_depth, invalid, quoted, unsupported};

impl Parser<'_, '_> {
    pub fn class(&mut self) -> Parsed<ConceptId> {
        if matches!(self.cursor.keyword(), None | Some("Class")) {
            return Ok(self.builder.class(self.cursor.entity("Class", "a class")?));
        }
        self.nested("a class expression", Self::class_expression)
    }

    /// Reads a keyword and the operands in its brackets. `operands` gives `None` for a keyword that
    /// is not `what` is wanted.
    pub fn nested<T>(
        &mut self,
        what: &str,
        operands: impl FnOnce(&mut Self, &str) -> Parsed<Option<T>>,
    ) -> Parsed<T> {
        let place = self.cursor.next.place();
        check_depth(self.cursor.depth, place.clone())?;
        let keyword = self.cursor.take(TokenKind::Open, what)?;
        let Some(value) = grow_stack(|| operands(self, keyword))? else {
            return invalid(place, format!("expected {what}, found {}", quoted(keyword)));
        };
        self.cursor.close()?;
        Ok(value)
    }

    fn class_expression(&mut self, keyword: &str) -> Parsed<Option<ConceptId>> {
        let concept = match keyword {
            "ObjectSomeValuesFrom" => Concept::Some(self.role()?, self.class()?),
            "ObjectIntersectionOf" => Concept::And(self.several(Self::class)?.into()),
            "ObjectUnionOf" => Concept::Or(self.several(Self::class)?.into()),
            "ObjectComplementOf" => Concept::Not(self.class()?),
            "ObjectOneOf" => Concept::OneOf(self.several(Self::individual)?.into()),
            "ObjectAllValuesFrom" => Concept::All(self.role()?, self.class()?),
            "ObjectHasValue" => Concept::Fills(self.role()?, self.individual()?),
            "ObjectHasSelf" => Concept::HasSelf(self.role()?),
            "ObjectMinCardinality" => return self.count(Bound::Min).map(Some),
            "ObjectMaxCardinality" => return self.count(Bound::Max).map(Some),
            "ObjectExactCardinality" => return self.count(Bound::Exactly).map(Some),
            "DataMinCardinality" => return self.data_count(Bound::Min).map(Some),
            "DataMaxCardinality" => return self.data_count(Bound::Max).map(Some),
            "DataExactCardinality" => return self.data_count(Bound::Exactly).map(Some),
            "DataSomeValuesFrom" => {
                let (role, range) = self.data_role_and_range()?;
                Concept::DataAtLeast(1, role, range)
            }
            "DataAllValuesFrom" => {
                let (role, range) = self.data_role_and_range()?;
                return Ok(Some(self.builder.data_only(role, range)));
            }
            "DataHasValue" => {
                let (role, value) = (self.data_role()?, self.literal()?);
                return Ok(Some(self.builder.data_value(role, value)));
            }
            _ => return Ok(None),
        };
        Ok(Some(self.builder.concept(concept)))
    }

    fn number(&mut self) -> Parsed<u32> {
        let place = self.cursor.next.place();
        cardinality(self.cursor.take(TokenKind::Name, "a number")?, place)
    }

    fn count(&mut self, bound: Bound) -> Parsed<ConceptId> {
        let (n, role) = (self.number()?, self.role()?);
        let filler = match self.cursor.next.kind {
            TokenKind::Close => ConceptId::TOP,
            _ => self.class()?,
        };
        Ok(self.builder.count(bound, n, role, filler))
    }

    fn data_count(&mut self, bound: Bound) -> Parsed<ConceptId> {
        let (n, role) = (self.number()?, self.data_role()?);
        let range = match self.cursor.next.kind {
            TokenKind::Close => self.builder.range(DataRange::Any),
            _ => self.data_range()?,
        };
        Ok(self.builder.data_count(bound, n, role, range))
    }

    fn data_role_and_range(&mut self) -> Parsed<(DataRole, DataRangeId)> {
        let role = self.data_role()?;
        if self.cursor.keyword() != Some("DataProperty") {
            let range = self.data_range()?;
            if matches!(self.cursor.next.kind, TokenKind::Close | TokenKind::End) {
                return Ok((role, range));
            }
        }
        unsupported("a restriction on several data properties at once")
    }

    pub fn role(&mut self) -> Parsed<Role> {
        let is_inverse = self.cursor.open("ObjectInverseOf");
        let iri = self.cursor.entity("ObjectProperty", "an object property")?;
        let role = self.builder.kb.role(iri);
        if is_inverse { self.cursor.close().map(|()| role.inverse()) } else { Ok(role) }
    }

    pub fn data_role(&mut self) -> Parsed<DataRole> {
        Ok(self.builder.data_role(self.cursor.entity("DataProperty", "a data property")?))
    }

    pub fn individual(&mut self) -> Parsed<Individual> {
        Ok(self.builder.individual(self.cursor.entity("NamedIndividual", "an individual")?))
    }

    pub fn literal(&mut self) -> Parsed<LiteralId> {
        self.cursor.literal(|value| self.builder.literal(value))
    }

    pub fn datatype(&mut self) -> Parsed<Datatype> {
        Ok(self.builder.kb.names.datatypes.intern(self.cursor.entity("Datatype", "a datatype")?))
    }

    pub fn data_range(&mut self) -> Parsed<DataRangeId> {
        if matches!(self.cursor.keyword(), None | Some("Datatype")) {
            return Ok(self.builder.datatype(self.cursor.entity("Datatype", "a data range")?));
        }
        let range = self.nested("a data range", |parser, keyword| {
            Ok(Some(match keyword {
                "DataIntersectionOf" => DataRange::And(parser.several(Self::data_range)?.into()),
                "DataUnionOf" => DataRange::Or(parser.several(Self::data_range)?.into()),
                "DataComplementOf" => DataRange::Not(parser.data_range()?),
                "DataOneOf" => DataRange::OneOf(parser.several(Self::literal)?.into()),
                "DatatypeRestriction" => {
                    let (datatype, facets) = (parser.datatype()?, parser.several(Self::facet)?);
                    parser.builder.restricted(datatype, facets)
                }
                _ => return Ok(None),
            }))
        })?;
        Ok(self.builder.range(range))
    }

    fn facet(&mut self) -> Parsed<(Box<str>, LiteralId)> {
        Ok((self.cursor.iri("a facet")?.into(), self.literal()?))
    }
}
