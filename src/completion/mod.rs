//! Completion: the one loop that turns generators into a Gröbner basis, for all coefficients.

mod admission;
mod agenda;
mod critical;
mod engine;
mod frame;
mod grading;
mod hastening;
mod pace;
mod race;
mod relations;
mod resolving;
mod rounds;
mod task;

pub(crate) use engine::{Engine, Remainder, Unresolved};
pub(crate) use race::is_set_aside;
pub(crate) use rounds::Method;
pub(crate) use task::Task;
