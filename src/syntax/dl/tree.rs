//! The trees of `.dl` statements.
//!
//! Invariant: brackets, symbols and words give the same tree, and the tree does not yet say whether
//! a phrase is a concept, a role, a data range or an assertion. Its position decides that.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub kind: NodeKind,
    start: u32,
    end: u32,
}

impl Node {
    /// The limit on file size keeps offsets within 32 bits.
    pub fn new(kind: NodeKind, at: Range<usize>) -> Self {
        Self { kind, start: at.start as u32, end: at.end as u32 }
    }

    pub fn at(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is(self, wanted: Op) -> bool {
        matches!(self.kind, NodeKind::Form { op, .. } if op == wanted)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NodeKind {
    Name(Style),
    /// A name after a colon, which the node's range leaves out.
    Role(Style),
    Variable,
    String,
    Language,
    /// The sign of a comparison or a facet, in ASCII.
    Sign(&'static str),
    FacetWord,
    Top,
    Bottom,
    Form {
        op: Op,
        first: u32,
        count: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Curie,
    Quoted,
    Iri,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Op {
    And,
    Or,
    Not,
    All,
    Some,
    AtLeast,
    AtMost,
    Exactly,
    Fills,
    OneOf,
    HasSelf,
    Inverse,
    Chain,
    /// A datatype, then facets and their values in turn.
    Restricted,
    /// A string with its datatype or language.
    Literal,
    Pair,
    /// A term or a pair of terms, then a concept or a role.
    Assertion,
    /// Two data values, with a sign between them.
    Comparison,
    Implies,
    Inclusion,
    Equivalence,
    Disjoint,
    Same,
    Different,
    Characteristic(crate::kb::Characteristic),
    Domain,
    Range,
    Key,
    Declare(crate::kb::Kind),
}

/// The operands of every form in some statements, each form's side by side.
#[derive(Debug, Default)]
pub(super) struct Tree(Vec<Node>);

impl Tree {
    pub fn form(&mut self, op: Op, operands: &[Node], at: Range<usize>) -> Node {
        let kind = NodeKind::Form { op, first: self.0.len() as u32, count: operands.len() as u32 };
        self.0.extend_from_slice(operands);
        Node::new(kind, at)
    }

    /// The operator and the operands of a node that is a form.
    pub fn parts(&self, node: Node) -> Option<(Op, &[Node])> {
        let NodeKind::Form { op, first, count } = node.kind else { return None };
        Some((op, &self.0[first as usize..][..count as usize]))
    }
}

/// A quotation without its marks.
pub(super) fn inside(token: &str) -> &str {
    let mut chars = token.chars();
    chars.next();
    chars.next_back();
    chars.as_str()
}

/// What a quotation says. A backslash that starts no escape stands for itself.
pub(super) fn unquote(token: &str) -> Cow<'_, str> {
    let mut rest = inside(token);
    if !rest.contains('\\') {
        return rest.into();
    }
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (meant, length) = match after.chars().next() {
            Some('n') => ('\n', 1),
            Some('r') => ('\r', 1),
            Some('t') => ('\t', 1),
            Some(c @ ('\\' | '\'' | '"')) => (c, 1),
            _ => code_point(after).unwrap_or(('\\', 0)),
        };
        text.push_str(before);
        text.push(meant);
        rest = &after[length..];
    }
    (text + rest).into()
}

/// The character that a leading `u{…}` names, and the length of that escape.
fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("u{")?;
    let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
    Some((char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, length + 3))
}
