//! A polynomial as a handle. Only an algebra can read its coefficients.

use std::hash::{BuildHasher, Hash, Hasher};

use freegbz::{Letter, Value};
use pyo3::prelude::*;
use rustc_hash::FxBuildHasher;

#[pyclass(frozen, module = "freegbz._engine")]
pub struct Polynomial(pub freegbz::Polynomial);

#[pymethods]
impl Polynomial {
    fn __len__(&self) -> usize {
        self.0.term_count()
    }

    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    #[getter]
    fn leading_word(&self) -> Option<Vec<Letter>> {
        self.0.lead().map(|term| term.word.to_vec())
    }

    /// A hash of the words and of the rational coefficients.
    fn digest(&self) -> u64 {
        let mut hasher = FxBuildHasher.build_hasher();
        for term in self.0.terms() {
            term.word.hash(&mut hasher);
            match term.coefficient.value() {
                Value::Small(n) => n.hash(&mut hasher),
                Value::Large(n) => n.hash(&mut hasher),
                Value::Fraction(q) => q.hash(&mut hasher),
                Value::Foreign(_) => {}
            }
        }
        hasher.finish()
    }
}

/// An argument that is a list of polynomials.
pub struct List(pub Vec<freegbz::Polynomial>);

impl<'py> FromPyObject<'_, 'py> for List {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let handles: Vec<PyRef<'py, Polynomial>> = object.extract()?;
        crate::call::short(object.py(), || Ok(Self(handles.iter().map(|f| f.0.clone()).collect())))
    }
}
