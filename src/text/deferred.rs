//! Polynomials whose large products and powers are left to be taken in a quotient.

use super::decode::decode;
use super::expansion::{Power, Terms};
use super::expression::{Dialect, Reader};
use super::tokens::{Kind, Tokens};
use crate::control::{Options, Side, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

/// A polynomial that may be too large to write out in the free algebra, such as `(x+y+z)^200`.
///
/// ```
/// use freegbz::{Algebra, Domain, Options, Ordering};
///
/// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
/// let options = Options::default();
/// let clifford = algebra.basis(&algebra.parse_list("x^2 - 1, y^2 + 2, x*y + y*x")?, &options)?;
/// let expression = algebra.parse_expression("y*(x+y)^1000 + 1")?;
/// assert!(expression.polynomial().is_none() && expression.length() == 1001);
/// assert_eq!(clifford.evaluate(&expression, &options)?.value, algebra.parse("y + 1")?);
/// # Ok::<(), freegbz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression(Form);

#[derive(Clone, Debug)]
enum Form {
    Plain(Polynomial),
    /// The letters from `first` on stand for the powers. The last is the whole, with the exponent 1.
    Deferred {
        first: usize,
        powers: Vec<Power>,
    },
}

impl Expression {
    /// The polynomial, if it was small enough to be multiplied out.
    pub fn polynomial(&self) -> Option<&Polynomial> {
        if let Form::Plain(f) = &self.0 { Some(f) } else { None }
    }

    /// No word of the polynomial is longer.
    pub fn length(&self) -> usize {
        let (first, powers) = match &self.0 {
            Form::Plain(f) => return f.length(),
            Form::Deferred { first, powers } => (*first, powers),
        };
        let mut lengths = Vec::new();
        for Power { base, exponent } in powers {
            let of = |&x: &Letter| usize::from(x).checked_sub(first).map_or(1, |i| lengths[i]);
            let words =
                base.iter().map(|(_, word)| word.iter().map(of).fold(0, usize::saturating_add));
            lengths.push(words.max().unwrap_or(0).saturating_mul(*exponent as usize));
        }
        lengths.pop().unwrap_or(0)
    }
}

impl Algebra {
    /// Like [`Self::parse`], but large products and powers are left to [`Basis::evaluate`].
    pub fn parse_expression(&self, text: impl AsRef<[u8]>) -> Result<Expression> {
        let text = decode(text.as_ref());
        let (tokens, mut reader) =
            (&mut Tokens::new(&text), self.deferring(Dialect::Singular, &text));
        let sum = reader
            .sum(tokens)
            .and_then(|sum| tokens.require(Kind::End, "an operator").map(|_| sum));
        // Over ZZ, only the expansion can show that a division is exact.
        (sum.and_then(|sum| reader.finish(sum)))
            .or_else(|error| self.parse(&*text).map(plain).map_err(|_| error))
    }

    /// The same for a list, as [`Self::parse_list`] reads it.
    pub fn parse_expressions(&self, text: impl AsRef<[u8]>) -> Result<Vec<Expression>> {
        let text = decode(text.as_ref());
        let expanded = || Ok(self.parse_list(&*text)?.into_iter().map(plain).collect());
        (self.deferring(Dialect::Lines, &text).list_of(&mut Tokens::new(&text), Reader::finish))
            .or_else(|error| expanded().map_err(|_: crate::Error| error))
    }

    fn deferring<'a>(&self, dialect: Dialect, text: &str) -> Reader<'a> {
        let mut reader = Reader::new(self, dialect, text.len());
        // The terms of a vector are checked when it is multiplied out.
        reader.expansion.deferred = self.generators().is_empty().then(Vec::new);
        reader
    }
}

fn plain(f: Polynomial) -> Expression {
    Expression(Form::Plain(f))
}

impl Reader<'_> {
    fn finish(&mut self, sum: Terms) -> Result<Expression> {
        let mut powers = self.expansion.deferred.as_mut().map(std::mem::take).unwrap_or_default();
        if powers.is_empty() {
            return self.polynomial(sum).map(plain);
        }
        powers.push(Power { base: sum, exponent: 1 });
        Ok(Expression(Form::Deferred { first: self.expansion.algebra.variables(), powers }))
    }
}

impl Basis {
    /// The normal form of an expression. Its products and powers are reduced as they are taken.
    /// Unproved, a higher bound may reduce it further.
    pub fn evaluate(
        &self,
        expression: &Expression,
        options: &Options,
    ) -> Result<Answer<Polynomial>> {
        let (watch, one) = (self.watch(options)?, self.algebra().polynomial([(1, [])])?);
        let (first, (whole, powers)) = match &expression.0 {
            Form::Plain(f) => return self.product(&one, f, options),
            Form::Deferred { first, powers } => {
                (*first, powers.split_last().expect("it has the whole"))
            }
        };
        let mut evaluation = Evaluation { basis: self, first, powers, values: Vec::new(), watch };
        for Power { base, exponent } in powers.iter().filter(|_| self.side() == Side::Both) {
            let base = evaluation.act(&one, base)?;
            evaluation.values.push(evaluation.power(base, *exponent)?);
        }
        let value = evaluation.act(&one, &whole.base)?;
        self.product(&one, &value, &evaluation.watch.remaining())
    }
}

/// Modulo a one-sided ideal a factor has no class of its own: it acts on that of the factors before.
struct Evaluation<'a> {
    basis: &'a Basis,
    first: usize,
    powers: &'a [Power],
    /// Modulo a two-sided ideal, the normal forms of the powers.
    values: Vec<Polynomial>,
    watch: Watch<'a>,
}

impl Evaluation<'_> {
    fn power(&self, f: Polynomial, exponent: u32) -> Result<Polynomial> {
        if exponent == 1 {
            return Ok(f);
        }
        Ok(self.basis.power(&f, exponent.into(), &self.watch.remaining())?.value)
    }

    fn act_by(&self, class: &Polynomial, f: &Polynomial) -> Result<Polynomial> {
        self.watch.check()?;
        if class.length() == 0 {
            return self.basis.algebra().mul(class, f);
        }
        let [f, g] = if self.basis.side() == Side::Left { [f, class] } else { [class, f] };
        Ok(self.basis.product(f, g, &self.watch.remaining())?.value)
    }

    fn act(&self, class: &Polynomial, sum: &Terms) -> Result<Polynomial> {
        let (algebra, is_variable) =
            (self.basis.algebra(), |x: &Letter| usize::from(*x) < self.first);
        let (plain, mixed): (Vec<_>, Vec<_>) =
            sum.iter().partition(|(_, word)| word.iter().all(is_variable));
        let plain = algebra.polynomial(plain.into_iter().map(|(c, word)| (c.clone(), word)))?;
        let mut total = self.act_by(class, &plain)?;
        for (c, word) in mixed {
            let mut factors: Vec<_> =
                word.chunk_by(|x, y| is_variable(x) && is_variable(y)).collect();
            if self.basis.side() == Side::Left {
                factors.reverse();
            }
            let mut product = algebra.scale(c.clone(), class)?;
            for factor in factors {
                product = match usize::from(factor[0]).checked_sub(self.first) {
                    Some(index) => self.act_by_power(product, index)?,
                    None => self.act_by(&product, &algebra.polynomial([(1, factor)])?)?,
                };
            }
            total = if total.is_zero() { product } else { algebra.add(&total, &product)? };
        }
        Ok(total)
    }

    fn act_by_power(&self, mut class: Polynomial, index: usize) -> Result<Polynomial> {
        if let Some(value) = self.values.get(index) {
            return self.act_by(&class, value);
        }
        let Power { base, exponent } = &self.powers[index];
        if class.length() == 0
            && base.iter().flat_map(|term| &term.1).all(|&x| usize::from(x) < self.first)
        {
            let base = self.basis.algebra().polynomial(base.iter().cloned())?;
            return self.act_by(&class, &self.power(base, *exponent)?);
        }
        for _ in 0..*exponent {
            if class.is_zero() {
                break;
            }
            class = stacker::maybe_grow(256 << 10, 2 << 20, || self.act(&class, base))?;
        }
        Ok(class)
    }
}
