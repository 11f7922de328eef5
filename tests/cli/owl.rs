//! OWL and OBO files, from reading to writing.

use crate::harness::Folder;

const HARBOUR: [(&str, &str); 5] = [
    ("harbour.ofn", include_str!("../../src/syntax/owl/tests/harbour.ofn")),
    ("harbour.omn", include_str!("../../src/syntax/owl/tests/harbour.omn")),
    ("harbour.owx", include_str!("../../src/syntax/owl/tests/harbour.owx")),
    ("harbour.rdf", include_str!("../../src/syntax/owl/tests/harbour.rdf")),
    ("harbour.ttl", include_str!("../../src/syntax/owl/tests/harbour.ttl")),
];

const TREES: &str = "format-version: 1.4
ontology: tree

[Term]
id: TR:0001
name: plant part

[Term]
id: TR:0002
name: leaf
is_a: TR:0001

[Term]
id: TR:0003
name: leaf part
intersection_of: TR:0001
intersection_of: part_of TR:0002

[Term]
id: TR:0004
name: stoma
is_a: TR:0001
relationship: part_of TR:0002

[Term]
id: TR:0005
name: old leaf
is_obsolete: true

[Typedef]
id: part_of
";

fn ontology(iri: &str, axioms: &str) -> String {
    format!("Prefix(:=<http://example.org/zoo#>)\nOntology(<{iri}>\n{axioms}\n)\n")
}

fn taxonomy(folder: &Folder, file: &str) -> String {
    folder.run(&format!("classify {file} --format tsv")).exits(0).stdout
}

#[test]
fn the_syntax_is_told_from_the_content() {
    let folder = Folder::with(&[]);
    let written = HARBOUR.map(|(_, text)| {
        folder.write("harbour", text);
        let text = folder.run("convert harbour --to ofn").exits(0).stdout;
        text.lines().filter(|line| line.starts_with("SubClassOf")).count()
    });
    assert!(written[0] > 0 && written == [written[0]; 5], "{written:?}");
}

#[test]
fn questions_take_iris_curies_local_names_and_labels() {
    let folder = Folder::with(&[("tree.obo", TREES)]);
    let iri = "'<http://purl.obolibrary.org/obo/TR_0004>'";
    for stoma in [iri, "TR:0004", "TR_0004", "stoma", "STOMA"] {
        let run = folder.run(&format!("subsumes -k tree.obo {stoma} \"'leaf part'\"")).exits(0);
        assert_eq!(run.stderr, "", "{stoma}");
    }
    folder.run("classify tree.obo").says("plant part\n    leaf\n    leaf part\n      stoma");
}

#[test]
fn a_translation_finds_a_name_and_is_shown_only_for_a_bare_id() {
    let axioms = r#"SubClassOf(:Goat :Z1) AnnotationAssertion(rdfs:label :Goat "cabra"@pt)
        AnnotationAssertion(rdfs:label :Z1 "bicho"@pt)"#;
    let folder = Folder::with(&[("zoo.ofn", &ontology("urn:zoo", axioms))]);
    folder.run("convert zoo.ofn --to ofn -o again.ofn").exits(0);
    for file in ["zoo.ofn", "again.ofn"] {
        folder.run(&format!("subsumes -k {file} cabra bicho")).exits(0);
        folder.run(&format!("classify {file}")).says("bicho\n    Goat");
    }
}

#[test]
fn a_dl_file_states_expectations_about_an_ontology() {
    let tests = "include \"tree.obo\"\nexpect stoma <= 'leaf part'\nexpect leaf <= 'leaf part'\n\
        Bud <= 'old leaf'\n";
    let folder = Folder::with(&[("tree.obo", TREES), ("tests.dl", tests)]);
    let report = folder.run("check tests.dl --format json").exits(1).json();
    let findings = report["findings"].as_array().unwrap().iter();
    let mut found: Vec<_> = findings.map(|f| format!("{} {}", f["code"], f["line"])).collect();
    found.sort();
    assert_eq!(found, [r#""deprecated-use" 4"#, r#""failed-expectation" 3"#]);
}

#[test]
fn imports_come_from_the_catalog_or_from_beside_the_file() {
    let imports = "Import(<http://example.org/cats>) Import(<http://example.org/beasts>)";
    let catalog = "<catalog><uri name='http://example.org/cats' uri='lib/a.ofn'/></catalog>";
    let cats = ontology("http://example.org/cats", "Import(<urn:zoo>) SubClassOf(:Lion :Cat)");
    let folder = Folder::with(&[
        ("zoo.ofn", &ontology("urn:zoo", imports)),
        ("catalog-v001.xml", catalog),
        ("lib/a.ofn", &cats),
    ]);
    folder.run("consistent zoo.ofn").exits(2).says("zoo.ofn:3:").says("never downloads");
    folder.write("b.owl", ontology("http://example.org/beasts", "SubClassOf(:Cat :Beast)"));
    folder.run("subsumes -k zoo.ofn Lion Beast").exits(0);
}

#[test]
fn a_file_cut_short_is_refused() {
    let folder = Folder::with(&[]);
    for (name, text) in HARBOUR.into_iter().filter(|(name, _)| !name.ends_with("omn")) {
        folder.write(name, &text[..text.rfind("draught").unwrap()]);
        folder.run(&format!("classify {name}")).exits(2).says(&format!("{name}:"));
    }
}

#[test]
fn values_that_a_built_in_computes_matter_only_where_something_looks_at_them() {
    let rule = "DLSafeRule(Body(DataPropertyAtom(:cups Variable(:k) Variable(:n)) \
                BuiltInAtom(:add Variable(:m) Variable(:n) Variable(:n))) \
                Head(DataPropertyAtom(:twice Variable(:k) Variable(:m))))\n\
                SubClassOf(:Kettle :Vessel) DataPropertyAssertion(:cups :k \"2\"^^xsd:int)";
    let tested = format!("{rule} EquivalentClasses(:Four DataHasValue(:twice \"4\"^^xsd:int))");
    let files = [rule, &tested].map(|axioms| ontology("urn:tea", axioms));
    let folder = Folder::with(&[("a.ofn", &files[0]), ("tested.ofn", &files[1])]);
    folder.run("realize a.ofn").exits(0).says("unsupported axiom");
    folder.run("classify tested.ofn").exits(0).says("Kettle");
    folder.run("realize tested.ofn").exits(3).says("built-in");
}

#[test]
fn an_unsupported_axiom_stops_only_the_answers_that_it_could_change() {
    let axioms = "SubClassOf(:Lion :Cat)\nDLSafeRule(Body(BuiltInAtom(:odd Variable(:x))) Head())";
    let folder = Folder::with(&[("zoo.ofn", &ontology("urn:zoo", axioms))]);
    folder.run("subsumes -k zoo.ofn Lion Cat").exits(0).says("zoo.ofn:4:");
    folder.run("subsumes -k zoo.ofn Cat Lion").exits(3);
    folder.run("convert zoo.ofn --to ofn").exits(3).says("zoo.ofn:4:");
    folder.run("convert zoo.ofn --to ofn --ignore-unsupported").exits(0).says("(:Lion :Cat)");
}

#[test]
fn written_files_give_the_same_taxonomy() {
    let axioms = "EquivalentClasses(:Any owl:Thing) EquivalentClasses(:Cat :Feline) \
        SubClassOf(:Lion :Cat) SubClassOf(:Sphinx ObjectIntersectionOf(:Lion ObjectComplementOf(:Cat)))";
    let folder = Folder::with(&[("tree.obo", TREES), ("zoo.ofn", &ontology("urn:zoo", axioms))]);
    for file in ["tree.obo", "zoo.ofn"] {
        for command in ["convert --to ofn", "convert --to dl", "classify --format ofn"] {
            folder.run(&format!("{command} {file} -o written")).exits(0);
            assert_eq!(taxonomy(&folder, "written"), taxonomy(&folder, file), "{command}");
        }
    }
    let written = folder.run("classify tree.obo --format ofn");
    written.says("rdfs:label obo:TR_0004 \"stoma\"").says("owl:deprecated obo:TR_0005");
}

#[test]
fn a_boolean_abox_is_written_only_when_compiled() {
    let folder = Folder::with(&[("base.dl", "A(a) | r(b, a)\nnot A(a)\n")]);
    folder
        .run("convert base.dl --to ofn -o out.ofn")
        .exits(3)
        .says("base.dl:1:")
        .says("--plain-abox");
    assert!(!folder.path("out.ofn").exists());
    folder.run("convert base.dl --to ofn --plain-abox -o out.ofn").exits(0);
    folder.run("entails -k out.ofn 'r(b, a)'").exits(0);
}

#[test]
fn the_unique_names_of_krss_are_written_out() {
    let folder = Folder::with(&[("base.krss", "(instance a A)\n(instance b A)\n")]);
    folder.run("convert base.krss --to ofn").exits(0).says("DifferentIndividuals(");
    let text = folder.run("convert base.krss --to ofn --unique-names no").exits(0).stdout;
    assert!(!text.contains("DifferentIndividuals("));
}

#[test]
fn nesting_5000_deep_is_read_and_written() {
    let nested = "ObjectSomeValuesFrom(:r ".repeat(5000) + ":B" + &")".repeat(5000);
    let axiom = format!("SubClassOf(:A {nested})");
    let folder = Folder::with(&[("deep.ofn", &ontology("urn:zoo", &axiom))]);
    assert!(folder.run("convert deep.ofn --to ofn").exits(0).stdout.contains(&axiom));
}

#[test]
fn a_large_file_reads_the_same_on_any_number_of_threads() {
    let class = |n| {
        format!(
            "  <owl:Class rdf:ID='C{n}'>\n    <rdfs:comment>{}</rdfs:comment>\n    \
             <rdfs:subClassOf rdf:resource='#C{}'/>\n  </owl:Class>\n",
            "words ".repeat(200),
            n / 2
        )
    };
    let root = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
        xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#' xmlns:owl='http://www.w3.org/2002/07/owl#'>";
    let text = format!("{root}\n{}</rdf:RDF>", String::from_iter((1..=800).map(class)));
    let folder = Folder::with(&[("large.owl", &text)]);
    let [one, three] =
        [1, 3].map(|n| folder.run(&format!("convert large.owl --to ofn --threads {n}")).stdout);
    assert_eq!(one.matches("SubClassOf").count(), 800);
    assert_eq!(one, three);
}
