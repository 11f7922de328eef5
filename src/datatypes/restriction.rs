//! The data restrictions that the engines put to this layer.

use crate::kb::{DataRangeId, DataRole, LiteralId};

/// The values that a restriction counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Values {
    Any,
    In(DataRangeId),
    NotIn(DataRangeId),
    Just(LiteralId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Restriction {
    AtLeast(u32, DataRole, Values),
    AtMost(u32, DataRole, Values),
}

/// What an individual takes to meet its restrictions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Taken {
    /// Values that no literal names, of which there are enough for every individual to have its own.
    Plentiful,
    /// Values that no literal names, of which there may not be.
    Scarce,
    Named(LiteralId),
}

impl Restriction {
    /// Whether it is an at-least restriction, and its fields.
    pub(super) fn parts(self) -> (bool, u64, DataRole, Values) {
        match self {
            Self::AtLeast(number, role, values) => (true, number.into(), role, values),
            Self::AtMost(number, role, values) => (false, number.into(), role, values),
        }
    }
}
