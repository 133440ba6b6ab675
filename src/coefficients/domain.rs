//! The choice of coefficients, and arithmetic on [`Number`]s in it.

use std::fmt;
use std::sync::Arc;

use rug::integer::IsPrime;
use rug::ops::RemRounding;
use rug::{Integer, Rational};

use super::{Extension, Field, Number, Value};
use crate::error::{Error, Result};

/// The ring of coefficients.
#[derive(Clone)]
#[non_exhaustive]
pub enum Domain {
    /// ZZ.
    Integers,
    /// QQ.
    Rationals,
    /// GF(p) for a prime below 2^31. Its elements are written 0, …, p - 1.
    PrimeField(u32),
    /// ZZ/m for m ≥ 2. Its elements are written 0, …, m - 1.
    IntegersMod(Integer),
    /// A field whose arithmetic the caller supplies.
    Foreign(Arc<dyn Field>),
    /// A field with parameters, a number field, GF(p^n), or GF(p) for a prime of any size.
    Extension(Extension),
}

/// Without parameters, this gives `Rationals` or `PrimeField` where they serve.
impl From<Extension> for Domain {
    fn from(field: Extension) -> Self {
        match field.characteristic().to_i32().filter(|_| field.parameters().is_empty()) {
            Some(0) => Self::Rationals,
            Some(p) => Self::PrimeField(p as u32),
            None => Self::Extension(field),
        }
    }
}

impl Domain {
    /// Whether the domain is treated as a field, which `IntegersMod` never is.
    pub fn is_field(&self) -> bool {
        !matches!(self, Self::Integers | Self::IntegersMod(_))
    }

    pub(crate) fn validate(&self) -> Result<()> {
        match self {
            Self::PrimeField(p) if *p >= 1 << 31 => {
                Err(Error::invalid(format!("the characteristic {p} is not below 2^31; use ZZ/{p}")))
            }
            Self::PrimeField(p) if Integer::from(*p).is_probably_prime(24) == IsPrime::No => {
                Err(Error::invalid(format!("the characteristic {p} is not a prime")))
            }
            Self::IntegersMod(m) if *m < 2 => {
                Err(Error::invalid(format!("the modulus {m} is below 2")))
            }
            _ => Ok(()),
        }
    }

    /// The image of a number in this domain. The other methods take such images only.
    pub(crate) fn image(&self, c: Number) -> Result<Number> {
        let undefined =
            |c: &Number| Error::invalid(format!("the coefficient {c} does not lie in {self}"));
        match (self, c.value()) {
            (Self::Extension(field), _) => field.image(c),
            (Self::Foreign(field), Value::Foreign(a)) if field.contains(a) => Ok(c),
            (_, Value::Foreign(_)) | (Self::Integers, Value::Fraction(_)) => Err(undefined(&c)),
            (Self::Integers | Self::Rationals, _) => Ok(c),
            (_, Value::Fraction(q)) => {
                let inverse = self.inverse(&self.integer(q.denom().clone().into()));
                Ok(self.mul(
                    &self.integer(q.numer().clone().into()),
                    &inverse.ok_or_else(|| undefined(&c))?,
                ))
            }
            _ => Ok(self.integer(c)),
        }
    }

    /// Whether a number is its own image.
    #[inline]
    pub(crate) fn is_image(&self, c: &Number) -> bool {
        match (self, c.value()) {
            (Self::Integers | Self::Rationals, Value::Small(_) | Value::Large(_))
            | (Self::Rationals, Value::Fraction(_)) => true,
            (Self::PrimeField(p), Value::Small(n)) => (0..i64::from(*p)).contains(&n),
            _ => self.image(c.clone()).is_ok_and(|image| image == *c),
        }
    }

    /// The image of an integer; over QQ, of any rational.
    pub(crate) fn integer(&self, n: Number) -> Number {
        let large = || n.to_integer().expect("an integer");
        match (self, n.value()) {
            (Self::Integers | Self::Rationals, _) => n,
            (Self::PrimeField(p), Value::Small(n)) => n.rem_euclid((*p).into()).into(),
            (Self::PrimeField(p), _) => i64::from(large().mod_u(*p)).into(),
            (Self::IntegersMod(m), _) => large().rem_euc(m).into(),
            (Self::Foreign(field), _) => field.integer(&large()).into(),
            (Self::Extension(field), _) => field.integer(large()),
        }
    }

    /// The image of a coefficient that the engine exports: over ZZ/m it computes in ZZ.
    #[inline]
    pub(crate) fn coefficient(&self, c: Number) -> Result<Number> {
        match self {
            Self::IntegersMod(_) => Ok(self.integer(c)),
            Self::Extension(_) => Extension::within_limits(c),
            _ => Ok(c),
        }
    }

    pub(crate) fn one(&self) -> Number {
        self.integer(1.into())
    }

    #[inline]
    pub(crate) fn is_zero(&self, a: &Number) -> bool {
        match self {
            Self::Foreign(field) => field.is_zero(a.scalar()),
            _ => matches!(a.value(), Value::Small(0)),
        }
    }

    pub(crate) fn add(&self, a: &Number, b: &Number) -> Number {
        match self {
            Self::Foreign(field) => field.add(a.scalar(), b.scalar()).into(),
            Self::Extension(field) => field.sum(a, b),
            _ => self.integer(combine(a, b, i64::checked_add, |a, b| a + b)),
        }
    }

    pub(crate) fn mul(&self, a: &Number, b: &Number) -> Number {
        match self {
            Self::Foreign(field) => field.mul(a.scalar(), b.scalar()).into(),
            Self::Extension(field) => field.product(a, b),
            _ => self.integer(combine(a, b, i64::checked_mul, |a, b| a * b)),
        }
    }

    pub(crate) fn neg(&self, a: &Number) -> Number {
        match self {
            Self::Foreign(field) => field.neg(a.scalar()).into(),
            Self::Extension(field) => field.negative(a),
            _ => self.mul(a, &(-1).into()),
        }
    }

    /// The inverse of a unit.
    pub(crate) fn inverse(&self, a: &Number) -> Option<Number> {
        if self.is_zero(a) {
            return None;
        }
        match self {
            Self::Integers => matches!(a.value(), Value::Small(1 | -1)).then(|| a.clone()),
            Self::Rationals => Some(a.to_rational()?.recip().into()),
            Self::PrimeField(p) => a.to_integer()?.invert(&(*p).into()).ok().map(Number::from),
            Self::IntegersMod(m) => a.to_integer()?.invert(m).ok().map(Number::from),
            Self::Foreign(field) => Some(field.inverse(a.scalar()).into()),
            Self::Extension(field) => field.inverse(a).ok(),
        }
    }
}

fn combine(
    a: &Number,
    b: &Number,
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(Rational, Rational) -> Rational,
) -> Number {
    if let (Value::Small(a), Value::Small(b)) = (a.value(), b.value())
        && let Some(c) = small(a, b)
    {
        return c.into();
    }
    let rational =
        |c: &Number| c.to_rational().expect("images outside a caller's field are rational");
    large(rational(a), rational(b)).into()
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => f.write_str("ZZ"),
            Self::Rationals => f.write_str("QQ"),
            Self::PrimeField(p) => write!(f, "GF({p})"),
            Self::IntegersMod(m) => write!(f, "ZZ/{m}"),
            Self::Foreign(_) => f.write_str("the caller's field"),
            Self::Extension(field) => field.fmt(f),
        }
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_products_of_machine_words_do_not_overflow() {
        let values = [i64::MIN, -(1 << 32), -1, 2, 1 << 31, 1 << 32, i64::MAX];
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            let (x, y, wide) = (a.into(), b.into(), |n: i128| Number::from(Integer::from(n)));
            assert_eq!(Domain::Integers.add(&x, &y), wide(i128::from(a) + i128::from(b)));
            assert_eq!(Domain::Integers.mul(&x, &y), wide(i128::from(a) * i128::from(b)));
        }
    }

    #[test]
    fn a_number_is_an_image_if_mapping_leaves_it_alone() {
        let domains = [Domain::Integers, Domain::Rationals, Domain::PrimeField(7)];
        let others = [Rational::from((1, 2)).into(), (Integer::from(1) << 70u32).into()];
        for c in (-1..9).map(Number::from).chain(others) {
            for domain in &domains {
                assert_eq!(domain.is_image(&c), domain.image(c.clone()).ok() == Some(c.clone()));
            }
        }
    }
}
