//! Reduction: of one polynomial by remembered normal forms, and of many as one sparse matrix.

mod accumulator;
mod arena;
mod echelon;
mod expansion;
mod frontier;
mod matrix;
mod memo;
mod normal_form;
mod row;
mod strings;
mod system;
mod tidying;
mod trace;

pub(crate) use accumulator::Accumulator;
pub(crate) use echelon::{Echelon, Eliminate, Licence, residual};
pub(crate) use expansion::{Expansion, Weighted};
pub(crate) use matrix::Matrix;
pub(crate) use memo::Memo;
pub(crate) use normal_form::{Reducer, Rest};
pub(crate) use row::{Element, Multiple, Row};
pub(crate) use strings::{Rewritten, Strings};
pub(crate) use system::System;
pub(crate) use trace::{Derivation, Origin, Recipe};
