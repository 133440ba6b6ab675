//! How far a truncated basis is final, because its input is graded.

use super::basis::{Basis, Source};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{DegreeBound, Letter, Ordering};

/// The size of a word, by one of the two measures that a bound can limit.
#[derive(Clone, Copy)]
pub(crate) enum Size {
    Length(usize),
    /// Under the first weight vector of the ordering.
    Degree(usize),
}

impl Algebra {
    /// The weights that measure a size, with that size as their bound.
    pub(crate) fn up_to(&self, size: Size) -> DegreeBound {
        let letters = self.order().letters();
        match size {
            Size::Length(most) => DegreeBound::new(&Ordering::degree_left_lex(), letters, most),
            Size::Degree(most) => DegreeBound::new(self.ordering(), letters, most),
        }
    }

    /// The weights of the degree, with no bound.
    pub(crate) fn degrees(&self) -> DegreeBound {
        self.up_to(Size::Degree(usize::MAX))
    }
}

impl Polynomial {
    /// The highest degree of a word; 0 for the zero polynomial.
    pub(crate) fn degree(&self, weights: &DegreeBound) -> usize {
        self.terms().map(|term| weights.degree(term.word)).max().unwrap_or(0)
    }
}

impl Basis {
    /// Whether all generators and relations are homogeneous under the measure of `size`.
    pub(crate) fn is_graded_by(&self, size: Size) -> bool {
        if matches!(size, Size::Length(_)) || self.algebra().ordering().weights().is_empty() {
            return self.is_graded();
        }
        let weights = self.algebra().degrees();
        self.task.generators.iter().chain(self.algebra().relations()).all(|f| {
            let degree = f.degree(&weights);
            f.terms().all(|term| weights.degree(term.word) == degree)
        })
    }

    /// Whether grading alone shows that no higher bound changes the words up to this size.
    pub(crate) fn has_settled(&self, size: Size) -> bool {
        match size {
            Size::Length(length) => {
                let heaviest = || self.weights().max().unwrap_or(0).saturating_mul(length);
                self.has_passed(length) || self.has_settled(Size::Degree(heaviest()))
            }
            Size::Degree(degree) => degree < self.least_open_degree() && self.is_graded_by(size),
        }
    }

    /// No ambiguity below this degree is unresolved.
    fn least_open_degree(&self) -> usize {
        let by_degree = self.degree_bound().map_or(usize::MAX, |most| most.saturating_add(1));
        let is_unbounded =
            matches!(&self.source, Source::Computed(bounds) if bounds.last() == Some(&usize::MAX));
        if is_unbounded && !self.is_partial() {
            return by_degree;
        }
        // A call that was stopped at once has not even seen the constants.
        if self.is_partial() && self.bound() == 0 {
            return 0;
        }
        // All letters of a word but one are variables.
        let variable = self.weights().take(self.algebra().variables()).min().unwrap_or(usize::MAX);
        let letter = self.weights().min().unwrap_or(usize::MAX);
        by_degree.min(variable.saturating_mul(self.bound()).saturating_add(letter))
    }

    fn weights(&self) -> impl Iterator<Item = usize> {
        let weights = self.algebra().degrees();
        (0..self.algebra().order().letters() as Letter).map(move |x| weights.weight(x))
    }
}
