//! The right answers, computed slowly from their definitions. Nothing here calls freegbz.

mod definition;
mod intersection;
mod polynomial;
mod problem;
mod rewriting;
mod ring;
mod span;
mod syzygies;

pub use definition::Definition;
pub use intersection::intersection;
pub use polynomial::{Poly, Word, occurrences, words_up_to};
pub use problem::Problem;
pub use rewriting::Rules;
pub use ring::{Coefficient, Ring, integer};
pub use syzygies::Syzygies;
