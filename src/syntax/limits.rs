//! The stated limits on input, which docs/input.md lists. Past one, dlcheck gives up.

use crate::budget::GaveUp;

/// The size of one file, before and after decompression and decoding.
pub(crate) const FILE_BYTES: usize = 2 << 30;

/// How deeply concepts and data ranges nest.
pub(crate) const NESTING: usize = 100_000;

/// How deeply the connectives of a Boolean assertion or a rule nest.
pub(crate) const FORMULA_NESTING: usize = 1_000;

/// The number in a number restriction.
pub(crate) const NUMBER: u32 = 1_000_000_000;

/// The length of a chain of includes and imports.
pub(crate) const INCLUDE_DEPTH: usize = 100;

/// The parts of a path, the levels of a table, and the nesting of YAML.
pub(crate) const LEVELS: usize = 250;

/// The length of a path, which is repeated in the name of each concept below it.
pub(crate) const PATH_BYTES: usize = 8 << 10;

/// How many names the aliases of one YAML file repeat.
pub(crate) const ALIASED_NAMES: usize = 1_000_000;

/// How many files and folders below an importer are looked at for its imports.
pub(crate) const SEARCHED_FILES: usize = 100_000;

/// How many errors of one file are reported.
pub(crate) const ERRORS: usize = 20;

/// How many warnings about one file are reported.
pub(crate) const WARNINGS: usize = 100;

pub(crate) fn check_size(what: &str, bytes: usize) -> Result<(), GaveUp> {
    if bytes > FILE_BYTES {
        return Err(GaveUp::Limit(format!("{what} is larger than the limit of 2 GiB")));
    }
    Ok(())
}
