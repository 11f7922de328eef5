//! Classification takes few tests and small models where a naive one would not.

use super::Engine;
use crate::properties::Case;

/// One of the tableau's counters after classifying, and whether the first name is below the second.
fn classify(lines: &[String], counter: &str, [specific, general]: [&str; 2]) -> (u64, bool) {
    let case = Case::read(&lines.join("\n")).unwrap();
    let mut prover = case.prover(Engine::Tableau);
    prover.set_budget(&crate::Budget::default());
    // Threads repeat some of each other's work, by an amount that depends on timing.
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let hierarchy = one_thread.install(|| prover.hierarchy()).unwrap();
    let group = |name| hierarchy.group_of[case.kb.names.concepts.find(name).unwrap()].unwrap();
    let counters = prover.statistics().1;
    let count = counters.iter().find(|(name, _)| *name == counter).unwrap().1;
    (count, hierarchy.groups[group(specific)].parents.contains(&group(general)))
}

#[test]
fn a_recognised_definition_builds_no_successors() {
    let mut lines: Vec<String> = [
        ":mother <= :parent",
        ":father <= :parent",
        "[DISJOINT Man Woman]",
        "Man or Woman <= Person",
        "Person <= mother some Woman and father some Man and parent max 2",
        "Line0 == Person and inverse parent value ann",
        "Elder0 == Person and inverse parent some Person",
    ]
    .map(String::from)
    .into();
    for (n, kind) in (1..5).flat_map(|n| [(n, "Line"), (n, "Elder")]) {
        lines.push(format!("{kind}{n} == Person and inverse parent some {kind}{}", n - 1));
    }
    let (nodes, is_below) = classify(&lines, "nodes", ["Elder4", "Elder3"]);
    assert!(is_below);
    assert!(nodes < 1000, "{nodes}");
}

#[test]
fn many_possible_subsumers_are_denied_in_one_test() {
    let mut lines: Vec<String> =
        (0..40).map(|n| format!("Pure{n} == Matter and part only Atom{n}")).collect();
    lines.push("Atom7 <= Atom39".into());
    let (tests, is_below) = classify(&lines, "tests", ["Pure7", "Pure39"]);
    assert!(is_below);
    assert!(tests < 600, "{tests}");
}

#[test]
fn long_chains_of_universals_take_linear_work() {
    let chains: [fn(usize) -> String; 3] = [
        |n| format!("A{} == r only A{n}", n + 1),
        |n| format!("A{n} == B and r only A{}", n + 1),
        |n| format!("A{} == r only A{n}\nA{n} <= s some Thing or B", n + 1),
    ];
    for chain in chains {
        let nodes = |size: usize| {
            let lines: Vec<String> = (0..size).map(chain).collect();
            let (nodes, is_below) = classify(&lines, "nodes", ["A5", "A6"]);
            assert!(!is_below);
            nodes
        };
        let (short, long) = (nodes(80), nodes(320));
        assert!(long < 5 * short, "{}: {short}, {long}", chain(0));
    }
}
