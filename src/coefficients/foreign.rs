//! Fields whose arithmetic the caller supplies.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use rug::Integer;

use super::ring::GCD;
use super::{Cancellation, Entry, Number, Ring};
use crate::control::{Allowance, Watch};
use crate::error::Result;

/// What an operation of a caller's field is taken to cost, until one is seen to cost more.
const LEAST_COST: usize = 2000;

/// An element of a [`Field`]. Only that field looks inside.
pub type Scalar = Arc<dyn Any + Send + Sync>;

/// An exact field, such as QQ(q) or GF(p^n).
///
/// freegbz calls these methods, and drops elements, only on the thread that called it.
pub trait Field: Any + Send + Sync {
    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Scalar;
    /// Whether `a` is zero.
    fn is_zero(&self, a: &Scalar) -> bool;
    /// `a + b`.
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// `-a`.
    fn neg(&self, a: &Scalar) -> Scalar;
    /// `a · b`.
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// `1 / a`, for `a` other than zero.
    fn inverse(&self, a: &Scalar) -> Scalar;
    /// Whether `a` is an element of this field, and so may be passed to the other methods.
    fn contains(&self, a: &Scalar) -> bool;

    /// Adds `a · b` to `sum`. A field can override this to work in place, if [`Arc::get_mut`]
    /// allows it.
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// For the fractions of a ring, such as QQ(q) of ZZ\[q\]: the least denominator of `a`, unless
    /// `a` lies in the ring. Nearly all sums and products are then of the ring's elements.
    ///
    /// Any answer but zero gives the same results, up to a factor in each syzygy.
    fn denominator(&self, _a: &Scalar) -> Option<Scalar> {
        None
    }
}

/// A caller's field as the engine's coefficients. As over QQ, rows are kept free of fractions.
#[derive(Clone)]
pub(crate) struct ForeignField {
    field: Arc<dyn Field>,
    /// The one object that stands for 1 in the engine, so that products with it cost no call.
    one: Scalar,
    /// The most nanoseconds that the entries of a row have taken each, or a guess to begin with.
    cost: Arc<AtomicUsize>,
}

impl ForeignField {
    pub fn new(field: Arc<dyn Field>) -> Self {
        Self { one: field.integer(Integer::ONE), field, cost: Arc::new(LEAST_COST.into()) }
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        if self.is_monic(a) { a.clone() } else { self.field.inverse(a) }
    }

    /// Multiplies the values by `factor`, and by the common denominator of these products, which
    /// it returns. `factor` takes up each denominator as it is met, so that most later products
    /// are exact divisions.
    fn clear<'a>(
        &self,
        values: impl Iterator<Item = &'a mut Scalar>,
        mut factor: Scalar,
        watch: &Watch,
    ) -> Result<Scalar> {
        let (begun, mut products) = (Instant::now(), Vec::new());
        for value in values {
            watch.tick(GCD * self.cost(value))?;
            *value = self.mul(value, &factor);
            let denominator = self.field.denominator(value);
            if let Some(denominator) = &denominator {
                (*value, factor) = (self.mul(value, denominator), self.mul(&factor, denominator));
            }
            products.push((value, denominator));
        }
        let each = begun.elapsed().as_nanos() / (1 + products.len() as u128);
        self.cost.fetch_max(each.min(1 << 20) as usize, Relaxed);
        products.into_iter().rev().try_fold(self.one(), |later, (value, denominator)| {
            watch.tick(self.cost(value))?;
            *value = self.mul(value, &later);
            Ok(denominator.map_or_else(|| later.clone(), |own| self.mul(&own, &later)))
        })
    }
}

impl Ring for ForeignField {
    type Elem = Scalar;
    type Sum = Option<Scalar>;

    fn one(&self) -> Scalar {
        self.one.clone()
    }

    fn is_monic(&self, lead: &Scalar) -> bool {
        Arc::ptr_eq(lead, &self.one)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self.is_monic(a), self.is_monic(b)) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.field.mul(a, b),
        }
    }

    fn add_product(&self, sum: &mut Option<Scalar>, a: &Scalar, b: &Scalar) {
        match sum {
            Some(sum) => self.field.add_product(sum, a, b),
            None => *sum = Some(self.mul(a, b)),
        }
    }

    fn take(&self, sum: &mut Option<Scalar>) -> Option<Scalar> {
        sum.take().filter(|sum| !self.field.is_zero(sum))
    }

    fn cancel(&self, value: Scalar, lead: &Scalar) -> Cancellation<Scalar> {
        if self.is_monic(lead) {
            return Cancellation::by(self.neg(value));
        }
        let quotient = self.quotient(value, lead);
        let scale = self.field.denominator(&quotient);
        let numerator = self.mul(&quotient, scale.as_ref().unwrap_or(&self.one));
        Cancellation { scale, ..Cancellation::by(self.neg(numerator)) }
    }

    fn neg(&self, a: Scalar) -> Scalar {
        self.field.neg(&a)
    }

    fn quotient(&self, a: Scalar, lead: &Scalar) -> Scalar {
        self.mul(&a, &self.inverse(lead))
    }

    fn normalize(
        &self,
        lead: &mut Scalar,
        tail: &mut [Entry<Scalar>],
        watch: &Watch,
    ) -> Result<Option<Scalar>> {
        if self.is_monic(lead) {
            return Ok(None);
        }
        let values = tail.iter_mut().map(|entry| &mut entry.value);
        let denominator = self.clear(values, self.inverse(lead), watch)?;
        Ok(Some(self.quotient(std::mem::replace(lead, denominator), lead)))
    }

    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        watch: &Watch,
    ) -> Result<(Vec<Scalar>, Scalar)> {
        let mut values: Vec<_> = numbers.map(|c| c.scalar().clone()).collect();
        let denominator = self.clear(values.iter_mut(), self.one(), watch)?;
        Ok((values, denominator))
    }

    fn export_over(&self, a: &Scalar, lead: &Scalar) -> Number {
        self.quotient(a.clone(), lead).into()
    }

    fn export(&self, a: &Scalar) -> Number {
        a.clone().into()
    }

    /// Metered work gets a fixed price, so that no result depends on the clock.
    fn cost(&self, _a: &Scalar) -> usize {
        if Allowance::is_running() { LEAST_COST } else { self.cost.load(Relaxed) }
    }
}
