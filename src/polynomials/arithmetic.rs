//! Ring operations in the free algebra. They do not apply the relations of a quotient.

use super::{Algebra, Polynomial};
use crate::coefficients::{Number, Quotient, Value};
use crate::control::Watch;
use crate::error::Result;

impl Algebra {
    /// `f + g`.
    pub fn add(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.polynomial(
            f.terms().chain(g.terms()).map(|term| (term.coefficient.clone(), term.word)),
        )
    }

    /// `f - g`.
    pub fn sub(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.add(f, &self.scale(-1, g)?)
    }

    /// `c · f`.
    pub fn scale(&self, c: impl Into<Number>, f: &Polynomial) -> Result<Polynomial> {
        let (c, f) = (self.domain().image(c.into())?, self.adopt(f)?);
        self.polynomial(f.terms().map(|term| (self.domain().mul(&c, term.coefficient), term.word)))
    }

    /// `f · g` in the free algebra; at most one of them may lie in the bimodule.
    pub fn mul(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let (f, g) = (self.adopt(f)?, self.adopt(g)?);
        Watch::afford(product_bytes(size(&f), size(&g)))?;
        let pairs = f.terms().flat_map(|s| g.terms().map(move |t| (s, t)));
        self.polynomial(pairs.map(|(s, t)| {
            (self.domain().mul(s.coefficient, t.coefficient), [s.word, t.word].concat())
        }))
    }
}

/// A number of terms, and about how many bytes it takes to hold and to sort them.
pub(super) type Size = (usize, usize);

pub(super) fn term_bytes(coefficient: &Number, length: usize) -> usize {
    let limbs = match coefficient.value() {
        Value::Small(_) => 0,
        Value::Large(n) => 8 + n.as_limbs().len(),
        Value::Fraction(q) => 16 + q.numer().as_limbs().len() + q.denom().as_limbs().len(),
        Value::Foreign(_) => 16 + Quotient::of(coefficient).map_or(0, Quotient::size),
    };
    48 + 6 * length + 16 * limbs
}

pub(super) fn size(f: &Polynomial) -> Size {
    (f.term_count(), f.terms().map(|term| term_bytes(term.coefficient, term.word.len())).sum())
}

/// The bytes of all products of a term of one polynomial and a term of another.
pub(super) fn product_bytes((m, m_bytes): Size, (n, n_bytes): Size) -> usize {
    m.saturating_mul(n_bytes).saturating_add(n.saturating_mul(m_bytes))
}
