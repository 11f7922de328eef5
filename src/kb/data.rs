//! Literals and data ranges, as they were written.
//!
//! Invariant: this is syntax. `"1"^^xsd:int` and `"01"^^xsd:integer` have different ids; the
//! `datatypes` layer knows that they denote one value.

use super::{Datatype, Table, define_id};

define_id!(LiteralId);
define_id!(DataRangeId);

/// A plain string has the datatype `xsd:string`; one with a language has `rdf:PlainLiteral`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Literal {
    pub text: Box<str>,
    pub datatype: Datatype,
    pub language: Option<Box<str>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum DataRange {
    /// `rdfs:Literal`: every data value.
    Any,
    Datatype(Datatype),
    /// A datatype under facets, each given by its full IRI.
    Restricted(Datatype, Box<[(Box<str>, LiteralId)]>),
    OneOf(Box<[LiteralId]>),
    Not(DataRangeId),
    And(Box<[DataRangeId]>),
    Or(Box<[DataRangeId]>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DataStore {
    pub literals: Table<LiteralId, Literal>,
    pub ranges: Table<DataRangeId, DataRange>,
}
