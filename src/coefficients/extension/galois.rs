//! A small finite field as the engine's coefficients, by tables of logarithms.

use std::sync::Arc;

use rug::ops::Pow;

use super::Extension;
use crate::coefficients::ring::make_monic;
use crate::coefficients::{Cancellation, Entry, Number, Ring};
use crate::commutative::{Finite, Laurent, Zech};
use crate::control::Watch;
use crate::error::Result;

#[derive(Clone)]
pub struct GaloisField {
    tables: Arc<Zech>,
    field: Extension,
}

impl Extension {
    /// `None` unless the field is finite and small, and has a minimal polynomial.
    pub(crate) fn by_tables(&self) -> Option<GaloisField> {
        let (minimal, p) = (self.0.minimal.as_ref()?, self.characteristic());
        if p.is_zero() || p.clone().pow(self.degree()?.min(64) as u32) > Zech::LARGEST {
            return None;
        }
        let tables = minimal.tables.get_or_init(|| {
            let (p, dense) = (p.to_u32_wrapping(), self.ring().to_dense(&minimal.monic));
            Arc::new(Zech::new(p, &dense.iter().map(|c| c.mod_u(p)).collect::<Vec<_>>()))
        });
        Some(GaloisField { tables: tables.clone(), field: self.clone() })
    }
}

impl Ring for GaloisField {
    type Elem = u32;
    type Sum = u32;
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
        self.tables.product(*a, *b)
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.tables.sum(*sum, self.mul(a, b));
    }

    #[inline]
    fn take(&self, sum: &mut u32) -> Option<u32> {
        Some(std::mem::take(sum)).filter(|&sum| sum != 0)
    }

    #[inline]
    fn cancel(&self, value: u32, _lead: &u32) -> Cancellation<u32> {
        Cancellation::by(self.tables.neg(value))
    }

    fn normalize(&self, lead: &mut u32, tail: &mut [Entry<u32>], _: &Watch) -> Result<Option<u32>> {
        let inverse = (*lead != 1).then(|| self.tables.inverse(lead));
        Ok(inverse.map(|inverse| make_monic(self, (lead, tail), &inverse)))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        _: &Watch,
    ) -> Result<(Vec<u32>, u32)> {
        let element = |c: &Number| {
            let [f, _] = self.field.parts(c);
            let terms = f.view(1).terms();
            self.tables.element(terms.map(|(e, c)| (e[0] as u32, c.to_integer().to_i64_wrapping())))
        };
        Ok((numbers.map(element).collect(), 1))
    }

    fn export(&self, a: &u32) -> Number {
        let dense = self.tables.coefficients(*a).map(Into::into).collect();
        self.field.number(self.field.ring().of_dense(dense), Laurent::ONE)
    }
}
