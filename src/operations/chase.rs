//! Settles membership by pursuits under rival orderings, and says which bound would have.

use super::pursuit::{Pursuit, Stay};
use super::turns::{MOMENT, Turns, patience};
use super::{Basis, Membership};
use crate::completion::{Method, Task};
use crate::control::{Allowance, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::Polynomial;
use crate::reduction::Origin;

pub struct Chase<'a> {
    task: &'a Task,
    targets: &'a [Polynomial],
    /// Each with whether it may still settle them. The first never lengthens a word.
    pursuits: Vec<(Pursuit, bool)>,
    /// The one that ran last.
    latest: usize,
    pub bound: usize,
}

impl<'a> Chase<'a> {
    /// It records how the targets arise from the first `tracked` generators.
    pub fn new(
        task: &'a Task,
        targets: &'a [Polynomial],
        method: Method,
        tracked: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let (limited, bound) = task.limited_to(task.settling(targets), watch.options.bound);
        let begin = |task| Ok((Pursuit::new(task, targets, (method, tracked), watch)?, true));
        let pursuits = limited.variants()?.into_iter().map(begin).collect::<Result<_>>()?;
        Ok(Self { task, targets, pursuits, latest: 0, bound })
    }

    /// Gives each pursuit a turn. If that ends the chase, returns what [`Self::finish`] does.
    pub fn take_turn(
        &mut self,
        turn: usize,
        has_rival: bool,
        watch: &Watch,
    ) -> Result<Option<Option<Stay>>> {
        for place in 0..self.pursuits.len() {
            let is_last = self.pursuits.iter().filter(|(_, is_open)| *is_open).count() == 1;
            let (pursuit, is_open @ true) = &mut self.pursuits[place] else { continue };
            let mut run = || pursuit.run(self.bound, watch);
            self.latest = place;
            // Without a rival it needs no meter, and may use threads.
            match if is_last && !has_rival { Some(run()?) } else { Allowance(turn).spend(run)? } {
                Some(Some(Stay { verdict: Membership::Unknown, .. })) if !is_last => {
                    *is_open = false
                }
                None => {}
                outcome => return Ok(outcome),
            }
        }
        Ok(None)
    }

    /// Goes on until all targets are zero, or else returns one that stays.
    pub fn finish(&mut self, watch: &Watch) -> Result<Option<Stay>> {
        let mut turns = Turns::new();
        loop {
            if let Some(outcome) = self.take_turn(turns.next(), false, watch)? {
                return Ok(outcome);
            }
        }
    }

    /// Once all targets are zero: the basis that took them there, and their origins in its record.
    pub fn record(&self) -> (&Basis, Vec<Origin>) {
        let (Pursuit { basis, remainders, .. }, _) = &self.pursuits[self.latest];
        (basis, remainders.iter().map(|remainder| remainder.origin).collect())
    }

    /// The error for a target that stays, which it calls `subject`.
    pub fn refusal(mut self, stay: Stay, subject: &str, watch: &Watch) -> Error {
        let fact = format!("{subject} is not a member of the span of the generators");
        if stay.verdict == Membership::No {
            return Error::new(ErrorKind::NotAMember, fact + ", at any bound");
        }
        let advice = match self.task.settling(self.targets) {
            Some(size) => self.task.shortfall(size, watch.options.bound),
            None => match self.look_beyond(watch) {
                Ok(bound) => bound.map(|bound| format!("the bound {bound} settles it")),
                Err(error) => return error,
            },
        };
        let advice = advice.as_deref().unwrap_or("a higher bound may change that");
        Error::new(ErrorKind::Undecided, format!("{fact} up to the bound {}; {advice}", self.bound))
    }

    /// A bound that settles the targets and holds their cofactors, if a little more work finds one.
    fn look_beyond(&mut self, watch: &Watch) -> Result<Option<usize>> {
        self.latest = 0;
        let pursuit = &mut self.pursuits[0].0;
        let settles = |bound| {
            Ok(pursuit.run(bound, watch)?.is_none_or(|stay| stay.verdict == Membership::No))
        };
        let Some(bound) = self.task.first_bound_above(self.bound, settles, watch)? else {
            return Ok(None);
        };
        let (basis, origins) = self.record();
        if watch.options.cofactor_bound.is_none()
            || self.pursuits[0].0.remainders.iter().any(|r| !r.rest.is_zero())
        {
            return Ok(Some(bound));
        }
        let lengths: Vec<_> = self.task.generators.iter().map(|f| f.length().max(1)).collect();
        Ok(basis.engine().degrees(&origins, &lengths, watch)?.into_iter().chain([bound]).max())
    }
}

impl Task {
    /// Tries one bound after another, within a fixed amount of work.
    fn first_bound_above(
        &self,
        bound: usize,
        mut suffices: impl FnMut(usize) -> Result<bool>,
        watch: &Watch,
    ) -> Result<Option<usize>> {
        let search = || {
            for bound in (bound..usize::MAX).skip(1).take_while(|_| self.degree_bound.is_none()) {
                watch.tick(MOMENT)?;
                if suffices(bound)? {
                    return Ok(Some(bound));
                }
            }
            Ok(None)
        };
        Ok(Allowance(4 * patience(self.algebra.domain())).spend(search)?.flatten())
    }
}

impl Basis {
    /// The bound at which this basis is complete, if a little more work gets there. Under an ordering
    /// that lengthens words, a fresh start might not.
    pub(crate) fn completing_bound(mut self, watch: &Watch) -> Result<Option<usize>> {
        let (task, bound) = (self.task.clone(), self.bound());
        let completes = |bound| self.complete(Some(bound), watch).map(|()| self.is_complete());
        if task.keeps_lengths() {
            task.first_bound_above(bound, completes, watch)
        } else {
            Ok(None)
        }
    }
}
