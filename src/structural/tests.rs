//! The corners of the language, and the sizes at which a naive matcher blows up.

use super::{Normalizer, Structural, Subject};
use crate::budget::{Budget, GaveUp};
use crate::kb::{AxiomId, ConceptId, KnowledgeBase};
use crate::syntax::{Input, LoadOptions, Printer, load, parse_concept, parse_individual};
use crate::taxonomy::Hierarchy;

struct Base(KnowledgeBase);

impl Base {
    fn new(text: &str) -> Self {
        let input = Input::Text { name: "base.dl".into(), text: text.into() };
        let unique_names = Some(text.contains("# unique names"));
        Self(load(&[input], &LoadOptions { unique_names, ..LoadOptions::default() }).unwrap().0)
    }

    fn axioms(&self) -> Vec<AxiomId> {
        self.0.axioms.ids().collect()
    }

    fn concept(&mut self, text: &str) -> ConceptId {
        parse_concept(&mut self.0, text, &mut Vec::new()).unwrap()
    }

    fn engine(&self) -> Result<Structural, GaveUp> {
        Structural::new(&self.0, &self.axioms(), &Budget::default())
    }

    fn normalizer(&self) -> Normalizer {
        Normalizer::new(&self.0, &self.axioms(), &Budget::default()).unwrap()
    }

    fn subsumes(&mut self, specific: &str, general: &str) -> Result<bool, GaveUp> {
        let (specific, general) = (self.concept(specific), self.concept(general));
        self.engine()?.subsumes(&self.0, specific, general)
    }

    fn is_instance(&mut self, individual: &str, concept: &str) -> bool {
        let individual = parse_individual(&mut self.0, individual, &mut Vec::new()).unwrap();
        let concept = self.concept(concept);
        self.engine().unwrap().is_instance(&self.0, individual, concept).unwrap()
    }

    fn form(&mut self, concept: &str) -> Result<super::NormalForm, GaveUp> {
        let concept = self.concept(concept);
        self.normalizer().normal_form(&self.0, concept, &|name| Printer::exact(&self.0).name(name))
    }

    fn digest(&mut self, concept: &str) -> String {
        let concept = self.concept(concept);
        let found = self.normalizer().fingerprints(&self.0, &[concept], &str::to_owned, 0);
        let Some(super::Fingerprint::Digest(digest)) = found.unwrap().pop() else { unreachable!() };
        digest
    }

    fn hierarchy(&self) -> Hierarchy {
        Hierarchy::new(&self.engine().unwrap().classify(&self.0).unwrap())
    }
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|n| line(n) + "\n").collect()
}

#[test]
fn fillers_count_only_as_far_as_they_are_known_to_differ() {
    let three = "[AND [FILLS :r a] [FILLS :r b] [FILLS :r c]]";
    for (base, most) in [
        ("", 1),
        ("[DIFFERENT a b]\n[DIFFERENT c d]", 2),
        ("# unique names", 3),
        ("[DIFFERENT a d]", 1),
    ] {
        let mut base = Base::new(base);
        assert_eq!(base.subsumes(three, &format!("[EXISTS {most} :r]")), Ok(true));
        assert_eq!(base.subsumes(three, &format!("[EXISTS {} :r]", most + 1)), Ok(false));
    }
}

#[test]
fn every_notation_for_a_structural_concept_counts() {
    let mut base = Base::new("Plain == A");
    for (specific, general) in [
        ("∃r.{a}", "∃r"),
        ("r value a", "r min 1"),
        ("¬∃r.¬A", "∀r.A"),
        ("¬(A ⊔ B)", "¬Plain"),
        ("r exactly 2", "¬≥3 r"),
        ("≤0 r", "∀r.∀s.A"),
    ] {
        assert_eq!(base.subsumes(specific, general), Ok(true), "{specific}");
        assert_eq!(base.subsumes(general, specific), Ok(specific == "¬∃r.¬A"), "{specific}");
    }
}

#[test]
fn a_refusal_gives_its_reason() {
    for (base, concept, reason) in [
        ("A <= [ALL :r A]", "A", "a cycle, in the axioms for A"),
        ("A == B\nA <= C", "A", "a definition beside another"),
        ("[AND A B] <= C", "A", "a general inclusion"),
        ("[TRANSITIVE :r]", "A", "a role axiom"),
        ("A <= B", "[NOT A]", "a name that has inclusions"),
        ("", "[OR A B]", "OR"),
        ("", "[ALL [INVERSE :r] A]", "an inverse role"),
        ("", "[ALL <http://www.w3.org/2002/07/owl#topObjectProperty> A]", "the top or the bottom"),
        ("r(a, b)", "[AT-MOST 1 :s]", "together with Nothing"),
        ("[DIFFERENT a b]\n[DIFFERENT b c]", "[FILLS :r a]", "that overlap"),
    ] {
        let refusal = Base::new(base).subsumes(concept, "Z").unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn only_a_filler_that_must_exist_passes_anything_on() {
    let says_of_b = "[ALL :r [AND [FILLS :s b] [ALL :s B]]]";
    assert!(!Base::new(&format!("a : {says_of_b}")).is_instance("b", "B"));
    assert!(Base::new(&format!("a : {says_of_b}\na : [EXISTS 1 :r]")).is_instance("b", "B"));
}

#[test]
fn an_assumed_filler_can_teach_an_individual_about_itself() {
    let mut base =
        Base::new("a : [ALL :r [AND [FILLS :s a] [ALL :s [AND B [ALL :r C]]]]]\nG == [ALL :r C]");
    assert!(base.is_instance("a", "G"));
    assert!(!base.is_instance("a", "[AND G B]"));
    let types = base.engine().unwrap().realize(&base.0).unwrap();
    assert_eq!(types, [[base.0.names.concepts.find("G").unwrap()]]);
}

#[test]
fn fillers_that_may_be_equal_are_enough_if_they_are_in_either_case() {
    let facts = "r(x, a)\nr(x, b)\ns(a, x)\nTwo == [EXISTS 2 :r]";
    assert!(!Base::new(facts).is_instance("x", "Two"));
    let mut base = Base::new(&format!("{facts}\nb : [ALL :s [EXISTS 3 :r]]"));
    assert!(base.is_instance("x", "Two"));
    assert!(!base.is_instance("x", "[EXISTS 3 :r]"));
    let types = base.engine().unwrap().realize(&base.0).unwrap();
    assert_eq!(types[0], [base.0.names.concepts.find("Two").unwrap()]);
}

#[test]
fn definitions_that_double_at_each_level_do_not_blow_up() {
    let chain =
        |c: char| lines(200, |n| format!("{c}{n} == [AND [ALL :r {c}{0}] [ALL :s {c}{0}]]", n - 1));
    let mut base = Base::new(&format!(
        "D0 <= C0\nBoth == [AND C200 E200]\n{}",
        ['C', 'D', 'E'].map(chain).concat()
    ));
    assert_eq!(base.subsumes("D200", "C200"), Ok(true));
    assert_eq!(base.subsumes("Both", "D200"), Ok(false));
    assert_eq!(base.hierarchy().groups.iter().filter(|group| group.parents.len() == 2).count(), 1);
    assert!(base.form("C200").unwrap_err().to_string().contains("too long to print"));
    assert_ne!(base.digest("C200"), base.digest("D200"));
}

#[test]
fn a_long_chain_records_only_what_each_link_adds() {
    let links = 20_000;
    let link = |n| format!("C{} == [AND C{} P{n} [FILLS :r a{n}]]", links - n + 1, links - n);
    let mut base = Base::new(&format!("# unique names\n{}", lines(links, link)));
    let above = base.engine().unwrap().classify(&base.0).unwrap().above;
    assert_eq!(above.iter().flatten().flatten().count(), 2 * links);
    assert_eq!(
        base.subsumes(&format!("C{links}"), &format!("[AND C7 [EXISTS {links} :r]]")),
        Ok(true)
    );
    assert_eq!(base.subsumes("C100", "[EXISTS 101 :r]"), Ok(false));
}

#[test]
fn all_reaches_each_of_many_fillers_and_no_other() {
    let edges = lines(500, |n| format!("{}(hub, a{n})", ["q", "r", "s"][n % 3]));
    let base = Base::new(&format!("{edges}x : [AND [FILLS :t hub] [ALL :t [ALL :r A]]]"));
    let types = base.engine().unwrap().realize(&base.0).unwrap();
    assert_eq!(types.iter().filter(|names| !names.is_empty()).count(), 167);
}

#[test]
fn a_digest_is_fixed_by_the_form_alone() {
    let digest = Base::new("").digest("[AND A [ALL :r [AND B C]]]");
    assert_eq!(digest, "9a7a7e7e17752d7e13c838d26597212f");
    assert_eq!(Base::new("D == C and B").digest("(r only D) and A"), digest);
}

#[test]
fn a_comparison_shows_the_part_that_nothing_matches() {
    let mut base = Base::new("");
    let specific = base.concept("[AND A [FILLS :r a] [ALL :r [AND B [EXISTS 2 :s]]]]");
    let general = base.concept("[AND [EXISTS 1 :r] [ALL :r [AND B [EXISTS 3 :s]]]]");
    let comparison =
        base.normalizer().compare(&base.0, Subject::Concept(specific), general, &str::to_owned);
    let pairings = comparison.unwrap().unwrap().pairings;
    let rows: Vec<_> = pairings
        .iter()
        .map(|row| (row.depth, row.found.as_deref().unwrap(), row.matched))
        .collect();
    let all = "[ALL :r [AND B [EXISTS 2 :s]]]";
    assert_eq!(
        rows,
        [(0, "[FILLS :r a]", true), (0, all, false), (1, "B", true), (1, "[EXISTS 2 :s]", false)]
    );
}

#[test]
fn rewritings_follow_the_normaliser() {
    let mut base = Base::new("D == [ALL :r A]");
    let concept = base.concept("[AND D [ALL :r B] [ALL :s Thing]]");
    let steps = base.normalizer().rewritings(&base.0, concept, &str::to_owned).unwrap();
    let rules: Vec<_> = steps.iter().map(|step| step.rule).collect();
    assert_eq!(rules, ["expand a definition", "remove a vacuous concept", "combine ALL"]);
    assert_eq!(steps[2].after, "[ALL :r [AND A B]]");
}
