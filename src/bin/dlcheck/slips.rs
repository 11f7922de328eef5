//! What to type instead, after the slips of a first minute.
//!
//! Invariant: a hint adds to a message. It never changes what a command does, or its exit code.

use std::path::Path;

use dlcheck::{Diagnostic, Question, Request};

/// The commands that take their base with `-k`, each with what else it takes.
const QUESTIONS: [(&str, &[&str]); 7] = [
    ("subsumes", &["SPECIFIC", "GENERAL"]),
    ("equivalent", &["LEFT", "RIGHT"]),
    ("instance", &["INDIVIDUAL", "CONCEPT"]),
    ("satisfiable", &["CONCEPT"]),
    ("entails", &["SENTENCE"]),
    ("query", &["PATTERN"]),
    ("normalize", &["CONCEPT"]),
];

const EXTENSIONS: &str =
    "dl md owl ofn owx omn rdf ttl nt obo krss tkb racer lisp csv tsv yaml yml gz";

fn is_file(word: &str) -> bool {
    let extension = Path::new(word).extension().unwrap_or_default();
    let is_known = EXTENSIONS.split(' ').any(|known| extension.eq_ignore_ascii_case(known));
    !word.contains("://") && (is_known || word.contains(['.', '/']) && Path::new(word).exists())
}

/// The words of a command line, with the operands set apart from the options and their values.
struct Words<'a> {
    command: &'a str,
    operands: Vec<&'a str>,
    options: Vec<&'a str>,
}

impl<'a> Words<'a> {
    fn new(words: &'a [String], grammar: &clap::Command) -> Option<Self> {
        let all = || {
            grammar
                .get_arguments()
                .chain(grammar.get_subcommands().flat_map(|it| it.get_arguments()))
        };
        let takes_value = |word: &str| {
            all().filter(|it| it.get_action().takes_values()).any(|it| {
                it.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
                    || it.get_short().is_some_and(|short| word == format!("-{short}"))
            })
        };
        let (mut operands, mut options) = (Vec::new(), Vec::new());
        let mut words = words.iter().map(String::as_str);
        while let Some(word) = words.next() {
            if word.starts_with('-') && !matches!(word, "-" | "->") {
                options.push(word);
                options.extend(takes_value(word).then(|| words.next()).flatten());
            } else {
                operands.push(word);
            }
        }
        (!operands.is_empty()).then(|| Self { command: operands.remove(0), operands, options })
    }

    fn has_base(&self) -> bool {
        self.options.iter().any(|option| option.starts_with("-k") || option.starts_with("--kb"))
    }

    /// The same command line with another command, more options and other operands.
    fn with(&self, command: &str, options: &[&str], operands: &[&str]) -> String {
        let words = [&["dlcheck", command], options, &self.options, operands].concat();
        let quoted = |word: &str| shlex::try_quote(word).map_or(word.into(), |it| it.into_owned());
        words.into_iter().map(quoted).collect::<Vec<_>>().join(" ")
    }

    /// For a question that names its base without `-k`, or gives `-k` something else.
    fn base_first(&self, wanted: &[&str]) -> Option<String> {
        let (files, mut rest): (Vec<&str>, Vec<&str>) =
            self.operands.iter().partition(|it| is_file(it));
        let file = *files.first()?;
        if let Some(at) = self.options.iter().position(|&it| matches!(it, "-k" | "--kb"))
            && let Some(&given) =
                self.options.get(at + 1).filter(|it| !is_file(it) && !Path::new(it).exists())
        {
            let mut options = self.options.clone();
            options[at + 1] = file;
            let line = Self { options, operands: Vec::new(), ..*self }.with(
                self.command,
                &[],
                &[&[given], &rest[..]].concat(),
            );
            return Some(format!("-k takes the file, so write: {line}"));
        } else if self.command == "entails" && self.has_base() && rest.is_empty() {
            return Some(format!(
                "to ask about a whole file, write: {}",
                self.with("entails", &[], &["--from", file])
            ));
        }
        let joined = rest.join(" ");
        if rest.len() > 1 && wanted.len() == 1 {
            rest = vec![&joined];
        } else if self.command != "normalize" {
            rest.extend(wanted.iter().skip(rest.len()));
        }
        let options: Vec<&str> = files.iter().flat_map(|&file| ["-k", file]).collect();
        Some(format!(
            "a question takes its base with -k, so write: {}",
            self.with(self.command, &options, &rest)
        ))
    }

    /// For a question with too many operands, which a shell has split at its spaces.
    fn quoted(&self, wanted: &[&str]) -> Option<String> {
        const OPERATORS: [&str; 14] = [
            "and", "or", "some", "only", "value", "min", "max", "exactly", "⊓", "⊔", "&", "|", "o",
            "∘",
        ];
        let line = |command, operands: &[&str]| self.with(command, &[], operands);
        let is_statement =
            |word: &&str| ["<=", "⊑", "=", "==", "≐", "≡", ":", "->", "→"].contains(word);
        let whole = self.operands.join(" ");
        if self.operands.len() <= wanted.len() {
            return None;
        } else if self.command != "query" && self.operands.iter().any(is_statement) {
            return Some(format!(
                "to ask about a statement, write: {}",
                line("entails", &[&whole])
            ));
        } else if let ("entails", [specific, general]) = (self.command, &self.operands[..]) {
            return Some(format!(
                "to compare two concepts, write: {}",
                line("subsumes", &[specific, general])
            ));
        } else if wanted.len() == 1 {
            return Some(format!("put quotes round it: {}", line(self.command, &[&whole])));
        }
        // The first operand ends where two words meet with no operator or open bracket between them.
        let ends_operand = |&at: &usize| {
            let (before, (last, next)) =
                (self.operands[..at].concat(), (self.operands[at - 1], self.operands[at]));
            before.matches(['[', '(']).count() == before.matches([']', ')']).count()
                && !OPERATORS.contains(&last)
                && !OPERATORS.contains(&next)
                && !matches!(last, "not" | "inverse")
        };
        let (first, second) =
            self.operands.split_at((1..self.operands.len()).find(ends_operand).unwrap_or(1));
        Some(format!(
            "put quotes round each concept: {}",
            line(self.command, &[&first.join(" "), &second.join(" ")])
        ))
    }

    /// For a command on whole files, of which the last is no file.
    fn stray_operand(&self) -> Option<String> {
        let (&last, files) = self
            .operands
            .split_last()
            .filter(|(last, files)| !files.is_empty() && !Path::new(last).exists())?;
        let extension = Path::new(last).extension().and_then(|it| it.to_str());
        let added: &[&str] = match (self.command, extension) {
            ("convert", Some(to @ ("dl" | "krss" | "ofn"))) if !self.options.contains(&"--to") => {
                &["--to", to, "-o", last]
            }
            ("convert", Some(_)) => &["-o", last],
            ("convert", None) if matches!(last, "dl" | "krss" | "ofn") => &["--to", last],
            ("classify", Some(to @ ("svg" | "html" | "dot" | "json"))) => {
                &["--format", to, "-o", last]
            }
            ("classify", None) => &["--root", last],
            ("consistent", None) => {
                let options: Vec<&str> = files.iter().flat_map(|&file| ["-k", file]).collect();
                return Some(format!(
                    "to ask about a concept, write: {}",
                    self.with("satisfiable", &options, &[last])
                ));
            }
            _ => return None,
        };
        Some(format!("did you mean: {}", self.with(self.command, &[], &[files, added].concat())))
    }
}

/// What to type instead of these arguments, which were refused or led to an error.
pub(crate) fn hint(arguments: &[String], grammar: &clap::Command) -> Option<String> {
    let words = Words::new(arguments, grammar)?;
    if let Some((_, wanted)) = QUESTIONS.iter().find(|(name, _)| *name == words.command) {
        words.base_first(wanted).or_else(|| words.quoted(wanted)).or_else(|| {
            let ("subsumes", [only]) = (words.command, &words.operands[..]) else { return None };
            only.contains(['<', '⊑']).then(|| {
                format!("to ask about a statement, write: {}", words.with("entails", &[], &[only]))
            })
        })
    } else if is_file(words.command) {
        let (command, rest) = match words.operands.split_first() {
            Some((&command, rest)) if grammar.find_subcommand(command).is_some() => (command, rest),
            _ => ("classify", &words.operands[..]),
        };
        let base: &[&str] = if QUESTIONS.iter().any(|(name, _)| *name == command) {
            &["-k", words.command]
        } else {
            &[words.command]
        };
        Some(format!("the command comes first, as in: {}", words.with(command, base, rest)))
    } else if let ("diff", [only]) = (words.command, &words.operands[..]) {
        let has_revision = words.options.iter().any(|option| option.starts_with("--against"));
        (!has_revision).then(|| {
            format!(
                "to compare with the last commit, write: {}",
                words.with("diff", &["--against", "HEAD"], &[only])
            )
        })
    } else {
        words.stray_operand()
    }
}

/// A note for a question that has an answer, though hardly the one that was wanted.
pub(crate) fn note(request: &Request, has_base: bool) -> Option<Diagnostic> {
    let is_name =
        |text: &str| !text.contains(|c: char| c.is_whitespace() || "[(⊓⊔∃∀¬≥≤{".contains(c));
    let is_plain =
        |text: &String| is_name(text) && !matches!(&**text, "Thing" | "Nothing" | "⊤" | "⊥");
    let needs_base = match request {
        Request::Ask(
            Question::Subsumes { specific: one, general: other } | Question::Equivalent(one, other),
        ) => one != other && is_plain(one) && is_plain(other),
        Request::Ask(Question::Satisfiable(concept) | Question::Instance { concept, .. })
        | Request::Normalize(Some(concept)) => is_plain(concept),
        Request::Ask(Question::Entails(sentence)) => {
            sentence.split_whitespace().count() <= 3
                && !sentence.contains(['[', '⊓', '⊔', '∃', '∀', '¬'])
        }
        Request::Ask(Question::Matches(_) | Question::EntailsAll(_)) | Request::Select { .. } => {
            true
        }
        _ => false,
    };
    let note = Diagnostic::new("no base was given, so nothing is known of these names");
    (needs_base && !has_base)
        .then(|| note.with_help("name the file or folder that defines them with -k FILE"))
}
