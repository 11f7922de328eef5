//! Rules, apart from how they happen to be written.
//!
//! Invariant: two rules have one pattern only if they differ in nothing but the names of their
//! variables and the order of operands.

use crate::budget::grow_stack;
use crate::kb::{Atom, Axiom, DataTerm, Formula, Shape, Term, Variable};
use crate::syntax::Printer;

/// A rule's text with `blank` for every variable, then where each variable first stood.
pub(super) fn pattern(printer: Printer<'_>, rule: &Formula, blank: Variable) -> String {
    let (text, variables) = blanked(printer, rule, true, blank);
    let firsts = variables.iter().map(|one| variables.iter().position(|other| other == one));
    format!("{text}\n{:?}", firsts.flatten().collect::<Vec<_>>())
}

/// The text, and the variables that were taken out of it.
fn blanked(
    printer: Printer<'_>,
    formula: &Formula,
    positive: bool,
    blank: Variable,
) -> (String, Vec<Variable>) {
    match formula.shape(positive) {
        Shape::Atom(mut atom) => {
            let take = |variable: &mut Variable| std::mem::replace(variable, blank);
            let variables = variables_of(&mut atom).into_iter().flatten().map(take).collect();
            let text = printer.axiom(&Axiom::Rule(Box::new(Formula::Atom(atom))));
            (format!("{positive} {text}\n"), variables)
        }
        Shape::Junction { is_and, operands } => {
            let part = |(operand, sign)| grow_stack(|| blanked(printer, operand, sign, blank));
            let mut parts: Vec<_> = operands.into_iter().map(part).collect();
            parts.sort_by(|a, b| a.0.cmp(&b.0));
            let (texts, variables): (String, Vec<_>) = parts.into_iter().unzip();
            (format!("{is_and} (\n{texts})\n"), variables.concat())
        }
    }
}

/// In the order in which they are printed.
fn variables_of(atom: &mut Atom) -> [Option<&mut Variable>; 2] {
    fn object(term: &mut Term) -> Option<&mut Variable> {
        if let Term::Variable(variable) = term { Some(variable) } else { None }
    }
    fn value(term: &mut DataTerm) -> Option<&mut Variable> {
        if let DataTerm::Variable(variable) = term { Some(variable) } else { None }
    }
    match atom {
        Atom::Instance(a, _) => [object(a), None],
        Atom::Related(role, a, b) => if role.is_inverse() { [b, a] } else { [a, b] }.map(object),
        Atom::Same(a, b) => [object(a), object(b)],
        Atom::DataValue(_, a, v) => [object(a), value(v)],
        Atom::InRange(v, _) => [value(v), None],
        Atom::Compare(_, v, w) => [value(v), value(w)],
    }
}
