//! The engine's results as plain data: a structure becomes the tuple of its fields.

use freegbz::{
    AbelianGroup, Ambiguity, Answer, Claim, Cofactors, Division, Domain, Fraction, Integer, Koszul,
    Letter, Membership, MultigradedTerms, Number, Representation, RingProperties, Span,
    SparseMatrix, Summand, Vertex,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use crate::numbers::{self, Object, export_integer};
use crate::polynomial::Polynomial;

pub trait Export {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>>;
}

/// The methods of a class: some written out, and then one for each question to the engine. A
/// question takes the settings after its arguments, and asks what the class's `subject` gives.
macro_rules! questions {
    (
        impl $class:ident { $($written:tt)* }
        |$subject:pat_param, $options:ident|
        $($name:ident($($argument:ident: $type:ty),*) => $question:expr;)*
    ) => {
        #[pymethods]
        impl $class {
            $($written)*
            $(fn $name<'py>(
                &self,
                py: Python<'py>,
                $($argument: $type,)*
                settings: Settings,
            ) -> PyResult<Object<'py>> {
                let ((algebra, $subject), $options) = (self.subject(py)?, &settings.0);
                let answer = crate::call::long(py, algebra, || $question)?;
                crate::export::Export::export(answer, py, algebra.domain())
            })*
        }
    };
}

pub(crate) use questions;

macro_rules! as_it_is {
    ($($type:ty),*) => {$(
        impl Export for $type {
            fn export<'py>(self, py: Python<'py>, _: &Domain) -> PyResult<Object<'py>> {
                self.into_bound_py_any(py)
            }
        }
    )*};
}

as_it_is!(bool, usize, Letter, String);

macro_rules! as_another {
    ($($type:ty: |$value:ident| $other:expr;)*) => {$(
        impl Export for $type {
            fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
                let $value = self;
                $other.export(py, domain)
            }
        }
    )*};
}

as_another! {
    (): |_nothing| None::<bool>;
    Membership: |m| (m != Membership::Unknown).then_some(m == Membership::Yes);
    Summand: |s| (s.coefficient, s.left, s.generator, s.right);
    Cofactors: |c| (c.summands().to_vec(), c.withheld());
    Division: |d| (d.cofactors, d.remainder);
    Ambiguity: |a| (a.word, a.elements.to_vec(), a.remainder);
    AbelianGroup: |g| (g.rank, g.torsion);
    SparseMatrix: |m| {
        let entries = m.entries().map(|(row, column, c)| (row, column, c.clone()));
        (m.rows(), m.columns(), Vec::from_iter(entries))
    };
    Span: |s| (s.words, s.relations);
    Representation: |r| (r.source, r.target, r.matrices);
    Vertex: |v| (v.word, v.is_normal, v.edges, v.cycle);
    Koszul: |k| (k.to_string(), match k {
        Koszul::Yes(_) => (Some(true), None, None),
        Koszul::No { step, degree } => (Some(false), Some(step), Some(degree)),
        Koszul::Unknown { degree } => (None, None, Some(degree)),
    });
    RingProperties: |p| (
        vec![p.left_noetherian, p.right_noetherian, p.weakly_noetherian, p.prime, p.semiprime],
        p.global_dimension_bound,
    );
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Export),*> Export for ($($part,)*) {
            fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
                ($(self.$index.export(py, domain)?,)*).into_bound_py_any(py)
            }
        }
    )*};
}

tuples!((A 0, B 1)(A 0, B 1, C 2)(A 0, B 1, C 2, D 3));

impl<T: Export> Export for Answer<T> {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        (self.value, self.proved).export(py, domain)
    }
}

impl<T: Export> Export for Fraction<T> {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        (self.numerator, self.denominator).export(py, domain)
    }
}

impl<T: Export> Export for Option<T> {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        self.map(|value| value.export(py, domain)).transpose()?.into_bound_py_any(py)
    }
}

impl<T: Export> Export for Vec<T> {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        let list = PyList::empty(py);
        for entry in self {
            py.check_signals()?;
            list.append(entry.export(py, domain)?)?;
        }
        Ok(list.into_any())
    }
}

impl Export for Integer {
    fn export<'py>(self, py: Python<'py>, _: &Domain) -> PyResult<Object<'py>> {
        export_integer(py, &self)
    }
}

impl Export for Number {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        numbers::export(py, domain, &self)
    }
}

impl Export for freegbz::Polynomial {
    fn export<'py>(self, py: Python<'py>, _: &Domain) -> PyResult<Object<'py>> {
        Polynomial(self).into_bound_py_any(py)
    }
}

impl Export for MultigradedTerms {
    fn export<'py>(self, py: Python<'py>, _: &Domain) -> PyResult<Object<'py>> {
        let terms = PyDict::new(py);
        for (exponents, c) in self {
            terms.set_item(PyTuple::new(py, exponents)?, export_integer(py, &c)?)?;
        }
        Ok(terms.into_any())
    }
}

impl Export for Claim {
    fn export<'py>(self, py: Python<'py>, domain: &Domain) -> PyResult<Object<'py>> {
        let text = self.to_string();
        let (kind, value) = match self {
            Self::Member(f) => ("member", f.export(py, domain)?),
            Self::NonMember(f) => ("nonmember", f.export(py, domain)?),
            Self::Basis { elements, up_to } => ("basis", (elements, up_to).export(py, domain)?),
            Self::Dimension(dimension) => ("dimension", dimension.export(py, domain)?),
            _ => ("other", ().export(py, domain)?),
        };
        (kind, value, text).into_bound_py_any(py)
    }
}
