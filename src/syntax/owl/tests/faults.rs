use super::agreement::HARBOUR;
use super::*;
use crate::budget::{Budget, GaveUp};
use crate::syntax::{Syntax, limits};

#[test]
fn errors_give_line_and_cause() {
    let cases = [
        (functional("SubClassOf(:A)"), "file:2:14: expected a class, found nothing more"),
        (functional("SubclassOf(:A :B)"), "file:2:1: `SubclassOf` is not an OWL 2 axiom"),
        (functional("SubClassOf(x:A :B)"), "file:2:12: the prefix `x:` is not declared"),
        (functional("SubClassOf(<urn:a :B)"), "file:2:12: this IRI has no closing `>`"),
        (functional("SubClassOf(:A ObjectMinCardinality(-1 :r))"), "file:2:36: expected a whole"),
        (functional("SubClassOf(:A :B))\nSubClassOf(:B :C)"), "file:3:1: the ontology has ended"),
        (
            functional("AnnotationAssertion(:p :A \"x\"\nSubClassOf(:A :B))"),
            "file:3:1: an annotation before this lacks its `)`",
        ),
        (manchester("Class: A\n SubClassOf: r some"), "file:3:20: expected a class, found the end"),
        (manchester("Class: A\n Range: B"), "file:3:2: a `Class:` frame has no section `Range:`"),
        (manchester("Class: A SubClassOf: B C"), "file:2:24: expected `,`, a section or a frame"),
        (turtle(":a :b :c ;\n  :d x:e ."), "file:3:6: this is not Turtle: The prefix x:"),
        (rdf_xml("", "<A>\n</B>"), "file:3:1: expected `</A>` before this end tag"),
        (rdf_xml("", "<A><x:p/></A>"), "file:2:4: the prefix `x:` is not declared"),
        (rdf_xml("", "<A><p><B/><C/></p></A>"), "file:2:11: the property around this element"),
        (rdf_xml("", "<A><p rdf:about='#b'/></A>"), "file:2:4: expected `rdf:resource`"),
        (rdf_xml("", "<A>stray</A>"), "file:2:4: expected an element, found the text `stray`"),
        ("[Term]\nid: X:1\nis_a X\n".into(), "file:3:1: expected `tag: value`"),
        ("[Term]\nid: X:1\nrelationship: r\n".into(), "file:3:1: `relationship` takes two values"),
        ("[Term]\nid: X:0001\nis_a: X:00".into(), "file:3:1: the file ends in the middle"),
        ("[Term]\nid: X:1\nintersection_of: X:2\n".into(), "file:3:1: a definition takes two"),
        (rdf_xml("<?xml version='1.0'?>\n<!-- c --> abc\n", ""), "file:2:12: expected an element"),
        (rdf_xml("", "<A p='1' p='2'/>"), "file:2:1: malformed attribute"),
        (
            rdf_xml("", "").replace("</rdf:RDF>", "<A rdf:ab"),
            "file:3:1: the file ends before this tag",
        ),
        (rdf_xml("", "") + "</A>", "file:3:11: this end tag closes no element"),
        ("[Term]\nname: x\n".into(), "file:1:1: this stanza has no `id`"),
        ("[Term]\nid: X:1\ndef: \"half a sent".into(), "file:3:1: the file ends in the middle"),
    ];
    for (text, start) in cases {
        let message = refusal(&text);
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn one_run_reports_several_errors() {
    let text = functional("SubClassOf(:A)\nSubClassOf(:A :B)\nSubClassOf(:A ObjectUnionOf(Thing))");
    assert_eq!(refusal(&text).lines().count(), 2);
    assert_eq!(refusal(&functional(&"SubClassOf()".repeat(99))).lines().count(), limits::ERRORS);
    assert_eq!(refusal(&manchester("Class: A Foo: B\nClass: B SubClassOf: (C")).lines().count(), 2);
}

/// Turtle and Manchester syntax have no closing mark, so only some cuts show there; none may panic.
#[test]
fn a_truncated_file_is_an_error() {
    for (syntax, text, _) in HARBOUR {
        let options = LoadOptions { syntax: Some(syntax), ..LoadOptions::default() };
        for end in (200..text.trim_end().len()).step_by(13) {
            let head = &text[..end];
            let may_pass = match syntax {
                Syntax::Turtle => head.trim_end().ends_with('.'),
                Syntax::Manchester => head.matches('(').count() == head.matches(')').count(),
                _ => false,
            };
            let outcome = load(&[input(head)], &options);
            assert!(may_pass || matches!(outcome, Err(Error::Input(_))), "{syntax:?} at {end}");
        }
    }
}

#[test]
fn missing_classes_and_a_missing_line_end_show_a_cut() {
    let frames = (0..30).map(|n| format!("Class: C{n} SubClassOf: C29\n"));
    let stanzas = (0..30).map(|n| format!("[Term]\nid: X:{n}\nis_a: X:29\n"));
    for (whole, warnings) in [(manchester(&String::from_iter(frames)), 0), (stanzas.collect(), 1)] {
        read(whole.trim_end());
        let head = &whole[..whole.rfind("29\n[Term]").or(whole.rfind("29\nClass")).unwrap() + 3];
        assert!(refusal(head.trim_end()).contains("is it cut short?"));
        assert_eq!(try_read(head).unwrap().1.len(), warnings);
    }
}

#[test]
fn what_is_beyond_owl_2_dl_is_kept_as_unsupported() {
    let built_in = "<http://www.w3.org/2003/11/swrlb#lessThan>";
    let rule = format!("2: a SWRL rule with the built-in {built_in}");
    let text = functional(&format!(
        "DLSafeRule(Body(BuiltInAtom({built_in} Variable(:x) \"1\")) Head())
         SubClassOf(:A DataSomeValuesFrom(:p :q :D))
         SubClassOf(:A :B)"
    ));
    let kb = read(&text);
    assert_eq!(unsupported(&kb), [&*rule, "3: a restriction on several data properties at once"]);
    assert_eq!(kb.axioms.len(), 3);
    let kb =
        read(&manchester(&format!("Rule: {built_in}(?x, 1) -> A(?x)\nClass: A SubClassOf: B")));
    assert_eq!((unsupported(&kb).len(), kb.axioms.len()), (1, 2));
}

#[test]
fn an_external_entity_is_never_read() {
    let doctype = "<!DOCTYPE rdf:RDF [<!ENTITY notes SYSTEM 'Cargo.toml'>]>";
    assert_means(&rdf_xml(doctype, "<A rdf:ID='a'/>"), "ClassAssertion(:A :a)");
    assert!(refusal(&rdf_xml(doctype, "<A><p>&notes;</p></A>")).contains("is external"));
}

#[test]
fn entity_expansion_is_bounded() {
    let levels = (1..30).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(9)));
    let doctype =
        |seed| format!("<!DOCTYPE r [<!ENTITY e0 '{seed}'>{}]>", String::from_iter(levels.clone()));
    assert!(refusal(&rdf_xml(&doctype("ha"), "<A p='&e29;'/>")).contains("limit on expansion"));
    assert!(refusal(&rdf_xml(&doctype("&e1;"), "<A p='&e1;'/>")).contains("refers to itself"));
    assert_means(&rdf_xml(&doctype(""), "<A rdf:ID='a&e29;'/>"), "ClassAssertion(:A :a)");
}

fn nested(depth: usize) -> [String; 4] {
    let around =
        |open: &str, core: &str, close: &str| open.repeat(depth) + core + &close.repeat(depth);
    [
        functional(&format!("SubClassOf(:A {})", around("ObjectComplementOf(", ":B", ")"))),
        manchester(&format!("Class: A SubClassOf: {}", around("not ", "B", ""))),
        turtle(&format!(":A rdfs:subClassOf {} .", around("[owl:complementOf ", ":B", "]"))),
        rdf_xml("", &format!("<A>{}</A>", around("<p rdf:parseType='Resource'>", "", "</p>"))),
    ]
}

#[test]
fn nesting_is_limited_but_never_by_the_stack() {
    for text in nested(10_000) {
        let kb = read(&text);
        assert!(kb.concepts.len() + kb.axioms.len() > 10_000);
    }
    for text in nested(limits::NESTING + 2) {
        assert!(matches!(try_read(&text), Err(Error::GaveUp(GaveUp::Limit(_)))));
    }
}

#[test]
fn a_huge_number_is_beyond_the_limit() {
    let text = functional("SubClassOf(:A ObjectMinCardinality(99999999999 :r))");
    assert!(refusal(&text).starts_with("gave up: file:2:36: this number is above the limit"));
}

#[test]
fn readers_keep_to_the_budget() {
    let budget = Budget::starting_now(Some(std::time::Duration::ZERO));
    let options = &LoadOptions { budget, ..LoadOptions::default() };
    for text in nested(2_000).into_iter().chain(["[Term]\nid: X:1\n".to_owned()]) {
        let (kb, syntax) =
            (&mut KnowledgeBase::default(), crate::syntax::owl::detect(&text).unwrap());
        let source = kb.sources.add(String::new(), text.into());
        let reading =
            &mut crate::syntax::Reading { kb, source, options, errors: vec![], warnings: vec![] };
        let mut ontologies = crate::syntax::owl::Ontologies::default();
        let outcome = ontologies.read(reading, syntax, "").and_then(|_| ontologies.finish(reading));
        assert_eq!(outcome, Err(GaveUp::Timeout), "{syntax:?}");
    }
}
