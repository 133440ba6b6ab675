//! A field whose elements are Python objects.

use std::panic;
use std::sync::Arc;

use freegbz::{Field, Integer, Scalar};
use pyo3::prelude::*;

use crate::call::call_back;
use crate::numbers::export_integer;

pub struct PythonField {
    /// Maps an `int` into the field.
    convert: Py<PyAny>,
    zero: Py<PyAny>,
    one: Py<PyAny>,
}

impl PythonField {
    pub fn new(convert: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (zero, one) = (convert.call1((0,))?.unbind(), convert.call1((1,))?.unbind());
        Ok(Self { convert: convert.clone().unbind(), zero, one })
    }
}

pub fn scalar(object: Bound<'_, PyAny>) -> Scalar {
    Arc::new(object.unbind())
}

pub fn object<'a, 'py>(py: Python<'py>, scalar: &'a Scalar) -> &'a Bound<'py, PyAny> {
    scalar.downcast_ref::<Py<PyAny>>().expect("the engine has asked `contains`").bind(py)
}

/// A field's arithmetic cannot report failure, so an exception unwinds the whole call.
fn operate<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    call_back(code).unwrap_or_else(|| panic::resume_unwind(Box::new("an exception in a field")))
}

impl Field for PythonField {
    fn integer(&self, n: &Integer) -> Scalar {
        operate(|py| self.convert.bind(py).call1((export_integer(py, n)?,)).map(scalar))
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        operate(|py| object(py, a).eq(&self.zero))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        operate(|py| object(py, a).add(object(py, b)).map(scalar))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        operate(|py| object(py, a).neg().map(scalar))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        operate(|py| object(py, a).mul(object(py, b)).map(scalar))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        operate(|py| self.one.bind(py).div(object(py, a)).map(scalar))
    }

    fn contains(&self, a: &Scalar) -> bool {
        a.is::<Py<PyAny>>()
    }
}
