//! Sums of products of Laurent polynomials.

use rug::Integer;

use super::cells::{Array, Cell, Cells, DOUBLE_BITS, Table};
use super::grid::{Grid, Place};
use super::kronecker::Packing;
use super::laurent::{Coefficients, Laurent, SMALL_BITS, View};
use super::ring::LaurentRing;

/// The most exponents that the window of a [`Sum`] spans.
const WINDOW: i64 = 1 << 10;
/// An array serves if it has at most this many cells for each product of terms.
const THINNEST: f64 = 8.0;
const LARGEST_ARRAY: u64 = 1 << 24;

/// A sum that is still being added to; the default is zero.
///
/// Short products in one variable go straight into a window of words. Others wait, so that one
/// method can be chosen for all of them.
#[derive(Default)]
pub struct Sum {
    /// The coefficients from the exponent `low` on.
    window: Vec<i64>,
    low: i64,
    /// No entry of the window is larger in size.
    height: u64,
    waiting: Vec<[Laurent; 2]>,
    /// A summand as it is. Many sums have no other, and so share it.
    lone: Option<Laurent>,
}

impl Sum {
    /// Returns whether the product suits the window.
    #[inline(always)]
    fn add_at_once(&mut self, f: View, g: View) -> bool {
        let (Coefficients::Small(a), Coefficients::Small(b)) = (f.coefficients, g.coefficients)
        else {
            return false;
        };
        let bits = f.bits + g.bits + a.len().min(b.len()).next_power_of_two().ilog2();
        if bits > SMALL_BITS || self.height >> SMALL_BITS != 0 || a.is_empty() || b.is_empty() {
            return false;
        }
        let (low, high) = (f.low[0] + g.low[0], f.high[0] + g.high[0]);
        if !self.cover(low, high) {
            return false;
        }
        self.height += 1 << bits;
        let ((short, a), (long, b)) =
            if a.len() < b.len() { ((f, a), (g, b)) } else { ((g, b), (f, a)) };
        let (least, span) = (long.low[0], long.spread(0) + 1);
        for (&e, &c) in short.exponents.iter().zip(a) {
            let window = &mut self.window[(e + least - self.low) as usize..][..span];
            if span == b.len() {
                window.iter_mut().rev().zip(b).for_each(|(sum, d)| *sum += c * d);
            } else {
                let terms = long.exponents.iter().zip(b);
                terms.for_each(|(&e, d)| window[(e - least) as usize] += c * d);
            }
        }
        true
    }

    /// Widens the window to these exponents, if it may.
    #[inline(always)]
    fn cover(&mut self, low: i64, high: i64) -> bool {
        if self.window.is_empty() {
            // A little room below spares most moves.
            self.low = if (0..32).contains(&low) { 0 } else { low - 4 };
        }
        let end = self.low + self.window.len() as i64;
        if low >= self.low && high < end {
            return true;
        }
        let (low, end) = (low.min(self.low), end.max(high + 1));
        if end - low > WINDOW {
            return false;
        }
        let (length, gap) = (self.window.len(), (self.low - low) as usize);
        self.window.resize((end - low) as usize, 0);
        if gap > 0 {
            self.window.copy_within(..length, gap);
            self.window[..gap].fill(0);
        }
        self.low = low;
        true
    }

    /// Takes out the window, modulo a monic polynomial if one is given and the words suffice.
    fn flush(&mut self, modulus: Option<View>, ring: &LaurentRing) -> Laurent {
        if let Some(modulus) = modulus {
            self.reduce(modulus, ring.word);
        }
        if ring.word.is_some() {
            self.window.iter_mut().filter(|c| **c != 0).for_each(|c| *c = ring.centred(*c));
        }
        let is_reduced = ring.word.is_some() || ring.is_integral();
        let f = is_reduced
            .then(|| Laurent::of_window(&self.window, self.low))
            .flatten()
            .unwrap_or_else(|| {
                let terms = self.window.iter().enumerate().rev();
                ring.build(|out| {
                    terms.for_each(|(i, &c)| ring.put(out, [self.low + i as i64], c.into()))
                })
            });
        self.window.clear();
        self.height = 0;
        f
    }

    fn reduce(&mut self, modulus: View, prime: Option<i64>) {
        let (Coefficients::Small(tail), degree) = (modulus.coefficients, modulus.high[0]) else {
            return;
        };
        if self.low + self.window.len() as i64 <= degree || !self.cover(0, 0) || self.low != 0 {
            return;
        }
        for top in (degree as usize..self.window.len()).rev() {
            let c = prime.map_or(self.window[top], |p| self.window[top] % p);
            self.window[top] = c;
            let growth = u128::from(c.unsigned_abs()) << modulus.bits;
            if (growth + u128::from(self.height)) >> 63 != 0 {
                return;
            }
            self.height += growth as u64;
            for (&e, &d) in modulus.exponents.iter().zip(tail) {
                self.window[top + e as usize - degree as usize] -= c * d;
            }
        }
    }
}

impl LaurentRing {
    #[inline]
    pub fn add_product(&self, sum: &mut Sum, f: &Laurent, g: &Laurent) {
        if g.is_one() && sum.lone.is_none() && sum.window.is_empty() {
            sum.lone = Some(f.clone());
        } else {
            self.add_later_product(sum, f, g);
        }
    }

    fn add_later_product(&self, sum: &mut Sum, f: &Laurent, g: &Laurent) {
        if self.variables != 1 || !sum.add_at_once(f.view(1), g.view(1)) {
            sum.waiting.push([f.clone(), g.clone()]);
        }
    }

    /// The value of a sum, which is left fresh. It may have been reduced by a monic `modulus`.
    pub fn take(&self, sum: &mut Sum, modulus: Option<&Laurent>) -> Laurent {
        if let Some(lone) = sum.lone.take() {
            if sum.window.is_empty() && sum.waiting.is_empty() {
                return lone;
            }
            self.add_later_product(sum, &lone, &Laurent::ONE);
        }
        if !sum.window.is_empty() {
            let window = sum.flush(modulus.map(|f| f.view(1)), self);
            if sum.waiting.is_empty() {
                return window;
            }
            sum.waiting.push([window, Laurent::ONE]);
        }
        let value = match &sum.waiting[..] {
            [] => return Laurent::ZERO,
            [[f, g]] => self.mul(f, g),
            pairs => self.dot(pairs),
        };
        sum.waiting.clear();
        value
    }

    pub fn mul(&self, f: &Laurent, g: &Laurent) -> Laurent {
        let (a, b) = (self.view(f), self.view(g));
        if f.is_one() || g.is_one() {
            if f.is_one() { g.clone() } else { f.clone() }
        } else if a.count == 1 {
            self.times_term(g, a.low, a.coefficient(0))
        } else if b.count == 1 {
            self.times_term(f, b.low, b.coefficient(0))
        } else {
            self.dot(&[[f.clone(), g.clone()]])
        }
    }

    /// The sum of the products of these pairs.
    pub fn dot(&self, pairs: &[[Laurent; 2]]) -> Laurent {
        if let Some(beyond) = pairs.as_flattened().iter().find(|f| f.excess().is_some()) {
            return beyond.clone();
        }
        let views = pairs.iter().map(|pair| pair.each_ref().map(|f| self.view(f)));
        let mut pairs: Vec<_> = views.filter(|[f, g]| f.count > 0 && g.count > 0).collect();
        if pairs.is_empty() {
            return Laurent::ZERO;
        }
        let (mut low, mut high) = (vec![i64::MAX; self.variables], vec![i64::MIN; self.variables]);
        let (mut bits, mut summands, mut products, mut terms) = (0, 0usize, 0.0, 0);
        let (mut is_small, mut nanoseconds) = (true, 0.0);
        for pair in &mut pairs {
            pair.sort_by_key(|f| f.count);
            let [f, g] = pair;
            for v in 0..self.variables {
                (low[v], high[v]) =
                    (low[v].min(f.low[v] + g.low[v]), high[v].max(f.high[v] + g.high[v]));
            }
            let count = f.count as f64 * g.count as f64;
            (bits, summands) = (bits.max(f.bits + g.bits), summands + f.count);
            (products, terms) = (products + count, terms.max(f.count + g.count));
            is_small &= f.bits.max(g.bits) <= SMALL_BITS;
            nanoseconds += count * (20.0 + f64::from(f.bits / 64 + 1) * f64::from(g.bits / 64 + 1));
        }
        let (mut grid, bits) = (Grid::new(low, &high), bits + summands.next_power_of_two().ilog2());
        let is_small = is_small && bits <= DOUBLE_BITS;
        let Some(volume) = grid.volume() else {
            return self.sum_up(Table::<Integer, Integer>::new(terms), &grid, &pairs);
        };
        let is_dense = volume <= LARGEST_ARRAY && volume as f64 <= THINNEST * products;
        if is_dense && products > 256.0 {
            let packing = Packing::new(&grid, bits);
            let cost = |[f, g]: &[View; 2]| Packing::cost(packing.length(*f), packing.length(*g));
            let packed = pairs.iter().map(cost).sum::<f64>() + 40.0 * volume as f64;
            if packed < if is_small { 1.5 * products } else { nanoseconds } {
                return self.sum_packed(&packing, &pairs);
            }
        }
        if !is_dense {
            grid.pad();
        }
        match (is_dense, is_small) {
            (true, true) => self.sum_up(Array::<i128>::new(volume), &grid, &pairs),
            (true, false) => self.sum_up(Array::<Integer>::new(volume), &grid, &pairs),
            (false, true) => self.sum_up(Table::<u64, i128>::new(2 * terms), &grid, &pairs),
            (false, false) => self.sum_up(Table::<u64, Integer>::new(2 * terms), &grid, &pairs),
        }
    }

    fn sum_up<S: Cells>(&self, mut cells: S, grid: &Grid, pairs: &[[View; 2]]) -> Laurent {
        let mut places = Vec::new();
        for &[f, g] in pairs {
            let (offset, long) = (grid.offset::<S::Place>(f, g), S::Cell::factors(g));
            places.clear();
            places.extend(grid.places::<S::Place>(g));
            for (place, factor) in grid.places(f).zip(S::Cell::factors(f).iter()) {
                cells.add(&offset.plus(&place), factor, (&places, &long));
            }
        }
        let mut monomial = grid.low.clone();
        self.build(|out| {
            cells.drain(|place, cell| {
                grid.locate(place, &grid.low, &mut monomial);
                cell.put(&monomial, out, self);
            });
        })
    }

    fn sum_packed(&self, packing: &Packing, pairs: &[[View; 2]]) -> Laurent {
        let mut sum = Integer::new();
        for &[f, g] in pairs {
            let offset = packing.grid.offset::<u64>(f, g) as usize;
            sum += (packing.pack(f) * packing.pack(g)) << (64 * packing.limbs * offset);
        }
        packing.unpack(&sum, &packing.grid.low, self).expect("the grid holds the sum")
    }
}
