use super::*;
use crate::kb::OBO_NAMESPACE;

fn obo(stanzas: &str) -> String {
    format!("format-version: 1.4\nontology: hb\n{stanzas}\n")
}

#[test]
fn terms_follow_the_mapping() {
    let text = obo(r#"
[Term]
id: H:1
is_a: H:2 {source="a, } b"} ! a comment
relationship: R:1 H:3
relationship: R:1 H:4 {cardinality="2"}
relationship: R:1 H:5 {minCardinality=1, maxCardinality=3}
relationship: R:1 H:6 {cardinality="0"}
relationship: R:1 H:7 {all_only="true"}
is_a: H:8 {gci_relation="R:1", gci_filler="H:9"}
intersection_of: H:2
intersection_of: R:1 H:3
union_of: H:4
union_of: H:5
equivalent_to: H:a_b
disjoint_from: http://example.org/harbour#Quay
def: "is_a: H:0" [H:0]
property_value: R:1 H:0"#);
    assert_means(
        &text,
        "SubClassOf(obo:H_1 obo:H_2) SubClassOf(obo:H_1 ObjectSomeValuesFrom(obo:R_1 obo:H_3))
         SubClassOf(obo:H_1 ObjectExactCardinality(2 obo:R_1 obo:H_4))
         SubClassOf(obo:H_1 ObjectIntersectionOf(
             ObjectMinCardinality(1 obo:R_1 obo:H_5) ObjectMaxCardinality(3 obo:R_1 obo:H_5)))
         SubClassOf(obo:H_1 ObjectAllValuesFrom(obo:R_1 ObjectComplementOf(obo:H_6)))
         SubClassOf(obo:H_1 ObjectAllValuesFrom(obo:R_1 obo:H_7))
         SubClassOf(ObjectIntersectionOf(obo:H_1 ObjectSomeValuesFrom(obo:R_1 obo:H_9)) obo:H_8)
         EquivalentClasses(obo:H_1 ObjectIntersectionOf(obo:H_2 ObjectSomeValuesFrom(obo:R_1 obo:H_3)))
         EquivalentClasses(obo:H_1 ObjectUnionOf(obo:H_4 obo:H_5))
         EquivalentClasses(obo:H_1 obo:H#_a_b) DisjointClasses(obo:H_1 :Quay)",
    );
}

#[test]
fn relations_and_instances_follow_the_mapping() {
    let text = obo("idspace: S http://example.org/harbour#
owl-axioms: Prefix(:=<http://example.org/harbour#>)\\nOntology(\\nSubClassOf(:Tug :Ship)\\n)
[Term]
id: S:Tug
relationship: part_of S:Fleet
relationship: seen_in S:Book
relationship: like S:Barge
[Instance]
id: S:ada
instance_of: S:Tug
relationship: near S:bea
property_value: part_of S:cat
property_value: near \"text\" xsd:string
[Typedef]
id: part_of
xref: OBO_REL:part_of
xref: BFO:0000050
is_a: near
is_transitive: true
is_symmetric: false
domain: S:Ship
holds_over_chain: near like
[Typedef]
id: near
transitive_over: part_of
inverse_of: like
is_inverse_functional: true
[Typedef]
id: like
is_class_level: true
[Typedef]
id: seen_in
is_metadata_tag: true
range: S:Book");
    assert_means(
        &text,
        "SubClassOf(:Tug :Ship) SubClassOf(:Tug ObjectSomeValuesFrom(obo:BFO_0000050 :Fleet))
         SubClassOf(:Tug ObjectHasValue(obo:hb#like :Barge)) ClassAssertion(:Tug :ada)
         ObjectPropertyAssertion(obo:hb#near :ada :bea) ObjectPropertyAssertion(obo:BFO_0000050 :ada :cat)
         SubObjectPropertyOf(obo:BFO_0000050 obo:hb#near) TransitiveObjectProperty(obo:BFO_0000050)
         ObjectPropertyDomain(obo:BFO_0000050 :Ship)
         SubObjectPropertyOf(ObjectPropertyChain(obo:hb#near obo:hb#like) obo:BFO_0000050)
         SubObjectPropertyOf(ObjectPropertyChain(obo:hb#near obo:BFO_0000050) obo:hb#near)
         InverseObjectProperties(obo:hb#near obo:hb#like) InverseFunctionalObjectProperty(obo:hb#near)",
    );
}

#[test]
fn names_marks_prefixes_and_lines_are_kept() {
    let kb = read(&obo(
        "[Term]\nid: H:1\nname: 5\\\" {x} pipe {a=\"b\"} ! note\nis_obsolete: true\nis_a: H:2",
    ));
    let iri = format!("{OBO_NAMESPACE}H_1");
    assert_eq!(kb.labels.shown(&iri), Some("5\" {x} pipe"));
    assert!(kb.deprecated.contains(&*iri));
    assert_eq!(kb.prefixes, [("H".to_owned(), format!("{OBO_NAMESPACE}H_"))]);
    assert_eq!(kb.sources.locate(*kb.spans.first().unwrap()).line, 7);
}

#[test]
fn unknown_tags_are_reported() {
    let text = obo(
        "[Term]\nid: H:1\nisa: H:2\ncolour: red\ncolour: blue\ndomain: H:3\n[Annotation]\nid: H:4",
    );
    let (kb, warnings) = try_read(&text).unwrap();
    let lines: Vec<_> = unsupported(&kb).iter().map(|found| found[..2].to_owned()).collect();
    assert_eq!(lines, ["5:", "8:", "9:"]);
    let warnings: Vec<_> = warnings.iter().map(Diagnostic::to_string).collect();
    assert_eq!(warnings, ["file:6:1: the tag `colour` is read as an annotation"]);
}

#[test]
fn a_file_of_many_pieces_keeps_its_order() {
    let filler = "x".repeat(1000);
    let stanzas =
        (0..2500).map(|n| format!("[Term]\nid: H:{n}\ncomment: {filler}\nis_a: H:{}\n", n / 2));
    let kb = read(&obo(&String::from_iter(stanzas)));
    let lines = kb.axioms.ids().map(|axiom| kb.location(axiom).line);
    assert!(lines.eq((0..2500).map(|n| 6 + 4 * n)));
}

fn warnings(text: &str) -> Vec<String> {
    try_read(text).unwrap().1.iter().map(Diagnostic::to_string).collect()
}

#[test]
fn stanzas_with_one_id_are_one() {
    let text =
        obo("[Term]\nid: H:1\nintersection_of: H:2\nunion_of: H:5\n[Typedef]\nid: in\nxref: X:1
[Term]\nid: H:1\nintersection_of: in H:3\nunion_of: H:6\n[Typedef]\nid: in\nxref: RO:1");
    assert_means(
        &text,
        "EquivalentClasses(obo:H_1 ObjectIntersectionOf(obo:H_2 ObjectSomeValuesFrom(obo:RO_1 obo:H_3)))
         EquivalentClasses(obo:H_1 ObjectUnionOf(obo:H_5 obo:H_6))",
    );
}

#[test]
fn one_id_with_two_names_is_a_finding() {
    let named =
        |second| obo(&format!("[Term]\nid: H:1\nname: jug\n[Term]\nid: H:1\nname: {second}"));
    read(&named("jug ! again"));
    let found = try_read(&named("ewer")).unwrap().1;
    assert_eq!(found[0].to_string(), "file:8:1: the id `H:1` is `ewer` here, and `jug` on line 5");
    assert_eq!(found[0].code(), Some(crate::code::Code::DuplicateId));
}

#[test]
fn a_backslash_continues_a_line() {
    let text = obo("[Term]\nid: H:1\nname: steam \\\ntug\nrelationship: R:1 \\\n  H:\\\n2
comment: C:\\\\\nis_a: H:3 ! odd \\\nis_a: H:4");
    for text in [text.replace('\n', "\r\n"), text] {
        assert_means(
            &text,
            "SubClassOf(obo:H_1 ObjectSomeValuesFrom(obo:R_1 obo:H_2))
             SubClassOf(obo:H_1 obo:H_3) SubClassOf(obo:H_1 obo:H_4)",
        );
        let kb = read(&text);
        assert_eq!(kb.labels.shown(&format!("{OBO_NAMESPACE}H_1")), Some("steam tug"));
        assert!(kb.axioms.ids().map(|axiom| kb.location(axiom).line).eq([7, 11, 12]));
    }
    let (kb, found) = try_read(&obo("[Term]\nid: H:1\ncomment: a \\\nis_a: H:2")).unwrap();
    assert!(kb.axioms.is_empty() && found[0].to_string().starts_with("file:6:1: the line above"));
}

#[test]
fn older_tags_keep_their_meaning() {
    let text =
        obo("[Term]\nid: H:1\nrelationship: seen H:2\n[Typedef]\nid: seen\nis_metadata: true
[Typedef]\nid: in\nxref_analog: R:1\ninstance_level_is_transitive: true
inverse_of_on_instance_level: R:2");
    assert_means(
        &text,
        "TransitiveObjectProperty(obo:R_1) InverseObjectProperties(obo:R_1 obo:R_2)",
    );
}

#[test]
fn a_relation_is_known_by_its_cross_reference() {
    let text = obo("idspace: S http://example.org/harbour#\n[Term]\nid: H:1
relationship: RO:7 H:2\nrelationship: RO:8 H:2\nrelationship: R:9 H:2\nrelationship: near H:2
[Typedef]\nid: never\nxref: RO:7\nis_metadata_tag: true
[Typedef]\nid: H:8\nxref: RO:8\nis_metadata_tag: true
[Typedef]\nid: like\nxref: R:9\nis_class_level: true
[Typedef]\nid: near\nxref: X:1\nxref: S:near\n[Typedef]\nid: H:6\nxref: X:6\nxref: BFO:6");
    assert_means(
        &text,
        "SubClassOf(obo:H_1 ObjectHasValue(obo:R_9 obo:H_2))
         SubClassOf(obo:H_1 ObjectSomeValuesFrom(:near obo:H_2))
         EquivalentObjectProperties(obo:H_6 obo:BFO_6)",
    );
}

#[test]
fn an_annotation_property_of_another_file_is_no_relation() {
    let declaring = functional("Declaration(AnnotationProperty(obo:R_1))");
    let files = [input(&obo("[Term]\nid: H:1\nrelationship: R:1 H:2")), input(&declaring)];
    assert!(load(&files, &LoadOptions::default()).unwrap().0.axioms.is_empty());
}

#[test]
fn an_alternative_id_is_obsolete_unless_it_has_a_stanza() {
    let kb = read(&obo("[Term]\nid: H:1\nalt_id: H:7 ! old\nalt_id: H:2\n[Term]\nid: H:2"));
    assert!(kb.deprecated.iter().map(|name| &**name).eq([format!("{OBO_NAMESPACE}H_7")]));
    assert_eq!(kb.own_concepts().len(), 2);
}

#[test]
fn bare_owl_axioms_may_run_over_lines() {
    let text = obo("owl-axioms: SubClassOf(:H_1 :H_2) SubClassOf(Annotation(dc:a \"(\") :H_2 :H_3)
owl-axioms: DisjointClasses(:H_1\nowl-axioms: :H_4)");
    assert_means(
        &text,
        "SubClassOf(obo:H_1 obo:H_2) SubClassOf(obo:H_2 obo:H_3) DisjointClasses(obo:H_1 obo:H_4)",
    );
    let kb = read(&text);
    assert!(kb.axioms.ids().map(|axiom| kb.location(axiom).line).eq([3, 3, 4]));
}

#[test]
fn the_first_rule_for_qualifiers_decides() {
    let text =
        obo("[Term]\nid: H:1\nrelationship: R:1 H:2 {cardinality=\"2\", maxCardinality=\"1\"}
relationship: R:1 H:3 {source=\"a\"} {minCardinality=\"1\", maxCardinality=\"0\"}");
    assert_means(
        &text,
        "SubClassOf(obo:H_1 ObjectExactCardinality(2 obo:R_1 obo:H_2))
         SubClassOf(obo:H_1 ObjectAllValuesFrom(obo:R_1 ObjectComplementOf(obo:H_3)))",
    );
}

#[test]
fn a_count_along_a_transitive_relation_is_weakened_with_a_warning() {
    let text = obo("[Term]\nid: H:1\nrelationship: R:1 H:2 {minCardinality=\"2\"}
[Typedef]\nid: R:1\nis_transitive: true");
    let expected = "SubClassOf(obo:H_1 ObjectSomeValuesFrom(obo:R_1 obo:H_2)) TransitiveObjectProperty(obo:R_1)";
    assert_eq!(axioms(&try_read(&text).unwrap().0), axioms(&read(&functional(expected))));
    assert_eq!(warnings(&text), ["file:5:1: `R:1` is transitive, so this count is read as `some`"]);
}

#[test]
fn an_unprefixed_id_follows_the_iri_of_its_ontology() {
    let text =
        "format-version: 1.4\nontology: http://example.org/harbour\n[Term]\nid: Tug\nis_a: Ship\n";
    assert_means(text, "SubClassOf(:Tug :Ship)");
}

#[test]
fn a_slip_in_a_line_is_named() {
    let with =
        |line| obo(&format!("[Term]\nid: H:2\n[Term]\nid: H:1\nintersection_of: H:3\n{line}\n"));
    assert!(refusal(&with("intersection_of: H: 2")).contains("`H:` stops at its colon"));
    assert!(refusal(&with("is_a\tH:2")).contains("expected `tag: value`"));
    assert!(refusal(&with("is_a: H:2 {a=\"b\"} H:3")).contains("only a comment"));
    assert_eq!(
        warnings(&with("intersection_of: H:2 kettle")),
        ["file:8:1: `H:2` is a term, but is read as a relation here"]
    );
    let kb = read(&with("intersection_of: H:2 {gci_relation=\"R:1\", gci_filler=\"H:4\"}"));
    assert_eq!((kb.axioms.len(), unsupported(&kb).len()), (1, 1));
}

#[test]
fn a_file_cut_in_its_last_statement_is_refused() {
    let start = obo("[Term]\nid: H:120\ndef: \"a\" [X:1]\n[Term]\nid: H:345");
    let lines =
        ["is_a: H:120", "relationship: R:1 H:120", "def: \"b c\" [X:1]", "[Term]\nid: H:120"];
    for line in lines {
        read(&format!("{start}{line}"));
        for length in 1..line.len() {
            let text = format!("{start}{}", &line[..length]);
            assert!(try_read(&text).is_err(), "{}", &line[..length]);
        }
    }
}
