//! Two-sided linear combinations of a list of polynomials.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::OnceLock;

use super::arithmetic::{product_bytes, size, term_bytes};
use super::{Algebra, Polynomial};
use crate::coefficients::{Domain, Number};
use crate::control::Watch;
use crate::error::{Error, ErrorKind, Result};
use crate::words::Letter;

/// `coefficient · left · f · right`, where `f` is the entry `generator` of some list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summand {
    /// The coefficient.
    pub coefficient: Number,
    /// The word on the left.
    pub left: Vec<Letter>,
    /// The index into the list.
    pub generator: usize,
    /// The word on the right.
    pub right: Vec<Letter>,
}

/// A [`Summand`] that borrows its parts.
#[derive(Clone, Copy)]
pub(crate) struct SummandView<'a> {
    pub coefficient: &'a Number,
    pub left: &'a [Letter],
    pub generator: usize,
    pub right: &'a [Letter],
}

/// A sum of two-sided multiples of generators: a certificate of membership, or a syzygy.
#[derive(Clone, Default)]
pub struct Cofactors {
    /// The coefficients, each with its two words joined. There can be many millions, which would
    /// take seconds to free one by one.
    terms: Polynomial,
    /// By term: the generator, and the length of the left word.
    gaps: Vec<(u32, u32)>,
    summands: OnceLock<Vec<Summand>>,
    needs: Option<usize>,
}

impl Cofactors {
    /// The sum of summands that may repeat.
    pub(crate) fn collect(
        summands: impl IntoIterator<Item = Summand>,
        domain: &Domain,
        watch: &Watch,
    ) -> Result<Self> {
        let mut sums: BTreeMap<_, Number> = BTreeMap::new();
        for Summand { coefficient, left, generator, right } in summands {
            watch.tick(128)?;
            (sums.entry((generator, left, right)))
                .and_modify(|sum| *sum = domain.add(sum, &coefficient))
                .or_insert(coefficient);
        }
        let mut result = Self::default();
        sums.retain(|_, sum| !domain.is_zero(sum));
        for ((generator, left, right), sum) in sums {
            result.push(sum, &left, generator, &right);
        }
        Ok(result)
    }

    /// Stands for a sum that takes a bound of `needs` to write and to multiply out.
    pub(crate) fn withhold(needs: usize) -> Self {
        Self { needs: Some(needs), ..Self::default() }
    }

    /// If the sum exceeds [`Options::cofactor_bound`](crate::Options::cofactor_bound), and so is
    /// withheld: a bound within which it can be written and multiplied out. It then has no summands.
    pub fn withheld(&self) -> Option<usize> {
        self.needs
    }

    fn expect_given(&self) -> Result<()> {
        self.needs.map_or(Ok(()), |needs| {
            let message = format!("the cofactors were withheld, since one needs length {needs}");
            Err(Error::new(ErrorKind::BoundExceeded, message))
        })
    }

    /// The summands. No two differ in the coefficient alone.
    pub fn summands(&self) -> &[Summand] {
        let owned = |SummandView { coefficient, left, generator, right }| Summand {
            coefficient: Number::clone(coefficient),
            left: left.into(),
            generator,
            right: right.into(),
        };
        self.summands.get_or_init(|| self.views().map(owned).collect())
    }

    pub(crate) fn count(&self) -> usize {
        self.gaps.len()
    }

    #[inline]
    pub(crate) fn view(&self, index: usize) -> SummandView<'_> {
        let ((generator, gap), term) = (self.gaps[index], self.terms.at(index));
        let (left, right) = term.word.split_at(gap as usize);
        SummandView { coefficient: term.coefficient, left, generator: generator as usize, right }
    }

    pub(crate) fn views(&self) -> impl Iterator<Item = SummandView<'_>> + Clone {
        (0..self.count()).map(|index| self.view(index))
    }

    /// Appends a summand.
    #[inline]
    pub(crate) fn push(
        &mut self,
        coefficient: Number,
        left: &[Letter],
        generator: usize,
        right: &[Letter],
    ) {
        let narrow =
            |n| u32::try_from(n).expect("there are fewer than 2^32 generators and letters");
        self.summands.take();
        self.gaps.push((narrow(generator), narrow(left.len())));
        self.terms.push_with(coefficient, |letters| {
            letters.extend_from_slice(left);
            letters.extend_from_slice(right);
        });
    }

    pub(crate) fn coefficients_mut(&mut self) -> impl Iterator<Item = &mut Number> {
        self.summands.take();
        self.terms.coefficients_mut()
    }

    /// The length of the longest word that multiplying out meets.
    pub(crate) fn degree(&self, lengths: &[usize]) -> usize {
        self.views().map(|s| s.left.len() + lengths[s.generator] + s.right.len()).max().unwrap_or(0)
    }

    /// The length of the longest `u·e_i·v`.
    pub(crate) fn length(&self) -> usize {
        self.terms.length() + usize::from(self.count() > 0)
    }

    /// The sum multiplied out in the free algebra.
    pub fn expand(&self, algebra: &Algebra, generators: &[Polynomial]) -> Result<Polynomial> {
        self.expect_given()?;
        let generators = generators.iter().map(|f| algebra.adopt(f)).collect::<Result<Vec<_>>>()?;
        let sizes: Vec<_> = generators.iter().map(|f| size(f)).collect();
        let bytes = self.views().filter_map(|s| {
            let multiplier = (1, term_bytes(s.coefficient, s.left.len() + s.right.len()));
            Some(product_bytes(multiplier, *sizes.get(s.generator)?))
        });
        // The terms are held once more here than in a product.
        Watch::afford(bytes.fold(0, usize::saturating_add).saturating_mul(2))?;
        let (domain, mut terms) = (algebra.domain(), Vec::new());
        for SummandView { coefficient, left, generator, right } in self.views() {
            let f =
                generators.get(generator).ok_or_else(|| missing(generator, generators.len()))?;
            let c = domain.image(coefficient.clone())?;
            terms.extend(
                f.terms().map(|t| (domain.mul(&c, t.coefficient), [left, t.word, right].concat())),
            );
        }
        algebra.polynomial(terms)
    }

    /// The sum as an element of a free bimodule, with `e_i` standing for generator `i`.
    pub fn to_vector(&self, bimodule: &Algebra) -> Result<Polynomial> {
        self.expect_given()?;
        let rank = bimodule.generators().len();
        if let Some(s) = self.views().find(|s| s.generator >= rank) {
            return Err(missing(s.generator, rank));
        }
        bimodule.polynomial(self.views().map(|s| {
            let e = (bimodule.variables() + s.generator) as Letter;
            (s.coefficient.clone(), [s.left, &[e], s.right].concat())
        }))
    }
}

impl PartialEq for Cofactors {
    fn eq(&self, other: &Self) -> bool {
        self.gaps == other.gaps && self.terms == other.terms && self.needs == other.needs
    }
}

impl Eq for Cofactors {}

impl fmt::Debug for Cofactors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cofactors").field(&self.summands()).finish()
    }
}

fn missing(generator: usize, count: usize) -> Error {
    Error::invalid(format!("the cofactors use generator {generator}, but there are only {count}"))
}
