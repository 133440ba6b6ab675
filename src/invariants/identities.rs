//! Whether the quotient is zero, and whether it is commutative.

use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis, Membership};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// These refer to the quotient over its own coefficients. A yes is always proved.
impl Basis {
    /// Whether the quotient is zero. A one-sided submodule needs [`Options::free_module`].
    pub fn is_trivial(&self, options: &Options) -> Result<Answer<bool>> {
        self.require_quotient()?;
        let generators =
            self.algebra().free_generators(&self.task.generators, self.side(), options);
        self.contains_all([generators].into_iter(), &self.algebra().watch(options))
    }

    /// Whether the quotient by a two-sided ideal is commutative.
    ///
    /// ```
    /// use freegbz::{Algebra, Answer, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let square = algebra.polynomial([(1, vec![1, 1]), (-1, vec![0])])?;
    /// let basis = algebra.basis(&[square], &options)?;
    /// assert_eq!(basis.is_commutative(&options)?, Answer { value: true, proved: true });
    /// assert_eq!(basis.is_trivial(&options)?, Answer { value: false, proved: true });
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn is_commutative(&self, options: &Options) -> Result<Answer<bool>> {
        self.require_two_sided_ideal("the test for commutativity")?;
        let watch = self.watch(options)?;
        // A variable that a monic element rewrites is a polynomial in the others.
        let mut is_needed = vec![true; self.algebra().variables()];
        for (f, word) in self.leads() {
            if let ([x], true) = (&word[..], self.algebra().is_monic(f)) {
                is_needed[usize::from(*x)] = false;
            }
        }
        let needed: Vec<Letter> =
            (0..).zip(is_needed).filter_map(|(x, is)| is.then_some(x)).collect();
        let commutators = |(i, &x): (usize, &Letter)| {
            let with = |&y| self.algebra().polynomial([(1, [x, y]), (-1, [y, x])]);
            needed[..i].iter().map(with).collect()
        };
        self.contains_all(needed.iter().enumerate().map(commutators), &watch)
    }

    fn contains_all(
        &self,
        batches: impl Iterator<Item = Result<Vec<Polynomial>>>,
        watch: &Watch,
    ) -> Result<Answer<bool>> {
        for batch in batches {
            let batch = batch?;
            let reduced = self.normal_forms(&batch, &watch.remaining())?;
            if let Some(index) = reduced.iter().position(|f| !f.is_zero()) {
                let proved = self.contains(&batch[index], &watch.remaining())? == Membership::No;
                return Ok(Answer { value: false, proved });
            }
        }
        Ok(Answer { value: true, proved: true })
    }
}
