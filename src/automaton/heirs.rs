//! The failure links of an automaton, read backwards.
//!
//! They form a tree. The *heirs* of a state are its descendants there: the states that have its
//! word as a suffix.

use crate::control::Watch;
use crate::error::Result;

const NONE: u32 = u32::MAX;

/// The tree of failure links, with the children of each state in a doubly linked list.
#[derive(Default)]
pub struct Heirs(Vec<Links>);

#[derive(Clone, Copy)]
struct Links {
    first: u32,
    previous: u32,
    next: u32,
}

const UNLINKED: Links = Links { first: NONE, previous: NONE, next: NONE };

impl Heirs {
    /// Makes room for more states. The first time, builds the tree from the failure of each state.
    pub fn prepare(
        &mut self,
        failures: impl ExactSizeIterator<Item = u32>,
        more: usize,
        watch: &Watch,
    ) -> Result<()> {
        if self.0.is_empty() {
            watch.tick(4 * failures.len())?;
            watch.reserve(size_of::<Links>() * failures.len())?;
            self.0 = vec![UNLINKED; failures.len()];
            (0..).zip(failures).skip(1).for_each(|(state, failure)| self.attach(state, failure));
        }
        watch.grow(&mut self.0, more)
    }

    pub fn add_state(&mut self) {
        self.0.push(UNLINKED);
    }

    pub fn attach(&mut self, state: u32, failure: u32) {
        let next = std::mem::replace(&mut self.0[failure as usize].first, state);
        if let Some(next) = self.0.get_mut(next as usize) {
            next.previous = state;
        }
        let links = &mut self.0[state as usize];
        (links.previous, links.next) = (NONE, next);
    }

    pub fn detach(&mut self, state: u32, failure: u32) {
        let Links { previous, next, .. } = self.0[state as usize];
        match self.0.get_mut(previous as usize) {
            Some(previous) => previous.next = next,
            None => self.0[failure as usize].first = next,
        }
        if let Some(next) = self.0.get_mut(next as usize) {
            next.previous = previous;
        }
    }

    /// The states that fail to this one.
    pub fn of(&self, state: u32) -> impl Iterator<Item = u32> {
        let some = |state| (state != NONE).then_some(state);
        let first = some(self.0[state as usize].first);
        std::iter::successors(first, move |&heir| some(self.0[heir as usize].next))
    }
}
