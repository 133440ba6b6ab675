//! Changes an automaton a pattern at a time, at a cost that follows the change.
//!
//! A new state or pattern concerns only its [heirs](super::heirs).

use rustc_hash::FxHashSet;

use super::aho_corasick::{Automaton, NONE, Pattern, State};
use super::linking::STATE_BYTES;
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

impl Automaton {
    /// Makes room for inserting patterns with this many letters in all.
    pub(super) fn prepare(&mut self, letters: usize, watch: &Watch) -> Result<()> {
        watch.reserve(STATE_BYTES * letters)?;
        self.make_room(letters, watch)?;
        self.heirs.prepare(self.nodes.iter().map(|node| node.failure), letters, watch)
    }

    /// Adds a word that is no pattern yet. [`Self::prepare`] must have made room.
    pub(super) fn insert(&mut self, pattern: Pattern) {
        let end = self.spell(pattern, Self::sprout);
        let mut heirs: Vec<u32> = self.heirs.of(end).collect();
        while let Some(heir) = heirs.pop() {
            let output = self.nodes.get(self.nodes[heir as usize].output as usize);
            let is_longest = output.is_none_or(|node| (node.depth as usize) < pattern.word.len());
            let node = &mut self.nodes[heir as usize];
            node.effect = node.effect.max(pattern.effect);
            if is_longest {
                node.output = end;
            }
            heirs.extend(self.heirs.of(heir));
        }
    }

    /// A new child, which takes over from its failure state for the heirs of its parent.
    fn sprout(&mut self, parent: u32, x: Letter) -> u32 {
        let failure = self.next(State(parent), x).0;
        if self.is_dense && self.nodes[parent as usize].row == NONE {
            self.push_row(parent);
            self.fill_row(parent);
        }
        let new = self.push_child(parent, x);
        let (mut heirs, mut longer) = (Vec::from_iter(self.heirs.of(parent)), Vec::new());
        while let Some(heir) = heirs.pop() {
            if let Some(child) = self.child(heir, x) {
                longer.push(child);
                continue;
            }
            let row = self.nodes[heir as usize].row;
            if row != NONE {
                let slot = self.slot(row, x);
                self.transitions[slot] = new;
            }
            heirs.extend(self.heirs.of(heir));
        }
        self.inherit(new, failure);
        self.heirs.add_state();
        self.heirs.attach(new, failure);
        for state in longer {
            self.heirs.detach(state, failure);
            self.heirs.attach(state, new);
            self.nodes[state as usize].failure = new;
        }
        new
    }

    /// Stops reporting a pattern. Its states stay, and so does its effect: another pattern must
    /// occur in it that has at least the same.
    pub(super) fn remove(&mut self, pattern: u32) {
        let state = self.state_of(pattern);
        self.nodes[state.index()].pattern = NONE;
    }

    /// The patterns in which one of these, which were inserted, occurs.
    pub(super) fn holders(&self, patterns: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut ends: Vec<u32> = patterns.map(|pattern| self.state_of(pattern).0).collect();
        let (mut below, mut seen, mut found) = (Vec::new(), FxHashSet::default(), Vec::new());
        while let Some(end) = ends.pop() {
            ends.extend(self.heirs.of(end));
            below.push(end);
            while let Some(state) = below.pop() {
                if seen.insert(state) {
                    found.extend(Some(self.nodes[state as usize].pattern).filter(|&p| p != NONE));
                    below.extend(self.children(state, false));
                }
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;
    use crate::automaton::Reducibility;

    #[test]
    fn insertions_and_removals_leave_the_right_matches_and_holders() {
        let (watch, mut random) = (Watch::unlimited(), StdRng::seed_from_u64(2));
        for case in 0..600 {
            let mut word = |most| -> Vec<Letter> {
                (0..random.random_range(0..=most)).map(|_| random.random_range(0..3)).collect()
            };
            let mut words: Vec<_> = (0..12).map(|_| word(5)).collect();
            let mut seen = FxHashSet::default();
            words.retain(|word| seen.insert(word.clone()));
            let pattern = |number: usize| Pattern {
                number: number as u32,
                word: &words[number],
                is_mirrored: false,
                effect: Reducibility::Total,
                has_tail: false,
            };
            let (letters, built) = ([3, 40][case % 2], case % 5);
            let mut automaton =
                Automaton::of_patterns(letters, (0..built).map(pattern), &watch).unwrap();
            automaton.is_dense &= case % 4 < 2;
            automaton.prepare(60, &watch).unwrap();
            (built..words.len()).for_each(|number| automaton.insert(pattern(number)));
            automaton.remove(0);

            let text = word(20);
            for (end, state) in automaton.trace(&text).enumerate() {
                let ending = |number: &usize| text[..end].ends_with(&words[*number]);
                let mut expected: Vec<_> = (1..words.len()).filter(ending).collect();
                expected.sort_by_key(|&number| !words[number].len());
                assert!(automaton.matches(state).map(|m| m.pattern as usize).eq(expected));
                let is_match = (0..words.len()).any(|number| ending(&number));
                assert_eq!(automaton.effect(state) == Reducibility::Total, is_match);
            }
            let (last, mut found) = (&words[words.len() - 1], Vec::new());
            found.extend(automaton.holders([words.len() as u32 - 1].into_iter()));
            found.sort_unstable();
            let holds = |word: &[Letter]| (0..=word.len()).any(|i| word[i..].starts_with(last));
            assert!((1..words.len() as u32).filter(|&n| holds(&words[n as usize])).eq(found));
        }
    }
}
