//! The generators write every construct: what they never write, no property can test.

use std::collections::BTreeMap;

use super::random::{Dialect, Generator};
use super::{Case, for_all};
use crate::kb::{
    Atom, Axiom, Characteristic, Concept, DataRange, DataTerm, Formula, KnowledgeBase, Names, Part,
};

type Counts = BTreeMap<&'static str, usize>;

/// Counts the value under its pattern. The match must be exhaustive, so a new variant has to be
/// listed, and then has to be generated.
macro_rules! count {
    ($counts:expr, $value:expr, $($pattern:pat),+ $(,)?) => {{
        $($counts.entry(stringify!($pattern)).or_default();)+
        let found = match $value { $($pattern => stringify!($pattern)),+ };
        *$counts.entry(found).or_default() += 1;
    }};
}

fn count_axiom(counts: &mut Counts, axiom: &Axiom) {
    count!(
        counts,
        axiom,
        Axiom::Inclusion(..),
        Axiom::Equivalence(..),
        Axiom::Disjoint(_),
        Axiom::RoleInclusion(..),
        Axiom::RoleEquivalence(..),
        Axiom::Chain(..),
        Axiom::DisjointRoles(_),
        Axiom::Characteristic(Characteristic::Transitive, _),
        Axiom::Characteristic(Characteristic::Functional, _),
        Axiom::Characteristic(Characteristic::Symmetric, _),
        Axiom::Characteristic(Characteristic::Asymmetric, _),
        Axiom::Characteristic(Characteristic::Reflexive, _),
        Axiom::Characteristic(Characteristic::Irreflexive, _),
        Axiom::Domain(..),
        Axiom::Range(..),
        Axiom::DataInclusion(..),
        Axiom::DisjointDataRoles(_),
        Axiom::FunctionalData(_),
        Axiom::DataDomain(..),
        Axiom::DataRange(..),
        Axiom::DatatypeDefinition(..),
        Axiom::Key(_),
        Axiom::Instance(..),
        Axiom::Related(..),
        Axiom::DataValue(..),
        Axiom::Same(_),
        Axiom::Different(_),
        Axiom::Boolean(_),
        // No `.dl` statement is read as unsupported, and no engine is given one.
        Axiom::Rule(_) | Axiom::Unsupported(_),
    );
    if let Axiom::Boolean(formula) | Axiom::Rule(formula) = axiom {
        count_formula(counts, formula);
    }
}

fn count_formula(counts: &mut Counts, formula: &Formula) {
    count!(
        counts,
        formula,
        Formula::Atom(Atom::Instance(..)),
        Formula::Atom(Atom::Related(..)),
        Formula::Atom(Atom::DataValue(_, _, DataTerm::Literal(_))),
        Formula::Atom(Atom::DataValue(_, _, DataTerm::Variable(_))),
        Formula::Atom(Atom::InRange(..)),
        Formula::Atom(Atom::Compare(..)),
        Formula::Atom(Atom::Same(..)),
        Formula::Not(_),
        Formula::And(_),
        Formula::Or(_),
        Formula::Implies(..),
    );
    if let crate::kb::Shape::Junction { operands, .. } = formula.shape(true) {
        operands.into_iter().for_each(|(operand, _)| count_formula(counts, operand));
    }
}

fn count_part(counts: &mut Counts, kb: &KnowledgeBase, part: Part) {
    if let Part::Concept(concept) = part {
        count!(
            counts,
            kb.concepts[concept],
            Concept::Top,
            Concept::Bottom,
            Concept::Name(_),
            Concept::Not(_),
            Concept::And(_),
            Concept::Or(_),
            Concept::Some(..),
            Concept::All(..),
            Concept::AtLeast(0, ..),
            Concept::AtLeast(1.., ..),
            Concept::AtMost(0, ..),
            Concept::AtMost(1.., ..),
            Concept::Fills(..),
            Concept::OneOf(_),
            Concept::HasSelf(_),
            Concept::DataAtLeast(..),
            Concept::DataAtMost(..),
        );
    } else if let Part::DataRange(range) = part {
        count!(
            counts,
            kb.data.ranges[range],
            DataRange::Any,
            DataRange::Datatype(_),
            DataRange::Restricted(..),
            DataRange::OneOf(_),
            DataRange::Not(_),
            DataRange::And(_),
            DataRange::Or(_),
        );
    } else if let Part::Role(role) = part {
        count!(counts, &kb.names.roles[role.name()], Names::TOP_ROLE, Names::BOTTOM_ROLE, _);
    } else if let Part::DataRole(role) = part {
        let name = &kb.names.data_roles[role];
        count!(counts, name, Names::TOP_DATA_ROLE, Names::BOTTOM_DATA_ROLE, _);
    }
}

fn count_case(counts: &mut Counts, Case { kb, .. }: &Case) {
    let mut unmentioned: Vec<_> = kb.own_individuals().collect();
    for axiom in kb.axioms.iter() {
        count_axiom(counts, axiom);
        kb.walk(axiom, |part| {
            count_part(counts, kb, part);
            unmentioned.retain(|&individual| part != Part::Individual(individual));
        });
    }
    let bottom = kb.names.roles.find(Names::BOTTOM_ROLE);
    let ends_in_bottom =
        |axiom: &Axiom| matches!(axiom, Axiom::Chain(_, head) if Some(head.name()) == bottom);
    let facts = [
        ("a chain into the bottom role", kb.axioms.iter().any(ends_in_bottom)),
        ("an individual that is only declared", !unmentioned.is_empty()),
        ("an anonymous individual", kb.own_individuals().any(|one| !kb.is_named(one))),
        ("unique names", kb.unique_names),
    ];
    for (fact, holds) in facts {
        *counts.entry(fact).or_default() += usize::from(holds);
    }
}

#[test]
fn the_generators_write_every_construct() {
    let mut counts = Counts::new();
    for_all(Dialect::ALL, 100, Generator::questions, |case| {
        count_case(&mut counts, case);
        Ok(())
    });
    counts.retain(|_, count| *count == 0);
    assert!(counts.is_empty(), "never generated: {:?}", counts.keys());
}
