//! The size of the quotient: its dimension, a basis of words, and its growth.

use rug::Integer;

use super::language::Language;
use crate::control::Options;
use crate::error::Result;
use crate::operations::{Answer, Basis, Size};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// The quotient is the algebra modulo the ideal or, if the algebra has a bimodule, that modulo the
/// subbimodule. Over ZZ it is tensored with QQ. Over ZZ/m the basis must be monic.
impl Basis {
    /// The dimension of the quotient, or `None` if it is infinite: Singular's `vdim`.
    /// Unproved, it is an upper bound.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Rationals, 2, Ordering::degree_left_lex())?;
    /// let exterior = [
    ///     algebra.polynomial([(1, [0, 0])])?,
    ///     algebra.polynomial([(1, [1, 1])])?,
    ///     algebra.polynomial([(1, [0, 1]), (1, [1, 0])])?,
    /// ];
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&exterior, &options)?;
    /// let dimension = basis.dimension(&options)?;
    /// assert!(dimension.proved && dimension.value == Some(4.into()));
    /// assert_eq!(basis.normal_words(Some(2), &options)?.value, Some(vec![vec![1, 0]]));
    /// assert_eq!(basis.gk_dimension(&options)?.value, Some(0));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn dimension(&self, options: &Options) -> Result<Answer<Option<Integer>>> {
        let watch = self.watch(options)?;
        self.read_normal_words(None, &watch, |language, _| language.count(None, &watch))
    }

    /// The normal words of one length, or all of them, which form a basis of the quotient:
    /// Singular's `kbase`. They are sorted by length, and `None` stands for infinitely many.
    /// Unproved, they may be too many.
    pub fn normal_words(
        &self,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Answer<Option<Vec<Vec<Letter>>>>> {
        self.words_of(length.map(Size::Length), options)
    }

    /// The normal words of one degree, as [`Options::degree_bound`] measures it; see
    /// [`Self::weighted_hilbert_function`].
    pub fn weighted_normal_words(
        &self,
        degree: usize,
        options: &Options,
    ) -> Result<Answer<Vec<Vec<Letter>>>> {
        let words = self.words_of(Some(Size::Degree(degree)), options)?;
        Ok(words.map(|words| words.expect("those of one degree are finitely many")))
    }

    fn words_of(
        &self,
        size: Option<Size>,
        options: &Options,
    ) -> Result<Answer<Option<Vec<Vec<Letter>>>>> {
        let (watch, bound) = (self.watch(options)?, size.map(|size| self.algebra().up_to(size)));
        self.read_normal_words(size, &watch, |language, _| language.words(bound.as_ref(), &watch))
    }

    /// The Gelfand–Kirillov dimension of the quotient, or `None` if it is infinite: Singular's
    /// `dim`. It is 0 for every quotient of finite dimension, zero included.
    ///
    /// This is the growth of the normal words. A truncated basis can overstate it. An ordering
    /// such as `lp`, under which reduction can lengthen words without limit, can understate it, so
    /// that the answer is then unproved even for a complete basis.
    pub fn gk_dimension(&self, options: &Options) -> Result<Answer<Option<usize>>> {
        let read = |language: &Language, basis: &Basis| {
            Ok((language.growth(), basis.reduction_is_linear()))
        };
        let words = self.read_normal_words(None, &self.watch(options)?, read)?;
        let (value, linear) = words.value;
        let proved = value == Some(0) || words.proved && (linear || value.is_none());
        Ok(Answer { value, proved })
    }

    /// Whether the length of a word's normal form is at most linear in that of the word.
    fn reduction_is_linear(&self) -> bool {
        let algebra = self.algebra();
        let by_weight = |row: &Vec<i32>| row[..algebra.variables()].iter().all(|&w| w > 0);
        let never_longer = |f: &Polynomial| f.lead().is_some_and(|t| t.word.len() == f.length());
        algebra.weight_rows().first().is_none_or(by_weight)
            || self.relations().iter().chain(self.elements()).all(never_longer)
    }
}

impl Language {
    /// The degree with which the number of words up to a length grows, unless that is exponential:
    /// the most cycles that one path visits.
    pub fn growth(&self) -> Option<usize> {
        let list = &self.components.list;
        let cycles = || self.components.heaviest_path(&self.graph, |i| list[i].has_cycle().into());
        (!list.iter().any(|component| component.is_branching())).then(cycles)
    }
}
