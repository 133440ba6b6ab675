//! Normal forms and membership.

use super::{Basis, Size};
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
        self.reduce(polynomials, &self.algebra().watch(options))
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
        let watch = self.algebra().watch(options);
        let rest = self.reduce(std::slice::from_ref(f), &watch)?.remove(0);
        if self.applies_to(&rest) {
            return self.membership(&rest, &watch);
        }
        let mut reach = watch.remaining();
        reach.bound = self.prove_complete(&watch)?.then(|| rest.length());
        let in_bimodule =
            self.within(self.algebra(), &self.spanning(), &self.algebra().watch(&reach))?;
        in_bimodule.contains(&rest, &watch.remaining())
    }

    /// Over ZZ, the basis of an ideal I lacks rules that I·e + e·I has.
    pub(super) fn applies_to(&self, f: &Polynomial) -> bool {
        self.algebra().domain().is_field()
            || !self.algebra().is_vector(f)
            || self.task.is_about_vectors()
    }

    /// What a normal form tells.
    pub(super) fn membership(&self, rest: &Polynomial, watch: &Watch) -> Result<Membership> {
        let Some(shortest) = rest.terms().map(|term| term.word.len()).min() else {
            return Ok(Membership::Yes);
        };
        // Of a graded ideal, each homogeneous part of a member is a member.
        let has_settled_part = || {
            let weights = self.algebra().degrees();
            let lightest = rest.terms().map(|term| weights.degree(term.word)).min();
            lightest.is_some_and(|degree| self.has_settled(Size::Degree(degree)))
        };
        let is_final = self.applies_to(rest)
            && (self.has_passed(shortest) || self.prove_complete(watch)? || has_settled_part());
        Ok(if is_final { Membership::No } else { Membership::Unknown })
    }
}
