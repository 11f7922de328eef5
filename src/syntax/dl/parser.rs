//! The statements and infix phrases of `.dl`.
//!
//! Invariant: the parser never backtracks. One grammar serves concepts, roles and assertions, since
//! an opening bracket does not show which of them follows:
//!
//! ```text
//! statement   = "prefix" name ":" iri | "include" string | ("expect" | "expect-not")? phrase
//! phrase      = implication (("⊑" | "⊒" | "≐" | "→" | ":") implication)?
//! implication = union ("⇒" implication)?
//! union       = meet ("⊔" meet)*
//! meet        = chain ("⊓" chain)*
//! chain       = operand ("∘" operand)*
//! ```
//!
//! Operands are in `operand.rs`.

use smallvec::{SmallVec, smallvec};

use super::lexer::{Lexer, Rule, Token};
use super::operand::Place;
use super::tree::{Node, Op, Tree, inside};
use crate::budget::{Budget, grow_stack};
use crate::syntax::fault::{Fault, Parsed, shown};
use crate::syntax::limits;
use crate::syntax::resolve::Resolver;

pub(super) enum Statement {
    Directive(Directive),
    Axiom(Node),
    Expectation { should_follow: bool, sentence: Node },
}

pub(super) enum Directive {
    Prefix(String, String),
    Include(String),
}

pub(super) type Nodes = SmallVec<[Node; 4]>;

/// The binary operators that take any number of operands, loosest first.
const LEVELS: [(Rule, &str, Op); 3] =
    [(Rule::or, "or", Op::Or), (Rule::and, "and", Op::And), (Rule::compose, "o", Op::Chain)];

/// Parses one statement.
pub(super) struct Parser<'a, 't> {
    pub lexer: &'a mut Lexer<'t>,
    pub tree: &'a mut Tree,
    pub names: &'a Resolver<'a>,
    pub budget: Budget,
    pub warnings: Vec<Fault>,
    /// The brackets that are open.
    open: SmallVec<[Token; 8]>,
    indentation: usize,
    depth: usize,
    steps: usize,
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(
        lexer: &'a mut Lexer<'t>,
        tree: &'a mut Tree,
        names: &'a Resolver<'a>,
        budget: &Budget,
    ) -> Self {
        tree.clear();
        lexer.skip_newlines();
        let indentation = lexer.peek(0).start.saturating_sub(lexer.line_start);
        let (warnings, open) = Default::default();
        Self {
            lexer,
            tree,
            names,
            budget: budget.clone(),
            warnings,
            open,
            indentation,
            depth: 0,
            steps: 0,
        }
    }

    /// The warnings about the statement.
    pub fn finish(self) -> Vec<Fault> {
        self.warnings
    }

    pub fn statement(&mut self) -> Parsed<Statement> {
        let bracketed = self.lexer.peek(0).is(Rule::open_round) && self.keyword(1).is_some();
        if bracketed {
            self.open();
        }
        let statement = match self.keyword(0) {
            Some(keyword @ ("expect" | "expect-not")) => {
                self.take();
                Statement::Expectation {
                    should_follow: keyword == "expect",
                    sentence: self.phrase()?,
                }
            }
            Some(_) => Statement::Directive(self.directive()?),
            None => Statement::Axiom(self.phrase()?),
        };
        if bracketed {
            self.close(Rule::close_round, "`)`")?;
        }
        if !self.peek().ends_line() {
            return Err(self.unexpected("an operator or the end of the line"));
        }
        Ok(statement)
    }

    /// The word some tokens ahead, if it begins a statement of its own kind and is not a name.
    pub fn keyword(&mut self, distance: usize) -> Option<&'t str> {
        let first = self.lexer.peek(distance);
        let word = self.word(first);
        if !matches!(word, "prefix" | "include" | "expect" | "expect-not") {
            return None;
        }
        let [second, third, fourth] = [1, 2, 3].map(|more| self.lexer.peek(distance + more));
        let touches = second.start == first.end;
        let is_keyword = match (word, second.rule?) {
            ("prefix", Rule::name) => third.is(Rule::colon) || third.is(Rule::iri),
            ("prefix", Rule::colon) => third.is(Rule::iri),
            ("include", Rule::string | Rule::quoted | Rule::iri) => true,
            ("prefix" | "include", _) => false,
            (_, Rule::colon) => !touches && third.start == second.end,
            (_, Rule::open_round) if touches => {
                !(fourth.is(Rule::close_round) || fourth.is(Rule::comma))
            }
            _ => self.starts_operand(second),
        };
        is_keyword.then_some(word)
    }

    /// Reads `prefix` or `include`, which [`Self::keyword`] has seen ahead.
    pub fn directive(&mut self) -> Parsed<Directive> {
        let (keyword, text) = (self.lexer.take(), self.lexer.text);
        if self.word(keyword) == "include" {
            // Backslashes in a path are not escapes.
            return Ok(Directive::Include(inside(&text[self.lexer.take().at()]).to_owned()));
        }
        let prefix = self.eat(Rule::name).map_or("", |name| &text[name.at()]);
        self.eat(Rule::colon).ok_or_else(|| self.unexpected("`:` after the prefix"))?;
        let iri = self.lexer.peek(0);
        if !iri.is(Rule::iri) {
            return Err(self.unexpected("an IRI in angle brackets"));
        }
        self.take();
        Ok(Directive::Prefix(prefix.to_owned(), inside(&text[iri.at()]).to_owned()))
    }

    /// Reads a whole text as one phrase.
    pub fn question(&mut self) -> Parsed<Node> {
        let node = self.phrase()?;
        self.lexer.skip_newlines();
        if self.peek().rule.is_some() {
            return Err(self.unexpected("an operator or the end of the text"));
        }
        Ok(node)
    }

    pub fn phrase(&mut self) -> Parsed<Node> {
        let left = self.implication()?;
        let Some((op, reversed)) = self.relation() else { return Ok(left) };
        self.take();
        let right = self.implication()?;
        if self.relation().is_some() {
            return Err(self.unexpected("the end of the statement").help(
                "a line holds one statement, and in a Boolean combination `a : C` stands in round \
                 brackets",
            ));
        }
        Ok(self.form(
            op,
            &if reversed { [right, left] } else { [left, right] },
            left.start.min(right.start),
        ))
    }

    fn relation(&mut self) -> Option<(Op, bool)> {
        match self.peek().rule? {
            Rule::included | Rule::at_most => Some((Op::Inclusion, false)),
            Rule::includes | Rule::at_least => Some((Op::Inclusion, true)),
            Rule::defined => Some((Op::Equivalence, false)),
            Rule::arrow | Rule::colon => Some((Op::Assertion, false)),
            _ => None,
        }
    }

    fn implication(&mut self) -> Parsed<Node> {
        let premise = self.infix(0)?;
        if self.eat(Rule::implies).is_none() {
            return Ok(premise);
        }
        let conclusion = self.nested(Self::implication)?;
        Ok(self.form(Op::Implies, &[premise, conclusion], premise.start))
    }

    /// Reads operands joined by the operators of `LEVELS[loosest..]`.
    fn infix(&mut self, loosest: usize) -> Parsed<Node> {
        let mut left = self.operand(Place::Free)?;
        while let Some(level) = self.level().filter(|&level| level >= loosest) {
            let mut operands: Nodes = smallvec![left];
            while self.level() == Some(level) {
                self.take();
                operands.push(self.infix(level + 1)?);
            }
            left = self.form(LEVELS[level].2, &operands, left.start);
        }
        Ok(left)
    }

    fn level(&mut self) -> Option<usize> {
        let token = self.peek();
        LEVELS.iter().position(|&(rule, word, _)| token.is(rule) || self.word(token) == word)
    }

    /// Skips what is left of a statement with an error: the rest of the line, and the lines after
    /// it that are indented further or begin by closing a bracket.
    pub fn recover(&mut self) {
        loop {
            while !self.lexer.peek(0).ends_line() {
                self.lexer.take();
            }
            self.lexer.skip_newlines();
            let next = self.lexer.peek(0);
            let closes = matches!(next.rule, Some(Rule::close_square | Rule::close_round));
            if next.rule.is_none()
                || !closes && next.start - self.lexer.line_start <= self.indentation
            {
                return;
            }
        }
    }
}

/// Tokens, brackets and errors.
impl<'t> Parser<'_, 't> {
    /// The next token. Inside brackets a line end is a space.
    pub fn peek(&mut self) -> Token {
        if !self.open.is_empty() {
            self.lexer.skip_newlines();
        }
        self.lexer.peek(0)
    }

    pub fn take(&mut self) -> Token {
        self.peek();
        self.lexer.take()
    }

    pub fn eat(&mut self, rule: Rule) -> Option<Token> {
        self.peek().is(rule).then(|| self.lexer.take())
    }

    /// The text of a token that is a plain name, and nothing for any other.
    pub fn word(&self, token: Token) -> &'t str {
        if token.is(Rule::name) { &self.lexer.text[token.at()] } else { "" }
    }

    /// A form that reaches from `start` to the last token taken.
    pub fn form(&mut self, op: Op, operands: &[Node], start: usize) -> Node {
        self.tree.form(op, operands, start..self.lexer.last.end)
    }

    pub fn open(&mut self) -> Token {
        let bracket = self.take();
        self.open.push(bracket);
        bracket
    }

    pub fn close(&mut self, bracket: Rule, expected: &str) -> Parsed<()> {
        self.eat(bracket).ok_or_else(|| self.unexpected(expected))?;
        self.open.pop();
        Ok(())
    }

    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Node>) -> Parsed<Node> {
        if self.depth == limits::NESTING {
            return Err(Fault::too_deep(self.peek().at(), limits::NESTING));
        }
        self.depth += 1;
        let node = grow_stack(|| parse(self));
        self.depth -= 1;
        node
    }

    /// Counts one operand, so that even a single huge statement keeps to the budget.
    pub fn step(&mut self) -> Parsed<()> {
        self.steps += 1;
        if self.steps.is_multiple_of(4096) {
            self.budget.check()?;
        }
        Ok(())
    }

    pub fn unexpected(&mut self, expected: &str) -> Fault {
        let token = self.peek();
        let (text, line_start) = (self.lexer.text, self.lexer.line_start);
        let found = &text[token.at()];
        if let Some(bracket) = self.open.last() {
            // A line that is not indented is most likely the next statement.
            let line = &text[line_start..token.start.max(line_start)];
            let indentation = line.len() - line.trim_start_matches([' ', '\t', '>']).len();
            let moved_on = bracket.start < line_start && indentation <= self.indentation;
            let begins_statement = matches!(
                token.rule,
                Some(Rule::included | Rule::defined | Rule::arrow | Rule::colon | Rule::comma)
            );
            if token.rule.is_none() || moved_on && begins_statement {
                let message = format!("this {} is never closed", shown(&text[bracket.at()]));
                return Fault::new(bracket.at(), message);
            }
        }
        let end = self.lexer.last.end;
        let (at, found) = match token.rule {
            Some(Rule::unclosed) => {
                return Fault::new(token.at(), "this quotation is not closed on its line");
            }
            None => (end..end, "the end of the text".to_owned()),
            Some(Rule::newline) => (end..end, "the end of the line".to_owned()),
            Some(Rule::stray) if !found.is_ascii() => {
                let code = found.chars().next().map_or(0, u32::from);
                (token.at(), format!("{} (U+{code:04X})", shown(found)))
            }
            Some(_) => (token.at(), shown(found)),
        };
        let fault = Fault::new(at, format!("expected {expected}, found {found}"));
        self.hint(token).into_iter().fold(fault, Fault::help)
    }
}
