//! The statements of KRSS.

use super::lists::{Item, Rule};
use super::reader::Reader;
use super::transcript;
use crate::kb::{Axiom, Characteristic, ConceptId};
use crate::syntax::fault::{Fault, Parsed, shown};

#[derive(Clone, Copy)]
enum Form {
    Equivalence,
    Primitive,
    Inclusion,
    Disjoint,
    GroupsFirst,
    GroupsLast,
    PrimitiveRole(Option<Characteristic>),
    DefinedRole,
    Instance,
    Related,
    Same,
    DifferentFrom,
    AllDifferent,
    Signature,
    UniqueNames,
    Sequent,
}

fn form(key: &str) -> Option<Form> {
    Some(match key {
        "DEFINE-CONCEPT" | "EQUIVALENT" => Form::Equivalence,
        "DEFINE-PRIMITIVE-CONCEPT" => Form::Primitive,
        "IMPLIES" | "IMPL" => Form::Inclusion,
        "DISJOINT" => Form::Disjoint,
        "DEFINE-DISJOINT-PRIMITIVE-CONCEPT" => Form::GroupsFirst,
        "DEFINE-DISJOINT-PRIMITIVE" => Form::GroupsLast,
        "DEFINE-PRIMITIVE-ROLE" => Form::PrimitiveRole(None),
        "DEFINE-PRIMITIVE-ATTRIBUTE" => Form::PrimitiveRole(Some(Characteristic::Functional)),
        "DEFINE-ROLE" => Form::DefinedRole,
        "INSTANCE" => Form::Instance,
        "RELATED" => Form::Related,
        "SAME-AS" => Form::Same,
        "DIFFERENT-FROM" => Form::DifferentFrom,
        "ALL-DIFFERENT" => Form::AllDifferent,
        "SIGNATURE" => Form::Signature,
        "SET-UNIQUE-NAME-ASSUMPTION" => Form::UniqueNames,
        "INS" | "REL" => Form::Sequent,
        _ => return None,
    })
}

pub(super) fn is_statement(key: &str) -> bool {
    form(key).is_some()
}

impl Reader<'_> {
    /// Reads one statement or sequent into `self.axioms`.
    pub(super) fn statement(&mut self) -> Parsed<()> {
        if self.cursor.next.rule == Rule::arrow {
            return self.sequent(false);
        }
        let start = self.cursor.next.start;
        self.open("`(` or `->`")?;
        let head = self.symbol("a statement such as `define-concept`")?;
        let Some(form) = form(&self.key) else { return self.other_form(head) };
        let axiom = match form {
            Form::Sequent => return self.sequent(true),
            Form::Equivalence => Some(Axiom::Equivalence(self.concept()?, self.concept()?)),
            Form::Inclusion => Some(Axiom::Inclusion(self.concept()?, self.concept()?)),
            Form::Primitive => {
                let name = self.concept_name("a concept's name")?;
                self.parent(name)?
            }
            Form::Disjoint => {
                Some(self.concepts()?).filter(|all| all.len() > 1).map(Axiom::Disjoint)
            }
            Form::GroupsFirst | Form::GroupsLast => {
                self.disjoint_primitive(matches!(form, Form::GroupsFirst), start)?
            }
            Form::PrimitiveRole(has) => self.role_definition(has).map(|()| None)?,
            Form::DefinedRole => self.defined_role().map(|()| None)?,
            Form::Instance => Some(Axiom::Instance(self.individual()?, self.concept()?)),
            Form::Related => {
                let (a, b) = (self.individual()?, self.individual()?);
                Some(Axiom::Related(self.role()?, a, b))
            }
            Form::Same => Some(Axiom::Same([self.individual()?, self.individual()?].into())),
            Form::DifferentFrom => {
                let (first, others) = (self.individual()?, self.rest(Self::individual)?);
                self.axioms.extend(
                    others.into_iter().map(|other| Axiom::Different([first, other].into())),
                );
                None
            }
            Form::AllDifferent => Some(self.rest(Self::individual)?)
                .filter(|all| all.len() > 1)
                .map(|all| Axiom::Different(all.into())),
            Form::Signature => self.signature().map(|()| None)?,
            Form::UniqueNames => {
                self.unique_names = self.flag()?;
                None
            }
        };
        self.axioms.extend(axiom);
        let end = self.cursor.next.end;
        self.close()?;
        if matches!(form, Form::Instance | Form::Related)
            && self.cursor.next.rule == Rule::arrow
            && !self.text[end..self.cursor.next.start].contains('\n')
        {
            let message = "this sequent has nothing on its left, so it holds without condition";
            let help = "the assertions of a sequent are written with `ins` and `rel`";
            self.names.warnings.push(Fault::new(self.cursor.next.at(), message).help(help));
        }
        Ok(())
    }

    /// The inclusion of a primitive concept in the next concept, if there is one.
    fn parent(&mut self, name: ConceptId) -> Parsed<Option<Axiom>> {
        if self.at_close() { Ok(None) } else { Ok(Some(Axiom::Inclusion(name, self.concept()?))) }
    }

    fn disjoint_primitive(&mut self, groups_first: bool, start: usize) -> Parsed<Option<Axiom>> {
        let name = self.concept_name("a concept's name")?;
        let group = |reader: &mut Self| reader.symbol("a group's name").map(|_| reader.key.clone());
        let mut groups = if groups_first { self.list(group)? } else { Vec::new() };
        let inclusion = self.parent(name)?;
        if !groups_first {
            groups = self.rest(|reader| reader.list(group))?.concat();
        }
        let span = self.span_from(start);
        self.grouped.extend(groups.into_iter().map(|group| (group, name, span)));
        Ok(inclusion)
    }

    fn signature(&mut self) -> Parsed<()> {
        while !self.at_close() {
            let part = self.symbol("a part such as `:atomic-concepts`, or `)`")?;
            if self.eat("nil") {
                continue;
            }
            let roles =
                |reader: &mut Self, has| reader.list(|reader| reader.declared_role(has)).map(drop);
            match self.key.as_str() {
                ":ATOMIC-CONCEPTS" => {
                    drop(self.list(|reader| reader.concept_name("a concept's name"))?)
                }
                ":INDIVIDUALS" => drop(self.list(Self::individual)?),
                ":ROLES" => roles(self, None)?,
                ":TRANSITIVE-ROLES" => roles(self, Some(Characteristic::Transitive))?,
                ":FEATURES" => roles(self, Some(Characteristic::Functional))?,
                _ => {
                    let unsupported = self.unknown_option("signature part", part)?;
                    self.axioms.push(unsupported);
                }
            }
        }
        Ok(())
    }

    fn other_form(&mut self, head: Item) -> Parsed<()> {
        // More axioms cannot overturn a "yes", but taking some back can, so this is not "unknown".
        if transcript::takes_back(&self.key) && self.has_begun {
            let message =
                format!("{} takes back what was said before it", shown(&self.text[head.at()]));
            return Err(Fault::new(head.at(), message)
                .help("a file is read as one base: delete those statements instead"));
        }
        if transcript::changes_no_meaning(&self.key) {
            return self.leave_forms(0);
        }
        Err(self.unknown("form", head))
    }
}
