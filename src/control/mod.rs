//! Steering a computation: its settings, its limits and its threads.

#[cfg(wraps_malloc)]
mod allocation;
mod mapping;
mod memory;
mod meter;
mod options;
mod pieces;
mod pool;
pub(crate) mod reserve;
mod signals;
mod threads;
mod watch;

pub(crate) use meter::Allowance;
pub use options::{Options, Progress, Side};
pub(crate) use pool::{Lease, Pool};
pub(crate) use watch::Watch;
