//! The operands of `.dl`: everything that binds more tightly than `⊓`.
//!
//! Invariant: a word is an operator only where one may stand, and a name everywhere else.
//!
//! ```text
//! operand = "¬" operand | ("∃" | "∀" | "≥" number | "≤" number) role ("." operand)?
//!         | role (word number? operand? | "(" terms ")")?
//! role    = ("inverse" role | primary) "⁻"*
//! primary = ":"? name | name "[" facets "]" | variable | literal | "⊤" | "⊥"
//!         | "(" phrase ")" | "(" terms ")" | "{" terms "}" | "[" keyword operand* "]"
//! ```

use smallvec::smallvec;

use super::lexer::{Rule, Token};
use super::parser::{Nodes, Parser};
use super::tree::{Node, Op, Shape, Style, keywords};
use crate::syntax::fault::{Fault, Parsed, shown};
use crate::syntax::vocabulary::FACETS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Free,
    /// Directly inside square brackets, where operands stand side by side and nothing is infix.
    Listed,
}

pub(super) fn is_word_operator(word: &str) -> bool {
    matches!(word, "and" | "or" | "not" | "inverse" | "o" | "Self")
        || restriction_word(word).is_some()
}

fn restriction_word(word: &str) -> Option<Op> {
    match word {
        "some" => Some(Op::Some),
        "only" => Some(Op::All),
        "value" => Some(Op::Fills),
        "min" => Some(Op::AtLeast),
        "max" => Some(Op::AtMost),
        "exactly" => Some(Op::Exactly),
        _ => None,
    }
}

fn leaf(shape: Shape, token: Token) -> Node {
    Node { shape, start: token.start, end: token.end }
}

impl Parser<'_, '_> {
    pub(super) fn starts_operand(&self, token: Token) -> bool {
        use Rule::*;
        match token.rule {
            Some(name) => !matches!(self.word(token), "and" | "or"),
            Some(number | quoted | iri | string | variable | top | bottom | colon) => true,
            Some(open_round | open_square | open_curly) => true,
            Some(not | exists | for_all | at_least | at_most) => true,
            _ => false,
        }
    }

    /// Whether the next token is this word, with an operand to act on.
    fn at_prefix_word(&mut self, word: &str) -> bool {
        let (first, second) = (self.lexer.peek(0), self.lexer.peek(1));
        if self.word(first) != word {
            return false;
        }
        let asserts = second.is(Rule::colon) && self.lexer.peek(2).start != second.end;
        second.is(Rule::newline) || self.starts_operand(second) && !asserts
    }

    pub(super) fn operand(&mut self, place: Place) -> Parsed<Node> {
        self.step()?;
        self.lexer.skip_newlines();
        let first = self.peek();
        let counts = self.lexer.peek(1).is(Rule::number);
        let op = match first.rule {
            Some(Rule::exists) => Op::Some,
            Some(Rule::for_all) => Op::All,
            Some(Rule::at_least) => Op::AtLeast,
            Some(Rule::at_most) => Op::AtMost,
            Some(Rule::included) if counts && place == Place::Free => Op::AtMost,
            Some(Rule::defined) if counts && place == Place::Free => Op::Exactly,
            _ if first.is(Rule::not) || self.at_prefix_word("not") => {
                self.take();
                let operand = self.nested(|parser| parser.operand(place))?;
                return Ok(self.form(Op::Not, &[operand], first.start));
            }
            _ => {
                let head = self.role()?;
                return if place == Place::Free { self.after(head, first.start) } else { Ok(head) };
            }
        };
        self.take();
        self.quantified(op, first.start, place)
    }

    /// What follows `∃`, `∀`, `≥` or `≤`.
    fn quantified(&mut self, op: Op, start: usize, place: Place) -> Parsed<Node> {
        let mut operands = Nodes::new();
        self.lexer.skip_newlines();
        let next = self.peek();
        let digits = self.word(next).bytes().take_while(u8::is_ascii_digit).count();
        if matches!(op, Op::Some | Op::All) {
            operands.push(self.role()?);
        } else if digits > 0 {
            // `≥2r` has no space between its number and its role.
            self.take();
            let name = |start, end| Node { shape: Shape::Name(Style::Plain), start, end };
            operands.push(name(next.start, next.start + digits));
            operands.push(self.inverted(name(next.start + digits, next.end)));
        } else {
            operands.extend([self.number()?, self.role()?]);
        }
        if self.eat(Rule::dot).is_some() {
            self.lexer.skip_newlines();
            let next = self.peek();
            if op == Op::Some && self.word(next) == "Self" {
                self.take();
                return Ok(self.form(Op::HasSelf, &operands, start));
            }
            operands.push(self.nested(|parser| parser.operand(place))?);
        } else if op == Op::All {
            return Err(self.unexpected("`.` and a concept"));
        }
        Ok(self.restriction(op, &operands, start))
    }

    /// A restriction in symbols or words, where `∃r.{a}` is the way to write FILLS.
    fn restriction(&mut self, op: Op, operands: &[Node], start: usize) -> Node {
        if let (Op::Some, &[role, filler]) = (op, operands)
            && let Some((Op::OneOf, &[member])) = self.tree.parts(filler)
        {
            return self.form(Op::Fills, &[role, member], start);
        }
        self.form(op, operands, start)
    }

    /// What may follow a name outside square brackets: arguments, or a restriction in words.
    fn after(&mut self, head: Node, start: usize) -> Parsed<Node> {
        let next = self.peek();
        if next.is(Rule::open_round) {
            let terms = self.primary()?;
            return Ok(self.form(Op::Assertion, &[terms, head], start));
        }
        if self.word(next) == "Self" {
            self.take();
            return Ok(self.form(Op::HasSelf, &[head], start));
        }
        let Some(op) = restriction_word(self.word(next)) else { return Ok(head) };
        self.take();
        let filler = |parser: &mut Self| parser.nested(|parser| parser.operand(Place::Free));
        let operands: Nodes = match op {
            Op::Fills => smallvec![head, self.primary()?],
            Op::Some | Op::All => smallvec![head, filler(self)?],
            _ => {
                let (count, next) = (self.number()?, self.peek());
                if self.starts_operand(next) {
                    smallvec![count, head, filler(self)?]
                } else {
                    smallvec![count, head]
                }
            }
        };
        Ok(self.restriction(op, &operands, start))
    }

    fn number(&mut self) -> Parsed<Node> {
        self.lexer.skip_newlines();
        let token = self.eat(Rule::number).ok_or_else(|| self.unexpected("a number"))?;
        Ok(leaf(Shape::Name(Style::Plain), token))
    }

    fn role(&mut self) -> Parsed<Node> {
        self.lexer.skip_newlines();
        let second = self.lexer.peek(1);
        let named_inverse = restriction_word(self.word(second)).is_some() && {
            let third = self.lexer.peek(2);
            self.starts_operand(third) && restriction_word(self.word(third)).is_none()
        };
        if named_inverse || !self.at_prefix_word("inverse") {
            let primary = self.primary()?;
            return Ok(self.inverted(primary));
        }
        let word = self.take();
        let role = self.nested(Self::role)?;
        Ok(if role.is(Op::Pair) {
            self.form(Op::Assertion, &[role, leaf(Shape::Name(Style::Plain), word)], word.start)
        } else {
            self.form(Op::Inverse, &[role], word.start)
        })
    }

    fn inverted(&mut self, mut role: Node) -> Node {
        while self.eat(Rule::inverse).is_some() {
            role = self.form(Op::Inverse, &[role], role.start);
        }
        role
    }

    fn primary(&mut self) -> Parsed<Node> {
        self.lexer.skip_newlines();
        let first = self.peek();
        let shape = match first.rule {
            Some(Rule::open_square) => return self.nested(Self::bracket),
            Some(Rule::open_round) => return self.nested(Self::round),
            Some(Rule::open_curly) => return self.nested(Self::curly),
            Some(Rule::string) => return self.literal(),
            Some(Rule::colon) => {
                self.take();
                let (style, name) = self.name("a role's name")?;
                return Ok(leaf(Shape::Role(style), name));
            }
            Some(Rule::variable) => Shape::Variable,
            Some(Rule::top) => Shape::Top,
            Some(Rule::bottom) => Shape::Bottom,
            _ => {
                let (style, name) = self.name("a name or an opening bracket")?;
                return self.facets(leaf(Shape::Name(style), name));
            }
        };
        Ok(leaf(shape, self.take()))
    }

    fn name(&mut self, expected: &str) -> Parsed<(Style, Token)> {
        let first = self.peek();
        let style = match first.rule {
            Some(Rule::name | Rule::number) => Style::Plain,
            Some(Rule::quoted) => Style::Quoted,
            Some(Rule::iri) => Style::Iri,
            _ => return Err(self.unexpected(expected)),
        };
        self.take();
        let colon = self.lexer.peek(0);
        if first.is(Rule::name) && colon.is(Rule::colon) && colon.start == first.end {
            let (local, text) = (self.lexer.peek(1), self.lexer.text);
            if (local.is(Rule::name) || local.is(Rule::number))
                && local.start == colon.start + 1
                && self.names.expand(&text[first.at()], &text[local.at()]).is_some()
            {
                self.take();
                return Ok((Style::Curie, Token { end: self.take().end, ..first }));
            }
        }
        Ok((style, first))
    }

    fn round(&mut self) -> Parsed<Node> {
        let start = self.open().start;
        let first = self.phrase()?;
        let second = self.eat(Rule::comma).map(|_| self.primary()).transpose()?;
        self.close(Rule::close_round, "`)`")?;
        Ok(second.map_or(first, |second| self.form(Op::Pair, &[first, second], start)))
    }

    fn curly(&mut self) -> Parsed<Node> {
        let (start, mut members) = (self.open().start, Nodes::new());
        while !self.peek().is(Rule::close_curly)
            && (members.is_empty() || self.eat(Rule::comma).is_some())
        {
            members.push(self.primary()?);
        }
        self.close(Rule::close_curly, "`,` or `}`")?;
        Ok(self.form(Op::OneOf, &members, start))
    }

    fn bracket(&mut self) -> Parsed<Node> {
        let start = self.open().start;
        let keyword = self.peek();
        let word = self.word(keyword);
        let Some(&(_, op, _)) =
            keywords::ALL.iter().find(|entry| entry.0.eq_ignore_ascii_case(word))
        else {
            let upper = word.to_uppercase();
            let near = keywords::ALL.iter().find(|entry| {
                upper.len() < 20 && strsim::osa_distance(entry.0, &upper) <= upper.len() / 3
            });
            let fault = self.unexpected("a keyword such as AND, ALL, EXISTS or FILLS");
            return Err(match near {
                Some(entry) => fault.help(format!("did you mean {}?", entry.0)),
                None => fault.help("only round brackets group"),
            });
        };
        self.take();
        let only_names = matches!(op, Op::OneOf | Op::Same | Op::Different);
        let mut operands = Nodes::new();
        loop {
            let next = self.peek();
            let word = self.word(next);
            if word.is_empty() && !self.starts_operand(next) {
                break;
            }
            operands.push(if only_names { self.primary()? } else { self.operand(Place::Listed)? });
            if matches!(word, "and" | "or" | "some" | "only") && !only_names && operands.len() > 1 {
                let message = format!("{} is a name here, not an operator", shown(word));
                self.warnings.push(Fault::new(next.at(), message).help(INFIX_IN_BRACKETS));
            }
        }
        let next = self.peek();
        self.close(Rule::close_square, "`]`").map_err(|fault| {
            if next.is(Rule::and) || next.is(Rule::or) {
                fault.help(INFIX_IN_BRACKETS)
            } else {
                fault
            }
        })?;
        Ok(self.form(op, &operands, start))
    }

    fn literal(&mut self) -> Parsed<Node> {
        let string = leaf(Shape::String, self.take());
        let mut operands: Nodes = smallvec![string];
        if self.eat(Rule::typed).is_some() {
            let (style, datatype) = self.name("a datatype")?;
            operands.push(leaf(Shape::Name(style), datatype));
        } else if let Some(language) = self.eat(Rule::language) {
            operands.push(leaf(Shape::Language, language));
        }
        Ok(self.form(Op::Literal, &operands, string.start))
    }

    /// The facet that a token spells, if it does.
    fn facet(&self, token: Token) -> Option<Shape> {
        let spelling = match token.rule? {
            Rule::iri => return Some(Shape::Name(Style::Iri)),
            Rule::at_least => ">=",
            Rule::at_most | Rule::included => "<=",
            _ => &self.lexer.text[token.at()],
        };
        FACETS.iter().find(|facet| facet.0 == spelling).map(|facet| Shape::Facet(facet.1))
    }

    /// A name, with the facets after it if it has any: `xsd:integer[>= 0, < 10]`.
    fn facets(&mut self, name: Node) -> Parsed<Node> {
        let (bracket, first) = (self.lexer.peek(0), self.lexer.peek(1));
        if !bracket.is(Rule::open_square) || self.facet(first).is_none() {
            return Ok(name);
        }
        self.open();
        let mut operands: Nodes = smallvec![name];
        while operands.len() == 1 || self.eat(Rule::comma).is_some() {
            let next = self.peek();
            let facet = self
                .facet(next)
                .ok_or_else(|| self.unexpected("a facet such as `>=` or `length`"))?;
            operands.extend([leaf(facet, self.take()), self.nested(Self::primary)?]);
        }
        self.close(Rule::close_square, "`,` or `]`")?;
        Ok(self.form(Op::Restricted, &operands, name.start))
    }
}

const INFIX_IN_BRACKETS: &str = "inside square brackets an infix operand stands in round ones";
