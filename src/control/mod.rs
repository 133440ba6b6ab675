//! Steering a computation: its settings, its limits and its threads.

mod memory;
mod meter;
mod options;
mod pieces;
mod pool;
mod signals;
mod threads;
mod watch;

pub(crate) use meter::Allowance;
pub use options::{Options, Progress, Side};
pub(crate) use pool::{Lease, Pool};
pub(crate) use watch::Watch;
