//! The keys of `dlcheck.toml`, and what each sets in a check.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::settings::Check;
use crate::budget::Budget;
use crate::report::Format;

/// What a key takes.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Switch,
    Word,
    Words,
    Path,
    Paths,
}

pub(super) const KEYS: &[(&str, Kind)] = &[
    ("allow", Kind::Words),
    ("baseline", Kind::Path),
    ("catalog", Kind::Paths),
    ("columns", Kind::Word),
    ("deny", Kind::Words),
    ("each", Kind::Switch),
    ("engine", Kind::Word),
    ("format", Kind::Word),
    ("front-matter", Kind::Words),
    ("ignore-missing-imports", Kind::Switch),
    ("ignore-unsupported", Kind::Switch),
    ("kb", Kind::Paths),
    ("max-memory", Kind::Word),
    ("notation", Kind::Word),
    ("paths", Kind::Paths),
    ("quiet", Kind::Switch),
    ("skos", Kind::Word),
    ("snapshot", Kind::Path),
    ("stats", Kind::Switch),
    ("strict", Kind::Switch),
    ("syntax", Kind::Word),
    ("threads", Kind::Word),
    ("timeout", Kind::Word),
    ("unique-names", Kind::Word),
    ("warn", Kind::Words),
];

pub(super) const FLAGS_ONLY: [&str; 3] = ["allow-include", "output", "update"];

#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub key: &'static str,
    pub values: Vec<String>,
}

impl Setting {
    /// An error says what is wrong with a value.
    pub fn apply(&self, check: &mut Check) -> Result<(), String> {
        let (values, reading) = (&self.values, &mut check.loader.options);
        let first = values.first().map_or("", String::as_str);
        let paths = values.iter().map(PathBuf::from);
        let codes = || values.iter().map(|code| parsed(code)).collect::<Result<_, _>>();
        match self.key {
            "allow" => check.allow = codes()?,
            "baseline" => check.baseline = Some(first.into()),
            "catalog" => reading.catalogs.extend(paths),
            "columns" => reading.columns = parsed(first)?,
            "deny" => check.deny = codes()?,
            "each" => check.each = true,
            "engine" => check.options.engine = parsed(first)?,
            "format" => _ = parsed::<Format>(first)?,
            "front-matter" => reading.front_matter.clone_from(values),
            "ignore-missing-imports" => reading.ignore_missing_imports = true,
            "ignore-unsupported" => check.options.ignore_unsupported = true,
            "kb" | "paths" => check.paths.extend(paths),
            "notation" => check.options.notation = Some(parsed(first)?),
            "skos" => reading.skos = Some(yes_or_no(first)?),
            "snapshot" => check.snapshot = Some(first.into()),
            "strict" => check.options.strict = true,
            "syntax" => reading.syntax = Some(parsed(first)?),
            "timeout" => {
                let seconds = first.strip_suffix('s').unwrap_or(first).parse().ok();
                let limit = seconds.and_then(|it| Duration::try_from_secs_f64(it).ok());
                reading.budget =
                    Budget::starting_now(Some(limit.ok_or("expected a number of seconds")?));
            }
            "unique-names" => reading.unique_names = Some(yes_or_no(first)?),
            "warn" => check.warn = codes()?,
            key => debug_assert!(["max-memory", "quiet", "stats", "threads"].contains(&key)),
        }
        Ok(())
    }
}

fn parsed<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

fn yes_or_no(text: &str) -> Result<bool, &'static str> {
    match text {
        "yes" | "true" => Ok(true),
        "no" | "false" => Ok(false),
        _ => Err("expected true or false"),
    }
}
