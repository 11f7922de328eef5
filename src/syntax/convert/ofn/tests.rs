use super::to_ofn;
use crate::kb::{Axiom, Id, Kind, KnowledgeBase};
use crate::properties::random::{Dialect, Generator};
use crate::properties::{Case, follows, for_all, require};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::convert::{compile_boolean_assertions, state_unique_names};
use crate::syntax::{Printer, parse_sentence};

fn read(text: &str) -> KnowledgeBase {
    Case::read(text).unwrap_or_else(|error| panic!("{error}\n{text}")).kb
}

/// The lines of the axioms.
fn written(text: &str) -> Vec<String> {
    let converted = to_ofn(&read(text));
    assert_eq!(converted.left_out, []);
    let lines = converted.text.lines().skip_while(|line| *line != "Ontology(").skip(1);
    lines.filter(|line| !line.starts_with("Declaration") && *line != ")").map(Into::into).collect()
}

#[test]
fn a_base_answers_the_same_after_a_round_trip() {
    for_all(Dialect::ALL, 15, Generator::questions, |case| {
        let mut kb = case.kb.clone();
        compile_boolean_assertions(&mut kb);
        state_unique_names(&mut kb);
        let converted = to_ofn(&kb);
        if converted.left_out.iter().any(|(id, _)| matches!(kb.axioms[*id], Axiom::Rule(_))) {
            return Ok(());
        }
        require!(converted.left_out.is_empty(), "{:?} is left out", converted.left_out);
        let mut before = Prover::new(kb.clone(), Settings::default());
        let mut after = Prover::new(read(&converted.text), Settings::default());
        require!(case.prover(Engine::Auto).consistent()? == after.consistent()?, "consistency");
        for question in case.questions().flatten() {
            // A name that only a question has could be taken for another in a different case.
            let (text, warnings) = (Printer::exact(&kb).axiom(question), &mut Vec::new());
            let again = parse_sentence(after.kb_mut(), &text, warnings)?;
            let is_own = |kind| kb.names.count(kind) == kb.aliases.count(kind);
            if is_own(Kind::Concept) && is_own(Kind::Individual) {
                let expected = follows(&mut before, Some(question))?;
                require!(expected == after.follows(&again)?, "{text} differs");
            }
        }
        Ok(())
    });
}

#[test]
fn every_construct_comes_back() {
    let before = read(include_str!("../../owl/tests/harbour.ofn"));
    let text = to_ofn(&before).text;
    let after = read(&text);
    assert_eq!(to_ofn(&after).text, text);
    assert!(text.contains(r#"AnnotationAssertion(rdfs:label :Ship "ship"@en-gb)"#), "{text}");
    assert_eq!(*after.deprecated, *before.deprecated);
    let plain = |kb: &KnowledgeBase| {
        let texts = kb.axioms.iter().map(|axiom| Printer::exact(kb).axiom(axiom));
        texts.filter(|text| !text.contains("_:") && !text.contains("INVERSE")).collect::<Vec<_>>()
    };
    assert_eq!(plain(&after), plain(&before));
}

#[test]
fn names_become_distinct_valid_iris() {
    let names = [
        "a",
        "'a b'",
        "'a%20b'",
        "'x: y'",
        "'a#b'",
        "'<a>'",
        "größe",
        "12",
        "'a\"\\\\'",
        "<urn:a>",
        "'http://example.org/a b|c'",
        "'http://example.org/d e'",
        "<http://example.org/d%20e>",
    ];
    let lines = names.map(|name| format!("{name} <= <http://example.org/dlcheck#a>\n"));
    let after = read(&to_ofn(&read(&lines.concat())).text);
    assert_eq!(after.own_concepts().len(), names.len() + 1);
    for name in after.own_concepts() {
        oxiri::Iri::parse(&after.names.concepts[name]).unwrap();
    }
    assert!(after.names.concepts.find("http://example.org/a%20b%7Cc").is_some());
    let (index, _) = after.spelled(Kind::Concept, "a b")[0];
    assert_eq!(&after.names.concepts[Id::new(index)], "http://example.org/dlcheck_#a%20b");
}

#[test]
fn a_repeated_operand_keeps_its_meaning() {
    assert_eq!(
        written("[DISJOINT A B A]\n[DISJOINT :r :r]\n[DIFFERENT a a]\n[SAME a a]"),
        [
            "DisjointClasses(:A :B)",
            "SubClassOf(:A owl:Nothing)",
            "ObjectPropertyDomain(:r owl:Nothing)",
            "ClassAssertion(owl:Nothing :a)"
        ]
    );
}

#[test]
fn a_conjunction_of_literals_needs_no_compiling() {
    assert_eq!(
        written("not (r(a, b) | A(a))"),
        ["NegativeObjectPropertyAssertion(:r :a :b)", "ClassAssertion(ObjectComplementOf(:A) :a)"]
    );
    assert!(to_ofn(&read("A(a) | B(b)")).left_out[0].1.contains("--plain-abox"));
}

#[test]
fn a_rule_gets_one_head() {
    let rule = written("A(?x) => B(?x) | r(?x, ?y)")[0].replace("<urn:swrl:var#", "<");
    assert_eq!(
        rule,
        "DLSafeRule(Body(ClassAtom(:A Variable(<x>)) ClassAtom(ObjectComplementOf(:B) \
         Variable(<x>)) ClassAtom(owl:Thing Variable(<y>))) \
         Head(ObjectPropertyAtom(:r Variable(<x>) Variable(<y>))))"
    );
    assert_eq!(to_ofn(&read("A(?x) => r(?x, ?x) | s(?x, ?x)")).left_out.len(), 1);
}

#[test]
fn a_string_that_would_not_come_back_is_left_out() {
    let converted = to_ofn(&read(r#"<urn:a> <urn:p> "1\r2" ."#));
    assert!(converted.left_out[0].1.contains("carriage return"));
}
