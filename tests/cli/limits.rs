//! The stated limits on input: below one a file is read, and past one the refusal names it.

use std::fs::File;

use crate::harness::{Folder, Run};
use crate::saved_files::gzip;

const TURTLE: &str = "@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . :r a owl:ObjectProperty .";
const OWL_XML: &str = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="urn:x">"#;
const RDF_XML: &str = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns="http://www.w3.org/2002/07/owl#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">"#;

/// `A ⊑ ¬¬…B` in each syntax that nests.
fn nested(depth: usize) -> [String; 7] {
    let around = |opening: &str, core: &str, closing: &str| {
        format!("{}{core}{}", opening.repeat(depth), closing.repeat(depth))
    };
    [
        format!("A ⊑ {}", around("¬", "B", "")),
        format!("(implies A {})", around("(not ", "B", ")")),
        format!(
            "Prefix(:=<urn:x:>) Ontology(SubClassOf(:A {}))",
            around("ObjectComplementOf(", ":B", ")")
        ),
        format!(
            "Prefix: : <urn:x:> Ontology: Class: B Class: A SubClassOf: {}",
            around("not (", "B", ")")
        ),
        format!("{TURTLE} :A rdfs:subClassOf {} .", around("[ owl:complementOf ", ":B", "]")),
        format!(
            "{OWL_XML}<SubClassOf><Class IRI='#A'/>{}</SubClassOf></Ontology>",
            around("<ObjectComplementOf>", "<Class IRI='#B'/>", "</ObjectComplementOf>")
        ),
        format!(
            "{RDF_XML}<Class rdf:about='urn:A'><rdfs:subClassOf>{}</rdfs:subClassOf></Class></rdf:RDF>",
            around(
                "<Class><complementOf>",
                "<Class rdf:about='urn:B'/>",
                "</complementOf></Class>"
            )
        ),
    ]
}

fn run_on(text: &str, command: &str) -> Run {
    Folder::with(&[("base", text)]).run(&format!("{command} -k base"))
}

/// The flag for a few mebibytes more than a run on this text needs if it only reads and writes it.
#[cfg(target_os = "linux")]
fn little_more_memory_than(text: &str) -> String {
    let statistics = run_on(text, "convert --stats").exits(0).stderr;
    let peak = statistics.split_once("peak memory").unwrap().1.split_whitespace().next().unwrap();
    format!("--max-memory {:.0}M", peak.parse::<f64>().unwrap() + 5.0)
}

#[test]
fn every_syntax_nests_as_deeply_as_benchmarks_do() {
    for text in nested(5000) {
        run_on(&text, "subsumes A B").exits(0);
    }
}

#[test]
fn nesting_past_the_limit_is_refused_in_every_syntax() {
    for text in nested(100_002) {
        run_on(&text, "consistent").exits(3).says("limit of 100000");
    }
    run_on(&("A(a) ⇒ ".repeat(1001) + "B(a)"), "consistent").exits(3).says("limit of 1000 ");
}

#[test]
fn numbers_reach_the_limit_and_no_further() {
    let texts = [
        "A ⊑ ≤NUMBER r".to_owned(),
        "(implies A (at-most NUMBER r))".to_owned(),
        "Prefix(:=<urn:x:>) Ontology(SubClassOf(:A ObjectMaxCardinality(NUMBER :r)))".to_owned(),
        format!("{TURTLE} :A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality NUMBER ] ."),
        "[Term]\nid: X:A\nrelationship: r X:B {maxCardinality=NUMBER}".to_owned(),
    ];
    for text in texts {
        run_on(&text.replace("NUMBER", "1000000000"), "consistent").exits(0);
        for number in ["1000000001", "18446744073709551617"] {
            run_on(&text.replace("NUMBER", number), "consistent").exits(3).says("1000000000");
        }
    }
}

#[test]
fn includes_reach_the_limit_and_no_further() {
    let folder = Folder::with(&[("101.dl", "A ⊑ B\ninclude \"1.dl\"")]);
    for number in 0..=100 {
        folder.write(&format!("{number}.dl"), format!("include \"{}.dl\"", number + 1));
    }
    folder.run("subsumes A B -k 1.dl").exits(0);
    folder.run("subsumes A B -k 0.dl").exits(3).says("limit of 100 files");
}

#[test]
fn entities_cannot_expand_without_end() {
    let tenfold = |level: usize| format!("&e{};", level - 1).repeat(10);
    let levels: String =
        (1..12).map(|level| format!("<!ENTITY e{level} '{}'>", tenfold(level))).collect();
    let laughs = format!("<!ENTITY e0 'x'>{levels}");
    for (entities, cause, code) in [(&*laughs, "limit", 3), ("<!ENTITY e11 '&e11;'>", "itself", 2)]
    {
        let text = format!(
            "<!DOCTYPE rdf:RDF [{entities}]>{RDF_XML}<Class rdf:about='urn:&e11;'/></rdf:RDF>"
        );
        run_on(&text, "consistent --max-memory 200M").exits(code).says(cause).says("entit");
    }
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let folder = Folder::with(&[]);
    File::create(folder.path("a.owl")).unwrap().set_len((2 << 30) + 1).unwrap();
    folder.run("consistent a.owl --max-memory 100M").exits(3).says("limit of 2 GiB");
}

/// A file of two megabytes that unpacks to more than two gigabytes.
fn with_gzip_bomb() -> Folder {
    let folder = Folder::with(&[]);
    folder.write("a.gz", gzip(vec![b' '; 1 << 18]).repeat(8200));
    folder
}

#[test]
#[ignore = "unpacks 2 GiB, so it needs --release"]
fn a_file_that_unpacks_past_the_size_limit_is_refused_in_little_memory() {
    let run = with_gzip_bomb().run("consistent a.gz --max-memory 200M");
    run.exits(3).says("once unpacked, is larger than the limit of 2 GiB");
}

#[test]
fn the_limits_of_a_run_hold_while_unpacking() {
    let folder = with_gzip_bomb();
    folder.run("consistent a.gz --timeout 0.05").exits(3).says("time limit");
    folder.run("consistent a.gz --max-memory 40M").exits(3).says("memory limit");
}

#[test]
#[cfg(target_os = "linux")]
fn the_limits_of_a_run_hold_within_one_statement() {
    let parts: String = (0..400_000).map(|number| format!(" C{number}")).collect();
    for text in [format!("A ≐ [AND{parts}]"), format!("(define-concept A (and{parts}))")] {
        run_on(&text, "classify --timeout 0.05").exits(3).says("time limit");
        run_on(&text, &format!("classify {}", little_more_memory_than(&format!("#{parts}"))))
            .exits(3)
            .says("memory limit");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_holds_while_reasoning() {
    // Each successor counts one further in binary, so any model has 2^40 elements.
    let bits = (0..40).map(|bit| {
        let carry: String = (0..bit).map(|lower| format!(" B{lower}")).collect();
        format!(
            "[AND Thing{carry}] ⊑ (B{bit} ⊓ ∀r.¬B{bit}) ⊔ (¬B{bit} ⊓ ∀r.B{bit})
             ¬[AND Thing{carry}] ⊑ (B{bit} ⊓ ∀r.B{bit}) ⊔ (¬B{bit} ⊓ ∀r.¬B{bit})\n"
        )
    });
    let text = bits.collect::<String>() + "Thing ⊑ ∃r";
    run_on(&text, &format!("consistent --timeout 100 {}", little_more_memory_than(&text)))
        .exits(3)
        .says("memory limit");
}

#[test]
fn the_limits_of_a_run_hold_while_writing() {
    let folder = Folder::with(&[("out", "old")]);
    let generate = "generate boolean --clauses 1000000000 -o out";
    folder.run(&format!("{generate} --timeout 0.05")).exits(3).says("time limit");
    folder.run(&format!("{generate} --max-memory 40M")).exits(3).says("memory limit");
    assert_eq!(folder.read("out"), "old");
}

#[test]
#[cfg(target_os = "linux")]
fn too_little_address_space_is_never_a_crash() {
    let [dl, krss, functional, ..] = nested(100_002);
    let folder = Folder::with(&[("dl", &dl), ("krss", &krss), ("ofn", &functional)]);
    File::create(folder.path("large")).unwrap().set_len(1 << 30).unwrap();
    let limited = |mebibytes: usize, command: &str| {
        folder.shell(&format!("ulimit -v {}; dlcheck {command}", mebibytes << 10))
    };
    let least = (8..).step_by(2).find(|&it| limited(it, "--version").code == Some(0)).unwrap();
    for mebibytes in [least + 2, least + 4, least + 16, least + 40] {
        for file in ["dl", "krss", "ofn", "large"] {
            let text = limited(mebibytes, &format!("consistent {file}")).exits(3).text();
            assert!(text.contains("memory") || text.contains("limit"), "{text}");
        }
    }
}

#[test]
fn long_lines_and_wide_conjunctions_are_read() {
    let parts: String = (0..20_000).map(|number| format!(" C{number}")).collect();
    let name = "long".repeat(100_000);
    for text in [
        format!("A ≐ [AND{parts} {name}]"),
        format!("A ≐ {name}{}", parts.replace(' ', " ⊓ ")),
        format!("(define-concept A (and{parts} {name}))"),
    ] {
        run_on(&text, "subsumes A C19999").exits(0);
    }
    let error = run_on(&format!("A ≐ [AND{parts} ⊑ B]"), "consistent").exits(2).says("base:1:");
    assert!(error.stderr.len() < 1000);
}
