//! A polynomial as a list of terms.

use std::fmt;

use crate::coefficients::Number;
use crate::words::Letter;

/// An element of a free algebra or of a free bimodule; the default is zero.
///
/// Its terms are non-zero and descend in the ordering of the [`Algebra`](crate::Algebra) that
/// made it. Any algebra that has its letters and can map its coefficients accepts it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Polynomial {
    coefficients: Vec<Number>,
    /// All words, end to end.
    letters: Vec<Letter>,
    /// Where each word ends in `letters`.
    ends: Vec<usize>,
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
        Self {
            coefficients: Vec::with_capacity(terms),
            letters: Vec::with_capacity(letters),
            ends: Vec::with_capacity(terms),
        }
    }

    /// Appends a term as it is; [`Algebra::adopt`](crate::Algebra::adopt) restores order.
    pub(crate) fn push(&mut self, coefficient: Number, word: &[Letter]) {
        self.coefficients.push(coefficient);
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.ends.is_empty()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.ends.len()
    }

    /// The term at `index`, counted from the leading one.
    pub fn term(&self, index: usize) -> Option<Term<'_>> {
        (index < self.ends.len()).then(|| self.at(index))
    }

    /// The terms, in descending order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<'_>> + ExactSizeIterator + Clone {
        (0..self.ends.len()).map(|index| self.at(index))
    }

    /// The leading term.
    pub fn lead(&self) -> Option<Term<'_>> {
        self.term(0)
    }

    /// The length of the longest word; 0 for the zero polynomial.
    pub fn length(&self) -> usize {
        self.terms().map(|term| term.word.len()).max().unwrap_or(0)
    }

    pub(super) fn coefficients_mut(&mut self) -> &mut [Number] {
        &mut self.coefficients
    }

    pub(super) fn at(&self, index: usize) -> Term<'_> {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Term {
            coefficient: &self.coefficients[index],
            word: &self.letters[start..self.ends[index]],
        }
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms().map(|term| (term.coefficient, term.word))).finish()
    }
}
