//! Modular arithmetic in eight lanes: eight rows modulo one prime, or one row modulo eight.
//!
//! It is written once, over arrays, and compiled twice: for AVX2 and for the baseline. On aarch64
//! the baseline is NEON, for which the innermost step is written out.

use std::array::from_fn;

use super::inverse_mod;

pub const LANES: usize = 8;

/// Residues, each below its prime.
pub type Lanes = [u32; LANES];

/// Unreduced residues, each below the square of its prime. They fill a cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sums([u64; LANES]);

impl Sums {
    #[inline(always)]
    pub fn is_blank(&self) -> bool {
        self.0.iter().fold(0, |any, &sum| any | sum) == 0
    }
}

/// A matrix entry: one residue for all lanes, or one for each.
pub trait Residue: Copy + Default + PartialEq + Send + Sync {
    /// How many rows the lanes hold at once.
    const ROWS: usize;
    fn spread(self) -> Lanes;
    /// The entry of one of the rows.
    fn pick(lanes: Lanes, row: usize) -> Self;
    /// The factor that puts a line into one of the rows.
    fn unit(row: usize) -> Lanes;
    /// The residues, one for each prime.
    fn residues(&self) -> &[u32];
}

impl Residue for u32 {
    const ROWS: usize = LANES;

    #[inline(always)]
    fn spread(self) -> Lanes {
        [self; LANES]
    }

    #[inline(always)]
    fn pick(lanes: Lanes, row: usize) -> u32 {
        lanes[row]
    }

    fn unit(row: usize) -> Lanes {
        from_fn(|lane| (lane == row).into())
    }

    fn residues(&self) -> &[u32] {
        std::slice::from_ref(self)
    }
}

impl Residue for Lanes {
    const ROWS: usize = 1;

    #[inline(always)]
    fn spread(self) -> Lanes {
        self
    }

    #[inline(always)]
    fn pick(lanes: Lanes, _row: usize) -> Lanes {
        lanes
    }

    fn unit(_row: usize) -> Lanes {
        [1; LANES]
    }

    fn residues(&self) -> &[u32] {
        self
    }
}

#[inline(always)]
fn each<T: Copy + Default>(f: impl Fn(usize) -> T) -> [T; LANES] {
    let mut lanes = [T::default(); LANES];
    for (lane, value) in lanes.iter_mut().enumerate() {
        *value = f(lane);
    }
    lanes
}

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

/// `a - b`, plus `modulus` if that is negative.
#[inline(always)]
fn difference(a: u64, b: u64, modulus: u64) -> u64 {
    let difference = a.wrapping_sub(b);
    difference.wrapping_add(if (difference as i64) < 0 { modulus } else { 0 })
}

/// A prime below 2^31 for each lane. All have the same number of bits.
#[derive(Clone, Copy)]
pub struct Moduli {
    pub primes: Lanes,
    squares: [u64; LANES],
    /// ⌊4^bits / p⌋, for Barrett's reduction.
    reciprocals: Lanes,
    bits: u32,
}

impl Moduli {
    pub fn new(primes: Lanes) -> Self {
        let bits = primes[0].ilog2() + 1;
        assert!(bits < 32 && primes.iter().all(|p| p.ilog2() + 1 == bits));
        let reciprocals = primes.map(|p| ((1 << (2 * bits)) / u64::from(p)) as u32);
        Self { primes, squares: primes.map(|p| wide(p, p)), reciprocals, bits }
    }

    /// `sums -= a · b`.
    #[cfg(not(all(target_arch = "aarch64", target_feature = "neon")))]
    #[inline(always)]
    pub fn subtract(&self, sums: &mut Sums, a: Lanes, b: Lanes) {
        sums.0 = each(|i| difference(sums.0[i], wide(a[i], b[i]), self.squares[i]));
    }

    /// `sums -= a · b`. Left to itself, the compiler takes the products one by one.
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn subtract(&self, sums: &mut Sums, a: Lanes, b: Lanes) {
        use std::arch::aarch64::*;
        for i in (0..LANES).step_by(2) {
            let pair = &mut sums.0[i..i + 2];
            // SAFETY: the target has NEON, and each array has two lanes from `i` on.
            unsafe {
                let (a, b) = (vld1_u32(a[i..].as_ptr()), vld1_u32(b[i..].as_ptr()));
                let difference = vmlsl_u32(vld1q_u64(pair.as_ptr()), a, b);
                let is_negative = vcltzq_s64(vreinterpretq_s64_u64(difference));
                let correction = vandq_u64(is_negative, vld1q_u64(self.squares[i..].as_ptr()));
                vst1q_u64(pair.as_mut_ptr(), vaddq_u64(difference, correction));
            }
        }
    }

    #[inline(always)]
    pub fn reduce(&self, Sums(sums): Sums) -> Lanes {
        each(|i| {
            let top = (sums[i] >> (self.bits - 1)) as u32;
            // The estimate falls short of the quotient by at most 2.
            let quotient = (wide(top, self.reciprocals[i]) >> (self.bits + 1)) as u32;
            let (rest, p) = (sums[i] - wide(quotient, self.primes[i]), self.primes[i].into());
            difference(difference(rest, p, p), p, p) as u32
        })
    }

    #[inline(always)]
    pub fn mul(&self, a: Lanes, b: Lanes) -> Lanes {
        self.reduce(Sums(each(|i| wide(a[i], b[i]))))
    }

    /// `c - a · b`.
    #[inline(always)]
    pub fn minus_product(&self, c: Lanes, a: Lanes, b: Lanes) -> Lanes {
        let mut sums = Sums(each(|i| c[i].into()));
        self.subtract(&mut sums, a, b);
        self.reduce(sums)
    }

    #[inline(always)]
    pub fn neg(&self, a: Lanes) -> Lanes {
        each(|i| if a[i] == 0 { 0 } else { self.primes[i] - a[i] })
    }

    /// `None` if some lane is zero.
    pub fn inverse<C: Residue>(&self, a: C) -> Option<C> {
        let mut inverses = [0; LANES];
        for (lane, &residue) in a.residues().iter().enumerate() {
            inverses[lane] = inverse_mod(residue.into(), self.primes[lane].into())? as u32;
        }
        Some(C::pick(inverses, 0))
    }

    /// The residues of 2^0, 2^32, 2^64, …, for primes of 31 bits.
    pub fn powers(&self, limbs: usize) -> Vec<[Lanes; 2]> {
        let base = self.reduce(Sums([1 << 32; LANES]));
        let next = |&[_, high]: &[Lanes; 2]| {
            let low = self.mul(high, base);
            Some([low, self.mul(low, base)])
        };
        std::iter::successors(Some([[1; LANES], base]), next).take(limbs.max(1)).collect()
    }

    /// The residues of a natural number of fewer than 2^27 limbs, as a dot product with `powers`.
    #[inline(always)]
    pub fn of_limbs(&self, limbs: &[u64], powers: &[[Lanes; 2]]) -> Lanes {
        let (mut low, mut high) = ([0; LANES], [0; LANES]);
        for (&limb, [even, odd]) in limbs.iter().zip(powers) {
            let term = each(|i| wide(limb as u32, even[i]) + wide((limb >> 32) as u32, odd[i]));
            low = each(|i| low[i] + (term[i] & 0xffff_ffff));
            high = each(|i| high[i] + (term[i] >> 32));
        }
        let mut sums = Sums(low);
        self.subtract(&mut sums, self.neg(self.reduce(Sums(high))), powers[0][1]);
        self.reduce(sums)
    }
}

/// Runs `kernel`, with all that is inlined into it, on the best instruction set that is allowed.
#[inline(always)]
#[allow(unsafe_code)]
pub fn vectorised<T>(portable: bool, kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if !portable && is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { with_avx2(kernel) };
    }
    let _ = portable;
    kernel()
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;

    const LARGE: Lanes = [
        2147483647, 2147483629, 2147483587, 2147483579, 1073741827, 1073741831, 1073741833,
        1073741839,
    ];

    #[test]
    fn both_instruction_sets_compute_what_wide_integers_do() {
        let mut random = StdRng::seed_from_u64(1);
        for primes in [[2; 8], [3; 8], [32003; 8], [65537; 8], LARGE] {
            let moduli = Moduli::new(primes);
            let mut residues = || {
                primes.map(|p| [0, 1, p - 1, random.random_range(0..p)][random.random_range(0..4)])
            };
            assert_eq!(moduli.neg([0; LANES]), [0; LANES]);
            let factors: Vec<_> = (0..4000).map(|_| (residues(), residues())).collect();
            for portable in [false, true] {
                let (mut sums, mut expected) = (Sums::default(), [0i128; LANES]);
                for &(a, b) in &factors {
                    let (sum, product) = vectorised(
                        portable,
                        #[inline(always)]
                        || {
                            moduli.subtract(&mut sums, a, b);
                            (moduli.reduce(sums), moduli.mul(a, b))
                        },
                    );
                    for i in 0..LANES {
                        let (p, ab) = (i128::from(primes[i]), i128::from(a[i]) * i128::from(b[i]));
                        expected[i] = (expected[i] - ab).rem_euclid(p);
                        assert_eq!((sum[i].into(), product[i].into()), (expected[i], ab % p));
                    }
                }
            }
        }
    }

    #[test]
    fn residues_of_long_numbers_are_remainders() {
        let (moduli, mut random) = (Moduli::new(LARGE), StdRng::seed_from_u64(2));
        for length in [0, 1, 2, 700] {
            for limbs in [vec![u64::MAX; length], (0..length).map(|_| random.random()).collect()] {
                let number = limbs.iter().rev().fold(BigUint::ZERO, |n, &limb| (n << 64) + limb);
                let powers = moduli.powers(length);
                for portable in [false, true] {
                    let residues = vectorised(
                        portable,
                        #[inline(always)]
                        || moduli.of_limbs(&limbs, &powers),
                    );
                    assert_eq!(residues.map(BigUint::from), LARGE.map(|p| &number % p));
                }
            }
        }
    }
}
