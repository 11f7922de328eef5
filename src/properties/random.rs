//! Small random bases in `.dl`, over so few names that their axioms interact.
//!
//! Invariant: every base is in SROIQ. Only `r` and `s` are counted or constrained, only `t` and `u`
//! are implied by chains, and chains respect the order `r, s < t < u`.

use fastrand::Rng;

/// Each dialect leans on one part of the engines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Acyclic definitions in the structural language, and assertions.
    Structural,
    El,
    /// No disjunction, but inverses, ALL and functional roles.
    Horn,
    Alc,
    Shiq,
    /// Endless chains that have to be blocked, with counting on inverses.
    Cyclic,
    /// Many elements that point at an individual, which counts them.
    Crowded,
    /// Numbers up to 30.
    Counting,
    /// Chains, Self and the other role axioms.
    Roles,
    /// Boolean combinations of assertions, and rules.
    Boolean,
    Sroiq,
}

use Dialect::{Alc, Boolean, Counting, Crowded, Cyclic, El, Horn, Roles, Shiq, Sroiq, Structural};

impl Dialect {
    pub const ALL: &[Self] =
        &[Structural, El, Horn, Alc, Shiq, Cyclic, Crowded, Counting, Roles, Boolean, Sroiq];

    /// One letter for each constructor of [`Generator::concept`], repeated to weight it.
    fn constructors(self) -> &'static str {
        match self {
            Structural => "&&&AAAnnF",
            El => "&&&EEEEEFS",
            Horn => "&&EEEEAA1",
            Alc => "&&||!EEAA",
            Shiq => "&&||!EEAA>><<",
            Cyclic => "&|EEEEAA>11<",
            Crowded => "&|!EEA>><<<1FFOO",
            Counting => "&&|A>>><<<F",
            Roles => "&|!EEEAAAASF1",
            Boolean => "&|!EA><O",
            Sroiq => "&&||!EEAA>><<1FOOS",
        }
    }

    /// Likewise for the kinds of [`Generator::statement`].
    fn statements(self) -> &'static str {
        match self {
            Structural => "iiir",
            El => "pppppddgggiirhtcDRx",
            Horn => "ppppppdgiirhtfDRx",
            Alc => "pppddggTiirDRx",
            Shiq => "ppppddggTiirrhtfDRx~",
            Cyclic => "ppppppTTdgihhtffx",
            Crowded => "pppTTgiiiirhfx~=",
            Counting => "pppdgiiirhxx~",
            Roles => "pppdgTiiirrrhhttccckkkfnD",
            Boolean => "pgiirBBBBBBBnhtf~=V",
            Sroiq => "ppppddggTiiirrhhtcckfDRxnB~=V",
        }
    }
}

pub(crate) struct Generator {
    pub rng: Rng,
    dialect: Dialect,
    /// How many concept names are in use; a definition lowers it to stay acyclic.
    names: usize,
    roles: usize,
    individuals: usize,
}

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

impl Generator {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed << 8 | dialect as u64);
        let names = if matches!(dialect, Structural | El | Horn) {
            rng.usize(4..=6)
        } else {
            rng.usize(2..=4)
        };
        Self { dialect, names, roles: rng.usize(1..=2), individuals: rng.usize(1..=4), rng }
    }

    /// One statement a line.
    pub fn base(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        if self.dialect == Structural {
            for (defined, name) in NAMES.iter().enumerate().take(self.names).skip(2) {
                let all = std::mem::replace(&mut self.names, defined);
                let (sign, concept) = (self.pick(&["==", "==", "<="]), self.concept(2));
                lines.push(format!("{name} {sign} {concept}"));
                self.names = all;
            }
        }
        if self.dialect == Crowded && self.rng.bool() {
            let (name, role, other) = (self.name(), self.simple_role(), self.role());
            lines.push(format!("{name} <= [AND [FILLS {role} a] [SOME {other} {name}]]"));
            let count = self.rng.u32(1..=3);
            lines.push(format!("a : [AT-MOST {count} {} {}]", inverse(&role), self.concept(0)));
        }
        lines.extend((0..self.rng.usize(2..=9)).map(|_| self.statement()));
        if self.rng.u8(..8) == 0 {
            lines.push(super::UNIQUE_NAMES.into());
        }
        lines
    }

    /// `expect` lines: subsumptions and memberships in the dialect, and a sentence of any kind.
    pub fn questions(&mut self) -> Vec<String> {
        let kinds = ['q', 'q', 'g', 'i', self.letter("ddxirrhhtckkfDRnB~=")];
        kinds.map(|kind| format!("expect {}", self.statement_of(kind))).into()
    }

    pub fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].into()
    }

    fn letter(&mut self, letters: &str) -> char {
        letters.as_bytes()[self.rng.usize(..letters.len())].into()
    }

    fn name(&mut self) -> String {
        self.pick(&NAMES[..self.names])
    }

    pub fn individual(&mut self) -> String {
        self.pick(&["a", "b", "c", "d"][..self.individuals])
    }

    fn either_way(&mut self, role: String) -> String {
        let has_inverses = !matches!(self.dialect, Structural | El | Alc);
        if has_inverses && self.rng.u8(..3) == 0 { inverse(&role) } else { role }
    }

    fn simple_role(&mut self) -> String {
        let role = self.pick(&[":r", ":s"][..self.roles]);
        self.either_way(role)
    }

    fn role(&mut self) -> String {
        let role = format!(":{}", self.role_name());
        self.either_way(role)
    }

    pub fn role_name(&mut self) -> String {
        match self.dialect {
            El | Roles | Sroiq if self.rng.bool() => self.pick(&["t", "t", "u"]),
            Horn | Shiq | Cyclic | Crowded | Boolean if self.rng.u8(..4) == 0 => "t".into(),
            _ => self.pick(&["r", "s"][..self.roles]),
        }
    }

    fn number(&mut self) -> u32 {
        match self.dialect {
            Counting if self.rng.bool() => self.rng.u32(5..=30),
            Counting => self.rng.u32(1..=6),
            _ => self.rng.u32(1..=3),
        }
    }

    pub fn concept(&mut self, depth: u32) -> String {
        if depth == 0 || self.rng.u8(..5) == 0 {
            let negates = !matches!(self.dialect, Structural | El | Horn);
            return match self.rng.u8(..12) {
                0 => "Thing".into(),
                1..=3 if negates => format!("[NOT {}]", self.name()),
                _ => self.name(),
            };
        }
        let (c, d) = (self.concept(depth - 1), self.concept(depth - 1));
        match self.letter(self.dialect.constructors()) {
            '&' => format!("[AND {c} {d}]"),
            '|' => format!("[OR {c} {d}]"),
            '!' => format!("[NOT {c}]"),
            'E' => format!("[SOME {} {c}]", self.role()),
            'A' => format!("[ALL {} {c}]", self.role()),
            'n' => format!("[EXISTS {} {}]", self.number(), self.simple_role()),
            '>' => format!("[EXISTS {} {} {c}]", self.number(), self.simple_role()),
            '<' => format!("[AT-MOST {} {} {c}]", self.number(), self.simple_role()),
            '1' => format!("[AT-MOST 1 {}]", self.simple_role()),
            'F' => format!("[FILLS {} {}]", self.role(), self.individual()),
            'O' if self.rng.bool() => format!("[ONE-OF {}]", self.individual()),
            'O' => format!("[ONE-OF {} {}]", self.individual(), self.individual()),
            'S' => format!("[SELF {}]", self.simple_role()),
            other => unreachable!("no constructor {other}"),
        }
    }

    fn statement(&mut self) -> String {
        let kind = self.letter(self.dialect.statements());
        self.statement_of(kind)
    }

    fn statement_of(&mut self, kind: char) -> String {
        let (a, b, depth) = (self.individual(), self.individual(), self.rng.u32(1..=3));
        match kind {
            'q' => format!("{} <= {}", self.name(), self.concept(depth - 1)),
            'p' => format!("{} <= {}", self.name(), self.concept(depth)),
            'd' => format!("{} == {}", self.name(), self.concept(2)),
            'g' => format!("{} <= {}", self.concept(2), self.concept(depth.min(2))),
            'T' => format!("Thing <= {}", self.concept(2)),
            'x' => format!("[DISJOINT {} {}]", self.name(), self.concept(depth / 3)),
            'i' => format!("{a} : {}", self.concept(depth)),
            'r' => format!("{}({a}, {b})", self.role_name()),
            'n' => format!("¬{}({a}, {b})", self.role_name()),
            '=' => format!("[SAME {a} {b}]"),
            '~' => format!("[DIFFERENT a {}]", self.pick(&["b", "c", "b c"])),
            'B' => self.formula(depth.max(2), &[]),
            'V' => {
                format!("{} ⇒ {}", self.formula(1, &["?x", "?y"]), self.formula(1, &["?x", "?y"]))
            }
            'D' => format!("[DOMAIN {} {}]", self.role(), self.concept(depth / 2)),
            'R' => format!("[RANGE {} {}]", self.role(), self.concept(depth / 2)),
            'f' => format!("[FUNCTIONAL {}]", self.simple_role()),
            't' => format!("[TRANSITIVE {}]", self.pick(&[":t", ":t", ":u"])),
            'h' if depth == 1 => format!("{} <= :u", self.role()),
            'h' => format!("{} <= {}", self.simple_role(), self.role()),
            'c' => self.chain(),
            'k' => self.role_property(),
            other => unreachable!("no statement {other}"),
        }
    }

    fn chain(&mut self) -> String {
        let head = self.pick(&[":t", ":t", ":u"]);
        let mut lower = || {
            if head == ":u" && self.rng.bool() {
                self.either_way(":t".into())
            } else {
                self.simple_role()
            }
        };
        let (p, q, o) = (lower(), lower(), lower());
        match self.rng.u8(..6) {
            0 => format!("{head} ∘ {p} <= {head}"),
            1 => format!("{p} ∘ {head} <= {head}"),
            2 => format!("{p} ∘ {q} ∘ {o} <= {head}"),
            3 => format!("{head} ∘ {p} ∘ {q} <= {head}"),
            _ => format!("{p} ∘ {q} <= {head}"),
        }
    }

    fn role_property(&mut self) -> String {
        match self.rng.u8(..6) {
            0 => format!("[SYMMETRIC {}]", self.role()),
            1 => format!("[REFLEXIVE {}]", self.role()),
            2 => format!("[ASYMMETRIC {}]", self.simple_role()),
            3 => format!("[IRREFLEXIVE {}]", self.simple_role()),
            4 => format!(":s == {}", self.either_way(":r".into())),
            _ => format!("[DISJOINT {} :s]", self.either_way(":r".into())),
        }
    }

    pub fn term(&mut self, variables: &[&str]) -> String {
        if variables.is_empty() || self.rng.u8(..5) == 0 {
            self.individual()
        } else {
            self.pick(variables)
        }
    }

    fn formula(&mut self, depth: u32, variables: &[&str]) -> String {
        if depth == 0 || self.rng.u8(..4) == 0 {
            let (a, b, sign) =
                (self.term(variables), self.term(variables), self.pick(&["", "", "¬"]));
            return match self.rng.u32(..5) {
                depth @ 0..=2 => format!("{sign}{}({a})", self.concept(depth)),
                _ => format!("{sign}{}({a}, {b})", self.role_name()),
            };
        }
        let (p, q) = (self.formula(depth - 1, variables), self.formula(depth - 1, variables));
        format!("{}({p} {} {q})", self.pick(&["", "", "", "¬"]), self.pick(&["∨", "∨", "∧", "⇒"]))
    }
}

fn inverse(role: &str) -> String {
    match role.strip_prefix("[INVERSE ") {
        Some(inner) => inner.trim_end_matches(']').into(),
        None => format!("[INVERSE {role}]"),
    }
}
