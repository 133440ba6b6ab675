//! From residues to fractions. What comes out is a guess until it is verified.

use std::sync::OnceLock;

use rand::Rng;
use rug::ops::NegAssign;
use rug::{Assign, Complete, Integer};

use super::Int;
use super::chinese::Chinese;
use crate::control::Watch;
use crate::error::Result;

/// Consecutive primes of 31 bits.
pub struct Primes(Integer);

impl Primes {
    /// From a random place on.
    pub fn random(watch: &Watch) -> Result<Self> {
        Ok(Self(watch.random()?.random_range(1u32 << 30..3 << 29).into()))
    }

    pub fn draw(&mut self) -> u32 {
        self.0.next_prime_mut();
        self.0.to_u32_wrapping()
    }
}

/// A row of fractions: their least common denominator, and their numerators.
pub type Fractions = (Int, Vec<Int>);

/// The length of each row; and what appends the residues of an entry of a row, one for each prime.
pub type Rows<'a> =
    (&'a (dyn Fn(usize) -> usize + Sync), &'a (dyn Fn(usize, usize, &mut Vec<u32>) + Sync));

/// Rational reconstruction modulo a list of primes of 31 bits.
pub struct Remainders {
    all: Chinese,
    /// Once the denominator is known, half of the primes mostly suffice.
    half: Option<Chinese>,
    /// A fraction is believed if it is shorter than the product by this many bits.
    margin: u32,
}

impl Remainders {
    pub fn new(primes: &[u32], watch: &Watch) -> Result<Self> {
        let all = Chinese::new(primes, watch)?;
        let half = (primes.len() >= 32).then(|| &primes[..primes.len() / 2 + 3]);
        let half = half.map(|primes| Chinese::new(primes, watch)).transpose()?;
        Ok(Self { margin: (all.modulus().significant_bits() / 3).min(32), all, half })
    }

    /// Lifts those of `count` rows that `lifted` lacks, as far as the primes suffice. Returns
    /// whether they do for all.
    pub fn extend(
        &self,
        lifted: &mut Vec<Fractions>,
        count: usize,
        rows: Rows,
        watch: &Watch,
    ) -> Result<bool> {
        while lifted.len() < count {
            // Rows tend to need as many primes as their neighbours, so the steps grow with success.
            let (start, step) = (lifted.len(), lifted.len().clamp(1, count - lifted.len()));
            let failed = OnceLock::new();
            let lift = |(): &mut (), index| match failed.get() {
                Some(()) => Ok(None),
                None => Ok(self.row(start + index, rows, watch)?.or_else(|| {
                    failed.get_or_init(|| ());
                    None
                })),
            };
            lifted.extend(watch.map(step, || (), lift)?.into_iter().map_while(|row| row));
            if lifted.len() < start + step {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A row, if it is short enough to tell.
    fn row(&self, row: usize, (length, fetch): Rows, watch: &Watch) -> Result<Option<Fractions>> {
        let weigh = |denominator: &Integer| {
            let residues = self.all.residues(denominator);
            (self.all.weights(&residues), self.half.as_ref().map(|h| (h, h.weights(&residues))))
        };
        let mut denominator = Integer::from(1);
        let (mut weights, mut half) = weigh(&denominator);
        let (mut values, mut value) = (Vec::<Int>::with_capacity(length(row)), Integer::new());
        // Each factor of the denominator, with the number of entries that came before it.
        let (mut factors, mut residues) = (Vec::new(), Vec::new());
        for entry in 0..length(row) {
            residues.clear();
            fetch(row, entry, &mut residues);
            watch.tick(residues.len() * (8 + residues.len().min(512) / 8))?;
            let mut is_short = |chinese: &Chinese, weights: &[u64], margin: u32| {
                chinese.combine(&residues, weights, &mut value);
                value.significant_bits() + margin < chinese.modulus().significant_bits()
            };
            if !half.as_ref().is_some_and(|(half, weights)| is_short(half, weights, 48))
                && !is_short(&self.all, &weights, self.margin)
            {
                let Some(factor) = self.clear_denominator(&mut value, watch)? else {
                    return Ok(None);
                };
                denominator *= &factor;
                (weights, half) = weigh(&denominator);
                factors.push((entry, Int::from(factor)));
            }
            values.push(value.to_i64().map_or_else(|| value.clone().into(), Int::from));
        }
        let mut later = Int::ONE;
        while let Some((end, factor)) = factors.pop() {
            later = later.mul(&factor);
            let start = factors.last().map_or(0, |&(start, _)| start);
            values[start..end].iter_mut().for_each(|value| *value = value.mul(&later));
        }
        Ok(Some((denominator.into(), values)))
    }

    /// Finds a fraction for `value` by Euclid's algorithm, which shows it by a large quotient.
    /// Leaves the numerator in `value`, and returns the denominator.
    fn clear_denominator(&self, value: &mut Integer, watch: &Watch) -> Result<Option<Integer>> {
        let mut r = [self.all.modulus().clone(), value.abs_ref().complete()];
        let (mut t, mut scratch) = ([0, 1].map(Integer::from), [0, 0].map(Integer::from));
        while r[0].significant_bits() <= r[1].significant_bits() + self.margin {
            watch.tick(32 + 8 * r[0].as_limbs().len())?;
            if let Some(steps) = leading_steps(&r, &mut scratch[0]) {
                for pair in [&mut r, &mut t] {
                    for (new, [a, b]) in scratch.iter_mut().zip(steps) {
                        new.assign(&pair[0] * a);
                        *new += &pair[1] * b;
                    }
                    std::mem::swap(pair, &mut scratch);
                }
                continue;
            }
            let [quotient, rest] = &mut scratch;
            (&mut *quotient, &mut *rest).assign(r[0].div_rem_ref(&r[1]));
            if rest.is_zero() {
                return Ok(None);
            }
            std::mem::swap(&mut r[0], rest);
            let [older, newer] = &mut t;
            *older -= &*quotient * &*newer;
            r.swap(0, 1);
            t.swap(0, 1);
        }
        let ([_, mut numerator], [_, denominator]) = (r, t);
        if value.is_negative() != denominator.is_negative() {
            numerator.neg_assign();
        }
        *value = numerator;
        Ok(Some(denominator.abs()))
    }
}

/// Lehmer's shortcut: the matrix of those steps of Euclid's that the leading bits decide, if any.
/// The remainders stay far above their errors, so no large quotient is passed over.
fn leading_steps(pair: &[Integer; 2], scratch: &mut Integer) -> Option<[[i64; 2]; 2]> {
    let shift = pair[0].significant_bits().max(pair[1].significant_bits()).checked_sub(63)?;
    let [mut a, mut b] = pair.each_ref().map(|n| {
        scratch.assign(n >> shift);
        scratch.to_i64_wrapping()
    });
    let mut steps = [[1, 0], [0, 1]];
    while b > 0 && a % b >= 1 << 34 {
        let ([older, newer], quotient) = (steps, a / b);
        (a, b, steps) = (b, a % b, [newer, [0, 1].map(|i| older[i] - quotient * newer[i])]);
    }
    (steps[0] != [1, 0]).then_some(steps)
}

#[cfg(test)]
mod tests {
    use rug::Rational;
    use rug::ops::{Pow, RemRounding};

    use super::*;
    use crate::control::Options;

    #[test]
    fn fractions_come_back_once_the_primes_suffice_and_not_before() {
        let options = Options { seed: Some(3), ..Options::default() };
        let watch = Watch::new(&options);
        for exponent in [1u32, 20, 150, 700, 4000] {
            let power = |base: u32| Integer::from(base).pow(exponent);
            let row = [(power(5), power(3)), (-power(2), power(3) * 7), (power(11), 1.into())];
            let row = row.map(Rational::from);
            let (mut source, mut primes) = (Primes::random(&watch).unwrap(), Vec::new());
            let mut lifted = Vec::new();
            while lifted.is_empty() {
                primes.extend((0..8.max(primes.len() / 8)).map(|_| source.draw()));
                let fetch = |_, entry: usize, into: &mut Vec<u32>| {
                    let (top, bottom) = (row[entry].numer(), row[entry].denom());
                    let residue =
                        |p: Integer| (top * bottom.clone().invert(&p).unwrap()).rem_euc(p);
                    into.extend(primes.iter().map(|&p| residue(p.into()).to_u32_wrapping()));
                };
                let remainders = Remainders::new(&primes, &watch).unwrap();
                remainders.extend(&mut lifted, 1, (&|_| row.len(), &fetch), &watch).unwrap();
            }
            let (denominator, numerators) = &lifted[0];
            assert_eq!(denominator.to_integer(), power(3) * 7);
            for (numerator, expected) in numerators.iter().zip(&row) {
                assert_eq!(Rational::from((numerator.to_integer(), power(3) * 7)), *expected);
            }
            assert!(30 * primes.len() < 300 + 6 * exponent as usize, "{} primes", primes.len());
        }
    }
}
