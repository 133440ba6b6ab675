//! Spreads loops over threads. No thread outlives its loop, so a host may fork between calls.

use std::ops::Range;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::meter;
use super::signals::shielded;
use super::watch::{INTERVAL, Watch};
use crate::error::Result;

/// How long a loop runs on one thread before it is worth starting others.
const SOLO: Duration = Duration::from_micros(400);
/// The address space that the C library reserves for a new thread's heap.
const THREAD_RESERVE: usize = 160 << 20;

impl Watch<'_> {
    /// Keeps all work on the calling thread. No loop may be under way on several.
    pub fn stay_on_caller(&self) {
        self.spare.get_or_init(|| 0.into()).store(0, Relaxed);
    }

    fn spare(&self) -> &AtomicIsize {
        self.spare.get_or_init(|| {
            let threads = match self.options.threads {
                0 => thread::available_parallelism().map_or(1, usize::from),
                threads => threads,
            };
            (threads.min(1 << 16) as isize - 1).into()
        })
    }

    /// How many more threads could start now.
    pub fn spare_threads(&self) -> usize {
        if meter::is_running() { 0 } else { self.spare().load(Relaxed).max(0) as usize }
    }

    /// `task(scratch, i)` for each `i` below `count`, in order. Each thread has its own scratch.
    ///
    /// Loops may nest: threads that an outer loop no longer needs go to the inner ones.
    pub fn map<S, T: Send>(
        &self,
        count: usize,
        scratch: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (begun, mut own) = ((count > 2).then(Instant::now), scratch());
        let mut results = Vec::with_capacity(count);
        for i in 0..count {
            if i > 0
                && i + 1 < count
                && begun.is_some_and(|at| at.elapsed() > SOLO)
                && self.spare_threads() > 0
            {
                drop(own);
                results.extend(self.share(i..count, scratch, task)?);
                break;
            }
            results.push(task(&mut own, i)?);
        }
        Ok(results)
    }

    /// Like [`Self::map`], with a task for each `size` items.
    pub fn map_chunks<I: Sync, S, T: Send>(
        &self,
        items: &[I],
        size: usize,
        scratch: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, &[I]) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let chunk = |i: usize| &items[i * size..items.len().min((i + 1) * size)];
        self.map(items.len().div_ceil(size), scratch, |own, i| task(own, chunk(i)))
    }

    /// Like [`Self::map`]; but if the loop is known to be long, other threads start at once.
    pub fn spread<S, T: Send>(
        &self,
        is_long: bool,
        count: usize,
        scratch: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        match is_long && count > 1 && self.spare_threads() > 0 {
            true => self.share(0..count, scratch, task),
            false => self.map(count, scratch, task),
        }
    }

    fn share<S, T: Send>(
        &self,
        range: Range<usize>,
        scratch: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let next = AtomicUsize::new(range.start);
        let work = || -> Result<Vec<(usize, T)>> {
            let mut own = scratch();
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&i| i < range.end);
            let done: Result<_> = indices.map(|i| Ok((i, task(&mut own, i)?))).collect();
            self.spare().fetch_add(1, Relaxed);
            done.inspect_err(|_| next.store(range.end, Relaxed))
        };
        let outcomes = thread::scope(|scope| {
            let (alive, all_gone) = mpsc::channel::<()>();
            let start_helper = |_| {
                self.spare()
                    .fetch_update(Relaxed, Relaxed, |spare| (spare > 0).then(|| spare - 1))
                    .ok()?;
                let (alive, work) = (alive.clone(), &work);
                let run = move || (work(), drop(alive)).0;
                // A thread that cannot be had is done without, and not asked for again.
                self.ceiling()
                    .admits_mapping(THREAD_RESERVE)
                    .then(|| shielded(|| thread::Builder::new().spawn_scoped(scope, run)).ok())?
            };
            // A helper that has ended is spare again, but keeps its stack until it is joined.
            let wanted = (1..range.len()).take(self.spare_threads());
            let helpers: Vec<_> = wanted.map_while(start_helper).collect();
            drop(alive);
            let mut outcomes = vec![work()];
            // The calling thread watches the limits for all, so it may not sleep for long.
            while all_gone.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout)
                && self.check().is_ok()
            {}
            self.spare().fetch_sub(1, Relaxed);
            for helper in helpers {
                outcomes
                    .push(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            outcomes
        });
        let mut done = Vec::with_capacity(range.len());
        for outcome in outcomes {
            done.extend(outcome?);
        }
        done.sort_by_key(|&(i, _)| i);
        Ok(done.into_iter().map(|(_, result)| result).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Options;

    #[test]
    fn a_loop_of_many_short_tasks_starts_no_more_threads_than_allowed() {
        let options = Options { threads: 64, ..Options::default() };
        let (watch, started) = (Watch::new(&options), AtomicUsize::new(0));
        let scratch = || started.fetch_add(1, Relaxed);
        let results = watch.spread(true, 5000, scratch, |_, i| Ok(i)).unwrap();
        assert!(results.into_iter().eq(0..5000));
        assert!(started.into_inner() <= 64);
    }
}
