//! Snapshot-testing normal forms with `insta`, as a crate that depends on dlcheck would.
//!
//! `cargo run --example normal_forms` prints the forms, and `cargo test` compares them. When a
//! definition changes, `cargo insta review` shows how each form changed with it.

use dlcheck::{Error, KnowledgeBase, Reasoner};

const TERMS: &str = "
    Ensemble ⊑ [ALL :member Musician]
    Quartet ≐ [AND Ensemble [EXISTS 4 :member] [AT-MOST 4 :member]]
    StringQuartet ≐ [AND Quartet [ALL :member StringPlayer] [EXISTS 2 :member]]
";

/// One line for each concept of the base.
fn normal_forms() -> Result<String, Error> {
    let mut reasoner = Reasoner::new(KnowledgeBase::from_text(TERMS)?);
    let taxonomy = reasoner.classify()?;
    let line = |name| Ok(format!("{name} ≐ {}\n", reasoner.normalize(name)?));
    taxonomy.concepts().into_iter().map(line).collect()
}

fn main() -> Result<(), Error> {
    print!("{}", normal_forms()?);
    Ok(())
}

#[test]
fn the_normal_forms_are_as_reviewed() -> Result<(), Error> {
    insta::assert_snapshot!(normal_forms()?, @"
    Ensemble ≐ [AND Ensemble [ALL :member Musician]]
    Musician ≐ Musician
    Quartet ≐ [AND Ensemble [EXISTS 4 :member] [AT-MOST 4 :member] [ALL :member Musician]]
    StringPlayer ≐ StringPlayer
    StringQuartet ≐ [AND
      Ensemble
      [EXISTS 4 :member]
      [AT-MOST 4 :member]
      [ALL :member [AND Musician StringPlayer]]]
    ");
    Ok(())
}
