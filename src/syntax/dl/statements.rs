//! The statements of a block, parsed on all threads.
//!
//! Invariant: the grammar says where a statement ends. Statements come in the order of the text,
//! whatever the number of threads, and a broken one spoils no other.

use std::ops::{ControlFlow, Range};

use pest::iterators::Pair;

use super::grammar::{Grammar, Rule};
use super::phrase::{Builder, next};
use super::prepare::Prepared;
use super::syntax_error::SyntaxError;
use super::tree::{Node, Tree, inside};
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::{limits, nesting, pieces};

pub(super) enum Statement {
    Prefix(String, String),
    Include(String),
    Axiom(Node),
    Expectation { should_follow: bool, sentence: Node },
}

/// A statement with its place, or its error.
pub(super) type Placed = Parsed<(Statement, Range<usize>)>;

/// What one piece of a block holds.
pub(super) struct Piece {
    pub tree: Tree,
    pub statements: Vec<Placed>,
    pub warnings: Vec<Fault>,
}

/// Parses a block in pieces of about `size` bytes, and hands them to `take` until that has enough.
pub(super) fn parse(
    text: &Prepared<'_>,
    size: usize,
    mut take: impl FnMut(Piece) -> ControlFlow<()>,
) -> ControlFlow<()> {
    if let Err(fault) = text.check_nesting() {
        let (tree, warnings) = Default::default();
        return take(Piece { tree, statements: vec![Err(fault)], warnings });
    }
    let Range { start, end } = text.extent;
    let may_begin = |&line: &usize| !text.written[line..].starts_with([' ', '\t', ']', ')']);
    let cuts = pieces::cut(&text.written[..end], start, size, |line| Some(line).filter(may_begin));
    let scan = |range, horizon| piece(text, range, horizon);
    let taken = pieces::scan(&cuts, scan, |all| all.map(&mut take).find(ControlFlow::is_break));
    match taken {
        Ok(None) => ControlFlow::Continue(()),
        Ok(Some(_)) | Err(TooManyErrors) => ControlFlow::Break(()),
    }
}

pub(super) struct TooManyErrors;

/// The statements that begin in `range`, and where the last of them ends, at most at `horizon`.
pub(super) fn piece(
    text: &Prepared<'_>,
    range: Range<usize>,
    horizon: usize,
) -> (Piece, Result<usize, TooManyErrors>) {
    let (mut builder, mut statements) = (Builder::default(), Vec::new());
    let (mut at, mut errors) = (range.start, 0);
    while at < range.end && errors < limits::ERRORS {
        builder.offset = at;
        match nesting::parse::<Grammar, _>(Rule::lines, text.get(at..horizon)) {
            Ok(pairs) => {
                for pair in pairs {
                    if pair.as_rule() != Rule::end_of_line {
                        statements.push(statement(&builder, pair));
                        continue;
                    }
                    at = builder.at(&pair).end;
                    if at >= range.end {
                        break;
                    }
                }
            }
            Err(error) => {
                let error = SyntaxError::new(text, at..horizon, &error);
                statements.push(Err(error.fault("the end of the line")));
                (at, errors) = (error.next_statement(), errors + 1);
            }
        }
    }
    let (tree, warnings) = (builder.tree.take(), builder.warnings.take());
    let stop = if errors < limits::ERRORS { Ok(at) } else { Err(TooManyErrors) };
    (Piece { tree, statements, warnings }, stop)
}

/// The `prefix` or `include` with which a part of the text begins, if it does.
pub(super) fn directive(text: &str, line: Range<usize>) -> Option<(Statement, Range<usize>)> {
    let builder = Builder { offset: line.start, ..Builder::default() };
    let mut pairs = nesting::parse::<Grammar, _>(Rule::directive, &text[line]).ok()?;
    statement(&builder, next(&mut pairs)).ok()
}

fn statement(builder: &Builder, pair: Pair<'_, Rule>) -> Placed {
    let (rule, at) = (pair.as_rule(), builder.at(&pair));
    if rule == Rule::sentence {
        return builder.phrase(pair, 0).map(|phrase| (Statement::Axiom(phrase.node), phrase.at));
    }
    let mut parts = pair.into_inner();
    let first = next(&mut parts);
    let last = parts.next_back().unwrap_or_else(|| first.clone());
    // Backslashes in a path or an IRI are not escapes.
    let quoted = || inside(last.as_str()).to_owned();
    Ok(match rule {
        Rule::prefix => (Statement::Prefix(first.as_str().to_owned(), quoted()), at),
        Rule::include => (Statement::Include(quoted()), at),
        Rule::expectation => {
            let (should_follow, phrase) =
                (first.as_rule() == Rule::expect, builder.phrase(last, 0)?);
            let sentence = phrase.node;
            (Statement::Expectation { should_follow, sentence }, at.start..phrase.at.end)
        }
        _ => (statement(builder, first)?.0, at),
    })
}
