//! The C ABI, one file per object. `include/freegbz.h` is generated from it, and the rules that
//! every function keeps are stated at its top (and in `cbindgen.toml`).
//!
//! Pointers to single objects arrive as `Option<&T>`, `Option<&mut T>` or `Option<Box<T>>`, which
//! have the layout of C pointers. That leaves `unsafe` to arrays, strings and callbacks.
#![allow(unsafe_code, non_camel_case_types)]
#![allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]

pub(crate) mod boundary;

// In the order of the header.
mod status;

mod number;

mod field;
mod fitting;

mod domain;

mod fraction;

mod ordering;

mod algebra;

mod builder;

mod poly;

mod letterplace;

mod list;

mod options;

mod memory;

mod text;

mod basis;

mod ambiguity;

mod checkpoint;
mod cofactors;

mod division;

mod proved;

mod operations;

mod integers;

mod invariants;

mod series;

mod graph;

mod matrices;

mod quotient;

mod certificates;
