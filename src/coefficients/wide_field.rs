//! GF(p) for an odd prime of up to four words, with delayed reduction.

use rand::Rng;
use rand::rngs::StdRng;
use rug::Integer;
use rug::integer::Order;

use super::ring::make_monic;
use super::{Cancellation, Entry, Int, Number, Ring, Value, is_prime};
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
    /// A [random](Self::random) prime divides a number of s bits with a chance below s·2^-RARITY.
    pub const RARITY: f64 = (Self::BITS - 10) as f64;

    /// `None` if the prime does not suit.
    pub fn new(p: &Integer) -> Option<Self> {
        let field =
            (p.is_odd() && p.significant_bits() <= Self::BITS).then(|| Montgomery::new(p))?;
        Some(Self { field, one: field.one() })
    }

    /// With a prime that is uniform among those of the greatest length.
    pub fn random(random: &mut StdRng) -> Self {
        loop {
            let digits = [(); LIMBS].map(|()| random.random::<u64>());
            let mut n = Integer::from_digits(&digits, Order::Lsf).keep_bits(Self::BITS);
            if is_prime(n.set_bit(Self::BITS - 1, true).set_bit(0, true)) {
                return Self::new(&n).expect("it has the bits");
            }
        }
    }

    /// `None` stands for zero.
    pub fn of_integer(&self, n: &Int) -> Option<Residue> {
        let n = n.large().map_or(Coefficient::Small(n.small().unwrap_or(0)), Coefficient::Large);
        Some(self.field.image(n)).filter(|residue| !self.field.is_zero(residue))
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

    #[inline(always)]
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
        let inverse = (*lead != self.one).then(|| self.field.inverse(lead));
        Ok(inverse.map(|inverse| make_monic(self, (lead, tail), &inverse)))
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
