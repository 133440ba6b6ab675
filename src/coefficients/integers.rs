//! ZZ and QQ. Both compute with integers: over QQ a row stands for all its multiples.

use rug::{Integer, Rational};

use super::int::fractions;
use super::ring::GCD;
use super::{Cancellation, Entry, Int, Number, Ring, Value};
use crate::control::Watch;
use crate::error::Result;

/// The coefficients that are divided by a long lead together.
const BATCH: usize = 32;

/// Rows of integers, up to non-zero factors if `FIELD` and up to sign otherwise.
#[derive(Clone, Copy)]
pub struct Integral<const FIELD: bool>;

pub type Integers = Integral<false>;
pub type Rationals = Integral<true>;

fn non_zero(n: Int) -> Option<Int> {
    (!n.is_zero()).then_some(n)
}

impl<const FIELD: bool> Ring for Integral<FIELD> {
    type Elem = Int;
    type Sum = Int;
    const EUCLIDEAN: bool = !FIELD;

    fn one(&self) -> Int {
        Int::ONE
    }

    #[inline]
    fn is_monic(&self, lead: &Int) -> bool {
        lead.is_one()
    }

    #[inline]
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a.mul(b)
    }

    #[inline]
    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.add_product(a, b);
    }

    #[inline]
    fn take(&self, sum: &mut Int) -> Option<Int> {
        non_zero(sum.take())
    }

    #[inline]
    fn cancel(&self, value: Int, lead: &Int) -> Cancellation<Int> {
        if lead.is_one() {
            return Cancellation::by(value.neg());
        }
        let (quotient, remainder) = value.div_rem_centred(lead);
        if !FIELD || remainder.is_zero() {
            return Cancellation {
                scale: None,
                multiplier: non_zero(quotient.neg()),
                remainder: non_zero(remainder),
            };
        }
        let gcd = remainder.gcd(lead);
        Cancellation {
            scale: Some(lead.div_exact(&gcd)),
            ..Cancellation::by(value.div_exact(&gcd).neg())
        }
    }

    #[inline]
    fn quotient(&self, a: Int, lead: &Int) -> Int {
        if lead.is_one() { a } else { a.div_exact(lead) }
    }

    fn normalize(
        &self,
        lead: &mut Int,
        tail: &mut [Entry<Int>],
        watch: &Watch,
    ) -> Result<Option<Int>> {
        if lead.is_one() {
            return Ok(None);
        }
        let mut unit = if FIELD { lead.gcd(&Int::ZERO) } else { Int::ONE };
        for entry in &*tail {
            if unit.is_one() {
                break;
            }
            watch.tick(self.cost(&unit))?;
            if !unit.divides(&entry.value) {
                watch.tick(GCD * self.cost(&unit))?;
                unit = unit.gcd(&entry.value);
            }
        }
        if lead.is_negative() {
            unit = unit.neg();
        }
        if unit.is_one() {
            return Ok(None);
        }
        *lead = lead.div_exact(&unit);
        watch.each(tail, self.cost(&unit), |entry| entry.value = entry.value.div_exact(&unit))?;
        Ok(Some(unit))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        watch: &Watch,
    ) -> Result<(Vec<Int>, Int)> {
        let mut denominator: Option<Integer> = None;
        for c in numbers.clone() {
            if let Value::Fraction(q) = c.value() {
                let denominator = denominator.get_or_insert_with(|| 1.into());
                watch.tick(GCD * denominator.as_limbs().len() * q.denom().as_limbs().len())?;
                denominator.lcm_mut(q.denom());
            }
        }
        let unit = denominator.map_or(Int::ONE, Int::from);
        let mut values = Vec::with_capacity(numbers.size_hint().0);
        for c in numbers {
            watch.tick(self.cost(&unit))?;
            values.push(match c.value() {
                Value::Fraction(q) => {
                    unit.div_exact(&q.denom().clone().into()).mul(&q.numer().clone().into())
                }
                _ => unit.mul(&Int::from_number(c)),
            });
        }
        Ok((values, unit))
    }

    #[inline]
    fn export(&self, a: &Int) -> Number {
        a.to_number()
    }

    #[inline]
    fn export_over(&self, a: &Int, lead: &Int) -> Number {
        if !FIELD || lead.is_one() {
            return a.to_number();
        }
        if lead.divides(a) {
            return a.div_exact(lead).to_number();
        }
        Rational::from((a.to_integer(), lead.to_integer())).into()
    }

    /// What the values share with a long lead is mostly short, and their product shows it at once.
    #[inline]
    fn export_all_over<'a>(
        &self,
        (mut values, lead): (impl Iterator<Item = &'a Int>, &Int),
        mut report: impl FnMut(Number) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let Some(lead) = lead.large().filter(|lead| FIELD && lead.as_limbs().len() > 2) else {
            return values.try_for_each(|a| report(self.export_over(a, lead)));
        };
        let values: Vec<_> = values.collect();
        let mut batches = values.chunks(BATCH);
        batches.try_for_each(|batch| fractions((batch, lead), |q| report(q.into()), watch))
    }

    #[inline]
    fn cost(&self, a: &Int) -> usize {
        a.large().map_or(1, |n| 16 + n.as_limbs().len().pow(2) / 2)
    }

    #[inline]
    fn bits(&self, a: &Int) -> usize {
        a.bits()
    }

    fn residue(&self, a: &Int, p: u32) -> Option<u32> {
        Some(a.residue(p.into()) as u32)
    }

    fn ideal(&self, a: &Int) -> Int {
        if FIELD { Int::ONE } else { a.gcd(&Int::ZERO) }
    }

    #[inline]
    fn reduces(&self, lead: &Int, sum: &Int) -> bool {
        !sum.is_centred(lead)
    }

    fn bezout(&self, a: &Int, b: &Int) -> [Option<Int>; 2] {
        let (s, t) = a.bezout(b);
        [non_zero(s), non_zero(t)]
    }
}
