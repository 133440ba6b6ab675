//! A polynomial that is being summed up.

use super::{Recipe, Row};
use crate::coefficients::{Cancellation, Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Numbering, Shift, Word};

pub struct Accumulator<R: Ring> {
    words: Numbering,
    /// By the number of the word; zero beyond the last.
    sums: Vec<R::Sum>,
    entries: Vec<Entry<R::Elem>>,
}

impl<R: Ring> Default for Accumulator<R> {
    fn default() -> Self {
        Self { words: Numbering::default(), sums: Vec::new(), entries: Vec::new() }
    }
}

impl<R: Ring> Accumulator<R> {
    /// Makes room for more words. Only that many may be added before the next call.
    #[inline]
    pub fn reserve(&mut self, more: usize, watch: &Watch) -> Result<()> {
        self.words.reserve(more, watch)?;
        if self.sums.len() < self.words.capacity() {
            watch.pad(&mut self.sums, self.words.capacity())?;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn at(&mut self, word: Word) -> &mut R::Sum {
        &mut self.sums[self.words.number(word)]
    }

    /// In the order in which they came.
    pub fn words(&self) -> &[Word] {
        self.words.words()
    }

    pub fn terms(&self) -> impl Iterator<Item = (Word, &R::Sum)> {
        self.words.words().iter().copied().zip(&self.sums)
    }

    /// Adds `factor` times some terms.
    #[inline(never)]
    pub fn add<'a>(
        &mut self,
        ring: &R,
        terms: impl Iterator<Item = (Word, &'a R::Elem)>,
        factor: &R::Elem,
    ) {
        let (words, sums) = (&mut self.words, &mut self.sums[..]);
        ring.in_bulk(
            #[inline(always)]
            move || {
                words.number_all(
                    terms,
                    #[inline(always)]
                    |number, value| ring.add_product(&mut sums[number], value, factor),
                );
            },
        );
    }

    /// Adds a term, reduced once by the row of its word. That must need no fraction.
    #[inline]
    pub fn rewrite(
        &mut self,
        ring: &R,
        (word, value): (Word, R::Elem),
        row: &Row<R::Elem>,
        recipe: &mut Recipe<R::Elem>,
        watch: &Watch,
    ) -> Result<()> {
        let step = match R::EUCLIDEAN {
            true => ring.cancel(value, &row.lead),
            false => Cancellation::by(ring.neg(ring.quotient(value, &row.lead))),
        };
        if let Some(remainder) = step.remainder {
            ring.add_product(self.at(word), &remainder, &ring.one());
        }
        let Some(multiplier) = step.multiplier else { return Ok(()) };
        recipe.add(&multiplier, row.origin, Shift::None);
        self.reserve(row.tail.len(), watch)?;
        watch.in_pieces(row.tail.len(), 2 * ring.cost(&multiplier), |piece| {
            let terms = row.tail[piece].iter().map(|entry| (entry.index, &entry.value));
            self.add(ring, terms, &multiplier);
        })
    }

    /// Takes out the terms that are not zero, and leaves nothing.
    pub fn take_all(&mut self, ring: &R) -> Box<[Entry<R::Elem>]> {
        let terms = self.words.words().iter().zip(&mut self.sums);
        self.entries.extend(
            terms.filter_map(|(&index, sum)| Some(Entry { index, value: ring.take(sum)? })),
        );
        self.words.clear();
        let mut tail = Vec::with_capacity(self.entries.len());
        tail.append(&mut self.entries);
        tail.into()
    }
}
