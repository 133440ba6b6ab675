//! Products and powers in the quotient, reduced after every letter.

use super::sums::weight;
use super::table::Vector;
use super::{Sums, Table, Word, deeper};
use crate::coefficients::Number;
use crate::control::{Options, Side, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis, Size};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// A product of this many terms is quicker to write out than a table is to set up.
const FEW: usize = 64;
/// GMP aborts on an integer of 2^31 machine words, however much memory there is.
const HEAVIEST: usize = 1 << 29;

/// The terms of a factor as a table appends them, sorted from their last letters.
type Factor = Vec<(Number, Vec<Letter>)>;

struct Multiplier<'a> {
    basis: &'a Basis,
    watch: &'a Watch<'a>,
    table: Table<'a>,
    /// Whether the table knows all elements of the basis.
    is_monic: bool,
}

/// These give normal forms, and never write the result out in the free algebra. The result is
/// always congruent to the product; unproved, a higher bound may reduce it further.
impl Basis {
    /// The normal form of `f·g`. Modulo a right ideal, `g` acts on the class of `f`; modulo a left
    /// ideal, `f` acts on that of `g`.
    pub fn product(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        options: &Options,
    ) -> Result<Answer<Polynomial>> {
        let (watch, algebra) = (self.watch(options)?, self.algebra());
        let (f, g) = (algebra.adopt(f)?, algebra.adopt(g)?);
        if algebra.is_vector(&f) && algebra.is_vector(&g) {
            return Err(Error::invalid("two elements of a bimodule have no product"));
        }
        let (m, n) = (f.term_count(), g.term_count());
        if m.min(n) <= 1 || m.saturating_mul(n) <= FEW {
            return Ok(self.verdict(self.reduced(&algebra.mul(&f, &g)?, &watch)?));
        }
        let (class, acting) = if self.side() == Side::Left { (g, f) } else { (f, g) };
        let class = self.reduced(&class, &watch)?;
        if class.is_zero() {
            return Ok(self.verdict(class));
        }
        let mut multiplier = Multiplier::new(self, &watch)?;
        let (class, factor) = (multiplier.table.import(&class)?, multiplier.factor(&acting)?);
        let product = multiplier.multiply(&class, &factor)?;
        Ok(self.verdict(multiplier.table.export(&product)?))
    }

    /// The normal form of a power of `f`.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::default();
    /// let relations = algebra.parse_list("x^2 - 1, y^2 + 2, x*y + y*x")?;
    /// let clifford = algebra.basis(&relations, &options)?;
    /// let power = clifford.power(&algebra.parse("x + y")?, 1_000_000_000_003, &options)?;
    /// assert_eq!(power.value, algebra.parse("-x - y")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn power(
        &self,
        f: &Polynomial,
        exponent: u64,
        options: &Options,
    ) -> Result<Answer<Polynomial>> {
        let (watch, algebra) = (self.watch(options)?, self.algebra());
        let f = algebra.adopt(f)?;
        if algebra.is_vector(&f) && exponent > 1 {
            return Err(Error::invalid("an element of a bimodule has no powers"));
        }
        let one = self.reduced(&algebra.polynomial([(1, [])])?, &watch)?;
        if exponent == 0 || one.is_zero() {
            return Ok(self.verdict(one));
        }
        let mut multiplier = Multiplier::new(self, &watch)?;
        let (one, factor) = (multiplier.table.import(&one)?, multiplier.factor(&f)?);
        let mut power = multiplier.multiply(&one, &factor)?;
        for bit in (0..exponent.ilog2()).rev() {
            power = multiplier.square(power, &factor, exponent >> bit >> 1)?;
            if exponent >> bit & 1 == 1 {
                power = multiplier.multiply(&power, &factor)?;
            }
        }
        Ok(self.verdict(multiplier.table.export(&power)?))
    }

    fn reduced(&self, f: &Polynomial, watch: &Watch) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(f), &watch.remaining())?.remove(0))
    }

    fn verdict(&self, value: Polynomial) -> Answer<Polynomial> {
        let degree = value.degree(&self.algebra().degrees());
        let sizes = [Size::Length(value.length()), Size::Degree(degree)];
        // Over ZZ, the basis of an ideal I lacks rules that I·e + e·I has.
        let applies = self.algebra().domain().is_field()
            || !self.algebra().is_vector(&value)
            || self.task.is_about_vectors();
        let is_settled = || sizes.into_iter().any(|size| self.settles(Some(size)));
        let proved = value.is_zero() || applies && is_settled();
        Answer { value, proved }
    }
}

impl<'a> Multiplier<'a> {
    fn new(basis: &'a Basis, watch: &'a Watch<'a>) -> Result<Self> {
        let is_monic = basis.leads().all(|(f, _)| basis.algebra().is_monic(f));
        Ok(Self { basis, watch, table: Table::new(basis, watch)?, is_monic })
    }

    /// What acts may be reduced only if the ideal is two-sided.
    fn factor(&self, f: &Polynomial) -> Result<Factor> {
        let is_two_sided = self.basis.side() == Side::Both;
        let reduced = is_two_sided.then(|| self.basis.reduced(f, self.watch)).transpose()?;
        let terms = reduced.as_ref().unwrap_or(f).terms();
        let terms = terms.map(|t| (t.coefficient.clone(), self.table.oriented(t.word.to_vec())));
        let mut factor: Factor = terms.collect();
        self.watch.sort(&mut factor, |a, b| a.1.iter().rev().cmp(b.1.iter().rev()))?;
        Ok(factor)
    }

    fn multiply(&mut self, f: &Vector, g: &Factor) -> Result<Vector> {
        let mut sums = self.table.sums();
        self.add_product(&mut sums, f, g, 0)?;
        let product = sums.finish()?;
        if self.is_monic {
            return Ok(product);
        }
        self.table.import(&self.basis.reduced(&self.table.export(&product)?, self.watch)?)
    }

    /// Horner's rule. Adds `f` times the terms without their last letters, of which they share
    /// `cut`.
    fn add_product(
        &mut self,
        sums: &mut Sums<Word>,
        f: &Vector,
        terms: &[(Number, Vec<Letter>)],
        cut: usize,
    ) -> Result<()> {
        let last = |term: &(Number, Vec<Letter>)| term.1.iter().rev().nth(cut).copied();
        let one = self.basis.algebra().domain().one();
        for alike in terms.chunk_by(|a, b| last(a) == last(b)) {
            if let [(c, word)] = alike {
                self.table.add_multiple(sums, f, (c, &word[..word.len() - cut]))?;
            } else {
                let mut inner = self.table.sums();
                deeper(|| self.add_product(&mut inner, f, alike, cut + 1))?;
                let x = last(&alike[0]);
                self.table.add_multiple(sums, &inner.finish()?, (&one, x.as_slice()))?;
            }
        }
        Ok(())
    }

    /// The square of `power`, which is `f` to the `exponent`. A product costs a step for each
    /// letter of its factor, so a power with many terms is better multiplied by `f` that many
    /// times.
    fn square(&mut self, mut power: Vector, f: &Factor, exponent: u64) -> Result<Vector> {
        let heaviest = power.iter().map(|term| weight(&term.1)).max().unwrap_or(0);
        if heaviest > HEAVIEST {
            return Err(Error::out_of_memory());
        }
        self.watch.reserve(heaviest * 64)?;
        let steps = |f: &Factor| f.iter().map(|term| 1 + term.1.len() as u64).sum::<u64>();
        let is_scalar = f.iter().all(|term| term.1.is_empty());
        if self.basis.side() == Side::Both || is_scalar || power.is_empty() {
            let own = self.factor(&self.table.export(&power)?)?;
            if steps(&own) <= steps(f).saturating_mul(exponent) {
                return self.multiply(&power, &own);
            }
        }
        for _ in 0..exponent {
            power = self.multiply(&power, f)?;
            if power.is_empty() {
                break;
            }
        }
        Ok(power)
    }
}
