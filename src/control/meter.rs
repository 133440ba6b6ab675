//! Counts work, so that an attempt can be given up at a point that depends on no clock.
//!
//! Metered work stays on one thread, and must make no random choice. Then the same attempt always
//! gets equally far, and a result may depend on whether it succeeded.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};

/// The units of work, each a few nanoseconds, between two looks at the limits.
pub(super) const STRIDE: usize = 1 << 15;
const UNMETERED: usize = usize::MAX;

thread_local! {
    /// The work since the last look.
    static WORK: Cell<usize> = const { Cell::new(0) };
    /// What the attempt under way may still do.
    static LEFT: Cell<usize> = const { Cell::new(UNMETERED) };
}

/// Adds to the work of this thread. Returns the work since the last look, if it is time for one.
#[inline]
pub(super) fn count(work: usize) -> Option<usize> {
    let total = WORK.get().saturating_add(work);
    WORK.set(if total < STRIDE { total } else { 0 });
    (total >= STRIDE).then_some(total)
}

pub(super) fn is_running() -> bool {
    LEFT.get() != UNMETERED
}

/// Fails once the attempt under way has used up its allowance.
pub(super) fn charge(work: usize) -> Result<()> {
    if is_running() {
        LEFT.set(LEFT.get().saturating_sub(work));
    }
    match LEFT.get() {
        0 => Err(Error::new(ErrorKind::Internal, "an attempt ran over its allowance")),
        _ => Ok(()),
    }
}

/// Units of work that attempts may use up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance(pub usize);

impl Allowance {
    /// Whether this thread is in an attempt.
    pub fn is_running() -> bool {
        is_running()
    }

    /// What `attempt` finds, unless that takes more work than is left. Attempts may nest.
    pub fn spend<T>(&mut self, attempt: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let granted = self.0.min(LEFT.get()).min(UNMETERED - 1);
        if granted == 0 {
            return charge(0).map(|()| None);
        }
        let outer = Suspended::with(granted);
        let outcome = attempt();
        let (left, uncharged) = (LEFT.get(), WORK.get());
        drop(outer);
        let used = granted - left + uncharged;
        self.0 = self.0.saturating_sub(used);
        match outcome {
            Err(error) if left > 0 || error.kind() != ErrorKind::Internal => Err(error),
            outcome => charge(used).map(|()| outcome.ok()),
        }
    }
}

/// The count of an outer attempt, which comes back also after a panic.
struct Suspended {
    work: usize,
    left: usize,
}

impl Suspended {
    fn with(left: usize) -> Self {
        Self { work: WORK.replace(0), left: LEFT.replace(left) }
    }
}

impl Drop for Suspended {
    fn drop(&mut self) {
        WORK.set(self.work);
        LEFT.set(self.left);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Options, Watch};

    #[test]
    fn an_inner_attempt_is_bound_by_both_allowances() {
        let options = Options::default();
        let watch = Watch::new(&options);
        let steps = |count| (0..count).try_for_each(|_| watch.tick(STRIDE));
        let nested = |outer, inner, count| {
            let inner = || Allowance(inner * STRIDE).spend(|| steps(count));
            Allowance(outer * STRIDE).spend(inner).unwrap()
        };
        assert_eq!(nested(9, 9, 8), Some(Some(())));
        assert_eq!(nested(9, 5, 8), Some(None));
        assert_eq!(nested(5, 9, 8), None);
        assert!(steps(100).is_ok());
    }
}
