//! Turns the jobs of a round into rows, and reduces these.

use std::cmp::Reverse;

use super::critical::Critical;
use super::encoding::Codec;
use crate::automaton::RuleId;
use crate::coefficients::Ring;
use crate::control::{Network, Watch};
use crate::error::Result;
use crate::reduction::{
    Echelon, Element, Eliminate, Licence, Matrix, Multiple, Reducer, Rewritten, Strings, System,
};

/// The jobs that a thread takes at a time.
const CHUNK: usize = 32;
/// With this many remembered terms, a round is taken to be long.
const LARGE: usize = 1 << 14;

/// A generator, a rule that was retired, or a swollen result, waiting for its round.
pub struct Pending<E> {
    pub level: usize,
    pub element: Element<E>,
    pub was: Option<RuleId>,
    /// For [`Admission`](super::admission::Admission).
    pub weight: usize,
}

/// A source of rows for a round.
#[derive(Clone, Copy)]
pub enum Job {
    /// A critical word, and the rule that it leads if there is one.
    Critical(Critical, Option<RuleId>),
    Pending(usize),
}

impl Job {
    pub fn of<R: Ring>(critical: Critical, system: &System<R>) -> Self {
        let rule = critical.ends[0];
        Self::Critical(critical, (system.rule(rule).word == critical.word).then_some(rule))
    }

    pub fn critical(&self) -> Option<Critical> {
        if let Self::Critical(critical, _) = *self { Some(critical) } else { None }
    }

    pub fn pending(&self) -> Option<usize> {
        if let Self::Pending(index) = *self { Some(index) } else { None }
    }
}

pub struct Resolver<'a, R: Ring> {
    pub system: &'a System<R>,
    pub pending: &'a [Pending<R::Elem>],
    pub licence: Licence,
    /// The ranks that have these rules too, and take a share of the primes.
    pub primes_to: Option<(&'a dyn Network, Codec<'a, R>)>,
}

/// What a round has found.
pub struct Outcome<E> {
    pub echelon: Echelon<E>,
    /// The entries of its matrices: a measure of its work that depends on no thread or chance.
    pub size: usize,
}

impl<E> Default for Outcome<E> {
    fn default() -> Self {
        let (elements, swollen, syzygies) = Default::default();
        Self { echelon: Echelon { elements, swollen, syzygies }, size: 0 }
    }
}

impl<E> Outcome<E> {
    pub fn append(&mut self, Self { echelon, size }: Self) {
        if self.echelon.elements.is_empty() {
            self.echelon.elements = echelon.elements;
        } else {
            self.echelon.elements.extend(echelon.elements);
        }
        self.echelon.swollen.extend(echelon.swollen);
        self.echelon.syzygies.extend(echelon.syzygies);
        self.size += size;
    }
}

impl<'a, R: Eliminate> Resolver<'a, R> {
    /// Adds the rows that must reduce to zero for a job to be done.
    pub fn rows<'b>(
        &self,
        job: Job,
        rows: &mut Vec<Multiple<'b, R::Elem>>,
        reducer: &mut Reducer<'b, R>,
    ) -> Result<()>
    where
        'a: 'b,
    {
        match job {
            Job::Pending(index) => rows.push(self.pending[index].element.as_multiple()),
            Job::Critical(critical, rule) => reducer.rivals(critical.word, rule, rows)?,
        }
        Ok(())
    }

    /// Jobs come with their degrees, and those of one degree make a matrix.
    pub fn resolve(&self, jobs: &[(u32, Job)], watch: &Watch) -> Result<Outcome<R::Elem>> {
        self.eliminate(&self.rewrite(jobs, watch)?, watch)
    }

    pub fn eliminate(
        &self,
        sources: &[(u32, Source<R::Elem>)],
        watch: &Watch,
    ) -> Result<Outcome<R::Elem>> {
        let blocks = self.each_block(sources, watch, |_, rows| {
            let matrix = Matrix::new(self.system, rows.into_iter(), watch)?;
            let echelon = self.system.echelon(&matrix, self.licence, watch)?;
            Ok(Outcome { echelon, size: matrix.size() })
        })?;
        let mut outcome = Outcome::default();
        blocks.into_iter().for_each(|block| outcome.append(block));
        Ok(outcome)
    }

    /// `task` for the sources of each degree, which it gets as their places and their rows.
    pub fn each_block<'b, T: Send>(
        &self,
        sources: &'b [(u32, Source<R::Elem>)],
        watch: &'b Watch<'b>,
        task: impl Fn(&[usize], Vec<Multiple<'b, R::Elem>>) -> Result<T> + Sync,
    ) -> Result<Vec<T>>
    where
        'a: 'b,
    {
        let mut places: Vec<_> = (0..sources.len()).collect();
        places.sort_by_key(|&place| sources[place].0);
        let mut blocks: Vec<_> = places.chunk_by(|&a, &b| sources[a].0 == sources[b].0).collect();
        blocks.sort_by_key(|block| Reverse(block.len()));
        let rows_of = |reducer: &mut Reducer<'b, R>, places: &[usize]| {
            let mut rows = Vec::with_capacity(places.len());
            for &place in places {
                match &sources[place].1 {
                    Source::Job(job) => self.rows(*job, &mut rows, reducer)?,
                    Source::Element(element) => rows.push(element.as_multiple()),
                }
            }
            Ok(rows)
        };
        let block = |(): &mut (), index: usize| {
            let scratch = || Reducer::new(self.system, watch);
            let places = blocks[index];
            match places.len() <= CHUNK {
                true => task(places, rows_of(&mut scratch(), places)?),
                false => task(places, watch.map_chunks(places, CHUNK, scratch, rows_of)?.concat()),
            }
        };
        // Blocks are the cheapest work to share, so threads are not held back for the first one.
        let is_long = blocks.len() > 1 && self.system.footprint() > LARGE;
        watch.spread(is_long, blocks.len(), || (), block)
    }

    /// What is left of the jobs after rewriting strings, if that suits the system.
    fn rewrite(&self, jobs: &[(u32, Job)], watch: &Watch) -> Result<Vec<(u32, Source<R::Elem>)>> {
        if jobs.is_empty() || !self.system.suits_strings() {
            return Ok(jobs.iter().map(|&(degree, job)| (degree, Source::Job(job))).collect());
        }
        let scratch = || Strings::new(self.system, watch);
        let chunks = watch.map_chunks(jobs, 8 * CHUNK, scratch, |strings, jobs| {
            let mut left = Vec::new();
            for &(degree, job) in jobs {
                let rewritten = match job {
                    Job::Pending(index) => strings.reduce(&self.pending[index].element)?,
                    Job::Critical(critical, None) => {
                        strings.resolve(critical.word, critical.ends)?
                    }
                    Job::Critical(_, Some(_)) => Rewritten::Stuck,
                };
                match rewritten {
                    Rewritten::Zero => {}
                    Rewritten::To(rest) => left.push((degree, Source::Element(Box::new(rest)))),
                    Rewritten::Stuck => left.push((degree, Source::Job(job))),
                }
            }
            Ok(left)
        })?;
        Ok(chunks.into_iter().flatten().collect())
    }
}

pub enum Source<E> {
    Job(Job),
    /// What strings have left of a job, or its image under a map.
    Element(Box<Element<E>>),
}
