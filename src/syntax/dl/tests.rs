use pest::Parser;
use proptest::prelude::*;

use super::grammar::{self, Grammar, Rule};
use super::{parse_concept, parse_pattern, parse_sentence};
use crate::budget::Budget;
use crate::code::Code;
use crate::kb::{Axiom, KnowledgeBase};
use crate::syntax::tests::{read, seeded, try_load};
use crate::syntax::{Input, LoadOptions, Printer, limits, load};
use crate::thresholds::Thresholds;

fn dl(text: &str) -> String {
    read(&[("a.dl", text)])
}

/// Each row is what the printer writes, then other ways to write the same.
#[track_caller]
fn same(rows: &[&[&str]], statement: impl Fn(&str) -> String) {
    for row in rows {
        for spelling in *row {
            assert_eq!(dl(&statement(spelling)), statement(row[0]), "{spelling}");
        }
    }
}

#[test]
fn brackets_symbols_and_words_mean_the_same() {
    let rows: &[&[&str]] = &[
        &["Thing", "⊤", "owl:Thing", "(Thing)"],
        &["[AND A B C]", "A ⊓ B ⊓ C", "A and B and C", "[and A B C]", "A∩B∩C"],
        &["[OR [AND A B] [NOT C]]", "A ⊓ B ⊔ ¬C", "A and B or not C", "[OR (A ⊓ B) not C]"],
        &["[AND [ALL :r A] B]", "∀r.A ⊓ B", "r only A and B", "[AND [ALL r A]B]", "∀ :r . A ⊓ B"],
        &["[SOME :r [SOME :s [NOT A]]]", "∃r.∃s.¬A", "r some s some not A", "∃r.(s some ¬A)"],
        &["[SOME :r Thing]", "∃r", "∃r.⊤"],
        &["[EXISTS 2 :r]", "[EXISTS (2) :r]"],
        &["[AND [EXISTS 2 :r] A]", "≥2 r ⊓ A", "r min 2 and A", "≥2r ⊓ A", ">=2 r and A"],
        &["[AT-MOST 2 :r A]", "≤2 r.A", "r max 2 A", "<=2 r.A", "r max 2 (A)"],
        &["[AND [EXISTS 1 :r A] [AT-MOST 1 :r A]]", "r exactly 1 A", "[EXACTLY 1 :r A]"],
        &["[FILLS :r a]", "∃r.{a}", "r value a", "r some {a}"],
        &["[ONE-OF a b]", "{a, b}"],
        &["[SELF :r]", "∃r.Self", "r Self"],
        &["[ALL [INVERSE :r] A]", "∀r⁻.A", "inverse r only A", "inverse(r) only A", "∀(r⁻⁻)⁻¹.A"],
        &["[AND A [OR B C]]", "[AND A (B or C)]", "[AND A(B ⊔ C)]", "A and\n  (B or\n C)"],
        &["[AND max Value Range]", "max and Value and Range"],
        &["[SOME :value min]", "value some min"],
        &["[AND 'two words' <urn:x> größe a-1_ 猫]", "‘two words’ ⊓ 'urn:x' ⊓ größe ⊓ a-1_ ⊓ 猫"],
    ];
    same(rows, |concept| format!("X ⊑ {concept}"));
}

#[test]
fn statements_have_several_spellings() {
    let rows: &[&[&str]] = &[
        &["A ≐ B", "A ≡ B", "A == B", "A=B", "(A ≐ B)", "A :=\n B # comment"],
        &["A ⊑ B", "A<=B", "B ⊒ A", "A\u{A0}⊆\u{2009}B\u{200B}"],
        &["a → C", "a->C", "a : C", "a:C", "C(a)", "(a → C)", "a –> C"],
        &["a → [NOT C]", "¬C(a)", "not C(a)", "not (a : C)", "[NOT C](a)"],
        &["a → [OR B C]", "(B or C)(a)", "a : B ⊔ C"],
        &["r(a, b)", "(a, b) : r", ":r(a,b)", "r⁻(b, a)", "inverse r(b, a)"],
        &["r(a, b) ∧ A(a) ⇒ B(b) ∨ ¬r(b, a)", "r(a,b) & (a : A) =>\n (b -> B) | not r(b,a)"],
        &["A(a) ⇒ B(a) ⇒ C(a)", "A(a) => (B(a) => C(a))"],
        &["(A(a) ⇒ B(a)) ⇒ C(a) ∧ (A(b) ∨ ¬[SAME a b])"],
        &[":r ∘ :s ⊑ :t", ":r o :s <= :t", "r o s <= t"],
        &[":r ≡ [INVERSE :s]", "r == s⁻", "r = inverse s"],
        &[":r ⊑ :s", "r ⊑ :s"],
        &["[DISJOINT :r :s]", "[disjoint r :s]"],
        &["[DOMAIN :r [OR A B]]", "[Domain r (A or B)]"],
        &["expect → prefix", "expect : prefix", "prefix(expect)"],
        &["a → 'expect'", "expect(a)"],
        &["'inverse'(a, b)", "inverse(a, b)"],
        &["owl → Bird", "owl:Bird"],
    ];
    for row in rows {
        for spelling in *row {
            assert_eq!(dl(spelling), row[0].replace("expect →", "'expect' →"), "{spelling}");
        }
    }
}

#[test]
fn a_colon_joins_only_after_a_prefix() {
    assert_eq!(
        dl("x:y\ngo:1 ⊑ ∃go:r.go:2\nprefix go: <urn:go:>"),
        "x → y; <urn:go:1> ⊑ [SOME :<urn:go:r> <urn:go:2>]"
    );
}

#[test]
fn variables_make_a_rule() {
    let (kb, _) = try_load(&[("a.dl", "r(?x, ?y) ⇒ A(?x)\nA(?x)\nA(a) ∨ A(b)")]).unwrap();
    assert!(matches!(
        kb.axioms.iter().as_slice(),
        [Axiom::Rule(_), Axiom::Rule(_), Axiom::Boolean(_)]
    ));
}

#[test]
fn a_role_is_a_data_role_wherever_the_base_shows_it() {
    let statements = ["[FUNCTIONAL :age]", "age(ann, 7)", "Adult ≐ age some xsd:integer[>= 18]"];
    let (kb, _) = try_load(&[("a.dl", &statements.join("\n"))]).unwrap();
    assert!(matches!(
        kb.axioms.iter().as_slice()[..2],
        [Axiom::FunctionalData(_), Axiom::DataValue(..)]
    ));
    assert_eq!((kb.names.roles.len(), kb.names.individuals.len()), (0, 1));
    let (kb, _) = try_load(&[("a.dl", "next(1, 2)")]).unwrap();
    assert!(matches!(kb.axioms.iter().as_slice(), [Axiom::Related(..)]));
}

#[test]
fn data_roles_are_found_along_a_chain_of_inclusions() {
    let (kb, _) = try_load(&[("a.dl", ":a ⊑ :b\n:b ⊑ :c\n:c ⊑ :d\n[RANGE :d xsd:int]")]).unwrap();
    assert_eq!((kb.names.roles.len(), kb.names.data_roles.len()), (0, 4));
}

#[test]
fn bare_names_are_concepts_unless_the_base_uses_them_otherwise() {
    assert!(dl("son ⊑ child\nchild(a, b)").contains("write `:child` for the role"));
    assert!(dl("A(clark)\nclark = superman").contains("[SAME clark …]"));
    assert_eq!(
        dl("Eagle ⊑ Bird\nSpecies(Eagle)\nEagle(sam)"),
        "Eagle ⊑ Bird; Eagle → Species; sam → Eagle"
    );
}

#[test]
fn one_run_reports_each_broken_statement_once() {
    let text = "A ⊑ [AND B\nB ⊑ C\nC ⊑ ]\nD ⊑ [ALL :r\n  ⊓ E\n]\nF ⊑ G\nH I";
    let lines: Vec<String> = dl(text).lines().map(|error| error[..8].to_owned()).collect();
    assert_eq!(lines, ["a.dl:1:5", "a.dl:3:5", "a.dl:5:3", "a.dl:8:3"]);
}

#[test]
fn patterns_and_sentences_refuse_what_they_cannot_mean() {
    let kb = &mut KnowledgeBase::default();
    let mut pattern =
        |text| parse_pattern(kb, text, &mut Vec::new()).map_err(|error| error.to_string());
    assert_eq!(pattern("r(a, ?x) ∧ ¬A(?x)").unwrap().atoms().len(), 2);
    assert!(pattern("r(a, ?x) ⇒ A(?x)").unwrap_err().contains("all of them"));
    assert!(pattern("¬r(a, ?x)").unwrap_err().contains("only a concept assertion"));
    assert!(
        parse_sentence(kb, "A(?x)", &mut Vec::new())
            .unwrap_err()
            .to_string()
            .contains("no variables")
    );
}

#[test]
fn a_set_with_any_string_in_it_holds_literals() {
    assert_eq!(dl("[RANGE :p {1.5e+3, \"a # b\"@en}]"), "[RANGE :p [ONE-OF 1.5e+3 \"a # b\"@en]]");
}

#[test]
fn habits_from_other_notations_get_a_hint() {
    let rows = [
        ("A ⊑ B\n  ⊓ C", "end the line before with this one"),
        ("A ⊑ B // why", "a comment starts with `#`"),
        ("A ⊑ B.", "needs no mark"),
        ("A SubClassOf B", "an inclusion is written `⊑`"),
        ("a ≠ b", "[DIFFERENT a b]"),
        ("A ⊑ !B", "negation is `not`"),
        ("A ⊑ B AND C", "lower-case: `and`"),
        ("∃r.C(a)", "write `a : C`"),
        (":r ∘ :s ≡ :t", "only to the left of `⊑`"),
    ];
    for (text, hint) in rows {
        assert!(dl(text).contains(hint), "{}", dl(text));
    }
}

#[test]
fn every_kind_of_nesting_reaches_the_limit_and_no_further() {
    for (opening, closing) in [("(", ")"), ("[NOT ", "]"), ("¬", ""), ("∃r.", ""), ("r only ", "")]
    {
        let nested = |depth| format!("A ⊑ {}B{}", opening.repeat(depth), closing.repeat(depth));
        assert!(dl(&nested(6000)).starts_with("A ⊑ "));
        assert!(dl(&nested(limits::NESTING + 1)).contains("deeper than the limit"), "{opening}");
    }
    assert!(dl(&format!("{}A(a)", "A(a) ⇒ ".repeat(1001))).contains("limit of 1000 levels"));
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn a_word_needs_no_quotes_exactly_if_the_grammar_reads_it_whole(text in "[-a1_é猫\u{301}\u{200C}²∃ .]{0,4}") {
        let is_whole = Grammar::parse(Rule::variable, &format!("?{text}"))
            .is_ok_and(|pairs| pairs.as_str().len() > text.len());
        prop_assert_eq!(grammar::is_word(&text), is_whole);
    }
}

#[test]
fn a_broken_statement_says_what_was_expected() {
    let rows = [
        (
            "A ⊑ [ALL :r]",
            "1:12: expected a name or an opening bracket, found `]` (ALL takes a role",
        ),
        ("A ⊑ [NOT B C]", "1:12: expected `]`, found `C` (NOT takes one concept)"),
        ("A ⊑ [EXISTS :r C]", "expected a whole number, found `:` (write [EXISTS 1 :r C] or"),
        ("A ⊑ [AND B ⊓ C]", "an infix operand stands in round ones"),
        ("A ⊑ [FILS :r a]", "did you mean FILLS?"),
        ("A ⊑ ∀r", "1:7: expected `.` and a concept, found the end of the text"),
        ("A ⊑ B ⊑ C", "1:7: expected the end of the statement"),
        ("A ⊑ [NOT B\nC ⊑ D", "1:5: this `[` is never closed"),
        ("A ⊑ 'B\nC ⊑ D", "1:5: this quotation is not closed"),
        ("prefix a: b", "1:11: expected an IRI in angle brackets"),
    ];
    for (text, message) in rows {
        assert!(dl(text).contains(message), "{}", dl(text));
    }
}

#[test]
fn an_error_deep_inside_brackets_takes_linear_time() {
    for opening in ["(", "[AND A ", "∃(r).(", "(r min 1 ", "not (", "inverse (", "A(", "(a, "] {
        let text = format!("X ⊑ {}!", opening.repeat(2000));
        assert!(dl(&text).contains("found `!`"), "{opening}");
    }
}

#[test]
fn brackets_in_quotes_and_comments_do_not_nest() {
    let brackets = "(".repeat(limits::NESTING + 1);
    assert_eq!(dl(&format!("# {brackets}\nA ⊑ B")), "A ⊑ B");
    assert!(dl(&format!("A ⊑ '{brackets}'")).starts_with("A ⊑ '((("));
}

#[test]
fn cutting_a_text_for_threads_changes_nothing() {
    let good = "A ⊑ B and\nC\n\n# note\nD ≐ [AND\nE\nF]\nG ⊑ not\nH\na:A\n";
    for text in [good.repeat(3), format!("{good}I ⊑ [AND\nJ ⊑ K\n{good}L M\n")] {
        let budget = Budget::default().with_thresholds(&Thresholds::TINY);
        let input = [Input::Text { name: "a.dl".into(), text: text.clone() }];
        let axioms = |(kb, _): (KnowledgeBase, _)| format!("{:?} {:?}", kb.axioms, kb.spans);
        let cut = load(&input, &LoadOptions { budget, ..LoadOptions::default() });
        assert_eq!(cut.map(axioms), try_load(&[("a.dl", &text)]).map(axioms));
    }
}

#[test]
fn data_values_are_compared_in_rules() {
    for (comparison, printed) in [
        ("?w>10", "?w > 10"),
        ("1.5 ≤ ?w", "1.5 <= ?w"),
        ("?w ≠ \"a\"", "?w != \"a\""),
        ("?w == ?w", "?w = ?w"),
        ("\"1\"^^xsd:integer < 2", "\"1\"^^xsd:integer < 2"),
    ] {
        let rule = |comparison| format!("weight(?x, ?w) ∧ {comparison} ⇒ A(?x)");
        assert_eq!(dl(&format!("{}\n[DATA-ROLE :weight]", rule(comparison))), rule(printed));
    }
}

#[test]
fn a_bound_takes_the_datatype_that_it_restricts() {
    let rows = [
        ("xsd:double[>= 30.0]", "xsd:double[>= \"30.0\"^^xsd:double]"),
        ("xsd:float[< 1]", "xsd:float[< \"1\"^^xsd:float]"),
        (
            "xsd:dateTime[> \"2001-01-01T00:00:00Z\"]",
            "xsd:dateTime[> \"2001-01-01T00:00:00Z\"^^xsd:dateTime]",
        ),
        ("xsd:double[>= \"1\"^^xsd:int]", "xsd:double[>= \"1\"^^xsd:int]"),
        ("xsd:integer[>= 1.5]", "xsd:integer[>= 1.5]"),
        ("{1.5f, \"a\"}", "[ONE-OF \"1.5\"^^xsd:float \"a\"]"),
    ];
    for (written, read) in rows {
        assert_eq!(dl(&format!("[RANGE :p {written}]")), format!("[RANGE :p {read}]"));
    }
}

#[test]
fn a_question_may_leave_out_xsd_unless_the_base_has_the_name() {
    let (mut kb, _) = try_load(&[("a.dl", "[DATA-ROLE :p]\n[DATATYPE float xsd:byte]")]).unwrap();
    for (asked, read) in
        [("integer[> 1]", "xsd:integer[> 1]"), ("string", "xsd:string"), ("float", "float")]
    {
        let mut warnings = Vec::new();
        let concept = parse_concept(&mut kb, &format!("p some {asked}"), &mut warnings).unwrap();
        assert_eq!(
            (Printer::exact(&kb).concept(concept), warnings),
            (format!("[SOME :p {read}]"), vec![])
        );
    }
}

fn suspicions(text: &str) -> Vec<String> {
    let (_, mut warnings) = try_load(&[("a.dl", text)]).unwrap();
    warnings.retain(|warning| warning.code() == Some(Code::SuspiciousStatement));
    warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn a_statement_that_most_likely_means_something_else_is_warned_of() {
    let rows = [
        ("R&D ⊑ Team", "a.dl:1:1: `R&D` is not one name"),
        ("Lab ⊑ R&D", "'R&D'"),
        ("faq -> Q&A", "'Q&A'"),
        ("Sales ⊑ Team\nSales&Marketing ⊑ Team", "a.dl:2:1"),
        ("Law ⊑ Team\nHealth and Safety ⊑ Team", "'Health and Safety'"),
        ("Open ⊑ State\nnot started ⊑ State", "'not started'"),
        ("Dog -> Animal\nAnimal -> Organism", "a.dl:2:1: this is about an individual `Animal`"),
        ("Pug ⊑ Dog ⊓ Small\nDog : Animal", "an inclusion is written"),
        ("Roslyn ⊑ C#\n", "only `C`"),
        ("Cat ⊓ Dog ⊑ nothing", "rules nothing out"),
        ("[DISJOINT go:A go:B]", "`go` is not a prefix"),
    ];
    for (text, warning) in rows {
        let found = suspicions(text);
        assert!(found.len() == 1 && found[0].contains(warning), "{text}: {found:?}");
    }
}

#[test]
fn a_statement_that_the_base_bears_out_is_not_suspicious() {
    for text in [
        "A&B<=C",
        "A and B <= C",
        "A&B ⊑ C\nA ⊑ D\nexpect-not B ⊑ D",
        "[CONCEPT R]\nR&D ⊑ Team",
        "Bat ⊑ Flier\nRobin ⊑ Bird\nBird and Small ⊑ Flier",
        "Rex -> Dog\nDog ⊑ Animal",
        "Eagle ⊑ Bird ⊓ Hunter\nSpecies(Eagle)",
        "Eagle ⊑ Bird ⊓ Hunter\nEagle -> Species\n[INDIVIDUAL Eagle]",
        "Eagle ⊑ Bird ⊓ Hunter\nEagle -> Species\nlists(atlas, Eagle)",
        "A ⊑ B# a remark",
        "Jeans ⊑ Bottom\nShort ⊓ Denim ⊑ Bottom",
        "[DISJOINT r :s]",
    ] {
        assert_eq!(suspicions(text), [""; 0], "{text}");
    }
}

#[test]
fn an_obo_term_of_the_same_file_goes_by_its_id() {
    let term = "<http://purl.obolibrary.org/obo/GO_1>";
    assert_eq!(dl(&format!("{term} ⊑ A\nB ⊑ GO:1")), format!("{term} ⊑ A; B ⊑ {term}"));
}
