//! An extension as the engine's coefficients. As over QQ, rows are kept free of fractions.
//!
//! A lead is in normal form, so monomials cost nothing. With a minimal polynomial it is an integer.

use rug::Integer;

use super::Extension;
use crate::coefficients::ring::GCD;
use crate::coefficients::{Cancellation, Entry, Number, PrimeField, Ring};
use crate::commutative::{Laurent, Sum};
use crate::control::Watch;
use crate::error::Result;

impl Extension {
    fn lcm<'a>(&self, all: impl Iterator<Item = &'a Laurent>, watch: &Watch) -> Result<Laurent> {
        let (mut multiple, mut seen) = (Laurent::ONE, Vec::new());
        for f in all.filter(|f| !f.is_one()) {
            if !seen.iter().rev().take(64).any(|&known| known == f) {
                watch.tick(GCD * self.cost(f))?;
                seen.push(f);
                multiple = self.mul(&multiple, &self.ring().split(&multiple, f).second);
            }
        }
        Ok(multiple)
    }

    /// Divides a row by the gcd of its entries, and returns that.
    fn remove_content(
        &self,
        lead: &mut Laurent,
        tail: &mut [Entry<Laurent>],
        watch: &Watch,
    ) -> Result<Laurent> {
        let ring = self.ring();
        let shortest = tail.iter().map(|entry| &entry.value).min_by_key(|f| ring.view(f).count);
        watch.tick(GCD * self.cost(lead))?;
        let mut content = ring.split(shortest.unwrap_or(lead), lead).gcd;
        // Each quotient, and the factor by which the content shrank at its entry.
        let mut quotients = Vec::new();
        for f in tail.iter().map(|entry| &entry.value).chain([&*lead]) {
            if content.is_one() {
                return Ok(content);
            }
            watch.tick(2 * self.cost(f))?;
            quotients.push(match ring.divide_if_dense(f, &content) {
                Some(quotient) => (quotient, Laurent::ONE),
                None => {
                    let split = ring.split(f, &content);
                    content = split.gcd;
                    (split.first, split.second)
                }
            });
        }
        let (places, mut later) = (tail.iter_mut().map(|entry| &mut entry.value), Laurent::ONE);
        for (place, (quotient, lost)) in places.chain([lead]).rev().zip(quotients.iter().rev()) {
            watch.tick(self.cost(&later))?;
            (*place, later) = (self.mul(quotient, &later), self.mul(&later, lost));
        }
        Ok(content)
    }
}

impl Ring for Extension {
    type Elem = Laurent;
    type Sum = Sum;
    const PICKS_PIVOTS: bool = true;

    fn one(&self) -> Laurent {
        Laurent::ONE
    }

    fn is_monic(&self, lead: &Laurent) -> bool {
        lead.is_one()
    }

    fn mul(&self, a: &Laurent, b: &Laurent) -> Laurent {
        self.reduced(self.ring().mul(a, b))
    }

    #[inline]
    fn add_product(&self, sum: &mut Sum, a: &Laurent, b: &Laurent) {
        self.ring().add_product(sum, a, b);
    }

    fn take(&self, sum: &mut Sum) -> Option<Laurent> {
        let modulus = self.0.minimal.as_ref().map(|minimal| &minimal.monic);
        Some(self.reduced(self.ring().take(sum, modulus))).filter(|value| !value.is_zero())
    }

    fn cancel(&self, value: Laurent, lead: &Laurent) -> Cancellation<Laurent> {
        if lead.is_one() {
            return Cancellation::by(self.neg(value));
        }
        let split = self.ring().split(&value, lead);
        let scale = Some(split.second).filter(|scale| !scale.is_one());
        Cancellation { scale, ..Cancellation::by(self.neg(split.first)) }
    }

    fn neg(&self, a: Laurent) -> Laurent {
        self.ring().neg(&a)
    }

    fn quotient(&self, a: Laurent, lead: &Laurent) -> Laurent {
        if lead.is_one() { a } else { self.ring().divide(&a, lead).expect("the lead divides it") }
    }

    /// A gcd for each value would cost more than the smaller factor saves.
    fn common_scale<'a>(
        &self,
        fractions: impl Iterator<Item = (&'a Laurent, &'a Laurent)>,
        watch: &Watch,
    ) -> Result<Laurent> {
        self.lcm(fractions.map(|(_, lead)| lead), watch)
    }

    fn rationaliser(&self, lead: &Laurent) -> Result<Option<Laurent>> {
        let is_irrational = self.0.minimal.is_some() && lead.view(1).high[0] > 0;
        is_irrational.then(|| self.adjugate(lead)).transpose()
    }

    fn normalize(
        &self,
        lead: &mut Laurent,
        tail: &mut [Entry<Laurent>],
        watch: &Watch,
    ) -> Result<Option<Laurent>> {
        let (ring, mut divisor) = (self.ring(), Laurent::ONE);
        if !lead.is_one() && lead.excess().is_none() {
            let unit = ring.unit_of(lead);
            divisor = self.mul(&self.remove_content(lead, tail, watch)?, &unit);
            if !unit.is_one() {
                let inverse = ring.over_term(&Laurent::ONE, &unit).expect("it is a unit");
                watch.each(tail, 64, |entry| entry.value = ring.mul(&entry.value, &inverse))?;
                *lead = ring.mul(lead, &inverse);
            }
        }
        let mut values = tail.iter().map(|entry| &entry.value).chain([&*lead]);
        values.try_for_each(Laurent::check)?;
        Ok(Some(divisor).filter(|divisor| !divisor.is_one()))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        watch: &Watch,
    ) -> Result<(Vec<Laurent>, Laurent)> {
        let parts: Vec<_> = numbers.map(|c| self.parts(c)).collect();
        let common = self.lcm(parts.iter().map(|[_, denominator]| denominator), watch)?;
        let cleared = |[numerator, denominator]: &[Laurent; 2]| {
            watch.tick(self.cost(&common))?;
            Ok(self.mul(numerator, &self.quotient(common.clone(), denominator)))
        };
        Ok((parts.iter().map(cleared).collect::<Result<_>>()?, common))
    }

    fn export(&self, a: &Laurent) -> Number {
        self.number(a.clone(), Laurent::ONE)
    }

    fn export_over(&self, a: &Laurent, lead: &Laurent) -> Number {
        self.in_lowest_terms(a.clone(), lead)
    }

    #[inline]
    fn cost(&self, a: &Laurent) -> usize {
        let view = self.ring().view(a);
        let words = view.count * if view.bits > 62 { 4 + view.bits as usize / 64 } else { 1 };
        (24 + words * (view.low.len() + words.min(1 << 10) / 2)).min(1 << 24)
    }

    fn bits(&self, a: &Laurent) -> usize {
        let view = self.ring().view(a);
        view.count + if self.ring().is_integral() { view.bits as usize } else { 0 }
    }

    /// The parameters get arbitrary values, the same each time.
    fn residue(&self, a: &Laurent, p: u32) -> Option<u32> {
        let (field, modulus) = (PrimeField::new(p), Integer::from(p));
        let power = |(v, &e): (u64, &i64)| {
            let value = Integer::from(v + 2) * 950_706_376u32 + v * v * v;
            value.pow_mod(&e.into(), &modulus).map_or(0, |power| power.to_u32_wrapping())
        };
        let terms = self.ring().view(a).terms().map(|(monomial, c)| {
            let powers = (0..).zip(monomial).map(power);
            u64::from(powers.fold(c.to_integer().mod_u(p), |product, x| field.product(product, x)))
        });
        (self.is_transcendental() && self.ring().is_integral()).then(|| field.reduce(terms.sum()))
    }
}
