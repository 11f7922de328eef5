//! `diff` says "same" exactly when two bases entail each other.

use super::random::Dialect;
use super::{Case, for_all, require};
use crate::kb::Id;
use crate::reasoner::{Engine, Prover};
use crate::{Difference, Error, GaveUp, KnowledgeBase, Loader, Reasoner, Target};

/// `None` if a base is inconsistent, or the comparison is out of reach.
fn is_same(old: &KnowledgeBase, new: &KnowledgeBase) -> Result<Option<bool>, Error> {
    let [mut old, mut new] = [old, new].map(|base| Reasoner::new(base.clone()));
    match Difference::between(&mut old, &mut new) {
        Err(Error::Inconsistent | Error::GaveUp(GaveUp::Unsupported(_))) => Ok(None),
        difference => Ok(Some(difference?.is_empty())),
    }
}

#[test]
fn a_base_is_the_same_as_its_conversion() {
    let mut compared = 0;
    for_all(
        Dialect::ALL,
        3,
        |_| Vec::new(),
        |case| {
            if !case.prover(Engine::Auto).consistent()? {
                return Ok(());
            }
            for target in [Target::Dl, Target::Krss, Target::Ofn] {
                let Ok(text) = case.kb.convert(target).whole_text() else { continue };
                let (copy, _) =
                    Loader::new().text(format!("copy.{}", target.extension()), &text).load()?;
                require!(is_same(&case.kb, &copy)? == Some(true), "it differs from\n{text}");
                compared += 1;
            }
            Ok(())
        },
    );
    assert!(compared > 40, "only {compared} were compared");
}

#[test]
fn dropping_an_axiom_is_a_change_unless_the_rest_entail_it() {
    let mut outcomes = [0, 0];
    for_all(
        Dialect::ALL,
        3,
        |_| Vec::new(),
        |case: &Case| {
            for dropped in case.kb.axioms.ids().take(3) {
                let mut rest = case.kb.clone();
                let axiom = rest.axioms.remove(dropped.index());
                rest.spans.remove(dropped.index());
                let Some(is_same) = is_same(&case.kb, &rest)? else { continue };
                let follows =
                    Prover::new(rest, case.prover(Engine::Tableau).settings()).entails(&axiom)?;
                require!(is_same == follows, "{axiom:?} follows: {follows}");
                outcomes[usize::from(is_same)] += 1;
            }
            Ok(())
        },
    );
    assert!(outcomes.iter().all(|&count| count > 3), "{outcomes:?}");
}
