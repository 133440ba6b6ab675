//! A call into the engine: the interpreter's lock, exceptions on the way, and errors by cause.

use std::cell::RefCell;

use freegbz::{Algebra, Domain, ErrorKind};
use pyo3::prelude::*;

thread_local! {
    /// What Python code has raised during the current call. The engine calls back on the calling
    /// thread only.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Runs Python code for the engine. An exception is kept for the end of the call.
pub fn call_back<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
    Python::attach(|py| code(py).map_err(|error| RAISED.set(Some(error))).ok())
}

pub fn has_raised() -> bool {
    RAISED.with_borrow(Option::is_some)
}

/// Runs a short call, under the interpreter's lock.
pub fn short<T>(py: Python<'_>, body: impl FnOnce() -> freegbz::Result<T>) -> PyResult<T> {
    conclude(py, freegbz::contain(body), drop)
}

/// Runs a call beside other Python threads, unless its coefficients are Python's own objects.
pub fn long<T: Send>(
    py: Python<'_>,
    algebra: &Algebra,
    body: impl FnOnce() -> freegbz::Result<T> + Send,
) -> PyResult<T> {
    salvaging(py, algebra, body, drop)
}

/// The same, and an error is passed on to `salvage`.
pub fn salvaging<T: Send>(
    py: Python<'_>,
    algebra: &Algebra,
    body: impl FnOnce() -> freegbz::Result<T> + Send,
    salvage: impl FnOnce(freegbz::Error),
) -> PyResult<T> {
    let outcome = match algebra.domain() {
        Domain::Foreign(_) => freegbz::contain(body),
        _ => py.detach(|| freegbz::contain(body)),
    };
    conclude(py, outcome, salvage)
}

fn conclude<T>(
    py: Python<'_>,
    outcome: freegbz::Result<T>,
    salvage: impl FnOnce(freegbz::Error),
) -> PyResult<T> {
    match (RAISED.take(), outcome) {
        (None, Ok(value)) => Ok(value),
        (Some(raised), Ok(_)) => Err(raised),
        (raised, Err(error)) => {
            let (kind, message) = (error.kind(), error.to_string());
            salvage(error);
            Err(raised.unwrap_or_else(|| exception(py, kind, &message)))
        }
    }
}

pub fn exception(py: Python<'_>, kind: ErrorKind, message: &str) -> PyErr {
    let class = match kind {
        ErrorKind::InvalidInput => "InvalidInput",
        ErrorKind::BoundExceeded => "BoundExceeded",
        ErrorKind::NotAMember => "NotAMember",
        ErrorKind::Undecided => "Undecided",
        ErrorKind::Cancelled => "Cancelled",
        ErrorKind::TimeLimit => "TimeLimit",
        ErrorKind::MemoryLimit => "MemoryLimit",
        _ => "InternalError",
    };
    let made =
        py.import("freegbz._errors").and_then(|module| module.call_method1(class, (message,)));
    made.map_or_else(|error| error, PyErr::from_value)
}

pub fn invalid(py: Python<'_>, message: &str) -> PyErr {
    exception(py, ErrorKind::InvalidInput, message)
}
