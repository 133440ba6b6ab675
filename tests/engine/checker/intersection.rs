//! The intersection of two truncated ideals, by Zassenhaus's method.

use super::span::Span;
use super::{Definition, Poly, Problem, integer};

/// Polynomials that span what the two have in common.
pub fn intersection(first: &Problem, second: &Problem) -> Vec<Poly> {
    // The rows (f, f) and (g, 0), with a mark before each word of the left half.
    const MARK: u16 = u16::MAX;
    let is_marked = |word: &[u16]| word.first() == Some(&MARK);
    let key = move |word: &[u16]| vec![is_marked(word).into(), word.len() as i64];
    let mut both = Span::new(&first.ring, &[], key);
    for (_, g) in Definition::new(second).span().rows() {
        both.insert(&g.between(&[MARK], &[]));
    }
    for (_, mut f) in Definition::new(first).span().rows() {
        f.add(&first.ring, &integer(1), &[MARK], &f.clone(), &[]);
        both.insert(&f);
    }
    both.rows().filter(|(word, _)| !is_marked(word)).map(|(_, row)| row).collect()
}
