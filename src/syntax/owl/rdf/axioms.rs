//! The axiom that each triple states (Tables 16 to 18 of the mapping).
//!
//! Invariant: a triple gives no axiom only if it is a declaration, an annotation, or a part of an
//! expression, which is read where it is used.

use super::Mapper;
use super::graph::{Node, Object, Triple};
use super::kinds::{
    ANNOTATION, CONSTRAINED, DATA, DATATYPE, GUESSED, IMPOSTOR, LOGICAL, OBJECT, PROPERTY, declared,
};
use super::words::{self, Word, any};
use crate::kb::{Atom, Axiom, Characteristic, ConceptId, DataTerm, Key, Term};
use crate::syntax::owl::annotations::Note;
use crate::syntax::owl::builder::{Value, chain, denial, distinct};
use crate::syntax::owl::fault::{Parsed, unsupported};

impl Mapper<'_, '_> {
    pub fn triple(&mut self, triple: &Triple) -> Parsed<Option<Axiom>> {
        let Triple { subject: node, predicate, object, .. } = *triple;
        let (subject, is_blank) = (Object::Node(node), self.graph.is_blank(node));
        let Some(word) = predicate.word() else { return self.assertion(triple) };
        Ok(Some(match word {
            Word::Type => return self.typed(node, object),
            any!(annotation_property) => return self.assertion(triple),
            Word::SubClassOf => Axiom::Inclusion(self.class(subject)?, self.class(object)?),
            Word::EquivalentClass if self.kinds.is(node, DATATYPE) => {
                self.datatype_equation(node, object)?
            }
            Word::EquivalentClass => Axiom::Equivalence(self.class(subject)?, self.class(object)?),
            Word::DisjointWith => {
                Axiom::Disjoint([self.class(subject)?, self.class(object)?].into())
            }
            Word::DisjointUnionOf => {
                let (class, parts) = (self.class(subject)?, self.each(object, Self::class)?);
                self.builder.disjoint_union(class, parts, self.bytes.clone());
                return Ok(None);
            }
            Word::HasKey => self.key(subject, object)?,
            Word::SameAs => {
                Axiom::Same([self.individual(subject)?, self.individual(object)?].into())
            }
            Word::DifferentFrom => {
                Axiom::Different([self.individual(subject)?, self.individual(object)?].into())
            }

            Word::InverseOf if is_blank => return Ok(None),
            Word::SubPropertyOf
            | Word::EquivalentProperty
            | Word::PropertyDisjointWith
            | Word::InverseOf => {
                return self.comparison(node, word, object);
            }
            Word::Domain | Word::Range if self.kinds.is_only_annotation(node) => return Ok(None),
            Word::Domain if self.kinds.is_data(node) => {
                Axiom::DataDomain(self.data_role(subject)?, self.class(object)?)
            }
            Word::Domain => Axiom::Domain(self.role(subject)?, self.class(object)?),
            Word::Range if self.is_data(subject, Some(object)) => {
                Axiom::DataRange(self.data_role(subject)?, self.data_range(object)?)
            }
            Word::Range => Axiom::Range(self.role(subject)?, self.class(object)?),
            Word::PropertyChain => match self.each(object, Self::role)? {
                roles if roles.is_empty() => return unsupported("an empty property chain"),
                roles => chain(roles, self.role(subject)?),
            },

            any!(constructor) if is_blank => return Ok(None),
            // OWL 1 defines a name by giving it the triples of an expression.
            any!(constructor) if self.kinds.is(node, DATATYPE) => {
                let range = self.data_expression(node, word, object)?;
                let name = self.builder.kb.names.datatypes.intern(self.graph.name(node));
                Axiom::DatatypeDefinition(name, range)
            }
            any!(constructor) => {
                Axiom::Equivalence(self.class(subject)?, self.class_expression(node, word, object)?)
            }
            Word::Rest if self.graph.is_misspelt_nil(object) => {
                let message = "this is read as rdf:nil, the end of the list";
                self.builder.warn(self.bytes.clone(), message.to_owned());
                return Ok(None);
            }
            _ if self.is_part(node, word) => return Ok(None),
            _ => return self.stray(predicate),
        }))
    }

    /// Whether a triple belongs to something that another triple brings to be read.
    fn is_part(&self, subject: Node, word: Word) -> bool {
        let has = |word| self.graph.has(subject, word);
        let is = |wanted: &[Word]| {
            let is_wanted = |class| wanted.iter().any(|&word| class == Object::Node(word.into()));
            self.graph.objects(subject, Word::Type).any(is_wanted)
        };
        match word {
            any!(constraint) | Word::OnClass | Word::OnDataRange => {
                self.graph.is_blank(subject) || has(Word::OnProperty) || has(Word::OnProperties)
            }
            Word::WithRestrictions => has(Word::OnDatatype),
            Word::Members | Word::DistinctMembers => {
                is(&[Word::AllDifferent, Word::AllDisjointClasses, Word::AllDisjointProperties])
            }
            Word::SourceIndividual | Word::AssertionProperty => is(&[Word::NegativeAssertion]),
            Word::TargetIndividual | Word::TargetValue => is(&[Word::NegativeAssertion]),
            Word::Body | Word::Head => is(&[Word::Rule]),
            Word::First | Word::Rest | Word::Imports | Word::VersionIri => true,
            Word::AnnotatedSource | Word::AnnotatedProperty | Word::AnnotatedTarget => true,
            Word::ClassPredicate | Word::PropertyPredicate | Word::RangePredicate => true,
            Word::BuiltInPredicate | Word::Argument1 | Word::Argument2 | Word::Arguments => true,
            _ => false,
        }
    }

    fn stray<T>(&self, word: Node) -> Parsed<T> {
        unsupported(format!("a use of {} that OWL 2 does not have", self.graph.show(word)))
    }

    fn typed(&mut self, node: Node, class: Object) -> Parsed<Option<Axiom>> {
        let (subject, class_node) = (Object::Node(node), self.node(class, "a class")?);
        let members = |mapper: &Self| {
            let is_old = mapper.graph.has(node, Word::DistinctMembers);
            mapper.graph.the(node, if is_old { Word::DistinctMembers } else { Word::Members })
        };
        let is_impostor = self.kinds.is(class_node, IMPOSTOR);
        Ok(Some(match class_node.word() {
            None if is_impostor && !words::only_declares(self.graph.name(class_node)) => {
                return self.stray(class_node);
            }
            None | Some(Word::Thing | Word::Nothing) => {
                if is_impostor {
                    self.doubt(class_node, "an ordinary class");
                }
                let class = self.class(class)?;
                Axiom::Instance(self.individual(subject)?, class)
            }
            Some(Word::DeprecatedClass | Word::DeprecatedProperty) => {
                self.builder.annotate(
                    self.graph.name(node),
                    Note::Deprecated,
                    Value::plain("true"),
                    self.bytes.clone(),
                );
                return Ok(None);
            }
            Some(Word::Functional) if self.kinds.is_only_annotation(node) => return Ok(None),
            Some(word @ (Word::Functional | any!(object_characteristic))) => {
                self.characteristic(node, word)?
            }
            Some(Word::AllDifferent) => {
                Axiom::Different(distinct(self.each(members(self)?, Self::individual)?))
            }
            Some(Word::AllDisjointClasses) => {
                Axiom::Disjoint(distinct(self.each(members(self)?, Self::class)?))
            }
            Some(Word::AllDisjointProperties) => self.disjoint_properties(members(self)?)?,
            Some(Word::NegativeAssertion) => self.negative_assertion(node)?,
            Some(Word::Rule) => self.rule(node)?,
            Some(word) if declared(word).is_some() => return Ok(None),
            Some(Word::Ontology | Word::Restriction | Word::Property | Word::Resource) => {
                return Ok(None);
            }
            Some(Word::List | Word::Axiom | Word::Annotation) => return Ok(None),
            Some(any!(atom) | Word::AtomList | Word::Variable | Word::BuiltIn) => return Ok(None),
            Some(_) => return self.stray(class_node),
        }))
    }

    fn characteristic(&mut self, node: Node, word: Word) -> Parsed<Axiom> {
        let subject = Object::Node(node);
        let characteristic = match word {
            Word::Functional if self.kinds.is_data(node) => {
                return Ok(Axiom::FunctionalData(self.data_role(subject)?));
            }
            Word::InverseFunctional if self.kinds.is_data(node) => {
                let message = "OWL 2 DL has no inverse-functional data property; read as a key";
                self.builder.warn(self.bytes.clone(), message.to_owned());
                let data_roles = [self.data_role(subject)?].into();
                let key = Key { concept: ConceptId::TOP, roles: [].into(), data_roles };
                return Ok(Axiom::Key(Box::new(key)));
            }
            Word::Transitive => Characteristic::Transitive,
            Word::Symmetric => Characteristic::Symmetric,
            Word::Asymmetric => Characteristic::Asymmetric,
            Word::Reflexive => Characteristic::Reflexive,
            Word::Irreflexive => Characteristic::Irreflexive,
            _ => Characteristic::Functional,
        };
        let role = self.role(subject)?;
        let role = if word == Word::InverseFunctional { role.inverse() } else { role };
        Ok(Axiom::Characteristic(characteristic, role))
    }

    /// An axiom about two properties. One about an annotation property says nothing logical.
    fn comparison(&mut self, node: Node, word: Word, object: Object) -> Parsed<Option<Axiom>> {
        let (subject, other) = (Object::Node(node), self.node(object, "a property")?);
        if self.kinds.is_only_annotation(node) || self.kinds.is_only_annotation(other) {
            if self.kinds.is(other, LOGICAL) && !self.kinds.is(other, ANNOTATION) {
                let name = self.graph.show(node);
                let message = format!("{name} is an annotation property, so this is an annotation");
                self.builder.warn(self.bytes.clone(), message);
            }
            return Ok(None);
        }
        if word == Word::InverseOf || !(self.kinds.is_data(node) || self.kinds.is_data(other)) {
            let (left, right) = (self.role(subject)?, self.role(object)?);
            return Ok(Some(match word {
                Word::SubPropertyOf => Axiom::RoleInclusion(left, right),
                Word::EquivalentProperty => Axiom::RoleEquivalence(left, right),
                Word::InverseOf => Axiom::RoleEquivalence(left, right.inverse()),
                _ => Axiom::DisjointRoles([left, right].into()),
            }));
        }
        let roles = [self.data_role(subject)?, self.data_role(object)?];
        Ok(match word {
            Word::SubPropertyOf => Some(Axiom::DataInclusion(roles[0], roles[1])),
            Word::EquivalentProperty => {
                self.builder.equivalent_data_roles(&roles, self.bytes.clone());
                None
            }
            _ => Some(Axiom::DisjointDataRoles(roles.into())),
        })
    }

    fn disjoint_properties(&mut self, list: Object) -> Parsed<Axiom> {
        Ok(if self.graph.list(list)?.into_iter().any(|member| self.is_data(member, None)) {
            Axiom::DisjointDataRoles(distinct(self.each(list, Self::data_role)?))
        } else {
            Axiom::DisjointRoles(distinct(self.each(list, Self::role)?))
        })
    }

    fn datatype_equation(&mut self, node: Node, other: Object) -> Parsed<Axiom> {
        let (name, range) = match self.graph.is_blank(node) {
            true => (self.node(other, "a datatype")?, Object::Node(node)),
            false => (node, other),
        };
        if self.graph.is_blank(name) {
            return self.misplaced(other, "a datatype");
        }
        let name = self.builder.kb.names.datatypes.intern(self.graph.name(name));
        Ok(Axiom::DatatypeDefinition(name, self.data_range(range)?))
    }

    fn key(&mut self, class: Object, list: Object) -> Parsed<Axiom> {
        let (concept, mut roles, mut data_roles) = (self.class(class)?, Vec::new(), Vec::new());
        for property in self.graph.list(list)? {
            match self.is_data(property, None) {
                true => data_roles.push(self.data_role(property)?),
                false => roles.push(self.role(property)?),
            }
        }
        let key = Key { concept, roles: roles.into(), data_roles: data_roles.into() };
        Ok(Axiom::Key(Box::new(key)))
    }

    fn negative_assertion(&mut self, node: Node) -> Parsed<Axiom> {
        let the = |word| self.graph.the(node, word);
        let (property, source) = (the(Word::AssertionProperty)?, the(Word::SourceIndividual)?);
        let source = Term::Individual(self.individual(source)?);
        Ok(denial(if self.graph.has(node, Word::TargetValue) {
            let value = DataTerm::Literal(self.literal(the(Word::TargetValue)?)?);
            Atom::DataValue(self.data_role(property)?, source, value)
        } else {
            let target = Term::Individual(self.individual(the(Word::TargetIndividual)?)?);
            Atom::Related(self.role(property)?, source, target)
        }))
    }

    /// A triple with the user's own predicate: an assertion or an annotation.
    fn assertion(&mut self, triple: &Triple) -> Parsed<Option<Axiom>> {
        let Triple { subject, predicate, object, .. } = *triple;
        let is_literal = matches!(object, Object::Literal(_));
        // Files put notes under made-up words such as `rdfs:description`. A misspelt cardinality is
        // missed by its restriction, and reported there.
        if self.kinds.is(predicate, IMPOSTOR) && is_literal {
            self.doubt(predicate, "an annotation");
            return Ok(None);
        } else if self.kinds.is(predicate, IMPOSTOR) {
            return self.stray(predicate);
        }
        if let Object::Literal(text) = object
            && self.builder.wants_annotations
            && let Some(note) = Note::of(self.graph.name(predicate))
        {
            self.builder.annotate(
                self.graph.name(subject),
                note,
                self.graph.value(text),
                triple.bytes(),
            );
        }
        let is = |kinds| self.kinds.is(predicate, kinds);
        let fits = is(if is_literal { DATA } else { OBJECT });
        // A class may be punned as an individual, but only a declared property shows that it is.
        // One that is declared for annotations too counts as what the other axioms make it.
        let is_annotation = if self.kinds.is_schema(subject) {
            let annotates = is(GUESSED) || is(ANNOTATION) && !is(CONSTRAINED);
            !fits || annotates || self.graph.is_blank(subject)
        } else {
            !fits && (is(ANNOTATION) || !is(PROPERTY))
        };
        if is_annotation {
            return Ok(None);
        }
        let (property, subject) = (Object::Node(predicate), Object::Node(subject));
        Ok(Some(if self.is_data(property, is_literal.then_some(object)) {
            Axiom::DataValue(
                self.data_role(property)?,
                self.individual(subject)?,
                self.literal(object)?,
            )
        } else {
            Axiom::Related(
                self.role(property)?,
                self.individual(subject)?,
                self.individual(object)?,
            )
        }))
    }

    /// Warns, once, of how a word that is not OWL's is read.
    fn doubt(&mut self, word: Node, reading: &str) {
        if self.doubted.insert(word) {
            let message =
                format!("OWL 2 has no {}; it is read as {reading}", self.graph.show(word));
            self.builder.warn(self.bytes.clone(), message);
        }
    }
}
