//! The bases that stand in for one with unsupported axioms.

/// All but `Weaker` are stronger than the base. They differ in what they do about roles that are not
/// simple and chains that are not regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// Counted fillers are among a few new individuals, paths that must not be cycles are short, and
    /// irregular chains never occur.
    Local,
    /// Counting and irregular chains see only the stated edges.
    Weaker,
    /// As `Local`, but paths may be endless if the model is a forest.
    Forest,
    /// The chains that keep a role from being simple never occur.
    Unchained,
    /// As `Local`, but every start of an irregular chain is related to every end.
    Hub,
}

impl Bound {
    /// In the order in which they are tried.
    pub const ALL: [Self; 5] =
        [Self::Local, Self::Weaker, Self::Forest, Self::Unchained, Self::Hub];
}
