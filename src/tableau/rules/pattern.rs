//! Rules and keys as clauses with variables.
//!
//! Invariant: a pattern says that one atom of its head holds wherever all of its body do.

use super::join::{Binding, Constant, Slot};
use crate::budget::{GaveUp, grow_stack};
use crate::kb::{Atom, DataRole, DataTerm, Formula, Id, Key, Shape, Term, Variable};

const MAX_CLAUSES: usize = 4096;

#[derive(Clone, Default)]
pub(super) struct RuleClause {
    pub body: Vec<Atom>,
    head: Vec<Atom>,
    /// A key also covers data values that no literal names.
    pub is_key: bool,
}

impl RuleClause {
    pub fn of_rule(formula: &Formula) -> Result<Vec<Self>, GaveUp> {
        clauses(formula, true)
    }

    pub fn of_key(key: &Key) -> Self {
        let [x, y] = [0, 1].map(|number| Term::Variable(Variable::new(number)));
        let mut shared = (2..).map(Variable::new);
        let mut body = vec![Atom::Instance(x, key.concept)];
        for (&role, value) in key.roles.iter().zip(&mut shared) {
            body.extend([x, y].map(|subject| Atom::Related(role, subject, Term::Variable(value))));
        }
        for (&role, value) in key.data_roles.iter().zip(&mut shared) {
            body.extend(
                [x, y].map(|subject| Atom::DataValue(role, subject, DataTerm::Variable(value))),
            );
        }
        body.push(Atom::Instance(y, key.concept));
        Self { body, head: vec![Atom::Same(x, y)], is_key: true }
    }

    /// Each atom with its sign in the clause.
    pub fn literals(&self) -> impl Iterator<Item = (Atom, bool)> {
        self.body
            .iter()
            .map(|&atom| (atom, false))
            .chain(self.head.iter().map(|&atom| (atom, true)))
    }

    pub fn role_with_unnamed_value(&self, binding: &Binding) -> Option<DataRole> {
        self.body.iter().find_map(|&atom| {
            let Atom::DataValue(role, ..) = atom else { return None };
            (slots(atom)[1].value(binding) == Some(Constant::Unnamed)).then_some(role)
        })
    }

    fn or(&self, other: &Self) -> Self {
        let (body, head) =
            ([&*self.body, &other.body].concat(), [&*self.head, &other.head].concat());
        Self { body, head, is_key: false }
    }
}

/// The conjunctive normal form of a formula, or with `false` of its negation.
fn clauses(formula: &Formula, positive: bool) -> Result<Vec<RuleClause>, GaveUp> {
    let (parts, is_and) = match formula.shape(positive) {
        Shape::Atom(atom) if positive => {
            return Ok(vec![RuleClause { head: vec![atom], ..RuleClause::default() }]);
        }
        Shape::Atom(atom) => {
            return Ok(vec![RuleClause { body: vec![atom], ..RuleClause::default() }]);
        }
        Shape::Junction { is_and, operands } => (operands, is_and),
    };
    let mut all = if is_and { Vec::new() } else { vec![RuleClause::default()] };
    for (part, positive) in parts {
        let part = grow_stack(|| clauses(part, positive))?;
        if is_and {
            all.extend(part);
        } else if all.len() * part.len() <= MAX_CLAUSES {
            all = all.iter().flat_map(|one| part.iter().map(|other| one.or(other))).collect();
        } else {
            return Err(GaveUp::Limit(format!(
                "a rule amounts to more than {MAX_CLAUSES} clauses"
            )));
        }
    }
    Ok(all)
}

/// An atom's arguments; a lone one twice.
pub(super) fn slots(atom: Atom) -> [Slot; 2] {
    let individual = |term: Term| match term {
        Term::Individual(individual) => Slot::Fixed(Constant::Individual(individual)),
        Term::Variable(variable) => Slot::Free(variable),
    };
    let literal = |term: DataTerm| match term {
        DataTerm::Literal(literal) => Slot::Fixed(Constant::Literal(literal)),
        DataTerm::Variable(variable) => Slot::Free(variable),
    };
    match atom {
        Atom::Instance(a, _) => [individual(a); 2],
        Atom::Related(_, a, b) | Atom::Same(a, b) => [individual(a), individual(b)],
        Atom::DataValue(_, a, value) => [individual(a), literal(value)],
        Atom::InRange(value, _) => [literal(value); 2],
        Atom::Compare(_, v, w) => [literal(v), literal(w)],
    }
}

/// An atom's variables, each with whether it stands for a data value.
pub(super) fn variables(atom: Atom) -> impl Iterator<Item = (Variable, bool)> {
    let is_data = [
        matches!(atom, Atom::InRange(..) | Atom::Compare(..)),
        matches!(atom, Atom::InRange(..) | Atom::Compare(..) | Atom::DataValue(..)),
    ];
    slots(atom).into_iter().zip(is_data).filter_map(|(slot, is_data)| match slot {
        Slot::Free(variable) => Some((variable, is_data)),
        Slot::Fixed(_) => None,
    })
}

/// A variable that is bound to the wrong kind of value stays, and grounding gives up on it.
pub(super) fn substitute(atom: Atom, binding: &Binding) -> Atom {
    let [first, second] = slots(atom).map(|slot| slot.value(binding));
    let individual = |term: Term, value| {
        if let Some(Constant::Individual(a)) = value { Term::Individual(a) } else { term }
    };
    let literal = |term: DataTerm, value| {
        if let Some(Constant::Literal(v)) = value { DataTerm::Literal(v) } else { term }
    };
    match atom {
        Atom::Instance(a, concept) => Atom::Instance(individual(a, first), concept),
        Atom::Related(role, a, b) => {
            Atom::Related(role, individual(a, first), individual(b, second))
        }
        Atom::DataValue(role, a, v) => {
            Atom::DataValue(role, individual(a, first), literal(v, second))
        }
        Atom::InRange(v, range) => Atom::InRange(literal(v, first), range),
        Atom::Compare(how, v, w) => Atom::Compare(how, literal(v, first), literal(w, second)),
        Atom::Same(a, b) => Atom::Same(individual(a, first), individual(b, second)),
    }
}
