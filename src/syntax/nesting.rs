//! Deeply nested text, for the parsers that pest derives.
//!
//! Invariant: brackets that nest past the limit are refused before a parser enters them, and any
//! text within the limit gets the stack that it needs.

use std::ops::Range;

use pest::error::{Error, ErrorVariant};
use pest::iterators::Pairs;
use pest::{Parser, RuleType};

use super::fault::{Fault, Parsed};
use super::limits;
use crate::budget::grow_stack;

/// More than a parser can use on text within the limit, even in a debug build.
const LARGEST_STACK: usize = 2 << 30;

/// Refuses a text in which more than `limit` brackets are open at once. `tokens` gives each token
/// with its effect on the depth. It is run only if a count that ignores quotes and comments finds
/// too many.
pub(super) fn check(
    text: &str,
    limit: usize,
    tokens: impl Iterator<Item = (isize, Range<usize>)>,
) -> Parsed<()> {
    let exceeds = |depth: &mut usize, step: isize| {
        *depth = depth.saturating_add_signed(step);
        *depth > limit
    };
    let step = |byte| match byte {
        b'(' | b'[' | b'{' => 1,
        b')' | b']' | b'}' => -1,
        _ => 0,
    };
    let (mut rough, mut exact) = (0, 0);
    if text.len() > limit && text.bytes().any(|byte| exceeds(&mut rough, step(byte))) {
        for (step, at) in tokens {
            if exceeds(&mut exact, step) {
                return Err(Fault::too_deep(at, limits::NESTING));
            }
        }
    }
    Ok(())
}

/// Parses the start of a text. Pest stops when its stack runs low, and then gets a larger one.
pub(super) fn parse<P: Parser<R>, R: RuleType>(
    rule: R,
    text: &str,
) -> Result<Pairs<'_, R>, Box<Error<R>>> {
    let parse = || P::parse(rule, text).map_err(Box::new);
    let (mut parsed, mut stack) = (grow_stack(parse), 8_usize << 20);
    while parsed.as_ref().is_err_and(|error| is_out_of_stack(error)) && stack < LARGEST_STACK {
        stack = stack.saturating_mul(4);
        parsed = stacker::grow(stack, parse);
    }
    parsed
}

pub(super) fn is_out_of_stack<R>(error: &Error<R>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}
