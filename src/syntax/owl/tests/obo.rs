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
