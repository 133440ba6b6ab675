//! Proofs that can be checked without the engine. docs/proofs.md describes them.

mod check;
mod checker;
mod notation;
mod prove;
mod steps;

pub use check::Claim;
