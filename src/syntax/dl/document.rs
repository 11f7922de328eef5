//! The `.dl` files and Markdown pages of a base.
//!
//! Invariant: the order of files and statements never changes what they mean. So a document is read
//! in three rounds: its directives at once, its axioms when every prefix and ontology is known, and
//! its expectations when the base is sealed.

use std::mem;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::concept::Translator;
use super::data_names;
use super::grammar::{Rule, spelling};
use super::guesses::Guesses;
use super::prepare::Prepared;
use super::statements::{self, Piece, Statement};
use super::suspicious;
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
    /// The names that [CONCEPT …] and its like declare.
    declared: Vec<String>,
}

struct Pending {
    tree: Arc<Tree>,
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
        reading.kb.sources.set_wording(reading.source, crate::kb::Wording::Dl);
        let (source, text) = (reading.source, Arc::clone(reading.kb.sources.text(reading.source)));
        let (mut prefixes, mut includes, mut errors) =
            (FxHashMap::default(), Vec::new(), Vec::new());
        for (directive, at) in directives(&text, &blocks, &reading.options.budget)? {
            match directive {
                Statement::Axiom(_) | Statement::Expectation { .. } => {}
                Statement::Include(path) => includes.push((path, Span::new(source, at))),
                Statement::Prefix(prefix, iri) => {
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
        Ok((
            Self { source, text, blocks, prefixes, expectations: Vec::new(), declared: Vec::new() },
            includes,
        ))
    }

    fn read(&mut self, names: &mut Resolver<'_>, guesses: &mut Guesses, budget: &Budget) -> Faults {
        let mut errors = Vec::new();
        (names.own_prefixes, guesses.source) = (self.prefixes.clone(), Some(self.source));
        self.expectations.clear();
        let (text, source) = (&**self.text, self.source);
        let _ = self.blocks.iter().try_for_each(|block| {
            let block = Prepared::new(text, block, names);
            statements::parse(&block, budget.thresholds.dl_piece_bytes, |piece| {
                let Piece { tree, statements, warnings } = piece;
                let tree = Arc::new(tree);
                names.warnings.extend(warnings);
                let mut translator = Translator { text, tree: &tree, names, guesses };
                let stopped = budget.check().err().map(|reason| Err(reason.into()));
                for statement in stopped.into_iter().chain(statements) {
                    let outcome = statement.and_then(|(statement, at)| {
                        let span = Span::new(source, at);
                        match statement {
                            Statement::Prefix(..) | Statement::Include(_) => {}
                            Statement::Expectation { should_follow, sentence } => {
                                let tree = Arc::clone(&tree);
                                self.expectations.push(Pending {
                                    tree,
                                    sentence,
                                    should_follow,
                                    span,
                                });
                            }
                            Statement::Axiom(node) => {
                                self.declared.extend(translator.declared(node));
                                for axiom in translator.axioms(node)? {
                                    translator.names.kb.add(axiom, span);
                                }
                            }
                        }
                        Ok(())
                    });
                    if outcome.is_err_and(|fault| !fault::note(&mut errors, fault)) {
                        return ControlFlow::Break(());
                    }
                }
                ControlFlow::Continue(())
            })
        });
        (errors, mem::take(&mut names.warnings))
    }

    fn expect(
        &mut self,
        names: &mut Resolver<'_>,
        guesses: &mut Guesses,
        budget: &Budget,
    ) -> Faults {
        let mut errors = Vec::new();
        (names.own_prefixes, guesses.source) = (self.prefixes.clone(), Some(self.source));
        for Pending { tree, sentence, should_follow, span } in mem::take(&mut self.expectations) {
            let mut translator = Translator { text: &self.text, tree: &tree, names, guesses };
            match budget.check().map_err(Fault::from).and_then(|()| translator.sentence(sentence)) {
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
) -> Result<Vec<(Statement, Range<usize>)>, GaveUp> {
    let (mut found, keywords) = (Vec::new(), [Rule::prefix, Rule::include].map(spelling));
    for piece in blocks.iter().flatten() {
        let within = &text[piece.clone()];
        let places = |keyword| memchr::memmem::find_iter(within.as_bytes(), keyword);
        for start in keywords.into_iter().flat_map(places) {
            let before = within[..start].trim_end_matches(|c: char| {
                c != '\n' && (c.is_whitespace() || c == '(' || c == '（')
            });
            if !before.is_empty() && !before.ends_with('\n') {
                continue;
            }
            budget.check()?;
            let end = within[start..].find('\n').map_or(within.len(), |length| start + length);
            found.extend(statements::directive(text, piece.start + start..piece.start + end));
        }
    }
    found.sort_by_key(|(_, at)| at.start);
    Ok(found)
}

/// Whether a text begins with a statement that no other syntax could begin with.
pub(in crate::syntax) fn detect(text: &str) -> bool {
    let mut no_base = Default::default();
    let head = 0..text.floor_char_boundary(1 << 16);
    let names = Resolver::new(&mut no_base, Scope::Base);
    let head = Prepared::new(text, std::slice::from_ref(&head), &names);
    let first = head.tokens(head.extent.clone()).find(|(rule, _)| *rule != Rule::newline);
    let Some((_, first)) = first else { return false };
    let (Piece { tree, statements, .. }, _) = statements::piece(&head, first, head.extent.end);
    match statements.first() {
        // OBO's tags and the forms of functional syntax read as assertions.
        Some(Ok((Statement::Axiom(node), _))) => tree.parts(*node).is_some_and(|(op, _)| {
            op != Op::Assertion
                || text[node.at()].contains(['→', '>']) && !text[node.at()].contains('<')
        }),
        Some(Ok((Statement::Include(_), _))) => true,
        _ => false,
    }
}

type Round = fn(&mut Document, &mut Resolver<'_>, &mut Guesses, &Budget) -> Faults;

/// Runs one round over all the documents. Also says whether some name was known as data too late.
fn run(
    round: Round,
    reading: &mut Reading<'_>,
    documents: &mut [Document],
    scope: Scope,
) -> (Vec<Faults>, bool) {
    let (mut names, mut guesses) = (Resolver::new(reading.kb, scope), Guesses::default());
    let budget = reading.options.budget.clone();
    let mut faults: Vec<Faults> = documents
        .iter_mut()
        .map(|document| round(document, &mut names, &mut guesses, &budget))
        .collect();
    for (source, fault) in guesses.errors(&names).take(limits::ERRORS) {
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

/// The last round, which also warns of the statements that the whole base makes suspicious.
pub(in crate::syntax) fn read_expectations(
    reading: &mut Reading<'_>,
    documents: &mut [Document],
) -> Result<(), GaveUp> {
    if documents.iter().any(|document| !document.expectations.is_empty()) {
        let (faults, _) = run(Document::expect, reading, documents, Scope::Question);
        report(reading, documents, faults)?;
    }
    if !documents.is_empty() && reading.errors.is_empty() {
        let sources = documents.iter().map(|document| document.source).collect();
        let declared = documents.iter().flat_map(|it| &it.declared).map(String::as_str).collect();
        let warnings = suspicious::warnings(reading.kb, &sources, &declared);
        reading.warnings.extend(warnings);
    }
    Ok(())
}
