//! The concepts, individuals, sentences and patterns that questions are made of.
//!
//! Invariant: a question adds names and concepts to the base, and nothing else.

use std::sync::Arc;

use super::concept::Translator;
use super::grammar::{Grammar, Rule};
use super::guesses::Guesses;
use super::phrase::{Builder, next};
use super::prepare::Prepared;
use super::syntax_error::SyntaxError;
use super::tree::Node;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Formula, Id, Individual, Kind, KnowledgeBase, Sources};
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::resolve::{Resolver, Scope, Spelling};
use crate::syntax::{decode, nesting};

pub(crate) fn parse_concept(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<ConceptId, Error> {
    ask(text, warnings, |text| {
        let parsed = parse(kb, text, |translator, node| translator.concept(node));
        or_one_name(parsed, kb, Kind::Concept, text, |kb, index| kb.concepts.named(Id::new(index)))
    })
}

pub(crate) fn parse_individual(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Individual, Error> {
    ask(text, warnings, |text| {
        let parsed = parse(kb, text, |translator, node| translator.individual(node));
        or_one_name(parsed, kb, Kind::Individual, text, |_, index| Id::new(index))
    })
}

pub(crate) fn parse_sentence(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Axiom, Error> {
    ask(text, warnings, |text| parse(kb, text, |translator, node| translator.sentence(node)))
}

pub(crate) fn parse_pattern(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Formula, Error> {
    ask(text, warnings, |text| parse(kb, text, |translator, node| translator.pattern(node)))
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
    interpret: impl FnOnce(&mut Translator<'_, '_>, Node) -> Parsed<T>,
) -> Answer<T> {
    let mut names = Resolver::new(kb, Scope::Question);
    let whole = 0..text.len();
    let prepared = Prepared::new(text, std::slice::from_ref(&whole), &names);
    prepared.check_nesting()?;
    let mut pairs = nesting::parse::<Grammar, _>(Rule::question, prepared.get(whole.clone()))
        .map_err(|error| SyntaxError::new(&prepared, whole, &error).fault("the end of the text"))?;
    let (builder, mut guesses) = (Builder::default(), Guesses::default());
    let node = builder.phrase(next(&mut pairs), 0)?.node;
    let tree = builder.tree.take();
    names.warnings = builder.warnings.take();
    let value = interpret(
        &mut Translator { text, tree: &tree, names: &mut names, guesses: &mut guesses },
        node,
    )?;
    if let Some((_, fault)) = guesses.errors(&names).next() {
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
