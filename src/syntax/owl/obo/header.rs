//! The header of an OBO file (section 5.0).

use super::lines::{Line, Tag};
use super::parser::Parser;
use super::values::{Clause, unescape};
use crate::kb::{OBO_NAMESPACE, is_iri};
use crate::syntax::owl::fault::{Parsed, invalid};
use crate::syntax::owl::functional;

/// What stands around bare `owl-axioms`, beside the prefixes that every OWL file has (5.0.4).
const OPENING: &str = "Prefix(:=<http://purl.obolibrary.org/obo/>)
Prefix(oboInOwl:=<http://www.geneontology.org/formats/oboInOwl#>)
Prefix(dc:=<http://purl.org/dc/elements/1.1/>)
Ontology(";

impl Parser<'_, '_> {
    pub fn header(&mut self, lines: &[Line]) -> Parsed<()> {
        let (mut name, mut version) = (None, None);
        for &line in lines {
            let value = || Clause::text(line.split(self.text).1);
            match line.tag {
                Tag::Ontology => name = value().split_whitespace().next().map(str::to_owned),
                Tag::DataVersion => version = Some(value()),
                Tag::IdSpace => self.id_space(line)?,
                Tag::Import => {
                    let target = value();
                    let target = target.trim_start_matches('<').trim_end_matches('>');
                    let iri = match target.contains(['.', ':']) {
                        true => target.to_owned(),
                        false => format!("{OBO_NAMESPACE}{target}.owl"),
                    };
                    self.builder.import(&iri, line.bytes());
                }
                Tag::OwlAxioms => {}
                tag if tag.is_descriptive() && tag != Tag::Id => {}
                _ => {
                    self.unknown(line).or_else(|fault| self.builder.recover(fault, line.bytes()))?
                }
            }
        }
        if let Some(name) = name.as_ref().filter(|name| is_iri(name)) {
            self.ids.own_namespace = format!("{}#", name.trim_end_matches('#'));
            self.builder.header.iris.push(name.clone());
        } else if let Some(name) = name {
            self.ids.own_namespace = format!("{OBO_NAMESPACE}{name}#");
            let version = version.map(|version| format!("{name}/{version}/{name}"));
            let paths = [name].into_iter().chain(version);
            self.builder.header.iris.extend(paths.map(|path| format!("{OBO_NAMESPACE}{path}.owl")));
        }
        self.owl_axioms(lines)
    }

    fn id_space(&mut self, line: Line) -> Parsed<()> {
        let mut words = line.split(self.text).1.split_whitespace();
        let Some((prefix, iri)) = words.next().zip(words.next()) else {
            return invalid(line.bytes(), "`idspace` takes a prefix and an IRI");
        };
        let (prefix, iri) = (prefix.trim_end_matches(':'), unescape(iri));
        let iri = iri.trim_matches(['"', '<', '>']);
        self.ids.spaces.declare(prefix, iri);
        self.builder.prefix(prefix, iri);
        Ok(())
    }

    /// The OWL API writes a whole ontology on one line. The specification has bare axioms, which may
    /// run over several, and each is given the line where it starts.
    fn owl_axioms(&mut self, lines: &[Line]) -> Parsed<()> {
        let mut lines = lines.iter().filter(|line| line.tag == Tag::OwlAxioms);
        while let Some(first) = lines.next() {
            let mut text = unescape(first.split(self.text).1).trim().to_owned();
            let is_whole = text.starts_with("Prefix") || text.starts_with("Ontology");
            let (mut open, mut has_body) = (open_brackets(&text), text.contains("Ontology"));
            while (open > 0 || is_whole && !has_body)
                && let Some(next) = lines.next()
            {
                let more = unescape(next.split(self.text).1);
                open += open_brackets(&more);
                has_body |= more.contains("Ontology");
                text.extend(["\n", &more]);
            }
            let text = if is_whole { text } else { format!("{OPENING}{text}\n)") };
            functional::read_embedded(self.builder, &text, first.bytes())?;
        }
        Ok(())
    }
}

/// How many more brackets functional syntax opens than it closes.
fn open_brackets(text: &str) -> isize {
    let (mut open, mut skipping_to, mut bytes) = (0, None, text.bytes());
    while let Some(byte) = bytes.next() {
        match (skipping_to, byte) {
            (Some(b'"'), b'\\') => _ = bytes.next(),
            (Some(end), _) => skipping_to = Some(end).filter(|&end| end != byte),
            (None, b'"') => skipping_to = Some(b'"'),
            (None, b'<') => skipping_to = Some(b'>'),
            (None, b'#') => skipping_to = Some(b'\n'),
            (None, _) => open += isize::from(byte == b'(') - isize::from(byte == b')'),
        }
    }
    open
}
