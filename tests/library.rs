//! Every command, through the public API alone.

use dlcheck::{
    Budget, Change, Check, Code, Detail, Difference, Error, Format, GaveUp, KnowledgeBase, Loader,
    Question, Reasoner, Request, Target, Verdict, View, generate,
};
use serde_json::json;

const BAND: &str = "\
Cello <= Instrument
Musician = Person and plays some Instrument
Cellist = Person and plays some Cello
Cellist(mira)
";

fn reasoner(text: &str) -> Reasoner {
    Reasoner::new(KnowledgeBase::from_text(text).unwrap())
}

fn subsumes(specific: &str, general: &str) -> Question {
    Question::Subsumes { specific: specific.into(), general: general.into() }
}

#[test]
fn a_yes_comes_with_its_axioms() -> Result<(), Error> {
    let answer = reasoner(BAND).ask(&subsumes("Cellist", "Musician"), &Detail::why())?;
    assert_eq!(answer.verdict, Verdict::Yes);
    let json = serde_json::to_value(&answer).unwrap();
    assert_eq!(
        json["why"]["axioms"][1],
        json!({ "text": "Cello ⊑ Instrument", "file": "<text>", "line": 1 })
    );
    let axioms = answer.why.unwrap().axioms.unwrap();
    assert_eq!(axioms.iter().map(|it| it.location.line).collect::<Vec<_>>(), [3, 1, 2]);
    Ok(())
}

#[test]
fn a_no_comes_with_a_model() -> Result<(), Error> {
    let answer =
        reasoner("A <= r some B").ask(&subsumes("A", "C or r only not B"), &Detail::why())?;
    assert_eq!(answer.verdict, Verdict::No);
    let model = answer.why.unwrap().model.unwrap();
    assert!(model.elements().next().unwrap().1.contains(&"A".to_owned()));
    assert_eq!(model.edges().next().unwrap().1, "r");
    Ok(())
}

#[test]
fn the_other_questions() -> Result<(), Error> {
    let file = Loader::new().text("more", "Cellist <= Person\nPerson <= Cellist");
    let questions = [
        (Question::Consistent, Verdict::Yes),
        (Question::Equivalent("Cellist".into(), "Musician".into()), Verdict::No),
        (Question::Satisfiable("Cellist and not Person".into()), Verdict::No),
        (
            Question::Instance { individual: "mira".into(), concept: "Cello".into() },
            Verdict::DontKnow,
        ),
        (Question::Entails("Musician(mira)".into()), Verdict::Yes),
        (Question::EntailsAll(file.into()), Verdict::No),
        (Question::Matches("plays(mira, ?x) & Instrument(?x)".into()), Verdict::Yes),
    ];
    let mut band = reasoner(BAND);
    for (question, verdict) in questions {
        assert_eq!(band.ask(&question, &Detail::default())?.verdict, verdict, "{question:?}");
    }
    Ok(())
}

#[test]
fn rows_forms_and_taxonomies() -> Result<(), Error> {
    let mut band = reasoner(BAND);
    assert_eq!(band.select("Musician(?who)", &["?who"], &Detail::default())?.rows, [["mira"]]);
    let forms = band.normalize_all()?;
    assert_eq!((&*forms[1].0, &*forms[1].1.to_string()), ("Cello", "[AND Cello Instrument]"));
    assert_eq!(band.realize()?, [("mira".into(), vec!["Cellist".into()])]);
    let taxonomy = serde_json::to_value(band.classify()?).unwrap();
    assert_eq!(taxonomy["concepts"][0]["parents"], json!(["Musician"]));

    let mut view = View::default();
    view.root = Some("Person".into());
    let tree = band.respond(&Request::Classify(view), &Detail::default(), Format::Text)?;
    assert_eq!(tree.into_text(), "Person\n  Musician\n    Cellist\n");
    Ok(())
}

#[test]
fn a_check_finds_and_updates() -> Result<(), Error> {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.md");
    let text = "```dl\nA <= B\n```\n<!-- dlcheck: subsumes A B -->\n<!-- /dlcheck -->\n";
    std::fs::write(&page, text).unwrap();
    let mut check = Check::new([folder.path()]);
    let outcome = check.run()?;
    assert_eq!((outcome.verdict(), outcome.findings[0].code), (Verdict::No, Code::StaleRegion));
    check.update = true;
    assert_eq!(check.run()?.verdict(), Verdict::Yes);
    assert!(std::fs::read_to_string(&page).unwrap().contains("yes: every A is a B"));
    Ok(())
}

#[test]
fn a_difference_lists_what_was_gained() -> Result<(), Error> {
    let difference =
        Difference::between(&mut reasoner("A <= C\nB <= C"), &mut reasoner("A <= B\nB <= C"))?;
    assert_eq!(difference.gained, [Change::Subsumption("A".into(), "B".into())]);
    assert_eq!(difference.lost, []);
    Ok(())
}

#[test]
fn a_generated_base_converts_to_one_that_means_the_same() -> Result<(), Error> {
    let mut shape = generate::Taxonomy::default();
    shape.concepts = 40;
    let text = shape.generate(1)?;
    let converted = KnowledgeBase::from_text(&text)?.convert(Target::Dl).whole_text()?;
    assert!(Difference::between(&mut reasoner(&text), &mut reasoner(&converted))?.is_empty());
    Ok(())
}

#[test]
fn threads_share_one_base_and_keep_their_own_names() {
    let base = KnowledgeBase::from_text(BAND).unwrap();
    std::thread::scope(|scope| {
        for fresh in ["Tall", "Short"] {
            let base = &base;
            scope.spawn(move || {
                let mut reasoner = Reasoner::new(base.clone());
                assert_eq!(
                    reasoner.subsumes(&format!("Cellist and {fresh}"), "Musician"),
                    Ok(true)
                );
                assert_eq!(reasoner.subsumes("Cellist", fresh), Ok(false));
            });
        }
    });
    assert_eq!(Reasoner::new(base).classify().unwrap().concepts().len(), 5);
}

#[test]
fn a_cancelled_question_gives_up_and_the_next_budget_starts_afresh() {
    let (mut band, budget) = (reasoner(BAND), Budget::default());
    band.set_budget(budget.clone());
    budget.cancel();
    assert_eq!(band.normalize("Cellist"), Err(Error::GaveUp(GaveUp::Cancelled)));
    band.set_budget(Budget::default());
    assert_eq!(band.subsumes("Cellist", "Musician"), Ok(true));
}
