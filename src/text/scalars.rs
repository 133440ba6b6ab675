//! The integers that are not coefficients: exponents, indices, weights and bounds.

use std::collections::HashMap;

use rug::Integer;

use super::tokens::{Kind, Token, Tokens, quoted};
use crate::error::Result;
use crate::words::MAX_LETTERS;

/// The values of a script's `intvec` names.
pub type IntVectors<'a> = HashMap<&'a str, Vec<i32>>;

/// The value of a token of digits.
pub fn digits(token: Token<'_>) -> Integer {
    token.text.parse().expect("a number token holds decimal digits only")
}

/// The values of a script's `int` names. Its methods read integer expressions over them.
#[derive(Clone, Default)]
pub struct Scalars<'a>(pub HashMap<&'a str, i32>);

impl Scalars<'_> {
    pub fn sum(&self, tokens: &mut Tokens<'_>) -> Result<i32> {
        let mut sum = self.product(tokens)?;
        while tokens.next.is('+') || tokens.next.is('-') {
            let sign = tokens.take();
            let operation = if sign.is('+') { i32::checked_add } else { i32::checked_sub };
            sum = fitting(operation(sum, self.product(tokens)?), sign)?;
        }
        Ok(sum)
    }

    /// A sum that must not be negative; the error would call it `what`.
    pub fn natural(&self, tokens: &mut Tokens<'_>, what: &str) -> Result<usize> {
        let (start, n) = (tokens.next, self.sum(tokens)?);
        n.try_into().map_err(|_| start.error(format_args!("{what} cannot be negative")))
    }

    /// The entries of an `intvec`: sums, ranges `a..b`, repetitions `a:n`, and names in `vectors`.
    pub fn list(&self, tokens: &mut Tokens<'_>, vectors: &IntVectors<'_>) -> Result<Vec<i32>> {
        let mut list = Vec::new();
        tokens.separated(|tokens| {
            let start = tokens.next;
            if let Some(vector) = vectors.get(start.text) {
                tokens.take();
                list.extend(vector);
            } else {
                let first = self.sum(tokens)?;
                if tokens.eat(':') {
                    let times = self.natural(tokens, "a repetition")?;
                    list.extend(std::iter::repeat_n(first, times).take(MAX_LETTERS + 1));
                } else if tokens.skip(Kind::Range) {
                    let last = self.sum(tokens)?;
                    let steps = (last..=first).rev().chain((first..=last).filter(|_| first < last));
                    list.extend(steps.take(MAX_LETTERS + 1));
                } else {
                    list.push(first);
                }
            }
            match list.len() > MAX_LETTERS {
                true => Err(start.error(format_args!("a list has at most {MAX_LETTERS} integers"))),
                false => Ok(()),
            }
        })?;
        Ok(list)
    }

    fn product(&self, tokens: &mut Tokens<'_>) -> Result<i32> {
        let mut product = self.atom(tokens)?;
        while tokens.next.is('*') {
            let times = tokens.take();
            product = fitting(product.checked_mul(self.atom(tokens)?), times)?;
        }
        Ok(product)
    }

    /// A number, a name or a sum in parentheses, with a minus or without.
    pub fn atom(&self, tokens: &mut Tokens<'_>) -> Result<i32> {
        let sign = if tokens.eat('-') { -1 } else { 1 };
        let token = tokens.next;
        let value = match token.kind {
            Kind::Symbol('(') => tokens.parenthesized(|tokens| self.sum(tokens))?,
            Kind::Number => fitting(tokens.take().text.parse().ok(), token)?,
            Kind::Name => *self.0.get(tokens.take().text).ok_or_else(|| {
                token.error(format_args!("{} is not an integer", quoted(token.text)))
            })?,
            _ => return Err(token.unexpected("an integer")),
        };
        fitting(value.checked_mul(sign), token)
    }
}

fn fitting(value: Option<i32>, token: Token<'_>) -> Result<i32> {
    value.ok_or_else(|| token.error("an exponent, index, weight or bound must be below 2^31"))
}
