//! A classified base. Its methods only look things up, so they keep the interpreter's lock.

use pyo3::prelude::*;

#[pyclass(frozen, module = "dlcheck._native")]
pub(crate) struct Taxonomy(pub dlcheck::Taxonomy);

#[pymethods]
impl Taxonomy {
    fn find(&self, spelling: &str) -> Option<&str> {
        self.0.find(spelling)
    }

    fn label(&self, concept: &str) -> String {
        self.0.label(concept)
    }

    fn concepts(&self) -> Vec<&str> {
        self.0.concepts()
    }

    fn unsatisfiable(&self) -> Vec<&str> {
        self.0.unsatisfiable()
    }

    fn parents(&self, concept: &str) -> Option<Vec<&str>> {
        self.0.parents(concept)
    }

    fn children(&self, concept: &str) -> Option<Vec<&str>> {
        self.0.children(concept)
    }

    fn equivalents(&self, concept: &str) -> Option<Vec<&str>> {
        self.0.equivalents(concept)
    }

    /// `None` unless both spell a named concept of the base.
    fn subsumes(&self, specific: &str, general: &str) -> Option<bool> {
        self.0.subsumes(self.0.find(specific)?, self.0.find(general)?)
    }
}
