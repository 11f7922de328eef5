//! The keyword arguments that say how to read and reason.

use std::path::PathBuf;
use std::time::Duration;

use dlcheck::{Error, Loader, Options};
use pyo3::prelude::*;

use crate::errors::bad_argument;

/// The attributes of `dlcheck._settings.Settings`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    timeout: Option<f64>,
    syntax: Option<String>,
    columns: Option<String>,
    skos: Option<bool>,
    front_matter: Vec<String>,
    unique_names: Option<bool>,
    catalogs: Vec<PathBuf>,
    ignore_missing_imports: bool,
    ignore_unsupported: bool,
    strict: bool,
    notation: Option<String>,
}

impl Settings {
    /// A time too long to represent is no limit.
    pub fn timeout(&self) -> Option<Duration> {
        self.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
    }

    /// The loader, with what these settings say in place of its own.
    pub fn loader(&self, mut loader: Loader) -> Result<Loader, Error> {
        if let Some(name) = &self.syntax {
            loader = loader.syntax(name.parse().map_err(bad_argument)?);
        }
        if let Some(columns) = &self.columns {
            loader = loader.columns(columns.parse().map_err(bad_argument)?);
        }
        if let Some(unique) = self.unique_names {
            loader = loader.unique_names(unique);
        }
        if let Some(skos) = self.skos {
            loader = loader.skos(skos);
        }
        if self.ignore_missing_imports {
            loader = loader.ignore_missing_imports(true);
        }
        let loader = self.front_matter.iter().fold(loader, Loader::front_matter);
        Ok(self.catalogs.iter().fold(loader, Loader::catalog))
    }

    /// The options, with what these settings add.
    pub fn options(&self, mut options: Options) -> Result<Options, Error> {
        options.ignore_unsupported |= self.ignore_unsupported;
        options.strict |= self.strict;
        if let Some(name) = &self.notation {
            options.notation = Some(name.parse().map_err(bad_argument)?);
        }
        Ok(options)
    }
}
