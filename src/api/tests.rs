use std::time::Duration;

use crate::{Error, GaveUp, KnowledgeBase, Loader, Options, Reasoner};

fn reasoner(base: &str) -> Reasoner {
    Reasoner::new(KnowledgeBase::from_text(base).unwrap())
}

#[test]
fn a_taxonomy_goes_by_representatives() -> Result<(), Error> {
    let taxonomy = reasoner("Z = B\nA <= Z\nThing <= T\nU <= Nothing").classify()?;
    assert_eq!(taxonomy.concepts(), ["A", "B", "T", "Z"]);
    assert_eq!(taxonomy.unsatisfiable(), ["U"]);
    assert_eq!(taxonomy.parents("A"), Some(vec!["B"]));
    assert_eq!(taxonomy.parents("Z"), Some(vec!["Thing"]));
    assert_eq!(taxonomy.children("Thing"), Some(vec!["B"]));
    assert_eq!(taxonomy.equivalents("T"), Some(vec!["Thing"]));
    assert_eq!([taxonomy.parents("U"), taxonomy.parents("Missing")], [None, None]);
    Ok(())
}

#[test]
fn a_question_leaves_the_base_as_it_was() -> Result<(), Error> {
    let mut reasoner = reasoner("A <= B\nA(x)");
    assert!(reasoner.equivalent("A and Fresh", "Fresh and A and B")?);
    assert!(!reasoner.entails("B(stranger)")?);
    assert!(reasoner.take_warnings().iter().any(|warning| warning.message().contains("Fresh")));
    assert_eq!(reasoner.take_warnings(), []);
    assert_eq!(reasoner.classify()?.concepts(), ["A", "B"]);
    assert_eq!(reasoner.classify()?.parents("Fresh"), None);
    assert_eq!(reasoner.realize()?, [("x".into(), vec!["A".into()])]);
    Ok(())
}

#[test]
fn an_error_in_a_string_has_its_place() {
    let Err(Error::Input(errors)) = Loader::new().text("terms", "A <= B\nA <= )").load() else {
        panic!("the text is not a base")
    };
    assert_eq!(errors[0].location().unwrap().to_string(), "terms:2:6");
}

#[test]
fn running_out_of_time_is_not_a_no() {
    let options = Options { timeout: Some(Duration::ZERO), ..Options::default() };
    let mut reasoner = Reasoner::with_options(KnowledgeBase::from_text("A <= B").unwrap(), options);
    assert_eq!(reasoner.normalize("A"), Err(Error::GaveUp(GaveUp::Timeout)));
}

#[test]
fn a_reasoner_can_move_between_threads() {
    let mut reasoner = reasoner("A <= B");
    assert_eq!(std::thread::spawn(move || reasoner.subsumes("A", "B")).join().unwrap(), Ok(true));
}
