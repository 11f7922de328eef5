use super::*;
use crate::kb::Axiom;

const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

/// The axioms that the unsupported ones of a text offer in their place, sorted.
fn stronger(text: &str) -> Vec<String> {
    let kb = read(text);
    let offered = kb.axioms.iter().filter_map(|axiom| {
        let Axiom::Unsupported(it) = axiom else { return None };
        it.stronger.as_ref()
    });
    let mut all: Vec<_> = offered.flatten().map(|axiom| Printer::exact(&kb).axiom(axiom)).collect();
    all.sort_unstable();
    all
}

#[test]
fn a_comparison_is_read_in_every_syntax() {
    let rule = format!(
        r#"DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:n))
           BuiltInAtom(<{SWRLB}lessThan> Variable(:n) "3"^^xsd:integer)) Head())"#
    );
    assert!(unsupported(&read(&functional(&rule))).is_empty());
    for name in ["swrlb:lessThan", "lessThan"] {
        assert_means(
            &manchester(&format!("DataProperty: p Rule: p(?x, ?n), {name}(?n, 3) ->")),
            &rule,
        );
    }
    let triples = format!(
        "@prefix s: <http://www.w3.org/2003/11/swrl#> . :p a owl:DatatypeProperty .
         [] a s:Imp ; s:head () ; s:body (
           [ a s:DatavaluedPropertyAtom ; s:propertyPredicate :p ;
             s:argument1 <urn:swrl#x> ; s:argument2 <urn:swrl#n> ]
           [ a s:BuiltinAtom ; s:builtin <{SWRLB}lessThan> ; s:arguments (<urn:swrl#n> 3) ] ) ."
    );
    assert_means(&turtle(&triples), &rule);
    let elements = format!(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='{NAMESPACE}'><DLSafeRule><Body>
         <DataPropertyAtom><DataProperty IRI='#p'/><Variable IRI='#x'/><Variable IRI='#n'/>
         </DataPropertyAtom><BuiltInAtom IRI='{SWRLB}lessThan'><Variable IRI='#n'/>
         <Literal datatypeIRI='http://www.w3.org/2001/XMLSchema#integer'>3</Literal></BuiltInAtom>
         </Body><Head/></DLSafeRule></Ontology>"
    );
    assert_means(&elements, &rule);
}

#[test]
fn another_built_in_leaves_a_stronger_rule() {
    let cases = [
        ("p(?x, ?n), add(?m, ?n, 1), lessThan(?m, 3), integer(?m) -> A(?x)", "p(?x, ?n) -> A(?x)"),
        ("p(?x, ?n) -> A(?x), matches(?n, \"a\")", "p(?x, ?n) ->"),
        ("A(?x), A(?y), notEqual(?x, ?y) -> B(?x)", "A(?x), A(?y) -> B(?x)"),
    ];
    for (rule, expected) in cases {
        let [rule, expected] =
            [rule, expected].map(|it| manchester(&format!("DataProperty: p Rule: {it}")));
        assert_eq!(stronger(&rule), axioms(&read(&expected)));
    }
}

#[test]
fn equality_may_be_written_as_a_property() {
    let atoms =
        "ObjectPropertyAtom(owl:differentFrom :a :b)) Head(ObjectPropertyAtom(owl:sameAs :c :d)";
    let rule = "DLSafeRule(Body(DifferentIndividualsAtom(:a :b)) Head(SameIndividualAtom(:c :d)))";
    assert_means(&functional(&format!("DLSafeRule(Body({atoms}))")), rule);
    assert_means(&manchester("Rule: owl:differentFrom(a, b) -> SameAs(c, d)"), rule);
    assert_means(&functional("ObjectPropertyAssertion(owl:sameAs :a :b)"), "SameIndividual(:a :b)");
    assert_means(
        &manchester("Individual: a Facts: owl:differentFrom b"),
        "DifferentIndividuals(:a :b)",
    );
}

#[test]
fn a_triple_that_is_not_understood_leaves_stronger_axioms() {
    let cases = [
        (":A rdfs:subClassOf 'B' .", "SubClassOf(:A owl:Nothing)"),
        (":A owl:equivalentClass 'B' .", ""),
        (":D a rdfs:Datatype ; rdfs:subClassOf xsd:int .", "DatatypeDefinition(:D xsd:int)"),
        (
            ":p a owl:ObjectProperty, owl:DatatypeProperty ; rdfs:range 'B' .",
            "ObjectPropertyDomain(:p owl:Nothing) DataPropertyDomain(:p owl:Nothing)",
        ),
    ];
    for (triples, expected) in cases {
        assert_eq!(stronger(&turtle(triples)), axioms(&read(&functional(expected))), "{triples}");
    }
}
