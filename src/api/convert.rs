//! A base in another syntax.

use crate::budget::GaveUp;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::report::count;
use crate::syntax::convert::{self, Converted};
use crate::syntax::limits;

/// A syntax that dlcheck writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The `.dl` language.
    Dl,
    /// KRSS.
    Krss,
    /// OWL 2 functional syntax.
    Ofn,
}

impl Target {
    /// The extension of its files, which is also its name for `--to`.
    pub fn extension(self) -> &'static str {
        ["dl", "krss", "ofn"][self as usize]
    }
}

/// A base written in another syntax, which may not have had words for all of it.
#[derive(Clone, Debug)]
pub struct Conversion {
    text: String,
    left_out: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// Why the text is not the whole base, if it is not.
    shortfall: Option<String>,
}

impl Conversion {
    /// The text, or [`Error::GaveUp`] if it lacks an axiom of the base.
    pub fn whole_text(self) -> Result<String, Error> {
        self.shortfall.map_or(Ok(self.text), |reason| Err(GaveUp::Unsupported(reason).into()))
    }

    /// The text, without the axioms that the syntax cannot express.
    pub fn partial_text(self) -> String {
        self.text
    }

    /// The first of the axioms that the syntax cannot express, each with what it lacks for that.
    pub fn left_out(&self) -> &[Diagnostic] {
        &self.left_out
    }

    /// What else the text lacks.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl KnowledgeBase {
    /// The same base, with plain assertions in place of Boolean combinations of them.
    #[must_use]
    pub fn with_plain_abox(mut self) -> Self {
        convert::compile_boolean_assertions(&mut self);
        self
    }

    /// Writes the base in another syntax.
    pub fn convert(&self, target: Target) -> Conversion {
        let mut kb = self.clone();
        convert::state_unique_names(&mut kb);
        let (syntax, Converted { text, left_out }) = match target {
            Target::Dl => (".dl", convert::to_dl(&kb)),
            Target::Krss => ("KRSS", convert::to_krss(&kb)),
            Target::Ofn => ("OWL", convert::to_ofn(&kb)),
        };
        let axioms = count(left_out.len(), "axiom");
        let shortfall = left_out.first().map(|&(first, _)| {
            let place = kb.location(first);
            format!("{axioms} cannot be written in {syntax}, the first at {place}; --ignore-unsupported writes the rest")
        });
        let mut warnings = Vec::new();
        if left_out.len() > limits::ERRORS {
            warnings.push(Diagnostic::new(format!("{axioms} are left out in all")));
        }
        if let Some(first) = kb.expectations.first().filter(|_| target != Target::Dl) {
            let message = format!("{syntax} has no expectations, so they are left out");
            warnings.push(Diagnostic::at(&kb.sources, first.span, message));
        }
        let left_out = left_out.iter().take(limits::ERRORS).map(|(axiom, lacks)| {
            Diagnostic::at(
                &kb.sources,
                kb.spans[*axiom],
                format!("{syntax} cannot express {lacks}"),
            )
        });
        Conversion { text, left_out: left_out.collect(), warnings, shortfall }
    }
}
