//! Steering a computation: its settings, its limits and its threads.

#[cfg(wraps_malloc)]
mod allocation;
pub(crate) mod checkpoint;
mod mapping;
pub(crate) mod memory;
mod meter;
mod network;
mod options;
mod pieces;
mod pool;
pub(crate) mod reserve;
mod signals;
mod threads;
mod watch;

pub use checkpoint::Checkpoint;
pub(crate) use meter::Allowance;
pub use network::Network;
pub use options::{Options, Progress, Side};
pub(crate) use pool::{Lease, Pool};
pub(crate) use watch::Watch;
