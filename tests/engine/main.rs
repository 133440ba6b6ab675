//! The engine, through the public Rust API, against answers obtained without it.
//!
//! `FREEGBZ_CASES=100 cargo test --release --test engine` runs a hundred times the random cases.

mod checker;
mod harness;

mod bases;
mod checkpoints;
mod checks;
mod cofactors;
mod completeness;
mod division;
mod groups;
mod intersections;
mod limits;
mod long_words;
mod medium;
mod normal_forms;
mod orderings;
mod parameters;
mod published;
mod resuming;
mod syzygies;
