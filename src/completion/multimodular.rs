//! Graded rounds over QQ with long coefficients. The normal forms of words exist only modulo
//! primes, and nothing but the new rules is lifted. docs/design.md has the chance of error.

use rustc_hash::FxHashSet;

use super::batches::{Batches, Image};
use super::encoding::{Codec, Decoder, Encoder};
use super::guide::{Guide, Round, latest, log_of_words, mean};
use super::remote::{Calls, IMAGES};
use super::resolving::{Job, Outcome, Resolver};
use super::shadow::Shadow;
use super::witness::Witness;
use crate::coefficients::{Entry, Int, PrimeField, Rationals, Remainders};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Echelon, Element, Row, System};
use crate::words::Word;

/// The method takes over after a round whose results have coefficients of this mean length,
const LONG: usize = 96;
/// and whose matrices have this many entries times that length.
const DEAR: usize = 1 << 19;
/// The batches of primes that may prove unlucky in a round before exact arithmetic has to do.
const PATIENCE: usize = 4;

#[derive(Default)]
pub enum Multimodular {
    /// Coefficients are still short.
    #[default]
    Waiting,
    /// The images are made at their first use. After an error they may be in any state, so they go.
    Working(Option<Box<Images>>),
    /// After too much bad luck.
    Retired,
}

impl Multimodular {
    fn consider(&mut self, bits: usize, work: usize) {
        let pays = bits >= LONG && work.saturating_mul(bits) >= DEAR;
        if pays && matches!(self, Self::Waiting) {
            *self = Self::Working(None);
        }
    }

    fn images(&mut self, resolver: &Resolver<Rationals>, watch: &Watch) -> Result<Box<Images>> {
        match std::mem::replace(self, Self::Working(None)) {
            Self::Working(Some(images)) => Ok(images),
            _ => Images::new(resolver, watch).map(Box::new),
        }
    }
}

impl Guide<Rationals> for Multimodular {
    fn resolve(
        &mut self,
        resolver: &Resolver<Rationals>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<Int>> {
        if self.uses_primes() && resolver.system.trace.derivations().is_empty() {
            let mut images = self.images(resolver, watch)?;
            if let Some(outcome) = images.resolve(resolver, round, watch)? {
                *self = Self::Working(Some(images));
                return Ok(outcome);
            }
            *self = Self::Retired;
        }
        let outcome = resolver.resolve(round.jobs, watch)?;
        self.consider(mean(outcome.echelon.elements.iter(), Int::bits), outcome.size);
        Ok(outcome)
    }

    fn forget(&mut self) {
        if let Self::Working(images) = self {
            *images = None;
        }
    }

    fn catch_up(&mut self, system: &System<Rationals>, work: usize) {
        self.consider(mean(latest(system), Int::bits), work);
    }

    fn uses_primes(&self) -> bool {
        matches!(self, Self::Working(_))
    }

    fn put_images(
        &mut self,
        of: (&Resolver<Rationals>, &[(u32, Job)]),
        [count, turn]: [usize; 2],
        (codec, out): (&Codec<Rationals>, &mut Encoder),
        watch: &Watch,
    ) -> Result<()> {
        let mut images = self.images(of.0, watch)?;
        if turn == 0 {
            images.batches.begin();
        }
        images.batches.images(count, of, watch)?.iter().flatten().for_each(|it| it.put(codec, out));
        *self = Self::Working(Some(images));
        Ok(())
    }
}

/// The rules modulo all primes in use. Methods return `None` after bad luck.
pub struct Images {
    /// Picks the jobs that add to the rank.
    scout: Shadow<PrimeField>,
    /// Do those jobs.
    batches: Batches,
    /// Checks what is lifted from them against all jobs.
    witness: Witness,
}

impl Images {
    fn new(Resolver { system, .. }: &Resolver<Rationals>, watch: &Watch) -> Result<Self> {
        let mut batches = Batches::new(watch)?;
        let scout = Shadow::new(PrimeField::new(batches.primes.draw()), system);
        Ok(Self { scout, batches, witness: Witness::new(system, watch)? })
    }

    fn resolve(
        &mut self,
        resolver: &Resolver<Rationals>,
        round: Round,
        watch: &Watch,
    ) -> Result<Option<Outcome<Int>>> {
        let p = u64::from(self.scout.system.ring.characteristic());
        let mut project = |c: &Int| Ok(Some(c.residue(p) as u32).filter(|&residue| residue != 0));
        let sources = self.scout.follow((resolver, round.jobs), &mut project, watch)?;
        let Some(sources) = sources else { return Ok(None) };
        let useful = self.scout.useful(&sources, watch)?;
        let Some(elements) = self.lift(resolver, &round.pick(&useful.jobs), watch)? else {
            return Ok(None);
        };
        let words = log_of_words(round.level, resolver.system.words.order().letters());
        let is_right = self.witness.confirms((resolver, round.jobs), &elements, words, watch)?;
        let echelon = Echelon { elements, swollen: Vec::new(), syzygies: Vec::new() };
        let size = useful.shapes.iter().map(|&[.., entries]| entries).sum();
        Ok(is_right.then_some(Outcome { echelon, size }))
    }

    /// A guess at the echelon form of some jobs, with at most as many rows.
    fn lift(
        &mut self,
        resolver: &Resolver<Rationals>,
        jobs: &[(u32, Job)],
        watch: &Watch,
    ) -> Result<Option<Vec<Element<Int>>>> {
        if jobs.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let (mut lifted, mut unlucky, mut turn) = (Vec::new(), 0, 0);
        let (mut words, mut tails, mut primes) = (Vec::new(), Vec::new(), Vec::new());
        let ranks = resolver.primes_to.as_ref().map_or(1, |(network, _)| network.ranks());
        // The last round tells how many primes to start with.
        let (mut count, mut seen) = (self.batches.begin(), FxHashSet::default());
        while unlucky <= PATIENCE {
            for image in self.gather([count.max(1), turn], (resolver, jobs), watch)? {
                match image.filter(|image| tails.is_empty() || image.words == words) {
                    // Two ranks may have drawn the same prime.
                    Some(image) if !image.primes.iter().all(|&p| seen.insert(p)) => {}
                    Some(image) => {
                        words = image.words;
                        tails.push(image.tails);
                        primes.extend(image.primes);
                    }
                    None => unlucky += 1,
                }
            }
            (count, turn) = (tails.len() / 6 / ranks, turn + 1);
            let Some(width) = primes.len().checked_div(tails.len()) else { continue };
            let lengths = |row: usize| words[row].len() - 1;
            let residues = |row: usize, entry: usize, into: &mut Vec<u32>| {
                tails.iter().for_each(|tails| into.extend(&tails[row][entry * width..][..width]));
            };
            let remainders = Remainders::new(&primes, watch)?;
            if remainders.extend(&mut lifted, words.len(), (&lengths, &residues), watch)? {
                return Ok(Some(words.iter().zip(lifted).map(element).collect()));
            }
        }
        Ok(None)
    }

    /// `count` images from each rank.
    fn gather(
        &mut self,
        [count, turn]: [usize; 2],
        (resolver, jobs): (&Resolver<Rationals>, &[(u32, Job)]),
        watch: &Watch,
    ) -> Result<Vec<Option<Image>>> {
        let Some((network, codec)) = &resolver.primes_to else {
            return self.batches.images(count, (resolver, jobs), watch);
        };
        let (mut calls, mut out) = (Calls::new(*network), Encoder::default());
        codec.put_jobs(jobs, resolver.pending, out.put(IMAGES).put(count).put(turn))?;
        let request = out.finish();
        (1..network.ranks()).for_each(|rank| calls.ask(rank, &request));
        let mut images = self.batches.images(count, (resolver, jobs), watch)?;
        while let Some(answer) = calls.wait(watch)? {
            let mut input = Decoder::new(&answer);
            while !input.is_at_end() {
                images.push(Some(Image::read(codec, &mut input)?));
            }
        }
        Ok(images)
    }
}

fn element((words, (lead, values)): (&Vec<Word>, (Int, Vec<Int>))) -> Element<Int> {
    let tail = words[1..].iter().zip(values).map(|(&index, value)| Entry { index, value });
    let tail = tail.filter(|entry| !entry.value.is_zero()).collect();
    Element { word: words[0], row: Row { lead, tail, origin: None } }
}
