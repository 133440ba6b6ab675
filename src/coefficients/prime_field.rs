//! GF(p) for p below 2^31, with delayed reduction.

use super::ring::make_monic;
use super::{Cancellation, Entry, Number, Ring, Value};
use crate::control::Watch;
use crate::error::Result;

/// GF(p). Elements are residues in `1..p`.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    p: u32,
    /// ⌊(2^64 - 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
    /// A multiple of p between 2^62 and 2^63.
    wrap: u64,
}

impl PrimeField {
    pub fn new(p: u32) -> Self {
        let reciprocal = u64::MAX / u64::from(p);
        Self { p, reciprocal, wrap: reciprocal / 2 * u64::from(p) }
    }

    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.p
    }

    /// `n mod p`, for `n` below 2^63.
    #[inline]
    pub fn reduce(&self, n: u64) -> u32 {
        let p = u64::from(self.p);
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        rest.min(rest.wrapping_sub(p)) as u32
    }

    #[inline]
    pub fn product(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn inverse(&self, a: u32) -> Option<u32> {
        inverse_mod(a.into(), self.p.into()).map(|inverse| inverse as u32)
    }
}

/// The inverse of a residue modulo a number below 2^63, if it has one.
pub fn inverse_mod(a: u64, modulus: u64) -> Option<u64> {
    let (mut r, mut s) = ((modulus, a), (0i64, 1i64));
    while r.1 > 1 {
        let q = r.0 / r.1;
        (r, s) = ((r.1, r.0 - q * r.1), (s.1, s.0 - q as i64 * s.1));
    }
    (r.1 == 1).then(|| if s.1 < 0 { s.1 + modulus as i64 } else { s.1 } as u64)
}

impl Ring for PrimeField {
    type Elem = u32;
    /// Below 2^63.
    type Sum = u64;
    const SWELLS: bool = false;

    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn is_monic(&self, _lead: &u32) -> bool {
        true
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.product(*a, *b)
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        let total = *sum + u64::from(*a) * u64::from(*b);
        *sum = total.min(total.wrapping_sub(self.wrap));
    }

    #[inline]
    fn take(&self, sum: &mut u64) -> Option<u32> {
        Some(self.reduce(std::mem::take(sum))).filter(|&residue| residue != 0)
    }

    #[inline]
    fn cancel(&self, value: u32, _lead: &u32) -> Cancellation<u32> {
        Cancellation::by(self.p - value)
    }

    fn normalize(&self, lead: &mut u32, tail: &mut [Entry<u32>], _: &Watch) -> Result<Option<u32>> {
        let inverse = self.inverse(*lead).filter(|&inverse| inverse != 1);
        Ok(inverse.map(|inverse| make_monic(self, (lead, tail), &inverse)))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        _: &Watch,
    ) -> Result<(Vec<u32>, u32)> {
        let residue = |c: &Number| match c.value() {
            Value::Small(residue) => residue as u32,
            _ => unreachable!("images in GF(p) are residues"),
        };
        Ok((numbers.map(residue).collect(), 1))
    }

    #[inline]
    fn export(&self, a: &u32) -> Number {
        i64::from(*a).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_sums_of_the_largest_products_do_not_overflow() {
        for p in [2, 3, 32003, (1 << 31) - 1] {
            let (field, mut sum) = (PrimeField::new(p), 0);
            for _ in 0..1001 {
                field.add_product(&mut sum, &(p - 1), &(p - 1));
            }
            assert_eq!(field.take(&mut sum).unwrap_or(0), 1001 % p);
            assert_eq!(u64::from(field.reduce(u64::MAX >> 1)), (u64::MAX >> 1) % u64::from(p));
            assert_eq!((field.inverse(p - 1), field.inverse(0)), (Some(p - 1), None));
        }
    }
}
