//! An integer in one machine word: inline while it fits 63 bits, a pointer to GMP's beyond.
#![allow(unsafe_code)]

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::{fmt, ptr};

use gmp_mpfr_sys::gmp;
use rug::integer::MiniInteger;
use rug::ops::NegAssign;
use rug::{Assign, Complete, Integer, Rational};

use super::{Number, Value};
use crate::control::Watch;
use crate::error::Result;

/// An even word is twice the value. An odd word is one more than the address of a boxed `Integer`
/// that this value owns. Only [`Int::add_product`] leaves a small value boxed, until [`Int::take`].
#[derive(Default)]
pub struct Int(i64);

impl Int {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(2);

    fn boxed(n: Integer) -> Self {
        Self(Box::into_raw(Box::new(n)).expose_provenance() as i64 | 1)
    }

    fn pointer(&self) -> *mut Integer {
        ptr::with_exposed_provenance_mut((self.0 & !1) as usize)
    }

    #[inline]
    pub fn small(&self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(self.0 >> 1)
    }

    #[inline]
    pub fn large(&self) -> Option<&Integer> {
        // SAFETY: an odd word points to a live `Integer` that `self` owns.
        (self.0 & 1 == 1).then(|| unsafe { &*self.pointer() })
    }

    /// The value as GMP's, boxed first if it was not.
    fn widen(&mut self) -> &mut Integer {
        if let Some(n) = self.small() {
            *self = Self::boxed(n.into());
        }
        // SAFETY: the word is odd now, and `self` is borrowed exclusively.
        unsafe { &mut *self.pointer() }
    }

    fn with<T>(&self, f: impl FnOnce(&Integer) -> T) -> T {
        match self.large() {
            Some(n) => f(n),
            None => f(&MiniInteger::from(self.0 >> 1).borrow()),
        }
    }

    fn with_both<T>(&self, other: &Self, f: impl FnOnce(&Integer, &Integer) -> T) -> T {
        self.with(|a| other.with(|b| f(a, b)))
    }

    #[inline]
    fn both_small(&self, other: &Self) -> Option<(i64, i64)> {
        self.small().zip(other.small())
    }

    pub fn to_integer(&self) -> Integer {
        self.with(Integer::clone)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 2
    }

    pub fn is_negative(&self) -> bool {
        self.large().map_or(self.0 < 0, Integer::is_negative)
    }

    /// An upper bound on the bits of the absolute value.
    #[inline]
    pub fn bits(&self) -> usize {
        match self.large() {
            Some(n) => 64 * n.as_limbs().len(),
            None => (64 - self.0.unsigned_abs().leading_zeros()) as usize,
        }
    }

    /// `self += a · b`.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if (self.0 | a.0 | b.0) & 1 == 0
            && let Some(sum) =
                (a.0 >> 1).checked_mul(b.0).and_then(|product| product.checked_add(self.0))
        {
            self.0 = sum;
        } else {
            self.add_large_product(a, b);
        }
    }

    #[inline(never)]
    fn add_large_product(&mut self, a: &Self, b: &Self) {
        let sum = self.widen();
        match (a.large(), b.large()) {
            (Some(a), Some(b)) => *sum += a * b,
            (Some(a), None) => *sum += a * (b.0 >> 1),
            (None, _) => b.with(|b| *sum += b * (a.0 >> 1)),
        }
    }

    /// Moves the value out, inline if it fits.
    #[inline]
    pub fn take(&mut self) -> Self {
        let n = std::mem::take(self);
        if n.small().is_some() { n } else { n.narrowed() }
    }

    #[inline(never)]
    fn narrowed(self) -> Self {
        self.large().and_then(Integer::to_i64).and_then(|n| n.checked_mul(2)).map_or(self, Self)
    }

    #[inline]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::ZERO;
        product.add_product(self, other);
        product.take()
    }

    #[inline]
    pub fn neg(mut self) -> Self {
        if let Some(n) = self.small() {
            return (-n).into();
        }
        self.negate_large();
        self
    }

    #[inline(never)]
    fn negate_large(&mut self) {
        self.widen().neg_assign();
        *self = self.take();
    }

    /// The quotient by a divisor.
    pub fn div_exact(&self, divisor: &Self) -> Self {
        match self.both_small(divisor) {
            Some((a, b)) => (a / b).into(),
            None => self.with_both(divisor, |a, b| a.div_exact_ref(b).complete()).into(),
        }
    }

    /// Quotient and remainder for a positive `c`, the remainder in (-c/2, c/2].
    pub fn div_rem_centred(&self, c: &Self) -> (Self, Self) {
        if let Some((a, c)) = self.both_small(c) {
            let (q, r) = (a.div_euclid(c), a.rem_euclid(c));
            return if r > c / 2 { ((q + 1).into(), (r - c).into()) } else { (q.into(), r.into()) };
        }
        if self.is_centred(c) {
            return (Self::ZERO, self.clone());
        }
        let (mut q, mut r) = (Self::ZERO, Self::ZERO);
        self.with_both(c, |a, c| (q.widen(), r.widen()).assign(a.div_rem_euc_ref(c)));
        if !r.is_centred(c) {
            *q.widen() += 1;
            c.with(|c| *r.widen() -= c);
        }
        (q.take(), r.take())
    }

    /// Whether the value lies in (-c/2, c/2].
    #[inline]
    pub fn is_centred(&self, c: &Self) -> bool {
        match self.both_small(c) {
            Some((a, c)) => -c < 2 * a && 2 * a <= c,
            None => self.with_both(c, |a, c| {
                match (a.significant_bits() + 1).cmp(&c.significant_bits()) {
                    Ordering::Equal => {
                        let order = (a << 1u32).complete().cmp_abs(c);
                        order.is_lt() || order.is_eq() && a.is_positive()
                    }
                    order => order.is_lt(),
                }
            }),
        }
    }

    /// Zero divides only zero.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        match self.both_small(other) {
            Some((1, _)) => true,
            Some((0, b)) => b == 0,
            Some((a, b)) => b % a == 0,
            None => self.with_both(other, |a, b| b.is_divisible(a)),
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let Some((mut a, mut b)) = self.both_small(other) else {
            return self.with_both(other, |a, b| a.gcd_ref(b).complete()).into();
        };
        if a == 1 || b == 1 {
            return Self::ONE;
        }
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a.abs().into()
    }

    /// The least `(s, t)` with `s · self + t · other = gcd`.
    pub fn bezout(&self, other: &Self) -> (Self, Self) {
        let (_, s, t) = self
            .with_both(other, |a, b| <(Integer, Integer, Integer)>::from(a.extended_gcd_ref(b)));
        (s.into(), t.into())
    }

    /// The remainder in `0..modulus`, for a positive modulus below 2^63.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        match self.large() {
            // SAFETY: `n` is initialised, and GMP only reads it.
            Some(n) => unsafe { gmp::mpz_fdiv_ui(n.as_raw(), modulus) },
            None if (self.0 >> 1).unsigned_abs() < modulus => {
                ((self.0 >> 1) as u64).wrapping_add(if self.0 < 0 { modulus } else { 0 })
            }
            None => (self.0 >> 1).rem_euclid(modulus as i64) as u64,
        }
    }

    #[inline]
    pub fn to_number(&self) -> Number {
        self.large().map_or_else(|| (self.0 >> 1).into(), |n| n.clone().into())
    }

    /// The value of a number that is an integer.
    pub fn from_number(n: &Number) -> Self {
        match n.value() {
            Value::Small(n) => n.into(),
            _ => n.to_integer().expect("an integer").into(),
        }
    }
}

/// Each numerator over a positive denominator, with one long gcd for all.
pub fn fractions(
    (numerators, denominator): (&[&Int], &Integer),
    mut report: impl FnMut(Rational) -> Result<()>,
    watch: &Watch,
) -> Result<()> {
    let (mut shared, cost) = (Integer::from(1), denominator.as_limbs().len().pow(2));
    for n in numerators {
        watch.tick(2 * cost)?;
        n.with(|n| shared *= n);
        shared %= denominator;
    }
    shared.gcd_mut(denominator);
    for n in numerators {
        watch.tick(cost)?;
        let gcd = n.with(|n| n.gcd_ref(&shared).complete());
        let parts = (n.to_integer().div_exact(&gcd), denominator.clone().div_exact(&gcd));
        // SAFETY: what a numerator shares with the denominator divides `shared`, and has gone.
        report(unsafe { Rational::from_canonical(parts.0, parts.1) })?;
    }
    Ok(())
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Self {
        n.checked_mul(2).map_or_else(|| Self::boxed(n.into()), Self)
    }
}

impl From<Integer> for Int {
    fn from(n: Integer) -> Self {
        n.to_i64().map_or_else(|| Self::boxed(n), Self::from)
    }
}

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Self {
        self.large().map_or_else(|| Self(self.0), |n| Self::boxed(n.clone()))
    }
}

impl Drop for Int {
    #[inline]
    fn drop(&mut self) {
        if self.0 & 1 == 1 {
            // SAFETY: the pointer came from `Box::into_raw`, and no other value holds it.
            drop(unsafe { Box::from_raw(self.pointer()) });
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.both_small(other)
            .map_or_else(|| self.with_both(other, Integer::cmp), |(a, b)| a.cmp(&b))
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Int {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Int {}

impl Hash for Int {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.large().map_or(self.0 >> 1, Integer::to_i64_wrapping).hash(state);
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with(|n| n.fmt(f))
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    /// Values on both sides of every boundary of the representation.
    fn samples() -> Vec<(Int, BigInt)> {
        let near = |bits: u32| (-2..=2).map(move |offset| (BigInt::from(1) << bits) + offset);
        let values = [1, 31, 32, 61, 62, 63, 64, 130].into_iter().flat_map(near);
        let values = values.flat_map(|n: BigInt| [-&n, n]);
        values.map(|n| (Int::from(n.to_string().parse::<Integer>().unwrap()), n)).collect()
    }

    fn exact(n: &Int) -> BigInt {
        let value: BigInt = format!("{n:?}").parse().unwrap();
        let fits = i64::try_from(&value * 2).is_ok();
        assert_eq!(n.small().is_some(), fits, "{value} is in the wrong form");
        value
    }

    #[test]
    fn arithmetic_agrees_with_num_bigint() {
        let samples = samples();
        for (a, x) in &samples {
            assert_eq!(exact(&a.clone().neg()), -x);
            for m in [3u64, (1 << 31) - 1, 1 << 32, (1 << 62) - 57] {
                assert_eq!(BigInt::from(a.residue(m)), (x % m + m) % m);
            }
            for (b, y) in &samples {
                assert_eq!(exact(&a.mul(b)), x * y);
                assert_eq!(a.cmp(b), x.cmp(y));
                let mut sum = b.clone();
                sum.add_product(a, &Int::ONE);
                assert_eq!(exact(&sum.take()), x + y);
                let (s, t) = a.bezout(b);
                assert_eq!(exact(&s) * x + exact(&t) * y, exact(&a.gcd(b)));
                if *y > BigInt::ZERO {
                    let (q, r) = a.div_rem_centred(b);
                    assert_eq!(exact(&q) * y + exact(&r), *x);
                    assert!(-y < exact(&r) * 2 && exact(&r) * 2 <= *y);
                    assert_eq!(a.is_centred(b), q.is_zero());
                    assert_eq!(b.divides(a), r.is_zero());
                    assert_eq!(exact(&a.mul(b).div_exact(b)), *x);
                }
            }
        }
    }
}
