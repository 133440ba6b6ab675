//! Graded rounds over QQ with long coefficients. The normal forms of words exist only modulo
//! primes, and nothing but the new rules is lifted. docs/design.md has the chance of error.

use std::sync::Mutex;

use super::guide::{Guide, Round, log_of_words};
use super::resolving::{Job, Outcome, Resolver};
use super::shadow::Shadow;
use super::witness::Witness;
use crate::coefficients::{Entry, Int, PrimeField, Primes, Rationals, Remainders, Residues, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Echelon, Element, Row};
use crate::words::Word;

/// The method takes over after a round whose results have coefficients of this mean length,
const LONG: usize = 96;
/// and whose matrices have this many entries times that length.
const DEAR: usize = 1 << 19;
/// The batches of primes that may prove unlucky in a round before exact arithmetic has to do.
const PATIENCE: usize = 4;
/// The terms that all batches together remember from one round to the next.
const KEPT: usize = 1 << 19;

#[derive(Default)]
pub struct Multimodular {
    pays: bool,
    has_given_up: bool,
    images: Option<Images>,
}

#[cfg(test)]
impl Multimodular {
    pub fn at_once() -> Self {
        Self { pays: true, ..Self::default() }
    }
}

impl Guide<Rationals> for Multimodular {
    fn resolve(
        &mut self,
        resolver: &Resolver<Rationals>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<Int>> {
        if self.pays && !self.has_given_up && resolver.system.trace.derivations().is_empty() {
            // After an error the images may be in any state, so they go.
            let mut images = self.images.take().map_or_else(|| Images::new(resolver, watch), Ok)?;
            if let Some(outcome) = images.resolve(resolver, round, watch)? {
                self.images = Some(images);
                return Ok(outcome);
            }
            self.has_given_up = true;
        }
        let outcome = resolver.resolve(round.jobs, watch)?;
        let values = outcome.echelon.elements.iter().flat_map(|f| f.row.values());
        let (count, total) = values.fold((0, 0), |(count, total), c| (count + 1, total + c.bits()));
        let bits = total / count.max(1);
        self.pays |= bits >= LONG && outcome.size.saturating_mul(bits) >= DEAR;
        Ok(outcome)
    }

    fn forget(&mut self) {
        self.images = None;
    }
}

/// The rules modulo all primes in use. Methods return `None` after bad luck.
struct Images {
    /// Picks the jobs that add to the rank.
    scout: Shadow<PrimeField>,
    /// Do those jobs.
    batches: Vec<Shadow<Residues>>,
    /// Checks what is lifted from them against all jobs.
    witness: Witness,
    primes: Primes,
}

/// The new rules modulo a batch of primes.
struct Image {
    /// Of each rule, the leading one first.
    words: Vec<Vec<Word>>,
    tails: Vec<Box<[<Residues as Ring>::Elem]>>,
}

impl Images {
    fn new(Resolver { system, .. }: &Resolver<Rationals>, watch: &Watch) -> Result<Self> {
        let mut primes = Primes::random(watch)?;
        let scout = Shadow::new(PrimeField::new(primes.draw()), system);
        Ok(Self { scout, batches: Vec::new(), witness: Witness::new(system, watch)?, primes })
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
        let (mut lifted, mut unlucky) = (Vec::new(), 0);
        if jobs.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let mut idle = std::mem::take(&mut self.batches);
        let (mut words, mut tails) = (Vec::new(), Vec::new());
        while unlucky <= PATIENCE {
            // The last round tells how many primes to start with.
            let count = idle.len().max(tails.len() / 6).max(1);
            let count = count.next_multiple_of(1 + watch.spare_threads());
            idle.resize_with(count, || {
                let ring = Residues::new(|| self.primes.draw(), watch.options.portable);
                Shadow::new(ring, resolver.system)
            });
            let share = KEPT / (count + tails.len());
            let idle = Mutex::new(&mut idle);
            let task = |(): &mut (), _| {
                let batch = idle.lock().expect("nothing panics under this lock").pop();
                let mut batch = batch.expect("each task has one");
                let image = Self::image(&mut batch, (resolver, jobs), watch)?;
                if batch.system.footprint() > share {
                    batch.system.forget(std::iter::empty());
                }
                Ok((batch, image))
            };
            for (batch, image) in watch.spread(true, count, || (), task)? {
                match image.filter(|image| tails.is_empty() || image.words == words) {
                    Some(image) => {
                        words = image.words;
                        tails.push(image.tails);
                        self.batches.push(batch);
                    }
                    None => unlucky += 1,
                }
            }
            if tails.is_empty() {
                continue;
            }
            let primes = self.batches.iter().flat_map(|batch| batch.system.ring.primes());
            let lengths = |row: usize| words[row].len() - 1;
            let residues = |row: usize, entry: usize, into: &mut Vec<u32>| {
                tails.iter().for_each(|tails| into.extend(tails[row][entry].as_flattened()));
            };
            let remainders = Remainders::new(&Vec::from_iter(primes), watch)?;
            if remainders.extend(&mut lifted, words.len(), (&lengths, &residues), watch)? {
                return Ok(Some(words.iter().zip(lifted).map(element).collect()));
            }
        }
        Ok(None)
    }

    fn image(
        batch: &mut Shadow<Residues>,
        (resolver, jobs): (&Resolver<Rationals>, &[(u32, Job)]),
        watch: &Watch,
    ) -> Result<Option<Image>> {
        let mut project = batch.system.ring.projection();
        let sources = batch.follow((resolver, jobs), &mut |c| Ok(project(c)), watch)?;
        let Some(sources) = sources else { return Ok(None) };
        let elements = batch.resolver().eliminate(&sources, watch)?.echelon.elements;
        let (mut words, mut tails) = (Vec::new(), Vec::new());
        for Element { word, row } in elements {
            let all = std::iter::once(word).chain(row.tail.iter().map(|entry| entry.index));
            words.push(all.map(|w| resolver.system.words.adopt(w, &batch.system.words)).collect());
            tails.push(row.tail.into_iter().map(|entry| entry.value).collect());
        }
        Ok((!batch.system.ring.is_spoilt()).then_some(Image { words, tails }))
    }
}

fn element((words, (lead, values)): (&Vec<Word>, (Int, Vec<Int>))) -> Element<Int> {
    let tail = words[1..].iter().zip(values).map(|(&index, value)| Entry { index, value });
    let tail = tail.filter(|entry| !entry.value.is_zero()).collect();
    Element { word: words[0], row: Row { lead, tail, origin: None } }
}
