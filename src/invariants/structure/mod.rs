//! The multiplication of the quotient: its matrices, its products and its centre.
//! `docs/quotients.md` has the arguments.

mod centre;
mod linear;
mod matrices;
mod products;
mod spanning;
mod sparse;
mod sums;
mod table;

pub(super) use linear::{Row, echelon, inner_options, kernel};
pub use matrices::{Representation, Span};
pub use sparse::SparseMatrix;
pub(super) use sums::Sums;
pub(super) use table::{Table, Word, deeper};
