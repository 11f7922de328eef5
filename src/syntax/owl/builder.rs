//! OWL's constructs in the terms of the knowledge base.
//!
//! Invariant: every reader builds through here, so one ontology gives the same axioms in each
//! syntax.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::{Annotations, Note};
use super::fault::{Fault, Parsed, quoted};
use super::vocabulary::{
    self, BOOLEAN, DIFFERENT_FROM, LITERAL, NOTHING, OWL, PLAIN_LITERAL, SAME_AS, STRING, THING,
};
use crate::budget::{Budget, GaveUp};
use crate::diagnostic::Diagnostic;
use crate::kb::{
    Atom, Axiom, Concept, ConceptId, DataRange, DataRangeId, DataRole, Declared, Formula, Id,
    Individual, KnowledgeBase, Label, LabelKind, Literal, LiteralId, Role, SourceId, Span,
    Variable,
};
use crate::syntax::{Reading, decode, limits};

/// The kinds of thing that an ontology declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entity {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
    Datatype,
}

/// What an IRI names without being declared.
pub(super) fn built_in(iri: &str) -> Option<Entity> {
    match iri.strip_prefix(OWL) {
        Some("Thing" | "Nothing") => Some(Entity::Class),
        Some("topObjectProperty" | "bottomObjectProperty") => Some(Entity::ObjectProperty),
        Some("topDataProperty" | "bottomDataProperty") => Some(Entity::DataProperty),
        _ => vocabulary::is_built_in_datatype(iri).then_some(Entity::Datatype),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    Min,
    Max,
    Exactly,
}

/// What a file says about itself.
#[derive(Default)]
pub(crate) struct Header {
    /// The ontology IRI and the version IRI.
    pub iris: Vec<String>,
    pub imports: Vec<(String, Span)>,
}

pub(super) struct Builder<'a> {
    pub kb: &'a mut KnowledgeBase,
    pub source: SourceId,
    pub header: Header,
    pub budget: Budget,
    pub wants_annotations: bool,
    pub annotations: &'a mut Annotations,
    errors: &'a mut Vec<Diagnostic>,
    warnings: &'a mut Vec<Diagnostic>,
    variables: FxHashMap<Box<str>, Variable>,
    variables_in_use: FxHashSet<Variable>,
    steps: u32,
}

impl<'a> Builder<'a> {
    pub fn new(reading: &'a mut Reading<'_>, annotations: &'a mut Annotations) -> Self {
        Self {
            kb: reading.kb,
            source: reading.source,
            header: Header::default(),
            budget: reading.options.budget.clone(),
            wants_annotations: !reading.options.skip_annotations,
            annotations,
            errors: &mut reading.errors,
            warnings: &mut reading.warnings,
            variables: FxHashMap::default(),
            variables_in_use: FxHashSet::default(),
            steps: 0,
        }
    }

    /// Counts one step of work against the budget.
    pub fn tick(&mut self) -> Result<(), GaveUp> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(1024) { self.budget.check() } else { Ok(()) }
    }

    pub fn span(&self, bytes: Range<usize>) -> Span {
        Span::new(self.source, bytes)
    }

    pub fn add(&mut self, axiom: Axiom, bytes: Range<usize>) {
        self.kb.add(axiom, Span::new(self.source, bytes));
    }

    pub fn warn(&mut self, bytes: Range<usize>, message: String) {
        self.warnings.push(Diagnostic::at(&self.kb.sources, self.span(bytes), message));
    }

    /// Records the fault of the statement in `bytes`, and hands it back if reading should stop.
    pub fn recover(&mut self, fault: Box<Fault>, bytes: Range<usize>) -> Parsed<()> {
        if self.errors.len() + 1 >= limits::ERRORS && matches!(*fault, Fault::Invalid(..)) {
            return Err(fault);
        }
        Ok(self.record(*fault, bytes)?)
    }

    /// Records the fault that stopped a reader, if one did.
    pub fn conclude(&mut self, outcome: Parsed<()>) -> Result<(), GaveUp> {
        outcome.or_else(|fault| self.record(*fault, 0..0))
    }

    fn record(&mut self, fault: Fault, statement: Range<usize>) -> Result<(), GaveUp> {
        match fault {
            Fault::Invalid(bytes, message) => {
                self.errors.push(Diagnostic::at(&self.kb.sources, self.span(bytes), message));
            }
            Fault::Unsupported(what) => self.add(Axiom::Unsupported(what.into()), statement),
            Fault::Limit(bytes, message) => {
                let place = self.kb.sources.locate(self.span(bytes));
                return Err(GaveUp::Limit(format!("{place}: {message}")));
            }
            Fault::GaveUp(reason) => return Err(reason),
        }
        Ok(())
    }

    pub fn import(&mut self, iri: &str, bytes: Range<usize>) {
        self.header.imports.push((iri.to_owned(), self.span(bytes)));
    }

    /// Offers a prefix to questions and `.dl` files.
    pub fn prefix(&mut self, prefix: &str, iri: &str) {
        if self.annotations.prefixes.insert((prefix.to_owned(), iri.to_owned())) {
            self.kb.prefixes.push((prefix.to_owned(), iri.to_owned()));
        }
    }

    pub fn declare(&mut self, entity: Entity, iri: &str, bytes: Range<usize>) {
        match entity {
            Entity::AnnotationProperty => _ = self.annotations.properties.insert(iri.into()),
            // Interning the top property would make the engines prepare for it.
            _ if iri.starts_with(OWL) => {}
            Entity::Class => self.declare_concept(iri, Declared::Class, bytes),
            Entity::ObjectProperty => _ = self.kb.role(iri),
            Entity::DataProperty => _ = self.data_role(iri),
            Entity::Individual => _ = self.individual(iri),
            Entity::Datatype => _ = self.datatype(iri),
        }
    }

    fn declare_concept(&mut self, iri: &str, kind: Declared, bytes: Range<usize>) {
        let name = self.kb.names.concepts.intern(iri);
        self.kb.concepts.named(name);
        if self.wants_annotations {
            let span = self.span(bytes);
            self.kb.declarations.declare(name, kind, span);
        }
    }

    pub fn annotate(&mut self, subject: &str, note: Note, value: Value<'_>, bytes: Range<usize>) {
        let (text, language) = value.text_and_language();
        let (text, is_named) = (text.trim(), !subject.is_empty() && !subject.starts_with("_:"));
        if !self.wants_annotations || text.is_empty() || !is_named {
            return;
        }
        let kind = match note {
            Note::Label => LabelKind::Plain,
            Note::PreferredLabel => LabelKind::Preferred,
            Note::Deprecated => return self.deprecate(subject, text, bytes),
        };
        let language = language.map(|language| language.to_ascii_lowercase().into());
        // A label is asked for like a name, so it loses what nobody can see.
        let text = if decode::survives(text) {
            text.into()
        } else {
            decode::normalize(text.into()).into()
        };
        let label = Label { text, language, kind, span: self.span(bytes) };
        self.kb.labels.add(subject, label);
    }

    fn deprecate(&mut self, subject: &str, mark: &str, bytes: Range<usize>) {
        match truth_value(mark) {
            Some(true) => _ = self.kb.deprecated.insert(subject.into()),
            Some(false) => {}
            None => {
                let found = quoted(mark);
                let message = format!("expected `true` or `false`, found {found}; read as `false`");
                self.warn(bytes, message);
            }
        }
    }

    /// Whether some file of the base has declared or used the IRI as this kind of thing.
    pub fn knows(&self, entity: Entity, iri: &str) -> bool {
        let names = &self.kb.names;
        built_in(iri) == Some(entity)
            || match entity {
                Entity::Class => names.concepts.find(iri).is_some(),
                Entity::ObjectProperty => names.roles.find(iri).is_some(),
                Entity::DataProperty => names.data_roles.find(iri).is_some(),
                Entity::AnnotationProperty => self.annotations.properties.contains(iri),
                Entity::Individual => names.individuals.find(iri).is_some(),
                Entity::Datatype => names.datatypes.find(iri).is_some(),
            }
    }

    pub fn class(&mut self, iri: &str) -> ConceptId {
        match iri {
            THING => ConceptId::TOP,
            NOTHING => ConceptId::BOTTOM,
            _ => self.kb.named(iri),
        }
    }

    pub fn data_role(&mut self, iri: &str) -> DataRole {
        self.kb.names.data_roles.intern(iri)
    }

    /// A name that starts with `_:` is anonymous, and is kept apart from those of other files.
    pub fn individual(&mut self, name: &str) -> Individual {
        let individuals = &mut self.kb.names.individuals;
        match name.strip_prefix("_:") {
            Some(label) => individuals.intern(&format!("_:f{}_{label}", self.source.index())),
            None => individuals.intern(name),
        }
    }

    /// A rule's variable goes by its local name, unless another variable has that already.
    pub fn variable(&mut self, iri: &str) -> Variable {
        if let Some(&variable) = self.variables.get(iri) {
            return variable;
        }
        let mut name = vocabulary::local_name(iri).to_owned();
        let mut variable = self.kb.names.variables.intern(&name);
        while !self.variables_in_use.insert(variable) {
            name = format!("{name}_{}", self.variables.len());
            variable = self.kb.names.variables.intern(&name);
        }
        self.variables.insert(iri.into(), variable);
        variable
    }

    pub fn concept(&mut self, concept: Concept) -> ConceptId {
        if let Concept::And(operands) | Concept::Or(operands) = &concept
            && let [only] = **operands
        {
            return only;
        }
        self.kb.concepts.intern(concept)
    }

    pub fn count(&mut self, bound: Bound, n: u32, role: Role, filler: ConceptId) -> ConceptId {
        self.bounded(bound, Concept::AtLeast(n, role, filler), Concept::AtMost(n, role, filler))
    }

    pub fn data_count(
        &mut self,
        bound: Bound,
        n: u32,
        role: DataRole,
        range: DataRangeId,
    ) -> ConceptId {
        let least = Concept::DataAtLeast(n, role, range);
        self.bounded(bound, least, Concept::DataAtMost(n, role, range))
    }

    fn bounded(&mut self, bound: Bound, least: Concept, most: Concept) -> ConceptId {
        let concept = match bound {
            Bound::Min => least,
            Bound::Max => most,
            Bound::Exactly => Concept::And([self.concept(least), self.concept(most)].into()),
        };
        self.concept(concept)
    }

    pub fn data_only(&mut self, role: DataRole, range: DataRangeId) -> ConceptId {
        let outside = self.range(DataRange::Not(range));
        self.concept(Concept::DataAtMost(0, role, outside))
    }

    pub fn data_value(&mut self, role: DataRole, value: LiteralId) -> ConceptId {
        let range = self.range(DataRange::OneOf([value].into()));
        self.concept(Concept::DataAtLeast(1, role, range))
    }

    pub fn range(&mut self, range: DataRange) -> DataRangeId {
        match range {
            DataRange::And(operands) | DataRange::Or(operands) if operands.len() == 1 => {
                operands[0]
            }
            range => self.kb.data.ranges.intern(range),
        }
    }

    pub fn datatype(&mut self, iri: &str) -> DataRangeId {
        let range = match iri {
            LITERAL => DataRange::Any,
            _ => DataRange::Datatype(self.kb.names.datatypes.intern(iri)),
        };
        self.range(range)
    }

    pub fn literal(&mut self, value: Value<'_>) -> LiteralId {
        let (text, language) = value.text_and_language();
        let datatype = match (language, value.datatype) {
            (Some(_), _) => PLAIN_LITERAL,
            (None, None | Some(PLAIN_LITERAL | LITERAL)) => STRING,
            (None, Some(datatype)) => datatype,
        };
        // Python and spreadsheets write `True` and `TRUE`, and the OWL API takes them.
        let text = match (datatype == BOOLEAN).then(|| truth_value(text)).flatten() {
            Some(truth) if text.contains(char::is_uppercase) => ["false", "true"][truth as usize],
            _ => text,
        };
        self.kb.data.literals.intern(Literal {
            text: text.into(),
            datatype: self.kb.names.datatypes.intern(datatype),
            language: language.map(|language| language.to_ascii_lowercase().into()),
        })
    }

    /// The OWL API writes equality and inequality as properties if a file has declared them so.
    pub fn related(&self, role: Role, a: Individual, b: Individual) -> Axiom {
        match &self.kb.names.roles[role.name()] {
            SAME_AS => Axiom::Same([a, b].into()),
            DIFFERENT_FROM => Axiom::Different([a, b].into()),
            _ => Axiom::Related(role, a, b),
        }
    }

    /// States that the first operand, or the first name among more than two, equals each other one.
    pub fn equivalent_classes(&mut self, classes: &[ConceptId], bytes: Range<usize>) {
        let is_name = |&class: &ConceptId| self.kb.concepts.as_name(class).is_some();
        let hub = classes.iter().position(is_name).filter(|_| classes.len() > 2).unwrap_or(0);
        for (_, &class) in classes.iter().enumerate().filter(|&(at, _)| at != hub) {
            self.add(Axiom::Equivalence(classes[hub], class), bytes.clone());
        }
    }

    pub fn disjoint_union(&mut self, class: ConceptId, parts: Vec<ConceptId>, bytes: Range<usize>) {
        let union = self.concept(Concept::Or(parts.as_slice().into()));
        self.add(Axiom::Equivalence(class, union), bytes.clone());
        self.add(Axiom::Disjoint(distinct(parts)), bytes);
    }

    pub fn equivalent_roles(&mut self, roles: &[Role], bytes: Range<usize>) {
        for pair in roles.windows(2) {
            self.add(Axiom::RoleEquivalence(pair[0], pair[1]), bytes.clone());
        }
    }

    pub fn equivalent_data_roles(&mut self, roles: &[DataRole], bytes: Range<usize>) {
        for pair in roles.windows(2) {
            self.add(Axiom::DataInclusion(pair[0], pair[1]), bytes.clone());
            self.add(Axiom::DataInclusion(pair[1], pair[0]), bytes.clone());
        }
    }
}

/// A literal as a file gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Value<'a> {
    pub text: &'a str,
    pub datatype: Option<&'a str>,
    pub language: Option<&'a str>,
}

impl<'a> Value<'a> {
    pub fn plain(text: &'a str) -> Self {
        Self { text, datatype: None, language: None }
    }

    /// `"chat@fr"^^rdf:PlainLiteral` is the long form of `"chat"@fr`.
    pub fn text_and_language(self) -> (&'a str, Option<&'a str>) {
        let (text, language) = match (self.language, self.datatype) {
            (Some(language), _) => (self.text, language),
            (None, Some(PLAIN_LITERAL)) => self.text.rsplit_once('@').unwrap_or((self.text, "")),
            (None, _) => (self.text, ""),
        };
        (text, Some(language).filter(|language| !language.is_empty()))
    }
}

/// The truth value that a text spells, in any letter case.
pub(super) fn truth_value(text: &str) -> Option<bool> {
    match &*text.trim().to_ascii_lowercase() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// The operands of a disjointness are a set, so a repeat says nothing, unless there is nothing
/// but the repeat: then the thing is disjoint from itself.
pub(super) fn distinct<T: Copy + Eq + Hash>(mut operands: Vec<T>) -> Box<[T]> {
    if operands.len() > 2 {
        let mut seen = FxHashSet::default();
        operands.retain(|&operand| seen.insert(operand));
        if let [only] = operands[..] {
            operands.push(only);
        }
    }
    operands.into()
}

pub(super) fn chain(roles: Vec<Role>, implied: Role) -> Axiom {
    match roles[..] {
        [role] => Axiom::RoleInclusion(role, implied),
        _ => Axiom::Chain(roles.into(), implied),
    }
}

pub(super) fn denial(atom: Atom) -> Axiom {
    Axiom::Boolean(Box::new(Formula::Not(Box::new(Formula::Atom(atom)))))
}
