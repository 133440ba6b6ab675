//! Reads the numbers and the polynomials of a proof.

use std::collections::HashMap;
use std::str::FromStr;

use super::ring::{Letter, Result, Ring, Term};

#[derive(Default)]
pub struct Names<'a> {
    pub letters: HashMap<&'a str, Letter>,
    pub parameters: HashMap<&'a str, usize>,
    /// Whether words are read backwards, which makes a right ideal of a left one.
    pub is_mirrored: bool,
}

/// A term, which may go on with the number of a step and another word.
pub type Product = (Term, Option<(usize, Vec<Letter>)>);

/// Decimal digits, and nothing else.
pub fn natural<T: FromStr>(text: &str) -> Result<T> {
    let number = text.bytes().all(|c| c.is_ascii_digit()).then(|| text.parse().ok());
    number.flatten().ok_or_else(|| format!("{} is no number, or too large", quoted(text)))
}

pub fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(60).map_or(text.len(), |(end, _)| end);
    format!("`{}{}`", &text[..end], if end < text.len() { "..." } else { "" })
}

impl Names<'_> {
    /// A numerator, and a denominator that is a unit.
    pub fn quotient(&self, text: &str, ring: &Ring) -> Result<(Vec<Product>, Vec<Term>)> {
        let inner = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        let Some((above, below)) = inner.and_then(|text| text.split_once(")/(")) else {
            return Ok((self.sum(text, ring)?, vec![ring.term(1, &[])]));
        };
        let below = ring.collected(&[], &plain(self.sum(below, ring)?)?)?;
        if !ring.is_field || below.is_empty() || below.iter().any(|term| !term.word.is_empty()) {
            return Err("a denominator must be a number other than zero, in a field".into());
        }
        Ok((self.sum(above, ring)?, below))
    }

    /// The same, where no step is referred to.
    pub fn polynomial(&self, text: &str, ring: &Ring) -> Result<[Vec<Term>; 2]> {
        let (above, below) = self.quotient(text, ring)?;
        Ok([plain(above)?, below])
    }

    fn sum(&self, text: &str, ring: &Ring) -> Result<Vec<Product>> {
        // The minus in a name such as `x(-1)` starts no term.
        let signs = text.match_indices(['+', '-']).map(|(place, _)| place);
        let ends = signs.filter(|&place| place > 0 && !text[..place].ends_with('('));
        let (mut start, ends) = (0, ends.chain([text.len()]));
        ends.map(|end| self.product(&text[std::mem::replace(&mut start, end)..end], ring)).collect()
    }

    fn product(&self, text: &str, ring: &Ring) -> Result<Product> {
        (ring.tick)(64 * text.len() + 16 * ring.parameters)?;
        let mut term = ring.term(if text.starts_with('-') { -1 } else { 1 }, &[]);
        let mut step: Option<(usize, Vec<Letter>)> = None;
        let mut factors: Vec<_> =
            text.strip_prefix(['+', '-']).unwrap_or(text).split('*').collect();
        if self.is_mirrored {
            factors.reverse();
        }
        for factor in factors {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            if let Some(&x) = self.letters.get(factor) {
                step.as_mut().map_or(&mut term.word, |(_, right)| right).push(x);
            } else if let Some(&index) = self.parameters.get(base) {
                term.powers[index] += u128::from(natural::<u64>(exponent)?);
            } else if let Some(number) = factor.strip_prefix('[').and_then(|f| f.strip_suffix(']'))
            {
                if step.replace((natural(number)?, Vec::new())).is_some() {
                    return Err("a term refers to two steps".into());
                }
            } else {
                let unknown = |_| format!("{} is no number and no name", quoted(factor));
                term.integer *= natural::<num_bigint::BigInt>(factor).map_err(unknown)?;
            }
        }
        if ring.minimal.first().is_some_and(|top| term.powers >= top.powers) {
            return Err("a power is not below the degree of the minimal polynomial".into());
        }
        Ok((term, step))
    }
}

fn plain(products: Vec<Product>) -> Result<Vec<Term>> {
    let plain = |(term, step): Product| step.is_none().then_some(term);
    let terms: Option<_> = products.into_iter().map(plain).collect();
    terms.ok_or_else(|| "a step is referred to where a polynomial belongs".into())
}
