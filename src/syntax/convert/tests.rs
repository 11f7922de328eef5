use std::collections::BTreeSet;

use super::*;
use crate::kb::Kind;
use crate::properties::random::{Dialect, Generator};
use crate::properties::{Case, Verdict, follows, for_all, require};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::{Input, LoadOptions, Printer, load, parse_sentence};

fn read(text: &str) -> KnowledgeBase {
    let input = Input::Text { name: "converted".into(), text: text.into() };
    load(&[input], &LoadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{text}")).0
}

fn names(kb: &KnowledgeBase, kind: Kind) -> BTreeSet<&str> {
    (0..kb.aliases.count(kind)).map(|index| kb.names.text(kind, index)).collect()
}

fn statements(kb: &KnowledgeBase) -> Vec<String> {
    kb.axioms.iter().map(|axiom| Printer::exact(kb).axiom(axiom)).collect()
}

fn prepared(case: &Case) -> KnowledgeBase {
    let mut kb = case.kb.clone();
    state_unique_names(&mut kb);
    kb
}

/// Requires that every axiom of one base follows from the other.
fn entails_all(premises: &KnowledgeBase, conclusions: &KnowledgeBase) -> Verdict {
    let mut prover = Prover::new(premises.clone(), Settings::default());
    for statement in statements(conclusions).iter().filter(|statement| !statement.contains('?')) {
        let sentence = parse_sentence(prover.kb_mut(), statement, &mut Vec::new())?;
        require!(prover.follows(&sentence)?, "{statement} does not follow");
    }
    Ok(())
}

#[test]
fn dl_keeps_every_axiom_and_name() {
    for_all(Dialect::ALL, 30, Generator::questions, |case| {
        let before = prepared(case);
        let after = read(&to_dl(&before).text);
        require!(statements(&after) == statements(&before), "got {:?}", statements(&after));
        require!(
            Kind::ALL.iter().all(|&kind| names(&after, kind) == names(&before, kind)),
            "names differ"
        );
        require!(after.expectations.len() == before.expectations.len(), "an expectation is lost");
        Ok(())
    });
}

#[test]
fn krss_keeps_the_meaning_of_what_it_does_not_refuse() {
    let dialects = [Dialect::Shiq, Dialect::Roles, Dialect::Boolean, Dialect::Sroiq];
    for_all(
        &dialects,
        20,
        |_| Vec::new(),
        |case| {
            let mut before = prepared(case);
            let Converted { text, left_out } = to_krss(&before);
            for (id, _) in left_out.iter().rev() {
                before.axioms.remove(id.index());
                before.spans.remove(id.index());
            }
            let after = read(&text);
            require!(
                Kind::ALL.iter().all(|&kind| names(&after, kind) == names(&before, kind)),
                "names differ"
            );
            entails_all(&before, &after)?;
            entails_all(&after, &before)
        },
    );
}

#[test]
fn a_plain_abox_gives_the_same_answers() {
    for_all(&[Dialect::Boolean], 100, Generator::questions, |case| {
        let mut kb = case.kb.clone();
        compile_boolean_assertions(&mut kb);
        require!(!kb.axioms.iter().any(|axiom| matches!(axiom, Axiom::Boolean(_))), "one is left");
        let (mut before, mut after) =
            (case.prover(Engine::Auto), Prover::new(kb, Settings::default()));
        for question in case.questions() {
            require!(
                follows(&mut before, question)? == follows(&mut after, question)?,
                "{question:?} differs"
            );
        }
        Ok(())
    });
}

#[test]
fn awkward_names_come_back_from_both_syntaxes() {
    let awkward = [
        "a",
        "A",
        "'Thing'",
        "'top'",
        "'nil'",
        "'not'",
        "'inverse'",
        "'inv'",
        "'expect'",
        "'two words'",
        r"'it\'s'",
        "'a|b'",
        r"'back\\slash'",
        "':x'",
        "'x:y'",
        "'ﬁ'",
        "12",
        "'%'",
        "'-'",
        "'|a|'",
        "<http://example.org/a#b>",
        "<http://example.org/a#c.d>",
        "<http://example.org/a#e>",
        "größe",
        "max",
        "o",
        "prefix",
        "include",
        "Self",
    ];
    let lines = awkward.map(|name| {
        format!(
            "{name} <= [SOME :{name} {name}]\n{name} -> {name}\n:r <= :{name}\n(a, a) : :{name}\n"
        )
    });
    let before = read(&lines.concat());
    for converted in [to_dl(&before), to_krss(&before)] {
        let after = read(&converted.text);
        let sorted = |kb| statements(kb).into_iter().collect::<BTreeSet<_>>();
        assert_eq!((sorted(&after), converted.left_out), (sorted(&before), Vec::new()));
    }
}

#[test]
fn unused_names_and_data_come_back_from_dl() {
    let before = read(
        r#"
        [CONCEPT Unused Eagle]
        [ROLE :idle]
        [INDIVIDUAL nobody]
        [DATA-ROLE :size :width]
        [DATATYPE Small (xsd:integer[>= 0, < 10] or {"few"@en, 1.5, "x\n"^^xsd:token})]
        Eagle <= Bird
        Species(Eagle)
        :width <= :size
        [DISJOINT :size :name]
        [FUNCTIONAL :size]
        [DOMAIN :size Bird]
        [RANGE :name xsd:string[pattern "\d+"]]
        [KEY Bird :ring :size]
        Wren == size only Small and width max 2 and size value 3 and name exactly 1 not {true}
        size(?x, ?n) & [AND Small {1, 2}](?n) & not Small(?n) => Wren(?x) | [DIFFERENT ?x Eagle]
        not size(Eagle, 1e3)
        "#,
    );
    let after = read(&to_dl(&before).text);
    assert_eq!(statements(&after), statements(&before));
    assert!(Kind::ALL.iter().all(|&kind| names(&after, kind) == names(&before, kind)));
}
