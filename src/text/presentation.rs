//! An algebra by generators and relations, as a file gives it.

use super::ring::Ring;
use crate::control::Options;
use crate::polynomials::{Algebra, Polynomial};

/// What a Singular script or an msolve-style file defines; see [`Presentation::parse`].
#[non_exhaustive]
pub struct Presentation {
    /// The free algebra or the quotient ring of a script, with the names of its variables. It has
    /// a bimodule if the generators involve `gen` or `ncgen`.
    pub algebra: Algebra,
    /// The generators of the ideal or module, in the order given. Those of a two-sided module
    /// without `ncgen` are followed by the commutators of the variables with each `gen`.
    pub generators: Vec<Polynomial>,
    /// The default settings, with the bounds, the side and the `intStrategy` of a script.
    pub options: Options,
    /// A remark on each statement of a script that was not run, since it cannot change the problem.
    pub notes: Vec<String>,
    pub(super) ring: Ring,
}

impl Presentation {
    /// Coefficients, variables and ordering as in Singular's `ring` statement: `0,(x,y),Dp`. A
    /// minimal polynomial follows in a statement of its own: `(0,q),(x,y),Dp; minpoly = (q^2+1)`.
    pub fn ring(&self) -> String {
        self.ring.to_string()
    }

    /// The number of `ncgen` that the ring needs for the generators.
    pub(crate) fn ncgens(&self) -> usize {
        self.ring.ncgens
    }

    /// Whether the generators are those of a Singular `module`.
    pub(crate) fn is_module(&self) -> bool {
        self.algebra.generators().iter().any(|generator| generator.position > 0)
    }

    /// Whether they are vectors without `ncgen`. Their words then have a letter more than in
    /// Singular, whose place depends on the side.
    pub(crate) fn has_plain_vectors(&self) -> bool {
        self.algebra.names().generator_end.is_some()
    }
}
