//! The Chinese remainder theorem for primes of 31 bits, along a tree of their products.

use rug::{Assign, Complete, Integer};

use super::inverse_mod;
use crate::control::Watch;
use crate::error::Result;

/// Up to this many primes, products with single words are faster than a split.
const LEAF: usize = 96;

pub struct Chinese {
    primes: Vec<u32>,
    /// For each prime, the inverse of the product of all others.
    inverses: Vec<u64>,
    root: Node,
}

/// Some consecutive primes.
struct Node {
    product: Integer,
    parts: Parts,
}

enum Parts {
    /// For each two primes, the product of the others.
    Cofactors(Vec<Integer>),
    /// With the number of primes in the first.
    Halves(usize, Box<[Node; 2]>),
}

impl Chinese {
    pub fn new(primes: &[u32], watch: &Watch) -> Result<Self> {
        watch.tick(primes.len() * (256 + primes.len().min(4096)))?;
        let (root, mut others) = (Node::new(primes), Vec::with_capacity(primes.len()));
        root.residues(primes, &root.derivative(primes), &mut others);
        let inverse = |(&p, others): (&u32, u32)| inverse_mod(others.into(), p.into());
        let inverses = primes.iter().zip(others).map(inverse).collect::<Option<_>>();
        let inverses = inverses.expect("the primes are distinct");
        Ok(Self { primes: primes.to_vec(), inverses, root })
    }

    pub fn modulus(&self) -> &Integer {
        &self.root.product
    }

    /// What makes [`Self::combine`] multiply its result by a number with these residues.
    pub fn weights(&self, factor: &[u32]) -> Vec<u64> {
        let weight = |((&p, inverse), &c): ((&u32, _), &u32)| u64::from(c) * inverse % u64::from(p);
        self.primes.iter().zip(&self.inverses).zip(factor).map(weight).collect()
    }

    /// Those of a natural number.
    pub fn residues(&self, n: &Integer) -> Vec<u32> {
        let mut residues = Vec::with_capacity(self.primes.len());
        self.root.residues(&self.primes, n, &mut residues);
        residues
    }

    /// Sets `value` to about the least integer with these residues. There may be more of them than
    /// primes.
    pub fn combine(&self, residues: &[u32], weights: &[u64], value: &mut Integer) {
        // The sum is `turns` times the modulus, and so is centred by rounding that.
        let mut turns = 0.5;
        self.root.sum((&self.primes, residues, weights), &mut turns, value);
        *value -= self.modulus() * turns as u64;
    }
}

impl Node {
    fn new(primes: &[u32]) -> Self {
        if primes.len() > LEAF {
            let middle = primes.len() / 4 * 2;
            let halves = Box::new([&primes[..middle], &primes[middle..]].map(Self::new));
            let product = (&halves[0].product * &halves[1].product).complete();
            return Self { product, parts: Parts::Halves(middle, halves) };
        }
        let product_of = |primes: &[u32]| primes.iter().map(|&p| Integer::from(p)).product();
        let product: Integer = product_of(primes);
        let others = |pair| product.div_exact_ref(&product_of(pair)).complete();
        Self { parts: Parts::Cofactors(primes.chunks(2).map(others).collect()), product }
    }

    fn residues(&self, primes: &[u32], n: &Integer, residues: &mut Vec<u32>) {
        let n = (n % &self.product).complete();
        if let Parts::Halves(middle, halves) = &self.parts {
            halves[0].residues(&primes[..*middle], &n, residues);
            return halves[1].residues(&primes[*middle..], &n, residues);
        }
        let mut rest = Integer::new();
        for pair in primes.chunks(2) {
            rest.assign(&n % pair.iter().map(|&p| u64::from(p)).product::<u64>());
            residues.extend(pair.iter().map(|&p| (rest.to_u64_wrapping() % u64::from(p)) as u32));
        }
    }

    /// The sum of the products of all primes but one.
    fn derivative(&self, primes: &[u32]) -> Integer {
        let (ones, mut sum) = (vec![1; primes.len()], Integer::new());
        self.sum((primes, &ones, &vec![1; primes.len()]), &mut 0.0, &mut sum);
        sum
    }

    /// The sum, over the primes, of the weighted residue times the product of the others.
    fn sum(&self, (primes, residues, weights): Digits, turns: &mut f64, value: &mut Integer) {
        match &self.parts {
            Parts::Halves(middle, halves) => {
                let ([low, high], mut other) = (&**halves, Integer::new());
                low.sum((&primes[..*middle], residues, weights), turns, value);
                let rest = (&primes[*middle..], &residues[*middle..], &weights[*middle..]);
                high.sum(rest, turns, &mut other);
                *value *= &high.product;
                *value += &other * &low.product;
            }
            Parts::Cofactors(cofactors) => {
                let mut digits = (primes.iter().map(|&p| u64::from(p)).zip(residues).zip(weights))
                    .map(|((p, &residue), weight)| (u64::from(residue) * weight % p, p));
                value.assign(0);
                for cofactor in cofactors {
                    let [(a, p), (b, q)] = [(); 2].map(|()| digits.next().unwrap_or((0, 1)));
                    *value += cofactor * (a * q + b * p);
                    *turns += (a * q + b * p) as f64 / (p * q) as f64;
                }
            }
        }
    }
}

/// Primes, residues and weights.
type Digits<'a> = (&'a [u32], &'a [u32], &'a [u64]);
