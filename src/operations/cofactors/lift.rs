//! Cofactors of a basis, and of given members.

use super::choice::Choice;
use super::room::Room;
use super::syzygies;
use crate::completion::{Method, Task};
use crate::control::{Allowance, Options, Watch};
use crate::error::Result;
use crate::operations::listing::Listing;
use crate::operations::turns::{Turns, patience};
use crate::operations::{Basis, Chase};
use crate::polynomials::{Algebra, Cofactors, Polynomial};

/// A basis with the way each element arises from the generators.
#[non_exhaustive]
pub struct Lifted {
    /// The basis.
    pub basis: Basis,
    /// One combination of the generators for each element of the basis. Those that exceed
    /// [`Options::cofactor_bound`] are [withheld](Cofactors::withheld).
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
        let watch = self.watch(options);
        let task = self.bounded_task(generators, options)?;
        let (tracked, room) = (generators.len(), Room::new(&task, options));
        let is_shared = syzygies && task.keeps_lengths();
        let method = Method { syzygies: is_shared, may_set_aside: !is_shared, ..Method::default() };
        let mut basis = Basis::begin(task.clone(), method, tracked, &watch)?;
        basis.advance(options.bound, &watch)?;
        let Listing { elements, rules, .. } = basis.listing();
        let origins = basis.engine().origins(rules, basis.primitive);
        let mut choice = Choice::new(&task, elements, &room);
        choice.consider(
            &**basis.engine(),
            &origins.into_iter().enumerate().collect::<Vec<_>>(),
            &watch,
        )?;
        let cofactors = choice.into_best();
        let syzygies = match syzygies {
            true => syzygies::of(&task, tracked, is_shared.then_some(&basis), &watch)?,
            false => Vec::new(),
        };
        basis.release();
        Ok(Lifted { basis, cofactors, syzygies })
    }

    /// Each target as a combination of the generators. Fails with `NotAMember` or `Undecided`.
    ///
    /// The basis is computed only as far as the targets need, and a bounded share of the work goes
    /// into shortening the result. Cofactors that exceed [`Options::cofactor_bound`] are
    /// [withheld](Cofactors::withheld).
    pub fn lift(
        &self,
        generators: &[Polynomial],
        targets: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Cofactors>> {
        let watch = self.watch(options);
        let (task, targets) = self.question(generators, targets, options)?;
        let room = Room::new(&task, options);
        let mut choice = Choice::new(&task, &targets, &room);
        choice.look_nearby(&task, &watch)?;
        if (0..targets.len()).any(|index| !choice.has(index)) {
            pursue(&task, &targets, &mut choice, &watch)?;
        }
        choice.shorten(&watch)?;
        Ok(choice.into_best())
    }
}

impl Task {
    /// Cofactors for all targets, if they can be seen without a basis and need no relation.
    pub(crate) fn glance(
        &self,
        targets: &[Polynomial],
        watch: &Watch,
    ) -> Result<Option<Vec<Cofactors>>> {
        if !self.algebra.relations().is_empty() {
            return Ok(None);
        }
        let room = Room::new(self, &Options::default());
        let mut choice = Choice::new(self, targets, &room);
        choice.look_nearby(self, watch)?;
        Ok((0..targets.len()).all(|index| choice.has(index)).then(|| choice.into_best()))
    }
}

/// Completes until `choice` has cofactors for all targets.
fn pursue(task: &Task, targets: &[Polynomial], choice: &mut Choice, watch: &Watch) -> Result<()> {
    let open: Vec<_> = (0..targets.len()).filter(|&index| !choice.has(index)).collect();
    let wanted: Vec<_> = open.iter().map(|&index| targets[index].clone()).collect();
    let method = Method { exact: true, ..Method::default() };
    let mut chase = Chase::new(task, &wanted, method, task.generators.len(), watch)?;
    let mut turns = Turns::new();
    loop {
        let turn = turns.next();
        let searches = choice.can_search() && turn <= patience(task.algebra.domain());
        match chase.take_turn(turn, searches, watch)? {
            Some(None) => {
                let (basis, origins) = chase.record();
                let recorded: Vec<_> = open.into_iter().zip(origins).collect();
                return choice.consider(&**basis.engine(), &recorded, watch);
            }
            Some(Some(stay)) => {
                let (number, count) = (open[stay.index] + 1, targets.len());
                let subject = format!("element {number} of {count} to be lifted");
                return Err(chase.refusal(stay, &subject, watch));
            }
            None if searches => {
                Allowance(turn / 4).spend(|| choice.search(chase.bound, watch))?;
                if open.iter().all(|&index| choice.has(index)) {
                    return Ok(());
                }
            }
            None => {}
        }
    }
}
