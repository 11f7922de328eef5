//! The complete decision procedure.

mod completion;

pub(crate) use completion::{Completion, Element};
