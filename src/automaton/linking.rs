//! Builds an automaton at one go: first the trie, then its failure links, breadth first.

use super::aho_corasick::{Automaton, Branch, NONE, Node, Pattern, Reducibility, State};
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

/// The entries of rows that each state may cost, and that an automaton may have in any case.
const ENTRIES_EACH: usize = 16;
const ENTRIES_FREE: usize = 1 << 21;

/// Room for so many states spares a small automaton its growth.
const FIRST_STATES: usize = 23;

/// The room of a state apart from its row.
pub(super) const STATE_BYTES: usize = size_of::<Node>() + size_of::<Branch>() + 32;

impl Automaton {
    /// The automaton of no pattern.
    pub fn empty(letters: usize) -> Self {
        let (nodes, branches, edges, spelled, heirs) = Default::default();
        let (transitions, is_dense) = (vec![0; letters], letters <= ENTRIES_EACH);
        let mut automaton =
            Self { letters, nodes, branches, transitions, edges, is_dense, spelled, heirs };
        automaton.push_state(0, 0);
        automaton.nodes[0].row = 0;
        automaton
    }

    /// Words come with the number to report them by. Of equal ones, the first is kept.
    pub fn new<'a>(
        letters: usize,
        words: impl IntoIterator<Item = (u32, &'a [Letter])>,
        watch: &Watch,
    ) -> Result<Self> {
        let effect = Reducibility::Total;
        let pattern =
            |(number, word)| Pattern { number, word, is_mirrored: false, effect, has_tail: false };
        Self::of_patterns(letters, words.into_iter().map(pattern), watch)
    }

    pub(super) fn of_patterns<'a>(
        letters: usize,
        patterns: impl Iterator<Item = Pattern<'a>>,
        watch: &Watch,
    ) -> Result<Self> {
        let mut automaton = Self::empty(letters);
        automaton.make_room(FIRST_STATES, watch)?;
        for pattern in patterns {
            watch.tick(8 * pattern.word.len())?;
            automaton.make_room(pattern.word.len(), watch)?;
            automaton.spell(pattern, |automaton, parent, x| {
                if automaton.is_dense && automaton.nodes[parent as usize].row == NONE {
                    automaton.push_row(parent);
                }
                automaton.push_child(parent, x)
            });
        }
        automaton.link(watch)?;
        Ok(automaton)
    }

    pub(super) fn make_room(&mut self, states: usize, watch: &Watch) -> Result<()> {
        watch.grow(&mut self.nodes, states)?;
        watch.grow(&mut self.branches, states)?;
        watch.grow(&mut self.transitions, if self.is_dense { states * self.letters } else { 0 })
    }

    /// Enters a pattern in the trie, in which `sprout` makes a missing child. Returns its state.
    #[inline]
    pub(super) fn spell(
        &mut self,
        pattern: Pattern,
        mut sprout: impl FnMut(&mut Self, u32, Letter) -> u32,
    ) -> u32 {
        let (length, mut state) = (pattern.word.len(), 0);
        for walked in 0..length {
            let (x, end) = (pattern.letter(walked), 1 << ((length - walked) % 64));
            let child = self.child(state, x).unwrap_or_else(|| sprout(self, state, x));
            let parent = &mut self.branches[state as usize];
            parent.ends[0] |= end;
            if pattern.has_tail {
                parent.ends[1] |= end;
                if !std::mem::replace(&mut self.branches[child as usize].leads_to_tail, true) {
                    self.enlist(state, child, 1);
                }
            }
            state = child;
        }
        let (node, number) = (&mut self.nodes[state as usize], pattern.number as usize);
        if node.pattern == NONE {
            (node.pattern, node.output) = (pattern.number, state);
        }
        node.effect = node.effect.max(pattern.effect);
        self.spelled.resize(self.spelled.len().max(number + 1), State::START);
        self.spelled[number] = State(state);
        state
    }

    fn push_state(&mut self, depth: u32, letter: Letter) -> u32 {
        let (effect, has_children, leads_to_tail) = (Reducibility::Normal, false, false);
        let (row, pattern, output) = (NONE, NONE, NONE);
        self.nodes.push(Node { row, depth, failure: 0, pattern, output, effect, has_children });
        let (ends, first_child, sibling) = ([0; 2], [NONE; 2], [NONE; 2]);
        self.branches.push(Branch { ends, first_child, sibling, letter, leads_to_tail });
        u32::try_from(self.nodes.len() - 1).expect("there are fewer than 2^32 states")
    }

    /// Gives a state a row of zeros.
    pub(super) fn push_row(&mut self, state: u32) {
        self.nodes[state as usize].row = (self.transitions.len() / self.letters) as u32;
        self.transitions.resize(self.transitions.len() + self.letters, 0);
    }

    /// A new leaf, with no failure link yet.
    pub(super) fn push_child(&mut self, parent: u32, x: Letter) -> u32 {
        let Node { row, depth, .. } = self.nodes[parent as usize];
        let child = self.push_state(depth + 1, x);
        if row == NONE {
            self.edges.insert((parent, x), child);
        } else {
            let slot = self.slot(row, x);
            self.transitions[slot] = child;
        }
        self.nodes[parent as usize].has_children = true;
        self.enlist(parent, child, 0);
        child
    }

    fn enlist(&mut self, parent: u32, child: u32, kind: usize) {
        let first = &mut self.branches[parent as usize].first_child[kind];
        self.branches[child as usize].sibling[kind] = std::mem::replace(first, child);
    }

    /// Sets a failure link, and what a state has from its suffixes.
    pub(super) fn inherit(&mut self, state: u32, failure: u32) {
        let Node { output, effect, .. } = self.nodes[failure as usize];
        let node = &mut self.nodes[state as usize];
        (node.failure, node.effect) = (failure, node.effect.max(effect));
        if node.output == NONE {
            node.output = output;
        }
    }

    /// Fills the row of a state with the transitions of its failure state, and then its own.
    pub(super) fn fill_row(&mut self, state: u32) {
        let Node { row, failure, .. } = self.nodes[state as usize];
        let start = self.slot(row, 0);
        match self.nodes[failure as usize].row {
            NONE => (0..self.letters).for_each(|x| {
                self.transitions[start + x] = self.next(State(failure), x as Letter).0;
            }),
            from => {
                let from = self.slot(from, 0);
                self.transitions.copy_within(from..from + self.letters, start);
            }
        }
        let mut child = self.branches[state as usize].first_child[0];
        while let Some(Branch { letter, sibling, .. }) = self.branches.get(child as usize) {
            self.transitions[start + usize::from(*letter)] = child;
            child = sibling[0];
        }
    }

    /// Goes breadth first, so that each failure state is finished before its use.
    fn link(&mut self, watch: &Watch) -> Result<()> {
        let inner = self.nodes.iter().filter(|node| node.has_children).count();
        self.is_dense |= inner * self.letters <= ENTRIES_FREE + ENTRIES_EACH * self.states();
        let mut queue = Vec::new();
        watch.grow(&mut queue, self.states())?;
        queue.extend(self.children(0, false));
        queue.iter().for_each(|&child| self.inherit(child, 0));
        let mut next = 0;
        while let Some(&state) = queue.get(next) {
            next += 1;
            let (failure, first) = (State(self.nodes[state as usize].failure), queue.len());
            queue.extend(self.children(state, false));
            let children = &queue[first..];
            watch.tick(8 + 16 * children.len())?;
            for &child in children {
                self.inherit(child, self.next(failure, self.branches[child as usize].letter).0);
            }
            let is_bushy = ENTRIES_EACH * children.len() >= self.letters;
            if !children.is_empty() && (self.is_dense || is_bushy) {
                watch.tick(self.letters / 4)?;
                if self.nodes[state as usize].row == NONE {
                    watch.grow(&mut self.transitions, self.letters)?;
                    self.push_row(state);
                }
                self.fill_row(state);
            }
        }
        self.edges.retain(|&(parent, _), _| self.nodes[parent as usize].row == NONE);
        self.edges.shrink_to_fit();
        Ok(())
    }
}
