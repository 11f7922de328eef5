//! The data roles and datatypes that a first reading of a base has shown.
//!
//! Invariant: roles that an inclusion, an equivalence or a disjointness relates are of one kind, so
//! one data role among them makes data roles of all, in whatever order they were stated.

use crate::graph;
use crate::kb::{Axiom, Id, Kind, KnowledgeBase, Names};

/// Declares in `names`, which the base had before that reading, what the reading found out.
pub(super) fn declare(names: &mut Names, read: &KnowledgeBase) {
    for kind in [Kind::DataRole, Kind::Datatype] {
        for index in names.count(kind)..read.names.count(kind) {
            names.intern(kind, read.names.text(kind, index));
        }
    }
    let mut related = vec![Vec::new(); read.names.roles.len()];
    for axiom in read.axioms.iter() {
        let roles = if let Axiom::RoleInclusion(r, s) | Axiom::RoleEquivalence(r, s) = *axiom {
            &[r, s]
        } else if let Axiom::DisjointRoles(roles) = axiom {
            &**roles
        } else {
            continue;
        };
        for [r, s] in roles.array_windows().map(|pair| pair.map(|role| role.name().index())) {
            related[r].push(s);
            related[s].push(r);
        }
    }
    let (text, first_new) = (|role| read.names.text(Kind::Role, role), names.roles.len());
    graph::components(
        related.len(),
        |role| related[role].iter().copied(),
        |roles| {
            if roles.iter().any(|&role| read.names.data_roles.find(text(role)).is_some()) {
                for &role in roles.iter().filter(|&&role| role >= first_new) {
                    names.data_roles.intern(text(role));
                }
            }
        },
    );
}
