//! The rules along edges (Kazakov 2009). A successor is told what its predecessor demands of it
//! through the choice of its context; a predecessor reads what its successors demand of it.
//!
//! Invariant: the target of a link is a context whose core every such neighbour has, and unless the
//! evaluation is waiting, its label has all that this element demands along the link's roles.

use smallvec::smallvec;

use super::super::context::{ContextId, Core, Doubts, Key};
use super::super::rules::{Atom, Duty, Roles};
use super::{Census, Evaluation, Neighbourhood};
use crate::kb::Role;

/// Looking an atom up in a longer line of bases costs more than a needless context.
const SEARCHED_DEPTH: u32 = 64;

/// `count` different neighbours with all the roles and all the fillers.
pub(super) struct Link {
    pub roles: Roles,
    pub fillers: Core,
    pub count: u32,
    /// An asserted edge. The individual at its other end has the inverse one, and reads this label.
    pub asserted: bool,
    pub target: Option<ContextId>,
    /// Whether the target has been looked for since the roles or fillers last grew.
    pub resolved: bool,
}

impl Link {
    fn new(roles: Roles, filler: Atom, count: u32, asserted: bool) -> Self {
        Self { roles, fillers: smallvec![filler], count, asserted, target: None, resolved: false }
    }

    pub fn stored(&self) -> Option<(ContextId, Option<Role>)> {
        Some((self.target?, self.only_role()))
    }

    fn only_role(&self) -> Option<Role> {
        if let [role] = *self.roles { Some(role) } else { None }
    }

    pub fn inverse_roles(&self) -> Roles {
        self.roles.iter().map(|role| role.inverse()).collect()
    }
}

impl Evaluation<'_> {
    /// Builds the neighbourhood for the present label, and adds what the neighbours demand.
    pub(super) fn link(&mut self) {
        let duties = &self.label.duties;
        let inherits_links = !self.afresh
            && Census::of(self.label).shaping == self.inherited.shaping
            && duties.at_most.is_empty()
            && duties.nominals.is_empty();
        self.neighbourhood = Neighbourhood { inherits_links, ..Neighbourhood::default() };
        let own = &duties.at_least[if inherits_links { self.inherited.at_least } else { 0 }..];
        let mut links: Vec<Link> = own
            .iter()
            .map(|it| Link::new(smallvec![it.role], it.filler, it.count, false))
            .collect();
        let edges = self.context.individual.and_then(|nominal| self.rules.edges.get(&nominal));
        for edges in edges.map_or(&[][..], Vec::as_slice).chunk_by(|one, other| one.0 == other.0) {
            links.push(Link::new(edges.iter().map(|edge| edge.1).collect(), edges[0].0, 1, true));
        }
        loop {
            self.merge_successors(&mut links);
            if links.iter().all(|link| link.resolved) {
                break;
            }
            for link in links.iter_mut().filter(|link| !link.resolved) {
                link.target = self.target(link);
                link.resolved = true;
                self.absorb_successors_of(link);
            }
        }
        self.label.steps += links.len();
        links.iter().for_each(|link| self.follow(link));
        self.tally(&links);
        self.doubt_merged_edges(&links);
        self.neighbourhood.links = links;
    }

    /// `∃r.C, ∀r.D / ∃r.(C ⊓ D)`. While that context is missing, C's stands in.
    fn target(&mut self, link: &Link) -> Option<ContextId> {
        let (rules, contexts) = (self.rules, self.contexts);
        if link.asserted {
            return self.individual(link.fillers[0]);
        }
        let nominal = link.fillers.iter().find(|&&filler| rules.is_nominal(filler));
        let first = *nominal.unwrap_or(&link.fillers[0]);
        let plain = self.read(Key::Plain(first))?;
        let mut core = link.fillers.clone();
        for role in &link.roles {
            core.extend_from_slice(&rules.roles[role.inverse()].domain);
        }
        let universals = &self.label.duties.descending;
        core.extend(universals.iter().filter(|it| rules.leads(&link.roles, it.0)).map(|it| it.1));
        self.label.steps += universals.len() / 8;
        core.sort_unstable();
        core.dedup();
        let search = contexts[plain].depth < SEARCHED_DEPTH;
        core.retain(|&mut atom| atom != first && !(search && contexts.holds(plain, atom)));
        if core.is_empty() || contexts[plain].state.clash {
            return Some(self.in_this_model(plain));
        }
        core.insert(0, first);
        Some(self.read(Key::Refined(core)).map_or(plain, |refined| self.in_this_model(refined)))
    }

    /// `∃r.C, C ⊑ ∀r⁻.D / D` and `∃r.C, C ⊑ ⊥ / ⊥`
    fn follow(&mut self, link: &Link) {
        let (rules, contexts) = (self.rules, self.contexts);
        link.roles.iter().for_each(|&role| self.label.add_domain(rules, role));
        if rules.exclude_each_other(&link.roles) {
            self.label.add(Atom::BOTTOM);
        }
        let Some(target) = link.target else { return };
        let state = &contexts[target].state;
        if state.clash || link.count > 1 && !state.nominals.is_empty() {
            return self.label.add(Atom::BOTTOM);
        }
        // `{a}, ∃r.{a} / ∃r.Self`
        if state.nominals.iter().any(|&nominal| self.label.has(nominal)) {
            let loops = link.roles.iter().flat_map(|&role| &rules.roles[role].loops);
            loops.for_each(|&atom| self.label.add(atom));
        }
        if !state.nominals.is_empty() && !link.asserted {
            self.doubt_edge_to_individual(link, target);
        }
        // What the base reads along the same role is in the label already.
        let by_base = self.context.base.map_or(&[][..], |base| &contexts[base].state.links);
        let role = link.only_role();
        let unread =
            |id: &ContextId| role.is_none() || by_base.binary_search(&(*id, role)).is_err();
        let line = std::iter::successors(Some(target), |&id| contexts[id].state.next_offer);
        let back = link.inverse_roles();
        for offering in line.take_while(unread) {
            let duties = &contexts[offering].state.duties;
            self.label.steps += 1 + duties.len() / 8;
            for &duty in duties {
                if let Duty::All(role, filler) = duty
                    && rules.leads(&back, role)
                {
                    self.label.add(filler);
                }
            }
        }
    }

    /// The individual does not know of this edge, so it cannot count it or compare it with others.
    fn doubt_edge_to_individual(&mut self, link: &Link, target: ContextId) {
        let (rules, state, back) = (self.rules, &self.contexts[target].state, link.inverse_roles());
        if link.roles.iter().any(|&role| !rules.roles[role].exclusions.is_empty())
            || state.tallies.iter().any(|tally| rules.leads(&back, tally.limit.role))
        {
            self.neighbourhood.doubts |= Doubts::BEYOND;
        }
    }

    /// Equal individuals share their labels but not their edges.
    fn doubt_merged_edges(&mut self, links: &[Link]) {
        let (rules, duties) = (self.rules, &self.label.duties);
        let delicate = |link: &Link| {
            link.roles.iter().any(|&role| !rules.roles[role].exclusions.is_empty())
                || duties.at_most.iter().any(|limit| rules.leads(&link.roles, limit.role))
        };
        if duties.nominals.len() > 1 && links.iter().any(delicate) {
            self.neighbourhood.doubts |= Doubts::BEYOND;
        }
    }
}
