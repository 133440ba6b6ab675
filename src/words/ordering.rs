//! Monomial orderings. Each one is a list of weight vectors followed by a lexicographic scan.

use std::cmp::Ordering as Cmp;

use super::Letter;
use crate::error::{Error, Result};

/// The end from which words of equal weights are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The leftmost letter that differs decides.
    Left,
    /// The rightmost letter that differs decides.
    Right,
}

/// An ordering of words, in which variable 0 is the largest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ordering {
    weights: Vec<Vec<i32>>,
    direction: Direction,
}

impl Ordering {
    /// By length, then lexicographically from the left: Singular's `Dp`.
    pub fn degree_left_lex() -> Self {
        Self::weighted(Vec::new(), Direction::Left)
    }

    /// By length, then lexicographically from the right: Singular's `dp`.
    pub fn degree_right_lex() -> Self {
        Self::weighted(Vec::new(), Direction::Right)
    }

    /// By each weight vector in turn, then lexicographically.
    ///
    /// A vector has a weight for each letter; missing ones are 0. The first non-zero weight of a
    /// variable must be positive. If some variable has none, length is compared after the weights.
    pub fn weighted(weights: Vec<Vec<i32>>, direction: Direction) -> Self {
        Self { weights, direction }
    }

    /// The weight vectors, as given.
    pub fn weights(&self) -> &[Vec<i32>] {
        &self.weights
    }

    /// The direction of the lexicographic comparison.
    pub fn direction(&self) -> Direction {
        self.direction
    }
}

/// How the position of a bimodule generator enters the ordering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleOrdering {
    /// Position first, the lowest being the largest: Singular's `(c,·)`.
    PositionDescending,
    /// Position first, the highest being the largest: `(C,·)`.
    PositionAscending,
    /// Word first, then the lowest position is the largest: `(·,c)`.
    TermDescending,
    /// Word first, then the highest position is the largest: `(·,C)`.
    TermAscending,
}

/// How a free generator of a bimodule is ordered: like Singular's `ncgen(symbol)*gen(position)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Generator {
    /// Inside a word the generator counts as a letter, the lowest symbol being the largest. It is
    /// below all variables, or above them if the symbol is negative.
    pub symbol: i32,
    /// What the [`ModuleOrdering`] compares.
    pub position: u32,
}

/// An ordering laid out for one alphabet.
#[derive(Clone, Debug)]
pub(crate) struct WordOrder {
    /// Compared first, in turn; each has one entry per letter.
    pub weights: Vec<Vec<i64>>,
    pub direction: Direction,
    /// In the lexicographic scan, the letter of lower rank is the larger. No rank is skipped.
    pub ranks: Vec<u32>,
    /// Weights that settle what generators of equal rank leave open.
    pub last: Vec<i64>,
}

impl WordOrder {
    pub fn new(
        ordering: &Ordering,
        variables: usize,
        generators: &[Generator],
        module: ModuleOrdering,
    ) -> Result<Self> {
        let letters = variables + generators.len();
        let padded =
            |row: &Vec<i32>| (0..letters).map(|x| row.get(x).map_or(0, |&w| w.into())).collect();
        let mut weights: Vec<Vec<i64>> = ordering.weights.iter().map(padded).collect();
        let first_weight = |x: usize| weights.iter().map(|row| row[x]).find(|&w| w != 0);
        if let Some(x) = (0..variables).find(|&x| first_weight(x).is_some_and(|w| w < 0)) {
            return Err(Error::invalid(format!(
                "not a well-ordering: the first non-zero weight of variable {x} is negative"
            )));
        }
        if variables == 0 || (0..variables).any(|x| first_weight(x).is_none()) {
            weights.push(vec![1; letters]);
        }

        use ModuleOrdering::*;
        let sign = if matches!(module, PositionAscending | TermAscending) { 1 } else { -1 };
        let positions = generators.iter().map(|g| sign * i64::from(g.position));
        let last: Vec<i64> = std::iter::repeat_n(0, variables).chain(positions).collect();
        let one_position = generators.iter().all(|g| g.position == generators[0].position);
        if matches!(module, PositionDescending | PositionAscending) && !one_position {
            weights.insert(0, last.clone());
        }
        let place = |g: &Generator| match i64::from(g.symbol) {
            above @ ..0 => above,
            below => below + variables as i64,
        };
        let places: Vec<i64> = (0..variables as i64).chain(generators.iter().map(place)).collect();
        let mut distinct = places.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let ranks = places.iter().map(|p| distinct.partition_point(|q| q < p) as u32).collect();
        Ok(Self { weights, direction: ordering.direction, ranks, last })
    }

    /// By length, and then from the left: the quickest to sort by.
    pub fn plain(letters: usize) -> Self {
        let (weights, ranks) = (vec![vec![1; letters]], (0..letters as u32).collect());
        Self { weights, direction: Direction::Left, ranks, last: vec![0; letters] }
    }

    /// The ordering of the words read backwards.
    pub fn mirrored(mut self) -> Self {
        self.direction = match self.direction {
            Direction::Left => Direction::Right,
            Direction::Right => Direction::Left,
        };
        self
    }

    /// The ordering with one more letter, a copy of the first.
    pub fn extended(mut self) -> Self {
        for row in &mut self.weights {
            row.push(row.first().copied().unwrap_or(1));
        }
        self.ranks.push(0);
        self.last.push(0);
        self
    }

    pub fn letters(&self) -> usize {
        self.ranks.len()
    }

    /// Whether the longer word is always the larger, so that reduction never lengthens a word.
    pub fn is_length_compatible(&self) -> bool {
        self.weights[0].iter().all(|&w| w > 0 && w == self.weights[0][0])
    }

    pub fn compare(&self, a: &[Letter], b: &[Letter]) -> Cmp {
        self.weigh(a).cmp(self.weigh(b)).then_with(|| self.scan(a, b))
    }

    pub(super) fn weigh(&self, word: &[Letter]) -> impl Iterator<Item = i64> {
        self.weights.iter().map(move |row| weight(row, word))
    }

    /// Compares words of the same weights.
    pub(super) fn scan(&self, a: &[Letter], b: &[Letter]) -> Cmp {
        let differ = |(&x, &y): (&Letter, &Letter)| {
            Some(self.ranks[usize::from(y)].cmp(&self.ranks[usize::from(x)])).filter(|c| c.is_ne())
        };
        let rest = |word: &[Letter]| (word.len(), weight(&self.last, word));
        match self.direction {
            Direction::Left => a.iter().zip(b).find_map(differ),
            Direction::Right => a.iter().rev().zip(b.iter().rev()).find_map(differ),
        }
        .unwrap_or_else(|| rest(a).cmp(&rest(b)))
    }
}

/// The sum of the weights of a word's letters.
fn weight(weights: &[i64], word: &[Letter]) -> i64 {
    word.iter().map(|&x| weights[usize::from(x)]).sum()
}
