//! Normal forms and membership.

use super::Basis;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::polynomials::Polynomial;

/// The words and terms that a basis may remember for later calls, beyond twice what it needs.
const MEMORY: usize = 1 << 22;

/// The answer to a question of membership.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// The element reduces to zero.
    Yes,
    /// It does not, and the basis is complete, or graded and computed far enough.
    No,
    /// It does not, but a higher bound might change that.
    Unknown,
}

impl Basis {
    /// The normal forms, computed together. Of `options`, only threads and limits count.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        self.reduce(polynomials, &Watch::new(options))
    }

    fn reduce(&self, polynomials: &[Polynomial], watch: &Watch) -> Result<Vec<Polynomial>> {
        let adopted = polynomials
            .iter()
            .map(|f| watch.tick(64 * f.term_count()).and_then(|()| self.algebra().adopt(f)));
        let adopted = adopted.collect::<Result<Vec<_>>>()?;
        let polynomials: Vec<_> = adopted.iter().map(|f| &**f).collect();
        let forms = self.engine().normal_forms(&polynomials, watch);
        if let Ok(mut engine) = self.engine.try_write()
            && engine.footprint() > MEMORY + 2 * self.lean
        {
            engine.forget();
        }
        forms
    }

    /// The normal form of one polynomial.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(f), &Options::default())?.remove(0))
    }

    /// Whether `f` lies in the ideal or subbimodule.
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<Membership> {
        let watch = Watch::new(options);
        self.membership(&self.reduce(std::slice::from_ref(f), &watch)?[0], &watch)
    }

    /// What a normal form tells.
    pub(super) fn membership(&self, rest: &Polynomial, watch: &Watch) -> Result<Membership> {
        // Over ZZ, the basis of an ideal I lacks rules that I·e + e·I has.
        let applies = self.algebra().domain().is_field()
            || self.task.is_about_vectors()
            || !self.algebra().is_vector(rest);
        Ok(if rest.is_zero() {
            Membership::Yes
        } else if applies
            && (rest.terms().any(|t| self.has_passed(t.word.len()))
                || self.prove_complete(watch)?)
        {
            Membership::No
        } else {
            Membership::Unknown
        })
    }
}
