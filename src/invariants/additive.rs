//! The additive group of a quotient over ZZ or ZZ/m.

use rug::Integer;
use rustc_hash::FxHashMap;

use super::language::Language;
use super::smith::{Row, invariant_factors};
use crate::coefficients::Domain;
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis, Size};
use crate::words::Letter;

/// A finitely generated abelian group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbelianGroup {
    /// The number of summands ZZ.
    pub rank: Integer,
    /// The invariant factors `d > 1`, each with the number of summands ZZ/d. Each divides the next.
    pub torsion: Vec<(Integer, usize)>,
}

impl Basis {
    /// The additive group of the quotient, over ZZ or ZZ/m: of its part of one `degree` if the
    /// input is graded, or of all of it. `None` says that it is not finitely generated.
    ///
    /// Unproved, the true group is a quotient of the result.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&[algebra.polynomial([(6, [0])])?], &options)?;
    /// let group = basis.additive_group(Some(2), &options)?.value.unwrap();
    /// assert!(group.rank == 1 && group.torsion == [(6.into(), 3)]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn additive_group(
        &self,
        degree: Option<usize>,
        options: &Options,
    ) -> Result<Answer<Option<AbelianGroup>>> {
        self.group_of(degree.map(Size::Length), options)
    }

    /// The additive group of the part of one degree, if the first weight vector of the ordering
    /// grades the input; see [`Self::weighted_hilbert_function`].
    pub fn weighted_additive_group(
        &self,
        degree: usize,
        options: &Options,
    ) -> Result<Answer<AbelianGroup>> {
        let group = self.group_of(Some(Size::Degree(degree)), options)?;
        Ok(group.map(|group| group.expect("the words of one degree are finitely many")))
    }

    fn group_of(
        &self,
        size: Option<Size>,
        options: &Options,
    ) -> Result<Answer<Option<AbelianGroup>>> {
        let (watch, algebra) = (self.watch(options)?, self.algebra());
        if algebra.domain().is_field() {
            return Err(Error::invalid("the additive group is computed over ZZ and ZZ/m only"));
        }
        self.require_quotient()?;
        if size.is_some_and(|size| !self.is_graded_by(size)) {
            return Err(Error::invalid("the input is not graded, so it has no parts by degree"));
        }
        let mut by_content = self.factors_by_content();
        if let Domain::IntegersMod(m) = algebra.domain() {
            by_content.insert(m.clone(), vec![Vec::new()]);
        }
        let mut smaller = by_content.remove(&1.into()).unwrap_or_default();
        smaller.append(&mut self.outside(&watch)?);

        // The words that no monic element reduces generate the group.
        let generating = Language::avoiding(algebra, &smaller, &watch)?;
        let proved = self.settles_in(&generating, size);
        if size.is_none() && generating.longest().is_none() {
            return Ok(Answer { value: None, proved });
        }
        let bound = size.map(|size| algebra.up_to(size));
        let degree = bound.as_ref();
        let mut reducible = Vec::new();
        for (content, factors) in by_content {
            let words =
                Language::new(algebra, &smaller, &factors, &watch)?.words(degree, &watch)?;
            reducible.push((content, words.expect("there are finitely many generators")));
            smaller.extend(factors);
        }
        let rank = Language::avoiding(algebra, &smaller, &watch)?.count(degree, &watch)?;
        let rows = self.additive_relations(&reducible, &watch)?;
        let contents = reducible.into_iter().map(|(content, _)| content).collect();
        let torsion = invariant_factors(&rows, contents, &watch)?;
        Ok(Answer { value: rank.map(|rank| AbelianGroup { rank, torsion }), proved })
    }

    /// The row of c·w - NF(c·w), for each word w and the least c for which c·w is reducible.
    /// These rows are triangular, and since the basis is strong they generate all relations.
    fn additive_relations(
        &self,
        reducible: &[(Integer, Vec<Vec<Letter>>)],
        watch: &Watch,
    ) -> Result<Vec<Row>> {
        const BATCH: usize = 1 << 12;
        let mut columns: FxHashMap<Vec<Letter>, usize> = FxHashMap::default();
        let mut column = |word: &[Letter]| {
            let next = columns.len();
            *columns.entry(word.to_vec()).or_insert(next)
        };
        let mut rows = Vec::new();
        for (content, words) in reducible {
            for batch in words.chunks(BATCH) {
                watch.check()?;
                let multiple = |word| self.algebra().polynomial([(content.clone(), word)]);
                let multiples = batch.iter().map(multiple).collect::<Result<Vec<_>>>()?;
                for (word, rest) in
                    batch.iter().zip(self.normal_forms(&multiples, &watch.remaining())?)
                {
                    watch.tick(64 * rest.term_count())?;
                    let mut row = Row::from([(column(word), -content.clone())]);
                    row.extend(rest.terms().filter_map(|term| {
                        Some((column(term.word), term.coefficient.to_integer()?))
                    }));
                    rows.push(row);
                }
            }
        }
        Ok(rows)
    }
}
