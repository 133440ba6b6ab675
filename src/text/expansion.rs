//! Multiplies expressions out, on a budget that a short text cannot stretch.

use rug::Integer;

use crate::coefficients::{Domain, Number, Quotient, Value};
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::{Letter, MAX_LETTERS};

/// What any text may spend, roughly in bytes written.
const BUDGET: usize = if cfg!(fuzzing) { 1 << 20 } else { 1 << 29 };
/// What each of its bytes adds to that: enough that terms written out in full are never refused.
const BUDGET_PER_BYTE: usize = 128;
/// The cost of a term, apart from its letters and digits.
const TERM: usize = 32;
/// The most terms, or letters in a word, of a product that is not worth deferring.
const FEW: usize = 1 << 12;

/// A sum of terms, in any order and with words repeated.
pub type Terms = Vec<(Number, Vec<Letter>)>;

#[derive(Clone, Debug)]
pub struct Power {
    pub base: Terms,
    pub exponent: u32,
}

pub struct Expansion {
    pub algebra: Algebra,
    /// If present, large products and powers go here. The letters after the variables stand for them.
    pub deferred: Option<Vec<Power>>,
    budget: usize,
}

impl Expansion {
    /// For a text of `bytes` bytes.
    pub fn new(algebra: Algebra, bytes: usize) -> Self {
        let budget = BUDGET.saturating_add(bytes.saturating_mul(BUDGET_PER_BYTE));
        Self { algebra, deferred: None, budget }
    }

    fn has_deferred(&self, f: &Terms) -> bool {
        let is_deferred = |&x: &Letter| usize::from(x) >= self.algebra.variables();
        self.deferred.as_ref().is_some_and(|powers| !powers.is_empty())
            && f.iter().any(|(_, word)| word.iter().any(is_deferred))
    }

    /// A term that stands for a power.
    fn defer(&mut self, base: Terms, exponent: u32) -> Result<Terms> {
        if exponent == 1 && base.len() < 2 {
            return Ok(base);
        }
        self.spend(size(&base))?;
        let powers = self.deferred.get_or_insert_default();
        let letter = self.algebra.variables() + powers.len();
        if letter >= MAX_LETTERS {
            return Err(Error::invalid("there are too many large products and powers"));
        }
        powers.push(Power { base, exponent });
        Ok(self.letter(letter as Letter))
    }

    pub fn constant(&self, n: impl Into<Number>) -> Terms {
        vec![(self.algebra.domain().integer(n.into()), Vec::new())]
    }

    pub fn letter(&self, x: Letter) -> Terms {
        vec![(self.algebra.domain().one(), vec![x])]
    }

    pub fn copy(&mut self, f: &Terms) -> Result<Terms> {
        self.spend(TERM + size(f)).map(|()| f.clone())
    }

    pub fn negate(&self, f: &mut Terms) {
        f.iter_mut().for_each(|(c, _)| *c = self.algebra.domain().neg(c));
    }

    /// Adds up the terms of each word, and drops zeros.
    pub fn collect(&mut self, f: Terms) -> Result<Terms> {
        self.spend(size(&f))?;
        // Letters beyond the algebra's stand for something that is not known yet.
        let letters = self.algebra.order().letters();
        if f.iter().flat_map(|(_, word)| word).any(|&x| usize::from(x) >= letters) {
            return Ok(f);
        }
        let sum = self.algebra.polynomial(f)?;
        Ok(sum.terms().map(|term| (term.coefficient.clone(), term.word.to_vec())).collect())
    }

    pub fn multiply(&mut self, mut f: Terms, g: &Terms) -> Result<Terms> {
        let (domain, count) = (self.algebra.domain().clone(), f.len().saturating_mul(g.len()));
        let is_large = self.deferred.is_some() && f.len().min(g.len()) > 1 && count > FEW;
        if is_large || count > 1 && (self.has_deferred(g) || self.has_deferred(&f)) {
            let (f, g) = (self.defer(f, 1)?, self.defer(g.clone(), 1)?);
            return self.multiply(f, &g);
        }
        self.spend(parameter_size(&f).saturating_mul(parameter_size(g)) / 8)?;
        // In place, so that a word written letter by letter takes linear time.
        if let [(d, v)] = &g[..] {
            let is_one = matches!(d.value(), Value::Small(1));
            let digits = if is_one { 0 } else { f.iter().map(|(c, _)| digit_cost(c)).sum() };
            self.spend(f.len().saturating_mul(size(g)).saturating_add(digits))?;
            for (c, u) in &mut f {
                u.extend(v);
                if !is_one {
                    *c = domain.coefficient(domain.mul(c, d))?;
                }
            }
            return Ok(f);
        }
        let (left, right) = (g.len().saturating_mul(size(&f)), f.len().saturating_mul(size(g)));
        self.spend(left.saturating_add(right))?;
        let pairs = f.iter().flat_map(|s| g.iter().map(move |t| (s, t)));
        self.collect(
            pairs.map(|((c, u), (d, v))| (domain.mul(c, d), [&u[..], v].concat())).collect(),
        )
    }

    pub fn power(&mut self, f: Terms, exponent: u32) -> Result<Terms> {
        let length = f.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
        let extent = f.len().saturating_pow(exponent).max(length.saturating_mul(exponent as usize));
        if self.deferred.is_some() && length > 0 && extent > FEW || self.has_deferred(&f) {
            return self.defer(f, exponent);
        }
        self.afford(self.least_size_of_power(&f, exponent))?;
        let mut power = self.constant(1);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(power.clone(), &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, &f)?;
            }
        }
        Ok(power)
    }

    /// The products of the longest words of `f` are all different, so their number is known.
    fn least_size_of_power(&self, f: &Terms, exponent: u32) -> usize {
        let length = f.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
        let longest = f.iter().filter(|(_, word)| word.len() == length);
        let grows = matches!(self.algebra.domain(), Domain::Integers | Domain::Rationals);
        let digits = longest.clone().map(|(c, _)| 2 * bits(c).saturating_sub(1)).min();
        let factor = 2 * length + digits.filter(|_| grows).unwrap_or(0);
        let term = factor.saturating_mul(exponent as usize).saturating_add(TERM);
        longest.count().saturating_pow(exponent).saturating_mul(term)
    }

    /// `f·g - g·f`.
    pub fn commutator(&mut self, f: &Terms, g: &Terms) -> Result<Terms> {
        let (left, right) = (self.copy(f)?, self.copy(g)?);
        let (mut difference, mut reversed) = (self.multiply(left, g)?, self.multiply(right, f)?);
        self.negate(&mut reversed);
        difference.append(&mut reversed);
        self.collect(difference)
    }

    /// `f / g` for a unit `g`, or over ZZ for a divisor of all coefficients.
    pub fn divide(&mut self, f: Terms, g: Terms) -> Result<Terms> {
        let domain = self.algebra.domain().clone();
        let divisor = match &self.collect(g)?[..] {
            [] => return Err(Error::invalid(format!("the divisor is zero in {domain}"))),
            [(c, word)] if word.is_empty() => c.clone(),
            _ => return Err(Error::invalid("only a number can be a divisor")),
        };
        if let Some(inverse) = domain.inverse(&divisor) {
            return self.multiply(f, &vec![(inverse, Vec::new())]);
        }
        if !matches!(domain, Domain::Integers) {
            return Err(Error::invalid(format!("{divisor} has no inverse in {domain}")));
        }
        let rational = |c: &Number| c.to_rational().expect("an integer");
        let exactly =
            |(c, word)| Ok((domain.image((rational(&c) / rational(&divisor)).into())?, word));
        self.collect(f)?.into_iter().map(exactly).collect()
    }

    fn afford(&self, cost: usize) -> Result<()> {
        if cost > self.budget {
            return Err(Error::invalid(format!(
                "multiplied out, this passes the limit of {} MiB for the expansions of one text",
                BUDGET >> 20
            )));
        }
        Ok(())
    }

    fn spend(&mut self, cost: usize) -> Result<()> {
        self.afford(cost)?;
        self.budget -= cost;
        if cost >= 1 << 20 {
            // Sorting holds the terms several times over.
            Watch::new(&Options::default()).reserve(4 * cost)?;
        }
        Ok(())
    }
}

fn size(f: &Terms) -> usize {
    f.iter().map(|(c, word)| TERM + size_of_val(&word[..]) + digit_cost(c)).sum()
}

/// The words of all coefficients with parameters.
fn parameter_size(f: &Terms) -> usize {
    f.iter().filter_map(|(c, _)| Quotient::of(c)).map(Quotient::size).sum()
}

/// A multiple of the bytes of a large number: products cost more than copies, and gcds more still.
fn digit_cost(c: &Number) -> usize {
    match c.value() {
        Value::Large(_) => 2 * bits(c),
        Value::Fraction(_) => 16 * bits(c).saturating_sub(128),
        _ => 8 * Quotient::of(c).map_or(0, Quotient::size),
    }
}

fn bits(c: &Number) -> usize {
    let of = |n: &Integer| n.significant_digits::<bool>();
    match c.value() {
        Value::Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()) as usize,
        Value::Large(n) => of(n),
        Value::Fraction(q) => of(q.numer()) + of(q.denom()) - 1,
        Value::Foreign(_) => 0,
    }
}
