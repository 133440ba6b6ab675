//! The elements of an extension as callers write them: fractions of polynomials in the parameters.

use std::fmt;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Extension, Quotient};
use crate::coefficients::{Number, Ring};
use crate::commutative::{Coefficient, Excess, Laurent};
use crate::error::{Error, Result};

impl Extension {
    /// The parameter with this index.
    pub fn parameter(&self, index: usize) -> Result<Number> {
        if index >= self.parameters().len() {
            return Err(Error::invalid(format!("{self} has no parameter {index}")));
        }
        let exponents: Vec<_> =
            (0..self.parameters().len()).map(|v| u64::from(v == index)).collect();
        self.polynomial([(1, exponents)])
    }

    /// The quotient of two polynomials in the parameters. Their terms may come in any order; each
    /// has a rational coefficient, and an exponent for every parameter.
    pub fn fraction<C: Into<Number>, E: AsRef<[u64]>>(
        &self,
        numerator: impl IntoIterator<Item = (C, E)>,
        denominator: impl IntoIterator<Item = (C, E)>,
    ) -> Result<Number> {
        let (numerator, denominator) = (self.polynomial(numerator)?, self.polynomial(denominator)?);
        if denominator == 0.into() {
            return Err(Error::invalid("a fraction has the denominator 0"));
        } else if denominator == 1.into() {
            return Ok(numerator);
        }
        Self::within_limits(self.product(&numerator, &self.inverse(&denominator)?))
    }

    /// The numerator and the denominator of an element in lowest terms, by descending terms.
    ///
    /// The coefficients are integers, or residues in `0..p`. The denominator has a positive leading
    /// coefficient, which over GF(p) is 1; with a minimal polynomial it is a constant.
    #[expect(clippy::type_complexity, reason = "an alias would be one more public name")]
    pub fn terms(&self, number: &Number) -> Result<[Vec<(Number, Vec<u64>)>; 2]> {
        let mut parts = [Vec::new(), Vec::new()];
        self.each_term(number, |part, c, monomial| {
            parts[part].push((c, monomial.iter().map(|&e| e as u64).collect()));
        })?;
        Ok(parts)
    }

    /// Reports those terms, each with 0 for the numerator or 1 for the denominator.
    pub(crate) fn each_term(
        &self,
        number: &Number,
        mut report: impl FnMut(usize, Number, &[i64]),
    ) -> Result<()> {
        for (part, f) in self.polynomials(&self.image(number.clone())?).iter().enumerate() {
            f.check()?;
            for (monomial, c) in self.ring().view(f).terms() {
                let c = match c {
                    Coefficient::Small(c) if c > 0 || self.ring().is_integral() => c.into(),
                    _ => self.integer(c.to_integer()),
                };
                report(part, c, monomial);
            }
        }
        Ok(())
    }

    pub(crate) fn polynomial<C: Into<Number>, E: AsRef<[u64]>>(
        &self,
        terms: impl IntoIterator<Item = (C, E)>,
    ) -> Result<Number> {
        let (mut given, mut denominator) = (Vec::new(), Integer::from(1));
        for (c, exponents) in terms {
            let (c, exponents) = (self.image(c.into())?, exponents.as_ref());
            let Some(c) = c.to_rational().filter(|_| exponents.len() == self.parameters().len())
            else {
                return Err(Error::invalid(format!(
                    "a term in {self} needs a rational coefficient, and an exponent for each parameter"
                )));
            };
            let fits =
                |&e: &u64| if e >> 60 == 0 { Ok(e as i64) } else { Err(Excess::Exponent.error()) };
            denominator.lcm_mut(c.denom());
            given.push((exponents.iter().map(fits).collect::<Result<Vec<_>>>()?, c));
        }
        let is_reduced = |degree| given.iter().all(|term| term.0[0] < degree as i64);
        if let Some(minimal) = &self.0.minimal
            && !(minimal.scale == 1 && self.degree().is_some_and(is_reduced))
        {
            return self.of_the_root(given, &minimal.scale);
        }
        let cleared =
            |(monomial, c): (_, Rational)| (monomial, (c * &denominator).into_numer_denom().0);
        let numerator = self.ring().collect(given.into_iter().map(cleared).collect());
        Ok(self.in_lowest_terms(numerator, &self.ring().constant(denominator)))
    }

    /// A polynomial in an algebraic parameter, by Horner's rule.
    fn of_the_root(&self, mut terms: Vec<(Vec<i64>, Rational)>, scale: &Integer) -> Result<Number> {
        let root = self.reduced(self.ring().monomial([1]));
        let root = self.in_lowest_terms(root, &self.ring().constant(scale.clone()));
        terms.sort_unstable_by_key(|term| term.0[0]);
        let mut sum = Number::from(0);
        while let Some((monomial, c)) = terms.pop() {
            sum = self.sum(&sum, &c.into());
            let (mut gap, mut power) =
                (monomial[0] - terms.last().map_or(0, |t| t.0[0]), root.clone());
            while gap > 0 {
                sum = if gap & 1 == 1 { self.product(&sum, &power) } else { sum };
                gap >>= 1;
                power = if gap > 0 { self.product(&power, &power) } else { power };
            }
        }
        Self::within_limits(sum)
    }

    /// The parts of an image, in the parameters themselves and with no negative exponent.
    pub(super) fn polynomials(&self, number: &Number) -> [Laurent; 2] {
        let (ring, [numerator, denominator]) = (self.ring(), self.parts(number));
        if let Some(minimal) = self.0.minimal.as_ref().filter(|minimal| minimal.scale != 1)
            && !numerator.is_zero()
        {
            let terms = (0..).zip(ring.to_dense(&numerator));
            let scaled = terms.map(|(e, c)| c * minimal.scale.clone().pow(e)).collect();
            let split = ring.split(&ring.of_dense(scaled), &denominator);
            return [split.first, split.second];
        }
        let low = ring.view(&numerator).low;
        if low.iter().all(|&e| e >= 0) {
            return [numerator, denominator];
        }
        let monomial = ring.monomial(low.iter().map(|&e| (-e).max(0)));
        [&numerator, &denominator].map(|f| Ring::mul(self, f, &monomial))
    }

    /// A residue between -p/2 and p/2, and any other number as it is.
    pub(crate) fn balanced(&self, c: &Number) -> Number {
        c.to_integer().map_or_else(|| c.clone(), |n| self.ring().reduced(n).into())
    }

    /// A constant stands bare, and all else in parentheses.
    fn write(&self, f: &Laurent, out: &mut fmt::Formatter<'_>, has_sign: bool) -> fmt::Result {
        if let Some(n) = self.ring().to_constant(f) {
            return if has_sign { write!(out, "{n:+}") } else { write!(out, "{n}") };
        }
        out.write_str(if has_sign { "+(" } else { "(" })?;
        for (index, (monomial, c)) in self.ring().view(f).terms().enumerate() {
            let c = c.to_integer();
            out.write_str(if c < 0 {
                "-"
            } else if index > 0 {
                "+"
            } else {
                ""
            })?;
            let (size, mut separator) = (c.abs(), "");
            if size != 1 || monomial.iter().all(|&e| e == 0) {
                write!(out, "{size}")?;
                separator = "*";
            }
            for (name, &e) in self.parameters().iter().zip(monomial).filter(|(_, e)| **e > 0) {
                write!(out, "{}{name}", std::mem::replace(&mut separator, "*"))?;
                if e > 1 {
                    write!(out, "^{e}")?;
                }
            }
        }
        out.write_str(")")
    }
}

/// As Singular reads it, such as `(q^2+1)/(2*q)`.
impl fmt::Display for Quotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [numerator, denominator] = self.field.polynomials(&self.clone().into());
        self.field.write(&numerator, f, f.sign_plus())?;
        if denominator.is_one() {
            return Ok(());
        }
        f.write_str("/")?;
        self.field.write(&denominator, f, false)
    }
}
