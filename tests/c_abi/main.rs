//! The shared library as its callers see it: through bindings generated from the shipped header,
//! and from real C and C++ programs.
#![allow(unsafe_code)]

mod bases;
mod client;
mod cofactors;
mod declarations;
mod exports;
mod invariants;
mod manual;
mod nulls;
mod programs;
mod released;
mod terms;
