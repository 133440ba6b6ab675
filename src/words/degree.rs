//! The weighted degree of a word, and a bound on it.

use super::{Letter, Ordering};

/// A bound on the degree under the first weight vector of an ordering, or on the length if the
/// ordering has no weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DegreeBound {
    /// Letters past the end weigh nothing.
    weights: Vec<usize>,
    pub most: usize,
}

impl DegreeBound {
    /// `letters` counts the variables and the bimodule generators.
    pub fn new(ordering: &Ordering, letters: usize, most: usize) -> Self {
        // A bimodule generator may have a negative weight, but it does not make room for others.
        let weights = match ordering.weights().first() {
            Some(row) => row.iter().take(letters).map(|&w| w.max(0) as usize).collect(),
            None => vec![1; letters],
        };
        Self { weights, most }
    }

    pub fn weight(&self, x: Letter) -> usize {
        self.weights.get(usize::from(x)).copied().unwrap_or(0)
    }

    pub fn degree<'a>(&self, word: impl IntoIterator<Item = &'a Letter>) -> usize {
        word.into_iter().map(|&x| self.weight(x)).sum()
    }

    pub fn admits<'a>(&self, word: impl IntoIterator<Item = &'a Letter>) -> bool {
        self.degree(word) <= self.most
    }

    /// The most variables in a word within the bound, unless one of them weighs nothing.
    pub fn longest(&self, variables: usize) -> Option<usize> {
        self.most.checked_div((0..variables).map(|x| self.weight(x as Letter)).min().unwrap_or(1))
    }

    /// Whether all words of this length are within the bound.
    pub fn covers(&self, length: usize) -> bool {
        self.weights.iter().all(|weight| weight.saturating_mul(length) <= self.most)
    }
}
