//! Syzygies by linear algebra.
//!
//! A combination of the generators is a polynomial with one mark in each word. The mark of a
//! generator weighs as much as that generator is long.

use freegbz::Side;

use super::definition::single_letters;
use super::span::Span;
use super::{Definition, Poly, Problem, integer, words_up_to};

/// The combinations of a problem's generators that lie in the span of `others` and the relations.
pub struct Syzygies<'a> {
    pub problem: &'a Problem,
    pub others: &'a [Poly],
}

impl Syzygies<'_> {
    /// The letter that stands for a generator.
    pub fn mark(&self, generator: usize) -> u16 {
        (self.problem.variables() + self.problem.rank + generator) as u16
    }

    /// The length of the longest product that a combination forms.
    pub fn degree(&self, combination: &Poly) -> usize {
        combination.0.keys().map(|word| self.weight(word)).max().unwrap_or(0)
    }

    /// All syzygies within the bound: the kernel of the matrix of all multiples.
    pub fn all(&self) -> Vec<Poly> {
        let Problem { ring, generators, bound, side, .. } = self.problem;
        let (ordering, first_mark) = (self.problem.clone(), self.mark(0));
        let is_marked = move |word: &[u16]| word.iter().any(|&x| x >= first_mark);
        let mut matrix = Span::new(ring, &[], move |word| {
            if is_marked(word) { vec![0] } else { [vec![1], ordering.key(word)].concat() }
        });
        let zero = Definition::new(&self.problem.with(self.others));
        zero.span().rows().for_each(|(_, row)| matrix.insert(&row));
        for (i, f) in generators.iter().enumerate() {
            let mut row = f.clone();
            row.0.insert(vec![self.mark(i)], integer(1));
            for word in words_up_to(self.problem.variables(), bound - f.length()) {
                let cuts = match side {
                    Side::Both => 0..=word.len(),
                    Side::Left => word.len()..=word.len(),
                    Side::Right => 0..=0,
                };
                cuts.for_each(|at| matrix.insert(&row.between(&word[..at], &word[at..])));
            }
        }
        matrix.rows().filter(|(word, _)| is_marked(word)).map(|(_, row)| row).collect()
    }

    /// A syzygy within the bound that `given` and the trivial ones do not generate by products of
    /// degree at most `reach`.
    pub fn missed_by(&self, given: &[Poly], reach: usize) -> Option<Poly> {
        self.missed_by_only(&[&self.trivial(reach), given].concat(), reach)
    }

    /// The same without the trivial ones.
    pub fn missed_by_only(&self, given: &[Poly], reach: usize) -> Option<Poly> {
        let weights = self.weights();
        let mut span = Span::new(&self.problem.ring, &[], move |word| {
            vec![word.iter().map(|&x| weights[usize::from(x)] as i64).sum()]
        });
        given.iter().for_each(|s| span.insert(s));
        let letters = single_letters(self.problem.variables(), self.problem.side);
        span.close(|word| if self.weight(word) < reach { letters.clone() } else { Vec::new() });
        self.all().into_iter().find(|s| !span.remainder(s).is_zero())
    }

    /// `f_i·w·e_j - e_i·w·f_j`, where the `e` of a relation, or of one of the others, is zero.
    fn trivial(&self, reach: usize) -> Vec<Poly> {
        let Problem { ring, generators, side, rank, .. } = self.problem;
        let relations = self.problem.all_relations();
        let is_ideal = *side == Side::Both && *rank == 0;
        let vanishing = || relations.iter().chain(self.others.iter().filter(|_| is_ideal));
        let mut trivial = Vec::new();
        for w in words_up_to(self.problem.variables(), reach) {
            for (j, g) in generators.iter().enumerate() {
                let fits = |f: &Poly| f.length() + w.len() + g.length() <= reach;
                let before_j = |f: &Poly| f.between(&[], &[&w[..], &[self.mark(j)]].concat());
                let after =
                    |i: usize, f: &Poly| f.between(&[&[self.mark(i)], &w[..]].concat(), &[]);
                for r in vanishing().filter(|r| fits(r)) {
                    trivial.extend((*side != Side::Right).then(|| before_j(r)));
                    trivial.extend((*side != Side::Left).then(|| after(j, r)));
                }
                for (i, f) in generators.iter().enumerate().filter(|(_, f)| is_ideal && fits(f)) {
                    let mut syzygy = before_j(f);
                    syzygy.add(ring, &integer(-1), &[], &after(i, g), &[]);
                    trivial.push(syzygy);
                }
            }
        }
        trivial
    }

    fn weights(&self) -> Vec<usize> {
        let letters = std::iter::repeat_n(1, self.mark(0).into());
        letters.chain(self.problem.generators.iter().map(Poly::length)).collect()
    }

    fn weight(&self, word: &[u16]) -> usize {
        let weights = self.weights();
        word.iter().map(|&x| weights[usize::from(x)]).sum()
    }
}
