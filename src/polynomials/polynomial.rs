//! A polynomial as a list of terms.

use std::fmt;

use crate::coefficients::Number;
use crate::words::Letter;

/// So many terms and letters are quicker to copy than their room is to grow again.
const FEW: usize = 1 << 12;

/// An element of a free algebra or of a free bimodule; the default is zero.
///
/// Its terms are non-zero and descend in the ordering of the [`Algebra`](crate::Algebra) that
/// made it. Any algebra that has its letters and can map its coefficients accepts it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// Each coefficient, and where its word ends in `letters`.
    terms: Vec<(Number, usize)>,
    /// All words, end to end.
    letters: Vec<Letter>,
    /// The length of the longest.
    length: usize,
}

/// A term of a [`Polynomial`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<'a> {
    /// The coefficient.
    pub coefficient: &'a Number,
    /// The word.
    pub word: &'a [Letter],
}

impl Polynomial {
    pub(crate) fn with_capacity(terms: usize, letters: usize) -> Self {
        Self { terms: Vec::with_capacity(terms), letters: Vec::with_capacity(letters), length: 0 }
    }

    /// Appends a term as it is; [`Algebra::adopt`](crate::Algebra::adopt) restores order.
    #[inline]
    pub(crate) fn push(&mut self, coefficient: Number, word: &[Letter]) {
        self.push_with(coefficient, |letters| letters.extend_from_slice(word));
    }

    /// Likewise, for the word that `spell` appends to some letters.
    #[inline]
    pub(crate) fn push_with(&mut self, coefficient: Number, spell: impl FnOnce(&mut Vec<Letter>)) {
        let start = self.letters.len();
        spell(&mut self.letters);
        self.length = self.length.max(self.letters.len() - start);
        self.terms.push((coefficient, self.letters.len()));
    }

    /// Moves the terms out. If they are few, their room stays behind for the next ones.
    pub(crate) fn take(&mut self) -> Self {
        if self.terms.len() + self.letters.len() > FEW {
            return std::mem::take(self);
        }
        let mut taken = Self::with_capacity(self.terms.len(), self.letters.len());
        taken.terms.append(&mut self.terms);
        taken.letters.append(&mut self.letters);
        Self { length: std::mem::take(&mut self.length), ..taken }
    }

    /// Whether there is no term.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The number of terms.
    #[inline]
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The term at `index`, counted from the leading one.
    #[inline]
    pub fn term(&self, index: usize) -> Option<Term<'_>> {
        (index < self.terms.len()).then(|| self.at(index))
    }

    /// The terms, in descending order.
    #[inline]
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<'_>> + ExactSizeIterator + Clone {
        (0..self.terms.len()).map(|index| self.at(index))
    }

    /// The leading term.
    #[inline]
    pub fn lead(&self) -> Option<Term<'_>> {
        self.term(0)
    }

    /// The length of the longest word; 0 for the zero polynomial.
    #[inline]
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether all words have the same length.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.length.checked_mul(self.terms.len()) == Some(self.letters.len())
    }

    /// Those of all words.
    #[inline]
    pub(crate) fn letters(&self) -> impl Iterator<Item = Letter> {
        self.letters.iter().copied()
    }

    pub(super) fn coefficients_mut(&mut self) -> impl Iterator<Item = &mut Number> {
        self.terms.iter_mut().map(|(coefficient, _)| coefficient)
    }

    #[inline]
    pub(super) fn at(&self, index: usize) -> Term<'_> {
        let (coefficient, end) = &self.terms[index];
        let start = index.checked_sub(1).map_or(0, |previous| self.terms[previous].1);
        Term { coefficient, word: &self.letters[start..*end] }
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms().map(|term| (term.coefficient, term.word))).finish()
    }
}
