//! The names whose kind only the whole base can confirm.
//!
//! Invariant: a statement is read without looking ahead, so `x ⊑ y` is taken to be about concepts,
//! and an unknown role to be one between individuals. Where the rest of the base says otherwise, the
//! guess is found here, and never stands in silence.

use std::ops::Range;

use super::tree::Node;
use crate::kb::{Kind, SourceId};
use crate::syntax::fault::{Fault, shown};
use crate::syntax::resolve::{Resolver, Spelling, Step};

#[derive(Clone, Debug)]
struct Mention {
    kind: Kind,
    index: usize,
    source: Option<SourceId>,
    at: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Guesses {
    /// The file being read, unless the text is a question.
    pub source: Option<SourceId>,
    /// Whether the statement being read relates bare names, as `x ⊑ y` does.
    pub bare: bool,
    /// The first mention of each new role and datatype, and of each new concept that was bare.
    mentions: Vec<Mention>,
    /// By concept name: whether it has stood where only a concept can.
    confirmed: Vec<bool>,
}

impl Guesses {
    pub fn saw(&mut self, kind: Kind, index: usize, is_new: bool, node: Node) {
        if kind == Kind::Concept && !self.bare {
            if self.confirmed.len() <= index {
                self.confirmed.resize(index + 1, false);
            }
            self.confirmed[index] = true;
        } else if is_new && kind != Kind::Individual {
            self.mentions.push(Mention { kind, index, source: self.source, at: node.at() });
        }
    }

    /// The other kind of thing that has this name, where the two cannot both be meant.
    fn rival(&self, mention: &Mention, names: &Resolver<'_>) -> Option<Kind> {
        let rivals: &[Kind] = match mention.kind {
            Kind::Concept if self.confirmed.get(mention.index) == Some(&true) => &[],
            Kind::Concept => &[Kind::Role, Kind::DataRole, Kind::Individual],
            Kind::Role => &[Kind::DataRole],
            Kind::DataRole => &[Kind::Role],
            Kind::Datatype => &[Kind::Concept],
            Kind::Individual => &[],
        };
        let text = names.kb.names.text(mention.kind, mention.index);
        let name = Spelling { text: text.into(), literally: false, at: 0..0 };
        rivals.iter().copied().find(|&rival| names.step(rival, &name) <= Step::Alias)
    }

    /// The guesses that turned out wrong, each with its file.
    pub fn errors(&self, names: &Resolver<'_>) -> impl Iterator<Item = (Option<SourceId>, Fault)> {
        self.mentions.iter().filter_map(|mention| {
            let rival = self.rival(mention, names)?;
            let text = names.kb.names.text(mention.kind, mention.index);
            let name = crate::syntax::Printer::exact(names.kb).name(text);
            let article = if rival == Kind::Individual { "an" } else { "a" };
            let message = format!(
                "{} stands for a {} here, but elsewhere for {article} {}",
                shown(text),
                mention.kind.noun(),
                rival.noun(),
            );
            let help = match (mention.kind, rival) {
                (Kind::Concept, Kind::Individual) => format!(
                    "`→` and `:` are for individuals, which are equated by [SAME {name} …]; if it is a concept too, say so with [CONCEPT {name}]"
                ),
                (Kind::Concept, _) => format!("write `:{name}` for the role"),
                (Kind::Datatype, _) => "the values of a data role are literals, never individuals".to_owned(),
                _ => format!("if its values are literals, say so with [DATA-ROLE :{name}]"),
            };
            Some((mention.source, Fault::new(mention.at.clone(), message).help(help)))
        })
    }
}
