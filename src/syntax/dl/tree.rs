//! The tree of one `.dl` statement.
//!
//! Invariant: brackets, symbols and words give the same tree, and the tree does not yet say whether
//! a phrase is a concept, a role, a data range or an assertion. Its position decides that.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub shape: Shape,
    pub start: usize,
    pub end: usize,
}

impl Node {
    pub fn at(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is(self, wanted: Op) -> bool {
        matches!(self.shape, Shape::Form { op, .. } if op == wanted)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Name(Style),
    /// A name after a colon, which the node's range leaves out.
    Role(Style),
    Variable,
    String,
    Language,
    /// The IRI of a facet that has a short spelling.
    Facet(&'static str),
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
pub(super) enum Op {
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

/// The keywords that follow `[`, each with what it takes.
pub(in crate::syntax) mod keywords {
    use super::Op;
    use crate::kb::{Characteristic, Kind};

    pub(in super::super) const ALL: [(&str, Op, &str); 30] = [
        ("AND", Op::And, "concepts"),
        ("ALL", Op::All, "a role and a concept"),
        ("SOME", Op::Some, "a role and a concept"),
        ("EXISTS", Op::AtLeast, "a number, a role and perhaps a concept"),
        ("FILLS", Op::Fills, "a role and an individual"),
        ("OR", Op::Or, "concepts"),
        ("NOT", Op::Not, "one concept"),
        ("AT-MOST", Op::AtMost, "a number, a role and perhaps a concept"),
        ("AT-LEAST", Op::AtLeast, "a number, a role and perhaps a concept"),
        ("EXACTLY", Op::Exactly, "a number, a role and perhaps a concept"),
        ("ONE-OF", Op::OneOf, "individuals"),
        ("SELF", Op::HasSelf, "one role"),
        ("INVERSE", Op::Inverse, "one role"),
        ("DISJOINT", Op::Disjoint, "two or more concepts, or roles"),
        ("SAME", Op::Same, "two or more individuals"),
        ("DIFFERENT", Op::Different, "two or more individuals"),
        ("TRANSITIVE", Op::Characteristic(Characteristic::Transitive), "one role"),
        ("FUNCTIONAL", Op::Characteristic(Characteristic::Functional), "one role"),
        ("SYMMETRIC", Op::Characteristic(Characteristic::Symmetric), "one role"),
        ("ASYMMETRIC", Op::Characteristic(Characteristic::Asymmetric), "one role"),
        ("REFLEXIVE", Op::Characteristic(Characteristic::Reflexive), "one role"),
        ("IRREFLEXIVE", Op::Characteristic(Characteristic::Irreflexive), "one role"),
        ("DOMAIN", Op::Domain, "a role and a concept"),
        ("RANGE", Op::Range, "a role and a concept"),
        ("KEY", Op::Key, "a concept and roles"),
        ("CONCEPT", Op::Declare(Kind::Concept), "names"),
        ("ROLE", Op::Declare(Kind::Role), "names"),
        ("DATA-ROLE", Op::Declare(Kind::DataRole), "names"),
        ("INDIVIDUAL", Op::Declare(Kind::Individual), "names"),
        ("DATATYPE", Op::Declare(Kind::Datatype), "a name and perhaps a data range"),
    ];

    fn of(wanted: Op) -> &'static str {
        ALL.iter().find(|entry| entry.1 == wanted).map_or("", |entry| entry.0)
    }

    pub fn characteristic(characteristic: Characteristic) -> &'static str {
        of(Op::Characteristic(characteristic))
    }

    pub fn declaration(kind: Kind) -> &'static str {
        of(Op::Declare(kind))
    }
}

/// The operands of every form in a statement, each form's side by side.
#[derive(Clone, Debug, Default)]
pub(super) struct Tree(Vec<Node>);

impl Tree {
    pub fn form(&mut self, op: Op, operands: &[Node], at: Range<usize>) -> Node {
        let shape = Shape::Form { op, first: self.0.len() as u32, count: operands.len() as u32 };
        self.0.extend_from_slice(operands);
        Node { shape, start: at.start, end: at.end }
    }

    /// The operator and the operands of a node that is a form.
    pub fn parts(&self, node: Node) -> Option<(Op, &[Node])> {
        let Shape::Form { op, first, count } = node.shape else { return None };
        Some((op, &self.0[first as usize..][..count as usize]))
    }

    pub fn clear(&mut self) {
        self.0.clear();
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
