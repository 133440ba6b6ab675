//! An algebra: its definition, its arithmetic, and polynomials from and to terms and text.

use std::path::PathBuf;
use std::sync::Arc;

use freegbz::{
    Direction, Domain, Generator, Letter, ModuleOrdering, Ordering, Presentation, Value,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};
use rustc_hash::FxHashMap;

use crate::basis::Basis;
use crate::call::{invalid, long, short};
use crate::export::Export;
use crate::field::PythonField;
use crate::numbers::{self, Object};
use crate::polynomial::{List, Polynomial};
use crate::settings::{Settings, side_name};

const MODULE_ORDERINGS: [(&str, ModuleOrdering); 4] = [
    ("term, ascending", ModuleOrdering::TermAscending),
    ("term, descending", ModuleOrdering::TermDescending),
    ("position, ascending", ModuleOrdering::PositionAscending),
    ("position, descending", ModuleOrdering::PositionDescending),
];

#[pyclass(frozen, module = "freegbz._engine")]
pub struct Algebra(pub freegbz::Algebra);

#[pymethods]
impl Algebra {
    /// The domain is a name, or the map from `int` into a Python field.
    #[new]
    fn new(
        domain: &Object<'_>,
        variables: &str,
        weights: Vec<Vec<i32>>,
        from_right: bool,
    ) -> PyResult<Self> {
        let py = domain.py();
        let domain = match domain.cast::<PyString>() {
            Ok(name) => name.to_str().and_then(|name| short(py, || name.parse()))?,
            Err(_) => Domain::Foreign(Arc::new(PythonField::new(domain)?)),
        };
        let direction = if from_right { Direction::Right } else { Direction::Left };
        let ordering = Ordering::weighted(weights, direction);
        let algebra = short(py, || match variables {
            "" => freegbz::Algebra::new(domain, 0, ordering),
            _ => freegbz::Algebra::named(domain, variables, ordering),
        });
        algebra.map(Self)
    }

    fn quotient(&self, py: Python<'_>, relations: List) -> PyResult<Self> {
        short(py, || self.0.quotient(&relations.0)).map(Self)
    }

    /// Each generator is given by its symbol and its position.
    fn bimodule(&self, py: Python<'_>, places: Vec<(i32, u32)>, ordering: &str) -> PyResult<Self> {
        let Some(&(_, ordering)) = MODULE_ORDERINGS.iter().find(|entry| entry.0 == ordering) else {
            return Err(invalid(py, &format!("there is no module ordering {ordering:?}")));
        };
        let generators =
            places.into_iter().map(|(symbol, position)| Generator { symbol, position });
        short(py, || self.0.bimodule_on(generators.collect(), ordering)).map(Self)
    }

    fn load_basis(&self, py: Python<'_>, path: PathBuf, settings: Settings) -> PyResult<Basis> {
        long(py, &self.0, || self.0.load_basis(path, &settings.0)).map(Basis::from)
    }

    #[getter]
    fn domain(&self) -> String {
        self.0.domain().to_string()
    }

    #[getter]
    fn is_over_field(&self) -> bool {
        self.0.domain().is_field()
    }

    #[getter]
    fn parameters(&self) -> &[String] {
        if let Domain::Extension(field) = self.0.domain() { field.parameters() } else { &[] }
    }

    #[getter]
    fn names(&self) -> Vec<String> {
        (0..self.0.variables()).map(|x| self.0.name(x as Letter).into()).collect()
    }

    fn polynomial(
        &self,
        py: Python<'_>,
        terms: Vec<(Object<'_>, Vec<Letter>)>,
    ) -> PyResult<Polynomial> {
        let term = |(c, word)| Ok((numbers::import(self.0.domain(), &c)?, word));
        let terms = terms.into_iter().map(term).collect::<PyResult<Vec<_>>>()?;
        short(py, || self.0.polynomial(terms)).map(Polynomial)
    }

    /// The first `count` terms, or all.
    #[pyo3(signature = (f, count = None))]
    fn terms<'py>(
        &self,
        py: Python<'py>,
        f: &Polynomial,
        count: Option<usize>,
    ) -> PyResult<Bound<'py, PyList>> {
        let terms = PyList::empty(py);
        for term in f.0.terms().take(count.unwrap_or(usize::MAX)) {
            py.check_signals()?;
            let c = numbers::export(py, self.0.domain(), term.coefficient)?;
            terms.append((c, PyTuple::new(py, term.word)?))?;
        }
        Ok(terms)
    }

    /// The terms of many polynomials, as indices into a list of coefficients and one of words. A
    /// host then makes each word, and each small coefficient, once.
    fn tabulate<'py>(
        &self,
        py: Python<'py>,
        polynomials: Vec<PyRef<'py, Polynomial>>,
    ) -> PyResult<Object<'py>> {
        let (coefficients, words, rows) = (PyList::empty(py), PyList::empty(py), PyList::empty(py));
        let (mut small, mut known) = (FxHashMap::default(), FxHashMap::default());
        for f in &polynomials {
            py.check_signals()?;
            let (mut by_coefficient, mut by_word) = (Vec::new(), Vec::new());
            for term in f.0.terms() {
                let coefficient = match term.coefficient.value() {
                    Value::Small(n) => *small.entry(n).or_insert(coefficients.len()),
                    _ => coefficients.len(),
                };
                if coefficient == coefficients.len() {
                    coefficients.append(numbers::export(py, self.0.domain(), term.coefficient)?)?;
                }
                let word = *known.entry(term.word).or_insert(words.len());
                if word == words.len() {
                    words.append(term.word)?;
                }
                by_coefficient.push(coefficient);
                by_word.push(word);
            }
            rows.append((by_coefficient, by_word))?;
        }
        (coefficients, words, rows).into_bound_py_any(py)
    }

    fn equal(&self, py: Python<'_>, f: &Polynomial, g: &Polynomial) -> PyResult<bool> {
        match self.0.domain() {
            Domain::Foreign(_) => short(py, || Ok(self.0.sub(&f.0, &g.0)?.is_zero())),
            _ => Ok(f.0 == g.0),
        }
    }

    fn sum(&self, py: Python<'_>, summands: Vec<PyRef<'_, Polynomial>>) -> PyResult<Polynomial> {
        let terms = summands.iter().flat_map(|f| f.0.terms());
        let terms = terms.map(|term| (term.coefficient.clone(), term.word));
        short(py, || self.0.polynomial(terms)).map(Polynomial)
    }

    fn neg(&self, py: Python<'_>, f: &Polynomial) -> PyResult<Polynomial> {
        short(py, || self.0.scale(-1, &f.0)).map(Polynomial)
    }

    fn mul(&self, py: Python<'_>, f: &Polynomial, g: &Polynomial) -> PyResult<Polynomial> {
        short(py, || self.0.mul(&f.0, &g.0)).map(Polynomial)
    }
}

/// What a Singular script or an msolve-style file defines.
#[pyfunction]
pub fn read_presentation<'py>(
    py: Python<'py>,
    text: &[u8],
    over: Option<&str>,
) -> PyResult<Object<'py>> {
    let read = || Presentation::parse(text, over.map(str::parse).transpose()?);
    let Presentation { algebra, generators, options, notes, .. } = short(py, read)?;
    let settings = PyDict::new(py);
    settings.set_item("bound", options.bound)?;
    settings.set_item("degree_bound", options.degree_bound)?;
    settings.set_item("primitive", options.primitive.then_some(true))?;
    let ordering = algebra.ordering();
    let ordering = (ordering.weights().to_vec(), ordering.direction() == Direction::Right);
    let polynomials = (algebra.relations().to_vec(), generators).export(py, algebra.domain())?;
    let places = Vec::from_iter(algebra.generators().iter().map(|e| (e.symbol, e.position)));
    let order = MODULE_ORDERINGS.iter().find(|entry| entry.1 == algebra.module_ordering());
    let module = (places, order.map(|entry| entry.0));
    let side = (side_name(options.side), options.free_module);
    (Algebra(algebra), ordering, module, polynomials, side, settings, notes).into_bound_py_any(py)
}
