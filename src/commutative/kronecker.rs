//! Dense polynomials as long integers, which GMP multiplies and divides in less than square time.

use rug::Integer;
use rug::integer::Order;

use super::grid::Grid;
use super::laurent::{Coefficient, Laurent, View};
use super::ring::LaurentRing;

/// The monomial with the number n stands for 2^(64·limbs·n).
pub struct Packing<'a> {
    pub grid: &'a Grid,
    pub limbs: usize,
}

impl<'a> Packing<'a> {
    /// For coefficients of at most these bits.
    pub fn new(grid: &'a Grid, bits: u32) -> Self {
        Self { grid, limbs: bits as usize / 64 + 1 }
    }

    /// The limbs of a packed polynomial.
    pub fn length(&self, f: View) -> usize {
        (self.grid.places::<u64>(f).next().unwrap_or(0) as usize + 1).saturating_mul(self.limbs)
    }

    /// About the nanoseconds of a product of integers with so many limbs.
    pub fn cost(m: usize, n: usize) -> f64 {
        let (short, long) = (m.min(n) as f64, m.max(n) as f64);
        500.0 + long * (8.0 + (0.6 * short).min(3.5 * short.sqrt()).min(300.0))
    }

    /// `f`, counted from its own corner.
    pub fn pack(&self, f: View) -> Integer {
        let mut parts = [(); 2].map(|()| vec![0; self.length(f)]);
        for (place, (_, c)) in self.grid.places::<u64>(f).zip(f.terms()) {
            let start = place as usize * self.limbs;
            match c {
                Coefficient::Small(c) => parts[usize::from(c < 0)][start] = c.unsigned_abs(),
                Coefficient::Large(c) => {
                    let part = &mut parts[usize::from(c.is_negative())][start..];
                    part[..c.as_limbs().len()].copy_from_slice(c.as_limbs());
                }
            }
        }
        let [positive, negative] = parts.map(|part| Integer::from_digits(&part, Order::Lsf));
        positive - negative
    }

    /// The polynomial with the least coefficients that packs to `n`, counted from `corner`.
    /// `None` if that is not within the grid.
    pub fn unpack(&self, n: &Integer, corner: &[i64], ring: &LaurentRing) -> Option<Laurent> {
        let (mut terms, mut carry) = (Vec::new(), false);
        let (bits, mut slot) = (64 * self.limbs as u32, vec![0u64; self.limbs]);
        for (place, limbs) in (0u64..).zip(n.as_limbs().chunks(self.limbs).chain([&[][..]])) {
            slot.fill(0);
            slot[..limbs.len()].copy_from_slice(limbs);
            if slot.iter().all(|&limb| limb == if carry { u64::MAX } else { 0 }) {
                continue;
            }
            let digit = Integer::from_digits(&slot, Order::Lsf) + u32::from(carry);
            carry = digit.get_bit(bits - 1);
            let digit = digit.keep_signed_bits(bits);
            terms.push((place, if n.is_negative() { -digit } else { digit }));
        }
        if terms.last().map(|term| term.0) >= self.grid.volume() {
            return None;
        }
        let mut monomial = corner.to_vec();
        Some(ring.build(|out| {
            for (place, c) in terms.into_iter().rev() {
                self.grid.locate(place, corner, &mut monomial);
                out.push(monomial.iter().copied(), ring.reduced(c));
            }
        }))
    }
}
