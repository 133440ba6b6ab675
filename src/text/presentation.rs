//! An algebra by generators and relations, as a file gives it.

use super::ring::Ring;
use crate::control::Options;
use crate::polynomials::{Algebra, Polynomial};

/// What a Singular script or an msolve-style file defines; see [`Presentation::parse`].
#[non_exhaustive]
pub struct Presentation {
    /// The free algebra or the quotient ring of a script, with the names of its variables.
    pub algebra: Algebra,
    /// The generators of the ideal, in the order given.
    pub generators: Vec<Polynomial>,
    /// The default settings, with the bounds, the side and the `intStrategy` of a script.
    pub options: Options,
    /// A remark on each statement of a script that was not run, since it would only print.
    pub notes: Vec<String>,
    pub(super) ring: Ring,
}

impl Presentation {
    /// Coefficients, variables and ordering as in Singular's `ring` statement: `0,(x,y),Dp`. A
    /// minimal polynomial follows in a statement of its own: `(0,q),(x,y),Dp; minpoly = (q^2+1)`.
    pub fn ring(&self) -> String {
        self.ring.to_string()
    }
}
