//! `convert` between `.dl` and KRSS, `--plain-abox` and `generate`.

use crate::harness::{Folder, snapshot};

fn with_samples() -> Folder {
    let folder = Folder::with(&[]);
    folder.copy("tests/cli/samples");
    folder
}

#[test]
fn every_construct_comes_back_from_dl() {
    let folder = with_samples();
    let converted = folder.run("convert tests/cli/samples/tour.dl --to dl").exits(0).text();
    snapshot("tour_as_dl", &converted);
    folder.write("again.dl", &converted);
    assert_eq!(folder.run("convert again.dl --to dl").text(), converted);
}

#[test]
fn every_krss_form_keeps_its_meaning_in_both_syntaxes() {
    let (folder, original) = (with_samples(), "tests/cli/samples/tour.krss");
    for syntax in ["dl", "krss"] {
        folder.run(&format!("convert {original} --to {syntax} -o copy")).exits(0);
        snapshot(&format!("krss_tour_as_{syntax}"), &folder.read("copy"));
        folder.run(&format!("entails -k copy --from {original}")).exits(0);
        folder.run(&format!("entails -k {original} --from copy")).exits(0);
    }
}

#[test]
fn what_krss_cannot_express_is_named() {
    let folder = Folder::with(&[("a.dl", "A ⊑ B\n:r ∘ :s ⊑ :t")]);
    let refused = folder.run("convert a.dl --to krss").exits(3).says("a.dl:2:1");
    assert_eq!(refused.stdout, "");
    let partial = folder.run("convert a.dl --to krss --ignore-unsupported").exits(0);
    assert!(partial.stderr.contains("cannot express") && partial.stdout.contains("A B)"));
}

#[test]
fn a_denied_edge_stays_denied_in_a_plain_abox() {
    let facts = [
        ("r(a, c)\nr(c, b)\n[TRANSITIVE :r]", 1),
        ("r(a, c)\nr(c, b)", 0),
        ("s(b, a)\n:s ⊑ [INVERSE :r]", 1),
        ("a : ∃r\na : ∀s.{b}\n:r ⊑ :s", 1),
        ("a : ≤1 s ⊓ ∃r\ns(a, b)\n:r ⊑ :s", 1),
        ("a : ≤2 s ⊓ ∃r\ns(a, b)\n:r ⊑ :s", 0),
    ];
    for (facts, code) in facts {
        let folder = Folder::with(&[("a.dl", &format!("{facts}\nr(a, b) ⇒ A(b)\n¬A(b)"))]);
        folder.run("consistent a.dl").exits(code);
        for syntax in ["dl", "krss"] {
            folder.run(&format!("convert a.dl --plain-abox --to {syntax} -o plain")).exits(0);
            assert!(!folder.read("plain").contains('⇒') && !folder.read("plain").contains("->"));
            folder.run("consistent plain").exits(code);
        }
    }
}

#[test]
fn a_seed_fixes_the_bytes() {
    let folder = Folder::with(&[]);
    let boolean = "generate boolean --roles 2 --concepts 3 --individuals 2 --role-assertions 3 \
                   --concept-assertions 4 --modality 60 --depth 2 --clauses 5 --clause-length 2";
    let generated = |command: &str| folder.run(command).exits(0).text();
    snapshot("generated_boolean", &generated(&format!("{boolean} --seed 1")));
    snapshot(
        "generated_taxonomy",
        &generated("generate taxonomy --concepts 12 --logic alc --seed 1"),
    );
    generated(&format!("{boolean} --seed 1 --files 2 --into many"));
    assert_eq!(folder.read("many/2.krss"), generated(&format!("{boolean} --seed 2")));
    assert_ne!(folder.read("many/1.krss"), folder.read("many/2.krss"));
    folder.run("generate boolean --clause-length 99").exits(2).says("cannot be longer");
}
