//! Cofactors of a basis, and of given members.

use std::sync::PoisonError;

use super::choice::Choice;
use super::room::Room;
use super::syzygies;
use crate::completion::{Method, Remainder, Task};
use crate::control::{Allowance, Options, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::operations::listing::Listing;
use crate::operations::turns::{MOMENT, Turns, patience};
use crate::operations::{Basis, Membership};
use crate::polynomials::{Algebra, Cofactors, Polynomial};

/// The work that reducing the targets may take for each new rule.
const SHARE: usize = 1 << 14;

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
        let task = self.bounded_task(generators, options)?;
        let targets = Task::new(self, targets, options.side)?.generators;
        let room = Room::new(&task, options);
        let mut choice = Choice::new(&task, &targets, &room);
        choice.look_nearby(&task, &watch)?;
        if (0..targets.len()).any(|index| !choice.has(index)) {
            pursue(&task, &targets, room.bound, &mut choice, &watch)?;
        }
        choice.shorten(&watch)?;
        Ok(choice.into_best())
    }
}

/// Completes until `choice` has cofactors for all targets.
fn pursue(
    task: &Task,
    targets: &[Polynomial],
    mut bound: usize,
    choice: &mut Choice,
    watch: &Watch,
) -> Result<()> {
    if task.is_graded {
        bound = bound.min(targets.iter().map(Polynomial::length).max().unwrap_or(0));
    }
    let open: Vec<_> = (0..targets.len()).filter(|&index| !choice.has(index)).collect();
    let begin = |task| Pursuit::new(task, open.iter().map(|&index| &targets[index]), watch);
    let mut pursuits = task.variants()?.into_iter().map(begin).collect::<Result<Vec<_>>>()?;
    let mut turns = Turns::new();
    loop {
        let turn = turns.next();
        let searches = choice.can_search() && turn <= patience(task.algebra.domain());
        let mut place = 0;
        while place < pursuits.len() {
            // Without a rival it needs no meter, and may use threads.
            let is_alone = pursuits.len() == 1 && !searches;
            let mut run = || pursuits[place].run(bound, watch);
            match if is_alone { Some(run()?) } else { Allowance(turn).spend(run)? } {
                None => place += 1,
                Some(None) => {
                    let Pursuit { basis, remainders, .. } = &pursuits[place];
                    let origins = open.iter().zip(remainders).map(|(&i, r)| (i, r.origin));
                    return choice.consider(&**basis.engine(), &origins.collect::<Vec<_>>(), watch);
                }
                Some(Some((_, Membership::Unknown))) if pursuits.len() > 1 => {
                    pursuits.remove(place);
                }
                Some(Some((index, verdict))) => {
                    return Err(no_lift(verdict, open[index], targets.len(), bound));
                }
            }
        }
        if searches {
            Allowance(turn / 4).spend(|| choice.search(bound, watch))?;
            if open.iter().all(|&index| choice.has(index)) {
                return Ok(());
            }
        }
    }
}

/// A completion that reduces some targets as it goes.
struct Pursuit {
    basis: Basis,
    remainders: Vec<Remainder>,
    /// The work that the next reduction may take, and what it is expected to.
    savings: usize,
    price: usize,
}

impl Pursuit {
    fn new<'a>(
        task: Task,
        targets: impl Iterator<Item = &'a Polynomial>,
        watch: &Watch,
    ) -> Result<Self> {
        let whole = |f| Ok(Remainder { rest: task.algebra.adopt(f)?.into_owned(), origin: None });
        let (remainders, tracked) =
            (targets.map(whole).collect::<Result<_>>()?, task.generators.len());
        let method = Method { exact: true, ..Method::default() };
        Ok(Self {
            basis: Basis::begin(task, method, tracked, watch)?,
            remainders,
            savings: MOMENT,
            price: 0,
        })
    }

    /// Goes on until all targets are zero, or else returns one that stays, with what that means.
    fn run(&mut self, bound: usize, watch: &Watch) -> Result<Option<(usize, Membership)>> {
        loop {
            let engine = self.basis.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
            let before = engine.leads().next_id();
            let is_due = engine.step(bound, watch);
            let (level, rules) = (engine.level(), engine.leads().next_id());
            if !is_due.map_err(|error| error.with_detail(&format!(" at length {level}")))? {
                break;
            }
            if self.try_to_reduce(rules.index() - before.index(), watch)? {
                return Ok(None);
            }
        }
        if self.reduce(watch)? {
            return Ok(None);
        }
        self.basis.complete(Some(bound), watch)?;
        let verdicts = self.remainders.iter().map(|r| self.basis.membership(&r.rest, watch));
        let verdicts = verdicts.collect::<Result<Vec<_>>>()?;
        let first = |verdict| Some((verdicts.iter().position(|&v| v == verdict)?, verdict));
        Ok(first(Membership::No).or(first(Membership::Unknown)))
    }

    /// Reduces within a share of the work, since half a basis can take a long word much further
    /// afield than the whole one does. Returns whether nothing remains.
    fn try_to_reduce(&mut self, new_rules: usize, watch: &Watch) -> Result<bool> {
        self.savings += SHARE * new_rules;
        if new_rules == 0 || self.savings < self.price {
            return Ok(false);
        }
        let mut allowance = Allowance(self.savings);
        let outcome = allowance.spend(|| self.reduce(watch))?;
        self.price = if outcome.is_some() { self.savings - allowance.0 } else { 2 * self.savings };
        self.savings = allowance.0;
        Ok(outcome == Some(true))
    }

    /// Returns whether nothing remains.
    fn reduce(&mut self, watch: &Watch) -> Result<bool> {
        let open: Vec<_> = self.remainders.iter().filter(|r| !r.rest.is_zero()).collect();
        let reduced = self.basis.engine().reduce_further(&open, watch)?;
        for (old, new) in self.remainders.iter_mut().filter(|r| !r.rest.is_zero()).zip(reduced) {
            *old = new;
        }
        Ok(self.remainders.iter().all(|r| r.rest.is_zero()))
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
