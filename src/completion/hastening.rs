//! Reduces what waits at higher levels, in case it has become short.
//!
//! The normal form of a long word under rules that are not yet complete can be huge, so this gets
//! only a share of the work that the rounds do.

use super::resolving::Pending;
use crate::automaton::{Leads, Reducibility, RuleId};
use crate::coefficients::Ring;
use crate::control::{Allowance, Watch};
use crate::error::Result;
use crate::reduction::{Memo, Reducer, Rest, System};

/// What it costs to look at a waiting element.
const GLANCE: usize = 256;
/// The work that is granted before any round.
const ADVANCE: usize = 1 << 19;

pub struct Hastening {
    credit: usize,
    /// The credit that the next attempt needs: twice that of one that failed.
    price: usize,
    /// The last attempt knew the rules before this one, and finished.
    seen: RuleId,
}

impl Default for Hastening {
    fn default() -> Self {
        Self { credit: ADVANCE, price: 0, seen: RuleId::default() }
    }
}

impl Hastening {
    pub fn hints(&self, leads: &Leads) -> [usize; 3] {
        [self.credit, self.price, (self.seen == leads.next_id()).into()]
    }

    pub fn from_hints(next: &mut impl FnMut() -> usize, leads: &Leads) -> Self {
        let (credit, price, has_seen_all) = (next(), next(), next() != 0);
        Self { credit, price, seen: if has_seen_all { leads.next_id() } else { RuleId(u32::MAX) } }
    }

    /// Takes its share of a round, given the jobs and the entries of the matrices.
    pub fn earn(&mut self, jobs: usize, entries: usize) {
        self.credit = self.credit.saturating_add(1024 + 64 * jobs + 2 * entries);
    }

    /// The remainders of waiting elements that `is_early` picks, each with its index, as far as the
    /// credit goes.
    pub fn remainders<R: Ring>(
        &mut self,
        system: &System<R>,
        pending: &[Pending<R::Elem>],
        is_early: impl Fn(&Pending<R::Elem>) -> bool,
        watch: &Watch,
    ) -> Result<Vec<(usize, Rest<R::Elem>)>> {
        let next = system.leads().next_id();
        if self.seen == next || self.credit < self.price.max(2 * GLANCE * pending.len()) {
            return Ok(Vec::new());
        }
        let is_reducible =
            |f: &Pending<_>| system.reducibility(f.element.word) != Reducibility::Normal;
        let due =
            (0..pending.len()).filter(|&i| is_early(&pending[i]) && is_reducible(&pending[i]));
        let due: Vec<usize> = due.collect();
        // With a memory of its own, the work does not depend on what other threads left behind.
        let (memo, mut found) = (Memo::default(), Vec::new());
        let mut left = self.credit - GLANCE * pending.len();
        for (done, &index) in due.iter().enumerate() {
            let share = left / (due.len() - done).min(4);
            let (mut allowance, f) = (Allowance(share), pending[index].element.as_multiple());
            let rest = allowance.spend(|| Reducer::remembering(system, &memo, watch).reduce(f))?;
            found.extend(rest.map(|rest| (index, rest)));
            left -= share - allowance.0;
        }
        match found.len() == due.len() {
            true => (self.price, self.seen) = (0, next),
            false => self.price = self.credit.saturating_mul(2),
        }
        self.credit = left;
        Ok(found)
    }
}
