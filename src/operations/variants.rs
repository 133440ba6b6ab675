//! The ideal of a basis once more: over other coefficients, or under another ordering.

use super::Basis;
use crate::coefficients::Domain;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::DegreeBound;

impl Basis {
    /// The settings for a computation that starts from this basis.
    pub(crate) fn settings(&self, watch: &Watch) -> Options {
        let known = || self.relations().iter().chain(self.elements()).chain(&self.task.generators);
        let mut options = watch.remaining();
        let lengths = known().map(Polynomial::length);
        options.bound = lengths.chain([self.bound()]).max().max(options.bound);
        let reach = |own: &DegreeBound| known().map(|f| f.degree(own)).fold(own.most, usize::max);
        options.degree_bound = self.task.degree_bound.as_ref().map(reach);
        options.side = self.side();
        options
    }

    /// The elements and the input. A truncated basis alone need not generate the ideal.
    pub(crate) fn spanning(&self) -> Vec<Polynomial> {
        [self.elements(), &self.task.generators].concat()
    }

    /// A basis of the same ideal over other coefficients.
    pub(crate) fn over(&self, domain: Domain, watch: &Watch) -> Result<Basis> {
        let algebra = self.algebra();
        let algebra = algebra.rebuilt(domain, algebra.ordering().clone(), algebra.relations())?;
        self.within(&algebra, &self.spanning(), watch)
    }

    /// The basis, as far as this one, of generators in a variant of its algebra. They stay those
    /// of a subbimodule, even if all vectors among them vanish there.
    pub(crate) fn within(
        &self,
        algebra: &Algebra,
        generators: &[Polynomial],
        watch: &Watch,
    ) -> Result<Basis> {
        let mut options = self.settings(watch);
        if algebra.ordering() != self.algebra().ordering() {
            options.degree_bound = None;
        }
        algebra.basis_in_bimodule(generators, &options)
    }
}
