//! `freegbz._engine`: the engine's objects as handles, and its results as plain Python data.
//! `freegbz/_engine.pyi` lists it, and the classes that users see are written in Python.

mod algebra;
mod basis;
mod call;
mod export;
mod field;
mod ideal;
mod numbers;
mod polynomial;
mod settings;

use pyo3::prelude::*;

#[pymodule]
mod _engine {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        algebra::{Algebra, read_presentation},
        basis::Basis,
        ideal::{Homomorphism, Ideal},
        polynomial::Polynomial,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn command_line(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| freegbz::cli::main(words))
    }
}
