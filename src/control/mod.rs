//! Steering a computation: its settings, its limits and its threads.

mod memory;
mod options;
mod pieces;
mod pool;
mod signals;
mod threads;
mod watch;

pub use options::{Options, Progress, Side};
pub(crate) use pool::{Lease, Pool};
pub(crate) use watch::Watch;
