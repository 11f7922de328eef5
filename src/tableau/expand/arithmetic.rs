use crate::tableau::graph::NodeId;
use crate::tableau::{Halt, Progress, Tableau};
impl Tableau {
    pub(super) fn count_by_arithmetic(&mut self, _node: NodeId) -> Result<Progress, Halt> {
        Ok(Progress::None)
    }
}
