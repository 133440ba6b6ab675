//! Completion: the one loop that turns generators into a Gröbner basis, for all coefficients.

mod admission;
mod agenda;
mod choice;
mod critical;
mod engine;
mod frame;
mod grading;
mod guide;
mod hastening;
mod lie;
mod method;
mod multimodular;
mod pace;
mod race;
mod relations;
mod resolving;
mod rounds;
mod scout;
mod shadow;
mod task;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use engine::{Engine, Remainder, Step, Unresolved};
pub(crate) use method::Method;
pub(crate) use race::is_set_aside;
pub(crate) use task::Task;
