//! Exact division of Laurent polynomials.

use rug::Integer;

use super::cells::{Array, Cell, Cells, DOUBLE_BITS, Failure, Lead, Table};
use super::grid::{Grid, Place};
use super::kronecker::Packing;
use super::laurent::{Builder, Laurent, SMALL_BITS, View};
use super::ring::LaurentRing;

/// An array serves if it has at most this many cells for each term of the dividend.
const THINNEST: usize = 64;

type Outcome = Result<Laurent, Failure>;

struct Division<'a> {
    ring: &'a LaurentRing,
    dividend: View<'a>,
    divisor: View<'a>,
    /// That of the dividend.
    grid: Grid,
    /// The least and the greatest exponents of the quotient.
    low: Vec<i64>,
    high: Vec<i64>,
}

impl LaurentRing {
    /// `f / g` for `g` other than zero, if that is a Laurent polynomial.
    ///
    /// A division that fails can take as long as one with a dense quotient.
    pub fn divide(&self, f: &Laurent, g: &Laurent) -> Option<Laurent> {
        let (dividend, divisor) = (self.view(f), self.view(g));
        if f.is_zero() || g.is_one() || f.excess().is_some() {
            return Some(f.clone());
        } else if g.excess().is_some() {
            return Some(g.clone());
        } else if divisor.count == 1 {
            return self.over_term(f, g);
        } else if (0..self.variables).any(|v| dividend.spread(v) < divisor.spread(v)) {
            return None;
        }
        let less = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(a, b)| a - b).collect();
        let (low, high) = (less(dividend.low, divisor.low), less(dividend.high, divisor.high));
        let grid = Grid::new(dividend.low.to_vec(), dividend.high);
        let mut division = Division { ring: self, dividend, divisor, grid, low, high };
        division.run().ok()
    }

    /// The same, but also `None` unless `f` is so dense that a failure would cost little.
    pub fn divide_if_dense(&self, f: &Laurent, g: &Laurent) -> Option<Laurent> {
        let view = self.view(f);
        let volume = (0..self.variables).map(|v| view.spread(v) + 1).fold(1, usize::saturating_mul);
        self.divide(Some(f).filter(|_| volume <= THINNEST * view.count)?, g)
    }
}

impl Division<'_> {
    fn run(&mut self) -> Outcome {
        let (f, g) = (self.dividend, self.divisor);
        let Some(volume) = self.grid.volume() else {
            return self.by_terms(Table::<Integer, Integer>::new(f.count));
        };
        let is_dense = volume <= (THINNEST * f.count) as u64;
        if !is_dense {
            self.grid.pad();
        }
        let bits = f.bits.max(g.bits).max(self.ring.characteristic.significant_bits());
        let mut outcome = match (bits <= SMALL_BITS, is_dense) {
            (true, true) => self.by_terms(Array::<i128>::new(volume)),
            (true, false) => self.by_terms(Table::<u64, i128>::new(f.count)),
            (false, _) => Err(Failure::Overflow),
        };
        if matches!(outcome, Err(Failure::Overflow)) && is_dense && self.ring.is_integral() {
            outcome = self.packed();
        }
        match (outcome, is_dense) {
            (Err(Failure::Overflow), true) => self.by_terms(Array::<Integer>::new(volume)),
            (Err(Failure::Overflow), false) => self.by_terms(Table::<u64, Integer>::new(f.count)),
            (outcome, _) => outcome,
        }
    }

    /// The bits that a sum of products with the divisor's coefficients adds to those of a factor.
    fn growth(&self) -> u32 {
        self.divisor.bits + self.divisor.count.next_power_of_two().ilog2()
    }

    fn holds(&self, low: &[i64], high: &[i64]) -> bool {
        (0..low.len()).all(|v| self.low[v] <= low[v] && high[v] <= self.high[v])
    }

    fn by_terms<S: Cells>(&self, mut cells: S) -> Outcome {
        let Self { ring, dividend, divisor, grid, .. } = self;
        let places: Vec<S::Place> = grid.places(*dividend).collect();
        cells.add(&0.into(), &1.into(), (&places, &S::Cell::factors(*dividend)));
        let places: Vec<S::Place> = grid.places(*divisor).collect();
        let factors = S::Cell::factors(*divisor);
        let most_bits = (DOUBLE_BITS - 1).saturating_sub(self.growth());
        let mut lead = Lead { value: factors[0].clone(), most_bits };
        if !ring.is_integral() {
            let inverse = ring.divided(&Laurent::ONE, &divisor.coefficient(0).to_integer());
            lead.value = S::Cell::factors(ring.view(&inverse.expect("it is a unit")))[0].clone();
        }
        let (mut out, mut monomial) = (Builder::new(ring.variables), self.low.clone());
        while let Some((place, cell)) = cells.pop() {
            let (factor, mut c) = (cell.multiplier(&lead, ring)?, S::Cell::default());
            c.add_product(&factor, &(-1).into());
            if c.is_zero() {
                continue;
            }
            let place = place.minus(&places[0]).ok_or(Failure::Inexact)?;
            grid.locate(place.clone(), &self.low, &mut monomial);
            if !self.holds(&monomial, &monomial) {
                return Err(Failure::Inexact);
            }
            cells.add(&place, &factor, (&places[1..], &factors[1..]));
            c.put(&monomial, &mut out, ring);
        }
        Ok(out.finish())
    }

    /// The quotient of the packed polynomials is the right one, if its product with the divisor
    /// can be packed without a carry.
    fn packed(&self) -> Outcome {
        let (f, g) = (self.dividend, self.divisor);
        let packing = Packing::new(&self.grid, f.bits.max(g.bits) + 32);
        let by_terms = 25.0 * f.count.saturating_sub(g.count / 2) as f64 * g.count as f64;
        let (m, n) = (packing.length(f), packing.length(g));
        if by_terms < Packing::cost(m.saturating_sub(n), n) {
            return Err(Failure::Overflow);
        }
        let (quotient, rest) = packing.pack(f).div_rem(packing.pack(g));
        if !rest.is_zero() {
            return Err(Failure::Inexact);
        }
        let fits = |quotient: &Laurent| {
            let View { low, high, bits, .. } = self.ring.view(quotient);
            self.holds(low, high) && ((bits + self.growth()) as usize) < 64 * packing.limbs
        };
        let quotient = packing.unpack(&quotient, &self.low, self.ring);
        quotient.filter(fits).ok_or(Failure::Overflow)
    }
}
