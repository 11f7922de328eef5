//! YAML and TOML as one tree of texts.
//!
//! Invariant: every scalar stays as it was typed, and an alias shares its node, so the tree is no
//! larger than the text.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::extent::{FrontMatter, Language};
use crate::syntax::fault::{Fault, Parsed};

/// How deeply lists and maps nest, through aliases too.
const DEEPEST: usize = 80;

pub(super) struct Node {
    pub value: Value,
    pub at: Range<usize>,
    height: usize,
}

pub(super) enum Value {
    Null,
    Text(String),
    List(Vec<Rc<Node>>),
    /// Keys and values in turn.
    Map(Vec<Rc<Node>>),
}

impl Node {
    fn new(value: Value, at: Range<usize>) -> Rc<Self> {
        let height = match &value {
            Value::Null | Value::Text(_) => 0,
            Value::List(nodes) | Value::Map(nodes) => {
                1 + nodes.iter().map(|node| node.height).max().unwrap_or(0)
            }
        };
        Rc::new(Self { value, at, height })
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    /// The keys and values of a map that has this key in some letter case, as Hugo takes it.
    pub fn entries(&self, key: &str) -> Vec<(&Self, &Self)> {
        let Value::Map(nodes) = &self.value else { return Vec::new() };
        let entries = nodes.as_chunks().0.iter().map(|[key, value]| (&**key, &**value));
        entries.filter(|it| it.0.text().is_some_and(|it| it.eq_ignore_ascii_case(key))).collect()
    }
}

pub(super) fn parse(page: &str, front_matter: &FrontMatter) -> Parsed<Rc<Node>> {
    let Range { start, end } = front_matter.content;
    if !front_matter.is_closed {
        return Err(Fault::new(0..start, "this front matter is never closed"));
    }
    match front_matter.language {
        Language::Yaml => yaml(&page[start..end], start),
        Language::Toml => match DeTable::parse(&page[start..end]) {
            Ok(table) => Ok(Node::new(toml_table(table.get_ref(), page, start), start..end)),
            Err(error) => Err(invalid(
                "TOML",
                shifted(error.span().unwrap_or_default(), start),
                error.message(),
            )),
        },
    }
}

fn invalid(language: &str, at: Range<usize>, cause: &str) -> Fault {
    Fault::new(at, format!("this front matter is not valid {language}: {cause}"))
}

fn shifted(range: Range<usize>, offset: usize) -> Range<usize> {
    range.start + offset..range.end + offset
}

fn toml_table(table: &DeTable<'_>, page: &str, offset: usize) -> Value {
    let entries = table.iter().flat_map(|(key, value)| {
        let key = Node::new(Value::Text(key.get_ref().to_string()), shifted(key.span(), offset));
        [key, toml_value(value, page, offset)]
    });
    Value::Map(entries.collect())
}

/// The TOML parser has its own limit on nesting.
fn toml_value(value: &Spanned<DeValue<'_>>, page: &str, offset: usize) -> Rc<Node> {
    let at = shifted(value.span(), offset);
    let value = match value.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Array(items) => {
            Value::List(items.iter().map(|item| toml_value(item, page, offset)).collect())
        }
        DeValue::Table(table) => toml_table(table, page, offset),
        DeValue::Integer(_) | DeValue::Float(_) | DeValue::Boolean(_) | DeValue::Datetime(_) => {
            Value::Text(page[at.clone()].to_owned())
        }
    };
    Node::new(value, at)
}

fn yaml(text: &str, offset: usize) -> Parsed<Rc<Node>> {
    // The parser counts characters.
    let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    let byte = |marker: &Marker| offset + offsets.get(marker.index()).unwrap_or(&text.len());
    // Each open list or map: its start, its anchor and its nodes so far.
    let mut open: Vec<(usize, usize, Vec<Rc<Node>>)> = Vec::new();
    let mut anchors = FxHashMap::<usize, Rc<Node>>::default();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            invalid("YAML", byte(error.marker())..byte(error.marker()), error.info())
        })?;
        let at = byte(&span.start)..byte(&span.end);
        let (node, anchor) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                if matches!(&*text, "" | "~" | "null") =>
            {
                (Node::new(Value::Null, at), anchor)
            }
            Event::Scalar(text, _, anchor, _) => (Node::new(Value::Text(text.into()), at), anchor),
            Event::Alias(anchor) => match anchors.get(&anchor) {
                Some(node) => (Rc::clone(node), 0),
                None => return Err(invalid("YAML", at, "this alias stands inside its own anchor")),
            },
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((at.start, anchor, Vec::new()));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let (start, anchor, nodes) = open.pop().unwrap_or_default();
                let value =
                    if event == Event::MappingEnd { Value::Map(nodes) } else { Value::List(nodes) };
                (Node::new(value, start..at.end), anchor)
            }
            Event::Nothing
            | Event::StreamStart
            | Event::StreamEnd
            | Event::DocumentStart(_)
            | Event::DocumentEnd => continue,
        };
        if node.height > DEEPEST {
            return Err(Fault::too_deep(node.at.clone(), DEEPEST));
        }
        anchors.extend((anchor != 0).then(|| (anchor, Rc::clone(&node))));
        match open.last_mut() {
            Some((.., nodes)) => nodes.push(node),
            None => return Ok(node),
        }
    }
    Ok(Node::new(Value::Null, offset..offset))
}
