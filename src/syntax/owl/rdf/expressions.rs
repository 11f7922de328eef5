//! The class expressions, property expressions and data ranges that nodes stand for (Tables 11 to
//! 15 of the mapping).
//!
//! Invariant: a blank node is translated once, so shared nodes cost no more than their triples and
//! a node that contains itself is noticed.

use rustc_hash::FxHashMap;

use super::Mapper;
use super::graph::{Node, Object};
use super::kinds::{self, CLASS, DATA, DATATYPE, OBJECT};
use super::words::{Word, any};
use crate::budget::grow_stack;
use crate::kb::{
    Concept, ConceptId, DataRange, DataRangeId, DataRole, Individual, LiteralId, Role,
};
use crate::syntax::owl::builder::Bound;
use crate::syntax::owl::fault::{Parsed, cardinality, check_depth, unsupported};

/// The translations of blank nodes; `None` for one that is under way or has failed.
pub(super) type Memo<T> = FxHashMap<Node, Option<T>>;

impl Mapper<'_, '_> {
    pub fn misplaced<T>(&self, object: Object, wanted: &str) -> Parsed<T> {
        let found = match object {
            Object::Node(node) => self.graph.show(node),
            Object::Literal(_) => "a literal".to_owned(),
        };
        unsupported(format!("an axiom with {found} in place of {wanted}"))
    }

    pub fn node(&self, object: Object, wanted: &str) -> Parsed<Node> {
        match object {
            Object::Node(node) => Ok(node),
            Object::Literal(_) => self.misplaced(object, wanted),
        }
    }

    pub fn each<T>(
        &mut self,
        list: Object,
        item: impl Fn(&mut Self, Object) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let items = self.graph.list(list)?.into_iter().map(|object| {
            self.builder.tick()?;
            item(self, object)
        });
        items.collect()
    }

    fn translate<T: Copy>(
        &mut self,
        node: Node,
        wanted: &str,
        memo: fn(&mut Self) -> &mut Memo<T>,
        construct: fn(&mut Self, Node, Word, Object) -> Parsed<T>,
    ) -> Parsed<T> {
        match memo(self).insert(node, None) {
            None => {}
            Some(None) => return unsupported("an axiom with a circular or malformed expression"),
            Some(Some(done)) => return Ok(*memo(self).entry(node).or_default().insert(done)),
        }
        let mut constructors = self.graph.about(node).filter(|c| matches!(c.0, any!(constructor)));
        let Some((word, operand)) = constructors.next() else {
            return self.misplaced(Object::Node(node), wanted);
        };
        if constructors.any(|other| other != (word, operand)) {
            return unsupported("an axiom with a blank node that is two expressions at once");
        }
        check_depth(self.depth, self.bytes.clone())?;
        self.depth += 1;
        let done = grow_stack(|| construct(self, node, word, operand))?;
        self.depth -= 1;
        Ok(*memo(self).entry(node).or_default().insert(done))
    }

    pub fn class(&mut self, object: Object) -> Parsed<ConceptId> {
        let node = self.node(object, "a class")?;
        if self.graph.is_blank(node) {
            self.translate(node, "a class", |mapper| &mut mapper.classes, Self::class_expression)
        } else if self.kinds.is(node, DATATYPE) && !self.kinds.is(node, CLASS) {
            self.misplaced(object, "a class")
        } else if node.word() == Some(Word::Resource) {
            Ok(ConceptId::TOP)
        } else {
            let class = || self.builder.class(self.graph.name(node));
            Ok(*self.named_classes[node].get_or_insert_with(class))
        }
    }

    pub fn class_expression(
        &mut self,
        node: Node,
        word: Word,
        operand: Object,
    ) -> Parsed<ConceptId> {
        let concept = match word {
            Word::IntersectionOf => Concept::And(self.each(operand, Self::class)?.into()),
            Word::UnionOf => Concept::Or(self.each(operand, Self::class)?.into()),
            Word::ComplementOf => Concept::Not(self.class(operand)?),
            Word::OneOf => Concept::OneOf(self.each(operand, Self::individual)?.into()),
            Word::OnProperty => return self.restriction(node, operand),
            Word::OnProperties => match self.graph.list(operand)?[..] {
                [property] => return self.restriction(node, property),
                _ => return unsupported("a restriction on several data properties at once"),
            },
            _ => return unsupported("an axiom with a data range in place of a class"),
        };
        Ok(self.builder.concept(concept))
    }

    /// OWL 1 files put a least and a greatest cardinality on one node, meaning both.
    fn restriction(&mut self, node: Node, property: Object) -> Parsed<ConceptId> {
        let words = self.graph.about(node).map(|(word, _)| word);
        let mut constraints: Vec<Word> = words.filter(|w| matches!(w, any!(constraint))).collect();
        constraints.dedup();
        match constraints[..] {
            [_] | [Word::Min, Word::Max] | [Word::QualifiedMin, Word::QualifiedMax] => {}
            [] => return unsupported("a restriction that puts no constraint on its property"),
            _ => return unsupported("a restriction that puts several constraints on its property"),
        }
        let filler = kinds::filler(self.graph, node);
        let is_data = self.is_data(property, filler);
        let parts = constraints.into_iter().map(|word| {
            let value = self.graph.the(node, word)?;
            if is_data {
                self.data_constraint(node, property, word, value)
            } else {
                self.constraint(node, property, word, value)
            }
        });
        let parts = parts.collect::<Parsed<_>>()?;
        Ok(self.builder.concept(Concept::And(parts)))
    }

    /// Whether a property is used as a data property. If it is of both kinds or of neither, what it
    /// is used with decides.
    pub fn is_data(&self, property: Object, with: Option<Object>) -> bool {
        match property {
            Object::Node(node) if self.kinds.is(node, DATA) != self.kinds.is(node, OBJECT) => {
                self.kinds.is(node, DATA)
            }
            _ => with.is_some_and(|object| self.kinds.is_data_like(self.graph, object)),
        }
    }

    fn constraint(
        &mut self,
        node: Node,
        role: Object,
        word: Word,
        value: Object,
    ) -> Parsed<ConceptId> {
        let role = self.role(role)?;
        let concept = match (word, value) {
            (Word::SomeValuesFrom, _) => Concept::Some(role, self.class(value)?),
            (Word::AllValuesFrom, _) => Concept::All(role, self.class(value)?),
            (Word::HasValue, _) => Concept::Fills(role, self.individual(value)?),
            (Word::HasSelf, Object::Literal(flag))
                if matches!(self.graph.value(flag).text.trim(), "true" | "1") =>
            {
                Concept::HasSelf(role)
            }
            _ => {
                let (bound, n, filler) = self.counting(node, word, value)?;
                let filler = filler.map_or(Ok(ConceptId::TOP), |filler| self.class(filler))?;
                return Ok(self.builder.count(bound, n, role, filler));
            }
        };
        Ok(self.builder.concept(concept))
    }

    fn data_constraint(
        &mut self,
        node: Node,
        role: Object,
        word: Word,
        value: Object,
    ) -> Parsed<ConceptId> {
        let role = self.data_role(role)?;
        let (bound, n, filler) = match word {
            Word::SomeValuesFrom => (Bound::Min, 1, Some(value)),
            Word::AllValuesFrom => {
                return self.data_range(value).map(|range| self.builder.data_only(role, range));
            }
            Word::HasValue => {
                return self.literal(value).map(|value| self.builder.data_value(role, value));
            }
            _ => self.counting(node, word, value)?,
        };
        let range = self.data_range(filler.unwrap_or(Object::Node(Word::Resource.into())))?;
        Ok(self.builder.data_count(bound, n, role, range))
    }

    /// Drafts of OWL 2 qualified the plain cardinalities, so those may have a filler too.
    fn counting(
        &self,
        node: Node,
        word: Word,
        number: Object,
    ) -> Parsed<(Bound, u32, Option<Object>)> {
        let bound = match word {
            Word::Min | Word::QualifiedMin => Bound::Min,
            Word::Max | Word::QualifiedMax => Bound::Max,
            Word::Exactly | Word::QualifiedExactly => Bound::Exactly,
            _ => return unsupported("an owl:hasSelf that is not true, or is on a data property"),
        };
        let Object::Literal(text) = number else { return self.misplaced(number, "a number") };
        let n = cardinality(self.graph.value(text).text, self.bytes.clone())?;
        let on =
            if self.graph.has(node, Word::OnDataRange) { Word::OnDataRange } else { Word::OnClass };
        let is_plain =
            matches!(word, Word::Min | Word::Max | Word::Exactly) && !self.graph.has(node, on);
        Ok((bound, n, if is_plain { None } else { Some(self.graph.the(node, on)?) }))
    }

    /// The name of a property. The triples of a word such as `rdf:type` are never assertions, so an
    /// axiom about one would miss them.
    fn property(&self, object: Object, wanted: &str, wrong_kind: bool) -> Parsed<Node> {
        let node = self.node(object, wanted)?;
        let is_reserved =
            node.word().is_some_and(|word| !matches!(word, any!(annotation_property)));
        if wrong_kind || is_reserved || self.graph.is_blank(node) {
            return self.misplaced(object, wanted);
        }
        Ok(node)
    }

    pub fn role(&mut self, object: Object) -> Parsed<Role> {
        let node = self.node(object, "an object property")?;
        let is_inverse = self.graph.is_blank(node);
        let named = if is_inverse { self.graph.the(node, Word::InverseOf)? } else { object };
        let node = self.property(named, "an object property", self.is_data(named, None))?;
        let role = self.builder.kb.role(self.graph.name(node));
        Ok(if is_inverse { role.inverse() } else { role })
    }

    pub fn data_role(&mut self, object: Object) -> Parsed<DataRole> {
        let node = self.node(object, "a data property")?;
        let is_object = self.kinds.is(node, OBJECT) && !self.kinds.is(node, DATA);
        let node = self.property(object, "a data property", is_object)?;
        Ok(self.builder.data_role(self.graph.name(node)))
    }

    pub fn individual(&mut self, object: Object) -> Parsed<Individual> {
        let node = self.node(object, "an individual")?;
        let individual = || self.builder.individual(&self.graph.label(node));
        Ok(*self.individuals[node].get_or_insert_with(individual))
    }

    pub fn literal(&mut self, object: Object) -> Parsed<LiteralId> {
        match object {
            Object::Literal(text) => Ok(self.builder.literal(self.graph.value(text))),
            Object::Node(_) => self.misplaced(object, "a literal"),
        }
    }

    pub fn data_range(&mut self, object: Object) -> Parsed<DataRangeId> {
        let node = self.node(object, "a data range")?;
        if self.graph.is_blank(node) {
            self.translate(node, "a data range", |mapper| &mut mapper.ranges, Self::data_expression)
        } else if matches!(node.word(), Some(Word::Resource | Word::Thing)) {
            Ok(self.builder.range(DataRange::Any))
        } else if self.kinds.is(node, CLASS) && !self.kinds.is(node, DATATYPE) {
            self.misplaced(object, "a data range")
        } else {
            Ok(self.builder.datatype(self.graph.name(node)))
        }
    }

    pub fn data_expression(
        &mut self,
        node: Node,
        word: Word,
        operand: Object,
    ) -> Parsed<DataRangeId> {
        let range = match word {
            Word::IntersectionOf => DataRange::And(self.each(operand, Self::data_range)?.into()),
            Word::UnionOf => DataRange::Or(self.each(operand, Self::data_range)?.into()),
            Word::OneOf => DataRange::OneOf(self.each(operand, Self::literal)?.into()),
            Word::DatatypeComplementOf | Word::ComplementOf => {
                DataRange::Not(self.data_range(operand)?)
            }
            Word::OnDatatype => {
                let name = self.graph.name(self.node(operand, "a datatype")?);
                let facets = self.graph.the(node, Word::WithRestrictions)?;
                let facets = self.each(facets, Self::facets)?.concat();
                DataRange::Restricted(self.builder.kb.names.datatypes.intern(name), facets.into())
            }
            _ => return unsupported("an axiom with a class in place of a data range"),
        };
        Ok(self.builder.range(range))
    }

    fn facets(&mut self, object: Object) -> Parsed<Vec<(Box<str>, LiteralId)>> {
        let (graph, node) = (self.graph, self.node(object, "a facet")?);
        let facets = graph
            .facets(node)
            .map(|triple| Ok((graph.name(triple.predicate).into(), self.literal(triple.object)?)));
        let facets: Vec<_> = facets.collect::<Parsed<_>>()?;
        if facets.is_empty() { self.misplaced(object, "a facet") } else { Ok(facets) }
    }
}
