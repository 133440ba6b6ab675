//! Cofactors. In a quotient, their identities hold modulo the relations.

use super::homogenised::Homogenised;
use super::listing::Listing;
use super::{Basis, Membership};
use crate::completion::{Effort, Method, Task};
use crate::control::{Options, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Algebra, Cofactors, Polynomial};

/// A basis with the way each element arises from the generators.
#[non_exhaustive]
pub struct Lifted {
    /// The basis.
    pub basis: Basis,
    /// One combination of the generators for each element of the basis.
    pub cofactors: Vec<Cofactors>,
    /// The syzygies of the generators, if they were asked for.
    pub syzygies: Vec<Cofactors>,
}

impl Algebra {
    /// A basis with cofactors, and with syzygies on request: Singular's `liftstd`.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let generators = algebra.parse_list("x*x, x + 3*y, 1 - y*x")?;
    /// let lifted = algebra.lifted_basis(&generators, false, &Options::up_to(4))?;
    /// assert_eq!(lifted.cofactors[0].expand(&algebra, &generators)?, algebra.parse("1")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn lifted_basis(
        &self,
        generators: &[Polynomial],
        syzygies: bool,
        options: &Options,
    ) -> Result<Lifted> {
        let watch = Watch::new(options);
        let task = self.bounded_task(generators, options)?;
        let method = Method { syzygies, ..Method::default() };
        let mut basis = Basis::begin(task, method, generators.len(), &watch)?;
        basis.advance(options.bound, &watch)?;
        let Listing { elements, rules, .. } = basis.listing();
        let recorded = |indices: &[usize], effort| {
            let rules: Vec<_> = indices.iter().map(|&index| rules[index]).collect();
            basis.engine().cofactors(&rules, basis.primitive, effort, &watch)
        };
        let cofactors = basis.short_cofactors(elements, recorded, &watch)?;
        let syzygies = match syzygies {
            true => basis.syzygies(generators.len(), options.bound, &watch)?,
            false => Vec::new(),
        };
        basis.release();
        Ok(Lifted { basis, cofactors, syzygies })
    }

    /// Each target as a combination of the generators. Fails with `NotAMember` or `Undecided`.
    ///
    /// The basis is computed only as far as the targets need.
    pub fn lift(
        &self,
        generators: &[Polynomial],
        targets: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Cofactors>> {
        let watch = Watch::new(options);
        let task = self.bounded_task(generators, options)?;
        let targets = Task::new(self, targets, options.side)?.generators;
        let mut basis = Basis::begin(task, Method::default(), generators.len(), &watch)?;
        let bound = options.bound.unwrap_or(usize::MAX);
        let longest = targets.iter().map(Polynomial::length).max().unwrap_or(0);
        for level in longest.min(bound)..=bound {
            basis.complete(Some(level), &watch)?;
            let rests = basis.engine().normal_forms(&targets.iter().collect::<Vec<_>>(), &watch)?;
            let verdicts = rests.iter().map(|rest| basis.membership(rest, &watch));
            let verdicts = verdicts.collect::<Result<Vec<_>>>()?;
            let first = |verdict| Some((verdicts.iter().position(|&v| v == verdict)?, verdict));
            match first(Membership::No).or(first(Membership::Unknown)) {
                None => break,
                Some((_, Membership::Unknown)) if level < bound && !basis.is_complete() => {}
                Some((index, verdict)) => {
                    return Err(no_lift(verdict, index, targets.len(), level));
                }
            }
        }
        let recorded = |indices: &[usize], effort| {
            let members: Vec<_> = indices.iter().map(|&index| &targets[index]).collect();
            basis.engine().lift(&members, effort, &watch)
        };
        basis.short_cofactors(&targets, recorded, &watch)
    }
}

fn no_lift(membership: Membership, index: usize, targets: usize, bound: usize) -> Error {
    let target = format!("element {} of {targets} to be lifted", index + 1);
    match membership {
        Membership::No => Error::new(
            ErrorKind::NotAMember,
            format!("{target} is not a member of the span of the generators, at any bound"),
        ),
        _ => Error::new(
            ErrorKind::Undecided,
            format!(
                "{target} is not a member of the span of the generators up to the bound {bound}; \
                 a higher bound may change that"
            ),
        ),
    }
}

impl Basis {
    /// Cofactors for members. `recorded` gives those of the members with given indices that the
    /// completion recorded; where these are unwieldy or exceed the bound, shorter ones are sought.
    fn short_cofactors(
        &self,
        members: &[Polynomial],
        recorded: impl Fn(&[usize], Effort) -> Result<Vec<Cofactors>>,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        let (task, all): (_, Vec<usize>) = (&self.task, (0..members.len()).collect());
        if !Homogenised::suits(task) {
            return recorded(&all, Effort::ANY);
        }
        let mut lifts = match Effort::modestly(|effort| recorded(&all, effort))? {
            Some(lifts) => lifts.into_iter().map(Some).collect(),
            None => vec![None; members.len()],
        };
        let (bound, lengths) = (watch.options.bound.unwrap_or(usize::MAX - 1), task.lengths());
        let degree =
            |lift: &Option<Cofactors>| lift.as_ref().map_or(usize::MAX, |c| c.degree(&lengths));
        let long: Vec<usize> = all.iter().copied().filter(|&i| degree(&lifts[i]) > bound).collect();
        if !long.is_empty() {
            let targets: Vec<_> = long.iter().map(|&i| (&members[i], degree(&lifts[i]))).collect();
            let search = Homogenised::new(task, lengths.len(), self.bound(), false, watch)?;
            for (index, shorter) in long.into_iter().zip(search.lift(&targets, watch)?) {
                lifts[index] = shorter.or(lifts[index].take());
            }
        }
        let missing: Vec<usize> = all.into_iter().filter(|&i| lifts[i].is_none()).collect();
        for (&index, lift) in missing.iter().zip(recorded(&missing, Effort::ANY)?) {
            lifts[index] = Some(lift);
        }
        Ok(lifts.into_iter().map(|lift| lift.expect("the missing ones were added")).collect())
    }
}
