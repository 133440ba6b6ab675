//! Invariants and derived operations, against brute force and published values.

mod graded;
mod limits;
mod mixed;
mod monomial;
mod proofs;
mod published;
mod support;
mod truncation;
mod weighted;
