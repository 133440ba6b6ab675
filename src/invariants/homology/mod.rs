//! The minimal resolution of the ground field over a graded quotient, and Koszul duality.
//! `docs/quotients.md` has the arguments.

mod betti;
mod dual;
mod koszul;
mod resolution;
mod shadow;

pub use koszul::{Koszul, KoszulProof};
