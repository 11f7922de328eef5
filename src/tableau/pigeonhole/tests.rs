//! Counting against plain search on small bases, and on bases that search alone cannot finish.

use crate::budget::Budget;
use crate::kb::AxiomId;
use crate::properties::random::{Dialect, Generator};
use crate::properties::{Case, for_all, require};
use crate::reasoner::{Prover, Settings};
use crate::tableau::{Purpose, Tableau};
use crate::thresholds::Thresholds;

/// Merging and clause learning alone.
const PLAIN: Thresholds =
    Thresholds { effort_before_counting: u64::MAX, merged_bound: u32::MAX, ..Thresholds::DEFAULT };

/// Whether each of the case's questions follows, and the tableau that said so.
fn answers(case: &Case, thresholds: &'static Thresholds) -> (Vec<bool>, Tableau) {
    let (kb, budget) = (&case.kb, Budget::default().with_thresholds(thresholds));
    let axioms: Vec<AxiomId> = kb.axioms.ids().collect();
    let mut tableau = Tableau::new(kb, &axioms, Purpose::default(), &budget).unwrap();
    let follows = |question| match question {
        Some(sentence) => !tableau.can_falsify(kb, sentence).unwrap(),
        None => !tableau.is_consistent(kb).unwrap(),
    };
    (case.questions().map(follows).collect(), tableau)
}

fn count(tableau: &Tableau, counter: &str) -> u64 {
    tableau.counters().into_iter().find(|&(name, _)| name == counter).unwrap().1
}

/// Guests `g`, holes `h`, and about as many of the one as there is room in the other.
fn crowding(generator: &mut Generator) -> Vec<String> {
    let rng = &mut generator.rng;
    let (guests, holes) = (rng.usize(3..=4), rng.usize(2..=3));
    let mut lines = vec![format!("[DIFFERENT {}]", list(guests, "g{i}", " "))];
    let some_holes = |rng: &mut fastrand::Rng, form: &str, separator: &str| {
        let skipped = rng.usize(..2 * holes);
        let kept = (0..holes).filter(|&hole| hole != skipped);
        kept.map(|hole| form.replace("{i}", &hole.to_string())).collect::<Vec<_>>().join(separator)
    };
    let name = |rng: &mut fastrand::Rng| rng.choice(["A", "B", "¬A", "H", "G", "⊤"]).unwrap();
    lines.push(format!("H ⊑ {{{}}}", some_holes(rng, "h{i}", ", ")));
    for _ in 0..rng.usize(3..=5) {
        let (c, d, small, large) = (name(rng), name(rng), rng.u32(1..=2), rng.u32(2..=4));
        let (hole, other) = (rng.usize(..holes), rng.usize(..holes));
        let each_guest = |form: &str| list(guests, form, "\n");
        lines.push(match rng.u8(..18) {
            0 | 1 => each_guest("g{i} : G"),
            2 => each_guest("r(a, g{i})"),
            3 => format!("g{hole} : {c}\nh{other} : {d}"),
            4 => format!("G ⊑ {c} ⊔ {{{}}}", some_holes(rng, "h{i}", ", ")),
            5 => format!("{c} ⊑ {{{}}}", some_holes(rng, "h{i}", ", ")),
            6 => format!("G ⊑ ≥{small} s.(H ⊓ {c})\nH ⊑ ≤{} s⁻.{d}", rng.u32(1..=3)),
            7 => format!("G ⊑ {}\n{c} ⊑ ≤{small} s⁻", some_holes(rng, "∃s.{h{i}}", " ⊔ ")),
            8 => format!("{c} ⊑ ∃s.{{h{hole}}}\nh{hole} : ≤{large} s⁻.{d}"),
            9 => format!("a : ≤{large} r.{c} ⊓ ≤{small} r.{d}"),
            10 => format!("a : ≥{large} r.{c} ⊔ ≥{large} r.{d}"),
            11 => format!("G ⊑ {c} ⊔ {d}"),
            12 => format!("h{hole} : {c} ⊔ {{h{other}}}"),
            13 => "[DISJOINT A B]".into(),
            14 => format!("G ⊑ H ⊔ ∃s.{c}"),
            15 => format!("G ⊑ ≥{small} t.({c} ⊓ ∃s.H)\n{d} ⊑ ≤1 t⁻\nH ⊑ ≤{small} s⁻.{c}"),
            16 => format!("G ⊑ ∃t.∃s.{{a}}\n{c} ⊑ ≤{small} t⁻.{d}\na : ≤{} s⁻", large - 1),
            _ => {
                let (guard, rooms) = (format!("¬{c}(a)").replace("¬¬", ""), holes + 1);
                let places = (0..guests).map(|g| list(rooms, &format!("P{{i}}(g{g})"), " ∨ "));
                let pairs = (0..guests).flat_map(|g| (0..g).map(move |earlier| (g, earlier)));
                let excluded = pairs.filter(|_| rng.u8(..12) > 0).map(|(g, earlier)| {
                    list(rooms, &format!("¬P{{i}}(g{g}) ∨ ¬P{{i}}(g{earlier})"), "\n")
                });
                let places = places.map(|place| format!("{place} ∨ {}", guard.replace('⊤', "A")));
                places.chain(excluded).collect::<Vec<_>>().join("\n")
            }
        });
    }
    for _ in 0..5 {
        let ([c, d, e], [m, n]) = ([(); 3].map(|()| name(rng)), [(); 2].map(|()| rng.u32(1..=3)));
        lines.push(match rng.u8(..6) {
            0 => format!("expect ≥{m} r.{c} ⊓ ≥{n} r.{d} ⊑ ∃r.{{h0}}"),
            1 => format!("expect ≥{m} r.{c} ⊓ ≥{n} r.{d} ⊓ ∀r.{e} ⊑ ≥{} r", m + n),
            2 => format!("expect ≥{} r.({c} ⊓ G) ⊑ ≥{n} r.{d}", m + 1),
            3 => format!("expect a : ≥{m} r.{c}"),
            4 => format!("expect h0 : ≥{} s⁻.{c}", m.min(2)),
            _ => format!("expect a : {c}"),
        });
    }
    lines
}

/// The form once for each number `{i}` below the count.
fn list(count: usize, form: &str, separator: &str) -> String {
    let items = (0..count).map(|number| form.replace("{i}", &number.to_string()));
    items.collect::<Vec<_>>().join(separator)
}

#[test]
fn counting_agrees_with_plain_search() {
    let mut counted = 0;
    for_all(&[Dialect::Structural, Dialect::El], 40, crowding, |case| {
        let ((plain, _), (eager, tableau)) =
            (answers(case, &PLAIN), answers(case, &Thresholds::TINY));
        counted += usize::from(count(&tableau, "pigeonholes") > 0);
        require!(plain == eager, "{plain:?} became {eager:?}");
        Ok(())
    });
    assert!(counted >= 20, "only {counted} cases were counted");
}

/// Checks the expectations of a consistent base, and that they took little search.
#[track_caller]
fn holds(text: &str) {
    let case = Case::read(&text.replace("; ", "\n")).unwrap();
    let (found, tableau) = answers(&case, &Thresholds::DEFAULT);
    let expected = case.kb.expectations.iter().map(|test| test.should_follow);
    assert_eq!(found, [false].into_iter().chain(expected).collect::<Vec<_>>());
    assert!(count(&tableau, "conflicts") < 3000, "{:?}", tableau.counters());
}

#[test]
fn successors_are_counted_against_an_enumeration() {
    holds(&format!(
        "Early ≡ {{{}}}; Late ≡ {{{}}}; Day ≡ Early ⊔ Late; [DISJOINT Wet Dry]; \
         expect ≥31 r.Day ⊑ ⊥; expect-not ≥30 r.Day ⊑ ⊥; expect ≥30 r.Day ⊑ ∃r.{{e7}}; \
         expect ≥16 r.(Day ⊓ Wet) ⊓ ≥15 r.(Day ⊓ Dry) ⊑ ⊥; \
         expect-not ≥15 r.(Day ⊓ Wet) ⊓ ≥15 r.(Early ⊓ Dry) ⊑ ⊥; \
         expect ≥40 r.(Day ⊔ Other) ⊑ ≥10 r.Other; expect-not ≥40 r.(Day ⊔ Other) ⊑ ≥11 r.Other",
        list(15, "e{i}", ", "),
        list(15, "l{i}", ", ")
    ));
}

#[test]
fn individuals_are_placed_by_matching() {
    let base = format!(
        "Room ≡ {{{}}}; [DIFFERENT {}]; {}; Room ⊑ ∃of.{{inn}}",
        list(10, "h{i}", ", "),
        list(21, "g{i}", " "),
        list(21, "g{i} : Guest ⊓ ∃in.Room", "; ")
    );
    holds(&format!(
        "{base}; expect inn : ∃of⁻.≥3 in⁻.Guest; expect-not inn : ∃of⁻.≥4 in⁻.Guest; \
         expect inn : ∃of⁻.∃in⁻.(¬Room ⊓ Guest)"
    ));
}

#[test]
fn individuals_are_counted_through_unnamed_holes() {
    holds(&format!(
        "[DIFFERENT {}]; {}; Room ⊑ ∃of.{{inn}}; inn : ≤12 of⁻; \
         expect inn : ∃of⁻.≥2 in⁻.Guest; expect-not inn : ∃of⁻.≥3 in⁻.Guest",
        list(13, "g{i}", " "),
        list(13, "g{i} : Guest ⊓ ∃in.Room", "; ")
    ));
}

#[test]
fn no_seat_stays_free_whichever_is_guessed() {
    holds(&format!(
        "Seat ≡ {{{}}}; [DIFFERENT {}]; {}; [FUNCTIONAL [INVERSE :on]]; expect Seat ⊑ ∃on⁻.Guest",
        list(12, "s{i}", ", "),
        list(12, "g{i}", " "),
        list(12, "g{i} : Guest ⊓ ∃on.Seat", "; ")
    ));
}

/// Preferred decisions lead to guesses that put one element in two holes, before any merge.
#[test]
fn merges_that_are_still_to_come_are_counted() {
    let (holes, guests) = (list(13, "h{i}", ", "), list(13, "g{i}", " "));
    let facts = list(13, "g{i} : Hole ⊓ Guest", "\n");
    let case = Case::read(&format!("Hole ≡ {{{holes}}}\n[DIFFERENT {guests}]\n{facts}")).unwrap();
    let mut prover = Prover::new(case.kb, Settings::default());
    let types = prover.types().unwrap();
    assert!(types.len() == 26 && types.iter().all(|(_, groups)| *groups == types[0].1));
    let counters = prover.statistics().1;
    assert!(counters.iter().any(|&(name, n)| name == "conflicts" && n < 3000), "{counters:?}");
}

#[test]
fn named_neighbours_are_counted_with_the_restrictions() {
    holds(&format!(
        "[DIFFERENT {}]; {}; Player ⊑ Home ⊔ Away; team : ≤15 has.Home; \
         expect team : ≥16 has.Away; expect-not team : ≥17 has.Away",
        list(31, "p{i}", " "),
        list(31, "has(team, p{i}); p{i} : Player", "; ")
    ));
}

#[test]
fn clauses_are_placed_by_matching() {
    let places =
        (0..13).map(|pigeon| format!("({})", list(12, &format!("P{pigeon}H{{i}}"), " ⊔ ")));
    let holes =
        (0..12).map(|hole| format!("[DISJOINT {}]", list(13, &format!("P{{i}}H{hole}"), " ")));
    let (places, holes): (Vec<String>, Vec<String>) = (places.collect(), holes.collect());
    holds(&format!(
        "{}; expect {} ⊑ ⊥; expect-not {} ⊑ ⊥",
        holes.join("; "),
        places.join(" ⊓ "),
        places[1..].join(" ⊓ ")
    ));
}

#[test]
fn a_bound_that_comes_late_replaces_the_successors() {
    holds(
        "[DISJOINT Red Black]; hall : ≥600000 seat.Red ⊓ ≤1000000 seat; \
         expect hall : ≤400000 seat.Black; expect-not hall : ≤399999 seat.Black; \
         expect-not hall : ≤900000 seat.Wide",
    );
}

#[test]
fn many_large_bounds_need_few_partitions() {
    holds(&format!(
        "[DISJOINT {}]; Mix ≡ {}; expect Mix ⊑ ≥2000000 r; expect-not Mix ⊑ ≥2000001 r",
        list(20, "C{i}", " "),
        list(20, "≥100000 r.C{i}", " ⊓ ")
    ));
}

#[test]
fn a_parent_can_be_one_of_very_many_neighbours() {
    holds(
        "expect-not ∃r⁻.(≥900000 r⁻.A ⊓ ≤900000 r⁻) ⊓ ∃r.(≥900000 r⁻.A ⊓ ≤900000 r⁻) ⊑ ⊥; \
         expect ∃r.(≥900000 r⁻.A ⊓ ≤900000 r⁻) ⊑ A",
    );
}

#[test]
fn a_disjunct_that_needs_new_nominals_is_tried_last() {
    holds(
        "⊤ ⊑ ≤7 r⁻ ⊓ ≥2 r.Old; ≤7 r ⊑ Short; Short ⊑ ∃r.{book}; \
         expect-not book : Short; expect-not book : Old; expect-not ⊤ ⊑ Short",
    );
}
