//! The questions that start from generators: about an ideal, or about a homomorphism.

use freegbz::Letter;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::call::{long, salvaging, short};
use crate::export::{Export, questions};
use crate::numbers::Object;
use crate::polynomial::{List, Polynomial};
use crate::settings::Settings;

#[pyclass(frozen, module = "freegbz._engine")]
pub struct Ideal {
    algebra: freegbz::Algebra,
    generators: Vec<freegbz::Polynomial>,
}

type Given<'a> = (&'a freegbz::Algebra, &'a [freegbz::Polynomial]);

impl Ideal {
    fn subject(&self, _: Python<'_>) -> PyResult<(&freegbz::Algebra, Given<'_>)> {
        Ok((&self.algebra, (&self.algebra, &self.generators)))
    }
}

questions! {
    impl Ideal {
        #[new]
        fn new(algebra: &Algebra, generators: List) -> Self {
            Self { algebra: algebra.0.clone(), generators: generators.0 }
        }

        /// After a stop, the exception holds what was finished.
        fn basis(&self, py: Python<'_>, settings: Settings) -> PyResult<Basis> {
            let mut partial = None;
            let compute = || self.algebra.basis(&self.generators, &settings.0);
            let basis = salvaging(py, &self.algebra, compute, |error| partial = error.into_partial());
            if let (Err(error), Some(partial)) = (&basis, partial) {
                error.value(py).setattr("partial", Basis::from(partial))?;
            }
            basis.map(Basis::from)
        }

        fn assume_basis(&self, py: Python<'_>, settings: Settings) -> PyResult<Basis> {
            let assume = || self.algebra.assume_basis(&self.generators, &settings.0);
            long(py, &self.algebra, assume).map(Basis::from)
        }

        fn lifted_basis<'py>(
            &self,
            py: Python<'py>,
            syzygies: bool,
            settings: Settings,
        ) -> PyResult<Object<'py>> {
            let compute = || self.algebra.lifted_basis(&self.generators, syzygies, &settings.0);
            let lifted = long(py, &self.algebra, compute)?;
            let sums = (lifted.cofactors, lifted.syzygies).export(py, self.algebra.domain())?;
            (Basis::from(lifted.basis), sums).into_bound_py_any(py)
        }
    }

    |(a, given), options|
    contains(f: &Polynomial) => a.contains(given, &f.0, options);
    reduce(targets: List) => a.reduce(given, &targets.0, options).map(|reduced| reduced.normal_forms);
    interreduce() => a.interreduce(given, options);
    divide(f: &Polynomial) => a.divide(&f.0, given, options);
    check_basis() => a.check_basis(given, options);
    lift(targets: List) => a.lift(given, &targets.0, options);
    syzygies() => a.syzygies(given, options);
    modulo(others: List) => a.modulo(given, &others.0, options);
    eliminate(letters: Vec<Letter>) => a.eliminate(given, &letters, options);
    intersect(others: List) => a.intersect(given, &others.0, options);
    colon(c: &Polynomial) => a.colon(given, &c.0, options);
    saturate(c: &Polynomial) => a.saturate(given, &c.0, options);
    prove(members: List) => a.prove(given, &members.0, options);
    prove_basis(targets: List) => a.prove_basis(given, &targets.0, options);
    check_proof(proof: &str) => a.check_proof(given, proof, options);
}

#[pyclass(frozen, module = "freegbz._engine")]
pub struct Homomorphism {
    source: freegbz::Algebra,
    map: freegbz::Homomorphism,
}

impl Homomorphism {
    fn subject(&self, _: Python<'_>) -> PyResult<(&freegbz::Algebra, &freegbz::Homomorphism)> {
        Ok((&self.source, &self.map))
    }
}

questions! {
    impl Homomorphism {
        #[new]
        fn new(py: Python<'_>, source: &Algebra, target: &Algebra, images: List) -> PyResult<Self> {
            let map = short(py, || freegbz::Homomorphism::new(&source.0, &target.0, &images.0))?;
            Ok(Self { source: source.0.clone(), map })
        }
    }

    |map, options|
    preimage(ideal: List) => map.preimage(&ideal.0, options);
    express(elements: List) => map.express(&elements.0, options);
}
