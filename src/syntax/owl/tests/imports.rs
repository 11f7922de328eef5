use super::*;

/// Loads the first `given` of these files from a fresh folder, confined to `confine` within it.
fn load_from(files: &[(&str, &str)], given: usize, confine: Option<&str>) -> Result<usize, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let inputs: Vec<_> =
        files[..given].iter().map(|file| Input::File(folder.path().join(file.0))).collect();
    let confine_to = confine.map(|inner| vec![folder.path().join(inner)]);
    let loaded = load(&inputs, &LoadOptions { confine_to, ..LoadOptions::default() });
    loaded.map(|(kb, _)| kb.own_concepts().len()).map_err(|error| error.to_string())
}

const ROOT: (&str, &str) =
    ("root.ofn", "Ontology(<http://a.test/root>\nImport(<http://a.test/v/ships>))");
const ONE_CLASS: &str = "Ontology(Declaration(Class(<urn:a>)))";
const TWO_CLASSES: &str = "Ontology(SubClassOf(<urn:b> <urn:c>))";

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

#[test]
fn a_catalog_comes_before_a_neighbour() {
    let entries = [
        "<uri name='http://a.test/v/ships' uri='my%20lib/ships'/>",
        "<group xml:base='my lib/'><system systemId='http://a.test/v/ships' uri='ships'/></group>",
        "<rewriteURI uriStartString='http://a.test/v/' rewritePrefix='my lib/'/>",
        "<nextCatalog catalog='my lib/more.xml'/><nextCatalog catalog='catalog-v001.xml'/>",
    ];
    let more = catalog("<uriSuffix uriSuffix='/ships' uri='ships'/>");
    for entry in entries {
        let files = [
            ROOT,
            ("catalog-v001.xml", &catalog(entry)),
            ("my lib/more.xml", &more),
            ("my lib/ships", TWO_CLASSES),
            ("ships.owl", ONE_CLASS),
        ];
        assert_eq!(load_from(&files, 1, None), Ok(2), "{entry}");
    }
}

#[test]
fn a_stale_or_remote_entry_is_passed_over() {
    let entries = catalog(
        "<uri name='http://a.test/v/ships' uri='gone.owl'/>
         <uri name='http://a.test/v/ships' uri='http://b.test/ships'/>",
    );
    let files = [ROOT, ("catalog-v001.xml", &entries), ("ships.owl", ONE_CLASS)];
    assert_eq!(load_from(&files, 1, None), Ok(1));
}

#[test]
fn a_neighbour_is_found_by_its_ontology_or_version_iri() {
    let late_header = turtle(&format!(
        ":A a owl:Class .\n{}<http://a.test/v/ships> a owl:Ontology .",
        "# filler\n".repeat(5000)
    ));
    let neighbours = [
        "Ontology(<http://a.test/v/ships#> Import(<http://a.test/root>) Declaration(Class(<urn:a>)))",
        "Ontology: <http://a.test/ships> <http://a.test/v/ships> Class: A",
        "format-version: 1.4\nontology: http://a.test/v/ships\n[Term]\nid: X:1\n",
        &late_header,
    ];
    for text in neighbours {
        assert_eq!(load_from(&[ROOT, ("a.owl", TWO_CLASSES), ("b.owl", text)], 1, None), Ok(1));
    }
}

#[test]
fn a_file_named_later_supplies_an_import() {
    let other = ("far/x.ofn", "Ontology(<http://a.test/v/ships> Declaration(Class(<urn:a>)))");
    assert_eq!(load_from(&[ROOT, other], 2, None), Ok(1));
}

#[test]
fn a_missing_import_says_how_to_supply_it() {
    let message = load_from(&[("ships.ofn", ROOT.1)], 1, None).unwrap_err();
    assert!(
        message.contains("ships.ofn:2:8: cannot find the import <http://a.test/v/ships>"),
        "{message}"
    );
    assert!(message.contains("catalog-v001.xml"));
}

#[test]
fn relative_names_of_an_import_resolve_against_its_iri() {
    let root =
        "Ontology(Import(<http://a.test/ships>) Declaration(Class(<http://a.test/ships#A>)))";
    assert_eq!(
        load_from(&[("root.ofn", root), ("ships.ttl", "<#A> a owl:Class .")], 1, None),
        Ok(1)
    );
}

#[test]
fn a_catalog_cannot_lead_out_of_the_folders_allowed() {
    let entry = catalog("<uri name='http://a.test/v/ships' uri='../ships.owl'/>");
    let files =
        [("in/root.ofn", ROOT.1), ("in/catalog-v001.xml", &entry), ("ships.owl", ONE_CLASS)];
    assert_eq!(load_from(&files, 1, None), Ok(1));
    assert!(load_from(&files, 1, Some("in")).unwrap_err().contains("outside"));
}
