//! The vocabulary of RDF, RDFS, OWL and SWRL that the mapping understands.

use crate::syntax::owl::vocabulary::{OWL, RDF, RDFS, SWRL};

macro_rules! words {
    ($($namespace:ident { $($word:ident $local:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Word { $($($word,)*)* }

        /// Each word with its namespace and local name, in the order of the variants.
        pub(super) const WORDS: &[(Word, &str, &str)] = &[$($((Word::$word, $namespace, $local),)*)*];
    };
}

words! {
    RDF {
        Type "type"  First "first"  Rest "rest"  Nil "nil"  List "List"  Property "Property"
        XmlLiteral "XMLLiteral"
    }
    RDFS {
        SubClassOf "subClassOf"  SubPropertyOf "subPropertyOf"  Domain "domain"  Range "range"
        RdfsClass "Class"  Datatype "Datatype"  Resource "Resource"
        Label "label"  Comment "comment"  SeeAlso "seeAlso"  IsDefinedBy "isDefinedBy"
    }
    OWL {
        Thing "Thing"  Nothing "Nothing"

        Ontology "Ontology"  Imports "imports"  VersionIri "versionIRI"  VersionInfo "versionInfo"
        PriorVersion "priorVersion"  BackwardCompatibleWith "backwardCompatibleWith"
        IncompatibleWith "incompatibleWith"  Deprecated "deprecated"

        Class "Class"  Restriction "Restriction"  DataRange "DataRange"
        NamedIndividual "NamedIndividual"  ObjectProperty "ObjectProperty"
        DatatypeProperty "DatatypeProperty"  AnnotationProperty "AnnotationProperty"
        OntologyProperty "OntologyProperty"  DeprecatedClass "DeprecatedClass"
        DeprecatedProperty "DeprecatedProperty"

        Functional "FunctionalProperty"  InverseFunctional "InverseFunctionalProperty"
        Transitive "TransitiveProperty"  Symmetric "SymmetricProperty"
        Asymmetric "AsymmetricProperty"  Reflexive "ReflexiveProperty"
        Irreflexive "IrreflexiveProperty"

        IntersectionOf "intersectionOf"  UnionOf "unionOf"  ComplementOf "complementOf"
        OneOf "oneOf"  DatatypeComplementOf "datatypeComplementOf"  OnDatatype "onDatatype"
        WithRestrictions "withRestrictions"

        OnProperty "onProperty"  OnProperties "onProperties"  OnClass "onClass"
        OnDataRange "onDataRange"  SomeValuesFrom "someValuesFrom"  AllValuesFrom "allValuesFrom"
        HasValue "hasValue"  HasSelf "hasSelf"  Min "minCardinality"  Max "maxCardinality"
        Exactly "cardinality"  QualifiedMin "minQualifiedCardinality"
        QualifiedMax "maxQualifiedCardinality"  QualifiedExactly "qualifiedCardinality"

        EquivalentClass "equivalentClass"  DisjointWith "disjointWith"
        DisjointUnionOf "disjointUnionOf"  HasKey "hasKey"
        EquivalentProperty "equivalentProperty"  PropertyDisjointWith "propertyDisjointWith"
        InverseOf "inverseOf"  PropertyChain "propertyChainAxiom"
        SameAs "sameAs"  DifferentFrom "differentFrom"

        AllDifferent "AllDifferent"  AllDisjointClasses "AllDisjointClasses"
        AllDisjointProperties "AllDisjointProperties"  Members "members"
        DistinctMembers "distinctMembers"  NegativeAssertion "NegativePropertyAssertion"
        SourceIndividual "sourceIndividual"  AssertionProperty "assertionProperty"
        TargetIndividual "targetIndividual"  TargetValue "targetValue"

        Axiom "Axiom"  Annotation "Annotation"  AnnotatedSource "annotatedSource"
        AnnotatedProperty "annotatedProperty"  AnnotatedTarget "annotatedTarget"
    }
    SWRL {
        Rule "Imp"  Body "body"  Head "head"  AtomList "AtomList"  Variable "Variable"
        BuiltIn "Builtin"  ClassAtom "ClassAtom"  DataRangeAtom "DataRangeAtom"
        ObjectAtom "IndividualPropertyAtom"  DataAtom "DatavaluedPropertyAtom"
        SameAtom "SameIndividualAtom"  DifferentAtom "DifferentIndividualsAtom"
        BuiltInAtom "BuiltinAtom"  ClassPredicate "classPredicate"
        PropertyPredicate "propertyPredicate"  RangePredicate "dataRange"
        BuiltInPredicate "builtin"  Argument1 "argument1"  Argument2 "argument2"
        Arguments "arguments"
    }
}

/// The groups of words that several parts of the mapping treat alike, as patterns.
macro_rules! any {
    (annotation_property) => {
        Word::Label
            | Word::Comment
            | Word::SeeAlso
            | Word::IsDefinedBy
            | Word::VersionInfo
            | Word::PriorVersion
            | Word::BackwardCompatibleWith
            | Word::IncompatibleWith
            | Word::Deprecated
    };
    (object_characteristic) => {
        Word::InverseFunctional
            | Word::Transitive
            | Word::Symmetric
            | Word::Asymmetric
            | Word::Reflexive
            | Word::Irreflexive
    };
    (constructor) => {
        Word::IntersectionOf
            | Word::UnionOf
            | Word::ComplementOf
            | Word::OneOf
            | Word::DatatypeComplementOf
            | Word::OnDatatype
            | Word::OnProperty
            | Word::OnProperties
    };
    (constraint) => {
        Word::SomeValuesFrom
            | Word::AllValuesFrom
            | Word::HasValue
            | Word::HasSelf
            | Word::Min
            | Word::Max
            | Word::Exactly
            | Word::QualifiedMin
            | Word::QualifiedMax
            | Word::QualifiedExactly
    };
    (atom) => {
        Word::ClassAtom
            | Word::DataRangeAtom
            | Word::ObjectAtom
            | Word::DataAtom
            | Word::SameAtom
            | Word::DifferentAtom
            | Word::BuiltInAtom
    };
    (axiom_node) => {
        Word::AllDifferent
            | Word::AllDisjointClasses
            | Word::AllDisjointProperties
            | Word::NegativeAssertion
            | Word::Rule
            | Word::Axiom
            | Word::Annotation
    };
}
pub(super) use any;
