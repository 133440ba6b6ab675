//! Lyndon words, whose standard bracketings are a basis of the free Lie algebra.
//!
//! Letter 0 is the largest, so the leading word of a polynomial is the first in a dictionary.

use std::collections::BTreeMap;

use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

/// The terms of a homogeneous polynomial.
pub type Terms<E> = Vec<(Vec<Letter>, E)>;

type Sums<R> = BTreeMap<Vec<Letter>, <R as Ring>::Sum>;

/// Whether a word comes before all its proper suffixes. This is Duval's test.
pub fn is_lyndon(word: &[Letter]) -> bool {
    let step = |matched: usize, x: &Letter| {
        (word[matched] <= *x).then(|| if word[matched] == *x { matched + 1 } else { 0 })
    };
    !word.is_empty() && word[1..].iter().try_fold(0, step) == Some(0)
}

/// The standard factorisation of a Lyndon word other than a letter.
pub fn halves(word: &[Letter]) -> Option<(&[Letter], &[Letter])> {
    (1..word.len()).min_by_key(|&start| &word[start..]).map(|start| word.split_at(start))
}

/// A polynomial as a combination of the bracketings of Lyndon words. `None` if it is no Lie
/// element, or if that is not seen with work in proportion to its size.
pub fn coordinates<R: Ring>(
    ring: &R,
    f: &Terms<R::Elem>,
    watch: &Watch,
) -> Result<Option<Terms<R::Elem>>> {
    let (mut rest, mut found) = (Sums::<R>::new(), Vec::new());
    let mut allowance = 4096 + 256 * f.len();
    for (word, value) in f {
        ring.add_product(rest.entry(word.clone()).or_default(), value, &ring.one());
    }
    while let Some((word, mut sum)) = rest.pop_first() {
        let Some(value) = ring.take(&mut sum) else { continue };
        let expansion = is_lyndon(&word).then(|| expand(ring, &word, &mut allowance)).flatten();
        let Some(expansion) = expansion else { return Ok(None) };
        watch.tick(64 * word.len() * expansion.len())?;
        // The first term is the word itself.
        let factor = ring.neg(value.clone());
        for (word, value) in expansion.into_iter().skip(1) {
            ring.add_product(rest.entry(word).or_default(), &value, &factor);
        }
        found.push((word, value));
    }
    Ok(Some(found))
}

/// The bracketing of a Lyndon word, multiplied out, unless that takes more products than allowed.
fn expand<R: Ring>(ring: &R, word: &[Letter], allowance: &mut usize) -> Option<Terms<R::Elem>> {
    let Some((u, v)) = halves(word) else { return Some(vec![(word.to_vec(), ring.one())]) };
    let (left, right) = (expand(ring, u, allowance)?, expand(ring, v, allowance)?);
    *allowance = allowance.checked_sub(left.len() * right.len())?;
    let mut sums = Sums::<R>::new();
    for (u, a) in &left {
        let minus = ring.neg(a.clone());
        for (v, b) in &right {
            ring.add_product(sums.entry([&u[..], v].concat()).or_default(), a, b);
            ring.add_product(sums.entry([&v[..], u].concat()).or_default(), &minus, b);
        }
    }
    Some(sums.into_iter().filter_map(|(w, mut sum)| Some((w, ring.take(&mut sum)?))).collect())
}
