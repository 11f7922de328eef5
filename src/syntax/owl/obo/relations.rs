//! `[Typedef]` stanzas: what a relation's id stands for (section 5.9.3), and its axioms (5.4).

use super::ids::Relation;
use super::lines::{Line, Tag};
use super::parser::Parser;
use crate::kb::{Axiom, Characteristic, Role};
use crate::syntax::owl::fault::Parsed;

/// Every file treats a cross-reference into these id spaces as an equivalence (4.4.1).
fn is_standard(xref: &str) -> bool {
    xref.starts_with("BFO:") || xref.starts_with("RO:")
}

impl<'p> Parser<'p, '_> {
    /// A relation with an unprefixed id goes by a cross-reference: one to BFO or RO, else one to a
    /// declared id space, else the first.
    pub fn note_relation(&mut self, stanza: &[Line]) -> Parsed<()> {
        let (id, mut relation) = (self.id(stanza)?, Relation::default());
        for &line in stanza {
            match line.tag {
                Tag::Metadata => relation.is_metadata = self.is_true(line)?,
                Tag::ClassLevel => relation.is_class_level = self.is_true(line)?,
                Tag::Is(Characteristic::Transitive) => {
                    relation.is_transitive = self.is_true(line).unwrap_or(false);
                }
                _ => {}
            }
        }
        let xrefs = stanza.iter().filter_map(|&line| self.xref(line)).filter(|&xref| xref != id);
        let is_declared = |xref: &str| {
            xref.split_once(':').is_some_and(|(space, _)| self.ids.spaces.get(space).is_some())
        };
        let best = xrefs.min_by_key(|xref| (!is_standard(xref), !is_declared(xref)));
        let formal = best.filter(|_| !id.contains(':')).unwrap_or(id);
        relation.iri = self.ids.iri(formal, self.builder).into();
        let equivalent = best.filter(|xref| is_standard(xref)).unwrap_or(formal);
        for known_as in [formal, equivalent] {
            let iri = self.ids.iri(known_as, self.builder).to_owned();
            let same = Relation { iri: iri.clone(), ..relation };
            self.ids.relations.entry(iri.into()).or_insert(same);
        }
        self.ids.relations.insert(id.into(), relation);
        Ok(())
    }

    fn xref(&self, line: Line) -> Option<&'p str> {
        (line.tag == Tag::Xref).then(|| self.clause(line).ok()?.words().next())?
    }

    /// OWL can state only one direction of a relation's intersection, union or equivalent chain, and
    /// the mapping takes that.
    pub fn role_axiom(&mut self, role: Role, line: Line) -> Parsed<Option<Axiom>> {
        let one = |parser: &Self| parser.only_id(line);
        Ok(Some(match line.tag {
            Tag::IsA if self.is_metadata(one(self)?) => return Ok(None),
            Tag::IsA | Tag::IntersectionOf => Axiom::RoleInclusion(role, self.role(one(self)?)),
            Tag::UnionOf => Axiom::RoleInclusion(self.role(one(self)?), role),
            Tag::EquivalentTo => Axiom::RoleEquivalence(role, self.role(one(self)?)),
            Tag::InverseOf => Axiom::RoleEquivalence(role, self.role(one(self)?).inverse()),
            Tag::DisjointFrom => Axiom::DisjointRoles([role, self.role(one(self)?)].into()),
            Tag::Domain => Axiom::Domain(role, self.class(one(self)?)),
            Tag::Range => Axiom::Range(role, self.class(one(self)?)),
            Tag::TransitiveOver => Axiom::Chain([role, self.role(one(self)?)].into(), role),
            Tag::Chain => {
                let links: [&str; 2] = self.exactly(&self.clause(line)?, line)?;
                Axiom::Chain(links.map(|id| self.role(id)).into(), role)
            }
            Tag::Is(_) | Tag::InverseFunctional if !self.is_true(line)? => return Ok(None),
            Tag::Is(characteristic) => Axiom::Characteristic(characteristic, role),
            Tag::InverseFunctional => {
                Axiom::Characteristic(Characteristic::Functional, role.inverse())
            }
            Tag::PropertyValue | Tag::Relationship => return Ok(None),
            _ => return self.unknown(line).map(|()| None),
        }))
    }

    /// Makes a relation equivalent to its first cross-reference to BFO or RO, if it is not that.
    pub fn equate_with_standard(&mut self, role: Role, stanza: &[Line]) {
        let standard = |&line: &Line| Some((self.xref(line).filter(|it| is_standard(it))?, line));
        if let Some((xref, line)) = stanza.iter().find_map(standard)
            && let other = self.role(xref)
            && other != role
        {
            self.builder.add(Axiom::RoleEquivalence(role, other), line.bytes());
        }
    }
}
