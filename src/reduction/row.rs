//! Polynomials as the engine holds them.

use super::Origin;
use crate::coefficients::{Entry, Ring};
use crate::words::{Shift, Word};

/// A polynomial but for its leading word, which its holder knows.
#[derive(Clone)]
pub struct Row<E> {
    pub lead: E,
    /// The other terms, in no particular order; each index is a [`Word`].
    pub tail: Box<[Entry<E>]>,
    pub origin: Origin,
}

impl<E> Row<E> {
    /// All coefficients, the leading one first.
    pub fn values(&self) -> impl Iterator<Item = &E> + Clone {
        std::iter::once(&self.lead).chain(self.tail.iter().map(|entry| &entry.value))
    }

    /// The length of the longest coefficient.
    pub fn bits(&self, ring: &impl Ring<Elem = E>) -> usize {
        self.values().map(|value| ring.bits(value)).max().unwrap_or(0)
    }
}

/// A polynomial other than zero.
#[derive(Clone)]
pub struct Element<E> {
    pub word: Word,
    pub row: Row<E>,
}

impl<E> Element<E> {
    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.row.tail.iter().map(|entry| entry.index).chain([self.word])
    }

    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        self.row.tail.iter_mut().map(|entry| &mut entry.index).chain([&mut self.word])
    }

    pub fn as_multiple(&self) -> Multiple<'_, E> {
        Multiple { word: self.word, row: &self.row, shift: Shift::None }
    }
}

/// A row times at most one letter. It shares the coefficients of the row.
pub struct Multiple<'a, E> {
    /// The leading word of the product.
    pub word: Word,
    pub row: &'a Row<E>,
    pub shift: Shift,
}

impl<E> Clone for Multiple<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Multiple<'_, E> {}
