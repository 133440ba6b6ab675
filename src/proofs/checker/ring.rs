//! Polynomials in the variables and the parameters, with integer coefficients and no division.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The error is the reason for a refusal.
pub type Result<T> = std::result::Result<T, String>;
pub type Letter = u16;

/// An integer, times powers of the parameters, times a word.
#[derive(Clone)]
pub struct Term {
    pub integer: BigInt,
    pub powers: Vec<u128>,
    pub word: Vec<Letter>,
}

/// Terms by the weights of the word, then by its letters, then by the powers. None is zero.
pub type Sum = BTreeMap<(Vec<i64>, Vec<u128>), BigInt>;

pub struct Ring<'a> {
    pub is_field: bool,
    /// 0 for ZZ and QQ.
    pub modulus: BigInt,
    pub parameters: usize,
    /// By descending terms; empty if there is no minimal polynomial.
    pub minimal: Vec<Term>,
    pub weights: Vec<Vec<i64>>,
    pub scans_from_right: bool,
    /// Is told of all work, and may stop it.
    pub tick: &'a dyn Fn(usize) -> Result<()>,
}

impl Ring<'_> {
    pub fn term(&self, integer: impl Into<BigInt>, word: &[Letter]) -> Term {
        Term { integer: integer.into(), powers: vec![0; self.parameters], word: word.to_vec() }
    }

    /// Adds `left · f · right`.
    pub fn add(&self, sum: &mut Sum, left: &Term, f: &[Term], right: &[Letter]) -> Result<()> {
        for term in f {
            let word = left.word.iter().chain(&term.word).chain(right).map(|&x| usize::from(x));
            let weigh = |row: &Vec<i64>| word.clone().filter_map(|x| row.get(x)).sum();
            let letters = word.clone().map(|x| -(x as i64));
            let mut key: Vec<i64> = self.weights.iter().map(weigh).chain(letters).collect();
            if self.scans_from_right {
                key[self.weights.len()..].reverse();
            }
            let mut product = &left.integer * &term.integer;
            (self.tick)(128 + key.len() * (1 + self.weights.len()) + product.bits() as usize)?;
            let powers = left.powers.iter().zip(&term.powers).map(|(a, b)| a + b).collect();
            let entry = sum.entry((key, powers));
            if let Entry::Occupied(known) = &entry {
                product += known.get();
            }
            if !self.modulus.is_zero() {
                product = product.mod_floor(&self.modulus);
            }
            match entry {
                entry if !product.is_zero() => *entry.or_default() = product,
                Entry::Occupied(known) => drop(known.remove()),
                Entry::Vacant(_) => {}
            }
        }
        Ok(())
    }

    pub fn product(&self, f: &[Term], g: &[Term]) -> Result<Sum> {
        let mut sum = Sum::new();
        f.iter().try_for_each(|term| self.add(&mut sum, term, g, &[])).map(|()| sum)
    }

    /// The terms of a sum, from the largest down.
    pub fn terms(&self, sum: &Sum) -> impl Iterator<Item = Term> {
        sum.iter().rev().map(|((key, powers), integer)| {
            let mut word: Vec<_> = key[self.weights.len()..].iter().map(|x| -x as Letter).collect();
            if self.scans_from_right {
                word.reverse();
            }
            Term { integer: integer.clone(), powers: powers.clone(), word }
        })
    }

    /// `word · f`, with its terms collected and descending.
    pub fn collected(&self, word: &[Letter], f: &[Term]) -> Result<Vec<Term>> {
        Ok(self.terms(&self.product(&[self.term(1, word)], f)?).collect())
    }

    /// The leading term, once the minimal polynomial is applied to it; `None` if the sum is zero.
    /// In a field, this may multiply the sum by a number other than zero.
    pub fn lead(&self, sum: &mut Sum) -> Result<Option<Term>> {
        loop {
            let lead = self.terms(sum).next();
            match (lead, self.minimal.first()) {
                (Some(lead), Some(top)) if lead.powers >= top.powers => {
                    if !self.cancel(sum, &lead, &self.minimal, 0)? {
                        return Err("the coefficients are no field".into());
                    }
                }
                (lead, _) => return Ok(lead),
            }
        }
    }

    /// A step towards removing the leading word of `sum` by `rule`, whose leading word occurs in it
    /// at `start`. In a field, it may multiply the sum by a number other than zero. Returns whether
    /// the coefficients allow a step.
    pub fn cancel(&self, sum: &mut Sum, lead: &Term, rule: &[Term], start: usize) -> Result<bool> {
        let top = &rule[0];
        let powers = lead.powers.iter().zip(&top.powers).map(|(a, b)| a.checked_sub(*b));
        let Some(powers) = powers.collect() else {
            let coefficient = rule.iter().take_while(|term| term.word == top.word);
            let coefficient = coefficient.map(|term| Term { word: Vec::new(), ..term.clone() });
            *sum = self.product(&Vec::from_iter(coefficient), &Vec::from_iter(self.terms(sum)))?;
            return Ok(true);
        };
        let (a, c) = (&top.integer, &lead.integer);
        let quotient = if c.is_multiple_of(a) {
            c / a
        } else if self.is_field && self.modulus.is_zero() {
            let gcd = a.gcd(&(c % a));
            let scale = a / &gcd;
            (self.tick)(sum.len() * (16 + (scale.bits() + c.bits()) as usize))?;
            sum.values_mut().for_each(|value| *value *= &scale);
            c / gcd
        } else if let Some(inverse) = self.is_field.then(|| a.modinv(&self.modulus)).flatten() {
            c * inverse
        } else {
            return Ok(false);
        };
        let left = Term { integer: -quotient, powers, word: lead.word[..start].to_vec() };
        self.add(sum, &left, rule, &lead.word[start + top.word.len()..]).map(|()| true)
    }

    /// The numerator of `f/c - g/d` over `c·d`.
    pub fn difference(&self, [f, c]: [&[Term]; 2], [g, d]: [&[Term]; 2]) -> Result<Sum> {
        let mut sum = self.product(d, f)?;
        let negated = c.iter().map(|term| Term { integer: -&term.integer, ..term.clone() });
        negated.into_iter().try_for_each(|term| self.add(&mut sum, &term, g, &[])).map(|()| sum)
    }

    /// What a polynomial can be divided by, as far as ideals tell: in a field, 1.
    pub fn content(&self, f: &[Term]) -> BigInt {
        match self.is_field {
            true => BigInt::one(),
            false => f.iter().fold(BigInt::ZERO, |gcd, term| gcd.gcd(&term.integer)),
        }
    }
}
