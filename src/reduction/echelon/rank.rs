//! The echelon form modulo one prime, and its replay modulo others.
//!
//! Most rows reduce to zero. Once that makes them dear, random combinations of all that remain take
//! their place: each adds to the rank while there is rank to add, but for a chance of 1/p.

use std::ops::Range;

use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use super::Sparse;
use super::image::Image;
use super::sweep::{Pivots, Residual, Sweep};
use crate::coefficients::lanes::{LANES, Lanes, Residue};
use crate::control::{Lease, Pool, Watch};
use crate::error::Result;

/// The work for which it pays to start a thread.
const HEAVY: usize = 1 << 19;

/// How sure the search must be that it has found the whole rank.
#[derive(Clone, Copy, PartialEq)]
pub enum Certainty {
    /// Nothing will check it.
    Final,
    /// The prime has 31 bits, and the lifted result will be verified.
    Provisional,
}

/// Eight rows for the lanes.
#[derive(Clone)]
enum Batch {
    Lines(Range<usize>),
    /// Combinations of the remaining lines, with factors drawn from this seed.
    Mixed([u8; 32]),
}

/// The rows that added to the rank, in order.
pub struct Script {
    /// Each is a lane of a batch.
    useful: Vec<(Batch, usize)>,
    /// The lines that were not reduced one by one.
    remaining: Vec<Range<usize>>,
    /// The factors of combinations lie below this, so they are residues for every prime in use.
    factor_bound: u32,
}

impl Script {
    /// Loads a batch, with `select` applied to the factors of each line.
    fn load<E, C: Residue>(
        &self,
        batch: &Batch,
        select: impl Fn(Lanes) -> Lanes,
        (sweep, image): (&mut Sweep, &Image<E, C>),
        watch: &Watch,
    ) -> Result<()> {
        let mut load = |line, factors| match select(factors) {
            factors if factors == Lanes::default() => Ok(()),
            factors => sweep.load(line, factors, image, watch),
        };
        match batch {
            Batch::Lines(lines) => {
                lines.clone().enumerate().try_for_each(|(lane, line)| load(line, u32::unit(lane)))
            }
            Batch::Mixed(seed) => {
                let mut random = StdRng::from_seed(*seed);
                let mut factors =
                    || [(); LANES].map(|()| random.random_range(0..self.factor_bound));
                self.remaining.iter().cloned().flatten().try_for_each(|line| load(line, factors()))
            }
        }
    }

    /// The reduced echelon form of the useful rows modulo eight primes, unless they disagree.
    pub fn replay<E>(
        &self,
        image: &Image<E, Lanes>,
        sweep: &mut Sweep,
        watch: &Watch,
    ) -> Result<Option<Vec<Sparse<Lanes>>>> {
        let mut pivots = Pivots::new(image.layout.matrix.width());
        for (batch, lane) in &self.useful {
            self.load(batch, |factors| factors[*lane].spread(), (sweep, image), watch)?;
            let mut residual = sweep.run(image, &pivots, watch)?;
            if pivots.adopt(&mut residual, 0, &image.moduli, watch) != Some(true) {
                return Ok(None);
            }
        }
        pivots.into_reduced(image, sweep, watch).map(Some)
    }
}

/// The reduced echelon form of the rows modulo the reducers, and how to find it again.
pub fn search<E: Sync>(
    image: &Image<E, u32>,
    certainty: Certainty,
    watch: &Watch,
) -> Result<(Vec<Sparse<u32>>, Script)> {
    let (matrix, p, mut random) = (image.layout.matrix, image.moduli.primes[0], watch.random()?);
    let rows = matrix.rows();
    // A search that stops early, at one of fewer than `rows.len()` ranks, has drawn this many
    // combinations in a row from a proper subspace.
    let (zeros_needed, factor_bound) = match certainty {
        Certainty::Final => {
            let bits = watch.security_bits() + (rows.len() as f64).log2();
            ((bits / f64::from(p).log2()).ceil() as usize, p)
        }
        Certainty::Provisional => (1, 1 << 30),
    };
    // In random order, the batches so far are a fair sample of the rest.
    let mut remaining: Vec<_> = batches(rows).collect();
    remaining.shuffle(&mut random);
    let mut search = Search::new(image, remaining, factor_bound);

    while !search.script.remaining.is_empty() && !search.mixing_pays(zeros_needed) {
        let keep = search.script.remaining.len().saturating_sub(search.batches_at_once(watch));
        let batches = search.script.remaining.drain(keep..).map(Batch::Lines).collect();
        search.run(batches, watch)?;
    }
    search.zeros = 0;
    while !search.script.remaining.is_empty() && search.zeros < zeros_needed {
        let batches = (0..search.batches_at_once(watch)).map(|_| Batch::Mixed(random.random()));
        search.run(batches.collect(), watch)?;
    }
    let rows = search.pivots.into_reduced(image, &mut search.sweeps.lease(), watch)?;
    Ok((rows, search.script))
}

/// The rows that the reducers and the rows before them do not span, modulo a prime of 31 bits.
/// Nothing bounds the chance of missing one.
pub fn independent_rows<E: Sync>(image: &Image<E, u32>, watch: &Watch) -> Result<Vec<usize>> {
    let remaining = batches(image.layout.matrix.rows()).rev().collect();
    let (mut search, mut random) = (Search::new(image, remaining, 1 << 30), watch.random()?);
    let mut last_probe = 0;
    while !search.script.remaining.is_empty() {
        let keep = search.script.remaining.len().saturating_sub(search.batches_at_once(watch));
        let batches = search.script.remaining.drain(keep..).rev().map(Batch::Lines).collect();
        search.run(batches, watch)?;
        // Now and then a combination tells whether the rest is worth going through.
        let work = search.history[search.history.len() - 1].1;
        if search.zeros >= LANES && work - last_probe > 4 * image.layout.matrix.size() {
            let probe = Batch::Mixed(random.random());
            if search.reduce(&probe, &mut search.sweeps.lease(), watch)?.0.is_empty() {
                break;
            }
            last_probe = work;
        }
    }
    let line = |(batch, lane)| match batch {
        Batch::Lines(lines) => lines.start + lane,
        Batch::Mixed(_) => unreachable!("no combination was made a pivot"),
    };
    Ok(search.script.useful.into_iter().map(line).collect())
}

fn batches(rows: Range<usize>) -> impl DoubleEndedIterator<Item = Range<usize>> {
    rows.clone().step_by(LANES).map(move |start| start..rows.end.min(start + LANES))
}

struct Search<'a, E> {
    image: &'a Image<'a, E, u32>,
    pivots: Pivots<u32>,
    script: Script,
    sweeps: Pool<Sweep>,
    /// The rank and the total work, at the start and after each batch.
    history: Vec<(usize, usize)>,
    /// How many of the latest rows were zero.
    zeros: usize,
}

impl<'a, E: Sync> Search<'a, E> {
    /// Batches are taken from the end of `remaining`.
    fn new(image: &'a Image<'a, E, u32>, remaining: Vec<Range<usize>>, factor_bound: u32) -> Self {
        Self {
            image,
            pivots: Pivots::new(image.layout.matrix.width()),
            script: Script { useful: Vec::new(), remaining, factor_bound },
            sweeps: Pool::default(),
            history: vec![(0, 0)],
            zeros: 0,
        }
    }

    /// The rank gained and the work done for each batch in the later half of the history. The
    /// gain is never put at zero.
    fn rates(&self) -> (f64, f64) {
        let recent = &self.history[(self.history.len() - 1) / 2..];
        let (then, now, batches) = (recent[0], recent[recent.len() - 1], recent.len().max(2) - 1);
        ((now.0 - then.0 + 1) as f64 / batches as f64, (now.1 - then.1) as f64 / batches as f64)
    }

    /// A batch of combinations costs the whole matrix, and gains a pivot in each lane.
    fn mixing_pays(&self, zeros_needed: usize) -> bool {
        let ((gain, work), left) = (self.rates(), self.script.remaining.len() as f64);
        let mixed_batches = (gain * left + zeros_needed as f64) / LANES as f64 + 0.5;
        mixed_batches * work.max(self.image.layout.matrix.size() as f64) < left * work
    }

    /// Enough to be worth the threads, but not so many that the estimates go stale.
    fn batches_at_once(&self, watch: &Watch) -> usize {
        let (work, threads) = (self.rates().1, 1 + watch.spare_threads());
        let wanted = threads * (HEAVY as f64 / work.max(1.0)).ceil() as usize;
        if threads == 1 || wanted > threads * self.history.len() { 1 } else { wanted }
    }

    /// What the pivots so far leave of a batch, and the work that this took.
    fn reduce(&self, batch: &Batch, sweep: &mut Sweep, watch: &Watch) -> Result<(Residual, usize)> {
        let before = sweep.work;
        self.script.load(batch, |factors| factors, (sweep, self.image), watch)?;
        Ok((sweep.run(self.image, &self.pivots, watch)?, sweep.work - before))
    }

    /// Reduces batches side by side, then each by the pivots of those before it.
    fn run(&mut self, batches: Vec<Batch>, watch: &Watch) -> Result<()> {
        let (image, rank) = (self.image, self.pivots.rank());
        let task = |sweep: &mut Lease<Sweep>, index| self.reduce(&batches[index], sweep, watch);
        let residuals = watch.spread(true, batches.len(), || self.sweeps.lease(), task)?;
        for (batch, (mut residual, work)) in batches.into_iter().zip(residuals) {
            if self.pivots.rank() > rank {
                let mut sweep = self.sweeps.lease();
                sweep.load_residual(&residual, image, watch)?;
                residual = sweep.run(image, &self.pivots, watch)?;
            }
            for lane in 0..LANES {
                self.zeros += 1;
                if self.pivots.adopt(&mut residual, lane, &image.moduli, watch) == Some(true) {
                    self.script.useful.push((batch.clone(), lane));
                    self.zeros = 0;
                }
            }
            self.history.push((self.pivots.rank(), self.history[self.history.len() - 1].1 + work));
        }
        Ok(())
    }
}
