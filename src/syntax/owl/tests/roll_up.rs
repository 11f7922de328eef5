use super::*;
use crate::syntax::load_conclusions;

fn rolled_up(conclusion: &str) -> KnowledgeBase {
    let (mut kb, file) = (KnowledgeBase::default(), input(&functional(conclusion)));
    for (axiom, span) in
        load_conclusions(&mut kb, &file, &LoadOptions::default(), &mut vec![]).unwrap()
    {
        kb.add(axiom, span);
    }
    kb
}

#[test]
fn trees_become_concepts() {
    let cases = [
        (
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x) ObjectPropertyAssertion(:s _:y _:x)",
            "ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A
                ObjectSomeValuesFrom(ObjectInverseOf(:s) owl:Thing))) :a)",
        ),
        (
            "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x :b)",
            "ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:s :b)) :a)",
        ),
        (
            "DifferentIndividuals(:a _:x) SubClassOf(:A :B)",
            "SubClassOf(owl:Thing ObjectSomeValuesFrom(owl:topObjectProperty
                ObjectComplementOf(ObjectOneOf(:a)))) SubClassOf(:A :B)",
        ),
    ];
    for (conclusion, expected) in cases {
        assert_eq!(axioms(&rolled_up(conclusion)), axioms(&read(&functional(expected))));
    }
}

#[test]
fn the_rest_is_unsupported() {
    let cases = [
        "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:r _:y _:x)",
        "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:x _:y)",
        "DifferentIndividuals(_:x _:y)",
        "SubClassOf(:A ObjectHasValue(:r _:x))",
        "ClassAssertion(ObjectHasValue(:r _:x) :a)",
    ];
    for conclusion in cases {
        assert!(!unsupported(&rolled_up(conclusion)).is_empty(), "{conclusion}");
    }
}
