//! Intersections of ideals and of subbimodules. docs/cofactors.md has the method and the proofs.

use std::sync::PoisonError;

use super::homogenised::Homogenised;
use super::pair::Pair;
use super::turns::patience;
use super::{Answer, Basis};
use crate::completion::{Method, Task};
use crate::control::{Allowance, Options, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};

type Generators = Answer<Vec<Polynomial>>;

/// A plain pair may take as much work as a search may waste, for this many homogenised rules.
const SHARE: usize = 1 << 11;
/// With more rules than this, the homogenised pair is given up if a plain one has reached the bound.
const MANY: usize = 1 << 12;

impl Algebra {
    /// Generators of the intersection of two ideals or subbimodules.
    ///
    /// It need not be finitely generated. Unproved, the result may generate less; for graded
    /// input it still generates all of it up to the bound. Where some generators lie in the
    /// bimodule, the others act on it, and the result has elements of both kinds.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Rationals, 2, Ordering::degree_left_lex())?;
    /// let word = |letters: &[u16]| algebra.polynomial([(1, letters)]);
    /// let both = algebra.intersect(&[word(&[0])?], &[word(&[1])?], &Options::up_to(6))?;
    /// assert_eq!(both.value, [word(&[1, 0])?, word(&[0, 1])?]);
    /// assert!(both.proved);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn intersect(
        &self,
        first: &[Polynomial],
        second: &[Polynomial],
        options: &Options,
    ) -> Result<Generators> {
        let (first, second) = (self.non_zero(first)?, self.non_zero(second)?);
        if first.is_empty() || second.is_empty() {
            return Ok(Answer { value: Vec::new(), proved: true });
        }
        let watch = self.watch(options);
        let mut task = self.bounded_task(&[&first[..], &second].concat(), &watch.remaining())?;
        if !task.keeps_lengths() {
            task = task.by_length()?;
        }
        // Graded generators need no more than their own length to be found in the other ideal.
        let mut enough = watch.remaining();
        enough.bound =
            task.lengths().into_iter().max().filter(|_| task.is_graded).or(options.bound);
        let mut bases =
            [task.algebra.basis(&first, &enough)?, task.algebra.basis(&second, &enough)?];
        // A completion of the pair would seldom prove that one holds the other.
        for (inner, outer) in [(0, 1), (1, 0)] {
            let rests =
                bases[outer].normal_forms(&bases[inner].task.generators, &watch.remaining())?;
            if rests.iter().all(Polynomial::is_zero) {
                if task.is_graded {
                    bases[inner].extend(&watch.remaining())?;
                }
                return Ok(Answer { value: self.non_zero(bases[inner].elements())?, proved: true });
            }
        }
        let pair = Pair::new(&task.algebra, bases.each_ref().map(Basis::elements), task.side)?;
        if !Homogenised::suits(&task) {
            let basis = pair.task.algebra.basis(&pair.task.generators, &pair.options(&watch))?;
            return self.common(&pair, &basis, options);
        }
        let mut pairs = vec![pair];
        if !self.order().is_length_compatible() {
            pairs.push(Pair::new(self, [&first, &second], task.side)?);
        }
        self.intersect_by_degree(&task, &bases, pairs, &watch)
    }

    /// Intersects the homogenised bases a degree at a time, so that no element outgrows the bound.
    ///
    /// That takes infinitely many rules where lengths fall in the sum of the ideals, even if the
    /// intersection is finitely generated. The `plain` pairs do not, but their elements can swell.
    /// So they get a share of the work.
    fn intersect_by_degree(
        &self,
        task: &Task,
        bases: &[Basis; 2],
        plain: Vec<Pair>,
        watch: &Watch,
    ) -> Result<Generators> {
        let (homogenised, mut plain) =
            (Homogenised::new(&task.algebra)?, Attempts::new(plain, watch)?);
        let zero = task.algebra.basis(&[], &watch.remaining())?;
        let relations = zero.relations().iter().filter(|f| !task.algebra.is_vector(f));
        let pad = |basis: &Basis| {
            homogenised.task(basis.elements(), relations.clone(), task.is_about_vectors())
        };
        let (first, second) = (pad(&bases[0])?, pad(&bases[1])?);
        let pair = Pair::new(&first.algebra, [&first.generators, &second.generators], task.side)?;
        let mut basis = Basis::begin(pair.up_to(watch.options.bound), Method::default(), 0, watch)?;
        let patience = patience(self.domain());
        for degree in 0..=pair.options(watch).bound.unwrap_or(usize::MAX) {
            let rules = basis.engine().leads().next_id().index();
            if let Some(value) =
                plain.prove(self, patience / SHARE * (SHARE / 16 + rules), watch)?
            {
                return Ok(Answer { value, proved: true });
            }
            if basis.is_complete() || rules > MANY && plain.unproved.is_some() {
                break;
            }
            basis.complete(Some(degree), watch)?;
        }
        let proved = basis.is_complete() && bases.iter().all(Basis::is_complete);
        if !proved && let Some(value) = plain.prove(self, patience, watch)? {
            return Ok(Answer { value, proved: true });
        }

        basis.advance(Some(basis.bound()), watch)?;
        let without_h = |f: &Polynomial| {
            self.polynomial(
                f.terms().map(|t| (t.coefficient.clone(), homogenised.stripped(t.word))),
            )
        };
        let value = pair.common(&basis)?.iter().map(without_h).collect::<Result<_>>()?;
        let mut found = within_bound(Answer { value, proved }, watch.options);
        // Through longer words, a plain pair may have seen more.
        if let Some(more) = plain.unproved.filter(|_| !proved) {
            let known = task.algebra.assume_basis(&found.value, &watch.remaining())?;
            if !known.normal_forms(&more, &watch.remaining())?.iter().all(Polynomial::is_zero) {
                let all =
                    task.algebra.interreduce(&[found.value, more].concat(), &watch.remaining())?;
                found.value = self.non_zero(&all)?;
            }
        }
        Ok(found)
    }

    fn common(&self, pair: &Pair, basis: &Basis, options: &Options) -> Result<Generators> {
        let value = self.non_zero(&pair.common(basis)?)?;
        Ok(within_bound(Answer { value, proved: basis.is_complete() }, options))
    }
}

/// Completions of plain pairs, each within an allowance.
struct Attempts {
    open: Vec<(Pair, Basis)>,
    /// The last allowance.
    granted: usize,
    /// What those found that ended at the bound.
    unproved: Option<Vec<Polynomial>>,
}

impl Attempts {
    fn new(pairs: Vec<Pair>, watch: &Watch) -> Result<Self> {
        let begin = |pair: Pair| {
            let basis =
                Basis::begin(pair.task.clone(), Method { exact: true, ..Method::QUIET }, 0, watch)?;
            Ok((pair, basis))
        };
        Ok(Self {
            open: pairs.into_iter().map(begin).collect::<Result<_>>()?,
            granted: 0,
            unproved: None,
        })
    }

    /// Goes on, if `work` is much more than last time. Returns the intersection once it is proved.
    fn prove(
        &mut self,
        algebra: &Algebra,
        work: usize,
        watch: &Watch,
    ) -> Result<Option<Vec<Polynomial>>> {
        if work < 2 * self.granted {
            return Ok(None);
        }
        self.granted = work;
        for place in (0..self.open.len()).rev() {
            let (pair, basis) = &mut self.open[place];
            let bound = pair.options(watch).bound;
            // Round by round, since only that goes on from where it was stopped.
            let attempt = || {
                let engine = basis.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
                while engine.step(bound.unwrap_or(usize::MAX), watch)? {}
                basis.advance(bound, watch)
            };
            if Allowance(work).spend(attempt)?.is_some() {
                let Answer { value, proved } = algebra.common(pair, basis, watch.options)?;
                if proved {
                    return Ok(Some(value));
                }
                self.unproved.get_or_insert_default().extend(value);
                self.open.remove(place);
            }
        }
        Ok(None)
    }
}

/// Longer generators are of use only if the list is known to be whole.
fn within_bound(mut found: Generators, options: &Options) -> Generators {
    let bound = options.bound.filter(|_| !found.proved).unwrap_or(usize::MAX);
    found.value.retain(|f| !f.is_zero() && f.length() <= bound);
    found
}
