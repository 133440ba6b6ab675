//! Makes inhomogeneous generators homogeneous, so that completion goes a degree at a time.
//!
//! With a central variable h that pads every term to the full length, nothing gets shorter. A
//! combination Σ u·f·v of degree d, the length of its longest product, is then exactly a homogeneous
//! one of length d with h put to 1.

use crate::completion::Task;
use crate::control::Side;
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Generator, Letter, MAX_LETTERS, ModuleOrdering, Ordering};

/// An algebra with h after its other variables. The generators of a bimodule move up by one.
pub struct Homogenised {
    /// Without relations.
    free: Algebra,
    h: Letter,
}

impl Homogenised {
    /// Whether there is anything to gain, and a way to do it.
    pub fn suits(task: &Task) -> bool {
        !task.is_graded && task.algebra.order().letters() < MAX_LETTERS && task.side == Side::Both
    }

    /// h is the least letter, so it moves to where the scan of a word starts, and the leading term of
    /// a padded polynomial is the one that has the fewest.
    pub fn new(algebra: &Algebra) -> Result<Self> {
        let (h, rank) = (algebra.variables(), algebra.generators().len() as i32);
        let ordering = Ordering::weighted(Vec::new(), algebra.ordering().direction());
        let above = (0..rank).map(|i| Generator { symbol: i - rank, position: i as u32 });
        let free = Algebra::new(algebra.domain().clone(), h + 1, ordering)?;
        let free = free.bimodule_on(above.collect(), ModuleOrdering::TermDescending)?;
        Ok(Self { free, h: h as Letter })
    }

    /// The task for these generators, in their order, modulo these relations.
    pub fn task<'a, 'b>(
        &self,
        generators: impl IntoIterator<Item = &'a Polynomial>,
        relations: impl IntoIterator<Item = &'b Polynomial>,
        is_about_vectors: bool,
    ) -> Result<Task> {
        let (free, h) = (&self.free, self.h);
        let pad = |f: &Polynomial| self.padded(f, f.length());
        let commutator = |x: Letter| free.polynomial([(1, [x, h]), (-1, [h, x])]);
        let relations = relations.into_iter().map(pad).chain((0..h).map(commutator));
        let rank = if is_about_vectors { free.generators().len() as Letter } else { 0 };
        let generators = generators.into_iter().map(pad).chain((h + 1..=h + rank).map(commutator));
        let algebra = free.quotient(&relations.collect::<Result<Vec<_>>>()?)?;
        Task::new(&algebra, &generators.collect::<Result<Vec<_>>>()?, Side::Both)
    }

    /// `f` with powers of h that bring each term to a length.
    pub fn padded(&self, f: &Polynomial, length: usize) -> Result<Polynomial> {
        self.free.polynomial(f.terms().map(|term| {
            let letters = term.word.iter().map(|&x| x + Letter::from(x >= self.h));
            let word = std::iter::repeat_n(self.h, length - term.word.len()).chain(letters);
            (term.coefficient.clone(), word.collect::<Vec<_>>())
        }))
    }

    /// A word with h put to 1.
    pub fn stripped(&self, word: &[Letter]) -> Vec<Letter> {
        word.iter().filter(|&&x| x != self.h).map(|&x| x - Letter::from(x > self.h)).collect()
    }
}
