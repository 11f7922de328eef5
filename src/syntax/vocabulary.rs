//! The names from OWL and XML Schema that `.dl` knows without a prefix declaration.

pub(super) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
const OWL: &str = "http://www.w3.org/2002/07/owl#";
const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

pub(super) const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub(super) const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
pub(super) const ANY_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
pub(super) const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";

/// The datatypes that a question may name without `xsd:`.
pub(super) const XSD_WORDS: [&str; 9] =
    ["integer", "decimal", "float", "double", "string", "boolean", "dateTime", "int", "long"];

/// Each facet's spelling in `.dl`, and its IRI.
pub(super) const FACETS: [(&str, &str); 9] = [
    (">=", "http://www.w3.org/2001/XMLSchema#minInclusive"),
    (">", "http://www.w3.org/2001/XMLSchema#minExclusive"),
    ("<=", "http://www.w3.org/2001/XMLSchema#maxInclusive"),
    ("<", "http://www.w3.org/2001/XMLSchema#maxExclusive"),
    ("length", "http://www.w3.org/2001/XMLSchema#length"),
    ("minLength", "http://www.w3.org/2001/XMLSchema#minLength"),
    ("maxLength", "http://www.w3.org/2001/XMLSchema#maxLength"),
    ("pattern", "http://www.w3.org/2001/XMLSchema#pattern"),
    ("langRange", "http://www.w3.org/1999/02/22-rdf-syntax-ns#langRange"),
];

/// The IRI of the facet with this spelling.
pub(super) fn facet(spelling: &str) -> Option<&'static str> {
    FACETS.iter().find(|facet| facet.0 == spelling).map(|facet| facet.1)
}

/// The namespace of a built-in CURIE. Only the vocabulary itself counts, so that `owl:Bird` still
/// says what an individual called `owl` is.
pub(super) fn namespace(prefix: &str, local: &str) -> Option<&'static str> {
    match (prefix, local) {
        ("xsd", _) => Some(XSD),
        ("rdfs", "Literal") => Some(RDFS),
        ("rdf", "PlainLiteral" | "XMLLiteral" | "langString" | "JSON") => Some(RDF),
        ("owl", "Thing" | "Nothing" | "real" | "rational")
        | ("owl", "topObjectProperty" | "bottomObjectProperty")
        | ("owl", "topDataProperty" | "bottomDataProperty") => Some(OWL),
        _ => None,
    }
}

/// The prefix and the local name of a built-in IRI.
pub(super) fn abbreviate(iri: &str) -> Option<(&'static str, &str)> {
    [("xsd", XSD), ("owl", OWL), ("rdf", RDF), ("rdfs", RDFS)].into_iter().find_map(
        |(prefix, start)| {
            let local = iri.strip_prefix(start)?;
            namespace(prefix, local).map(|_| (prefix, local))
        },
    )
}

pub(super) fn is_datatype(iri: &str) -> bool {
    abbreviate(iri).is_some_and(|(prefix, local)| prefix != "owl" || local.starts_with('r'))
}

/// The local name of the XSD datatype that a literal without quotes has.
pub(super) fn bare_literal_type(text: &str) -> Option<&'static str> {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(['-', '+']).unwrap_or(text)
    }
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let decimal = |text: &str| unsigned(text).splitn(2, '.').all(digits);
    match text.split_once(['e', 'E']) {
        _ if matches!(text, "true" | "false") => Some("boolean"),
        Some((mantissa, power)) => {
            (decimal(mantissa) && digits(unsigned(power))).then_some("double")
        }
        None if digits(unsigned(text)) => Some("integer"),
        None => decimal(text).then_some("decimal"),
    }
}
