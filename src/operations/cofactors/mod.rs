//! Cofactors and syzygies. In a quotient, their identities hold modulo the relations.
//!
//! docs/cofactors.md has the method and the proofs.

mod by_degree;
mod choice;
mod lift;
mod nearby;
mod pruning;
mod room;
mod syzygies;
mod trivial;

pub use lift::Lifted;
