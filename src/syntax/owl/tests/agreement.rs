use super::*;
use crate::kb::{Axiom, Concept};
use crate::syntax::Syntax;
use crate::syntax::owl::{detect, functional, owl_xml};

/// Each file with the line on which it says that a tug tows a ship.
pub(super) const HARBOUR: [(Syntax, &str, usize); 5] = [
    (Syntax::Functional, include_str!("harbour.ofn"), 13),
    (Syntax::Manchester, include_str!("harbour.omn"), 18),
    (Syntax::OwlXml, include_str!("harbour.owx"), 10),
    (Syntax::RdfXml, include_str!("harbour.rdf"), 24),
    (Syntax::Turtle, include_str!("harbour.ttl"), 13),
];

#[test]
fn functional_syntax_gives_every_construct() {
    let kb = read(HARBOUR[0].1);
    let all: Vec<_> = kb.axioms.iter().map(|axiom| Printer::readable(&kb).axiom(axiom)).collect();
    insta::with_settings!({snapshot_path => "../../../../snapshots", prepend_module_to_snapshot => false}, {
        insta::assert_snapshot!("owl_constructs", all.join("\n"));
    });
}

#[test]
fn every_syntax_gives_the_same_base() {
    let expected = axioms(&read(HARBOUR[0].1));
    let name = |local: &str| format!("{NAMESPACE}{local}");
    for (syntax, text, line) in HARBOUR {
        for text in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
            assert_eq!(detect(&text), Some(syntax));
            let kb = read(&text);
            assert_eq!(axioms(&kb), expected, "{syntax:?}");
            assert_eq!(kb.own_concepts().len(), 6, "{syntax:?}");
            assert_eq!(kb.own_individuals().len(), 4, "{syntax:?}");
            assert_eq!(kb.labels.shown(&name("Ship")), Some("ship"), "{syntax:?}");
            assert!(kb.deprecated.contains(&*name("Buoy")), "{syntax:?}");
            let buoy = kb.names.concepts.find(&name("Buoy")).unwrap();
            assert!(kb.declarations.of(buoy).is_some(), "{syntax:?}");
            assert!(kb.prefixes.iter().any(|(_, iri)| iri == NAMESPACE), "{syntax:?}");
            let is_towing = |axiom: &Axiom| matches!(*axiom, Axiom::Inclusion(_, d) if matches!(kb.concepts[d], Concept::Some(..)));
            let (towing, _) = kb.axioms.entries().find(|(_, axiom)| is_towing(axiom)).unwrap();
            assert_eq!(kb.location(towing).line, line, "{syntax:?}");
        }
    }
}

#[test]
fn skipping_annotations_keeps_the_axioms() {
    let options = LoadOptions { skip_annotations: true, ..LoadOptions::default() };
    for (syntax, text, _) in HARBOUR {
        let (kb, _) = load(&[input(text)], &options).unwrap();
        assert_eq!(axioms(&kb), axioms(&read(text)), "{syntax:?}");
        let labels = kb.labels.of(&format!("{NAMESPACE}Ship"));
        assert!(labels.is_empty() && kb.deprecated.is_empty(), "{syntax:?}");
    }
}

#[test]
fn tokens_do_not_depend_on_where_the_text_is_cut() {
    let tricky =
        "SubClassOf(:A :B)\nAnnotationAssertion(:p :A \"(x)\nSubClassOf(:B :C)\n\")\n".repeat(9);
    for text in [HARBOUR[0].1, &functional(&tricky)] {
        let tokens =
            |size| with_builder(|builder| functional::tokens(builder, text, size)).unwrap();
        for size in 1..200 {
            assert!(tokens(size).len() > 1);
            assert_eq!(tokens(size).concat(), tokens(text.len()).concat(), "{size}");
        }
    }
}

#[test]
fn owl_xml_does_not_depend_on_where_the_text_is_cut() {
    let tricky = "<SubClassOf>\n  <Class IRI='#A'/>\n  <!--\n  <Class/>\n-->\n  <Class IRI='#B'/>\n</SubClassOf>\n";
    let text = HARBOUR[2].1.replace("</Ontology>", &(tricky.repeat(30) + "</Ontology>"));
    let tokens = |size| with_builder(|builder| owl_xml::tokens(builder, &text, "", size)).unwrap();
    let (texts, whole) = tokens(usize::MAX);
    for size in (1..900).step_by(23) {
        let (other_texts, pieces) = tokens(size);
        assert!(pieces.len() > whole.len());
        assert_eq!((&other_texts, pieces.concat()), (&texts, whole.concat()), "{size}");
    }
}

#[test]
fn statements_of_dl_are_not_taken_for_owl() {
    let texts = [
        "Ontology(go)\n",
        "Ontology(<http://example.org/go>)\nA <= B",
        "Prefix(a, b)",
        "Ontology: Document",
        "prefix ex: <http://example.org/>\nex:A <= ex:B",
        "<http://example.org/A> <= <http://example.org/B>",
        "<http://example.org/r> some <http://example.org/B> <= C",
        "ontology: Document\ndate: Fruit",
    ];
    for text in texts {
        assert_eq!(detect(text), None, "{text}");
    }
}

#[test]
fn headless_files_are_told_apart() {
    let texts = [
        ("Ontology()", Syntax::Functional),
        ("# note\nOntology(<urn:o> Import(<urn:p>))", Syntax::Functional),
        ("Ontology: <urn:o>", Syntax::Manchester),
        ("<http://a.test/x> <http://a.test/p> \"1\" .", Syntax::Turtle),
        ("_:b <http://a.test/p> _:c .", Syntax::Turtle),
        ("PREFIX a: <http://a.test/>\na:x a a:C.", Syntax::Turtle),
        ("! note\nontology: x\n\n[Term]\nid: X:1", Syntax::Obo),
        ("<!-- <Ontology xmlns='x'> -->\n<r:RDF/>", Syntax::RdfXml),
    ];
    for (text, syntax) in texts {
        assert_eq!(detect(text), Some(syntax), "{text}");
    }
}

#[test]
fn anonymous_individuals_stay_apart_between_files() {
    for text in
        [functional("ClassAssertion(:A _:x) ClassAssertion(:B _:x)"), turtle("_:x a :A, :B .")]
    {
        let (kb, _) = load(&[input(&text), input(&text)], &LoadOptions::default()).unwrap();
        assert_eq!(kb.own_individuals().filter(|&a| kb.names.is_anonymous(a)).count(), 2);
    }
}

#[test]
fn operands_of_a_disjointness_are_a_set() {
    assert_means(&functional("DifferentIndividuals(:a :b :a)"), "DifferentIndividuals(:a :b)");
    assert_means(&functional("DisjointClasses(:A :A :A)"), "DisjointClasses(:A :A)");
}

#[test]
fn owl_xml_is_read_as_the_owl_api_writes_it() {
    let text = |base: &str, iri: &str, ending: &str| {
        format!(
            "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='{base}'><SubClassOf>\
             <Class IRI='{iri}'/><Class IRI='urn:b'/></SubClassOf></Ontology>{ending}"
        )
    };
    let signature = "<!-- Generated by the OWL API (version 4.5) -->";
    let cases = [
        (text("http://www.w3.org/2002/07/owl#", "Thing", ""), "owl:Thing"),
        (text("http://example.org/o#", "#A", ""), "<http://example.org/o#A>"),
        (text("http://example.org/o", "/A", signature), "<http://example.org/o/A>"),
        (text("http://example.org/o", "/A", ""), "<http://example.org/A>"),
    ];
    for (text, class) in cases {
        assert_means(&text, &format!("SubClassOf({class} <urn:b>)"));
    }
}

#[test]
fn manchester_syntax_has_infinite_floats() {
    let text = manchester("Individual: a Facts: p -INFf");
    assert_means(&text, r#"DataPropertyAssertion(:p :a "-INF"^^xsd:float)"#);
}

#[test]
fn a_plain_literal_has_a_long_form() {
    let text = functional(
        r#"DataPropertyAssertion(:p :a "x@y@FR"^^rdf:PlainLiteral)
           DataPropertyAssertion(:p :a "z@"^^rdf:PlainLiteral)"#,
    );
    assert_means(
        &text,
        r#"DataPropertyAssertion(:p :a "x@y"@fr) DataPropertyAssertion(:p :a "z")"#,
    );
}

#[test]
fn variables_with_one_local_name_stay_apart() {
    let rule =
        "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(<urn:a#x>) Variable(<urn:b#x>))) Head())";
    assert_eq!(read(&functional(rule)).names.variables.len(), 2);
}

#[test]
fn truth_values_are_read_in_any_case() {
    let text = turtle(":A owl:deprecated 'True'^^xsd:boolean . :a :p 'FALSE'^^xsd:boolean .");
    assert!(read(&text).deprecated.contains(&*format!("{NAMESPACE}A")));
    assert_means(
        &turtle(":a :p 'FALSE'^^xsd:boolean ."),
        r#"DataPropertyAssertion(:p :a "false"^^xsd:boolean)"#,
    );
    let (kb, warnings) = try_read(&turtle(":A a owl:Class ; owl:deprecated 'yes' .")).unwrap();
    assert_eq!((kb.deprecated.len(), warnings.len()), (0, 1));
}
