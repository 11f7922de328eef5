//! The library's errors and warnings as Python's.

use dlcheck::{Diagnostic, Engine, Error, Format, Output};
use pyo3::prelude::*;

const MODULE: &str = "dlcheck._errors";

/// The exception for a failure. Python builds it from the JSON that the command line would print.
pub(crate) fn raised(py: Python<'_>, error: &Error) -> PyErr {
    let json = Output::failure(error, Format::Json, Engine::Auto).into_text();
    built(py, "from_failure", &json)
}

pub(crate) fn bug(py: Python<'_>, message: &str) -> PyErr {
    built(py, "Error", &format!("a bug in dlcheck; please report it with the input: {message}"))
}

fn built(py: Python<'_>, constructor: &str, text: &str) -> PyErr {
    let exception = py.import(MODULE).and_then(|module| module.call_method1(constructor, (text,)));
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

pub(crate) fn warn(py: Python<'_>, warnings: &[Diagnostic]) -> PyResult<()> {
    for warning in warnings {
        py.import(MODULE)?.call_method1("warn", (warning.to_string(),))?;
    }
    Ok(())
}

pub(crate) fn bad_argument(message: impl ToString) -> Error {
    Diagnostic::new(message.to_string()).into()
}
