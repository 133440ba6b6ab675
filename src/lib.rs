//! Gröbner bases in free associative algebras over the integers and over fields.

// Only the command line spreads a run over ranks, and writes a basis in pieces.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod automaton;
// For this project's own programs: no promise of compatibility covers it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod coefficients;
mod commutative;
mod completion;
mod control;
mod error;
mod ffi;
mod invariants;
mod operations;
mod pairs;
mod polynomials;
mod proofs;
mod reduction;
mod text;
mod words;

pub use coefficients::{Domain, Extension, Field, Number, Scalar, Value};
pub use control::{Checkpoint, Options, Progress, Side};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "extension-module")]
#[doc(hidden)]
pub use ffi::boundary::contain;
pub use invariants::{
    AbelianGroup, Fraction, Koszul, KoszulProof, MultigradedTerms, Properties, Representation,
    RingProperties, Span, SparseMatrix, Vertex,
};
pub use operations::{
    Ambiguity, Answer, Basis, Division, Homomorphism, Lifted, Membership, Reduced,
};
pub use polynomials::{Algebra, Cofactors, Polynomial, Summand, Term};
pub use proofs::Claim;
pub use rug::{Integer, Rational};
pub use text::{Expression, Presentation};
pub use words::{Direction, Generator, Letter, ModuleOrdering, Ordering};
