//! A grading under which all generators are homogeneous. Rows of different degrees share no word,
//! so a round falls into independent matrices. This affects only the speed.

use crate::coefficients::PrimeField;
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// Letters that are congruent modulo this get the same weight.
const CLASSES: usize = 64;
const PRIME: u32 = (1 << 31) - 1;

/// A generic member of the space of gradings with values in GF(2^31 - 1), which tells apart
/// almost all degrees that any of them does.
#[derive(Clone)]
pub struct Grading(Vec<u32>);

impl Grading {
    pub fn new<'a>(
        letters: usize,
        polynomials: impl Iterator<Item = &'a Polynomial>,
        watch: &Watch,
    ) -> Result<Self> {
        let (field, classes) = (PrimeField::new(PRIME), letters.min(CLASSES));
        let add_multiple = |Self(to): &mut Self, factor, Self(from): &Self| {
            for (to, &from) in to.iter_mut().zip(from) {
                *to = (*to + field.product(factor, from)) % PRIME;
            }
        };
        let unit = |i| Self((0..classes).map(|j| (i == j).into()).collect());
        let mut basis: Vec<Self> = (0..classes).map(unit).collect();
        for f in polynomials {
            for (a, b) in f.terms().zip(f.terms().skip(1)) {
                watch.tick(basis.len() * (8 + a.word.len()))?;
                let defect = |g: &Self| (g.degree(a.word) + PRIME - g.degree(b.word)) % PRIME;
                let Some(index) = basis.iter().position(|g| defect(g) != 0) else { continue };
                let pivot = basis.swap_remove(index);
                let inverse = field.inverse(PRIME - defect(&pivot)).expect("it is not zero");
                for grading in &mut basis {
                    add_multiple(grading, field.product(defect(grading), inverse), &pivot);
                }
            }
        }
        let (mut generic, mut factor) = (Self(vec![0; classes]), 1);
        for grading in &basis {
            factor = field.product(factor, 950_706_376);
            add_multiple(&mut generic, factor, grading);
        }
        Ok(generic)
    }

    pub fn degree<'a>(&self, word: impl IntoIterator<Item = &'a Letter>) -> u32 {
        let weights = word.into_iter().map(|&x| u64::from(self.0[usize::from(x) % CLASSES]));
        (weights.sum::<u64>() % u64::from(PRIME)) as u32
    }
}
