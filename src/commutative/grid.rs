//! Numbers the monomials of a box, so that multiplying them is adding their numbers.

use std::hash::Hash;

use rug::Integer;

use super::laurent::View;

/// The number of a monomial. A box may have too many for a word.
pub trait Place: Clone + Ord + Hash + From<u64> {
    fn plus(&self, other: &Self) -> Self;
    /// `None` if it is negative.
    fn minus(&self, other: &Self) -> Option<Self>;
    /// Appends a digit.
    fn push(self, radix: u64, digit: u64) -> Self;
    /// Takes off the last digit.
    fn pop(&mut self, radix: u64) -> u64;
}

impl Place for u64 {
    #[inline(always)]
    fn plus(&self, other: &u64) -> u64 {
        self + other
    }

    fn minus(&self, other: &u64) -> Option<u64> {
        self.checked_sub(*other)
    }

    #[inline(always)]
    fn push(self, radix: u64, digit: u64) -> u64 {
        self * radix + digit
    }

    #[inline(always)]
    fn pop(&mut self, radix: u64) -> u64 {
        if radix.is_power_of_two() {
            std::mem::replace(self, *self >> radix.trailing_zeros()) & (radix - 1)
        } else if *self < radix {
            std::mem::take(self)
        } else {
            std::mem::replace(self, *self / radix) % radix
        }
    }
}

impl Place for Integer {
    fn plus(&self, other: &Self) -> Self {
        (self + other).into()
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| (self - other).into())
    }

    fn push(self, radix: u64, digit: u64) -> Self {
        self * radix + digit
    }

    fn pop(&mut self, radix: u64) -> u64 {
        let digit = Integer::from(&*self % radix).to_u64_wrapping();
        *self /= radix;
        digit
    }
}

/// The numbers ascend with the monomials.
pub struct Grid {
    pub low: Vec<i64>,
    /// The number of exponents of each variable.
    sides: Vec<u64>,
}

impl Grid {
    pub fn new(low: Vec<i64>, high: &[i64]) -> Self {
        let sides = low.iter().zip(high).map(|(low, high)| high.abs_diff(*low) + 1).collect();
        Self { low, sides }
    }

    /// Widens the box to powers of two, which spares divisions, if its volume still fits a word.
    pub fn pad(&mut self) {
        let padded = self.sides.iter().map(|side| side.next_power_of_two());
        if padded.clone().map(u64::ilog2).sum::<u32>() < u64::BITS {
            self.sides = padded.collect();
        }
    }

    /// The number of monomials, if a word holds it.
    pub fn volume(&self) -> Option<u64> {
        self.sides.iter().try_fold(1u64, |volume, &side| volume.checked_mul(side))
    }

    /// The number of the monomial that lies as far from the corner of the box as `monomial` does
    /// from `corner`.
    #[inline(always)]
    pub fn place<P: Place>(&self, monomial: impl Iterator<Item = i64>, corner: &[i64]) -> P {
        let digits = monomial.zip(corner).map(|(e, corner)| (e - corner) as u64);
        digits.zip(&self.sides).fold(0.into(), |place: P, (digit, &side)| place.push(side, digit))
    }

    /// The numbers of the terms of `f`, counted from its own corner.
    pub fn places<P: Place>(&self, f: View) -> impl Iterator<Item = P> {
        (0..f.count).map(move |term| self.place(f.monomial(term).iter().copied(), f.low))
    }

    /// The number of the corner of a product.
    pub fn offset<P: Place>(&self, f: View, g: View) -> P {
        self.place(f.low.iter().zip(g.low).map(|(a, b)| a + b), &self.low)
    }

    /// The monomial with this number, counted from `corner`.
    #[inline(always)]
    pub fn locate<P: Place>(&self, mut place: P, corner: &[i64], monomial: &mut [i64]) {
        for v in (0..self.sides.len()).rev() {
            monomial[v] = corner[v] + place.pop(self.sides[v]) as i64;
        }
    }
}
