//! An extension of GF(p) of any degree. It is slow, and the last resort of a gcd.

use rug::Integer;
use rug::ops::Pow;

use super::dense::Univariate;
use super::finite::{Draw, Finite, Residues};
use super::laurent::Coefficient;

pub struct Tower {
    base: Residues,
    modulus: Vec<Integer>,
}

impl Tower {
    pub fn new(p: &Integer, degree: usize) -> Self {
        let base = Residues(p.clone());
        Self { modulus: Univariate(&base).irreducible(degree), base }
    }
}

impl Finite for Tower {
    type Elem = Vec<Integer>;

    fn order(&self) -> Integer {
        self.base.order().pow(self.modulus.len() as u32 - 1)
    }

    fn image(&self, n: Coefficient) -> Self::Elem {
        Univariate(&self.base).trimmed(vec![self.base.image(n)])
    }

    fn lift(&self, a: &Self::Elem) -> Option<Integer> {
        (a.len() < 2).then(|| a.first().cloned().unwrap_or_default())
    }

    fn draw(&self, words: Draw) -> Self::Elem {
        Univariate(&self.base).draw(self.modulus.len() - 1, words)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.sub(a, &self.sub(&Vec::new(), b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Univariate(&self.base).sub(a, b)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Univariate(&self.base).mul_mod(a, b, &self.modulus)
    }
}
