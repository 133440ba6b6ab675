//! What the engine needs of its coefficients.

use super::{Int, Number};
use crate::control::Watch;
use crate::error::Result;

/// What a gcd costs, in products.
pub(super) const GCD: usize = 16;

/// A coefficient and what it multiplies: a word, or a column of a matrix.
#[derive(Clone, Debug)]
pub struct Entry<E> {
    pub index: u64,
    pub value: E,
}

/// One step of reduction: `scale · value + multiplier · lead = remainder`.
pub struct Cancellation<E> {
    /// `None` stands for 1. Only fields whose rows are kept free of fractions have others.
    pub scale: Option<E>,
    /// `None` stands for 0.
    pub multiplier: Option<E>,
    /// `None` stands for 0, as it always is over a field.
    pub remainder: Option<E>,
}

impl<E> Cancellation<E> {
    pub fn by(multiplier: E) -> Self {
        Self { scale: None, multiplier: Some(multiplier), remainder: None }
    }
}

/// A field or ZZ. Elements that the engine holds are never zero, and leads are normalised.
pub trait Ring: Clone + Send + Sync + 'static {
    type Elem: Clone + Send + Sync;
    /// A sum of products that is still being added to; the default is zero.
    type Sum: Default + Send;
    /// Whether a leading coefficient can fail to be a unit.
    const EUCLIDEAN: bool = false;
    /// Whether elements can grow.
    const SWELLS: bool = true;
    /// Whether they grow so fast that it pays to choose the pivots of a matrix.
    const PICKS_PIVOTS: bool = false;

    fn one(&self) -> Self::Elem;
    /// Whether a normalised lead is 1.
    fn is_monic(&self, lead: &Self::Elem) -> bool;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);
    /// Runs a loop of such products, on the instruction set that suits them.
    #[inline(always)]
    fn in_bulk(&self, products: impl FnOnce()) {
        products();
    }

    /// The value of a sum unless it is zero. The sum is left fresh.
    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Elem>;

    /// Reduces `value` as far as `lead` can.
    fn cancel(&self, value: Self::Elem, lead: &Self::Elem) -> Cancellation<Self::Elem>;
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        self.cancel(a, &self.one()).multiplier.expect("1 cancels everything")
    }

    /// `a / lead`, for a normalised lead that divides `a`.
    fn quotient(&self, a: Self::Elem, _lead: &Self::Elem) -> Self::Elem {
        a
    }

    /// A small factor that makes each value a multiple of its lead, where these are units.
    #[inline]
    fn common_scale<'a>(
        &self,
        fractions: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>,
        watch: &Watch,
    ) -> Result<Self::Elem> {
        let mut scale = self.one();
        for (value, lead) in fractions.filter(|(_, lead)| !self.is_monic(lead)) {
            watch.tick(GCD * self.cost(lead))?;
            if let Some(more) = self.cancel(self.mul(value, &scale), lead).scale {
                scale = self.mul(&scale, &more);
            }
        }
        Ok(scale)
    }

    /// With a minimal polynomial, a factor that makes a lead rational, unless it is.
    #[inline]
    fn rationaliser(&self, _lead: &Self::Elem) -> Result<Option<Self::Elem>> {
        Ok(None)
    }

    /// Multiplies a row by that factor, and returns it. A new lead needs this before `normalize`.
    #[inline]
    fn rationalise(
        &self,
        lead: &mut Self::Elem,
        tail: &mut [Entry<Self::Elem>],
        watch: &Watch,
    ) -> Result<Option<Self::Elem>> {
        let Some(factor) = self.rationaliser(lead)? else { return Ok(None) };
        *lead = self.mul(lead, &factor);
        watch.each(tail, self.cost(&factor), |entry| {
            entry.value = self.mul(&entry.value, &factor)
        })?;
        Ok(Some(factor))
    }

    /// Divides a row by a unit to give it its canonical form, and returns the unit unless it is 1.
    fn normalize(
        &self,
        lead: &mut Self::Elem,
        tail: &mut [Entry<Self::Elem>],
        watch: &Watch,
    ) -> Result<Option<Self::Elem>>;

    /// The coefficients of a polynomial times a unit, and that unit.
    fn import<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Number> + Clone,
        watch: &Watch,
    ) -> Result<(Vec<Self::Elem>, Self::Elem)>;
    fn export(&self, a: &Self::Elem) -> Number;

    /// `a / lead` over a field, for a normalised lead; `a` over ZZ.
    fn export_over(&self, a: &Self::Elem, _lead: &Self::Elem) -> Number {
        self.export(a)
    }

    /// Reports that for each of some values.
    #[inline]
    fn export_all_over<'a>(
        &self,
        (mut values, lead): (impl Iterator<Item = &'a Self::Elem>, &Self::Elem),
        mut report: impl FnMut(Number) -> Result<()>,
        _watch: &Watch,
    ) -> Result<()> {
        values.try_for_each(|a| report(self.export_over(a, lead)))
    }

    /// What a product with `a` costs, in products of machine words.
    fn cost(&self, _a: &Self::Elem) -> usize {
        1
    }

    /// The length of a coefficient that can grow, in bits.
    fn bits(&self, _a: &Self::Elem) -> usize {
        0
    }

    /// The image under some map to GF(p), for a prime below 2^31; `None` if none is known.
    fn residue(&self, _a: &Self::Elem, _p: u32) -> Option<u32> {
        None
    }

    /// The generator of the ideal of `a`: its absolute value over ZZ, and 1 over a field.
    fn ideal(&self, _a: &Self::Elem) -> Int {
        Int::ONE
    }

    /// Whether `lead` would change the sum. Asked only of a Euclidean ring.
    fn reduces(&self, _lead: &Self::Elem, _sum: &Self::Sum) -> bool {
        true
    }

    /// The factors that combine `a` and `b` to their gcd, `None` standing for 0.
    fn bezout(&self, _a: &Self::Elem, _b: &Self::Elem) -> [Option<Self::Elem>; 2] {
        [Some(self.one()), None]
    }
}

/// [`Ring::normalize`] for a field whose elements have one size, given the inverse of the lead.
pub(super) fn make_monic<R: Ring>(
    ring: &R,
    (lead, tail): (&mut R::Elem, &mut [Entry<R::Elem>]),
    inverse: &R::Elem,
) -> R::Elem {
    tail.iter_mut().for_each(|entry| entry.value = ring.mul(&entry.value, inverse));
    std::mem::replace(lead, ring.one())
}
