//! When a completion is saved: often enough to lose little, and seldom enough to cost little.

use std::time::{Duration, Instant};

use crate::control::Checkpoint;
use crate::control::checkpoint::{Key, Opening};
use crate::error::Result;

/// The work between two saves takes at least this many times as long as a save.
const THRIFT: u32 = 40;
/// What a save is taken to cost before one is timed: so much, and so much for each term.
const FIRST_COST: Duration = Duration::from_millis(5);
const TERM_COST: Duration = Duration::from_nanos(200);
/// A long run spares the file system: it risks this part of its age, up to `LONGEST_REST`.
const RISK: u32 = 100;
const LONGEST_REST: Duration = Duration::from_secs(600);

pub struct Ledger {
    opening: Opening,
    key: Key,
    bound: usize,
    /// How often the file had been written when the entry was last seen.
    saves: usize,
    /// Whether the state differs from the file's.
    is_dirty: bool,
    begun: Instant,
    saved: Instant,
    /// The time and the terms of the latest save.
    latest: Option<(Duration, usize)>,
    /// What the next is expected to take.
    cost: Duration,
}

impl Ledger {
    pub fn new(checkpoint: &Checkpoint, key: Key, bound: usize, is_dirty: bool) -> Self {
        let (opening, begun) = (checkpoint.opening(), Instant::now());
        Self {
            opening,
            key,
            bound,
            saves: checkpoint.saves(),
            is_dirty,
            begun,
            saved: begun,
            latest: None,
            cost: FIRST_COST,
        }
    }

    pub fn is_of(&self, checkpoint: &Checkpoint) -> bool {
        checkpoint.is(&self.opening)
    }

    /// Goes on to another bound, unless another completion may have written to the entry since.
    pub fn continues(&mut self, checkpoint: &Checkpoint, bound: usize) -> bool {
        self.bound = self.bound.max(bound);
        self.is_of(checkpoint) && self.saves == checkpoint.saves()
    }

    pub fn touch(&mut self) {
        self.is_dirty = true;
    }

    /// If a save seems due, revises its cost by the terms that there are now.
    pub fn note(&mut self, terms: impl FnOnce() -> usize) {
        if self.saved.elapsed() >= self.interval() {
            let terms = terms() as f64;
            self.cost = match self.latest {
                Some((time, before)) => {
                    time.mul_f64((terms / before.max(1) as f64).clamp(1.0, 16.0))
                }
                None => FIRST_COST + TERM_COST.mul_f64(terms),
            };
        }
    }

    /// The time between two saves.
    pub fn interval(&self) -> Duration {
        (THRIFT * self.cost).max((self.begun.elapsed() / RISK).min(LONGEST_REST))
    }

    pub fn is_due(&self) -> bool {
        self.saved.elapsed() >= self.interval()
    }

    /// A short completion on the way to an answer is quicker to repeat.
    pub fn is_worth_saving(&self, checkpoint: &Checkpoint) -> bool {
        self.is_dirty
            && (self.begun.elapsed() >= THRIFT * FIRST_COST || checkpoint.is_about(&self.key))
    }

    /// Times `write`, which gets the key and the bound.
    pub fn save(
        &mut self,
        checkpoint: &Checkpoint,
        terms: usize,
        write: impl FnOnce(&Key, usize) -> Result<()>,
    ) -> Result<()> {
        let start = Instant::now();
        write(&self.key, self.bound)?;
        (self.saved, self.cost, self.is_dirty) =
            (Instant::now(), start.elapsed().max(FIRST_COST), false);
        (self.latest, self.saves) = (Some((self.cost, terms)), checkpoint.saves());
        Ok(())
    }
}
