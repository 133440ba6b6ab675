//! Sparse sums of products of numbers.

use std::hash::Hash;

use rug::Integer;
use rustc_hash::FxHashMap;

use crate::coefficients::{Domain, Number, Value};
use crate::control::Watch;
use crate::error::Result;

/// A linear combination of keys in the making.
pub struct Sums<'a, K> {
    domain: &'a Domain,
    watch: &'a Watch<'a>,
    sums: FxHashMap<K, Sum>,
}

/// The sum of three parts. Integers are added in place, and mapped into the domain at the end.
#[derive(Default)]
struct Sum {
    small: i64,
    large: Integer,
    other: Option<Number>,
}

/// About how many machine words a number stands for, in time and in space.
pub(super) fn weight(c: &Number) -> usize {
    match c.value() {
        Value::Small(_) => 1,
        Value::Large(n) => n.as_limbs().len(),
        Value::Fraction(q) => 64 + 4 * (q.numer().as_limbs().len() + q.denom().as_limbs().len()),
        Value::Foreign(_) => 1 << 10,
    }
}

impl<'a, K: Eq + Hash> Sums<'a, K> {
    pub fn new(domain: &'a Domain, watch: &'a Watch<'a>) -> Self {
        Self { domain, watch, sums: FxHashMap::default() }
    }

    /// Adds `a·b` times the key.
    pub fn add(&mut self, key: K, a: &Number, b: &Number) -> Result<()> {
        self.watch.tick(8 + weight(a).saturating_mul(weight(b)))?;
        if self.sums.len() == self.sums.capacity() {
            self.watch.reserve(3 * self.sums.len() * size_of::<(K, Sum)>())?;
        }
        let sum = self.sums.entry(key).or_default();
        match (a.value(), b.value()) {
            (Value::Small(a), Value::Small(b)) => {
                let total = i128::from(a) * i128::from(b) + i128::from(sum.small);
                sum.small = i64::try_from(total).unwrap_or_else(|_| {
                    sum.large += total;
                    0
                });
            }
            (Value::Large(a), Value::Small(b)) | (Value::Small(b), Value::Large(a)) => {
                sum.large += a * b;
            }
            (Value::Large(a), Value::Large(b)) => sum.large += a * b,
            _ => {
                let product = self.domain.mul(a, b);
                sum.other = Some(match &sum.other {
                    Some(other) => self.domain.add(other, &product),
                    None => product,
                });
            }
        }
        Ok(())
    }

    /// The terms that are not zero, in no particular order.
    pub fn finish(self) -> Result<Vec<(K, Number)>> {
        let (domain, mut terms) = (self.domain, Vec::with_capacity(self.sums.len()));
        for (key, Sum { small, large, other }) in self.sums {
            self.watch.tick(16)?;
            let integer: Number =
                if large.is_zero() { small.into() } else { (large + small).into() };
            let c = match other {
                Some(other) if integer == 0.into() => other,
                Some(other) => domain.add(&other, &domain.integer(integer)),
                None => domain.integer(integer),
            };
            if !domain.is_zero(&c) {
                terms.push((key, domain.coefficient(c)?));
            }
        }
        Ok(terms)
    }
}
