//! Puts the tails of all rules in normal form.

use super::{Reducer, System};
use crate::automaton::Reducibility;
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::words::Shift;

/// The rules that a thread takes at a time.
const CHUNK: usize = 32;

impl<R: Ring> System<R> {
    /// Does nothing if no rule has arrived since the last time. `is_anchored` says that some rules
    /// start with an anchor, and so are longer than their level.
    /// Returns whether a tail has changed.
    pub fn tidy(&mut self, is_anchored: bool, watch: &Watch) -> Result<bool> {
        // Back substitution leaves graded rules over a field reduced, if they arrive by length.
        let is_reduced = !R::EUCLIDEAN && self.is_graded() && self.arrive_by_length && !is_anchored;
        if self.is_tidy || is_reduced {
            return Ok(false);
        }
        let scratch = || Reducer::new(self, watch);
        let changes = watch.map_chunks(self.leads().live(), CHUNK, scratch, |reducer, rules| {
            let mut changes = Vec::new();
            for &rule in rules {
                let row = &self.rule(rule).row;
                watch.tick(8 * row.tail.len())?;
                if row.tail.iter().any(|term| self.reducibility(term.index) != Reducibility::Normal)
                {
                    changes.push((rule, reducer.reduce_tail(row, Shift::None)?));
                }
            }
            Ok(changes)
        })?;
        let has_changed = changes.iter().any(|changes| !changes.is_empty());
        changes.into_iter().flatten().for_each(|(rule, row)| self.replace(rule, row));
        self.is_tidy = true;
        Ok(has_changed)
    }

    /// Notes that rules will arrive that are no longer than those there are.
    pub fn may_be_overtaken(&mut self) {
        self.arrive_by_length = false;
    }
}
