//! GF(p) for an odd prime of up to four words, with delayed reduction.

use rug::Integer;

use super::{Cancellation, Entry, Number, Ring, Value};
use crate::commutative::{Coefficient, Finite, Limbs, Montgomery, WideSum};
use crate::control::Watch;
use crate::error::Result;

const LIMBS: usize = 4;
type Residue = Limbs<LIMBS>;

#[derive(Clone, Copy)]
pub struct WideField {
    pub field: Montgomery<LIMBS>,
    one: Residue,
}

impl WideField {
    pub const BITS: u32 = 64 * LIMBS as u32 - 2;

    /// `None` if the prime does not suit.
    pub fn new(p: &Integer) -> Option<Self> {
        let field =
            (p.is_odd() && p.significant_bits() <= Self::BITS).then(|| Montgomery::new(p))?;
        Some(Self { field, one: field.one() })
    }
}

impl Ring for WideField {
    type Elem = Residue;
    type Sum = WideSum<LIMBS>;
    const SWELLS: bool = false;

    fn one(&self) -> Residue {
        self.one
    }

    #[inline]
    fn is_monic(&self, _lead: &Residue) -> bool {
        true
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        if *b == self.one { *a } else { self.field.mul(a, b) }
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Sum, a: &Residue, b: &Residue) {
        match *b == self.one {
            true => self.field.accumulate_one(sum, a),
            false => self.field.accumulate(sum, a, b),
        }
    }

    #[inline]
    fn take(&self, sum: &mut Self::Sum) -> Option<Residue> {
        Some(self.field.value(std::mem::take(sum))).filter(|value| !self.field.is_zero(value))
    }

    #[inline]
    fn cancel(&self, value: Residue, _lead: &Residue) -> Cancellation<Residue> {
        Cancellation::by(self.field.sub(&Residue::default(), &value))
    }

    fn normalize(
        &self,
        lead: &mut Residue,
        tail: &mut [Entry<Residue>],
        _: &Watch,
    ) -> Result<Option<Residue>> {
        Ok((*lead != self.one).then(|| {
            let inverse = self.field.inverse(lead);
            tail.iter_mut().for_each(|entry| entry.value = self.mul(&entry.value, &inverse));
            std::mem::replace(lead, self.one)
        }))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        _: &Watch,
    ) -> Result<(Vec<Residue>, Residue)> {
        let residue = |c: &Number| match c.value() {
            Value::Small(n) => self.field.image(Coefficient::Small(n)),
            Value::Large(n) => self.field.image(Coefficient::Large(n)),
            _ => unreachable!("images in GF(p) are residues"),
        };
        Ok((numbers.map(residue).collect(), self.one))
    }

    fn export(&self, a: &Residue) -> Number {
        self.field.lift(a).unwrap_or_default().into()
    }

    fn cost(&self, _a: &Residue) -> usize {
        4
    }
}
