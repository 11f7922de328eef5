//! Bracketed text, held as a graph so that its length is known before any of it is written.
//!
//! Invariant: a node's operands come before it. Line breaks only ever replace single spaces or
//! stand before a closing bracket, so the wrapped text reads the same as the flat one.

use std::cmp::Ordering;
use std::hash::Hasher;

use siphasher::sip128::{Hasher128, SipHasher};

use crate::budget::grow_stack;
use crate::kb::{Id, IdVec, define_id};

const COLUMNS: usize = 80;
const INDENT: usize = 2;
/// Indenting for ever would make the text quadratic in the depth of the form.
const MAX_INDENT: usize = 40;

define_id!(NodeId);

/// The kinds of part, in the order in which they are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Name,
    Not,
    OneOf,
    Fills,
    HasSelf,
    Exists,
    Some,
    AtMost,
    All,
    Or,
    And,
}

struct Node {
    rank: Rank,
    /// All the text if there are no operands; otherwise what stands before them, from the `[`.
    head: String,
    operands: Vec<NodeId>,
    width: usize,
    nesting: usize,
}

#[derive(Default)]
pub(super) struct Layout {
    nodes: IdVec<NodeId, Node>,
}

impl Layout {
    pub fn add(&mut self, rank: Rank, head: String, operands: Vec<NodeId>) -> NodeId {
        debug_assert!(operands.iter().all(|operand| operand.index() < self.nodes.len()));
        let own = head.chars().count() + operands.len() + usize::from(!operands.is_empty());
        let width = operands.iter().fold(own, |sum, &id| sum.saturating_add(self.width(id)));
        let nesting = operands.iter().map(|&id| self.nesting(id) + 1).max().unwrap_or(1);
        self.nodes.push(Node { rank, head, operands, width, nesting })
    }

    /// The number of characters on one line.
    pub fn width(&self, node: NodeId) -> usize {
        self.nodes[node].width
    }

    pub fn nesting(&self, node: NodeId) -> usize {
        self.nodes[node].nesting
    }

    /// The head and the operands of each node.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = (&str, &[NodeId])> {
        self.nodes.iter().map(|node| (&*node.head, &*node.operands))
    }

    /// By kind, then bytewise.
    pub fn compare(&self, a: NodeId, b: NodeId) -> Ordering {
        let (left, right) = (&self.nodes[a], &self.nodes[b]);
        left.rank.cmp(&right.rank).then_with(|| {
            if left.operands.is_empty() && right.operands.is_empty() {
                return left.head.cmp(&right.head);
            }
            self.pieces(a).flat_map(str::bytes).cmp(self.pieces(b).flat_map(str::bytes))
        })
    }

    /// The text on one line, piece by piece.
    fn pieces(&self, node: NodeId) -> impl Iterator<Item = &str> {
        let (mut next, mut open) = (Some(node), Vec::new());
        std::iter::from_fn(move || {
            if let Some(node) = next.take() {
                let Node { head, operands, .. } = &self.nodes[node];
                open.extend((!operands.is_empty()).then(|| operands.iter()));
                return Some(head.as_str());
            }
            next = open.last_mut()?.next().copied();
            if next.is_none() {
                open.pop();
            }
            Some(if next.is_some() { " " } else { "]" })
        })
    }

    /// One line, cut short with `…` after `most` characters.
    pub fn line(&self, node: NodeId, most: usize) -> String {
        if self.width(node) <= most {
            return self.pieces(node).collect();
        }
        self.pieces(node).flat_map(str::chars).take(most).chain(['…']).collect()
    }

    pub fn wrapped(&self, node: NodeId) -> String {
        let mut page = Page { text: String::new(), column: 0 };
        self.write(node, 0, &mut page);
        page.text
    }

    /// `closers` counts the brackets that will follow the node directly.
    fn write(&self, id: NodeId, closers: usize, page: &mut Page) {
        let (Node { head, operands, width, .. }, indent) = (&self.nodes[id], page.column);
        if operands.is_empty() || indent + width + closers <= COLUMNS {
            page.text.extend(self.pieces(id));
            page.column += width;
            return;
        }
        page.text.push_str(head);
        for (at, &operand) in operands.iter().enumerate() {
            page.new_line((indent + INDENT).min(MAX_INDENT));
            let closers = if at + 1 == operands.len() { closers + 1 } else { 0 };
            grow_stack(|| self.write(operand, closers, page));
        }
        if page.column >= COLUMNS {
            page.new_line(indent);
        }
        page.text.push(']');
        page.column += 1;
    }

    /// SipHash-2-4 of each head and its operands' sorted digests. Stored digests depend on this.
    pub fn extend_digests(&self, digests: &mut Vec<u128>) {
        for node in &self.nodes.as_slice()[digests.len()..] {
            let mut operands: Vec<u128> =
                node.operands.iter().map(|id| digests[id.index()]).collect();
            operands.sort_unstable();
            let mut hasher = SipHasher::new();
            hasher.write(node.head.as_bytes());
            hasher.write(&[0xFF]);
            operands.iter().for_each(|digest| hasher.write(&digest.to_le_bytes()));
            digests.push(hasher.finish128().as_u128());
        }
    }
}

struct Page {
    text: String,
    column: usize,
}

impl Page {
    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
        self.column = indent;
    }
}
