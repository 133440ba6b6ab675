//! Polynomials and cofactors in Singular's notation.

use std::borrow::Cow;
use std::fmt::Write;

use crate::coefficients::{Domain, Number, Value};
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Cofactors, Polynomial};

impl Algebra {
    /// The polynomial as Singular prints it, such as `x*x*y-3/2*y+1`. Elements of GF(p) are
    /// written between -p/2 and p/2. Elements of a caller's field have no text.
    pub fn to_text(&self, f: &Polynomial) -> Result<String> {
        let mut sum = Sum::new(self.domain())?;
        for term in self.adopt(f)?.terms() {
            sum.push(term.coefficient, term.word.iter().map(|&x| self.name(x)));
        }
        Ok(sum.finish())
    }
}

impl Cofactors {
    /// The sum as an expression that Singular evaluates, such as `x*I[1]*y-2*I[3]`, if the
    /// generators are the entries of the ideal `ideal`.
    pub fn to_text(&self, algebra: &Algebra, ideal: &str) -> Result<String> {
        let mut sum = Sum::new(algebra.domain())?;
        for summand in self.views() {
            let [left, right] =
                [summand.left, summand.right].map(|word| word.iter().map(|&x| algebra.name(x)));
            let generator = format!("{ideal}[{}]", summand.generator + 1).into();
            let coefficient = algebra.domain().image(summand.coefficient.clone())?;
            sum.push(&coefficient, left.chain([generator]).chain(right));
        }
        Ok(sum.finish())
    }
}

/// The text of a sum of products.
struct Sum<'a> {
    domain: &'a Domain,
    text: String,
}

impl<'a> Sum<'a> {
    fn new(domain: &'a Domain) -> Result<Self> {
        if matches!(domain, Domain::Foreign(_)) {
            return Err(Error::invalid("the elements of the caller's field have no text"));
        }
        Ok(Self { domain, text: String::new() })
    }

    fn push<'f>(&mut self, coefficient: &Number, factors: impl Iterator<Item = Cow<'f, str>>) {
        let balanced = match (self.domain, coefficient.value()) {
            (&Domain::PrimeField(p), Value::Small(c)) if c > i64::from(p / 2) => {
                &Number::from(c - i64::from(p))
            }
            (Domain::Extension(field), _) => &field.balanced(coefficient),
            _ => coefficient,
        };
        let mut factors = factors.peekable();
        let is_implied =
            matches!(balanced.value(), Value::Small(1 | -1)) && factors.peek().is_some();
        write!(self.text, "{balanced:+}").expect("a string takes any text");
        if is_implied {
            self.text.pop();
        }
        for (i, factor) in factors.enumerate() {
            if i > 0 || !is_implied {
                self.text.push('*');
            }
            self.text.push_str(&factor);
        }
    }

    fn finish(mut self) -> String {
        if self.text.starts_with('+') {
            self.text.remove(0);
        }
        if self.text.is_empty() { "0".into() } else { self.text }
    }
}
