//! Ranges, keys and rules over data values, against answers that are worked out directly.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Case, seeds};
use crate::kb::{ConceptName, Id};
use crate::reasoner::Engine;

fn answers(lines: &[String], engine: Engine) -> Vec<bool> {
    let case = Case::read(&lines.join("\n")).unwrap();
    let mut prover = case.prover(engine);
    let answer = |sentence| super::follows(&mut prover, sentence).unwrap();
    case.questions().map(answer).collect()
}

fn interval(rng: &mut Rng, end: u32) -> (u32, u32) {
    let low = rng.u32(..end);
    (low, rng.u32(low..end))
}

#[test]
fn overlapping_intervals_are_ordered_by_containment() {
    for seed in seeds(12) {
        let mut rng = Rng::with_seed(seed);
        let wide = |(low, high)| (low, high + 1);
        let intervals: Vec<_> = (0..16).map(|_| wide(interval(&mut rng, 12))).collect();
        let count = if seed % 6 == 1 { 2 } else { 1 };
        let mut lines = vec![if seed % 2 == 0 { "[FUNCTIONAL :p]" } else { "" }.to_owned()];
        for (n, (low, high)) in intervals.iter().enumerate() {
            lines.push(format!("C{n} == [EXISTS {count} :p xsd:integer[>= {low}, <= {high}]]"));
        }
        let case = Case::read(&lines.join("\n")).unwrap();
        for engine in [Engine::Saturation, Engine::Tableau] {
            // Saturation alone need not find the model that two values call for.
            let engine =
                if count > 1 && engine == Engine::Saturation { Engine::Auto } else { engine };
            let hierarchy = case.prover(engine).hierarchy().unwrap();
            let group = |n| hierarchy.group_of[ConceptName::new(n)].unwrap();
            for (n, inner) in intervals.iter().enumerate() {
                let mut above = vec![group(n)];
                for done in 0.. {
                    let Some(&next) = above.get(done) else { break };
                    above.extend(&hierarchy.groups[next].parents);
                }
                for (m, outer) in intervals.iter().enumerate() {
                    let is_within = outer.0 <= inner.0 && inner.1 <= outer.1;
                    assert_eq!(above.contains(&group(m)), is_within, "{seed} {engine:?} {n} {m}");
                }
            }
        }
    }
}

/// Whether each can have a pair of its own from its two intervals.
fn can_be_seated(wishes: &[[(u32, u32); 2]], taken: &mut Vec<(u32, u32)>) -> bool {
    let Some(([rows, places], rest)) = wishes.split_first() else { return true };
    let mut seats =
        (rows.0..=rows.1).flat_map(|row| (places.0..=places.1).map(move |it| (row, it)));
    seats.any(|seat| {
        !taken.contains(&seat) && {
            taken.push(seat);
            let works = can_be_seated(rest, taken);
            taken.pop();
            works
        }
    })
}

#[test]
fn a_key_over_small_ranges_has_a_model_exactly_if_the_values_can_be_matched() {
    let mut outcomes = BTreeSet::new();
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let wishes: Vec<_> =
            (0..rng.u8(3..8)).map(|_| [interval(&mut rng, 3), interval(&mut rng, 2)]).collect();
        let mut lines =
            vec!["# unique names\n[DATA-ROLE :row :place]\n[KEY Thing :row :place]".into()];
        for (n, [rows, places]) in wishes.iter().enumerate() {
            let within = |(low, high)| format!("xsd:integer[> {}.5, < {high}.5]", low as i32 - 1);
            let (rows, places) =
                (within(*rows).replace("-1.5", "-0.5"), within(*places).replace("-1.5", "-0.5"));
            lines.push(format!("a{n} : [AND [SOME :row {rows}] [SOME :place {places}]]"));
        }
        let has_model = can_be_seated(&wishes, &mut Vec::new());
        assert_eq!(answers(&lines, Engine::Auto), [!has_model], "{seed}");
        outcomes.insert(has_model);
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn recursive_rules_derive_what_naive_evaluation_does() {
    const SIZE: usize = 6;
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let fact = |rng: &mut Rng| [rng.usize(..3), rng.usize(..SIZE), rng.usize(..SIZE)];
        let show = |[role, a, b]: [usize; 3], mark| format!("r{role}({mark}{a}, {mark}{b})");
        let stated: Vec<_> = (0..6).map(|_| fact(&mut rng)).collect();
        // A choice between two facts makes the search take rounds back.
        let choice = [fact(&mut rng), fact(&mut rng)];
        let atom = |rng: &mut Rng| [rng.usize(..3), rng.usize(..3), rng.usize(..3)];
        let rules: Vec<_> = (0..4).map(|_| [(); 3].map(|()| atom(&mut rng))).collect();
        let closure = |chosen| {
            let mut facts: BTreeSet<_> = stated.iter().copied().chain([chosen]).collect();
            loop {
                let size = facts.len();
                for (rule, n) in
                    rules.iter().flat_map(|rule| (0..SIZE.pow(3)).map(move |n| (rule, n)))
                {
                    let values = [n % SIZE, n / SIZE % SIZE, n / SIZE / SIZE];
                    let [head, one, other] = rule.map(|[role, x, y]| [role, values[x], values[y]]);
                    if facts.contains(&one) && facts.contains(&other) {
                        facts.insert(head);
                    }
                }
                if facts.len() == size {
                    return facts;
                }
            }
        };
        let certain = &closure(choice[0]) & &closure(choice[1]);
        let mut lines: Vec<String> = (0..SIZE).map(|n| format!("a{n} : Thing")).collect();
        lines.extend(stated.iter().map(|&fact| show(fact, "a")));
        lines.push(choice.map(|fact| show(fact, "a")).join(" | "));
        for rule in &rules {
            let [head, one, other] = rule.map(|atom| show(atom, "?x"));
            lines.push(format!("{one} & {other} => {head}"));
        }
        let asked = (0..3 * SIZE * SIZE).map(|n| [n % 3, n / 3 % SIZE, n / 3 / SIZE]);
        lines.extend(asked.clone().map(|fact| format!("expect {}", show(fact, "a"))));
        let expected = asked.map(|fact| certain.contains(&fact));
        assert_eq!(answers(&lines, Engine::Tableau)[1..], Vec::from_iter(expected), "{seed}");
    }
}
