//! How far a truncated basis is final, because its input is graded.

use super::basis::{Basis, Source};
use crate::completion::Task;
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

    fn weights(&self) -> impl Iterator<Item = usize> {
        let weights = self.degrees();
        (0..self.order().letters() as Letter).map(move |x| weights.weight(x))
    }
}

impl Polynomial {
    /// The highest degree of a word; 0 for the zero polynomial.
    pub(crate) fn degree(&self, weights: &DegreeBound) -> usize {
        self.terms().map(|term| weights.degree(term.word)).max().unwrap_or(0)
    }
}

impl Task {
    fn is_graded_by(&self, size: Size) -> bool {
        if matches!(size, Size::Length(_)) || self.algebra.ordering().weights().is_empty() {
            return self.is_graded;
        }
        let weights = self.algebra.degrees();
        self.generators.iter().chain(self.algebra.relations()).all(|f| {
            let degree = f.degree(&weights);
            f.terms().all(|term| weights.degree(term.word) == degree)
        })
    }

    /// The size up to which a basis settles these polynomials, if a grading tells.
    pub(crate) fn settling(&self, polynomials: &[Polynomial]) -> Option<Size> {
        let weights = self.algebra.degrees();
        let degree =
            Size::Degree(polynomials.iter().map(|f| f.degree(&weights)).max().unwrap_or(0));
        let length = Size::Length(polynomials.iter().map(Polynomial::length).max().unwrap_or(0));
        let is_positive = weights.longest(self.algebra.variables()).is_some();
        let sizes = if self.degree_bound.is_some() { [degree, length] } else { [length, degree] };
        let serves = |&size: &Size| is_positive || matches!(size, Size::Length(_));
        sizes.into_iter().filter(serves).find(|&size| self.is_graded_by(size))
    }

    /// This task and the length to complete it to, with nothing beyond a size or a bound.
    pub(crate) fn limited_to(&self, size: Option<Size>, bound: Option<usize>) -> (Self, usize) {
        let (mut task, mut bound) = (self.clone(), bound.unwrap_or(usize::MAX));
        match size {
            Some(Size::Length(length)) => bound = bound.min(length),
            Some(Size::Degree(degree)) => {
                let most =
                    self.degree_bound.as_ref().map_or(degree, |given| given.most.min(degree));
                task.degree_bound = self.algebra.degree_bound(Some(most));
            }
            None => {}
        }
        bound = bound.min(task.implied_bound().unwrap_or(usize::MAX));
        (task, bound)
    }

    /// The bounds that reach a size, in words, unless the given ones do.
    pub(crate) fn shortfall(&self, size: Size, bound: Option<usize>) -> Option<String> {
        let (_, length) = Self { degree_bound: None, ..self.clone() }.limited_to(Some(size), None);
        let degree = match size {
            Size::Degree(degree) => degree,
            Size::Length(_) => self.algebra.weights().max().unwrap_or(0).saturating_mul(length),
        };
        let is_heavier = self.degree_bound.as_ref().is_some_and(|given| given.most < degree);
        match (bound.is_some_and(|bound| bound < length), is_heavier) {
            (true, true) => {
                Some(format!("the bound {length} with the degree bound {degree} settles it"))
            }
            (true, false) => Some(format!("the bound {length} settles it")),
            (false, true) => Some(format!("the degree bound {degree} settles it")),
            (false, false) => None,
        }
    }
}

impl Basis {
    /// Whether all generators and relations are homogeneous under the measure of `size`.
    pub(crate) fn is_graded_by(&self, size: Size) -> bool {
        self.task.is_graded_by(size)
    }

    /// Whether grading alone shows that no higher bound changes the words up to this size.
    pub(crate) fn has_settled(&self, size: Size) -> bool {
        match size {
            Size::Length(length) => {
                let heaviest =
                    || self.algebra().weights().max().unwrap_or(0).saturating_mul(length);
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
        let variable =
            self.algebra().weights().take(self.algebra().variables()).min().unwrap_or(usize::MAX);
        let letter = self.algebra().weights().min().unwrap_or(usize::MAX);
        by_degree.min(variable.saturating_mul(self.bound()).saturating_add(letter))
    }
}
