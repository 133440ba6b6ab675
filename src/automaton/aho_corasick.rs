//! The Aho–Corasick automaton of a set of words: a trie, and a failure link for each of its states.

use rustc_hash::FxHashMap;

use super::heirs::Heirs;
use crate::words::Letter;

/// The longest suffix of the text read so far that is in the trie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State(pub u32);

impl State {
    /// The state of the empty text.
    pub const START: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pattern that is a suffix of the text read so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub pattern: u32,
    pub length: usize,
}

/// What the rules can do to a multiple of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reducibility {
    Normal,
    /// Over ZZ, they bring its coefficient into a range.
    Partial,
    /// They remove it.
    Total,
}

/// The leading word of a rule.
#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    pub number: u32,
    pub word: &'a [Letter],
    /// Whether the word is to be read from right to left.
    pub is_mirrored: bool,
    pub effect: Reducibility,
    pub has_tail: bool,
}

impl Pattern<'_> {
    pub(super) fn letter(&self, place: usize) -> Letter {
        self.word[if self.is_mirrored { self.word.len() - 1 - place } else { place }]
    }
}

/// The patterns that a search through the trie is after.
#[derive(Clone, Copy)]
pub struct Goal {
    /// Whether those without a tail are left out.
    pub with_tail: bool,
    /// Bit `k mod 64` is set if they may end after `k` more letters.
    pub distances: u64,
}

pub(super) const NONE: u32 = u32::MAX;

/// What reading a text needs of a state.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Its row of transitions, if it has one.
    pub row: u32,
    pub depth: u32,
    /// The state of its longest proper suffix.
    pub failure: u32,
    /// The pattern that it spells.
    pub pattern: u32,
    /// The state of the longest suffix that is a pattern, or once was.
    pub output: u32,
    /// The strongest effect of those suffixes.
    pub effect: Reducibility,
    pub has_children: bool,
}

/// A state in the trie. Each pair has one entry for all patterns, and one for those with a tail.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// Bit `k mod 64` is set if `k` more letters can make it a pattern.
    pub ends: [u64; 2],
    pub first_child: [u32; 2],
    pub sibling: [u32; 2],
    pub letter: Letter,
    pub leads_to_tail: bool,
}

/// A deterministic automaton that reports every occurrence of every pattern.
///
/// A state with a row has all its transitions there. Any other has those to its children in
/// `edges`, and takes the rest from its failure state. So a large alphabet costs no room.
pub struct Automaton {
    pub(super) letters: usize,
    pub(super) nodes: Vec<Node>,
    pub(super) branches: Vec<Branch>,
    pub(super) transitions: Vec<u32>,
    pub(super) edges: FxHashMap<(u32, Letter), u32>,
    /// Whether every state with a child has a row.
    pub(super) is_dense: bool,
    /// By the number of a pattern, its state.
    pub(super) spelled: Vec<State>,
    /// Empty until a pattern is inserted.
    pub(super) heirs: Heirs,
}

impl Automaton {
    /// The number of states; they are numbered from 0.
    pub fn states(&self) -> usize {
        self.nodes.len()
    }

    /// The state that spells a pattern.
    #[inline]
    pub fn state_of(&self, pattern: u32) -> State {
        self.spelled[pattern as usize]
    }

    #[inline(always)]
    pub fn next(&self, State(state): State, x: Letter) -> State {
        match self.nodes[state as usize].row {
            NONE => self.next_by_edges(state, x),
            row => State(self.transitions[self.slot(row, x)]),
        }
    }

    #[inline(never)]
    fn next_by_edges(&self, mut state: u32, x: Letter) -> State {
        loop {
            let node = &self.nodes[state as usize];
            if node.row != NONE {
                return State(self.transitions[self.slot(node.row, x)]);
            }
            if node.has_children
                && let Some(&child) = self.edges.get(&(state, x))
            {
                return State(child);
            }
            state = node.failure;
        }
    }

    #[inline]
    pub(super) fn slot(&self, row: u32, x: Letter) -> usize {
        row as usize * self.letters + usize::from(x)
    }

    /// The successor of a state in the trie.
    #[inline]
    pub(super) fn child(&self, state: u32, x: Letter) -> Option<u32> {
        let node = &self.nodes[state as usize];
        match (node.has_children, node.row) {
            (false, _) => None,
            (_, NONE) => self.edges.get(&(state, x)).copied(),
            (_, row) => Some(self.transitions[self.slot(row, x)])
                .filter(|&next| self.nodes[next as usize].depth > node.depth),
        }
    }

    /// The children of a state; `with_tail`, those on the way to a pattern that has one.
    #[inline]
    pub(super) fn children(&self, state: u32, with_tail: bool) -> impl Iterator<Item = u32> {
        let (kind, some) = (usize::from(with_tail), |state| (state != NONE).then_some(state));
        let first = some(self.branches[state as usize].first_child[kind]);
        std::iter::successors(first, move |&child| {
            some(self.branches[child as usize].sibling[kind])
        })
    }

    /// Adds to `letters`, perhaps more than once, each letter that continues towards the goal a
    /// pattern which has begun more than `begun` letters ago.
    #[inline]
    pub fn continuations(&self, state: State, begun: usize, goal: Goal, letters: &mut Vec<Letter>) {
        let (kind, mut suffix) = (usize::from(goal.with_tail), state.0);
        while self.nodes[suffix as usize].depth as usize > begun {
            if self.branches[suffix as usize].ends[kind] & goal.distances != 0 {
                let children = self.children(suffix, goal.with_tail);
                letters.extend(children.map(|child| self.branches[child as usize].letter));
            }
            suffix = self.nodes[suffix as usize].failure;
        }
    }

    /// The pattern that is this word.
    pub fn find(&self, word: &[Letter]) -> Option<u32> {
        let state = word.iter().try_fold(0, |state, &x| self.child(state, x))?;
        Some(self.nodes[state as usize].pattern).filter(|&pattern| pattern != NONE)
    }

    /// The states after each prefix of `word`, the empty one first.
    pub fn trace<'a>(&'a self, word: &'a [Letter]) -> impl Iterator<Item = State> + 'a {
        let later = word.iter().scan(State::START, |state, &x| {
            *state = self.next(*state, x);
            Some(*state)
        });
        std::iter::once(State::START).chain(later)
    }

    /// The length of the word that a state stands for.
    #[inline]
    pub fn depth(&self, state: State) -> usize {
        self.nodes[state.index()].depth as usize
    }

    /// The strongest effect of the patterns that end here, or did before they were removed.
    #[inline]
    pub fn effect(&self, state: State) -> Reducibility {
        self.nodes[state.index()].effect
    }

    /// The patterns that end here, longest first.
    #[inline]
    pub fn matches(&self, state: State) -> impl Iterator<Item = Match> + '_ {
        let mut from = Some(state.index());
        std::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(self.nodes[from?].output as usize)?;
                from = (node.depth > 0).then_some(node.failure as usize);
                if node.pattern != NONE {
                    return Some(Match { pattern: node.pattern, length: node.depth as usize });
                }
            }
        })
    }
}
