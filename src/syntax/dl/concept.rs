//! Gives the phrases of a tree their meaning as names, roles and concepts.
//!
//! Invariant: a phrase's position says what it must be, and anything else there is an error.

use super::guesses::Guesses;
use super::tree::{Node, NodeKind, Op, Style, Tree, inside, unquote};
use crate::budget::grow_stack;
use crate::kb::{Concept, ConceptId, ConceptName, Id, Individual, Kind, Role, RoleName};
use crate::syntax::fault::{self, Fault, Parsed, shown};
use crate::syntax::resolve::{Resolver, Spelling, Step};
use crate::syntax::vocabulary;

pub(super) const COMPLEX_ASSERTION: &str =
    "to assert a complex concept, write `a : C` or put the concept in round brackets";

/// Translates the tree of one statement into the terms of the base.
pub(super) struct Translator<'a, 'k> {
    pub text: &'a str,
    pub tree: &'a Tree,
    pub names: &'a mut Resolver<'k>,
    pub guesses: &'a mut Guesses,
}

impl<'a> Translator<'a, '_> {
    pub fn expected(&self, what: &str, node: Node) -> Fault {
        let colon = if matches!(node.kind, NodeKind::Role(_)) { "the role " } else { "" };
        Fault::new(
            node.at(),
            format!("expected {what}, found {colon}{}", shown(&self.text[node.at()])),
        )
    }

    /// The spelling of a node that is a name, with or without a colon before it.
    pub fn spelling(&self, node: Node) -> Option<Spelling<'a>> {
        let (NodeKind::Name(style) | NodeKind::Role(style)) = node.kind else { return None };
        let written = &self.text[node.at()];
        let text = match style {
            Style::Plain => written.into(),
            Style::Quoted => unquote(written),
            Style::Iri => inside(written).into(),
            Style::Curie => {
                let (prefix, local) = written.split_once(':')?;
                self.names.expand(prefix, local)?.into()
            }
        };
        Some(Spelling {
            text,
            literally: matches!(style, Style::Iri | Style::Curie),
            at: node.at(),
        })
    }

    /// The spelling of a concept or an individual. In OWL, `:x` is one with the default prefix.
    fn unmarked(&self, kind: Kind, node: Node) -> Option<Spelling<'a>> {
        let name = self.spelling(node)?;
        if let NodeKind::Name(_) = node.kind {
            return Some(name);
        }
        let name =
            Spelling { text: self.names.expand("", &name.text)?.into(), literally: true, ..name };
        (self.names.step(kind, &name) == Step::Exact).then_some(name)
    }

    /// Whether a phrase can only be a role.
    pub fn is_role(&self, node: Node) -> bool {
        match node.kind {
            NodeKind::Role(_) => self.unmarked(Kind::Concept, node).is_none(),
            _ => node.is(Op::Inverse) || node.is(Op::Chain),
        }
    }

    pub fn resolve(&mut self, kind: Kind, node: Node, what: &str) -> Parsed<usize> {
        let name = match kind {
            Kind::Role | Kind::DataRole => self.spelling(node),
            Kind::Concept | Kind::Individual | Kind::Datatype => self.unmarked(kind, node),
        };
        let name =
            name.filter(|name| !name.text.is_empty()).ok_or_else(|| self.expected(what, node))?;
        let known = self.names.kb.names.count(kind);
        let index = self.names.resolve(kind, &name)?;
        self.guesses.saw(kind, index, index == known, node);
        Ok(index)
    }

    pub fn individual(&mut self, node: Node) -> Parsed<Individual> {
        self.resolve(Kind::Individual, node, "an individual").map(Individual::new)
    }

    pub fn role(&mut self, mut node: Node) -> Parsed<Role> {
        let mut inverted = false;
        while let Some((Op::Inverse, &[inner])) = self.tree.parts(node) {
            (node, inverted) = (inner, !inverted);
        }
        if node.is(Op::Chain) {
            return Err(Fault::new(
                node.at(),
                "a chain of roles can stand only to the left of `⊑`",
            ));
        }
        if self.is_data_role(node) {
            return Err(self
                .expected("a role between individuals", node)
                .help("this is a data role"));
        }
        let role = Role::forward(RoleName::new(self.resolve(Kind::Role, node, "a role")?));
        Ok(if inverted { role.inverse() } else { role })
    }

    pub fn all<T>(
        &mut self,
        nodes: &[Node],
        mut each: impl FnMut(&mut Self, Node) -> Parsed<T>,
    ) -> Parsed<Box<[T]>> {
        let mut all = Vec::with_capacity(nodes.len());
        for &node in nodes {
            all.push(each(self, node)?);
        }
        Ok(all.into())
    }

    /// Thing or Nothing, if the node is a way to write one of them.
    pub fn constant(&self, node: Node) -> Option<ConceptId> {
        match node.kind {
            NodeKind::Top => Some(ConceptId::TOP),
            NodeKind::Bottom => Some(ConceptId::BOTTOM),
            NodeKind::Name(style) => match (style, &*self.spelling(node)?.text) {
                (Style::Plain, "Thing") | (_, vocabulary::THING) => Some(ConceptId::TOP),
                (Style::Plain, "Nothing") | (_, vocabulary::NOTHING) => Some(ConceptId::BOTTOM),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn concept(&mut self, node: Node) -> Parsed<ConceptId> {
        if let Some((op, operands)) = self.tree.parts(node) {
            let concept = grow_stack(|| self.compound(node, op, operands))?;
            return Ok(self.names.kb.concepts.intern(concept));
        }
        if let Some(constant) = self.constant(node) {
            return Ok(constant);
        }
        if self.is_data_range(node) {
            return Err(self.expected("a concept", node).help("this is a datatype"));
        }
        let name = ConceptName::new(self.resolve(Kind::Concept, node, "a concept")?);
        Ok(self.names.kb.concepts.named(name))
    }

    fn compound(&mut self, node: Node, op: Op, operands: &[Node]) -> Parsed<Concept> {
        Ok(match (op, operands) {
            (Op::And, _) => Concept::And(self.all(operands, Self::concept)?),
            (Op::Or, _) => Concept::Or(self.all(operands, Self::concept)?),
            (Op::Not, &[operand]) => Concept::Not(self.concept(operand)?),
            (Op::OneOf, _) => Concept::OneOf(self.all(operands, Self::individual)?),
            (Op::HasSelf, &[role]) => Concept::HasSelf(self.role(role)?),
            (Op::Fills, &[role, value]) if self.is_data(role, Some(value)) => {
                self.data_value(role, value)?
            }
            (Op::Fills, &[role, filler]) => {
                Concept::Fills(self.role(role)?, self.individual(filler)?)
            }
            (Op::All, &[role, range]) if self.is_data(role, Some(range)) => {
                self.data_only(role, range)?
            }
            (Op::All, &[role, filler]) => Concept::All(self.role(role)?, self.concept(filler)?),
            (Op::Some, &[role, ref filler @ ..]) => {
                self.counted(op, 1, role, filler.first().copied())?
            }
            (Op::AtLeast | Op::AtMost | Op::Exactly, &[count, role, ref filler @ ..]) => {
                let count = fault::count(&self.text[count.at()], count.at())?;
                self.counted(op, count, role, filler.first().copied())?
            }
            (Op::Assertion, _) => {
                return Err(self.expected("a concept", node).help(COMPLEX_ASSERTION));
            }
            _ => return Err(self.expected("a concept", node)),
        })
    }

    fn counted(&mut self, op: Op, count: u32, role: Node, filler: Option<Node>) -> Parsed<Concept> {
        let (at_least, at_most) = if self.is_data(role, filler) {
            let (role, range) = (self.data_role(role)?, self.data_range_or_any(filler)?);
            (Concept::DataAtLeast(count, role, range), Concept::DataAtMost(count, role, range))
        } else {
            let role = self.role(role)?;
            let filler = filler.map_or(Ok(ConceptId::TOP), |filler| self.concept(filler))?;
            if op == Op::Some {
                return Ok(Concept::Some(role, filler));
            }
            (Concept::AtLeast(count, role, filler), Concept::AtMost(count, role, filler))
        };
        Ok(match op {
            Op::AtMost => at_most,
            Op::Exactly => Concept::And(
                [at_least, at_most].map(|part| self.names.kb.concepts.intern(part)).into(),
            ),
            _ => at_least,
        })
    }
}
