//! A taxonomy as a picture: Mermaid, DOT, SVG, a Markdown list or a page to browse.
//!
//! Invariant: nodes and links are in the order of their captions, so that a picture depends on the
//! axioms but not on their order.

pub(crate) mod dot;
pub(crate) mod html;
mod layout;
pub(crate) mod markdown;
pub(crate) mod mermaid;
pub(crate) mod svg;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::Outline;
use crate::kb::IdVec;
use crate::taxonomy::GroupId;

const NOTHING: &str = "Nothing";

/// The groups of an outline, then Nothing with the unsatisfiable concepts below it.
pub(crate) struct Picture<'a> {
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    /// In full, the representative first.
    names: Vec<&'a str>,
    /// One for each name; not escaped.
    captions: Vec<Cow<'a, str>>,
    /// `None` for Nothing and for an unsatisfiable concept.
    group: Option<GroupId>,
    parents: Vec<Link>,
    /// The length of the longest path up to a node without parents.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    to: usize,
    is_stated: bool,
}

impl<'a> Picture<'a> {
    /// Thing is left out unless it has another name or is all there is: its links say nothing.
    pub fn new(outline: &Outline<'a>) -> Self {
        let has_name = !outline.taxonomy.hierarchy.groups[GroupId::TOP].members.is_empty();
        Self::with_thing(outline, has_name || outline.kb.own_concepts().len() == 0)
    }

    fn with_thing(outline: &Outline<'a>, has_thing: bool) -> Self {
        let (taxonomy, stated) = (outline.taxonomy, outline.stated());
        let node = |names: Vec<&'a str>, group| {
            let captions = names.iter().map(|name| outline.caption(name)).collect();
            Node { names, captions, group, parents: Vec::new(), depth: 0 }
        };
        let by_caption =
            |a: &Node<'_>, b: &Node<'_>| (&a.captions, &a.names).cmp(&(&b.captions, &b.names));
        let groups = || outline.groups().filter(|&group| has_thing || group != GroupId::TOP);
        let mut nodes: Vec<_> = groups().map(|it| node(taxonomy.members(it), Some(it))).collect();
        nodes.sort_by(by_caption);

        let mut place = IdVec::from(vec![None; taxonomy.hierarchy.groups.len()]);
        for (at, node) in nodes.iter().enumerate() {
            node.group.into_iter().for_each(|group| place[group] = Some(at));
        }
        for (group, at) in groups().filter_map(|group| Some((group, place[group]?))) {
            let link =
                |parent| Some(Link { to: place[parent]?, is_stated: stated.has(group, parent) });
            let mut parents: Vec<Link> = outline.parents(group).filter_map(link).collect();
            parents.sort_unstable();
            nodes[at].depth = parents.iter().map(|it| nodes[it.to].depth + 1).max().unwrap_or(0);
            nodes[at].parents = parents;
        }

        let nothing = nodes.len();
        let below_nothing = outline.unsatisfiable().into_iter().map(|name| {
            let link = Link { to: nothing, is_stated: stated.is_unsatisfiable(name) };
            Node { parents: vec![link], depth: 1, ..node(vec![name], None) }
        });
        let mut below_nothing: Vec<_> = below_nothing.collect();
        below_nothing.sort_by(by_caption);
        nodes.extend((!below_nothing.is_empty()).then(|| node(vec![NOTHING], None)));
        nodes.append(&mut below_nothing);
        Self { nodes }
    }

    /// Each link with the position of the node that it leaves.
    fn links(&self) -> impl Iterator<Item = (usize, Link)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(|(at, node)| node.parents.iter().map(move |&link| (at, link)))
    }

    /// An identifier for each node that no language reserves. It comes from the caption, so that
    /// adding a concept changes no other line of a stored picture.
    fn identifiers(&self) -> Vec<String> {
        let mut taken = FxHashMap::<String, usize>::default();
        let identifier = |node: &Node<'_>| {
            let word: String =
                node.captions[0].chars().filter(char::is_ascii_alphanumeric).take(40).collect();
            match taken.entry(word.clone()).and_modify(|uses| *uses += 1).or_insert(1) {
                1 => format!("c_{word}"),
                uses => format!("c_{word}_{uses}"),
            }
        };
        self.nodes.iter().map(identifier).collect()
    }
}

impl Node<'_> {
    fn title(&self) -> String {
        self.captions.join(" ≡ ")
    }

    fn is_unsatisfiable(&self) -> bool {
        self.group.is_none()
    }
}
