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
    is_final: bool,
    /// By degree and step.
    chains: BTreeMap<(usize, usize), Integer>,
    /// Whether the quotient is that by the leading words, so that nothing cancels.
    is_monomial: bool,
    /// The highest degree of a given relation.
    heaviest: usize,
    resolution: Resolution<'a>,
    /// The same for the shadow of the basis, to one more step.
    shadow: Option<Box<Betti<'a>>>,
}

/// What the complex of chains has at one step of one degree.
#[derive(Default)]
struct Homology {
    dimension: Integer,
    /// The dimension of the image of the next step.
    boundaries: Integer,
}

impl<'a> Betti<'a> {
    /// It goes as far towards `degree` as the basis is final.
    pub fn new(
        (basis, shadow): (&'a Basis, Option<&'a Basis>),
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
        let chains = chains.counts(&bound, steps.saturating_add(2), watch)?;
        let of = |basis: &'a Basis, steps, shadow| -> Result<Self> {
            let given = basis.task.generators.iter().chain(basis.algebra().relations());
            Ok(Self {
                degree: settled,
                is_final,
                chains: chains.clone(),
                is_monomial: basis.leads().all(|(f, _)| f.term_count() == 1),
                heaviest: given.map(|f| f.degree(&bound)).max().unwrap_or(0),
                resolution: Resolution::new(basis, bound.clone(), steps, watch)?,
                shadow,
            })
        };
        let shadow = shadow.map(|shadow| of(shadow, steps.saturating_add(1), None)).transpose()?;
        of(basis, steps, shadow.map(Box::new))
    }

    /// The numbers of one degree that are not zero, up to a step, with their steps.
    pub fn column(&mut self, degree: usize, steps: usize) -> Result<Vec<(usize, Integer)>> {
        let numbers = self.homology(degree, steps)?.into_iter().map(|(i, h)| (i, h.dimension));
        Ok(numbers.filter(|(_, number)| !number.is_zero()).collect())
    }

    /// Whether the resolution is seen to end before this step, and within the last degree.
    pub fn ends_before(&mut self, step: usize) -> Result<bool> {
        match &mut self.shadow {
            _ if !self.is_final => Ok(false),
            // No number is greater than its shadow.
            Some(shadow) => shadow.ends_before(step),
            None => self.resolution.ends_before(step),
        }
    }

    /// The chains span a complex whose homology is Tor. Each step's number gives the rank of the
    /// next map. So where no chain with one more link exists, the resolution is not consulted.
    fn homology(&mut self, degree: usize, steps: usize) -> Result<BTreeMap<usize, Homology>> {
        let (mut found, mut rank) = (BTreeMap::new(), Integer::new());
        let column = self.chains.range((degree, 0)..=(degree, steps));
        for (step, chains) in Vec::from_iter(column.map(|(key, count)| (key.1, count.clone()))) {
            let cycles = chains - rank;
            let may_cancel = !self.is_monomial && self.chains.contains_key(&(degree, step + 1));
            let dimension = match may_cancel && !cycles.is_zero() {
                true => self.dimension(degree, step, &cycles)?,
                false => cycles.clone(),
            };
            rank = cycles - &dimension;
            found.insert(step, Homology { dimension, boundaries: rank.clone() });
        }
        Ok(found)
    }

    fn dimension(&mut self, degree: usize, step: usize, cycles: &Integer) -> Result<Integer> {
        if step == 2 && degree > self.heaviest {
            return Ok(Integer::new());
        }
        if let Some(shadow) = &mut self.shadow {
            // The shadow has no more boundaries, and as many if its next step is exact.
            let mut at = |step| -> Result<_> {
                Ok(shadow.homology(degree, step)?.remove(&step).unwrap_or_default())
            };
            let most = cycles - at(step)?.boundaries;
            if most.is_zero() || at(step + 1)?.dimension.is_zero() {
                return Ok(most);
            }
        }
        self.resolution.rank(step, degree).map(Integer::from)
    }
}

pub(super) fn zero_quotient() -> Error {
    Error::invalid("the quotient is zero, so the ground field is no module over it")
}

impl Basis {
    /// The minimal Betti numbers of a graded algebra over a field K: entry `[i][j]` is the
    /// dimension of Tor_i(K, K) in degree j, for `i ≤ steps` and `j ≤ degree`. The degree is the
    /// length if that grades the input, and else the first weight of the ordering.
    ///
    /// Every entry is final. Unproved, the rows end early, at the last degree that the basis
    /// settles.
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
        let shadow = self.shadow(&watch)?;
        let mut betti = Betti::new((self, shadow.as_ref()), steps, degree, &watch)?;
        reserve(betti.degree)?;
        let rows = (0..=steps).map(|_| watch.filled(betti.degree + 1));
        let mut value = rows.collect::<Result<Vec<_>>>()?;
        (0..=betti.degree).try_for_each(|j| {
            betti.column(j, steps)?.into_iter().for_each(|(i, number)| value[i][j] = number);
            watch.tick(64)
        })?;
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
