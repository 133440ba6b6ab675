//! Algebras made from other algebras, and the passage of polynomials between them.

use super::{Algebra, Polynomial};
use crate::coefficients::Domain;
use crate::error::Result;
use crate::words::{Letter, ModuleOrdering, Ordering};

impl Algebra {
    /// An algebra with the same letters.
    pub(crate) fn rebuilt(
        &self,
        domain: Domain,
        ordering: Ordering,
        relations: &[Polynomial],
    ) -> Result<Algebra> {
        let ring = Algebra::new(domain, self.variables(), ordering)?.quotient(relations)?;
        ring.bimodule_on(self.generators().to_vec(), self.module_ordering())
    }

    /// Whether the position of a term can count for more than its word.
    pub(crate) fn compares_positions_first(&self) -> bool {
        use ModuleOrdering::{PositionAscending, PositionDescending};
        matches!(self.module_ordering(), PositionAscending | PositionDescending)
            && self.generators().windows(2).any(|pair| pair[0].position != pair[1].position)
    }

    /// This algebra with words compared before positions.
    pub(crate) fn word_first(&self) -> Result<Algebra> {
        let ordering = match self.module_ordering() {
            ModuleOrdering::PositionDescending => ModuleOrdering::TermDescending,
            ModuleOrdering::PositionAscending => ModuleOrdering::TermAscending,
            ordering => ordering,
        };
        self.bimodule_on(self.generators().to_vec(), ordering)
    }

    /// The ordering's weights, a full row each, with the length among them where it is compared.
    /// Every variable has a weight in some row, and the first such weight is positive.
    pub(crate) fn weight_rows(&self) -> Vec<Vec<i32>> {
        let letters = self.order().letters();
        let mut rows = self.ordering().weights().to_vec();
        rows.iter_mut().for_each(|row| row.resize(letters, 0));
        if (0..self.variables()).any(|x| rows.iter().all(|row| row[x] == 0)) {
            rows.push(vec![1; letters]);
        }
        rows
    }

    /// The free algebra on the variables of `self` followed by those of `other`, in which a word
    /// with one of the former exceeds every word without. Each set keeps its weights.
    pub(crate) fn free_product(&self, other: &Algebra) -> Result<Algebra> {
        let (m, n) = (self.variables(), other.variables());
        let upper = self.weight_rows().into_iter().map(|row| row[..m].to_vec());
        let lower = other.weight_rows().into_iter().map(|row| [&vec![0; m], &row[..n]].concat());
        let ordering =
            Ordering::weighted(upper.chain(lower).collect(), other.ordering().direction());
        Algebra::new(other.domain().clone(), m + n, ordering)
    }

    /// The element of this algebra that `f` becomes when its letters are renamed.
    pub(crate) fn renamed(
        &self,
        f: &Polynomial,
        name: impl Fn(Letter) -> Letter,
    ) -> Result<Polynomial> {
        self.polynomial(f.terms().map(|term| {
            (term.coefficient.clone(), term.word.iter().map(|&x| name(x)).collect::<Vec<_>>())
        }))
    }

    pub(crate) fn renamed_all<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        name: impl Fn(Letter) -> Letter,
    ) -> Result<Vec<Polynomial>> {
        polynomials.into_iter().map(|f| self.renamed(f, &name)).collect()
    }

    /// The non-zero ones of `polynomials`, as elements of this algebra.
    pub(crate) fn non_zero(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let mut adopted = self.renamed_all(polynomials, |x| x)?;
        adopted.retain(|f| !f.is_zero());
        Ok(adopted)
    }
}
