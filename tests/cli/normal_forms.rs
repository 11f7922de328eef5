//! The text of normal forms.

use crate::harness::{Folder, snapshot};

fn forms(base: &str, concepts: &[&str]) -> String {
    let folder = Folder::with(&[("a.dl", base)]);
    let show = |concept: &&str| {
        let quoted = shlex::try_quote(concept).unwrap();
        let answer =
            folder.run(&format!("normalize -k a.dl --format json {quoted}")).exits(0).json();
        let kind = if answer["canonical"] == true { "canonical" } else { "not canonical" };
        format!("{concept}\n-- {kind}\n{}\n\n", answer["form"].as_str().unwrap())
    };
    concepts.iter().map(show).collect()
}

#[test]
fn canonical_forms() {
    let base = "Ferry ⊑ Ship ⊓ ≥2 crew\nCarFerry ≐ Ferry ⊓ ∀cargo.Car\nShip ⊑ ∀crew.Sailor";
    let concepts = [
        "CarFerry",
        "CarFerry ⊓ ≥10 crew ⊓ ∀crew.(Cook ⊓ ∀licence.⊤) ⊓ ≥3 deck",
        "∃port.{bergen} ⊓ ∃port ⊓ ∃flag",
        "Ferry ⊓ ≤1 crew",
        "Ship ⊓ ∀crew.¬Sailor ⊓ ≤4 crew",
        "≤0 mast ⊓ ≤7 deck ⊓ ≤3 deck ⊓ ¬Car",
        "¬∃cargo.¬⊤",
        "∀owner.(Shipping-company ⊓ ∀fleet.(CarFerry ⊓ ∀route.(Coastal ⊓ ≥2 stop)))",
    ];
    snapshot("normal_forms_canonical", &forms(base, &concepts));
}

#[test]
fn other_forms() {
    let base = "Tree ≐ Node ⊓ ∀child.Tree\nLeaf ≐ Tree ⊓ ≤0 child\nEnd ≐ Root ⊔ Leaf";
    let concepts = [
        "Leaf",
        "¬End",
        "End ⊔ (Root ⊔ ⊥) ⊔ Twig",
        "(A ⊔ B) ⊓ ∀r.A ⊓ ≤2 r.B ⊓ ∃s.A ⊓ ≥2 s ⊓ ∃r⁻.Self ⊓ ∃r.{a} ⊓ {c, b} ⊓ ¬B ⊓ C",
        "¬(∃r.{a} ⊔ ≥3 r.A ⊔ ≤1 s ⊔ ∃s.Self)",
        "∃r.A ⊓ ∀r.⊥",
        "¬(age some xsd:integer[>= 18]) ⊓ ¬(name only xsd:string)",
    ];
    snapshot("normal_forms_other", &forms(base, &concepts));
}

#[test]
fn a_deep_form_keeps_to_80_columns_and_reads_back() {
    let base: String = (1..=300).map(|n| format!("C{n} ≐ P ⊓ ∀r.C{}\n", n - 1)).collect();
    let folder = Folder::with(&[("a.dl", &base)]);
    let form = folder.run("normalize -k a.dl C300").exits(0).stdout;
    assert!(form.lines().all(|line| line.len() <= 80), "{form}");
    folder.write("b.dl", format!("Same ≐ {form}"));
    assert_eq!(folder.run("normalize -k b.dl Same").exits(0).stdout, form);
}
