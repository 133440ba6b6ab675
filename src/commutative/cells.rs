//! Where the sums for the monomials of a grid are kept, and in what precision.

use std::borrow::Cow;
use std::collections::BinaryHeap;

use rug::{Complete, Integer};
use rustc_hash::FxHashMap;

use super::grid::Place;
use super::laurent::{Builder, Coefficients, SMALL_BITS, View};
use super::ring::LaurentRing;

/// The most bits that a sum in two words may be bounded by.
pub const DOUBLE_BITS: u32 = 126;

/// A sum of products of coefficients.
pub trait Cell: Default {
    type Factor: Clone + From<i64>;

    fn factors(f: View<'_>) -> Cow<'_, [Self::Factor]>;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn is_zero(&self) -> bool;
    fn put(self, monomial: &[i64], out: &mut Builder, ring: &LaurentRing);

    /// The factor whose product with the lead cancels this.
    fn multiplier(
        self,
        lead: &Lead<Self::Factor>,
        ring: &LaurentRing,
    ) -> Result<Self::Factor, Failure>;
}

/// The leading coefficient of a divisor.
pub struct Lead<F> {
    /// Over GF(p), its inverse.
    pub value: F,
    /// The most bits of a multiplier in a word.
    pub most_bits: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Inexact,
    /// The coefficients of a quotient are too long for the method.
    Overflow,
}

impl Cell for i128 {
    type Factor = i64;

    fn factors(f: View<'_>) -> Cow<'_, [i64]> {
        match f.coefficients {
            Coefficients::Small(all) => all.into(),
            Coefficients::Large(_) => unreachable!("long coefficients have long cells"),
        }
    }

    #[inline(always)]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn put(self, monomial: &[i64], out: &mut Builder, ring: &LaurentRing) {
        ring.put(out, monomial.iter().copied(), self);
    }

    #[inline]
    fn multiplier(self, lead: &Lead<i64>, ring: &LaurentRing) -> Result<i64, Failure> {
        let value = i128::from(lead.value);
        let quotient = match ring.word.map(i128::from) {
            Some(p) => self % p * value % p,
            None if !ring.is_integral() => return Err(Failure::Overflow),
            None if value == 1 => self,
            None if self % value == 0 => self / value,
            None => return Err(Failure::Inexact),
        };
        let fits = quotient.unsigned_abs() >> lead.most_bits.min(SMALL_BITS) == 0;
        if fits { Ok(-quotient as i64) } else { Err(Failure::Overflow) }
    }
}

impl Cell for Integer {
    type Factor = Self;

    fn factors(f: View<'_>) -> Cow<'_, [Self]> {
        match f.coefficients {
            Coefficients::Small(all) => all.iter().map(|&c| c.into()).collect(),
            Coefficients::Large(all) => all.into(),
        }
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn put(self, monomial: &[i64], out: &mut Builder, ring: &LaurentRing) {
        out.push(monomial.iter().copied(), ring.reduced(self));
    }

    fn multiplier(self, lead: &Lead<Self>, ring: &LaurentRing) -> Result<Self, Failure> {
        if !ring.is_integral() {
            return Ok(ring.reduced(-self * &lead.value));
        }
        let (quotient, rest) = self.div_rem_ref(&lead.value).complete();
        if Self::is_zero(&rest) { Ok(-quotient) } else { Err(Failure::Inexact) }
    }
}

pub trait Cells {
    type Place: Place;
    type Cell: Cell;

    /// Adds `factor` times some terms, moved by `offset`.
    fn add(
        &mut self,
        offset: &Self::Place,
        factor: &<Self::Cell as Cell>::Factor,
        terms: (&[Self::Place], &[<Self::Cell as Cell>::Factor]),
    );
    /// Takes out the highest cell that is not zero. Nothing may be added from there on.
    fn pop(&mut self) -> Option<(Self::Place, Self::Cell)>;
    /// Takes out those that are not zero, the highest first.
    fn drain(self, each: impl FnMut(Self::Place, Self::Cell));
}

/// A cell for every monomial.
pub struct Array<C>(Vec<C>);

impl<C: Cell> Array<C> {
    pub fn new(volume: u64) -> Self {
        Self((0..volume).map(|_| C::default()).collect())
    }
}

impl<C: Cell> Cells for Array<C> {
    type Place = u64;
    type Cell = C;

    #[inline(always)]
    fn add(&mut self, offset: &u64, factor: &C::Factor, terms: (&[u64], &[C::Factor])) {
        let cells = &mut self.0[*offset as usize..];
        for (&place, c) in terms.0.iter().zip(terms.1) {
            cells[place as usize].add_product(factor, c);
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, C)> {
        let cell = std::iter::from_fn(|| self.0.pop()).find(|cell| !cell.is_zero())?;
        Some((self.0.len() as u64, cell))
    }

    fn drain(mut self, mut each: impl FnMut(u64, C)) {
        while let Some((place, cell)) = self.pop() {
            each(place, cell);
        }
    }
}

/// Cells for the monomials that occur.
pub struct Table<P, C> {
    cells: FxHashMap<P, C>,
    /// The places of the cells: those that `pop` has not seen, and the others.
    new: Vec<P>,
    heap: BinaryHeap<P>,
}

impl<P: Place, C> Table<P, C> {
    pub fn new(expected: usize) -> Self {
        let cells = FxHashMap::with_capacity_and_hasher(expected, Default::default());
        Self { cells, new: Vec::with_capacity(expected), heap: BinaryHeap::new() }
    }
}

impl<P: Place, C: Cell> Cells for Table<P, C> {
    type Place = P;
    type Cell = C;

    #[inline(always)]
    fn add(&mut self, offset: &P, factor: &C::Factor, terms: (&[P], &[C::Factor])) {
        for (place, c) in terms.0.iter().zip(terms.1) {
            let cell = self.cells.entry(offset.plus(place)).or_insert_with_key(|place| {
                self.new.push(place.clone());
                C::default()
            });
            cell.add_product(factor, c);
        }
    }

    fn pop(&mut self) -> Option<(P, C)> {
        self.heap.extend(self.new.drain(..));
        let mut all = std::iter::from_fn(|| self.cells.remove_entry(&self.heap.pop()?));
        all.find(|(_, cell)| !cell.is_zero())
    }

    fn drain(self, mut each: impl FnMut(P, C)) {
        let mut all: Vec<_> = self.cells.into_iter().filter(|(_, cell)| !cell.is_zero()).collect();
        all.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        all.into_iter().for_each(|(place, cell)| each(place, cell));
    }
}
