//! The concepts, individuals, sentences and patterns that questions are made of.
//!
//! Invariant: a question adds names and concepts to the base, and nothing else.

use std::sync::Arc;

use super::concept::Meaning;
use super::doubts::Doubts;
use super::lexer::Lexer;
use super::parser::Parser;
use super::tree::{Node, Tree};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Formula, Id, Individual, Kind, KnowledgeBase, Sources};
use crate::syntax::decode;
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::resolve::{Resolver, Scope, Spelling};

pub(crate) fn parse_concept(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<ConceptId, Error> {
    ask(text, warnings, |text| {
        let parsed = parse(kb, text, |meaning, node| meaning.concept(node));
        or_one_name(parsed, kb, Kind::Concept, text, |kb, index| kb.concepts.named(Id::new(index)))
    })
}

pub(crate) fn parse_individual(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Individual, Error> {
    ask(text, warnings, |text| {
        let parsed = parse(kb, text, |meaning, node| meaning.individual(node));
        or_one_name(parsed, kb, Kind::Individual, text, |_, index| Id::new(index))
    })
}

pub(crate) fn parse_sentence(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Axiom, Error> {
    ask(text, warnings, |text| parse(kb, text, |meaning, node| meaning.sentence(node)))
}

pub(crate) fn parse_pattern(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Formula, Error> {
    ask(text, warnings, |text| parse(kb, text, |meaning, node| meaning.pattern(node)))
}

/// What was read, with the warnings about it.
type Answer<T> = Parsed<(T, Vec<Fault>)>;

fn ask<T>(
    text: &str,
    warnings: &mut Vec<Diagnostic>,
    read: impl FnOnce(&str) -> Answer<T>,
) -> Result<T, Error> {
    let text = Arc::new(decode::question(text));
    let mut sources = Sources::default();
    let source = sources.add("question".to_owned(), Arc::clone(&text));
    match read(&text) {
        Ok((value, faults)) => {
            warnings.extend(faults.into_iter().map(|fault| fault.warning(&sources, source)));
            Ok(value)
        }
        Err(fault) => Err(fault.error(&sources, source)?.into()),
    }
}

fn parse<T>(
    kb: &mut KnowledgeBase,
    text: &str,
    interpret: impl FnOnce(&mut Meaning<'_, '_>, Node) -> Parsed<T>,
) -> Answer<T> {
    let mut names = Resolver::new(kb, Scope::Question);
    let (mut tree, mut doubts) = (Tree::default(), Doubts::default());
    let mut lexer = Lexer::new(text, std::slice::from_ref(&(0..text.len())));
    let mut parser = Parser::new(&mut lexer, &mut tree, &names, &Budget::default());
    let node = parser.question()?;
    names.warnings = parser.finish();
    let value = interpret(
        &mut Meaning { text, tree: &tree, names: &mut names, doubts: &mut doubts },
        node,
    )?;
    if let Some((_, fault)) = doubts.errors(&names).next() {
        return Err(fault);
    }
    Ok((value, names.warnings))
}

/// A shell takes the quotes off `'cell wall'`, so a text that does not read cleanly is tried as one
/// name. That also lets an IRI go without its angle brackets.
fn or_one_name<T>(
    parsed: Answer<T>,
    kb: &mut KnowledgeBase,
    kind: Kind,
    text: &str,
    named: impl FnOnce(&mut KnowledgeBase, usize) -> T,
) -> Answer<T> {
    if parsed.as_ref().is_ok_and(|(_, warnings)| warnings.is_empty()) {
        return parsed;
    }
    let mut names = Resolver::new(kb, Scope::Question);
    let name = Spelling { text: text.trim().into(), literally: false, at: 0..text.len() };
    if !names.knows(kind, &name) {
        return parsed;
    }
    let index = names.resolve(kind, &name)?;
    let warnings = names.warnings;
    Ok((named(kb, index), warnings))
}
