//! Completion: the one loop that turns generators into a Gröbner basis, for all coefficients.

mod engine;
mod frame;
mod grading;
mod rounds;
mod task;

pub(crate) use engine::{Engine, Remainder, Unresolved};
pub(crate) use rounds::Method;
pub(crate) use task::Task;
