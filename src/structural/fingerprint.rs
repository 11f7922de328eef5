//! The normal forms of many concepts, each in a line of bounded length.
//!
//! Invariant: a digest is the same on every platform and in every release.

use super::normalizer::Normalizer;
use super::print::{Spell, Writer};
use crate::budget::GaveUp;
use crate::kb::{ConceptId, Id, KnowledgeBase};

/// This many forms share the text of their parts. More would hold much memory in a deep taxonomy.
const BATCH: usize = 1024;

pub(crate) enum Fingerprint {
    /// The form on one line.
    Text(String),
    /// For a form that is too long.
    Digest(String),
}

impl Normalizer {
    /// A form of more than `longest` characters gives a digest.
    pub fn fingerprints(
        &mut self,
        kb: &KnowledgeBase,
        concepts: &[ConceptId],
        spell: Spell,
        longest: usize,
    ) -> Result<Vec<Fingerprint>, GaveUp> {
        let mut fingerprints = Vec::with_capacity(concepts.len());
        let with_length = |name: &str| format!("{}'{name}", name.len());
        for batch in concepts.chunks(BATCH) {
            let forms = batch.iter().map(|&concept| self.engine.form(kb, concept));
            let forms = forms.collect::<Result<Vec<_>, _>>()?;
            let mut texts = Writer::new(kb, &self.engine.merger.forms, spell, Some(longest));
            let mut long = Writer::new(kb, &self.engine.merger.forms, &with_length, None);
            let mut digests = Vec::new();
            for form in forms {
                self.engine.merger.budget.check()?;
                let root = texts.form(form).ok().filter(|&it| texts.layout.width(it) <= longest);
                fingerprints.push(if let Some(root) = root {
                    Fingerprint::Text(texts.layout.line(root, longest))
                } else {
                    let root = long.form(form)?;
                    long.layout.extend_digests(&mut digests);
                    Fingerprint::Digest(format!("{:032x}", digests[root.index()]))
                });
            }
        }
        Ok(fingerprints)
    }
}
