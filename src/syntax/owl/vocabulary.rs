//! The IRIs that the OWL specifications give a meaning, and how IRIs are taken apart.

use std::borrow::Cow;

use crate::kb::is_iri;

pub(in crate::syntax) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(super) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(super) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(super) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(super) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub(super) const SWRL_BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
pub(in crate::syntax) const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
pub(super) const SKOS_XL: &str = "http://www.w3.org/2008/05/skos-xl#";
pub(super) const XML: &str = "http://www.w3.org/XML/1998/namespace";

pub(super) const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub(super) const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
pub(super) const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";
pub(super) const DIFFERENT_FROM: &str = "http://www.w3.org/2002/07/owl#differentFrom";
pub(super) const DEPRECATED: &str = "http://www.w3.org/2002/07/owl#deprecated";
pub(super) const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
pub(super) const LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
pub(super) const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub(super) const BOOLEAN: &str = "http://www.w3.org/2001/XMLSchema#boolean";
pub(super) const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

/// The prefixes that need no declaration.
pub(in crate::syntax) const STANDARD_PREFIXES: [(&str, &str); 5] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xml", XML), ("xsd", XSD)];

/// What follows the last `#`, `/` or `:`.
pub(super) fn local_name(iri: &str) -> &str {
    iri.rfind(['#', '/', ':']).map_or(iri, |at| &iri[at + 1..])
}

/// Makes an IRI absolute. Real files hold IRIs that are not quite valid, so none is checked.
pub(super) fn resolve<'i>(base: &str, iri: &'i str) -> Cow<'i, str> {
    if is_iri(iri) || !is_iri(base) {
        iri.into()
    } else if iri.is_empty() || iri.starts_with('#') {
        [base.split_once('#').map_or(base, |(document, _)| document), iri].concat().into()
    } else {
        oxiri::Iri::parse_unchecked(base).resolve_unchecked(iri).into_inner().into()
    }
}

/// Whether an IRI names a datatype without being declared as one.
pub(in crate::syntax) fn is_built_in_datatype(iri: &str) -> bool {
    iri == LITERAL
        || iri.starts_with(XSD)
        || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
        || matches!(
            iri.strip_prefix(RDF),
            Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML" | "JSON")
        )
}
