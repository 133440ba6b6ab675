//! How a Laurent polynomial with integer coefficients is stored.

use std::sync::Arc;

use rug::Integer;

use super::excess::Excess;
use crate::error::Result;

pub const MOST_VARIABLES: usize = 1 << 15;
/// Exponents lie strictly within this, so that a sum of a few cannot overflow.
pub const EXPONENT_LIMIT: i64 = 1 << 60;
/// The most bits of a coefficient that is kept in a word.
pub const SMALL_BITS: u32 = 62;

static NO_EXPONENTS: [i64; MOST_VARIABLES] = [0; MOST_VARIABLES];

/// A polynomial, in the first of these forms that fits it. Cloning is cheap.
///
/// The words are the number of terms, the bits of the longest coefficient, the least and the
/// greatest exponent of each variable, and the exponents of the terms in descending lexicographic
/// order. Small coefficients follow these.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Laurent {
    Constant(i64),
    Small(Arc<[i64]>),
    Large(Arc<(Vec<i64>, Vec<Integer>)>),
    /// The result of an operation that passed a limit, and of all that it goes into.
    Beyond(Excess),
}

#[derive(Clone, Copy)]
pub enum Coefficients<'a> {
    Small(&'a [i64]),
    Large(&'a [Integer]),
}

#[derive(Clone, Copy)]
pub enum Coefficient<'a> {
    Small(i64),
    Large(&'a Integer),
}

impl Coefficient<'_> {
    pub fn to_integer(self) -> Integer {
        match self {
            Self::Small(n) => n.into(),
            Self::Large(n) => n.clone(),
        }
    }
}

/// The parts of a polynomial.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub count: usize,
    pub bits: u32,
    pub low: &'a [i64],
    pub high: &'a [i64],
    /// Those of all terms, end to end.
    pub exponents: &'a [i64],
    pub coefficients: Coefficients<'a>,
}

impl<'a> View<'a> {
    #[inline(always)]
    pub fn monomial(&self, term: usize) -> &'a [i64] {
        &self.exponents[term * self.low.len()..][..self.low.len()]
    }

    #[inline(always)]
    pub fn coefficient(&self, term: usize) -> Coefficient<'a> {
        match self.coefficients {
            Coefficients::Small(all) => Coefficient::Small(all[term]),
            Coefficients::Large(all) => Coefficient::Large(&all[term]),
        }
    }

    pub fn terms(self) -> impl Iterator<Item = (&'a [i64], Coefficient<'a>)> + Clone {
        (0..self.count).map(move |term| (self.monomial(term), self.coefficient(term)))
    }

    /// The degree in a variable, once no power of it divides the polynomial.
    pub fn spread(&self, variable: usize) -> usize {
        (self.high[variable] - self.low[variable]) as usize
    }
}

pub fn bits_of(n: i64) -> u32 {
    u64::BITS - n.unsigned_abs().leading_zeros()
}

impl Laurent {
    pub const ZERO: Self = Self::Constant(0);
    pub const ONE: Self = Self::Constant(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Constant(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Constant(1))
    }

    pub fn excess(&self) -> Option<Excess> {
        if let Self::Beyond(excess) = self { Some(*excess) } else { None }
    }

    /// Fails if it has passed a limit.
    pub fn check(&self) -> Result<()> {
        self.excess().map_or(Ok(()), |excess| Err(excess.error()))
    }

    /// What has passed a limit shows as zero.
    #[inline(always)]
    pub fn view(&self, variables: usize) -> View<'_> {
        let (words, large) = match self {
            Self::Small(words) => (&words[..], None),
            Self::Large(parts) => (&parts.0[..], Some(&parts.1[..])),
            _ => {
                let (none, n) = (&NO_EXPONENTS[..variables], self.constant());
                let (count, bits) = (usize::from(*n != 0), bits_of(*n));
                let coefficients = Coefficients::Small(&std::slice::from_ref(n)[..count]);
                let exponents = &none[..count * variables];
                return View { count, bits, low: none, high: none, exponents, coefficients };
            }
        };
        let (count, bits) = (words[0] as usize, words[1] as u32);
        let (low, rest) = words[2..].split_at(variables);
        let (high, rest) = rest.split_at(variables);
        let (exponents, small) = rest.split_at(count * variables);
        let coefficients = large.map_or(Coefficients::Small(small), Coefficients::Large);
        View { count, bits, low, high, exponents, coefficients }
    }

    /// The polynomial in one variable with these coefficients from an exponent on, if it is an
    /// ordinary small one. This is the commonest result, so it is written in place.
    #[inline]
    pub(super) fn of_window(window: &[i64], low: i64) -> Option<Self> {
        let (count, any) = window
            .iter()
            .fold((0, 0), |(count, any), &c| (count + usize::from(c != 0), any | c.unsigned_abs()));
        if count == 0 {
            return Some(Self::ZERO);
        } else if any >> SMALL_BITS != 0 || low.abs() > EXPONENT_LIMIT / 2 {
            return None;
        }
        let mut terms = (low..low + window.len() as i64).rev().zip(window.iter().rev());
        if count == 1
            && let (0, &c) = terms.clone().find(|term| *term.1 != 0)?
        {
            return Some(Self::Constant(c));
        }
        let mut words: Arc<[i64]> = std::iter::repeat_n(0, 4 + 2 * count).collect();
        let (head, rest) = Arc::get_mut(&mut words)?.split_at_mut(4);
        let (exponents, coefficients) = rest.split_at_mut(count);
        for (exponent, coefficient) in exponents.iter_mut().zip(coefficients) {
            (*exponent, *coefficient) = terms.find(|term| *term.1 != 0).map(|(e, &c)| (e, c))?;
        }
        let bits = bits_of(any as i64).into();
        head.copy_from_slice(&[count as i64, bits, exponents[count - 1], exponents[0]]);
        Some(Self::Small(words))
    }

    fn constant(&self) -> &i64 {
        if let Self::Constant(n) = self { n } else { &0 }
    }
}

/// Takes terms in descending order, and leaves out those that are zero.
#[derive(Default)]
pub struct Builder {
    variables: usize,
    words: Vec<i64>,
    /// At most one of these is in use.
    small: Vec<i64>,
    large: Vec<Integer>,
}

impl Builder {
    pub fn new(variables: usize) -> Self {
        let mut builder = Self::default();
        builder.reset(variables);
        builder
    }

    pub fn reset(&mut self, variables: usize) {
        self.variables = variables;
        self.words.clear();
        self.words.resize(2 + 2 * variables, 0);
        self.small.clear();
        self.large.clear();
    }

    #[inline]
    pub fn push_small(&mut self, monomial: impl IntoIterator<Item = i64>, c: i64) {
        if c.unsigned_abs() >> SMALL_BITS != 0 || !self.large.is_empty() {
            self.push(monomial, c.into());
        } else if c != 0 {
            self.words.extend(monomial);
            self.small.push(c);
        }
    }

    pub fn push(&mut self, monomial: impl IntoIterator<Item = i64>, c: Integer) {
        if c.is_zero() {
            return;
        }
        self.words.extend(monomial);
        if c.significant_bits() <= SMALL_BITS && self.large.is_empty() {
            self.small.push(c.to_i64_wrapping());
        } else {
            self.large.extend(self.small.drain(..).map(Integer::from).chain([c]));
        }
    }

    pub fn push_copy(&mut self, monomial: impl IntoIterator<Item = i64>, c: Coefficient) {
        match c {
            Coefficient::Small(c) => self.push_small(monomial, c),
            Coefficient::Large(c) => self.push(monomial, c.clone()),
        }
    }

    /// The polynomial. The builder must be reset before it is used again.
    pub fn finish(&mut self) -> Laurent {
        let (variables, count) = (self.variables, self.small.len() + self.large.len());
        if count == 0 {
            return Laurent::ZERO;
        }
        let (head, exponents) = self.words.split_at_mut(2 + 2 * variables);
        for v in 0..variables {
            let column = exponents[v..].iter().step_by(variables);
            let (low, high) = match v {
                0 => (exponents[(count - 1) * variables], exponents[0]),
                _ => column.fold((i64::MAX, i64::MIN), |(l, h), &e| (l.min(e), h.max(e))),
            };
            if low <= -EXPONENT_LIMIT || high >= EXPONENT_LIMIT {
                return Laurent::Beyond(Excess::Exponent);
            }
            (head[2 + v], head[2 + variables + v]) = (low, high);
        }
        head[0] = count as i64;
        if let Some(bits) = self.large.iter().map(Integer::significant_bits).max() {
            head[1] = bits.into();
            return Laurent::Large(Arc::new((self.words.clone(), std::mem::take(&mut self.large))));
        }
        if count == 1 && exponents.iter().all(|&e| e == 0) {
            return Laurent::Constant(self.small[0]);
        }
        head[1] = bits_of(self.small.iter().fold(0, |any, c| any | c.abs())).into();
        self.words.extend_from_slice(&self.small);
        Laurent::Small(self.words[..].into())
    }
}
