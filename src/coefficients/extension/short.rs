//! GF(p^n) for a prime below 2^31 and a small degree, as arrays of residues.

use std::array::from_fn;

use super::Extension;
use crate::coefficients::ring::make_monic;
use crate::coefficients::{Cancellation, Entry, Number, PrimeField, Ring};
use crate::commutative::Laurent;
use crate::control::Watch;
use crate::error::Result;

const MOST: usize = 4;
/// The coefficients of a polynomial in the generator, from the constant one up.
type Digits = [u32; MOST];
const ONE: Digits = [1, 0, 0, 0];

#[derive(Clone)]
pub struct ShortField {
    base: PrimeField,
    degree: usize,
    /// The generator to the power of the degree.
    overflow: Digits,
    field: Extension,
}

impl Extension {
    /// `None` unless the field is finite, and has a minimal polynomial that suits.
    pub(crate) fn by_arrays(&self) -> Option<ShortField> {
        let minimal = self.0.minimal.as_ref().filter(|minimal| minimal.is_proved)?;
        let p = self.characteristic().to_u32().filter(|p| (2..1 << 31).contains(p))?;
        let degree = self.degree().filter(|degree| (2..=MOST).contains(degree))?;
        let dense = self.ring().to_dense(&minimal.monic);
        let overflow = from_fn(|i| if i < degree { (p - dense[i].mod_u(p)) % p } else { 0 });
        Some(ShortField { base: PrimeField::new(p), degree, overflow, field: self.clone() })
    }
}

impl ShortField {
    #[inline(always)]
    fn convolve<const N: usize>(&self, sum: &mut [u64; 2 * MOST - 1], a: &Digits, b: &Digits) {
        for (i, a) in a[..N].iter().enumerate() {
            (0..N).for_each(|j| self.base.add_product(&mut sum[i + j], a, &b[j]));
        }
    }

    /// By Fermat's theorem.
    fn inverse(&self, a: &Digits) -> Digits {
        let exponent = u128::from(self.base.characteristic()).pow(self.degree as u32) - 2;
        (0..=exponent.ilog2()).rev().fold(ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

impl Ring for ShortField {
    type Elem = Digits;
    type Sum = [u64; 2 * MOST - 1];
    const SWELLS: bool = false;

    fn one(&self) -> Digits {
        ONE
    }

    #[inline]
    fn is_monic(&self, _lead: &Digits) -> bool {
        true
    }

    #[inline]
    fn mul(&self, a: &Digits, b: &Digits) -> Digits {
        if *b == ONE {
            return *a;
        }
        let mut sum = Self::Sum::default();
        self.add_product(&mut sum, a, b);
        self.take(&mut sum).expect("a field has no zero divisors")
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Digits, b: &Digits) {
        match self.degree {
            2 => self.convolve::<2>(sum, a, b),
            3 => self.convolve::<3>(sum, a, b),
            _ => self.convolve::<MOST>(sum, a, b),
        }
    }

    #[inline]
    fn take(&self, sum: &mut Self::Sum) -> Option<Digits> {
        let (mut sum, degree) = (std::mem::take(sum), self.degree);
        for low in (0..degree - 1).rev() {
            let top = self.base.reduce(std::mem::take(&mut sum[low + degree]));
            (0..degree)
                .for_each(|i| self.base.add_product(&mut sum[low + i], &top, &self.overflow[i]));
        }
        Some(from_fn(|i| self.base.reduce(sum[i]))).filter(|digits| *digits != [0; MOST])
    }

    #[inline]
    fn cancel(&self, value: Digits, _lead: &Digits) -> Cancellation<Digits> {
        Cancellation::by(value.map(|c| if c == 0 { 0 } else { self.base.characteristic() - c }))
    }

    fn normalize(
        &self,
        lead: &mut Digits,
        tail: &mut [Entry<Digits>],
        _: &Watch,
    ) -> Result<Option<Digits>> {
        let inverse = (*lead != ONE).then(|| self.inverse(lead));
        Ok(inverse.map(|inverse| make_monic(self, (lead, tail), &inverse)))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        _: &Watch,
    ) -> Result<(Vec<Digits>, Digits)> {
        let element = |c: &Number| {
            let ([f, _], mut digits) = (self.field.parts(c), [0; MOST]);
            for (exponent, c) in f.view(1).terms() {
                digits[exponent[0] as usize] = c.to_integer().mod_u(self.base.characteristic());
            }
            digits
        };
        Ok((numbers.map(element).collect(), ONE))
    }

    fn export(&self, a: &Digits) -> Number {
        let dense = a[..self.degree].iter().map(|&c| c.into()).collect();
        self.field.number(self.field.ring().of_dense(dense), Laurent::ONE)
    }

    fn cost(&self, _a: &Digits) -> usize {
        self.degree
    }
}
