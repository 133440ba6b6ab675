//! A parameter with a minimal polynomial: reduction and inverses.

use std::sync::{Arc, OnceLock};

use rug::Integer;
use rug::ops::Pow;

use super::{Definition, Extension};
use crate::coefficients::Number;
use crate::commutative::{Laurent, LaurentRing, Zech};
use crate::error::{Error, Result};

const LARGEST_DEGREE: i64 = 1 << 12;

pub(super) struct Minimal {
    /// As the caller sees it: primitive over QQ, and monic over GF(p).
    given: Number,
    /// That of the parameter times `scale`.
    pub monic: Laurent,
    pub scale: Integer,
    /// Whether it is proved irreducible. If it is not, a zero divisor shows when it is inverted.
    pub is_proved: bool,
    pub tables: OnceLock<Arc<Zech>>,
}

impl Extension {
    /// The field in which the one parameter of this one is a root of `minimal`, which must be
    /// irreducible. A denominator of it is disregarded.
    pub fn modulo(&self, minimal: &Number) -> Result<Self> {
        if self.parameters().len() != 1 || !self.is_transcendental() {
            return Err(Error::invalid(format!(
                "a minimal polynomial needs a field with exactly one free parameter, not {self}"
            )));
        }
        let (ring, [f, _]) = (self.ring(), self.polynomials(&self.image(minimal.clone())?));
        if !(1..=LARGEST_DEGREE).contains(&ring.view(&f).high[0]) {
            return Err(Error::invalid(format!(
                "the degree of a minimal polynomial must lie between 1 and {LARGEST_DEGREE}"
            )));
        }
        let unit = match ring.is_integral() {
            true => ring.content(&f, Integer::ZERO) * ring.lead(&f).signum(),
            false => ring.lead(&f),
        };
        let mut field = self.with_root_of(ring.divided(&f, &unit).expect("it divides f"));
        match ring.is_irreducible(&field.monic) {
            Some(false) => Err(reducible(&field.given)),
            verdict => {
                field.is_proved = verdict.is_some();
                Ok(self.with(field))
            }
        }
    }

    /// For a primitive `f` with a positive lead.
    pub(super) fn with_root_of(&self, f: Laurent) -> Minimal {
        let (ring, scale) = (self.ring(), self.ring().lead(&f));
        let mut monic = ring.to_dense(&f);
        monic.pop();
        (0..).zip(monic.iter_mut().rev()).for_each(|(power, c)| *c *= scale.clone().pow(power));
        monic.push(1.into());
        let (given, monic) = (self.number(f, Laurent::ONE), ring.of_dense(monic));
        Minimal { given, monic, scale, is_proved: true, tables: OnceLock::new() }
    }

    pub(super) fn with(&self, minimal: Minimal) -> Self {
        let ring = LaurentRing::new(1, self.characteristic().clone());
        let parameters = self.parameters().to_vec();
        Self(Arc::new(Definition { parameters, ring, minimal: Some(minimal) }))
    }

    /// The minimal polynomial, as an element of the field in which the parameter is free.
    pub fn minimal_polynomial(&self) -> Option<&Number> {
        self.0.minimal.as_ref().map(|minimal| &minimal.given)
    }

    /// The degree of the minimal polynomial.
    pub(crate) fn degree(&self) -> Option<usize> {
        self.0.minimal.as_ref().map(|minimal| minimal.monic.view(1).high[0] as usize)
    }

    /// `f` modulo the minimal polynomial, if there is one. It takes a step for each degree.
    #[inline]
    pub(super) fn reduced(&self, f: Laurent) -> Laurent {
        match &self.0.minimal {
            Some(minimal) if f.view(1).high[0] >= minimal.monic.view(1).high[0] => {
                self.ring().remainder(&f, &minimal.monic)
            }
            _ => f,
        }
    }

    /// An element whose product with `f` is a positive integer, and over GF(p) is 1.
    pub(super) fn adjugate(&self, f: &Laurent) -> Result<Laurent> {
        let minimal = self.0.minimal.as_ref().expect("the parameter is algebraic");
        self.ring().adjugate(f, &minimal.monic).ok_or_else(|| reducible(&minimal.given))
    }
}

fn reducible(minimal: &Number) -> Error {
    Error::invalid(format!(
        "the minimal polynomial {minimal} is reducible, so the coefficients have zero divisors"
    ))
}
