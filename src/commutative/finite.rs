//! Finite fields, as the images in which polynomials are examined.

use std::sync::OnceLock;

use rug::Integer;
use rug::integer::Order;
use rug::ops::{Pow, RemRounding};

use super::dense::Univariate;
use super::laurent::Coefficient;
use super::zech::Zech;

/// A source of words. Where chance affects only the time, they are the same in every run.
pub type Draw<'a> = &'a mut dyn FnMut() -> u64;

/// The SplitMix64 sequence.
pub fn fixed_draws() -> impl FnMut() -> u64 {
    let mut state = 0u64;
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }
}

/// The default element is zero.
pub trait Finite {
    type Elem: Clone + Default + Eq + std::hash::Hash;

    fn order(&self) -> Integer;
    fn image(&self, n: Coefficient) -> Self::Elem;
    /// An integer with this image, if there is one.
    fn lift(&self, a: &Self::Elem) -> Option<Integer>;
    /// Nearly uniform, if the words are.
    fn draw(&self, words: Draw) -> Self::Elem;

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    fn one(&self) -> Self::Elem {
        self.image(Coefficient::Small(1))
    }

    #[inline(always)]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == Self::Elem::default()
    }

    /// `sum + a·b`.
    #[inline(always)]
    fn plus_product(&self, sum: &Self::Elem, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(sum, &self.mul(a, b))
    }

    fn pow(&self, a: &Self::Elem, exponent: &Integer) -> Self::Elem {
        (0..exponent.significant_bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.get_bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// For `a` other than zero.
    fn inverse(&self, a: &Self::Elem) -> Self::Elem {
        self.pow(a, &(self.order() - 2))
    }

    fn draw_unit(&self, words: Draw) -> Self::Elem {
        std::iter::repeat_with(|| self.draw(words)).find(|a| !self.is_zero(a)).unwrap_or_default()
    }

    /// The powers of `a` from the 0th to this one.
    fn powers(&self, a: &Self::Elem, last: usize) -> Vec<Self::Elem> {
        let all = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, a)));
        all.take(last + 1).collect()
    }
}

/// GF(p) for a prime of any size.
#[derive(Clone)]
pub struct Residues(pub Integer);

impl Finite for Residues {
    type Elem = Integer;

    fn order(&self) -> Integer {
        self.0.clone()
    }

    fn image(&self, n: Coefficient) -> Integer {
        n.to_integer().rem_euc(&self.0)
    }

    fn lift(&self, a: &Integer) -> Option<Integer> {
        Some(a.clone())
    }

    fn draw(&self, words: Draw) -> Integer {
        let limbs: Vec<_> = (0..=self.0.as_limbs().len()).map(|_| words()).collect();
        Integer::from_digits(&limbs, Order::Lsf) % &self.0
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a + b) % &self.0
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a - b).rem_euc(&self.0)
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a * b) % &self.0
    }

    fn inverse(&self, a: &Integer) -> Integer {
        a.clone().invert(&self.0).unwrap_or_default()
    }
}

/// An extension of GF(p) of any degree. It is slow, and the last resort.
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

/// For a small prime, which has too few points of its own, an extension that is made when needed.
#[derive(Default)]
pub struct Companion(OnceLock<Zech>);

impl Companion {
    pub fn over(&self, p: u32) -> &Zech {
        self.0.get_or_init(|| Zech::of_degree(p, (1..).find(|&n| p.pow(n) >> 11 > 0).unwrap_or(1)))
    }
}
