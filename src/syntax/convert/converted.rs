//! What every writer gives, and what it may pass over.

use crate::kb::{Axiom, AxiomId};

#[derive(Default)]
pub(crate) struct Converted {
    pub text: String,
    /// Each axiom that the syntax cannot express, with what it lacks for that.
    pub left_out: Vec<(AxiomId, String)>,
}

/// Whether an axiom relates fewer than two things, which OWL allows and which says nothing.
pub(super) fn is_vacuous(axiom: &Axiom) -> bool {
    let mut parts = 0;
    let takes_two = matches!(
        axiom,
        Axiom::Disjoint(_)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataRoles(_)
            | Axiom::Same(_)
            | Axiom::Different(_)
    );
    takes_two && {
        axiom.parts(|_| parts += 1);
        parts < 2
    }
}
