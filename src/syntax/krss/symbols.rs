//! Lisp symbols, and the names of the base that they stand for.
//!
//! Invariant: two symbols are one name exactly when their keys are equal. A key is the symbol in
//! upper case, or what stands between its bars. The name's text is the symbol as first written.

use std::borrow::Cow;

use crate::kb::{Id, Interner, Kind, Names, define_id};

define_id!(Key);

/// What the KRSS files of one base share.
#[derive(Default)]
pub(in crate::syntax) struct Symbols([Namespace; 5]);

#[derive(Default)]
struct Namespace {
    keys: Interner<Key>,
    /// By key: the index of its name.
    names: Vec<u32>,
    /// By name: whether some key stands for it.
    taken: Vec<bool>,
}

impl Symbols {
    /// The index of the name for a symbol, given with its key.
    #[inline]
    pub(super) fn name(&mut self, names: &mut Names, kind: Kind, symbol: &str, key: &str) -> usize {
        let space = &mut self.0[kind as usize];
        match space.names.get(space.keys.intern(key).index()) {
            Some(&index) => index as usize,
            None => space.add(names, kind, symbol, key),
        }
    }
}

impl Namespace {
    fn add(&mut self, names: &mut Names, kind: Kind, symbol: &str, key: &str) -> usize {
        let is_barred = symbol.starts_with('|');
        let mut index = names.intern(kind, if is_barred { key } else { symbol });
        // `foo` and `|foo|` differ, so the later of them is spelled `FOO` or `|foo|`.
        let mut spelling = Cow::from(if is_barred { symbol } else { key });
        while self.taken.get(index) == Some(&true) {
            index = names.intern(kind, &spelling);
            spelling = format!("|{spelling}|").into();
        }
        if self.taken.len() <= index {
            self.taken.resize(index + 1, false);
        }
        self.taken[index] = true;
        self.names.push(index as u32);
        index
    }
}

/// Replaces `key` with the key of a symbol.
#[inline]
pub(in crate::syntax) fn set_key(key: &mut String, symbol: &str) {
    key.clear();
    if let Some(barred) = symbol.strip_prefix('|') {
        let mut chars = barred[..barred.len() - 1].chars();
        while let Some(c) = chars.next() {
            key.extend(if c == '\\' { chars.next() } else { Some(c) });
        }
    } else if symbol.is_ascii() {
        key.push_str(symbol);
        key.make_ascii_uppercase();
    } else {
        // As in Lisp, a letter without a single upper-case partner stays as it is.
        let upper = |c: char| {
            Some(c.to_uppercase())
                .filter(|upper| upper.len() == 1)
                .and_then(|mut upper| upper.next())
        };
        key.extend(symbol.chars().map(|c| upper(c).unwrap_or(c)));
    }
}
