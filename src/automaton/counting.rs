//! Counts the words of one length in which no pattern occurs.

use super::aho_corasick::{Automaton, Reducibility, State};
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

impl Automaton {
    /// Over the first `letters` letters; `None` from 2^128 on.
    pub fn count_free(&self, length: usize, letters: usize, watch: &Watch) -> Result<Option<u128>> {
        let is_free = |state: &State| self.effect(*state) == Reducibility::Normal;
        let mut front = Vec::from_iter(Some((State::START, 1u128)).filter(|it| is_free(&it.0)));
        // By state, its place in the next front, counted from 1.
        let mut places: Vec<u32> = watch.filled(self.states())?;
        for _ in 0..length {
            let mut next: Vec<(State, u128)> = Vec::new();
            for (state, count) in front {
                watch.tick(4 * letters)?;
                for state in (0..letters as Letter).map(|x| self.next(state, x)).filter(is_free) {
                    if places[state.index()] == 0 {
                        next.push((state, 0));
                        places[state.index()] = next.len() as u32;
                    }
                    let sum = &mut next[places[state.index()] as usize - 1].1;
                    *sum = sum.saturating_add(count);
                }
            }
            next.iter().for_each(|(state, _)| places[state.index()] = 0);
            front = next;
        }
        let total = front.iter().fold(0u128, |sum, &(_, count)| sum.saturating_add(count));
        Ok((total < u128::MAX).then_some(total))
    }
}
