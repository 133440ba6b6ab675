//! The Hilbert series by length, and the Hilbert function by length or by degree.

use rug::Integer;

use super::language::Language;
use super::recurrence;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis, Size};
use crate::polynomials::Algebra;

/// A power series as a quotient of two polynomials. The denominator has constant term 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction<P> {
    /// The numerator.
    pub numerator: P,
    /// The denominator.
    pub denominator: P,
}

/// These count the normal words by length, under the conventions of [`Basis::dimension`]. For
/// graded input that is the quotient's Hilbert series. Otherwise, under a length-compatible
/// ordering of words, it is that of the graded object that belongs to the filtration by length,
/// wherever positions are compared. Unproved, each coefficient is an upper bound.
impl Basis {
    /// The Hilbert series in lowest terms. Entry `k` of a polynomial belongs to `t^k`.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&[algebra.polynomial([(1, [0, 0])])?], &options)?;
    /// let series = basis.hilbert_series(&options)?.value;
    /// assert!(series.numerator == [1, 1] && series.denominator == [1, -1, -1]);
    /// assert_eq!(basis.hilbert_function(5, &options)?.value, [1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn hilbert_series(&self, options: &Options) -> Result<Answer<Fraction<Vec<Integer>>>> {
        let watch = self.watch(options)?;
        self.count_normal_words(None, &watch, |language, _| language.series(self.algebra(), &watch))
    }

    /// The coefficients of the Hilbert series, from that of 1 to that of `t^length`.
    pub fn hilbert_function(
        &self,
        length: usize,
        options: &Options,
    ) -> Result<Answer<Vec<Integer>>> {
        self.counts_up_to(Size::Length(length), options)
    }

    /// The number of normal words of each degree up to `degree`, under the first weight vector of
    /// the ordering. If that grades the input, these are the dimensions of the quotient's parts,
    /// proved as far as [`Options::degree_bound`] went. Otherwise they are those of the filtration.
    ///
    /// Variables may weigh nothing, as the idempotents of a quiver do, unless that makes a part
    /// infinite.
    ///
    /// ```
    /// use freegbz::{Algebra, Direction, Domain, Options, Ordering};
    ///
    /// let ordering = Ordering::weighted(vec![vec![2, 3]], Direction::Left);
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", ordering)?;
    /// let mut options = Options::default();
    /// options.degree_bound = Some(8);
    /// let basis = algebra.basis(&algebra.parse_list("x^3 - y^2")?, &options)?;
    /// let counts = basis.weighted_hilbert_function(8, &options)?;
    /// assert!(counts.proved && counts.value == [1, 0, 1, 1, 1, 2, 1, 3, 2]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn weighted_hilbert_function(
        &self,
        degree: usize,
        options: &Options,
    ) -> Result<Answer<Vec<Integer>>> {
        self.counts_up_to(Size::Degree(degree), options)
    }

    fn counts_up_to(&self, size: Size, options: &Options) -> Result<Answer<Vec<Integer>>> {
        let (watch, bound) = (self.watch(options)?, self.algebra().up_to(size));
        self.count_normal_words(Some(size), &watch, |language, _| language.counts(&bound, &watch))
    }
}

impl Language {
    fn series(&self, algebra: &Algebra, watch: &Watch) -> Result<Fraction<Vec<Integer>>> {
        let (numerator, denominator) = match self.longest().map(Size::Length) {
            _ if self.graph.len() == 0 => (Vec::new(), vec![1.into()]),
            Some(longest) => (self.counts(&algebra.up_to(longest), watch)?, vec![1.into()]),
            None => recurrence::fraction(&self.lumped(|_| 0, watch)?, watch)?,
        };
        Ok(Fraction { numerator, denominator })
    }
}
