//! Relations that are Lie elements. The Lie algebra is mostly far smaller than its envelope, and
//! tells the leading words of a round in advance, so the round can stop once it has found them.

mod lyndon;
mod quotient;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use self::lyndon::{Terms, coordinates, is_lyndon};
use self::quotient::Quotient;
use super::encoding::{Codec, Encoder};
use super::grading::Grading;
use super::guide::{Guide, Round};
use super::resolving::{Job, Outcome, Resolver};
use crate::automaton::Reducibility;
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Echelon, Element, Eliminate, System};
use crate::words::{Direction, Letter};

/// The least work of a bracket or an identity in the Lie algebra, in entries of a matrix.
const LEAST_PRICE: usize = 16;
/// Problems with fewer entries in their matrices are left alone.
const TRIFLE: usize = 2000;
/// Longer relations are not examined, since their bracketings are as deep as they are long.
const LONGEST: usize = 128;

/// A generator as it is kept until the Lie algebra is worth its while, which is seldom.
struct Relation<E> {
    length: usize,
    /// All words, end to end.
    letters: Vec<Letter>,
    values: Vec<E>,
}

impl<E: Clone> Relation<E> {
    fn terms(&self) -> Terms<E> {
        let words = self.letters.chunks(self.length).map(<[_]>::to_vec);
        words.zip(self.values.iter().cloned()).collect()
    }
}

/// For graded ideals without bimodule generators, ordered by length and then by letters.
pub struct Lie<R: Ring> {
    /// Does the jobs that are left.
    inner: Box<dyn Guide<R>>,
    grading: Grading,
    /// All generators of the ideal; `None` once one is known to be no Lie element.
    relations: Option<Vec<Relation<R::Elem>>>,
    /// With the leads of its last length.
    known: Option<(Quotient<R>, Vec<Vec<Letter>>)>,
    /// What the rounds would have cost so far, and what the Lie algebra has.
    earned: usize,
    spent: usize,
    /// The latest mean work of a job, and of a task of the Lie algebra.
    prices: [usize; 2],
}

impl<R: Eliminate> Lie<R> {
    pub fn new(inner: Box<dyn Guide<R>>, grading: Grading) -> Self {
        let (relations, prices) = (Some(Vec::new()), [0, LEAST_PRICE]);
        Self { inner, grading, relations, known: None, earned: 0, spent: 0, prices }
    }

    /// The number of new rules of a level, by degree, if that can be had for less than the rounds.
    fn census(
        &mut self,
        system: &System<R>,
        level: usize,
        watch: &Watch,
    ) -> Result<Option<FxHashMap<u32, usize>>> {
        let Some(relations) = self.relations.as_ref().filter(|_| self.earned > TRIFLE) else {
            return Ok(None);
        };
        // After an error it may be in any state, so it goes.
        let known = self.known.take().filter(|(quotient, _)| quotient.length() <= level + 1);
        let (mut quotient, mut leads) = known.unwrap_or_else(|| {
            (Quotient::new(system.ring.clone(), system.words.order().letters()), Vec::new())
        });
        while quotient.length() <= level {
            let (length, tasks) = (quotient.length(), quotient.tasks());
            if self.spent.saturating_add(tasks.saturating_mul(self.prices[1])) > self.earned {
                self.known = Some((quotient, leads));
                return Ok(None);
            }
            let due = relations.iter().filter(|f| f.length == length);
            let due = due.map(|f| coordinates(&system.ring, &f.terms(), watch));
            let Some(due) = due.collect::<Result<Option<Vec<_>>>>()? else {
                self.relations = None;
                return Ok(None);
            };
            let layer = quotient.advance(&due, watch)?;
            // An entry of a matrix, with the normal forms behind it, takes about eight products.
            self.spent += layer.work / 8;
            (self.prices[1], leads) = (LEAST_PRICE.max(layer.work / 8 / tasks), layer.leads);
        }
        let mut census = FxHashMap::default();
        for lead in &leads {
            watch.tick(8 * lead.len())?;
            let word = system.words.pack(as_scanned(lead.clone(), system));
            if system.reducibility(word) == Reducibility::Normal {
                *census.entry(self.grading.degree(lead)).or_default() += 1;
            }
        }
        self.known = Some((quotient, leads));
        Ok(Some(census))
    }

    /// Takes the jobs of each degree from the smallest word up, until they give its new rules.
    fn find(
        &mut self,
        resolver: &Resolver<R>,
        (round, census): (Round, &FxHashMap<u32, usize>),
        watch: &Watch,
    ) -> Result<(Outcome<R::Elem>, usize)> {
        let words = &resolver.system.words;
        let (mut jobs, mut critical, mut keys) = (Vec::new(), Vec::new(), Vec::new());
        for &(degree, job) in round.jobs.iter().filter(|job| census.contains_key(&job.0)) {
            match job {
                Job::Pending(_) => jobs.push((degree, job)),
                Job::Critical(word, _) => {
                    critical.push((degree, job));
                    keys.push(word.word);
                }
            }
        }
        let ascending = words.descending(&keys, watch)?.into_iter().rev();
        jobs.extend(ascending.map(|place| critical[place as usize]));
        jobs.sort_by_key(|job| job.0);

        let mut blocks: Vec<_> = jobs.chunk_by(|a, b| a.0 == b.0).collect();
        let (mut elements, mut size, mut done, mut surplus) = (Vec::new(), 0, 0, 1usize);
        while !blocks.is_empty() {
            let share = |block: &[(u32, Job)]| census[&block[0].0].saturating_mul(surplus);
            let jobs = blocks.iter().flat_map(|block| block.iter().take(share(block)).copied());
            let jobs: Vec<_> = jobs.collect();
            let outcome = self.inner.resolve(resolver, Round { jobs: &jobs, ..round }, watch)?;
            (size, done) = (size + outcome.size, done + jobs.len());
            let mut found = FxHashMap::<u32, Vec<_>>::default();
            for element in outcome.echelon.elements {
                let degree = self.grading.degree(&words.letters(element.word));
                found.entry(degree).or_default().push(element);
            }
            blocks.retain(|block| {
                let (new, wanted) =
                    (found.remove(&block[0].0).unwrap_or_default(), census[&block[0].0]);
                debug_assert!(new.len() <= wanted, "the Lie algebra has missed a leading word");
                let is_open = new.len() < wanted && share(block) < block.len();
                elements.extend(if is_open { Vec::new() } else { new });
                is_open
            });
            surplus *= 4;
        }
        let echelon = Echelon { elements, swollen: Vec::new(), syzygies: Vec::new() };
        Ok((Outcome { echelon, size }, done))
    }
}

impl<R: Eliminate> Guide<R> for Lie<R> {
    fn resolve(
        &mut self,
        resolver: &Resolver<R>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<R::Elem>> {
        self.earned = self.earned.saturating_add(round.jobs.len().saturating_mul(self.prices[0]));
        let (outcome, done) = match self.census(resolver.system, round.level, watch)? {
            Some(census) => self.find(resolver, (round, &census), watch)?,
            None => (self.inner.resolve(resolver, round, watch)?, round.jobs.len()),
        };
        self.prices[0] = self.prices[0].max(outcome.size / done.max(1));
        Ok(outcome)
    }

    fn note(&mut self, generator: Option<&Element<R::Elem>>, system: &System<R>) {
        let Some(relations) = &mut self.relations else { return };
        let spelled = |f: &Element<R::Elem>| {
            let length = Some(system.words.length(f.word)).filter(|n| (1..=LONGEST).contains(n))?;
            let mut letters = Vec::with_capacity(length * (1 + f.row.tail.len()));
            for word in std::iter::once(f.word).chain(f.row.tail.iter().map(|e| e.index)) {
                let start = letters.len();
                system.words.append(word, &mut letters);
                as_scanned(&mut letters[start..], system);
                if start == 0 && !is_lyndon(&letters) {
                    return None;
                }
            }
            Some(Relation { length, letters, values: f.row.values().cloned().collect() })
        };
        // A late generator may retire rules, which then wait at any level.
        match generator.filter(|_| system.leads().live().is_empty()).and_then(spelled) {
            Some(relation) => relations.push(relation),
            None => self.relations = None,
        }
        self.known = None;
    }

    fn forget(&mut self) {
        self.inner.forget();
    }

    fn catch_up(&mut self, system: &System<R>, work: usize) {
        self.earned = self.earned.max(work);
        self.inner.catch_up(system, work);
    }

    fn uses_primes(&self) -> bool {
        self.inner.uses_primes()
    }

    fn put_images(
        &mut self,
        of: (&Resolver<R>, &[(u32, Job)]),
        settings: [usize; 2],
        into: (&Codec<R>, &mut Encoder),
        watch: &Watch,
    ) -> Result<()> {
        self.inner.put_images(of, settings, into, watch)
    }
}

/// A word in the direction in which the ordering reads it, or back.
fn as_scanned<R: Ring, W: AsMut<[Letter]>>(mut word: W, system: &System<R>) -> W {
    if system.words.order().direction == Direction::Right {
        word.as_mut().reverse();
    }
    word
}
