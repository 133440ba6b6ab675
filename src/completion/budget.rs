//! How much of a round to do at a time, by the time and the memory that earlier portions took.

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::resolving::Job;

/// A portion has at most this many times the jobs of the last, which may have been easy ones.
const GROWTH: usize = 8;
/// The parts of a block repeat some work, so none is made shorter than this for a checkpoint.
const SHORTEST_PART: Duration = Duration::from_secs(600);
/// After this much work, a block of unknown cost may take longer than that.
const LONG_RUN: usize = 1 << 30;
/// To save memory a block is cut into at most about this many parts, of at least so many jobs.
const MOST_PARTS: usize = 16;
const FEWEST_JOBS: usize = 64;

#[derive(Default)]
pub struct Budget {
    /// The jobs and the time of the latest portion.
    pub latest: Option<(usize, Duration)>,
    /// The most blocks at a time, once memory has run out.
    pub most_blocks: Option<usize>,
    /// Whether nothing was finished since all rows were dropped.
    pub is_bare: bool,
    /// Whether a block of this level was cut, so that its first rules may have reducible tails.
    pub has_cut: bool,
    /// The most jobs of a block in one round, once a whole one has not fitted.
    most_jobs: Option<usize>,
    /// The jobs of the round, before it was cut.
    uncut: usize,
}

impl Budget {
    fn jobs_within(&self, time: Duration) -> Option<usize> {
        let (jobs, taken) = self.latest?;
        Some((jobs as f64 * time.as_secs_f64() / taken.as_secs_f64().max(1e-6)) as usize)
    }

    /// The jobs of a portion that is to take about this long.
    pub fn appetite(&self, time: Duration) -> usize {
        let most = self.latest.map_or(0, |(jobs, _)| jobs.saturating_mul(GROWTH));
        self.jobs_within(time).unwrap_or(0).min(most)
    }

    /// Removes jobs from the blocks that are too large for the memory, or too long for the
    /// `interval` between two saves, and returns them. `work` is what the run has done so far.
    pub fn cut(
        &mut self,
        jobs: &mut Vec<(u32, Job)>,
        interval: Option<Duration>,
        work: usize,
    ) -> Vec<(u32, Job)> {
        let in_time = interval.and_then(|time| {
            let guess = (work >= LONG_RUN).then_some(jobs.len() / MOST_PARTS);
            self.jobs_within(time.max(SHORTEST_PART)).or(guess)
        });
        self.uncut = jobs.len();
        let most = in_time.into_iter().chain(self.most_jobs).min().map(|most| most.max(1));
        let Some(most) = most.filter(|&most| most < jobs.len()) else { return Vec::new() };
        let mut room = FxHashMap::<u32, usize>::default();
        jobs.iter().for_each(|job| *room.entry(job.0).or_default() += 1);
        room.values_mut().for_each(|size| *size = size.div_ceil(size.div_ceil(most)));
        let is_over = |job: &mut (u32, Job)| {
            let room = room.entry(job.0).or_default();
            std::mem::replace(room, room.saturating_sub(1)) == 0
        };
        jobs.extract_if(.., is_over).collect()
    }

    /// After so many jobs of one block have not fitted: whether fewer are worth a try.
    pub fn cut_finer(&mut self, jobs: usize) -> bool {
        let part = jobs.div_ceil(4);
        let is_worth_it = part >= FEWEST_JOBS && part * MOST_PARTS >= self.uncut;
        self.most_jobs = is_worth_it.then_some(part).or(self.most_jobs);
        is_worth_it
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_block_that_would_take_long_is_cut_and_into_equal_parts() {
        let minutes = |n: u64| Duration::from_secs(60 * n);
        let kept = |latest, interval, work| {
            let mut jobs =
                Vec::from_iter((0..1600).map(|i| (u32::from(i % 16 == 0), Job::Pending(i))));
            let left = Budget { latest, ..Budget::default() }.cut(&mut jobs, interval, work);
            assert_eq!(jobs.len() + left.len(), 1600);
            [0, 1].map(|degree| jobs.iter().filter(|job| job.0 == degree).count())
        };
        let slow = Some((60, minutes(1)));
        assert_eq!(kept(slow, None, LONG_RUN), [1500, 100]);
        assert_eq!(kept(slow, Some(minutes(1)), 0), [500, 100]);
        assert_eq!(kept(slow, Some(minutes(25)), 0), [1500, 100]);
        assert_eq!(kept(None, Some(minutes(1)), 0), [1500, 100]);
        assert_eq!(kept(None, Some(minutes(1)), LONG_RUN), [100, 100]);
    }
}
