use super::*;
use crate::kb::{Axiom, Kind};

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

fn thesaurus(triples: &str) -> String {
    format!("@prefix skos: <{SKOS}> . {}", turtle(triples))
}

/// The inclusions of a text, which must not depend on whether labels are read.
fn inclusions(text: &str, skos: Option<bool>) -> Vec<String> {
    let [with, without] = [false, true].map(|skip_annotations| {
        let options = LoadOptions { skos, skip_annotations, ..LoadOptions::default() };
        let (kb, _) = load(&[input(text)], &options).unwrap();
        let inclusions = kb.axioms.iter().filter(|axiom| matches!(axiom, Axiom::Inclusion(..)));
        let short = |text: String| text.replace(NAMESPACE, "").replace(['<', '>'], "");
        let name = |concept| short(Printer::exact(&kb).concept(concept));
        let pairs = inclusions.flat_map(|axiom| kb.descriptions(axiom));
        let mut all: Vec<_> = pairs
            .map(|(narrow, broad)| format!("{} {}", name(kb.concepts.of_name(narrow)), name(broad)))
            .collect();
        all.sort();
        all
    });
    assert_eq!(with, without);
    with
}

#[test]
fn broader_and_narrower_are_inclusions_in_every_syntax() {
    let functional = |axiom: &str| {
        let links = format!("{axiom}(s:broader :tug :ship) {axiom}(s:narrower :ship :ferry)");
        format!(
            "Prefix(s:=<{SKOS}>) {}",
            functional(&format!("ClassAssertion(s:Concept :tug) {links}"))
        )
    };
    let manchester = |section: &str| {
        let frames = format!(
            "Individual: tug Types: s:Concept {section} s:broader ship
             Individual: ship {section} s:narrower ferry"
        );
        format!("Prefix: s: <{SKOS}> {}", manchester(&frames))
    };
    let link = |word, from, to| {
        format!(
            "<AnnotationAssertion><AnnotationProperty IRI='{SKOS}{word}'/><IRI>#{from}</IRI><IRI>#{to}</IRI></AnnotationAssertion>"
        )
    };
    let texts = [
        thesaurus(":tug a skos:Concept ; skos:broader :ship . :ship skos:narrower :ferry ."),
        thesaurus(
            "skos:broader a owl:ObjectProperty . :kindOf rdfs:subPropertyOf skos:broader .
             :tug a skos:Concept ; skos:broader :ship . :ferry :kindOf :ship .",
        ),
        functional("AnnotationAssertion"),
        functional("ObjectPropertyAssertion"),
        manchester("Annotations:"),
        manchester("Facts:"),
        format!(
            "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='{NAMESPACE}'><ClassAssertion>
             <Class IRI='{SKOS}Concept'/><NamedIndividual IRI='#tug'/></ClassAssertion>{}{}</Ontology>",
            link("broader", "tug", "ship"),
            link("narrower", "ship", "ferry"),
        ),
    ];
    for text in texts {
        assert_eq!(inclusions(&text, None), ["ferry ship", "tug ship"], "{text}");
    }
}

#[test]
fn a_hierarchy_of_classes_turns_it_off_unless_it_is_asked_for() {
    let text = |more: &str| thesaurus(&format!(":tug skos:broader :ship . {more}"));
    let mixed = text(":tug a skos:Concept . :A rdfs:subClassOf :B .");
    assert_eq!(inclusions(&mixed, None), ["A B"]);
    assert_eq!(inclusions(&mixed, Some(true)), ["A B", "tug ship"]);
    assert_eq!(inclusions(&text(""), None), [""; 0]);
    assert_eq!(inclusions(&text(""), Some(true)), ["tug ship"]);
    assert_eq!(inclusions(&text(":tug a skos:Concept ."), Some(false)), [""; 0]);
    let typed = text(":tug a :Subject . :Subject rdfs:subClassOf skos:Concept .");
    assert_eq!(inclusions(&typed, None)[1], "tug ship");
}

#[test]
fn a_concept_stays_an_individual() {
    let kb = read(&thesaurus(":tug a skos:Concept ."));
    for kind in [Kind::Concept, Kind::Individual] {
        assert!(kb.names.find(kind, &format!("{NAMESPACE}tug")).is_some());
    }
}

#[test]
fn a_synonym_finds_a_concept_only_if_nothing_else_does() {
    let kb = read(&thesaurus(
        "@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
         :a a skos:Concept ; skos:prefLabel 'Schiff'@de ; skos:altLabel 'Boot'@de, 'Kahn'@de .
         :b a skos:Concept ; xl:prefLabel [ xl:literalForm 'Boot'@de ] ; skos:hiddenLabel 'Bot' .",
    ));
    for (label, local) in [("schiff", "a"), ("Kahn", "a"), ("Boot", "b"), ("Bot", "b")] {
        let found = kb.spelled(Kind::Concept, label);
        let names: Vec<_> = found.iter().map(|it| kb.names.text(Kind::Concept, it.0)).collect();
        assert_eq!(names, [format!("{NAMESPACE}{local}")], "{label}");
    }
    assert_eq!(kb.labels.shown(&format!("{NAMESPACE}a")), Some("Schiff"));
}

#[test]
fn a_link_to_a_literal_or_a_blank_node_gets_a_warning() {
    let text = thesaurus(":a a skos:Concept ; skos:broader 'Ships', [ a skos:Concept ] .");
    assert_eq!(try_read(&text).unwrap().1.len(), 2);
}
