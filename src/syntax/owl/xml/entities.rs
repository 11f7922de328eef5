//! XML entities.
//!
//! Invariant: an external entity is never read, and all expansions together stay within a fixed
//! multiple of the file's size.

use std::borrow::Cow;
use std::rc::Rc;

use quick_xml::escape::resolve_xml_entity;
use rustc_hash::FxHashMap;

use crate::syntax::owl::fault::quoted;

const FREE_BYTES: usize = 8 << 20;
const BYTES_PER_BYTE_OF_FILE: usize = 20;
const DEPTH_LIMIT: usize = 32;

#[derive(Clone)]
enum Entity<'t> {
    External,
    Declared(&'t str),
    Expanded(Rc<str>),
}

pub(super) struct Entities<'t> {
    entities: FxHashMap<&'t str, Entity<'t>>,
    allowance: usize,
}

impl<'t> Entities<'t> {
    pub fn new(file_size: usize) -> Self {
        let allowance = FREE_BYTES.saturating_add(file_size.saturating_mul(BYTES_PER_BYTE_OF_FILE));
        Self { entities: FxHashMap::default(), allowance }
    }

    /// Takes the general entities of a document type. The first declaration of a name binds.
    pub fn declare(&mut self, mut rest: &'t str) {
        while let Some((_, markup)) = rest.split_once("<!") {
            rest = markup;
            if let Some(comment) = markup.strip_prefix("--") {
                rest = comment.split_once("-->").map_or("", |(_, after)| after);
            } else if let Some(declaration) = markup.strip_prefix("ENTITY")
                && let Some((name, value)) =
                    declaration.trim_start().split_once(char::is_whitespace)
            {
                let value = value.trim_start();
                let inside = |quote| value.strip_prefix(quote)?.split_once(quote);
                let literal = inside('"').or_else(|| inside('\''));
                rest = literal.map_or(value, |(_, after)| after);
                let entity = literal.map_or(Entity::External, |(text, _)| Entity::Declared(text));
                self.entities.entry(name).or_insert(entity);
            }
        }
    }

    pub fn expand(&mut self, text: &'t str) -> Result<Cow<'t, str>, String> {
        if !text.contains('&') {
            return Ok(text.into());
        }
        self.substitute(text, 0).map(Cow::Owned)
    }

    fn substitute(&mut self, mut text: &'t str, depth: usize) -> Result<String, String> {
        let mut expanded = String::with_capacity(text.len() + 64);
        while let Some((before, reference)) = text.split_once('&') {
            let Some((name, after)) = reference.split_once(';') else {
                return Err("a lone `&` must be written `&amp;`".into());
            };
            expanded.push_str(before);
            self.push(name, depth, &mut expanded)?;
            text = after;
        }
        expanded.push_str(text);
        Ok(expanded)
    }

    fn push(&mut self, name: &'t str, depth: usize, out: &mut String) -> Result<(), String> {
        let refusal = |why: &str| Err(format!("the entity {} {why}", quoted(&format!("&{name};"))));
        if let Some(number) = name.strip_prefix('#') {
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
            let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
            out.extend(character);
            return character.map_or_else(|| refusal("is not a character"), |_| Ok(()));
        }
        if let Some(text) = resolve_xml_entity(name) {
            out.push_str(text);
            return Ok(());
        }
        let text = match self.entities.get(name).cloned() {
            None => return refusal("is not declared"),
            Some(Entity::External) => return refusal("is external, and those are never read"),
            Some(Entity::Declared(text)) if text.contains('<') => {
                return refusal("holds markup; write the markup in its place");
            }
            Some(Entity::Declared(_)) if depth == DEPTH_LIMIT => {
                return refusal(&format!("refers to itself, or is nested over {DEPTH_LIMIT} deep"));
            }
            Some(Entity::Declared(text)) => {
                let text: Rc<str> = self.substitute(text, depth + 1)?.into();
                self.entities.insert(name, Entity::Expanded(Rc::clone(&text)));
                text
            }
            Some(Entity::Expanded(text)) => text,
        };
        let Some(allowance) = self.allowance.checked_sub(text.len()) else {
            return refusal(&format!(
                "passes the limit on expansion: {} MiB and {BYTES_PER_BYTE_OF_FILE} times the file",
                FREE_BYTES >> 20
            ));
        };
        self.allowance = allowance;
        out.push_str(&text);
        Ok(())
    }
}
