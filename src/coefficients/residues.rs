//! QQ modulo several primes at once, so that the words of a row are looked up once for all.

use std::array::from_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::lanes::{LANES, Lanes, Moduli, Sums, vectorised};
use super::ring::make_monic;
use super::{Cancellation, Entry, Int, Number, Ring};
use crate::control::Watch;
use crate::error::Result;

const GROUPS: usize = 2;

/// A product of prime fields, used as one field. An element is zero if all its residues are.
#[derive(Clone)]
pub struct Residues {
    moduli: [Moduli; GROUPS],
    portable: bool,
    is_spoilt: Arc<AtomicBool>,
}

impl Residues {
    /// The primes have 31 bits.
    pub fn new(mut next_prime: impl FnMut() -> u32, portable: bool) -> Self {
        let moduli = from_fn(|_| Moduli::new([(); LANES].map(|()| next_prime())));
        Self { moduli, portable, is_spoilt: Arc::default() }
    }

    pub fn primes(&self) -> impl Iterator<Item = u32> {
        self.moduli.iter().flat_map(|moduli| moduli.primes)
    }

    /// Whether one of the primes has divided a lead. All results since then are meaningless.
    pub fn is_spoilt(&self) -> bool {
        self.is_spoilt.load(Relaxed)
    }

    /// The map from the integers, in which `None` stands for zero.
    pub fn projection(&self) -> impl FnMut(&Int) -> Option<[Lanes; GROUPS]> + use<> {
        let (ring, mut powers) = (self.clone(), [const { Vec::new() }; GROUPS]);
        move |n| {
            let limbs = n.bits().div_ceil(64).max(1);
            if powers[0].len() < limbs {
                powers = ring.moduli.map(|moduli| moduli.powers(2 * limbs));
            }
            non_zero(ring.each(
                #[inline(always)]
                |i, moduli| moduli.of_integer(n, &powers[i]),
            ))
        }
    }

    #[inline(always)]
    fn each(&self, f: impl Fn(usize, &Moduli) -> Lanes) -> [Lanes; GROUPS] {
        vectorised(
            self.portable,
            #[inline(always)]
            || {
                let mut groups = [Lanes::default(); GROUPS];
                for (i, lanes) in groups.iter_mut().enumerate() {
                    *lanes = f(i, &self.moduli[i]);
                }
                groups
            },
        )
    }
}

impl Moduli {
    /// The residues of an integer for whose length there are `powers`.
    #[inline(always)]
    pub fn of_integer(&self, n: &Int, powers: &[[Lanes; 2]]) -> Lanes {
        let absolute = match (n.small().map(i64::unsigned_abs), n.large()) {
            (Some(n), _) if n < 1 << 30 => [n as u32; LANES],
            (Some(n), _) => self.of_limbs(&[n], powers),
            (None, large) => self.of_limbs(large.map_or(&[], |n| n.as_limbs()), powers),
        };
        if n.is_negative() { self.neg(absolute) } else { absolute }
    }
}

#[inline(always)]
fn non_zero(a: [Lanes; GROUPS]) -> Option<[Lanes; GROUPS]> {
    (a.as_flattened().iter().fold(0, |any, residue| any | residue) != 0).then_some(a)
}

impl Ring for Residues {
    type Elem = [Lanes; GROUPS];
    /// Negated.
    type Sum = [Sums; GROUPS];
    const SWELLS: bool = false;

    fn one(&self) -> Self::Elem {
        [[1; LANES]; GROUPS]
    }

    #[inline]
    fn is_monic(&self, _lead: &Self::Elem) -> bool {
        true
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.each(
            #[inline(always)]
            |i, moduli| moduli.mul(a[i], b[i]),
        )
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem) {
        for i in 0..GROUPS {
            self.moduli[i].subtract(&mut sum[i], a[i], b[i]);
        }
    }

    #[inline(always)]
    fn in_bulk(&self, products: impl FnOnce()) {
        vectorised(self.portable, products);
    }

    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Elem> {
        let sum = std::mem::take(sum);
        non_zero(self.each(
            #[inline(always)]
            |i, moduli| moduli.neg(moduli.reduce(sum[i])),
        ))
    }

    fn cancel(&self, value: Self::Elem, _lead: &Self::Elem) -> Cancellation<Self::Elem> {
        Cancellation::by(from_fn(|i| self.moduli[i].neg(value[i])))
    }

    fn normalize(
        &self,
        lead: &mut Self::Elem,
        tail: &mut [Entry<Self::Elem>],
        _: &Watch,
    ) -> Result<Option<Self::Elem>> {
        if *lead == self.one() {
            return Ok(None);
        }
        let inverse = from_fn(|i| {
            self.moduli[i].inverse(lead[i]).unwrap_or_else(|| {
                self.is_spoilt.store(true, Relaxed);
                [1; LANES]
            })
        });
        Ok(Some(make_monic(self, (lead, tail), &inverse)))
    }

    fn import<'a>(
        &self,
        _: impl Iterator<Item = &'a Number> + Clone,
        _: &Watch,
    ) -> Result<(Vec<Self::Elem>, Self::Elem)> {
        unreachable!("no caller has these coefficients")
    }

    fn export(&self, _: &Self::Elem) -> Number {
        unreachable!("no caller has these coefficients")
    }

    fn cost(&self, _a: &Self::Elem) -> usize {
        GROUPS
    }
}
