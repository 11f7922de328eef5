//! Forms as `.dl` text.
//!
//! Invariant: the text depends on names and never on ids, and leaves out only the parts that
//! normalising it again brings back.

use rustc_hash::FxHashMap;

use super::forms::Forms;
use super::layout::{Layout, NodeId, Rank};
use super::part::{FormId, Key, MembersId, Part};
use crate::budget::{GaveUp, grow_stack};
use crate::kb::{Concept, Individual, KnowledgeBase, Role};
use crate::syntax::Printer;

/// Turns a name's text into a token.
pub(crate) type Spell<'a> = &'a dyn Fn(&str) -> String;

pub(super) struct Writer<'a> {
    kb: &'a KnowledgeBase,
    forms: &'a Forms,
    spell: Spell<'a>,
    /// The longest text allowed. With none, operands are left unsorted: the text is never read.
    limit: Option<usize>,
    nodes: FxHashMap<FormId, NodeId>,
    parts: FxHashMap<Part, NodeId>,
    pub layout: Layout,
}

impl<'a> Writer<'a> {
    pub fn new(
        kb: &'a KnowledgeBase,
        forms: &'a Forms,
        spell: Spell<'a>,
        limit: Option<usize>,
    ) -> Self {
        let (nodes, parts, layout) = Default::default();
        Self { kb, forms, spell, limit, nodes, parts, layout }
    }

    pub fn form(&mut self, form: FormId) -> Result<NodeId, GaveUp> {
        if let Some(&node) = self.nodes.get(&form) {
            return Ok(node);
        }
        let node = if form == FormId::BOTTOM {
            self.leaf(Rank::Name, "Nothing".into())
        } else {
            let parts = self.visible(form).into_iter().map(|part| self.shared_part(part));
            let parts = parts.collect::<Result<_, _>>()?;
            self.conjunction(parts)?
        };
        self.nodes.insert(form, node);
        Ok(node)
    }

    fn shared_part(&mut self, part: Part) -> Result<NodeId, GaveUp> {
        if let Some(&node) = self.parts.get(&part) {
            return Ok(node);
        }
        let node = grow_stack(|| self.part(part))?;
        self.parts.insert(part, node);
        Ok(node)
    }

    /// The parts of the form that no other part implies.
    pub fn visible(&self, form: FormId) -> Vec<Part> {
        let is_visible =
            |&part: &Part| matches!(part.key, Key::Name(_)) || self.sources(form, part) == [part];
        self.forms.parts(form).filter(is_visible).collect()
    }

    /// The printed parts that stand for a part of the form.
    pub fn sources(&self, form: FormId, part: Part) -> Vec<Part> {
        match part.key {
            Key::DistinctFillers(..) => Vec::new(),
            Key::AtMost(role, _) if self.forms.restriction(form, role) == FormId::BOTTOM => {
                vec![Part::all(role, FormId::BOTTOM)]
            }
            Key::AtLeast(role, FormId::TOP) => {
                let fills: Vec<Part> = self.forms.parts_in(form, Key::every_fills(role)).collect();
                let distinct =
                    |fills: &Part| self.forms.get(form, Key::DistinctFillers(role, fills.value));
                let implied =
                    |fills| distinct(fills).map_or(1, |distinct| distinct.value) >= part.value;
                if fills.iter().any(implied) { fills } else { vec![part] }
            }
            _ => vec![part],
        }
    }

    pub fn conjunction(&mut self, parts: Vec<NodeId>) -> Result<NodeId, GaveUp> {
        match *parts {
            [] => Ok(self.leaf(Rank::Name, "Thing".into())),
            [part] => Ok(part),
            _ => self.bracket(Rank::And, "[AND".into(), parts),
        }
    }

    pub fn disjunction(&mut self, cases: &[FormId]) -> Result<NodeId, GaveUp> {
        let cases = cases.iter().map(|&case| self.form(case)).collect::<Result<_, _>>()?;
        self.bracket(Rank::Or, "[OR".into(), cases)
    }

    pub fn part(&mut self, Part { key, value: n }: Part) -> Result<NodeId, GaveUp> {
        let name = |name| (self.spell)(&self.kb.names.concepts[name]);
        let (rank, text) = match key {
            Key::Name(concept) => (Rank::Name, name(concept)),
            Key::NotName(concept) => (Rank::Not, format!("[NOT {}]", name(concept))),
            Key::Fills(role, a) => {
                (Rank::Fills, format!("[FILLS {} {}]", self.role(role), self.individual(a)))
            }
            Key::AtLeast(role, FormId::TOP) | Key::DistinctFillers(role, _) => {
                (Rank::Exists, format!("[EXISTS {n} {}]", self.role(role)))
            }
            Key::AtMost(role, FormId::TOP) => {
                (Rank::AtMost, format!("[AT-MOST {n} {}]", self.role(role)))
            }
            Key::HasSelf(role) => (Rank::HasSelf, format!("[SELF {}]", self.role(role))),
            Key::NotSelf(role) => (Rank::Not, format!("[NOT [SELF {}]]", self.role(role))),
            Key::DataAtLeast(role, range) => self.data(&Concept::DataAtLeast(n, role, range)),
            Key::DataAtMost(role, range) => self.data(&Concept::DataAtMost(n, role, range)),
            Key::AtLeast(role, filler) if n == 1 => {
                return self.restriction(Rank::Some, "SOME", role, filler);
            }
            Key::AtLeast(role, filler) => {
                return self.restriction(Rank::Exists, &format!("EXISTS {n}"), role, filler);
            }
            Key::AtMost(role, filler) => {
                return self.restriction(Rank::AtMost, &format!("AT-MOST {n}"), role, filler);
            }
            Key::All(role) => {
                return self.restriction(Rank::All, "ALL", role, key.with(n).filler());
            }
            Key::OneOf(members) => return self.one_of(members),
            Key::NotOneOf(members) => {
                let operand = self.one_of(members)?;
                return self.bracket(Rank::Not, "[NOT".into(), vec![operand]);
            }
            Key::Or(cases) => return self.disjunction(&self.forms.cases[cases]),
        };
        Ok(self.leaf(rank, text))
    }

    fn restriction(
        &mut self,
        rank: Rank,
        words: &str,
        role: Role,
        filler: FormId,
    ) -> Result<NodeId, GaveUp> {
        let filler = self.form(filler)?;
        self.bracket(rank, format!("[{words} {}", self.role(role)), vec![filler])
    }

    fn one_of(&mut self, members: MembersId) -> Result<NodeId, GaveUp> {
        let members = self.forms.members[members].iter();
        let members =
            members.map(|&member| self.leaf(Rank::Name, self.individual(member))).collect();
        self.bracket(Rank::OneOf, "[ONE-OF".into(), members)
    }

    fn data(&self, restriction: &Concept) -> (Rank, String) {
        let text = Printer::exact(self.kb).term(restriction);
        let ranks = [
            ("[FILLS", Rank::Fills),
            ("[EXISTS", Rank::Exists),
            ("[AT-MOST", Rank::AtMost),
            ("[ALL", Rank::All),
        ];
        let rank = ranks.iter().find(|(keyword, _)| text.starts_with(keyword));
        (rank.map_or(Rank::Some, |&(_, rank)| rank), text)
    }

    fn role(&self, role: Role) -> String {
        let name = (self.spell)(&self.kb.names.roles[role.name()]);
        if role.is_inverse() { format!("[INVERSE :{name}]") } else { format!(":{name}") }
    }

    fn individual(&self, individual: Individual) -> String {
        (self.spell)(&self.kb.names.individuals[individual])
    }

    fn leaf(&mut self, rank: Rank, text: String) -> NodeId {
        self.layout.add(rank, text, Vec::new())
    }

    fn bracket(
        &mut self,
        rank: Rank,
        head: String,
        mut operands: Vec<NodeId>,
    ) -> Result<NodeId, GaveUp> {
        let Some(limit) = self.limit else { return Ok(self.layout.add(rank, head, operands)) };
        if operands.iter().map(|&operand| self.layout.width(operand)).sum::<usize>() > limit {
            return Err(too_long(&format!("has more than {limit} characters")));
        }
        operands.sort_unstable_by(|&a, &b| self.layout.compare(a, b));
        Ok(self.layout.add(rank, head, operands))
    }
}

pub(super) fn too_long(reason: &str) -> GaveUp {
    GaveUp::Limit(format!("the normal form is too long to print: it {reason}"))
}
