//! Small random bases in `.dl`, over so few names that their axioms interact.
//!
//! Invariant: only `r` and `s` are counted or constrained, only `t` and `u` are implied by chains,
//! and chains respect the order `r, s < t < u`. So a base without an extension is in SROIQ.

use fastrand::Rng;

pub(crate) use super::dialect::Dialect;
use super::random_data;
use Dialect::{
    Alc, Boolean, BuiltIn, Counting, Crowded, Cyclic, Data, El, Horn, Keys, Roles, Shiq, Sroiq,
    Structural,
};

/// A line with this text asks for unique names.
pub(super) const UNIQUE_NAMES: &str = "# unique names";

pub(crate) struct Generator {
    pub rng: Rng,
    dialect: Dialect,
    extension: Option<Dialect>,
    /// How many concept names are in use; a definition lowers it to stay acyclic.
    names: usize,
    roles: usize,
    individuals: usize,
    /// How `r`, `s`, `t` and `u` are spelt; an extension puts built-in roles in their places.
    role_names: [&'static str; 4],
    individual_names: [&'static str; 4],
}

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const INDIVIDUALS: [&str; 4] = ["a", "b", "c", "d"];

impl Generator {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed << 8 | dialect as u64);
        let extension = dialect.is_extension().then_some(dialect);
        let dialect = extension.and_then(|_| rng.choice(Dialect::HOSTS)).map_or(dialect, |it| *it);
        let names = if matches!(dialect, Structural | El | Horn) {
            rng.usize(4..=6)
        } else {
            rng.usize(2..=4)
        };
        let (roles, individuals) = (rng.usize(1..=2), rng.usize(1..=4));
        let (mut role_names, mut individual_names) = (["r", "s", "t", "u"], INDIVIDUALS);
        if extension == Some(BuiltIn) {
            role_names[rng.usize(1..4)] = "owl:bottomObjectProperty";
            if rng.bool() {
                role_names[rng.usize(2..4)] = "owl:topObjectProperty";
            }
        }
        if extension.is_some() && rng.u8(..3) == 0 {
            individual_names[rng.usize(..2)] = "_:blank";
        }
        Self { rng, dialect, extension, names, roles, individuals, role_names, individual_names }
    }

    /// One statement a line.
    pub fn base(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        if matches!(self.extension, Some(Keys | Data)) {
            lines.extend(random_data::declarations(&mut self.rng));
        }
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
        let mut statements = self.rng.usize(2..=9);
        if self.extension == Some(Keys) && self.rng.bool() {
            lines.extend(self.shared_key());
            statements /= 3;
        }
        lines.extend((0..statements).map(|_| self.statement()));
        if self.rng.u8(..if self.extension == Some(Keys) { 2 } else { 8 }) == 0 {
            lines.push(UNIQUE_NAMES.into());
        }
        lines
    }

    /// A key, and a value of it that a whole concept shares without any assertion.
    fn shared_key(&mut self) -> [String; 3] {
        let concept = if self.rng.bool() { "Thing".into() } else { self.name() };
        let (role, value) = if self.rng.bool() {
            (":p".into(), random_data::literal(&mut self.rng).into())
        } else {
            (self.role(), self.individual())
        };
        let shared = format!("{concept} <= [FILLS {role} {value}]");
        [shared, format!("[KEY {concept} {role}]"), self.statement_of('I')]
    }

    /// `expect` lines: subsumptions and memberships in the dialect, and a sentence of any kind.
    pub fn questions(&mut self) -> Vec<String> {
        // In a question, an anonymous individual would mean "some element".
        self.individual_names = INDIVIDUALS;
        let any = match self.extension {
            Some(Keys) => "K==~rv",
            Some(Data) => "v",
            _ => "ddxirrhhtckkfDRnB~=",
        };
        let kinds = ['q', 'q', 'g', 'i', self.letter(any)];
        kinds.map(|kind| format!("expect {}", self.statement_of(kind))).into()
    }

    pub fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].into()
    }

    fn letter(&mut self, letters: &str) -> char {
        letters.as_bytes()[self.rng.usize(..letters.len())].into()
    }

    /// A letter from the dialect's table or, one time in three, from the extension's.
    fn kind(&mut self, table: fn(Dialect) -> &'static str) -> char {
        let extension = self.extension.filter(|_| self.rng.u8(..3) == 0);
        self.letter(table(extension.unwrap_or(self.dialect)))
    }

    fn name(&mut self) -> String {
        self.pick(&NAMES[..self.names])
    }

    pub fn individual(&mut self) -> String {
        self.individual_names[self.rng.usize(..self.individuals)].into()
    }

    fn either_way(&mut self, role: String) -> String {
        let has_inverses = !matches!(self.dialect, Structural | El | Alc);
        if has_inverses && self.rng.u8(..3) == 0 { inverse(&role) } else { role }
    }

    fn simple_role(&mut self) -> String {
        let role = format!(":{}", self.role_names[self.rng.usize(..self.roles)]);
        self.either_way(role)
    }

    fn role(&mut self) -> String {
        let role = format!(":{}", self.role_name());
        self.either_way(role)
    }

    pub fn role_name(&mut self) -> String {
        let names @ [_, s, t, u] = self.role_names;
        match self.dialect {
            _ if self.extension == Some(BuiltIn) && self.rng.u8(..4) == 0 => self.pick(&[s, t, u]),
            El | Roles | Sroiq if self.rng.bool() => self.pick(&[t, t, u]),
            Horn | Shiq | Cyclic | Crowded | Boolean if self.rng.u8(..4) == 0 => t.into(),
            _ => self.pick(&names[..self.roles]),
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
        match self.kind(Dialect::constructors) {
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
            '0' => self.pick(&["Nothing", "Nothing", "[OR]", "[AND]"]),
            'z' => format!("[{} 0 {} {c}]", self.pick(&["AT-MOST", "AT-LEAST"]), self.role()),
            'v' => random_data::concept(&mut self.rng),
            other => unreachable!("no constructor {other}"),
        }
    }

    fn statement(&mut self) -> String {
        let kind = self.kind(Dialect::statements);
        if kind == 'v' && self.rng.u8(..8) == 0 {
            let name = self.name();
            return random_data::rule(&mut self.rng, &name);
        }
        self.statement_of(kind)
    }

    fn statement_of(&mut self, kind: char) -> String {
        let (a, b, depth) = (self.individual(), self.individual(), self.rng.u32(1..=3));
        let [_, _, t, u] = self.role_names;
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
            't' => format!("[TRANSITIVE :{}]", self.pick(&[t, t, u])),
            'h' if depth == 1 => format!("{} <= :{u}", self.role()),
            'h' => format!("{} <= {}", self.simple_role(), self.role()),
            'c' => self.chain(),
            'k' => self.role_property(),
            'K' => self.key(),
            'I' => format!("[INDIVIDUAL {}]", self.pick(&["e", "e f", "e f"])),
            'v' => {
                let concept = self.concept(depth / 2);
                random_data::sentence(&mut self.rng, &a, &concept)
            }
            other => unreachable!("no statement {other}"),
        }
    }

    fn key(&mut self) -> String {
        let (concept, role, data_role) =
            (self.concept(0), self.role(), random_data::role(&mut self.rng));
        match self.rng.u8(..4) {
            0 => format!("[KEY {concept} :{data_role}]"),
            1 => format!("[KEY {concept} {role} :{data_role}]"),
            _ => format!("[KEY {concept} {role}]"),
        }
    }

    fn chain(&mut self) -> String {
        let [_, _, t, u] = self.role_names.map(|name| format!(":{name}"));
        let head = self.pick(&[&t, &t, &u]);
        let mut lower = || {
            if head == u && self.rng.bool() {
                self.either_way(t.clone())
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
        let s = self.role_names[1];
        match self.rng.u8(..6) {
            0 => format!("[SYMMETRIC {}]", self.role()),
            1 => format!("[REFLEXIVE {}]", self.role()),
            2 => format!("[ASYMMETRIC {}]", self.simple_role()),
            3 => format!("[IRREFLEXIVE {}]", self.simple_role()),
            4 => format!(":{s} == {}", self.either_way(":r".into())),
            _ => format!("[DISJOINT {} :{s}]", self.either_way(":r".into())),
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
