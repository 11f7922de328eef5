//! `--why` and `--trace`.

use super::answer::{Answer, Question};
use super::flags::Flags;
use crate::api::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;

/// Adds what `--why` and `--trace` ask for to an answer's details and fields.
pub(super) fn attach(
    _reasoner: &mut Reasoner,
    flags: &Flags,
    _question: &Question,
    _answer: &mut Answer,
) -> Result<(), Error> {
    if flags.why || flags.trace {
        return Err(Diagnostic::new("--why and --trace are not available").into());
    }
    Ok(())
}
