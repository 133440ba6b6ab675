//! The minimal Betti numbers: the counts of Anick's chains, less what cancels.

use std::collections::BTreeMap;

use rug::Integer;

use super::resolution::Resolution;
use crate::coefficients::{Domain, is_prime};
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::invariants::chains::Chains;
use crate::invariants::language::Language;
use crate::invariants::matcher::Matcher;
use crate::operations::{Answer, Basis, Size};

/// The Betti numbers of a quotient, to be asked for a degree at a time.
pub(super) struct Betti<'a> {
    /// The last degree that can be asked for.
    pub degree: usize,
    /// Whether the basis is final in all degrees.
    pub is_final: bool,
    pub resolution: Resolution<'a>,
    steps: usize,
    /// By degree and step.
    chains: BTreeMap<(usize, usize), Integer>,
    /// Whether the quotient is that by the leading words, so that nothing cancels.
    is_monomial: bool,
    /// The highest degree of a given relation.
    heaviest: usize,
}

impl<'a> Betti<'a> {
    /// It goes as far towards `degree` as the basis is final.
    pub fn new(
        basis: &'a Basis,
        steps: usize,
        degree: usize,
        watch: &'a Watch<'a>,
    ) -> Result<Self> {
        let (algebra, factors) = (basis.algebra(), basis.factors());
        let size = if basis.is_graded() { Size::Length } else { Size::Degree };
        let matcher = Matcher::new(algebra, &factors, watch)?;
        let chains = Chains::new(&matcher, algebra.variables()).ok_or_else(zero_quotient)?;
        let is_final = basis.settles_in(&Language::avoiding(algebra, &factors, watch)?, None);
        let (mut settled, mut most) = (if is_final { degree } else { 0 }, degree);
        while settled < most {
            let middle = settled + (most - settled).div_ceil(2);
            match basis.settles(Some(size(middle))) {
                true => settled = middle,
                false => most = middle - 1,
            }
        }
        let bound = algebra.up_to(size(settled));
        let given = basis.task.generators.iter().chain(algebra.relations());
        Ok(Self {
            degree: settled,
            is_final,
            steps,
            chains: chains.counts(&bound, steps.saturating_add(1), watch)?,
            is_monomial: basis.leads().all(|(f, _)| f.term_count() == 1),
            heaviest: given.map(|f| f.degree(&bound)).max().unwrap_or(0),
            resolution: Resolution::new(basis, bound, steps, watch)?,
        })
    }

    /// The numbers of one degree that are not zero, with their steps.
    ///
    /// The chains span a complex whose homology is Tor. Where no chain with one more link exists,
    /// the ranks of its maps so far give the next number, and the resolution is not consulted.
    pub fn column(&mut self, degree: usize) -> Result<Vec<(usize, Integer)>> {
        let (mut column, mut rank) = (Vec::new(), Integer::new());
        for (&(_, step), chains) in self.chains.range((degree, 0)..=(degree, self.steps)) {
            let cycles = Integer::from(chains - &rank);
            let may_cancel = !self.is_monomial && self.chains.contains_key(&(degree, step + 1));
            let number = match may_cancel && !cycles.is_zero() {
                false => cycles.clone(),
                true if step == 2 && degree > self.heaviest => Integer::new(),
                true => self.resolution.rank(step, degree)?.into(),
            };
            rank = cycles - &number;
            column.extend((!number.is_zero()).then_some((step, number)));
        }
        Ok(column)
    }
}

pub(super) fn zero_quotient() -> Error {
    Error::invalid("the quotient is zero, so the ground field is no module over it")
}

impl Basis {
    /// The minimal Betti numbers of a graded algebra over a field K: entry `[i][j]` is the dimension
    /// of Tor_i(K, K) in degree j, for `i ≤ steps` and `j ≤ degree`. The degree is the length if
    /// that grades the input, and else the first weight of the ordering.
    ///
    /// Every entry is final. Unproved, the rows end early, at the last degree that the basis settles.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::up_to(5);
    /// let braids = algebra.basis(&algebra.parse_list("x*y*x - y*x*y")?, &options)?;
    /// let betti = braids.betti_numbers(3, 5, &options)?.value;
    /// assert_eq!(betti[1], [0, 2, 0, 0, 0, 0]);
    /// assert_eq!(betti[2], [0, 0, 0, 1, 0, 0]);
    /// assert_eq!(betti[3], [0; 6]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn betti_numbers(
        &self,
        steps: usize,
        degree: usize,
        options: &Options,
    ) -> Result<Answer<Vec<Vec<Integer>>>> {
        self.require_algebra_over_field("the table of Betti numbers")?;
        if !self.is_connected() {
            return Err(Error::invalid(
                "Betti numbers need input that is graded, by length or by positive weights",
            ));
        }
        let watch = self.watch(options)?;
        let reserve = |degree: usize| {
            let entries = steps.saturating_add(1).saturating_mul(degree.saturating_add(3));
            watch.reserve(entries.saturating_mul(size_of::<Integer>()))
        };
        reserve(if self.is_complete() { degree } else { 0 })?;
        let mut betti = Betti::new(self, steps, degree, &watch)?;
        reserve(betti.degree)?;
        let rows = (0..=steps).map(|_| watch.filled(betti.degree + 1));
        let mut value = rows.collect::<Result<Vec<_>>>()?;
        for j in 0..=betti.degree {
            watch.tick(64)?;
            betti.column(j)?.into_iter().for_each(|(i, number)| value[i][j] = number);
        }
        Ok(Answer { value, proved: betti.degree == degree })
    }

    pub(super) fn require_algebra_over_field(&self, question: &str) -> Result<()> {
        self.require_two_sided_ideal(question)?;
        let given = || self.task.generators.iter().chain(self.algebra().relations());
        match self.algebra().domain() {
            Domain::IntegersMod(m) if is_prime(m) => {}
            domain if domain.is_field() => {}
            domain => {
                return Err(Error::invalid(format!("{question} needs a field, not {domain}")));
            }
        }
        if given().any(|f| !f.is_zero() && f.length() == 0) { Err(zero_quotient()) } else { Ok(()) }
    }
}
