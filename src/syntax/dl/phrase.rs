//! From the grammar's pairs to the tree of a statement.
//!
//! Invariant: the grammar has accepted the text, so only nesting past the limit can fail here.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::LazyLock;

use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op as Operator, PrattParser};
use smallvec::SmallVec;

use super::grammar::{FORMS, Rule};
use super::tree::{Node, NodeKind, Op, Style, Tree};
use crate::budget::grow_stack;
use crate::syntax::fault::{Fault, Parsed, shown};
use crate::syntax::limits;

/// The operators, from the loosest to the tightest.
static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let (left, right) =
        (|rule| Operator::infix(rule, Assoc::Left), |rule| Operator::infix(rule, Assoc::Right));
    let (prefix, postfix) = (Operator::prefix, Operator::postfix);
    let restrictions = right(Rule::some) | right(Rule::only) | right(Rule::qualified_count);
    let suffixes = postfix(Rule::value) | postfix(Rule::self_word) | postfix(Rule::bare_count);
    PrattParser::new()
        .op(right(Rule::implies))
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(left(Rule::compose))
        .op(prefix(Rule::not) | prefix(Rule::qualified) | restrictions)
        .op(suffixes | postfix(Rule::arguments))
        .op(prefix(Rule::inverse))
        .op(postfix(Rule::inverse_mark) | postfix(Rule::facets))
});

/// Enough for the Pratt parser to descend by one operator, even in a debug build.
const STACK_PER_OPERATOR: usize = 4 << 10;

pub(super) const INFIX_IN_BRACKETS: &str =
    "inside square brackets an infix operand stands in round ones";

type Nodes = SmallVec<[Node; 4]>;

/// A node with all its text, which takes in the round brackets around it and the colon of a role.
pub(super) struct Phrase {
    pub node: Node,
    pub at: Range<usize>,
    /// While `A ⊓ B ⊓ C` is being read: the operator, and the operands before `node`.
    run: Option<(Op, Vec<Node>)>,
}

impl From<Node> for Phrase {
    fn from(node: Node) -> Self {
        Self { node, at: node.at(), run: None }
    }
}

#[derive(Default)]
pub(super) struct Builder {
    /// Where in the file the parsed text begins.
    pub offset: usize,
    pub tree: RefCell<Tree>,
    pub warnings: RefCell<Vec<Fault>>,
}

/// The next pair, where the grammar says that there is one.
pub(super) fn next<'i>(pairs: &mut Pairs<'i, Rule>) -> Pair<'i, Rule> {
    pairs.next().expect("the grammar requires this part")
}

impl Builder {
    pub fn at(&self, pair: &Pair<'_, Rule>) -> Range<usize> {
        let span = pair.as_span();
        self.offset + span.start()..self.offset + span.end()
    }

    fn form(&self, op: Op, operands: &[Node], at: Range<usize>) -> Phrase {
        self.tree.borrow_mut().form(op, operands, at).into()
    }

    /// A restriction in symbols or words, where `∃r.{a}` is the way to write FILLS.
    fn restriction(&self, op: Op, operands: &[Node], at: Range<usize>) -> Phrase {
        let mut tree = self.tree.borrow_mut();
        if let (Op::Some, &[role, filler]) = (op, operands)
            && let Some((Op::OneOf, &[member])) = tree.parts(filler)
        {
            return tree.form(Op::Fills, &[role, member], at).into();
        }
        tree.form(op, operands, at).into()
    }

    /// The phrase of a pair that stands inside `depth` brackets and operators.
    pub fn phrase(&self, pair: Pair<'_, Rule>, depth: usize) -> Parsed<Phrase> {
        let at = self.at(&pair);
        let leaf = |kind, at| Ok(Node::new(kind, at).into());
        let role = |style, name| Ok(Phrase { at: at.clone(), ..Node::new(style, name).into() });
        match pair.as_rule() {
            Rule::plain_role => role(NodeKind::Role(Style::Plain), at.start + 1..at.end),
            Rule::role_name => {
                let name = next(&mut pair.into_inner());
                role(NodeKind::Role(style(&name)), self.at(&name))
            }
            Rule::plain_name | Rule::name | Rule::quoted | Rule::iri => {
                leaf(NodeKind::Name(style(&pair)), at)
            }
            Rule::count | Rule::joined_count => leaf(NodeKind::Name(Style::Plain), at),
            Rule::variable => leaf(NodeKind::Variable, at),
            Rule::string => leaf(NodeKind::String, at),
            Rule::language => leaf(NodeKind::Language, at),
            Rule::top => leaf(NodeKind::Top, at),
            Rule::bottom => leaf(NodeKind::Bottom, at),
            Rule::concept | Rule::any_operand | Rule::any_role => {
                self.expression(pair.into_inner(), depth)
            }
            Rule::sentence => self.sentence(pair.into_inner(), depth),
            Rule::unqualified => {
                let (op, operands, at) = self.quantifier(pair, depth)?;
                Ok(self.form(op, &operands, at))
            }
            Rule::literal => Ok(self.form(Op::Literal, &self.nodes(pair, depth)?, at)),
            Rule::comparison => Ok(self.form(Op::Comparison, &self.nodes(pair, depth)?, at)),
            Rule::bracket | Rule::role_bracket | Rule::round | Rule::role_group | Rule::curly => {
                if depth >= limits::NESTING {
                    return Err(Fault::too_deep(at.start..at.start + 1, limits::NESTING));
                }
                grow_stack(|| self.enclosed(pair, at, depth + 1))
            }
            Rule::at_least => leaf(NodeKind::Sign(">="), at),
            Rule::at_most | Rule::included => leaf(NodeKind::Sign("<="), at),
            Rule::greater => leaf(NodeKind::Sign(">"), at),
            Rule::less => leaf(NodeKind::Sign("<"), at),
            Rule::defined => leaf(NodeKind::Sign("="), at),
            Rule::unequal => leaf(NodeKind::Sign("!="), at),
            Rule::facet_word => leaf(NodeKind::FacetWord, at),
            rule => unreachable!("{rule:?} is not a phrase"),
        }
    }

    /// The phrases inside a pair, without the punctuation.
    fn nodes(&self, pair: Pair<'_, Rule>, depth: usize) -> Parsed<Nodes> {
        use Rule::{close_curly, close_round, close_square, comma};
        let mut nodes = Nodes::new();
        for part in pair.into_inner() {
            if !matches!(part.as_rule(), comma | close_square | close_round | close_curly) {
                nodes.push(self.phrase(part, depth)?.node);
            }
        }
        Ok(nodes)
    }

    fn enclosed(&self, pair: Pair<'_, Rule>, at: Range<usize>, depth: usize) -> Parsed<Phrase> {
        Ok(match pair.as_rule() {
            Rule::curly => self.form(Op::OneOf, &self.nodes(pair, depth)?, at),
            Rule::round | Rule::role_group => match *self.nodes(pair, depth)? {
                [only] => Phrase { at, ..only.into() },
                ref both => self.form(Op::Pair, both, at),
            },
            _ => {
                let form = next(&mut pair.into_inner());
                let (rule, text) = (form.as_rule(), form.get_input());
                let op = FORMS.iter().find(|form| form.0 == rule).expect("every form is listed").1;
                let operands = self.nodes(form, depth)?;
                if !matches!(op, Op::OneOf | Op::Same | Op::Different) {
                    self.warn_of_operators(text, operands.get(1..).unwrap_or_default());
                }
                self.form(op, &operands, at)
            }
        })
    }

    /// In `[AND A and B]` the word is a name.
    fn warn_of_operators(&self, text: &str, operands: &[Node]) {
        for operand in operands.iter().filter(|it| it.kind == NodeKind::Name(Style::Plain)) {
            let at = operand.at();
            let word = &text[at.start - self.offset..at.end - self.offset];
            if matches!(word, "and" | "or" | "some" | "only") {
                let message = format!("{} is a name here, not an operator", shown(word));
                self.warnings.borrow_mut().push(Fault::new(at, message).help(INFIX_IN_BRACKETS));
            }
        }
    }

    fn sentence(&self, mut parts: Pairs<'_, Rule>, depth: usize) -> Parsed<Phrase> {
        let left = self.phrase(next(&mut parts), depth)?;
        let Some(relation) = parts.next() else { return Ok(left) };
        let right = self.phrase(next(&mut parts), depth)?;
        let (op, operands) = match relation.as_rule() {
            Rule::included | Rule::at_most => (Op::Inclusion, [left.node, right.node]),
            Rule::includes | Rule::at_least => (Op::Inclusion, [right.node, left.node]),
            Rule::defined => (Op::Equivalence, [left.node, right.node]),
            _ => (Op::Assertion, [left.node, right.node]),
        };
        Ok(self.form(op, &operands, left.at.start..right.at.end))
    }

    /// The operator, the number and the role of `∃r`, `≥2 r` or `∃r.Self`, and their text.
    fn quantifier(&self, pair: Pair<'_, Rule>, depth: usize) -> Parsed<(Op, Nodes, Range<usize>)> {
        let (mut at, mut parts) = (self.at(&pair), pair.into_inner());
        let (mut op, mut operands) = (operator(next(&mut parts).as_rule()), Nodes::new());
        for part in parts {
            match part.as_rule() {
                Rule::dot => {}
                Rule::self_word => (op, at.end) = (Op::HasSelf, self.at(&part).end),
                _ => {
                    let phrase = self.phrase(part, depth)?;
                    operands.push(phrase.node);
                    at.end = phrase.at.end;
                }
            }
        }
        Ok((op, operands, at))
    }

    /// The operator and the number of `min 2`.
    fn counting(&self, pair: Pair<'_, Rule>) -> (Op, Node) {
        let mut parts = pair.into_inner();
        let op = operator(next(&mut parts).as_rule());
        (op, Node::new(NodeKind::Name(Style::Plain), self.at(&next(&mut parts))))
    }

    /// Groups a row of operands and operators by [`PRECEDENCE`].
    fn expression(&self, mut row: Pairs<'_, Rule>, depth: usize) -> Parsed<Phrase> {
        if row.len() == 1 {
            return self.phrase(next(&mut row), depth);
        }
        let depths = self.depths(row.clone(), depth)?;
        let descent = depths.iter().map(|&(_, deepest)| deepest - depth).max().unwrap_or(0);
        let depth_of = |pair: &Pair<'_, Rule>| {
            let start = pair.as_span().start();
            let before = depths.partition_point(|&(change, _)| change < start);
            depths[..before].last().map_or(depth, |&(_, depth)| depth)
        };
        let mut pratt = PRECEDENCE
            .map_primary(|pair| self.phrase(pair.clone(), depth_of(&pair)))
            .map_prefix(|op, operand| self.prefixed(op.clone(), operand?, depth_of(&op)))
            .map_postfix(|operand, op| self.suffixed(operand?, op.clone(), depth_of(&op)))
            .map_infix(|left, op, right| Ok(self.joined(left?, op, right?)));
        let stack = (256 << 10) + descent * STACK_PER_OPERATOR;
        let phrase = stacker::maybe_grow(stack, stack + (8 << 20), || pratt.parse(row))?;
        Ok(self.finished(phrase))
    }

    /// The place of each operator in a row, with the depth of what follows it. Operators that
    /// group to the right nest like brackets, so the limit is checked before they are grouped.
    fn depths(&self, row: Pairs<'_, Rule>, depth: usize) -> Parsed<SmallVec<[(usize, usize); 8]>> {
        use Rule::{and, compose, implies, inverse, not, only, or, qualified};
        let (mut depths, mut outer, mut tight) = (SmallVec::new(), depth, 0);
        for pair in row {
            match pair.as_rule() {
                not | qualified | inverse | Rule::some | only | Rule::qualified_count => tight += 1,
                implies => (outer, tight) = (outer + 1, 0),
                and | or | compose if tight > 0 => tight = 0,
                _ => continue,
            }
            if outer + tight > limits::NESTING {
                return Err(Fault::too_deep(self.at(&pair), limits::NESTING));
            }
            depths.push((pair.as_span().start(), outer + tight));
        }
        Ok(depths)
    }

    fn prefixed(&self, op: Pair<'_, Rule>, operand: Phrase, depth: usize) -> Parsed<Phrase> {
        let at = self.at(&op).start..operand.at.end;
        if op.as_rule() != Rule::qualified {
            return Ok(self.form(operator(op.as_rule()), &[operand.node], at));
        }
        let (op, mut operands, _) = self.quantifier(op, depth)?;
        operands.push(operand.node);
        Ok(self.restriction(op, &operands, at))
    }

    fn suffixed(&self, head: Phrase, op: Pair<'_, Rule>, depth: usize) -> Parsed<Phrase> {
        let (rule, at) = (op.as_rule(), head.at.start..self.at(&op).end);
        if rule == Rule::bare_count {
            let (op, count) = self.counting(op);
            return Ok(self.form(op, &[count, head.node], at));
        }
        let mut operands = self.nodes(op, depth + usize::from(rule == Rule::facets))?;
        operands.insert(usize::from(rule == Rule::arguments), head.node);
        Ok(self.form(operator(rule), &operands, at))
    }

    fn joined(&self, left: Phrase, op: Pair<'_, Rule>, right: Phrase) -> Phrase {
        let (at, right) = (left.at.start..right.at.end, self.finished(right).node);
        if op.as_rule() == Rule::qualified_count {
            let (op, count) = self.counting(op);
            return self.form(op, &[count, left.node, right], at);
        }
        let op = operator(op.as_rule());
        match left {
            Phrase { node, run: Some((same, mut before)), .. } if same == op => {
                before.push(node);
                Phrase { node: right, at, run: Some((op, before)) }
            }
            _ if matches!(op, Op::And | Op::Or | Op::Chain) => {
                Phrase { node: right, at, run: Some((op, vec![self.finished(left).node])) }
            }
            _ => self.restriction(op, &[self.finished(left).node, right], at),
        }
    }

    fn finished(&self, phrase: Phrase) -> Phrase {
        let Some((op, mut operands)) = phrase.run else { return phrase };
        operands.push(phrase.node);
        self.form(op, &operands, phrase.at)
    }
}

fn style(name: &Pair<'_, Rule>) -> Style {
    match name.as_rule() {
        Rule::quoted => Style::Quoted,
        Rule::iri => Style::Iri,
        Rule::name if name.as_str().contains(':') => Style::Curie,
        _ => Style::Plain,
    }
}

/// What a symbol or a word stands for.
fn operator(rule: Rule) -> Op {
    match rule {
        Rule::implies => Op::Implies,
        Rule::or => Op::Or,
        Rule::and => Op::And,
        Rule::compose => Op::Chain,
        Rule::not => Op::Not,
        Rule::exists | Rule::some => Op::Some,
        Rule::for_all | Rule::only => Op::All,
        Rule::at_least | Rule::min => Op::AtLeast,
        Rule::at_most | Rule::included | Rule::max => Op::AtMost,
        Rule::defined | Rule::exactly => Op::Exactly,
        Rule::value => Op::Fills,
        Rule::self_word => Op::HasSelf,
        Rule::arguments => Op::Assertion,
        Rule::inverse | Rule::inverse_mark => Op::Inverse,
        Rule::facets => Op::Restricted,
        rule => unreachable!("{rule:?} is not an operator"),
    }
}
