//! Tries the counting arguments when they are due.
//!
//! Some tries follow a restart, where a refutation rests on few guesses. The others take the graph
//! as it is, and find the guess that has left too little room.

use super::hole::Holes;
use crate::budget::GaveUp;
use crate::tableau::event::Statistic;
use crate::tableau::graph::NodeId;
use crate::tableau::sat::Halt;
use crate::tableau::search::Lookahead;
use crate::tableau::state::{Progress, Tableau};

impl Tableau {
    #[inline]
    pub(in crate::tableau) fn count_if_due(&mut self) -> Result<Progress, Halt> {
        let (timing, usual) = (&self.test.timing, self.budget.thresholds.effort_before_counting);
        if !timing.is_due(self.sat.guesses(), usual) {
            return Ok(Progress::None);
        }
        self.note_kinds_of_hole();
        let timing = &mut self.test.timing;
        if timing.kept_guesses.take().is_some() {
            self.backtrack(self.sat.level() - 1);
        } else if timing.effort >= timing.next_restart
            && let Some(earliest) = timing.earliest.take()
        {
            timing.next_restart = 3 * timing.effort;
            self.backtrack(earliest as usize - 1);
            self.test.timing.kept_guesses = Some(self.sat.guesses());
            return Ok(Progress::Made);
        }
        let Some((clash, spent)) = self.refute_by_counting() else {
            self.test.timing.failed(usual);
            return Ok(Progress::Made);
        };
        self.test.timing.succeeded(spent);
        self.count(Statistic::Pigeonholes);
        Err(clash)
    }

    /// The nodes that conflicts have involved and their parents, as far as they are there now.
    fn involved_nodes(&self) -> Vec<NodeId> {
        let involved = self.test.timing.nodes.iter();
        let involved = involved.flat_map(|&id| [Some(id), self.graph[id].parent()]).flatten();
        let mut nodes: Vec<NodeId> = involved.map(|id| self.graph.representative(id)).collect();
        nodes.retain(|&id| self.graph[id].is_awake());
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    fn note_kinds_of_hole(&mut self) {
        let mut kinds = std::mem::take(&mut self.test.timing.kinds);
        let nodes = self.involved_nodes().into_iter().map(|id| &self.graph[id]);
        let limits = nodes.filter(|node| node.depth == 0).flat_map(|root| &root.limits);
        let bounds = limits.filter_map(|&fact| self.upper_bound(fact));
        kinds.extend(bounds.map(|bound| Holes::Bounds(bound.role, None)).chain([Holes::Nominals]));
        kinds.sort_unstable();
        kinds.dedup();
        self.test.timing.kinds = kinds;
    }

    /// A clash, and the suppositions that it took.
    #[cold]
    fn refute_by_counting(&mut self) -> Option<(Halt, u64)> {
        let (nodes, kinds) = (&self.involved_nodes(), &self.test.timing.kinds.clone());
        let fuel = self.test.timing.fuel();
        let look = (self.refute(fuel, |this, look| this.count_neighbours(look, nodes, kinds)))
            .or_else(|| self.refute(fuel, |this, look| this.place_elements(look, nodes, kinds)))
            .or_else(|| self.refute(fuel, |this, look| this.place_clauses(look, nodes)))
            .or_else(|| {
                // The same again for all holes but nominals, with guessed edges taken as they are.
                self.refute(fuel, |this, look| {
                    look.uses_guesses = true;
                    this.place_elements(look, nodes, &kinds[1..])
                })
            })?;
        let spent = fuel - look.left();
        Some((look.into_clash(), spent))
    }

    /// An argument says whether it has found a clash, and leaves that in the premises.
    fn refute(
        &mut self,
        fuel: u64,
        argument: impl FnOnce(&mut Self, &mut Lookahead) -> Result<bool, GaveUp>,
    ) -> Option<Lookahead> {
        self.look_ahead(fuel, argument).and_then(|(is_refuted, look)| is_refuted.then_some(look))
    }
}
