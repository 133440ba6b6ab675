//! Enforces the limits of one call, and hands out its randomness.

use std::sync::atomic::{AtomicIsize, AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, OnceLock};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::memory::Ceiling;
use super::{Options, meter, reserve};
use crate::error::{Error, ErrorKind, Result};

/// The time between two looks at the limits. Calls shorter than this never pay for one.
pub(super) const INTERVAL: Duration = Duration::from_millis(4);
/// Smaller allocations are left to the periodic look.
const LARGE: usize = 1 << 20;
const STOPS: [ErrorKind; 3] = [ErrorKind::Cancelled, ErrorKind::TimeLimit, ErrorKind::MemoryLimit];

/// The supervisor of one call. Every long loop reports to it, and stops when it says so.
pub(crate) struct Watch<'a> {
    pub options: &'a Options,
    caller: ThreadId,
    started: Instant,
    last_look: Mutex<Instant>,
    ceiling: OnceLock<Ceiling>,
    /// How often the system had refused memory before this call.
    refusals: usize,
    /// How many more threads may be started; see [`Self::map`].
    pub(super) spare: OnceLock<AtomicIsize>,
    random: Mutex<Option<StdRng>>,
    tests: AtomicUsize,
    /// A place in [`STOPS`], counted from 1.
    stopped: AtomicU8,
    may_fail: bool,
}

impl<'a> Watch<'a> {
    pub fn new(options: &'a Options) -> Self {
        let started = Instant::now();
        let (ceiling, spare, random, tests, stopped) = Default::default();
        let (caller, last_look) = (thread::current().id(), Mutex::new(started));
        Self {
            options,
            caller,
            started,
            last_look,
            ceiling,
            refusals: reserve::refusals(),
            spare,
            random,
            tests,
            stopped,
            may_fail: true,
        }
    }

    /// For work that has no way to fail. It stays on the calling thread.
    ///
    /// It does fail once the system has refused memory. The panic that follows is the memory error
    /// at the C boundary.
    pub fn unlimited() -> Self {
        static DEFAULTS: LazyLock<Options> = LazyLock::new(Options::default);
        let watch = Self { ceiling: Ceiling::NONE.into(), may_fail: false, ..Self::new(&DEFAULTS) };
        watch.stay_on_caller();
        watch
    }

    /// Accounts for about `work` machine operations.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        meter::count(work).map_or(Ok(()), |work| self.lap(work))
    }

    #[inline(never)]
    fn lap(&self, work: usize) -> Result<()> {
        self.check()?;
        if self.may_fail { meter::charge(work) } else { Ok(()) }
    }

    /// Fails if the call is to stop.
    pub fn check(&self) -> Result<()> {
        if reserve::refusals() != self.refusals {
            self.halt(ErrorKind::MemoryLimit);
        }
        if self.stopped().is_none() && thread::current().id() == self.caller {
            self.look();
        }
        self.stopped().map_or(Ok(()), |kind| Err(stop(kind)))
    }

    fn stopped(&self) -> Option<ErrorKind> {
        self.stopped.load(Relaxed).checked_sub(1).map(|place| STOPS[usize::from(place)])
    }

    /// Stops the call on all threads. Returns the first cause that was given.
    pub fn halt(&self, kind: ErrorKind) -> ErrorKind {
        let place = STOPS.iter().position(|&known| known == kind).expect("it is a stop") as u8;
        let first = self.stopped.compare_exchange(0, place + 1, Relaxed, Relaxed);
        first.map_or_else(|first| STOPS[usize::from(first - 1)], |_| kind)
    }

    /// Takes back a stop at the memory limit, for a caller that frees some. No loop may be under
    /// way. Returns whether it did: a refusal by the system is final.
    pub fn pardon(&self) -> bool {
        let may =
            self.stopped() == Some(ErrorKind::MemoryLimit) && reserve::refusals() == self.refusals;
        may.then(|| self.stopped.store(0, Relaxed)).is_some()
    }

    pub fn is_short_of_memory(&self) -> bool {
        self.ceiling().is_near()
    }

    /// A watch with other options and the same limit on memory.
    pub fn sequel<'b>(&self, options: &'b Options) -> Watch<'b> {
        Watch { ceiling: (*self.ceiling()).into(), ..Watch::new(options) }
    }

    /// Fails unless `bytes` more may be allocated.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        if bytes >= LARGE && !self.ceiling().admits(bytes) {
            return Err(stop(self.halt(ErrorKind::MemoryLimit)));
        }
        Ok(())
    }

    /// Like [`Self::reserve`], for work that has no options.
    pub fn afford(bytes: usize) -> Result<()> {
        Watch::new(&Options::default()).reserve(bytes)
    }

    /// Makes room in a vector, within the memory limit.
    #[inline]
    pub fn grow<T>(&self, vector: &mut Vec<T>, additional: usize) -> Result<()> {
        if vector.capacity() - vector.len() < additional {
            let capacity = vector.len().saturating_add(additional).max(2 * vector.capacity());
            self.reserve(capacity.saturating_mul(size_of::<T>()))?;
            vector.reserve(additional);
        }
        Ok(())
    }

    /// The options for one step of this call: it may take the time that is left. A step may have
    /// another ordering, so it has no bound on the degree.
    pub fn remaining(&self) -> Options {
        let left = |limit: Duration| limit.saturating_sub(self.started.elapsed());
        let time_limit = self.options.time_limit.map(left);
        Options { time_limit, degree_bound: None, ..self.options.clone() }
    }

    pub(super) fn ceiling(&self) -> &Ceiling {
        self.ceiling.get_or_init(|| Ceiling::new(self.options.memory_limit))
    }

    fn look(&self) {
        let now = Instant::now();
        let mut last = self.last_look.lock().expect("only the calling thread takes this lock");
        let due = now - *last >= INTERVAL;
        if due {
            *last = now;
        }
        drop(last);
        let kind = if self.options.cancel.as_ref().is_some_and(|cancel| cancel()) {
            ErrorKind::Cancelled
        } else if self.options.time_limit.is_some_and(|limit| now - self.started >= limit) {
            ErrorKind::TimeLimit
        } else if due && !self.ceiling().admits(0) {
            ErrorKind::MemoryLimit
        } else {
            return;
        };
        self.halt(kind);
    }

    /// A generator of random numbers, independent of all others of this call.
    pub fn random(&self) -> Result<StdRng> {
        let mut source = self.random.lock().expect("nothing panics under this lock");
        let source = match &mut *source {
            Some(source) => source,
            empty => empty.insert(match self.options.seed {
                Some(seed) => StdRng::seed_from_u64(seed),
                None => StdRng::try_from_os_rng().map_err(|cause| {
                    Error::new(
                        ErrorKind::Internal,
                        format!("the system has no random numbers: {cause}"),
                    )
                })?,
            }),
        };
        Ok(StdRng::from_rng(source))
    }

    /// Licenses one random test, which may err with probability 2^-bits.
    ///
    /// The k-th test gets 2^-96 / k², so that all of a watch's tests together stay below 2^-95. A
    /// call made of steps has a watch for each, and fewer than 2^32 of them.
    pub fn security_bits(&self) -> f64 {
        96.0 + 2.0 * ((self.tests.fetch_add(1, Relaxed) + 1) as f64).log2()
    }
}

fn stop(kind: ErrorKind) -> Error {
    match kind {
        ErrorKind::Cancelled => Error::new(kind, "cancelled"),
        ErrorKind::TimeLimit => Error::new(kind, "the time limit ran out"),
        _ => Error::out_of_memory(),
    }
}
