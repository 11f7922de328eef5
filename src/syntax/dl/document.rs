//! The `.dl` files and Markdown pages of a base.
//!
//! Invariant: the order of files and statements never changes what they mean. So a document is read
//! in three rounds: its directives at once, its axioms when every prefix and ontology is known, and
//! its expectations when the base is sealed.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::concept::Meaning;
use super::data_names;
use super::doubts::Doubts;
use super::lexer::Lexer;
use super::parser::{Directive, Parser, Statement};
use super::tree::{Node, Op, Tree};
use crate::budget::{Budget, GaveUp};
use crate::kb::{Expectation, Kind, SourceId, Span};
use crate::syntax::fault::{self, Fault, shown};
use crate::syntax::resolve::{Resolver, Scope};
use crate::syntax::{Reading, limits};

/// The pieces of a text that make one run of statements.
pub(in crate::syntax) type Block = Vec<Range<usize>>;

pub(in crate::syntax) struct Document {
    source: SourceId,
    text: Arc<String>,
    blocks: Vec<Block>,
    prefixes: FxHashMap<String, String>,
    expectations: Vec<Pending>,
}

struct Pending {
    tree: Tree,
    sentence: Node,
    should_follow: bool,
    span: Span,
}

/// The errors and the warnings of one document.
type Faults = (Vec<Fault>, Vec<Fault>);

impl Document {
    /// Declares the prefixes of the file being read, and gives the paths that it includes.
    pub fn open(
        reading: &mut Reading<'_>,
        blocks: Vec<Block>,
    ) -> Result<(Self, Vec<(String, Span)>), GaveUp> {
        let (source, text) = (reading.source, Arc::clone(reading.kb.sources.text(reading.source)));
        let (mut prefixes, mut includes, mut errors) =
            (FxHashMap::default(), Vec::new(), Vec::new());
        for (directive, at) in directives(&text, &blocks, &reading.options.budget)? {
            match directive {
                Directive::Include(path) => includes.push((path, Span::new(source, at))),
                Directive::Prefix(prefix, iri) => {
                    match prefixes.insert(prefix.clone(), iri.clone()) {
                        None => reading.kb.prefixes.push((prefix, iri)),
                        Some(before) if before != iri && errors.len() < limits::ERRORS => {
                            let message = format!(
                                "the prefix {} already stands for {}",
                                shown(&prefix),
                                shown(&before)
                            );
                            errors.push(Fault::new(at, message));
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        reading.report(errors, Vec::new())?;
        Ok((Self { source, text, blocks, prefixes, expectations: Vec::new() }, includes))
    }

    fn read(&mut self, names: &mut Resolver<'_>, doubts: &mut Doubts, budget: &Budget) -> Faults {
        let (mut tree, mut errors) = (Tree::default(), Vec::new());
        (names.own_prefixes, doubts.source) = (self.prefixes.clone(), Some(self.source));
        self.expectations.clear();
        'blocks: for block in &self.blocks {
            let mut lexer = Lexer::new(&self.text, block);
            for count in 0_usize.. {
                let mut parser = Parser::new(&mut lexer, &mut tree, names, budget);
                let first = parser.peek();
                if first.rule.is_none() {
                    break;
                }
                let statement = parser.statement().inspect_err(|_| parser.recover());
                let warnings = parser.finish();
                let span = Span::new(self.source, first.start..lexer.last.end);
                let outcome = statement.and_then(|statement| {
                    names.warnings.extend(warnings);
                    match statement {
                        Statement::Directive(_) => {}
                        Statement::Expectation { should_follow, sentence } => {
                            self.expectations.push(Pending {
                                tree: tree.clone(),
                                sentence,
                                should_follow,
                                span,
                            });
                        }
                        Statement::Axiom(node) => {
                            for axiom in (Meaning { text: &self.text, tree: &tree, names, doubts })
                                .axioms(node)?
                            {
                                names.kb.add(axiom, span);
                            }
                        }
                    }
                    if count.is_multiple_of(256) { Ok(budget.check()?) } else { Ok(()) }
                });
                if outcome.is_err_and(|fault| !fault::note(&mut errors, fault)) {
                    break 'blocks;
                }
            }
        }
        (errors, mem::take(&mut names.warnings))
    }

    fn expect(&mut self, names: &mut Resolver<'_>, doubts: &mut Doubts, budget: &Budget) -> Faults {
        let mut errors = Vec::new();
        (names.own_prefixes, doubts.source) = (self.prefixes.clone(), Some(self.source));
        for Pending { tree, sentence, should_follow, span } in mem::take(&mut self.expectations) {
            let mut meaning = Meaning { text: &self.text, tree: &tree, names, doubts };
            match budget.check().map_err(Fault::from).and_then(|()| meaning.sentence(sentence)) {
                Ok(sentence) => {
                    names.kb.expectations.push(Expectation { sentence, should_follow, span })
                }
                Err(fault) => {
                    if !fault::note(&mut errors, fault) {
                        break;
                    }
                }
            }
        }
        (errors, mem::take(&mut names.warnings))
    }
}

/// Finds the directives without reading every line. One with an error waits for the second round.
fn directives(
    text: &str,
    blocks: &[Block],
    budget: &Budget,
) -> Result<Vec<(Directive, Range<usize>)>, GaveUp> {
    let (mut found, mut tree, mut no_base) = (Vec::new(), Tree::default(), Default::default());
    let names = Resolver::new(&mut no_base, Scope::Base);
    for piece in blocks.iter().flatten() {
        let within = &text[piece.clone()];
        let places = |keyword| memchr::memmem::find_iter(within.as_bytes(), keyword);
        for start in places("prefix").chain(places("include")) {
            let before = within[..start].trim_end_matches(|c: char| {
                c != '\n' && (c.is_whitespace() || c == '(' || c == '（')
            });
            if !before.is_empty() && !before.ends_with('\n') {
                continue;
            }
            budget.check()?;
            let end = within[start..].find('\n').map_or(within.len(), |length| start + length);
            let line = piece.start + start..piece.start + end;
            let mut lexer = Lexer::new(text, std::slice::from_ref(&line));
            let mut parser = Parser::new(&mut lexer, &mut tree, &names, budget);
            if let Some(Ok(directive)) = parser.keyword(0).map(|_| parser.directive()) {
                found.push((directive, line.start..parser.lexer.last.end));
            }
        }
    }
    found.sort_by_key(|(_, at)| at.start);
    Ok(found)
}

/// Whether a text begins with a statement that no other syntax could begin with.
pub(in crate::syntax) fn detect(text: &str) -> bool {
    let (mut tree, mut no_base) = Default::default();
    let names = Resolver::new(&mut no_base, Scope::Base);
    let head = 0..text.floor_char_boundary(1 << 16);
    let mut lexer = Lexer::new(text, std::slice::from_ref(&head));
    match Parser::new(&mut lexer, &mut tree, &names, &Budget::default()).statement() {
        // OBO's tags and the forms of functional syntax read as assertions.
        Ok(Statement::Axiom(node)) => tree.parts(node).is_some_and(|(op, _)| {
            op != Op::Assertion
                || text[node.at()].contains(['→', '>']) && !text[node.at()].contains('<')
        }),
        Ok(Statement::Directive(directive)) => matches!(directive, Directive::Include(_)),
        Ok(Statement::Expectation { .. }) | Err(_) => false,
    }
}

type Round = fn(&mut Document, &mut Resolver<'_>, &mut Doubts, &Budget) -> Faults;

/// Runs one round over all the documents. Also says whether some name was known as data too late.
fn run(
    round: Round,
    reading: &mut Reading<'_>,
    documents: &mut [Document],
    scope: Scope,
) -> (Vec<Faults>, bool) {
    let (mut names, mut doubts) = (Resolver::new(reading.kb, scope), Doubts::default());
    let budget = reading.options.budget.clone();
    let mut faults: Vec<Faults> = documents
        .iter_mut()
        .map(|document| round(document, &mut names, &mut doubts, &budget))
        .collect();
    for (source, fault) in doubts.errors(&names).take(limits::ERRORS) {
        if let Some(position) =
            documents.iter().position(|document| Some(document.source) == source)
        {
            faults[position].0.push(fault);
        }
    }
    let has_data = names.kb.names.count(Kind::DataRole) + names.kb.names.count(Kind::Datatype) > 0;
    let any_errors = faults.iter().any(|(errors, _)| !errors.is_empty());
    (faults, has_data && any_errors)
}

fn report(
    reading: &mut Reading<'_>,
    documents: &[Document],
    faults: Vec<Faults>,
) -> Result<(), GaveUp> {
    documents.iter().zip(faults).try_for_each(|(document, (errors, warnings))| {
        reading.source = document.source;
        reading.report(errors, warnings)
    })
}

pub(in crate::syntax) fn read_axioms(
    reading: &mut Reading<'_>,
    documents: &mut [Document],
    scope: Scope,
) -> Result<(), GaveUp> {
    if documents.is_empty() {
        return Ok(());
    }
    let mut before = reading.kb.clone();
    let (mut faults, may_know_better) = run(Document::read, reading, documents, scope);
    if may_know_better {
        // A data role may have been mentioned before the statement that shows what it is. Then the
        // first reading found a conflict, and a second that knows the data names will not.
        data_names::declare(&mut before.names, reading.kb);
        *reading.kb = before;
        faults = run(Document::read, reading, documents, scope).0;
    }
    report(reading, documents, faults)
}

pub(in crate::syntax) fn read_expectations(
    reading: &mut Reading<'_>,
    documents: &mut [Document],
) -> Result<(), GaveUp> {
    if documents.iter().all(|document| document.expectations.is_empty()) {
        return Ok(());
    }
    let (faults, _) = run(Document::expect, reading, documents, Scope::Question);
    report(reading, documents, faults)
}
