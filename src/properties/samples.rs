//! A few data values that stand for all, and a plain reading of data ranges over them.
//!
//! Invariant: where the random ranges leave infinitely many values alike, three are here, which is
//! more than any random bound allows. Nothing is shared with `datatypes`, which this checks.

use crate::kb::{Axiom, Comparison, DataRange, DataRangeId, Datatype, KnowledgeBase, LiteralId};

/// A literal's text, and the local name of its datatype.
pub(super) type Sample = (&'static str, &'static str);

#[rustfmt::skip]
pub(super) const SAMPLES: [Sample; 18] = [
    ("-3", "integer"), ("-2", "integer"), ("-1", "integer"),
    ("0", "integer"), ("1", "integer"), ("2", "integer"),
    ("3", "integer"), ("4", "integer"), ("5", "integer"),
    ("true", "boolean"), ("false", "boolean"),
    ("text", "string"), ("more", "string"), ("other", "string"), ("still", "string"),
    ("0.5", "decimal"), ("1.5", "decimal"), ("2.5", "decimal"),
];

/// A statement that gives a base a literal for every sample, and says nothing else.
pub(super) fn mention_all() -> String {
    let literals = SAMPLES.map(|(text, datatype)| format!("\"{text}\"^^xsd:{datatype}"));
    format!("[DATATYPE Samples {{{}}}]", literals.join(", "))
}

fn local_name(iri: &str) -> &str {
    iri.rsplit('#').next().unwrap_or(iri)
}

/// The place in [`SAMPLES`] of the literal's value.
pub(super) fn place(kb: &KnowledgeBase, literal: LiteralId) -> usize {
    let literal = &kb.data.literals[literal];
    let sample = (&*literal.text, local_name(&kb.names.datatypes[literal.datatype]));
    SAMPLES.iter().position(|&other| other == sample).expect("every literal is a sample")
}

pub(super) fn is_in(kb: &KnowledgeBase, sample: usize, range: DataRangeId) -> bool {
    let meets = |(facet, bound): &(Box<str>, LiteralId)| {
        let number = |sample: usize| SAMPLES[sample].0.parse::<i32>().unwrap();
        match local_name(facet) {
            "minInclusive" => number(sample) >= number(place(kb, *bound)),
            "maxInclusive" => number(sample) <= number(place(kb, *bound)),
            other => panic!("the facet {other} is not grounded"),
        }
    };
    match &kb.data.ranges[range] {
        DataRange::Any => true,
        DataRange::Datatype(name) => has_datatype(kb, sample, *name),
        DataRange::Restricted(name, facets) => {
            has_datatype(kb, sample, *name) && facets.iter().all(meets)
        }
        DataRange::OneOf(literals) => literals.iter().any(|&one| place(kb, one) == sample),
        DataRange::Not(operand) => !is_in(kb, sample, *operand),
        DataRange::And(all) => all.iter().all(|&operand| is_in(kb, sample, operand)),
        DataRange::Or(all) => all.iter().any(|&operand| is_in(kb, sample, operand)),
    }
}

/// Numbers are compared by value, other values of one datatype by text, and the rest only differ.
pub(super) fn compare(comparison: Comparison, one: usize, other: usize) -> bool {
    let (one, other) = (SAMPLES[one], SAMPLES[other]);
    let order = match (one.0.parse::<f64>(), other.0.parse::<f64>()) {
        (Ok(one), Ok(other)) => one.partial_cmp(&other),
        _ => (one.1 == other.1).then(|| one.0.cmp(other.0)),
    };
    order.map_or(comparison == Comparison::NotEqual, |order| match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterOrEqual => order.is_ge(),
    })
}

pub(super) fn has_datatype(kb: &KnowledgeBase, sample: usize, datatype: Datatype) -> bool {
    for axiom in kb.axioms.iter() {
        if let Axiom::DatatypeDefinition(name, range) = *axiom
            && name == datatype
        {
            return is_in(kb, sample, range);
        }
    }
    SAMPLES[sample].1 == local_name(&kb.names.datatypes[datatype])
}
