//! Words and their orderings.

mod degree;
mod long;
mod numbering;
mod ordering;
mod packed;
mod sorting;

pub(crate) use degree::DegreeBound;
pub(crate) use numbering::Numbering;
pub(crate) use ordering::WordOrder;
pub use ordering::{Direction, Generator, ModuleOrdering, Ordering};
pub(crate) use packed::{Shift, Word, Words, letter_bits, scatter};
pub(crate) use sorting::Ranked;

/// A variable, numbered from 0 in descending order. In a bimodule over `n` variables, the letter
/// `n + i` is the free generator `e_i`.
pub type Letter = u16;

/// The most variables and bimodule generators, taken together.
pub(crate) const MAX_LETTERS: usize = Letter::MAX as usize - 1;
