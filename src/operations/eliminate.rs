//! Elimination of letters.

use super::Answer;
use crate::control::Options;
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Letter, Ordering};

impl Algebra {
    /// Generators of the part of an ideal or subbimodule that does not involve `letters`,
    /// whatever the ordering of this algebra.
    ///
    /// Unproved, they may generate less than that; for graded input they still generate all of it
    /// up to the bound.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// // x - t² and y - t³, without t
    /// let algebra = Algebra::new(Domain::Integers, 3, Ordering::degree_left_lex())?;
    /// let (x, y, t) = (0, 1, 2);
    /// let curve = [
    ///     algebra.polynomial([(1, vec![x]), (-1, vec![t, t])])?,
    ///     algebra.polynomial([(1, vec![y]), (-1, vec![t, t, t])])?,
    /// ];
    /// let plane = algebra.eliminate(&curve, &[t], &Options::up_to(8))?;
    /// assert!(plane.proved);
    /// assert!(plane.value.contains(&algebra.polynomial([(1, vec![x, x, x]), (-1, vec![y, y])])?));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn eliminate(
        &self,
        generators: &[Polynomial],
        letters: &[Letter],
        options: &Options,
    ) -> Result<Answer<Vec<Polynomial>>> {
        let mut eliminated = vec![0; self.order().letters()];
        for &x in letters {
            *eliminated
                .get_mut(usize::from(x))
                .ok_or_else(|| Error::invalid(format!("there is no letter {x} to eliminate")))? = 1;
        }
        let mut rows = self.weight_rows();
        rows.insert(0, eliminated.clone());
        if generators.iter().chain(self.relations()).all(Polynomial::is_homogeneous) {
            // This changes no leading word, and lets the engine go a length at a time.
            rows.insert(0, vec![1; eliminated.len()]);
        }
        let ordering = Ordering::weighted(rows, self.ordering().direction());
        let algebra = self.rebuilt(self.domain().clone(), ordering, self.relations())?;
        let basis = algebra.word_first()?.basis(generators, &self.watch(options).remaining())?;
        let survives = |f: &&Polynomial| f.letters().all(|x| eliminated[usize::from(x)] == 0);
        let value = self.renamed_all(basis.elements().iter().filter(survives), |x| x)?;
        Ok(Answer { value, proved: basis.is_complete() })
    }
}
