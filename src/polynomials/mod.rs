//! Polynomials, and the algebras and bimodules they live in.

mod algebra;
mod arithmetic;
mod cofactors;
mod keepsakes;
mod names;
mod polynomial;
mod transfer;

pub use algebra::Algebra;
pub use cofactors::{Cofactors, Summand};
pub(crate) use names::Names;
pub use polynomial::{Polynomial, Term};
