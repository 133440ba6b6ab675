//! ZZ and QQ. Both compute with integers: over QQ a row stands for all its multiples.

use rug::{Integer, Rational};

use super::int::fractions;
use super::ring::GCD;
use super::{Cancellation, Entry, Int, Number, Ring, Value};
use crate::control::Watch;
use crate::error::Result;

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
        let mut denominator = Integer::ONE.clone();
        for c in numbers.clone() {
            if let Value::Fraction(q) = c.value() {
                watch.tick(GCD * denominator.as_limbs().len() * q.denom().as_limbs().len())?;
                denominator.lcm_mut(q.denom());
            }
        }
        let unit = Int::from(denominator);
        let cleared = |c: &Number| match c.value() {
            Value::Fraction(q) => {
                unit.div_exact(&q.denom().clone().into()).mul(&q.numer().clone().into())
            }
            _ => unit.mul(&Int::from_number(c)),
        };
        let values = numbers.map(|c| watch.tick(self.cost(&unit)).map(|()| cleared(c)));
        Ok((values.collect::<Result<_>>()?, unit))
    }

    fn export(&self, a: &Int) -> Number {
        a.to_number()
    }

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
    fn export_all_over(
        &self,
        (values, lead): (&[&Int], &Int),
        into: &mut Vec<Number>,
        watch: &Watch,
    ) -> Result<()> {
        match lead.large().filter(|lead| FIELD && values.len() > 2 && lead.as_limbs().len() > 2) {
            Some(lead) => fractions((values, lead), |q| into.push(q.into()), watch),
            None => values.iter().try_for_each(|a| {
                into.push(self.export_over(a, lead));
                watch.tick(8 * self.cost(a))
            }),
        }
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
