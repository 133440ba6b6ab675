//! Invariants and derived operations, against brute force and published values.

mod graded;
mod homology;
mod limits;
mod mixed;
mod monomial;
mod proofs;
mod published;
mod structure;
mod support;
mod truncation;
mod weighted;
