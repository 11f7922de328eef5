//! `dlcheck._native`: the public library, as plain Python values and the command line's JSON.
//!
//! Invariant: nothing here decides anything. The types that users see are in `python/dlcheck`.

#[cfg(panic = "abort")]
compile_error!("a panic must unwind, or it would take the interpreter down");

mod base;
mod errors;
mod gate;
mod settings;
mod taxonomy;
mod work;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<base::Base>()?;
    module.add_class::<taxonomy::Taxonomy>()?;
    module.add_function(wrap_pyfunction!(gate::check, module)?)?;
    module.add_function(wrap_pyfunction!(gate::diff, module)?)
}
