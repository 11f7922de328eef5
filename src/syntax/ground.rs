//! Assertions, as `.dl` and KRSS both read them.

use crate::kb::{Atom, Axiom, DataTerm, Formula, Term};

/// A formula without variables as an axiom: a plain one if it is a single assertion.
pub(super) fn ground_axiom(formula: Formula) -> Axiom {
    use Term::Individual;
    match formula {
        Formula::Atom(Atom::Instance(Individual(a), concept)) => Axiom::Instance(a, concept),
        Formula::Atom(Atom::Related(role, Individual(a), Individual(b))) => {
            Axiom::Related(role, a, b)
        }
        Formula::Atom(Atom::DataValue(role, Individual(a), DataTerm::Literal(value))) => {
            Axiom::DataValue(role, a, value)
        }
        formula => Axiom::Boolean(formula.into()),
    }
}
