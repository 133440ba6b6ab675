//! Division with remainder, one term at a time, for a caller who wants to see each step.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rug::Integer;
use rustc_hash::FxHashMap;

use crate::coefficients::{Domain, Number};
use crate::control::{Options, Side};
use crate::error::Result;
use crate::polynomials::{Algebra, Cofactors, Polynomial};
use crate::words::{Letter, WordOrder};

/// A polynomial as a combination of some divisors, plus a remainder.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Division {
    /// The steps, by descending leading word. None leads with a larger word than the polynomial.
    pub cofactors: Cofactors,
    /// No term of it is a multiple of the leading term of a divisor.
    pub remainder: Polynomial,
}

impl Algebra {
    /// Divides `f` by `divisors` as they are, without completing them.
    ///
    /// Each step takes the largest term that a leading term divides, coefficient included. It uses
    /// the divisor with the least such leading word, at its leftmost place. In a quotient the
    /// relations divide too, and their steps are not listed. A strong Gröbner basis leaves no
    /// remainder exactly for the members of its ideal.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let divisors = algebra.parse_list("2*x - y")?;
    /// let division = algebra.divide(&algebra.parse("4*y*x + x")?, &divisors, &Options::default())?;
    /// assert_eq!(division.remainder, algebra.parse("2*y*y + x")?);
    /// assert_eq!(division.cofactors.expand(&algebra, &divisors)?, algebra.parse("4*y*x - 2*y*y")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn divide(
        &self,
        f: &Polynomial,
        divisors: &[Polynomial],
        options: &Options,
    ) -> Result<Division> {
        let (watch, domain, order) = (self.watch(options), self.domain(), self.order());
        let adopted = divisors.iter().map(|g| self.adopt(g)).collect::<Result<Vec<_>>>()?;
        let given = adopted.iter().map(|g| (&**g, options.side));
        let index = Index::new(self, given.chain(self.relations().iter().map(|g| (g, Side::Both))));

        let mut rest = BTreeMap::new();
        for term in self.adopt(f)?.terms() {
            rest.insert(Ordered { word: term.word.into(), order }, term.coefficient.clone());
        }
        let mut division = Division::default();
        while let Some((Ordered { word, .. }, coefficient)) = rest.pop_last() {
            watch.tick(64 * (1 + word.len()) * (1 + index.lengths.len()))?;
            if domain.is_zero(&coefficient) {
                continue;
            }
            let Some((divisor, start, factor)) = index.step(domain, &word, &coefficient) else {
                division.remainder.push(coefficient, &word);
                continue;
            };
            let (left, right) = (&word[..start], &word[start + divisor.word.len()..]);
            let negated = domain.neg(&factor);
            for term in divisor.polynomial.terms().skip(1) {
                watch.tick(256 * (1 + word.len()))?;
                let product = domain.mul(&negated, term.coefficient);
                rest.entry(Ordered { word: [left, term.word, right].concat(), order })
                    .and_modify(|sum| *sum = domain.add(sum, &product))
                    .or_insert(product);
            }
            if divisor.index < divisors.len() {
                division.cofactors.push(factor, left, divisor.index, right);
            }
        }
        Ok(division)
    }
}

struct Divisor<'a> {
    polynomial: &'a Polynomial,
    /// Its place among those given.
    index: usize,
    side: Side,
    word: &'a [Letter],
    coefficient: &'a Number,
}

/// The divisors, found by their leading words.
struct Index<'a> {
    /// By ascending leading word.
    divisors: Vec<Divisor<'a>>,
    by_word: FxHashMap<&'a [Letter], Vec<usize>>,
    lengths: BTreeSet<usize>,
}

impl<'a> Index<'a> {
    fn new(algebra: &Algebra, given: impl Iterator<Item = (&'a Polynomial, Side)>) -> Self {
        let divisors = given.enumerate().filter_map(|(index, (polynomial, side))| {
            let lead = polynomial.lead()?;
            Some(Divisor {
                polynomial,
                index,
                side,
                word: lead.word,
                coefficient: lead.coefficient,
            })
        });
        let mut divisors: Vec<_> = divisors.collect();
        divisors.sort_by(|f, g| algebra.order().compare(f.word, g.word));
        let mut by_word: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (rank, divisor) in divisors.iter().enumerate() {
            by_word.entry(divisor.word).or_default().push(rank);
        }
        let lengths = divisors.iter().map(|divisor| divisor.word.len()).collect();
        Self { divisors, by_word, lengths }
    }

    /// The divisor that removes a term, where its leading word starts, and its factor.
    fn step(
        &self,
        domain: &Domain,
        word: &[Letter],
        coefficient: &Number,
    ) -> Option<(&Divisor<'a>, usize, Number)> {
        let mut found = Vec::new();
        for &length in self.lengths.range(..=word.len()) {
            for start in 0..=word.len() - length {
                let ranks = self.by_word.get(&word[start..start + length]).into_iter().flatten();
                let is_allowed = |&&rank: &&usize| match self.divisors[rank].side {
                    Side::Both => true,
                    Side::Left => start + length == word.len(),
                    Side::Right => start == 0,
                };
                found.extend(ranks.filter(is_allowed).map(|&rank| (rank, start)));
            }
        }
        found.sort_unstable();
        found.into_iter().find_map(|(rank, start)| {
            let divisor = &self.divisors[rank];
            Some((divisor, start, quotient(domain, coefficient, divisor.coefficient)?))
        })
    }
}

/// A `q` with `q·b = a`, if there is one.
fn quotient(domain: &Domain, a: &Number, b: &Number) -> Option<Number> {
    let modulus = match domain {
        Domain::Integers => Integer::new(),
        Domain::IntegersMod(m) => m.clone(),
        _ => return Some(domain.mul(a, &domain.inverse(b)?)),
    };
    let (gcd, factor, _) = b.to_integer()?.extended_gcd(modulus, Integer::new());
    let a = a.to_integer().filter(|a| a.is_divisible(&gcd))?;
    Some(domain.integer((a / gcd * factor).into()))
}

/// A word that compares as in its algebra.
struct Ordered<'a> {
    word: Vec<Letter>,
    order: &'a WordOrder,
}

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.word, &other.word)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ordered<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

impl Eq for Ordered<'_> {}
