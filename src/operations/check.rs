//! Proofs without randomness: that a set is a basis, and that a result is right.

use super::Basis;
use super::basis::Source;
use crate::completion::{Method, Task, Unresolved};
use crate::control::{Options, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

/// Two ways to rewrite one word that do not lead to the same result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The word.
    pub word: Vec<Letter>,
    /// The two elements: the index of each, and where its leading word starts in `word`. An index
    /// past the given elements stands for a consequence of the algebra's relations or modulus.
    pub elements: [(usize, usize); 2],
    /// What is left of their S- or G-polynomial.
    pub remainder: Polynomial,
}

const EXACTLY: Method = Method { exact: true, ..Method::QUIET };

impl Algebra {
    /// An ambiguity within the bound that `elements` do not resolve, or `None` if they are a
    /// strong basis up to it. Uses no randomness.
    ///
    /// Under an ordering that is not length-compatible, reduction may pass through words beyond
    /// the bound, so an ambiguity of a truncated inhomogeneous basis may be reported.
    pub fn check_basis(
        &self,
        elements: &[Polynomial],
        options: &Options,
    ) -> Result<Option<Ambiguity>> {
        let watch = self.watch(options);
        first_ambiguity(self.assumed_task(elements, options)?, options.bound, &watch)
    }
}

fn first_ambiguity(task: Task, bound: Option<usize>, watch: &Watch) -> Result<Option<Ambiguity>> {
    let bound = bound.or_else(|| task.implied_bound());
    let basis = Basis::assume(task, EXACTLY, bound, watch)?;
    let Source::Assumed { first, indices, .. } = &basis.source else {
        unreachable!("it is assumed")
    };
    let unresolved = basis.engine().unresolved(bound.unwrap_or(usize::MAX), watch)?;
    Ok(unresolved.map(|Unresolved { word, rules, remainder }| {
        let mut elements = rules.map(|(rule, start)| {
            let given = rule.index().checked_sub(first.index());
            (given.map_or(basis.task.generators.len(), |given| indices[given]), start)
        });
        elements.sort_by_key(|&(index, start)| (start, index));
        Ambiguity { word, elements, remainder }
    }))
}

impl Basis {
    /// Proves the result with no randomness, or fails with [`ErrorKind::Internal`].
    ///
    /// A computed basis is computed again in exact arithmetic; an assumed one is checked, and is
    /// invalid input if it is no basis.
    pub fn certify(&self, options: &Options) -> Result<()> {
        let watch = self.algebra().watch(options);
        let fault = match &self.source {
            Source::Assumed { .. } => {
                first_ambiguity(self.task.clone(), Some(self.bound()), &watch)?
                    .map(|_| Error::invalid("the assumed basis leaves an ambiguity unresolved"))
            }
            Source::Computed(bounds) if !self.is_partial() => {
                let mut exact = Basis::begin(self.task.clone(), EXACTLY, 0, &watch)?;
                for &bound in bounds {
                    exact.complete((bound < usize::MAX).then_some(bound), &watch)?;
                }
                (!same_rules(self, &exact, &watch)?).then(|| {
                    Error::new(ErrorKind::Internal, "exact arithmetic gives another basis")
                })
            }
            _ => Some(Error::invalid("a partial basis cannot be certified; extend it first")),
        };
        fault.map_or(Ok(()), Err)
    }
}

fn same_rules(a: &Basis, b: &Basis, watch: &Watch) -> Result<bool> {
    let rules = |basis: &Basis| {
        let engine = basis.engine();
        // An anchor ties with a variable in the ordering.
        let mut rules = engine.ascending(watch)?;
        rules.sort_by_key(|&rule| engine.alphabet().is_anchored(&engine.leads()[rule].word));
        engine.rules(&rules, true, watch)
    };
    let (of_a, of_b) = (rules(a)?, rules(b)?);
    // Elements of a caller's field can be compared only by subtraction.
    let agree =
        |(f, g)| f == g || a.algebra().sub(f, g).is_ok_and(|difference| difference.is_zero());
    Ok(of_a.len() == of_b.len() && of_a.iter().zip(&of_b).all(agree))
}
