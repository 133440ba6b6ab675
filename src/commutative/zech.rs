//! Small finite fields, by tables of logarithms.

use rug::Integer;

use super::dense::Univariate;
use super::finite::{Draw, Finite, Residues};
use super::laurent::Coefficient;

/// An element is 0, or one more than its logarithm. Its *code* has its coefficients for digits in
/// base p.
pub struct Zech {
    p: u32,
    /// The number of elements other than zero.
    units: u32,
    /// By element.
    codes: Vec<u32>,
    /// By code.
    elements: Vec<u32>,
    /// By logarithm, twice over: the element plus 1.
    successors: Vec<u32>,
}

impl Zech {
    pub const LARGEST: u32 = 1 << 17;

    /// GF(p)\[t\] modulo a monic irreducible polynomial, given from its constant term on.
    pub fn new(p: u32, modulus: &[u32]) -> Self {
        let (degree, wide) = (modulus.len() - 1, u64::from(p));
        let units = p.pow(degree as u32) - 1;
        // Horner's rule, over the digits of the factor.
        let times = |a: &[u64], factor: &[u64], product: &mut Vec<u64>| {
            product.clear();
            product.resize(degree, 0);
            for &digit in factor.iter().rev() {
                let top = wide - product[degree - 1];
                for i in (0..degree).rev() {
                    let below = if i == 0 { 0 } else { product[i - 1] };
                    product[i] = (below + top * u64::from(modulus[i]) + digit * a[i]) % wide;
                }
            }
        };
        let powers = |generator: u32| {
            let factor: Vec<u64> = Self::digits(p, generator).map(u64::from).collect();
            let (mut power, mut next, mut codes) = (vec![0; degree], Vec::new(), vec![0, 1]);
            power[0] = 1;
            loop {
                times(&power, &factor, &mut next);
                std::mem::swap(&mut power, &mut next);
                match power.iter().rev().fold(0, |code, digit| code * wide + digit) {
                    1 => return codes,
                    code => codes.push(code as u32),
                }
            }
        };
        let mut candidates = (if degree > 1 { p } else { 1 }..=units).map(powers);
        let codes = candidates.find(|codes| codes.len() > units as usize).expect("it is a field");
        let mut elements = vec![0; codes.len()];
        (0..).zip(&codes).for_each(|(element, &code)| elements[code as usize] = element);
        let successor = |code: &u32| elements[(code - code % p + (code + 1) % p) as usize];
        let successors = codes[1..].iter().chain(&codes[1..]).map(successor).collect();
        Self { p, units, codes, elements, successors }
    }

    pub fn of_degree(p: u32, degree: u32) -> Self {
        let modulus = Univariate(&Residues(p.into())).irreducible(degree as usize);
        Self::new(p, &modulus.iter().map(Integer::to_u32_wrapping).collect::<Vec<_>>())
    }

    fn digits(p: u32, code: u32) -> impl Iterator<Item = u32> {
        let rests = std::iter::successors(Some(code), move |rest| Some(rest / p));
        rests.take_while(|&rest| rest > 0).map(move |rest| rest % p)
    }

    /// The coefficients of an element, from the constant term on.
    pub fn coefficients(&self, a: u32) -> impl Iterator<Item = u32> {
        Self::digits(self.p, self.codes[a as usize])
    }

    /// The sum of terms with distinct exponents, each below the degree.
    pub fn element(&self, terms: impl Iterator<Item = (u32, i64)>) -> u32 {
        let codes = terms.map(|(e, c)| self.p.pow(e) * c.rem_euclid(self.p.into()) as u32);
        self.elements[codes.sum::<u32>() as usize]
    }

    /// For elements other than zero.
    #[inline(always)]
    pub fn product(&self, a: u32, b: u32) -> u32 {
        let sum = a + b - 2;
        sum.min(sum.wrapping_sub(self.units)) + 1
    }

    /// For `b` other than zero.
    #[inline(always)]
    pub fn sum(&self, a: u32, b: u32) -> u32 {
        let successor = self.successors[(a + self.units - b) as usize];
        let sum = if successor == 0 { 0 } else { self.product(b, successor) };
        if a == 0 { b } else { sum }
    }

    #[inline(always)]
    pub fn neg(&self, a: u32) -> u32 {
        self.mul(&a, &self.elements[self.p as usize - 1])
    }
}

impl Finite for Zech {
    type Elem = u32;

    fn order(&self) -> Integer {
        (self.units + 1).into()
    }

    fn image(&self, n: Coefficient) -> u32 {
        self.elements[match n {
            Coefficient::Small(n) => n.rem_euclid(self.p.into()) as usize,
            Coefficient::Large(n) => n.mod_u(self.p) as usize,
        }]
    }

    fn lift(&self, a: &u32) -> Option<Integer> {
        Some(self.codes[*a as usize]).filter(|&code| code < self.p).map(Integer::from)
    }

    fn draw(&self, words: Draw) -> u32 {
        (words() % u64::from(self.units + 1)) as u32
    }

    #[inline(always)]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        if *b == 0 { *a } else { self.sum(*a, *b) }
    }

    #[inline(always)]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.neg(*b))
    }

    #[inline(always)]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 { 0 } else { self.product(*a, *b) }
    }

    fn inverse(&self, a: &u32) -> u32 {
        (self.units + 1 - a) % self.units + 1
    }
}
