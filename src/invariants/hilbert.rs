//! The Hilbert series by length.

use rug::Integer;

use super::language::Language;
use super::recurrence;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis};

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
/// ordering, it is that of the graded object that belongs to the filtration by length. Unproved,
/// each coefficient is an upper bound.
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
        self.read_normal_words(None, &watch, |language, _| language.series(&watch))
    }

    /// The coefficients of the Hilbert series, from that of 1 to that of `t^length`.
    pub fn hilbert_function(
        &self,
        length: usize,
        options: &Options,
    ) -> Result<Answer<Vec<Integer>>> {
        let watch = self.watch(options)?;
        self.read_normal_words(Some(length), &watch, |language, _| language.counts(length, &watch))
    }
}

impl Language {
    fn series(&self, watch: &Watch) -> Result<Fraction<Vec<Integer>>> {
        let (numerator, denominator) = match self.longest() {
            _ if self.graph.len() == 0 => (Vec::new(), vec![1.into()]),
            Some(longest) => (self.counts(longest, watch)?, vec![1.into()]),
            None => {
                // By Cayley–Hamilton, the counts obey a recurrence no longer than the graph.
                let small = self.lumped(|_| 0, watch)?;
                recurrence::fraction(&small.counts(2 * small.graph.len(), watch)?, watch)?
            }
        };
        Ok(Fraction { numerator, denominator })
    }
}
