//! From residues to fractions. What comes out is a guess until it is verified.

use rug::ops::NegAssign;
use rug::{Assign, Complete, Integer};

use super::Sparse;
use super::lanes::Residue;
use crate::coefficients::{Int, inverse_mod};
use crate::control::Watch;
use crate::error::Result;

/// A monic row, as the least common denominator and the numerators of its tail.
pub type Fractions = (Int, Sparse<Int>);

/// The Chinese remainder theorem for a list of primes of 31 bits.
pub struct Remainders {
    primes: Vec<u32>,
    product: Integer,
    /// For each two primes, the product of all others.
    cofactors: Vec<Integer>,
    /// For each prime, the inverse of the product of all others.
    inverses: Vec<u64>,
    /// A fraction is believed if it is shorter than the product by this many bits.
    margin: u32,
}

impl Remainders {
    pub fn new(primes: &[u32], watch: &Watch) -> Result<Self> {
        let product_of = |primes: &[u32]| primes.iter().map(|&p| Integer::from(p)).product();
        let product: Integer = product_of(primes);
        let others = |primes: &[u32]| product.div_exact_ref(&product_of(primes)).complete();
        let inverse = |&p: &u32| {
            inverse_mod(others(&[p]).mod_u(p).into(), p.into()).expect("the primes are distinct")
        };
        let (mut cofactors, mut inverses) = (Vec::new(), Vec::new());
        for pair in primes.chunks(2) {
            watch.tick(8 * primes.len())?;
            cofactors.push(others(pair));
            inverses.extend(pair.iter().map(inverse));
        }
        let margin = (product.significant_bits() / 3).min(32);
        Ok(Self { primes: primes.to_vec(), product, cofactors, inverses, margin })
    }

    /// The row with these images, one for each batch of primes, if it is short enough to tell.
    pub fn row<C: Residue>(
        &self,
        images: &[&Sparse<C>],
        watch: &Watch,
    ) -> Result<Option<Fractions>> {
        let Sparse { head, columns, .. } = images[0];
        let (mut denominator, mut weights) = (Integer::from(1), self.inverses.clone());
        let (mut values, mut value) = (Vec::<Int>::with_capacity(columns.len()), Integer::new());
        // Each factor of the denominator, with the number of entries that came before it.
        let mut factors = Vec::new();
        for entry in 0..columns.len() {
            watch.tick(self.primes.len() * (8 + self.primes.len() / 8))?;
            let residues = images.iter().flat_map(|image| image.values[entry].residues());
            self.combine(residues, &weights, &mut value);
            if value.significant_bits() + self.margin >= self.product.significant_bits() {
                let Some(factor) = self.clear_denominator(&mut value, watch)? else {
                    return Ok(None);
                };
                for (weight, &p) in weights.iter_mut().zip(&self.primes) {
                    *weight = *weight * u64::from(factor.mod_u(p)) % u64::from(p);
                }
                denominator *= &factor;
                factors.push((entry, Int::from(factor)));
            }
            values.push(value.to_i64().map_or_else(|| value.clone().into(), Int::from));
        }
        let mut later = Int::ONE;
        while let Some((end, factor)) = factors.pop() {
            later = later.mul(&factor);
            let start = factors.last().map_or(0, |&(start, _)| start);
            values[start..end].iter_mut().for_each(|value| *value = value.mul(&later));
        }
        Ok(Some((denominator.into(), Sparse { head: *head, columns: columns.clone(), values })))
    }

    /// Sets `value` to the least integer with the given residues, times the denominator that
    /// `weights` carry.
    fn combine<'a>(
        &self,
        residues: impl Iterator<Item = &'a u32>,
        weights: &[u64],
        value: &mut Integer,
    ) {
        let mut digits = (residues.zip(weights).zip(&self.primes))
            .map(|((&r, weight), &p)| (u64::from(r) * weight % u64::from(p), u64::from(p)));
        // The sum is `turns` times the product, and so is centred by rounding that.
        let mut turns = 0.5;
        value.assign(0);
        for cofactor in &self.cofactors {
            let ((a, p), (b, q)) =
                (digits.next().unwrap_or((0, 1)), digits.next().unwrap_or((0, 1)));
            *value += cofactor * (a * q + b * p);
            turns += (a * q + b * p) as f64 / (p * q) as f64;
        }
        *value -= &self.product * turns as u64;
    }

    /// Finds a fraction for `value` by Euclid's algorithm, which shows it by a large quotient.
    /// Leaves the numerator in `value`, and returns the denominator.
    fn clear_denominator(&self, value: &mut Integer, watch: &Watch) -> Result<Option<Integer>> {
        let (mut r, mut t) =
            ([self.product.clone(), value.abs_ref().complete()], [0, 1].map(Integer::from));
        let (mut quotient, mut rest) = (Integer::new(), Integer::new());
        while r[0].significant_bits() <= r[1].significant_bits() + self.margin {
            watch.tick(32 + self.primes.len())?;
            (&mut quotient, &mut rest).assign(r[0].div_rem_ref(&r[1]));
            if rest.is_zero() {
                return Ok(None);
            }
            std::mem::swap(&mut r[0], &mut rest);
            let [older, newer] = &mut t;
            *older -= &quotient * &*newer;
            r.swap(0, 1);
            t.swap(0, 1);
        }
        let ([_, mut numerator], [_, denominator]) = (r, t);
        if value.is_negative() != denominator.is_negative() {
            numerator.neg_assign();
        }
        *value = numerator;
        Ok(Some(denominator.abs()))
    }
}
