//! The elements of an extension as numbers, and their arithmetic.

use std::fmt::Display;
use std::sync::Arc;

use rug::ops::RemRounding;
use rug::{Integer, Rational};

use super::Extension;
use crate::coefficients::number::Own;
use crate::coefficients::{Number, Ring, Value};
use crate::commutative::{Excess, Laurent};
use crate::control::Watch;
use crate::error::{Error, Result};

/// An element that is no constant, in lowest terms. The denominator is in normal form, and with a
/// minimal polynomial it is an integer.
#[derive(Clone, PartialEq)]
pub struct Quotient {
    pub(super) parts: [Laurent; 2],
    pub(super) field: Extension,
}

impl Quotient {
    pub fn of(number: &Number) -> Option<&Self> {
        if let Value::Foreign(a) = number.value() { a.downcast_ref() } else { None }
    }

    /// About the words that it takes.
    pub fn size(&self) -> usize {
        let views = self.parts.iter().map(|f| self.field.ring().view(f));
        views.map(|f| f.count * (1 + f.low.len() + f.bits as usize / 64)).sum()
    }
}

impl From<Quotient> for Number {
    fn from(quotient: Quotient) -> Self {
        let own = Own {
            value: Arc::new(quotient),
            equals: |a, b| a.downcast_ref::<Quotient>() == b.downcast_ref(),
            write: |a, f| a.downcast_ref::<Quotient>().map_or(Ok(()), |a| a.fmt(f)),
        };
        own.into()
    }
}

impl Extension {
    /// The numerator and the denominator of an image.
    pub(super) fn parts(&self, number: &Number) -> [Laurent; 2] {
        let constant = |n: &Integer| self.ring().constant(n.clone());
        match number.value() {
            Value::Small(n @ (0 | 1)) => [Laurent::Constant(n), Laurent::ONE],
            Value::Small(n) => [constant(&n.into()), Laurent::ONE],
            Value::Large(n) => [constant(n), Laurent::ONE],
            Value::Fraction(q) => [q.numer(), q.denom()].map(constant),
            Value::Foreign(_) => Quotient::of(number).expect("it is an image").parts.clone(),
        }
    }

    /// For parts as a [`Quotient`] has them.
    pub(super) fn number(&self, numerator: Laurent, denominator: Laurent) -> Number {
        let ring = self.ring();
        match ring.to_constant(&numerator).and_then(|n| Some((n, ring.to_constant(&denominator)?)))
        {
            Some((n, d)) if d == 1 => self.integer(n),
            Some(fraction) => Rational::from(fraction).into(),
            None => Quotient { parts: [numerator, denominator], field: self.clone() }.into(),
        }
    }

    /// For a denominator in normal form.
    pub(super) fn in_lowest_terms(&self, numerator: Laurent, denominator: &Laurent) -> Number {
        if numerator.is_zero() || denominator.is_one() {
            return self.number(numerator, Laurent::ONE);
        }
        let split = self.ring().split(&numerator, denominator);
        self.number(split.first, split.second)
    }

    pub(crate) fn integer(&self, n: Integer) -> Number {
        if self.ring().is_integral() { n } else { n.rem_euc(self.characteristic()) }.into()
    }

    /// The image of a number in this field.
    pub(crate) fn image(&self, c: Number) -> Result<Number> {
        let undefined = || Error::invalid(format!("the coefficient {c} does not lie in {self}"));
        match (c.value(), Quotient::of(&c)) {
            (_, Some(quotient)) if quotient.field == *self => Self::within_limits(c),
            (Value::Foreign(_), _) => Err(undefined()),
            _ if self.ring().is_integral() => Ok(c),
            _ => {
                let (n, d) = c.to_rational().unwrap_or_default().into_numer_denom();
                Ok(self.integer(n * d.invert(self.characteristic()).map_err(|_| undefined())?))
            }
        }
    }

    /// Fails for the result of an operation that passed a limit.
    pub(crate) fn within_limits(c: Number) -> Result<Number> {
        let excess = Quotient::of(&c).and_then(|c| c.parts.iter().find_map(Laurent::excess));
        excess.map_or(Ok(c), |excess| Err(excess.error()))
    }

    /// A product that no [`Watch`] is over: short text can make it exponentially long.
    fn affordable(&self, f: &Laurent, g: &Laurent) -> Laurent {
        let (a, b) = (self.ring().view(f), self.ring().view(g));
        let sides = (0..a.low.len()).map(|v| a.spread(v) + b.spread(v) + 1);
        let terms = sides.fold(1, usize::saturating_mul).min(a.count.saturating_mul(b.count));
        // The sums and gcds that follow hold each term many times over.
        let each = 16 * (32 + 8 * a.low.len() + (a.bits + b.bits) as usize / 8);
        let bytes = terms.saturating_mul(each);
        if bytes >> 20 > 0 && Watch::afford(bytes).is_err() {
            return Laurent::Beyond(Excess::Memory);
        }
        Ring::mul(self, f, g)
    }

    pub(crate) fn sum(&self, a: &Number, b: &Number) -> Number {
        let ([a, c], [b, d]) = (self.parts(a), self.parts(b));
        let below = self.ring().split(&c, &d);
        let summands = [(&a, &below.second), (&b, &below.first)];
        let sum = self.ring().dot(&summands.map(|(f, g)| [self.affordable(f, g), Laurent::ONE]));
        self.in_lowest_terms(sum, &self.affordable(&c, &below.second))
    }

    pub(crate) fn product(&self, a: &Number, b: &Number) -> Number {
        let ([a, c], [b, d]) = (self.parts(a), self.parts(b));
        if a.is_zero() || b.is_zero() || self.0.minimal.is_some() {
            return self.in_lowest_terms(self.affordable(&a, &b), &self.affordable(&c, &d));
        }
        let (s, t) = (self.ring().split(&a, &d), self.ring().split(&b, &c));
        self.number(self.affordable(&s.first, &t.first), self.affordable(&s.second, &t.second))
    }

    pub(crate) fn negative(&self, a: &Number) -> Number {
        let [numerator, denominator] = self.parts(a);
        self.number(self.ring().neg(&numerator), denominator)
    }

    /// For `a` other than zero.
    pub(crate) fn inverse(&self, a: &Number) -> Result<Number> {
        let (ring, [numerator, denominator]) = (self.ring(), self.parts(a));
        if numerator.excess().is_some() {
            return Ok(a.clone());
        } else if self.0.minimal.is_some() {
            let adjugate = self.adjugate(&numerator)?;
            let [above, below] = [denominator, numerator].map(|f| Ring::mul(self, &f, &adjugate));
            return Ok(self.in_lowest_terms(above, &below));
        }
        let unit = ring.unit_of(&numerator);
        let [above, below] =
            [denominator, numerator].map(|f| ring.over_term(&f, &unit).expect("it is a unit"));
        Ok(self.number(above, below))
    }
}
