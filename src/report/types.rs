//! The most specific concepts of each individual, as text, TSV and JSON.

use serde_json::{Value, json};

use crate::escape;
use crate::kb::KnowledgeBase;
use crate::syntax::Printer;

type Types = [(String, Vec<String>)];

pub(crate) fn text(kb: &KnowledgeBase, types: &Types) -> String {
    let printer = Printer::readable(kb);
    let lines = types.iter().map(|(individual, concepts)| {
        let concepts: Vec<_> = concepts.iter().map(|concept| printer.caption(concept)).collect();
        let line = format!("{}: {}", printer.caption(individual), concepts.join(", "));
        escape::line(&line).into_owned() + "\n"
    });
    lines.collect()
}

pub(crate) fn tsv(types: &Types) -> String {
    let mut rows = Vec::new();
    for (individual, concepts) in types {
        for concept in concepts.iter().filter(|&concept| concept != "Thing") {
            rows.push(format!("type\t{}\t{}\n", escape::line(individual), escape::line(concept)));
        }
    }
    rows.sort();
    rows.concat()
}

pub(crate) fn json(kb: &KnowledgeBase, types: &Types) -> Value {
    let printer = Printer::readable(kb);
    let individuals = types.iter().map(|(name, concepts)| {
        json!({ "name": name, "label": printer.caption(name), "types": concepts })
    });
    json!({ "individuals": individuals.collect::<Value>() })
}
