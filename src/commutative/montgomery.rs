//! GF(p) for an odd prime of a fixed number of words.

use std::array::from_fn;
use std::hash::{Hash, Hasher};

use rug::Integer;
use rug::integer::Order;
use rug::ops::RemRounding;

use super::finite::{Draw, Finite};
use super::laurent::Coefficient;

/// With R = 2^(64·N), the residue a is kept as a·R modulo p. The prime lies below R/4.
#[derive(Clone, Copy)]
pub struct Montgomery<const N: usize> {
    p: [u64; N],
    /// -1/p modulo 2^64.
    inverse: u64,
    /// R² modulo p.
    square: Limbs<N>,
}

#[derive(Clone, Copy, Eq)]
pub struct Limbs<const N: usize>([u64; N]);

/// Arrays would be compared by a call to the C library.
impl<const N: usize> PartialEq for Limbs<N> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0[0] == other.0[0] && (1..N).fold(0, |any, i| any | self.0[i] ^ other.0[i]) == 0
    }
}

impl<const N: usize> Hash for Limbs<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<const N: usize> Default for Limbs<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

/// A sum of products, as its low and its high half. The high one is below p.
#[derive(Default)]
pub struct WideSum<const N: usize>(Limbs<N>, Limbs<N>);

fn limbs<const N: usize>(n: &Integer) -> [u64; N] {
    from_fn(|i| n.as_limbs().get(i).copied().unwrap_or(0))
}

/// `a + b·c + carry`, as a low and a high word.
#[inline(always)]
fn step(a: u64, b: u64, c: u64, carry: u64) -> (u64, u64) {
    let total = u128::from(a) + u128::from(b) * u128::from(c) + u128::from(carry);
    (total as u64, (total >> 64) as u64)
}

#[inline(always)]
fn plus<const N: usize>(a: [u64; N], b: [u64; N]) -> [u64; N] {
    let mut carry = 0;
    from_fn(|i| {
        let low;
        (low, carry) = step(a[i], b[i], 1, carry);
        low
    })
}

/// `a - b`, and whether that is negative.
#[inline(always)]
fn minus<const N: usize>(a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut borrow = false;
    let difference = from_fn(|i| {
        let total = u128::from(a[i]).wrapping_sub(u128::from(b[i]) + u128::from(borrow));
        borrow = total >> 64 != 0;
        total as u64
    });
    (difference, borrow)
}

impl<const N: usize> Montgomery<N> {
    pub fn new(p: &Integer) -> Self {
        assert!(p.is_odd() && p.significant_bits() as usize <= 64 * N - 2);
        let low = p.to_u64_wrapping();
        let lift = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x)));
        let square = Limbs(limbs(&((Integer::from(1) << (128 * N)) % p)));
        Self { p: limbs(p), inverse: (0..5).fold(low, lift).wrapping_neg(), square }
    }

    /// For `a` below 2p.
    #[inline(always)]
    fn settle(&self, a: [u64; N]) -> Limbs<N> {
        let (difference, is_negative) = minus(a, self.p);
        Limbs(if is_negative { a } else { difference })
    }

    /// Adds `factor·b` to the low half, and shifts a word out. Returns that word.
    #[inline(always)]
    fn shift_out(low: &mut [u64; N], factor: u64, b: &[u64; N]) -> u64 {
        let (out, mut carry) = step(low[0], factor, b[0], 0);
        for i in 1..N {
            (low[i - 1], carry) = step(low[i], factor, b[i], carry);
        }
        low[N - 1] = carry;
        out
    }

    #[inline(always)]
    pub fn accumulate(&self, WideSum(low, high): &mut WideSum<N>, a: &Limbs<N>, b: &Limbs<N>) {
        let mut upper = low.0;
        low.0 = from_fn(|i| Self::shift_out(&mut upper, a.0[i], &b.0));
        *high = self.settle(plus(high.0, upper));
    }

    /// Adds `a` times 1.
    #[inline(always)]
    pub fn accumulate_one(&self, WideSum(_, high): &mut WideSum<N>, a: &Limbs<N>) {
        *high = self.add(high, a);
    }

    #[inline(always)]
    pub fn value(&self, WideSum(Limbs(mut low), high): WideSum<N>) -> Limbs<N> {
        if Limbs(low) == Limbs::default() {
            return high;
        }
        for _ in 0..N {
            let factor = low[0].wrapping_mul(self.inverse);
            Self::shift_out(&mut low, factor, &self.p);
        }
        self.settle(plus(low, high.0))
    }
}

impl<const N: usize> Finite for Montgomery<N> {
    type Elem = Limbs<N>;

    fn order(&self) -> Integer {
        Integer::from_digits(&self.p, Order::Lsf)
    }

    #[inline]
    fn image(&self, n: Coefficient) -> Limbs<N> {
        let (size, is_negative) = match n {
            Coefficient::Small(n) => {
                (from_fn(|i| if i == 0 { n.unsigned_abs() } else { 0 }), n < 0)
            }
            Coefficient::Large(n) if n.as_limbs().len() <= N => (limbs(n), n.is_negative()),
            Coefficient::Large(n) => (limbs(&n.rem_euc(&self.order()).into()), false),
        };
        let image = self.mul(&Limbs(size), &self.square);
        if is_negative { self.sub(&Limbs::default(), &image) } else { image }
    }

    fn lift(&self, a: &Limbs<N>) -> Option<Integer> {
        Some(Integer::from_digits(&self.value(WideSum(*a, Limbs::default())).0, Order::Lsf))
    }

    /// The chances of two elements differ by a quarter at most.
    fn draw(&self, words: Draw) -> Limbs<N> {
        self.mul(&Limbs(from_fn(|_| words())), &self.square)
    }

    #[inline(always)]
    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.settle(plus(a.0, b.0))
    }

    #[inline(always)]
    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let (difference, is_negative) = minus(a.0, b.0);
        Limbs(plus(difference, if is_negative { self.p } else { [0; N] }))
    }

    /// `a` may be any N words.
    #[inline(always)]
    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let mut high = [0; N];
        let low = from_fn(|i| Self::shift_out(&mut high, a.0[i], &b.0));
        self.value(WideSum(Limbs(low), Limbs(high)))
    }

    fn inverse(&self, a: &Limbs<N>) -> Limbs<N> {
        let inverse = self.lift(a).and_then(|a| a.invert(&self.order()).ok());
        self.image(Coefficient::Large(&inverse.unwrap_or_default()))
    }
}
