//! Random literals, data ranges and statements about data.
//!
//! Invariant: no range tells apart more values than `samples` has, and no bound exceeds two.

use fastrand::Rng;

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// The lines that every base with data starts with.
pub(super) fn declarations(rng: &mut Rng) -> [String; 2] {
    ["[DATA-ROLE :p :q]".into(), format!("[DATATYPE Small {}]", built_in_range(rng))]
}

/// A data role without its colon.
pub(super) fn role(rng: &mut Rng) -> &'static str {
    match rng.u8(..24) {
        0 => "owl:topDataProperty",
        1 => "owl:bottomDataProperty",
        2..8 => "q",
        _ => "p",
    }
}

pub(super) fn literal(rng: &mut Rng) -> &'static str {
    pick(rng, &["0", "1", "1", "2", "true", "\"text\""])
}

fn built_in_range(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 | 1 => pick(rng, &["rdfs:Literal", "xsd:integer", "xsd:boolean", "xsd:string"]).into(),
        2 => format!("xsd:integer[>= {}]", rng.u8(..3)),
        3 => format!("xsd:integer[>= {}, <= {}]", rng.u8(..2), rng.u8(..3)),
        _ => format!("{{{0}^^xsd:integer, {1}}}", pick(rng, &["\"0\"", "\"1\""]), literal(rng)),
    }
}

fn range(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 => "Small".into(),
        1 => format!("(not {})", range(rng)),
        2 => format!("({} and {})", range(rng), range(rng)),
        3 => format!("({} or {})", range(rng), range(rng)),
        _ => built_in_range(rng),
    }
}

pub(super) fn concept(rng: &mut Rng) -> String {
    let (role, range) = (role(rng), range(rng));
    match rng.u8(..8) {
        0 | 1 => format!("[FILLS :{role} {}]", literal(rng)),
        2..5 => format!("[SOME :{role} {range}]"),
        5 => format!("[ALL :{role} {range}]"),
        6 => format!("[EXISTS 2 :{role} {range}]"),
        _ => format!("[AT-MOST {} :{role} {range}]", rng.u8(..3)),
    }
}

/// A statement without variables, which may use the individual and the concept.
pub(super) fn sentence(rng: &mut Rng, individual: &str, concept: &str) -> String {
    let (role, other, value) = (role(rng), role(rng), literal(rng));
    match rng.u8(..12) {
        0..4 => format!("{role}({individual}, {value})"),
        4 => format!("¬{role}({individual}, {value})"),
        5 => format!("{role}({individual}, {value}) ∨ Small({})", literal(rng)),
        6 => format!(":{role} <= :{other}"),
        7 => format!("[DISJOINT :{role} :{other}]"),
        8 => format!("[FUNCTIONAL :{role}]"),
        9 => format!("[DOMAIN :{role} {concept}]"),
        _ => format!("[RANGE :{role} {}]", range(rng)),
    }
}

/// A rule that concludes the concept from data values.
pub(super) fn rule(rng: &mut Rng, concept: &str) -> String {
    let role = role(rng);
    if rng.u8(..3) == 0 {
        let sign = pick(rng, &["=", "!=", "<", ">="]);
        format!(
            "{role}(?x, ?v) ∧ q(?y, ?w) ∧ ?v {sign} {} ⇒ {concept}(?x)",
            pick(rng, &["1", "?w"])
        )
    } else if rng.bool() {
        format!("{role}(?x, ?v) ∧ Small(?v) ⇒ {concept}(?x)")
    } else {
        format!("{role}(?x, ?v) ∧ p(?y, ?v) ⇒ {concept}(?x) ∨ [SAME ?x ?y]")
    }
}
