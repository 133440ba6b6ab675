//! A round in portions of blocks: to stay within memory, to save in between, and to share it with
//! other ranks. Blocks have no word in common, so what they give never depends on the portions.

use std::cmp::Reverse;
use std::time::{Duration, Instant};

use super::deal::{Deal, Table};
use super::guide::Round;
use super::resolving::{Job, Outcome, Resolver};
use super::sharing::Dispatch;
use super::state::Completion;
use crate::control::{Allowance, Network, Watch};
use crate::error::{Error, Result};
use crate::reduction::Eliminate;

/// The portions between two saves. A stop loses one.
const PORTIONS: u32 = 4;

/// What a round has come to.
pub struct Resolved<E> {
    pub outcome: Outcome<E>,
    /// The jobs that it has not done, which wait for the next.
    pub left: Vec<(u32, Job)>,
    /// The error that ended it, if one did.
    pub stop: Option<Error>,
}

impl<R: Eliminate> Completion<R> {
    /// Does the jobs, which it may reorder, and removes those that it leaves.
    pub(super) fn resolve(
        &mut self,
        jobs: &mut Vec<(u32, Job)>,
        level: usize,
        watch: &Watch,
    ) -> Result<Resolved<R::Elem>> {
        let interval =
            self.ledger(watch).filter(|_| self.may_end_early(jobs)).map(|it| it.interval());
        let spared = match self.may_cut_blocks() {
            true => self.budget.cut(jobs, interval, self.work),
            false => Vec::new(),
        };
        if !spared.is_empty() {
            // The rules of this part are not reduced by those of the next.
            self.system.may_be_overtaken();
            self.budget.has_cut = true;
        }
        let mut resolved = self.resolve_blocks(jobs, level, interval, watch)?;
        resolved.left.extend(spared);
        Ok(resolved)
    }

    /// Only rank 0 can leave jobs to a later round.
    fn may_cut_blocks(&self) -> bool {
        !(Allowance::is_running() || self.context.is_serving) && self.is_canonical()
    }

    fn resolve_blocks(
        &mut self,
        jobs: &mut Vec<(u32, Job)>,
        level: usize,
        interval: Option<Duration>,
        watch: &Watch,
    ) -> Result<Resolved<R::Elem>> {
        let may_cut =
            !Allowance::is_running() && (self.is_canonical() || !self.system.suits_strings());
        let (dealt_to, primes_to) = self.company(jobs, watch)?;
        let is_whole = self.budget.most_blocks.is_none()
            && dealt_to.is_none()
            && interval.is_none_or(|time| jobs.len() <= self.budget.appetite(time / PORTIONS));
        if is_whole || !may_cut || jobs.is_empty() {
            let start = interval.map(|_| Instant::now());
            match self.guided(primes_to, watch, |_, work| work(Round { jobs, level })) {
                Err(_) if may_cut && self.relieve(usize::MAX, watch) => {}
                outcome => {
                    if let Some(start) = start.filter(|_| !jobs.is_empty()) {
                        self.budget.latest = Some((jobs.len(), start.elapsed()));
                    }
                    return Ok(Resolved { outcome: outcome?, left: Vec::new(), stop: None });
                }
            }
        }

        let sizes = self.arrange(jobs, watch)?;
        let deal = Deal::new(sizes.iter().copied(), dealt_to.map_or(1, Network::ranks));
        let (round, is_finished) = (Round { jobs, level }, vec![false; deal.blocks()]);
        let mut table = Table {
            round,
            deal,
            outcome: Outcome::default(),
            is_finished,
            appetite: 0,
            is_closed: false,
        };
        let stop = self.work_off(&mut table, (dealt_to, primes_to), interval, watch).err();
        let Table { outcome, is_finished, .. } = table;
        match stop {
            Some(stop) if interval.is_none() || !is_finished.contains(&true) => Err(stop),
            stop => {
                let mut marks =
                    sizes.iter().zip(is_finished).flat_map(|(&n, is)| std::iter::repeat_n(is, n));
                let left = jobs.extract_if(.., |_| marks.next() == Some(false)).collect();
                Ok(Resolved { outcome, left, stop })
            }
        }
    }

    /// Whether two rounds with some blocks each come to the same as one with all.
    fn may_end_early(&self, jobs: &[(u32, Job)]) -> bool {
        let is_critical = |(_, job): &(u32, Job)| job.critical().is_some();
        self.is_canonical()
            || self.system.is_graded() && self.has_gap() && jobs.iter().all(is_critical)
    }

    /// Sorts the jobs by block, and returns the sizes of the blocks.
    fn arrange(&self, jobs: &mut Vec<(u32, Job)>, watch: &Watch) -> Result<Vec<usize>> {
        if jobs.iter().all(|job| job.0 == jobs[0].0) {
            return Ok(vec![jobs.len()]);
        }
        watch.reserve(size_of_val(&jobs[..]))?;
        jobs.sort_by_key(|job| job.0);
        let mut blocks: Vec<_> = jobs.chunk_by(|a, b| a.0 == b.0).collect();
        if self.is_canonical() {
            // Blocks with nearly the same letters need nearly the same rows.
            blocks.sort_by_cached_key(|block| {
                let mut letters = self.system.words.letters(match block[0].1 {
                    Job::Critical(critical, _) => critical.word,
                    Job::Pending(index) => self.pending[index].element.word,
                });
                letters.sort_unstable();
                (
                    letters.partition_point(|&x| usize::from(x) < self.alphabet.variables / 2),
                    letters,
                )
            });
        } else {
            // The order of a whole round, on which the result may depend.
            blocks.sort_by_key(|block| Reverse(block.len()));
        }
        let sizes = blocks.iter().map(|block| block.len()).collect();
        *jobs = blocks.concat();
        Ok(sizes)
    }

    /// Goes on until all blocks are done, or a save is due.
    fn work_off(
        &mut self,
        table: &mut Table<R::Elem>,
        (dealt_to, primes_to): (Option<&dyn Network>, Option<&dyn Network>),
        interval: Option<Duration>,
        watch: &Watch,
    ) -> Result<()> {
        let (mut dispatch, threads) = (dealt_to.map(Dispatch::new), 1 + watch.spare_threads());
        while !table.is_closed {
            table.appetite =
                interval.map_or(usize::MAX, |time| self.budget.appetite(time / PORTIONS));
            let most = self.budget.most_blocks.unwrap_or(usize::MAX);
            let Some(blocks) = table.deal.take(0, threads..most, table.appetite) else { break };
            let (portion, start) = (table.portion(&blocks), Instant::now());
            let outcome = self.guided(primes_to, watch, |this, work| match &mut dispatch {
                Some(dispatch) => dispatch.beside(|| work(portion), this, table, watch),
                None => work(portion),
            });
            match outcome {
                Ok(outcome) => table.enter(blocks, outcome),
                Err(_) if self.relieve(blocks.len(), watch) => {
                    table.deal.put_back(0, blocks);
                    continue;
                }
                Err(_)
                    if self.may_cut_blocks()
                        && self.budget.cut_finer(portion.jobs.len())
                        && watch.pardon() =>
                {
                    // The next round takes a part of this block.
                    self.forget_rows();
                    break;
                }
                Err(error) => return Err(error),
            }
            (self.budget.latest, self.budget.is_bare) =
                (Some((portion.jobs.len(), start.elapsed())), false);
            if let Some(most) = &mut self.budget.most_blocks {
                let is_short = watch.is_short_of_memory();
                *most = if is_short { most.div_ceil(2) } else { threads.min(2 * *most) };
                self.budget.is_bare = is_short;
                is_short.then(|| self.forget_rows());
            }
            table.is_closed =
                interval.is_some() && self.ledger(watch).is_some_and(|it| it.is_due());
        }
        dispatch.map_or(Ok(()), |dispatch| dispatch.finish(self, table, watch))
    }

    /// After an error in so many blocks: whether memory ran out, and less may do.
    fn relieve(&mut self, blocks: usize, watch: &Watch) -> bool {
        if self.budget.is_bare && blocks == 1 || !watch.pardon() {
            return false;
        }
        self.forget_rows();
        (self.budget.most_blocks, self.budget.is_bare) = (Some(1), true);
        true
    }

    /// Whether the last error came in spite of all relief.
    pub(super) fn is_bare(&self) -> bool {
        self.budget.is_bare && self.system.words.long_words() == 0
    }

    /// Gives `task` the means to do jobs, in the guide's way if there is one.
    fn guided<T>(
        &mut self,
        primes_to: Option<&dyn Network>,
        watch: &Watch,
        task: impl FnOnce(&Self, &mut dyn FnMut(Round) -> Result<Outcome<R::Elem>>) -> T,
    ) -> T {
        let mut guide = self.guide.take();
        let resolver = Resolver {
            primes_to: primes_to.map(|network| (network, self.codec())),
            ..self.resolver()
        };
        let is_useful = !(Allowance::is_running() || self.system.suits_strings());
        let outcome = task(self, &mut |round| match guide
            .as_mut()
            .filter(|_| is_useful && !round.jobs.is_empty())
        {
            Some(guide) => guide.resolve(&resolver, round, watch),
            None => resolver.resolve(round.jobs, watch),
        });
        self.guide = guide;
        outcome
    }
}
