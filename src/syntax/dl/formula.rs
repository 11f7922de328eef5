//! Gives phrases their meaning as assertions, Boolean combinations of them, rules and patterns.
//!
//! Invariant: a negated concept assertion is the assertion of the negated concept, and a formula
//! that is a single assertion without variables is a plain axiom.

use rustc_hash::FxHashMap;

use super::concept::Translator;
use super::tree::{Node, NodeKind, Op};
use crate::budget::grow_stack;
use crate::kb::{Atom, Axiom, Comparison, Concept, DataTerm, Formula, Term, Variable};
use crate::syntax::fault::{Fault, Parsed, shown};
use crate::syntax::limits;

#[derive(Default)]
struct Context {
    is_pattern: bool,
    /// Each variable met, and whether it stands for a literal.
    variables: FxHashMap<Variable, bool>,
    depth: usize,
}

impl Translator<'_, '_> {
    /// Whether a phrase is made of assertions, as far as its connectives show.
    pub fn has_assertion(&self, node: Node) -> bool {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            match self.tree.parts(node) {
                Some(
                    (Op::Assertion | Op::Comparison | Op::Implies | Op::Same | Op::Different, _)
                    | (Op::And | Op::Or, []),
                ) => return true,
                Some((Op::And | Op::Or | Op::Not, operands)) => pending.extend(operands),
                _ => {}
            }
        }
        false
    }

    pub fn assertion(&mut self, node: Node) -> Parsed<Axiom> {
        let mut context = Context::default();
        let formula = self.formula(node, &mut context)?;
        Ok(if context.variables.is_empty() {
            crate::syntax::ground_axiom(formula)
        } else {
            Axiom::Rule(formula.into())
        })
    }

    pub fn pattern(&mut self, node: Node) -> Parsed<Formula> {
        self.formula(node, &mut Context { is_pattern: true, ..Context::default() })
    }

    fn formula(&mut self, node: Node, context: &mut Context) -> Parsed<Formula> {
        if context.depth == limits::FORMULA_NESTING {
            return Err(Fault::too_deep(node.at(), limits::FORMULA_NESTING));
        }
        context.depth += 1;
        let formula = grow_stack(|| self.connected(node, context));
        context.depth -= 1;
        formula
    }

    fn connected(&mut self, node: Node, context: &mut Context) -> Parsed<Formula> {
        let (op, operands) =
            self.tree.parts(node).ok_or_else(|| self.expected("an assertion", node))?;
        let is_pattern = context.is_pattern;
        let mut formula = |translator: &mut Self, node| translator.formula(node, context);
        let only_positive =
            || Fault::new(node.at(), "a pattern can negate only a concept assertion");
        Ok(match (op, operands) {
            (Op::And, _) => Formula::And(self.all(operands, formula)?.into()),
            (Op::Or, _) => Formula::Or(self.all(operands, formula)?.into()),
            (Op::Implies, _) if is_pattern => {
                return Err(Fault::new(
                    node.at(),
                    "a pattern cannot hold `⇒`, since its variables mean \"some\"",
                )
                .help("\"all of them\" is asked as `instance peter '∀hasChild.Male'`"));
            }
            (Op::Implies, &[premise, conclusion]) => {
                Formula::Implies(formula(self, premise)?.into(), formula(self, conclusion)?.into())
            }
            (Op::Not, &[operand]) => match formula(self, operand)? {
                Formula::Atom(Atom::Instance(term, concept)) => Formula::Atom(Atom::Instance(
                    term,
                    self.names.kb.concepts.intern(Concept::Not(concept)),
                )),
                _ if is_pattern => return Err(only_positive()),
                operand => Formula::Not(operand.into()),
            },
            (Op::Assertion, &[terms, predicate]) => {
                Formula::Atom(self.atom(terms, predicate, context)?)
            }
            (Op::Comparison, &[left, sign, right]) => {
                let is_it = |it: &Comparison| sign.kind == NodeKind::Sign(it.symbol());
                let comparison = Comparison::ALL.into_iter().find(is_it);
                Formula::Atom(Atom::Compare(
                    comparison.ok_or_else(|| self.expected("a comparison", sign))?,
                    self.data_term(left, context)?,
                    self.data_term(right, context)?,
                ))
            }
            (Op::Different, _) if is_pattern => return Err(only_positive()),
            (Op::Same | Op::Different, &[a, b]) => {
                let same =
                    Formula::Atom(Atom::Same(self.term(a, context)?, self.term(b, context)?));
                if op == Op::Same { same } else { Formula::Not(same.into()) }
            }
            (Op::Same | Op::Different, [_, _, _, ..]) => {
                return Err(Fault::new(
                    node.at(),
                    "in a rule or a Boolean combination this takes two individuals",
                ));
            }
            _ => return Err(self.expected("an assertion", node)),
        })
    }

    fn atom(&mut self, terms: Node, predicate: Node, context: &mut Context) -> Parsed<Atom> {
        Ok(match self.tree.parts(terms) {
            Some((Op::Pair, &[a, value]))
                if self.is_data_role(predicate) || value.is(Op::Literal) =>
            {
                Atom::DataValue(
                    self.data_role(predicate)?,
                    self.term(a, context)?,
                    self.data_term(value, context)?,
                )
            }
            Some((Op::Pair, &[a, b])) => {
                Atom::Related(self.role(predicate)?, self.term(a, context)?, self.term(b, context)?)
            }
            Some(_) if self.has_assertion(terms) => {
                return Err(self
                    .expected("an individual", terms)
                    .help("an implication is written `⇒` or `=>`"));
            }
            _ if self.is_data_range(predicate) => {
                Atom::InRange(self.data_term(terms, context)?, self.data_range(predicate)?)
            }
            _ => Atom::Instance(self.term(terms, context)?, self.concept(predicate)?),
        })
    }

    fn term(&mut self, node: Node, context: &mut Context) -> Parsed<Term> {
        match node.kind {
            NodeKind::Variable => self.variable(node, false, context).map(Term::Variable),
            _ => self.individual(node).map(Term::Individual),
        }
    }

    fn data_term(&mut self, node: Node, context: &mut Context) -> Parsed<DataTerm> {
        match node.kind {
            NodeKind::Variable => self.variable(node, true, context).map(DataTerm::Variable),
            _ => self.literal(node).map(DataTerm::Literal),
        }
    }

    fn variable(&mut self, node: Node, is_data: bool, context: &mut Context) -> Parsed<Variable> {
        let written = &self.text[node.at()];
        let variable = self.names.kb.names.variables.intern(&written[1..]);
        if *context.variables.entry(variable).or_insert(is_data) != is_data {
            let message =
                format!("{} stands both for an individual and for a literal", shown(written));
            return Err(
                Fault::new(node.at(), message).help("a data role is declared with [DATA-ROLE :p], and individuals are compared with [SAME ?x ?y]")
            );
        }
        Ok(variable)
    }
}
