//! A basis, and the questions that it answers.

use std::path::PathBuf;

use pyo3::prelude::*;

use crate::call::{invalid, long};
use crate::export::questions;
use crate::numbers::Object;
use crate::polynomial::{List, Polynomial};
use crate::settings::{Settings, side_name};

#[pyclass(module = "freegbz._engine")]
pub struct Basis {
    algebra: freegbz::Algebra,
    /// `None` once an extension has unwound, which leaves the engine in no known state.
    inner: Option<freegbz::Basis>,
}

impl From<freegbz::Basis> for Basis {
    fn from(basis: freegbz::Basis) -> Self {
        Self { algebra: basis.algebra().clone(), inner: Some(basis) }
    }
}

impl Basis {
    fn get(&self, py: Python<'_>) -> PyResult<&freegbz::Basis> {
        self.inner.as_ref().ok_or_else(|| lost(py))
    }

    fn subject(&self, py: Python<'_>) -> PyResult<(&freegbz::Algebra, &freegbz::Basis)> {
        Ok((&self.algebra, self.get(py)?))
    }
}

fn lost(py: Python<'_>) -> PyErr {
    invalid(py, "this basis was lost to a failure in the middle of `extend`")
}

questions! {
    impl Basis {
        fn extend(&mut self, py: Python<'_>, settings: Settings) -> PyResult<()> {
            self.get(py)?;
            let place = &mut self.inner;
            long(py, &self.algebra, || {
                let mut basis = place.take().expect("it has just been seen");
                let outcome = basis.extend(&settings.0);
                *place = Some(basis);
                outcome
            })
        }

        #[getter]
        fn side(&self, py: Python<'_>) -> PyResult<&'static str> {
            Ok(side_name(self.get(py)?.side()))
        }

        #[getter]
        fn bound(&self, py: Python<'_>) -> PyResult<usize> {
            Ok(self.get(py)?.bound())
        }

        #[getter]
        fn degree_bound(&self, py: Python<'_>) -> PyResult<Option<usize>> {
            Ok(self.get(py)?.degree_bound())
        }

        #[getter]
        fn is_partial(&self, py: Python<'_>) -> PyResult<bool> {
            Ok(self.get(py)?.is_partial())
        }

        #[getter]
        fn is_graded(&self, py: Python<'_>) -> PyResult<bool> {
            Ok(self.get(py)?.is_graded())
        }
    }

    |basis, options|
    is_complete() => basis.write_out(options).map(|()| basis.is_complete());
    elements() => basis.write_out(options).map(|()| basis.elements().to_vec());
    relations() => basis.write_out(options).map(|()| basis.relations().to_vec());
    elements_within(length: usize) => basis.elements_within(length, options);
    save(path: PathBuf) => basis.save(path, options);
    certify() => basis.certify(options);

    normal_forms(targets: List) => basis.normal_forms(&targets.0, options);
    evaluate(text: &str) =>
        basis.algebra().parse_expression(text).and_then(|read| basis.evaluate(&read, options));
    contains(f: &Polynomial) => basis.contains(&f.0, options);
    product(f: &Polynomial, g: &Polynomial) => basis.product(&f.0, &g.0, options);
    power(f: &Polynomial, exponent: u64) => basis.power(&f.0, exponent, options);

    is_trivial() => basis.is_trivial(options);
    is_commutative() => basis.is_commutative(options);
    dimension() => basis.dimension(options);
    gk_dimension() => basis.gk_dimension(options);
    normal_words(length: Option<usize>) => basis.normal_words(length, options);
    weighted_normal_words(degree: usize) => basis.weighted_normal_words(degree, options);
    normal_word_graph() => basis.normal_word_graph(options);
    hilbert_series() => basis.hilbert_series(options);
    hilbert_function(length: usize) => basis.hilbert_function(length, options);
    weighted_hilbert_function(degree: usize) => basis.weighted_hilbert_function(degree, options);
    multigraded_series(grading: Vec<Vec<u32>>) => basis.multigraded_series(&grading, options);
    multigraded_function(grading: Vec<Vec<u32>>, length: usize) =>
        basis.multigraded_function(&grading, length, options);
    ring_properties() => basis.ring_properties(options);

    additive_group(degree: Option<usize>) => basis.additive_group(degree, options);
    weighted_additive_group(degree: usize) => basis.weighted_additive_group(degree, options);
    torsion() => basis.torsion(options);
    exceptional_primes() => basis.exceptional_primes(options);
    exceptional_values() => basis.exceptional_values(options);

    multiplication_matrices(length: Option<usize>) =>
        basis.multiplication_matrices(length, options);
    centre(length: Option<usize>) => basis.centre(length, options);
    betti_numbers(steps: usize, degree: usize) => basis.betti_numbers(steps, degree, options);
    is_koszul(degree: usize) => basis.is_koszul(degree, options);
    quadratic_dual() => basis.quadratic_dual(options);
}
