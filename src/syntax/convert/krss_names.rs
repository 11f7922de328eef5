//! The symbol that stands for each name in a KRSS file.
//!
//! Invariant: reading a symbol gives back its name, letter for letter, and no other name.

use rustc_hash::FxHashMap;

use crate::kb::{Kind, Names};
use crate::syntax::decode;
use crate::syntax::krss::{constant, set_key};

/// By name: its symbol, if KRSS has one for it.
pub(super) fn symbols(names: &Names, kind: Kind) -> Vec<Option<String>> {
    let texts = names.of(kind);
    let key = |text: &str| {
        let mut key = String::new();
        set_key(&mut key, text.trim_start_matches('|'));
        key
    };
    let mut spellings = FxHashMap::<String, usize>::default();
    texts.clone().for_each(|text| *spellings.entry(key(text)).or_default() += 1);
    let symbol = |text: &str| {
        let key = key(text);
        let is_keyword = constant(&key).is_some()
            || kind == Kind::Role
                && matches!(&*key, "INV" | "INVERSE" | "AND" | "OR" | "NOT" | "COMPOSE")
            || key == "NIL";
        if kind == Kind::Concept && constant(text).is_some()
            || !decode::survives(text)
            || text.contains(['\r', '\0'])
        {
            None
        } else if spellings[&key] == 1 && !is_keyword && needs_no_bars(text) {
            Some(text.to_owned())
        } else {
            Some(format!("|{}|", text.replace('\\', "\\\\").replace('|', "\\|")))
        }
    };
    texts.map(symbol).collect()
}

/// Stricter than dlcheck's reader, so that a Lisp reads the symbol too.
fn needs_no_bars(text: &str) -> bool {
    let in_symbol =
        |c: char| c.is_alphanumeric() && !decode::is_look_alike(c) || "-_+*/".contains(c);
    text.chars().all(in_symbol)
        && text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '*')
}
