//! Shorter ways through a round, which the coefficients or the relations may offer.

use super::encoding::{Codec, Encoder};
use super::resolving::{Job, Outcome, Resolver};
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Element, Eliminate, System};

/// The jobs of a round, with their degrees.
#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub jobs: &'a [(u32, Job)],
    pub level: usize,
}

impl Round<'_> {
    pub fn pick(&self, places: &[usize]) -> Vec<(u32, Job)> {
        places.iter().map(|&place| self.jobs[place]).collect()
    }
}

/// For two-sided ideals over a field, where reduction lengthens no word.
pub trait Guide<R: Ring>: Send + Sync {
    /// What the resolver would find. Nothing below the level may be unresolved, and no tail may
    /// have changed since the last call.
    fn resolve(
        &mut self,
        resolver: &Resolver<R>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<R::Elem>>;

    /// Is told of each generator of the ideal. `None` stands for some that it is not shown.
    fn note(&mut self, _generator: Option<&Element<R::Elem>>, _system: &System<R>) {}

    /// Drops all that is remembered about words.
    fn forget(&mut self) {}

    /// Is told of rules that others have found, with so much work.
    fn catch_up(&mut self, _system: &System<R>, _work: usize) {}

    /// Whether other ranks can take a share of the primes of a block.
    fn uses_primes(&self) -> bool {
        false
    }

    /// On such a rank: writes the images that rank 0 has asked for.
    fn put_images(
        &mut self,
        _of: (&Resolver<R>, &[(u32, Job)]),
        _settings: [usize; 2],
        _into: (&Codec<R>, &mut Encoder),
        _watch: &Watch,
    ) -> Result<()> {
        unreachable!("only a guide that uses primes asks for images")
    }
}

/// The rules that tell a guide what coefficients are like by now.
pub fn latest<R: Ring>(system: &System<R>) -> impl Iterator<Item = &Element<R::Elem>> {
    system.leads().live().iter().rev().take(64).map(|&rule| system.rule(rule))
}

/// The mean of some measure of the coefficients of elements.
pub fn mean<'a, E: 'a>(
    elements: impl Iterator<Item = &'a Element<E>>,
    measure: impl Fn(&E) -> usize,
) -> usize {
    let values = elements.flat_map(|f| f.row.values());
    let (count, total) = values.fold((0, 0), |(count, total), c| (count + 1, total + measure(c)));
    total / count.max(1)
}

/// Knows no shorter way.
pub struct Direct;

impl<R: Eliminate> Guide<R> for Direct {
    fn resolve(
        &mut self,
        resolver: &Resolver<R>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<R::Elem>> {
        resolver.resolve(round.jobs, watch)
    }
}

/// The binary logarithm of a bound on the number of words up to a length.
pub fn log_of_words(length: usize, letters: usize) -> f64 {
    (length + 1) as f64 * (letters.max(2) as f64).log2()
}
