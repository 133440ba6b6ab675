//! The signals that stop a computation.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use signal_hook::consts::{SIGINT, SIGTERM, SIGUSR1};
use signal_hook::flag;

#[derive(Default)]
pub struct Signals(Arc<AtomicBool>);

impl Signals {
    /// For [`Options::cancel`](crate::Options::cancel).
    pub fn cancel(&self) -> Arc<dyn Fn() -> bool + Send + Sync> {
        let flag = self.0.clone();
        Arc::new(move || flag.load(Relaxed))
    }

    /// From now on Ctrl-C, SIGTERM and SIGUSR1 stop the computation, and a second Ctrl-C the
    /// process. A second SIGTERM does not, since `timeout` sends two.
    pub fn catch(&self) -> io::Result<()> {
        flag::register_conditional_default(SIGINT, self.0.clone())?;
        let register = |signal| flag::register(signal, self.0.clone()).map(drop);
        [SIGINT, SIGTERM, SIGUSR1].into_iter().try_for_each(register)
    }
}
