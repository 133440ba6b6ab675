//! The statement of a computation.

use crate::control::Side;
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{DegreeBound, Letter};

/// Generators of an ideal or a subbimodule, as elements of `algebra`.
#[derive(Clone)]
pub struct Task {
    pub algebra: Algebra,
    pub side: Side,
    pub generators: Vec<Polynomial>,
    /// Whether all generators and relations are homogeneous in length.
    pub is_graded: bool,
    pub degree_bound: Option<DegreeBound>,
    /// Whether a subbimodule is meant, even if no generator shows it.
    pub is_in_bimodule: bool,
}

impl Task {
    pub fn new(algebra: &Algebra, generators: &[Polynomial], side: Side) -> Result<Self> {
        let generators = generators.iter().map(|f| Ok(algebra.adopt(f)?.into_owned()));
        let generators: Vec<_> = generators.collect::<Result<_>>()?;
        let is_graded =
            generators.iter().chain(algebra.relations()).all(Polynomial::is_homogeneous);
        let algebra = algebra.clone();
        Ok(Self { algebra, side, generators, is_graded, degree_bound: None, is_in_bimodule: false })
    }

    pub fn lengths(&self) -> Vec<usize> {
        self.generators.iter().map(Polynomial::length).collect()
    }

    /// The length that the bound on the degree implies, if any.
    pub fn implied_bound(&self) -> Option<usize> {
        let variables = self.degree_bound.as_ref()?.longest(self.algebra.variables())?;
        Some(variables.saturating_add(self.algebra.generators().len().min(1)))
    }

    /// Whether reduction never lengthens a word. A truncation then has one right value.
    pub fn keeps_lengths(&self) -> bool {
        self.is_graded || self.algebra.order().is_length_compatible()
    }

    /// Whether all is homogeneous under positive weights, and this bound cuts off nothing more than
    /// that on the degree. The result then has one right value too.
    pub(super) fn goes_by_degree(&self, bound: usize) -> bool {
        let weights = self.algebra.degree_bound(Some(usize::MAX)).expect("it was given");
        let is_level = |f: &Polynomial| {
            let degree = f.lead().map(|lead| weights.degree(lead.word));
            f.terms().all(|term| Some(weights.degree(term.word)) == degree)
        };
        (0..self.algebra.variables()).all(|x| weights.weight(x as Letter) > 0)
            && self.algebra.generators().is_empty()
            && bound >= self.implied_bound().unwrap_or(usize::MAX)
            && self.generators.iter().chain(self.algebra.relations()).all(is_level)
    }

    /// Whether this is about a subbimodule. Generators outside the bimodule then act on it.
    pub fn is_about_vectors(&self) -> bool {
        self.is_in_bimodule
            || self.generators.iter().any(|f| self.algebra.is_vector(f))
            || self.generators.iter().all(Polynomial::is_zero)
    }
}
