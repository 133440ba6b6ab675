//! One completion on several ranks. Rank 0 runs the loop; the others hold copies of its rules, and
//! do the blocks or the primes that it sends them.

mod crew;
mod dispatch;
mod worker;

pub use dispatch::Dispatch;
pub use worker::{dismiss, serve};
