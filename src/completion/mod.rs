//! Completion: the one loop that turns generators into a Gröbner basis, for all coefficients.

mod admission;
mod agenda;
mod batches;
mod budget;
mod choice;
mod context;
mod critical;
mod deal;
mod encoding;
mod engine;
mod frame;
mod grading;
mod guide;
mod hastening;
mod ledger;
mod lie;
mod method;
mod multimodular;
mod pace;
mod portions;
mod race;
mod relations;
mod remote;
mod resolving;
mod rounds;
mod saving;
mod scout;
mod setup;
mod shadow;
mod sharing;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use engine::{Engine, Remainder, Step, Unresolved};
pub(crate) use method::Method;
pub(crate) use race::is_set_aside;
pub(crate) use saving::{Head, Purpose};
pub(crate) use sharing::{dismiss, serve};
pub(crate) use task::Task;
