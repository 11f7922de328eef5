//! Adds the settings of `dlcheck.toml` to the command line.
//!
//! Invariant: a setting is left out wherever the command line speaks to the same thing.

use std::ffi::OsString;

use clap::ArgMatches;
use clap::parser::ValueSource;
use dlcheck::{Code, Config, Error};

const SEVERITIES: [&str; 3] = ["allow", "warn", "deny"];

/// The keys that say how to read the base, which `diff --against` takes too.
const OF_READING: [&str; 10] = [
    "catalog",
    "columns",
    "front-matter",
    "ignore-missing-imports",
    "ignore-unsupported",
    "kb",
    "paths",
    "skos",
    "syntax",
    "unique-names",
];

/// The file that applies to the command, if one does, and the process's words with its settings.
pub(crate) fn applied(matches: &ArgMatches) -> Result<Option<(Config, Vec<OsString>)>, Error> {
    let Some((command, matches)) = matches.subcommand() else { return Ok(None) };
    let is_given = |key: &str| {
        let id = matches.ids().find(|id| id.as_str().replace('_', "-") == key);
        id.is_some_and(|id| matches.value_source(id.as_str()) == Some(ValueSource::CommandLine))
    };
    let applies = command == "check" || command == "diff" && is_given("against");
    if !applies || is_given("no-config") {
        return Ok(None);
    }
    let Some(config) = Config::find("")? else { return Ok(None) };
    let codes = SEVERITIES.iter().filter_map(|id| matches.try_get_many::<Code>(id).ok().flatten());
    let codes: Vec<&str> = codes.flatten().map(|code| code.name()).collect();

    let mut added = Vec::new();
    for (key, values) in
        config.settings().filter(|it| command == "check" || OF_READING.contains(&it.0))
    {
        let flag = |value: &String| format!("--{key}={value}");
        match key {
            "kb" | "paths" if is_given("kb") || is_given("paths") => {}
            "kb" | "paths" => added.extend(values.iter().cloned()),
            "each" | "snapshot" if is_given("each") || is_given("snapshot") => {}
            _ if SEVERITIES.contains(&key) => {
                added
                    .extend(values.iter().filter(|code| !codes.contains(&code.as_str())).map(flag));
            }
            _ if is_given(key) => {}
            _ if values.is_empty() => added.push(format!("--{key}")),
            _ => added.extend(values.iter().map(flag)),
        }
    }
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
    words.splice(end..end, added.into_iter().map(OsString::from));
    Ok(Some((config, words)))
}
