//! A completion that reduces some targets as it goes, and ends when they are settled.

use std::sync::PoisonError;

use super::turns::MOMENT;
use super::{Basis, Membership};
use crate::completion::{Method, Remainder, Task};
use crate::control::{Allowance, Watch};
use crate::error::Result;
use crate::polynomials::Polynomial;

/// The work that reducing the targets may take for each new rule.
const SHARE: usize = 1 << 14;

/// A target that does not reduce to zero, and what that means.
#[derive(Clone, Copy)]
pub struct Stay {
    pub index: usize,
    pub verdict: Membership,
}

pub struct Pursuit {
    pub basis: Basis,
    pub remainders: Vec<Remainder>,
    /// The highest level at which a round was done.
    pub reached: usize,
    /// Of graded input, the parts of the targets below this length need no look of their own.
    pub examined: usize,
    /// The work that the next reduction may take, and what it is expected to.
    savings: usize,
    price: usize,
}

impl Pursuit {
    pub fn new(
        task: Task,
        targets: &[Polynomial],
        (method, tracked): (Method, usize),
        watch: &Watch,
    ) -> Result<Self> {
        let whole = |f| Ok(Remainder { rest: task.algebra.adopt(f)?.into_owned(), origin: None });
        let remainders = targets.iter().map(whole).collect::<Result<_>>()?;
        let basis = Basis::begin(task, method, tracked, watch)?;
        Ok(Self { basis, remainders, reached: 0, examined: 0, savings: MOMENT, price: 0 })
    }

    /// Goes on until all targets are zero, or else returns one that stays.
    pub fn run(&mut self, bound: usize, watch: &Watch) -> Result<Option<Stay>> {
        let is_resumed = self.basis.prepare(bound, watch)?;
        let outcome = self.pursue(is_resumed, bound, watch);
        self.basis.engine.get_mut().unwrap_or_else(PoisonError::into_inner).keep(watch).and(outcome)
    }

    fn pursue(&mut self, is_resumed: bool, bound: usize, watch: &Watch) -> Result<Option<Stay>> {
        if is_resumed {
            let (rules, longest) = {
                let engine = self.basis.engine();
                let levels =
                    engine.leads().live().iter().map(|&rule| engine.leads()[rule].word.len());
                (levels.len(), levels.fold(engine.level().saturating_sub(1), usize::max))
            };
            self.reached = self.reached.max(longest.min(bound));
            if self.try_to_reduce(rules, watch)? {
                return Ok(None);
            }
        }
        loop {
            let engine = self.basis.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
            let before = engine.leads().next_id();
            self.reached = self.reached.max(engine.level().min(bound));
            let is_due = engine.step(bound, watch);
            let (level, rules) = (engine.level(), engine.leads().next_id());
            if !is_due.map_err(|error| error.with_detail(&format!(" at length {level}")))? {
                break;
            }
            if self.try_to_reduce(rules.index() - before.index(), watch)? {
                return Ok(None);
            } else if let Some(index) = self.with_lasting_part(level, watch)? {
                return Ok(Some(Stay { index, verdict: Membership::No }));
            }
        }
        if self.reduce(watch)? {
            return Ok(None);
        }
        self.basis.complete(Some(bound), watch)?;
        let verdicts = self.verdicts(watch)?;
        let first =
            |verdict| Some(Stay { index: verdicts.iter().position(|&v| v == verdict)?, verdict });
        Ok(first(Membership::No).or(first(Membership::Unknown)))
    }

    /// What the remainders tell, after a run to its end.
    pub fn verdicts(&self, watch: &Watch) -> Result<Vec<Membership>> {
        self.remainders.iter().map(|r| self.basis.membership(&r.rest, watch)).collect()
    }

    /// For graded input, a target whose part below `level` is no member. It is then none itself,
    /// however long the rest of it is.
    fn with_lasting_part(&mut self, level: usize, watch: &Watch) -> Result<Option<usize>> {
        if !self.basis.is_graded() || self.basis.degree_bound().is_some() || level <= self.examined
        {
            return Ok(None);
        }
        for (index, Remainder { rest, .. }) in self.remainders.iter().enumerate() {
            let mut part = Polynomial::default();
            watch.tick(rest.term_count())?;
            for term in
                rest.terms().filter(|term| (self.examined..level).contains(&term.word.len()))
            {
                part.push(term.coefficient.clone(), term.word);
            }
            if !part.is_zero()
                && self.basis.applies_to(&part)
                && !self.basis.engine().normal_forms(&[&part], watch)?[0].is_zero()
            {
                return Ok(Some(index));
            }
        }
        self.examined = level;
        Ok(None)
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
