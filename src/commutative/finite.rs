//! Finite fields, as the images in which polynomials are examined.

use rug::Integer;
use rug::integer::Order;
use rug::ops::RemRounding;

use super::laurent::Coefficient;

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
