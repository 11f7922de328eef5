//! FaCT++'s own Lisp syntax, and the taxonomy that it writes.
//!
//! Invariant: a base is translated whole or not at all.

use std::collections::HashSet;

enum Term<'a> {
    Word(&'a str),
    List(Vec<Term<'a>>),
}

use Term::{List, Word};

/// Takes the KRSS that `dlcheck convert` writes.
pub fn from_krss(krss: &str) -> Option<String> {
    let (mut declarations, mut axioms) = (Vec::new(), Vec::new());
    for statement in parse(krss)? {
        let List(statement) = statement else { return None };
        match &statement[..] {
            [Word("signature"), _, List(names), _, List(individuals)] => {
                for (head, names) in [("defprimconcept", names), ("defindividual", individuals)] {
                    declarations.extend(names.iter().filter_map(|name| form(head, [name])));
                }
            }
            [Word("set-unique-name-assumption"), _] => {}
            [Word("define-primitive-role"), role, options @ ..] => {
                declarations.push(form("defprimrole", [role])?);
                for option in options.chunks(2) {
                    axioms.push(match option {
                        [Word(":parent"), parent] => form("implies_r", [role, parent])?,
                        [Word(":inverse"), other] => inverse(role, other)?,
                        [Word(":symmetric"), Word("t")] => inverse(role, role)?,
                        [Word(":domain"), concept] => form("domain", [role, concept])?,
                        [Word(":range"), concept] => form("range", [role, concept])?,
                        [Word(":transitive"), Word("t")] => form("transitive", [role])?,
                        [Word(":feature"), Word("t")] => form("functional", [role])?,
                        _ => return None,
                    });
                }
            }
            [Word("implies"), operands @ ..] => axioms.push(form("implies_c", operands)?),
            [Word("equivalent"), operands @ ..] => axioms.push(form("equal_c", operands)?),
            [Word("disjoint"), operands @ ..] => axioms.push(form("disjoint_c", operands)?),
            [Word("instance"), operands @ ..] => axioms.push(form("instance", operands)?),
            [Word("related"), from, to, role] => axioms.push(form("related", [from, role, to])?),
            [Word("all-different"), operands @ ..] => axioms.push(form("different", operands)?),
            _ => return None,
        }
    }
    Some([declarations, axioms].concat().join("\n"))
}

fn inverse(role: &Term<'_>, other: &Term<'_>) -> Option<String> {
    Some(format!("(equal_r {} {})", expression(role)?, form("inv", [other])?))
}

fn form<'a>(head: &str, operands: impl IntoIterator<Item = &'a Term<'a>>) -> Option<String> {
    let operands: Vec<String> = operands.into_iter().map(expression).collect::<Option<_>>()?;
    Some(format!("({head} {})", operands.join(" ")))
}

fn expression(term: &Term<'_>) -> Option<String> {
    match term {
        Word(constant @ ("*top*" | "*bottom*")) => Some(constant.to_uppercase()),
        Word(name) => Some((*name).into()),
        List(list) => match &list[..] {
            [
                Word(head @ ("and" | "or" | "not" | "some" | "all" | "inv" | "one-of")),
                operands @ ..,
            ] => form(head, operands),
            [Word(head @ ("at-least" | "at-most")), operands @ ..] => {
                form(&head.replace('-', ""), operands)
            }
            [Word("fillers"), role, filler] => {
                Some(format!("(some {} {})", expression(role)?, form("one-of", [filler])?))
            }
            _ => None,
        },
    }
}

fn parse(text: &str) -> Option<Vec<Term<'_>>> {
    let (mut open, mut rest) = (vec![Vec::new()], text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '(' | ')' => 1,
            '|' => rest[1..].find('|')? + 2,
            _ => rest.find([' ', '\n', '(', ')']).unwrap_or(rest.len()),
        };
        match first {
            '(' => open.push(Vec::new()),
            ')' => {
                let list = List(open.pop()?);
                open.last_mut()?.push(list);
            }
            _ => open.last_mut()?.push(Word(&rest[..length])),
        }
        rest = rest[length..].trim_start();
    }
    open.pop()
}

/// An entry is `"A" {2: "B" "C"} {…}`, with `("A"="D")` for a group of equivalent names.
/// Individuals have entries too, which are left out.
pub fn taxonomy_as_krss(log: &str, input: &str) -> String {
    let declared = input.lines().filter_map(|line| line.strip_prefix("(defindividual "));
    let individuals: HashSet<&str> = declared.map(|name| name.trim_matches(['|', ')'])).collect();
    let names = |text: &str| -> Vec<String> {
        let name = |name: &str| match name {
            "TOP" | "BOTTOM" => format!("*{}*", name.to_lowercase()),
            _ => format!("|{name}|"),
        };
        let quoted = text.split('"').skip(1).step_by(2);
        quoted.filter(|name| !individuals.contains(name)).map(name).collect()
    };
    let mut axioms = Vec::new();
    for entry in log.lines().skip_while(|line| !line.starts_with("\"entry\"")).skip(1) {
        let mut fields = entry.split(" {").map(names);
        let (Some(group), Some(parents)) = (fields.next(), fields.next()) else { continue };
        axioms.extend(group.windows(2).map(|pair| format!("(equivalent {})\n", pair.join(" "))));
        if let Some(name) = group.first() {
            axioms.extend(parents.iter().map(|parent| format!("(implies {name} {parent})\n")));
        }
    }
    axioms.concat()
}
