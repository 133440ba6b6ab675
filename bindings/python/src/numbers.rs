//! Coefficients as plain data: an `int`, a `Fraction`, an element of a Python field, or with
//! parameters a numerator and a denominator, each a tuple of (coefficient, exponents).

use freegbz::{Domain, Integer, Number, Rational, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyTuple, PyType};

use crate::call::{invalid, short};
use crate::field;

pub type Object<'py> = Bound<'py, PyAny>;

// Long integers cross in base 16: the stable ABI has no access to their digits, and Python limits
// the length of decimal ones.
pub fn export_integer<'py>(py: Python<'py>, n: &Integer) -> PyResult<Object<'py>> {
    match n.to_i64() {
        Some(n) => n.into_bound_py_any(py),
        None => py.get_type::<PyInt>().call1((n.to_string_radix(16), 16)),
    }
}

fn import_integer(n: &Object<'_>) -> PyResult<Integer> {
    let digits = n.cast::<PyInt>()?.call_method1("__format__", ("x",))?;
    Integer::from_str_radix(digits.extract()?, 16)
        .map_err(|error| invalid(n.py(), &error.to_string()))
}

fn import_rational(c: &Object<'_>) -> PyResult<Number> {
    if c.is_instance_of::<PyInt>() {
        return c
            .extract::<i64>()
            .map(Number::from)
            .or_else(|_| import_integer(c).map(Number::from));
    }
    let part = |name| import_integer(&c.getattr(name)?);
    match (part("numerator")?, part("denominator")?) {
        (_, zero) if zero == 0 => Err(invalid(c.py(), "a fraction has the denominator 0")),
        parts => Ok(Rational::from(parts).into()),
    }
}

pub fn import(domain: &Domain, c: &Object<'_>) -> PyResult<Number> {
    match domain {
        Domain::Foreign(_) => Ok(field::scalar(c.clone()).into()),
        Domain::Extension(field) if c.is_instance_of::<PyTuple>() => {
            let part = |index: usize| {
                let terms: Vec<(Object<'_>, Vec<u64>)> = c.get_item(index)?.extract()?;
                let terms = terms.into_iter().map(|(c, powers)| Ok((import_rational(&c)?, powers)));
                terms.collect::<PyResult<Vec<_>>>()
            };
            let (numerator, denominator) = (part(0)?, part(1)?);
            short(c.py(), || field.fraction(numerator, denominator))
        }
        _ => import_rational(c),
    }
}

pub fn export<'py>(py: Python<'py>, domain: &Domain, c: &Number) -> PyResult<Object<'py>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    match (c.value(), domain) {
        (Value::Small(n), _) => n.into_bound_py_any(py),
        (Value::Large(n), _) => export_integer(py, n),
        (Value::Fraction(q), _) => {
            let parts = (export_integer(py, q.numer())?, export_integer(py, q.denom())?);
            FRACTION.import(py, "fractions", "Fraction")?.call1(parts)
        }
        (Value::Foreign(_), Domain::Extension(field)) => {
            let part = |terms: Vec<(Number, Vec<u64>)>| {
                let term = |(c, powers)| Ok((export(py, domain, &c)?, PyTuple::new(py, powers)?));
                PyTuple::new(py, terms.into_iter().map(term).collect::<PyResult<Vec<_>>>()?)
            };
            let [numerator, denominator] = short(py, || field.terms(c))?;
            (part(numerator)?, part(denominator)?).into_bound_py_any(py)
        }
        (Value::Foreign(scalar), _) => Ok(field::object(py, scalar).clone()),
    }
}
