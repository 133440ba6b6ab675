//! The one question that reduction asks of every word: does a leading word occur in it?

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::aho_corasick::{Automaton, NONE, Node, Reducibility, State};
use crate::control::Watch;
use crate::words::{Word, Words, letter_bits};

const PARTIAL: u32 = 1 << 30;
const TOTAL: u32 = 1 << 31;

/// Smaller tables are not worth widening, and larger ones would leave the cache.
const PAIR_TABLES: Range<usize> = 1 << 8..1 << 16;

/// Asks the automaton itself, until a [`Table`] would have paid for its making.
#[derive(Default)]
pub struct Sieve {
    table: OnceLock<Option<Table>>,
    questions: AtomicUsize,
}

impl Sieve {
    /// For the product of some words. The automaton must be the same each time.
    #[inline(always)]
    pub fn test(&self, factors: &[Word], words: &Words, automaton: &Automaton) -> Reducibility {
        match self.table.get() {
            Some(Some(table)) => table.test(factors, words),
            _ => self.ask(factors, words, automaton),
        }
    }

    #[inline(never)]
    fn ask(&self, factors: &[Word], words: &Words, automaton: &Automaton) -> Reducibility {
        if self.table.get().is_none()
            && self.questions.fetch_add(1, Relaxed) == 64 + automaton.transitions.len() / 32
        {
            self.table.get_or_init(|| Table::new(automaton));
        }
        let start = (State::START, automaton.effect(State::START));
        let step = |(state, effect): (State, Reducibility), x| {
            let state = automaton.next(state, x);
            (state, effect.max(automaton.effect(state)))
        };
        factors.iter().fold(start, |state, &word| words.fold(word, state, step)).1
    }
}

/// An automaton stripped down to one load for each letter or two, and no branch.
struct Table {
    /// The start of the next row of this table, plus the marks of the state reached.
    jumps: Vec<u32>,
    start: u32,
    /// Whether a row has an entry for each two letters before those for single ones.
    has_pairs: bool,
}

impl Table {
    /// `None` if states lack their rows, or memory is short.
    fn new(automaton: &Automaton) -> Option<Self> {
        let Automaton { nodes, transitions, letters, is_dense, .. } = automaton;
        if !is_dense || transitions.len() >= PARTIAL as usize {
            return None;
        }
        Watch::afford(4 * (nodes.len() + transitions.len())).ok()?;
        let entry = |node: &Node| {
            // A leaf goes on as its failure state does.
            let mut inner = node;
            while inner.row == NONE {
                inner = &nodes[inner.failure as usize];
            }
            automaton.slot(inner.row, 0) as u32 | [0, PARTIAL, TOTAL][node.effect as usize]
        };
        let entries: Vec<u32> = nodes.iter().map(entry).collect();
        let jumps = transitions.iter().map(|&state| entries[state as usize]).collect();
        Some(Self { jumps, start: entries[0], has_pairs: false }.widened(*letters))
    }

    /// The same table with entries for pairs of letters, if its size suits that.
    fn widened(self, letters: usize) -> Self {
        let digits = 1 << letter_bits(letters);
        let (rows, width) = (self.jumps.len() / letters.max(1), digits * digits + digits);
        if !PAIR_TABLES.contains(&(rows * width)) {
            return self;
        }
        let moved =
            |entry: u32| entry % PARTIAL / letters as u32 * width as u32 + (entry & !(PARTIAL - 1));
        let singles: Vec<u32> = self.jumps.iter().map(|&entry| moved(entry)).collect();
        let mut jumps = vec![0; rows * width];
        for (row, start) in jumps.chunks_mut(width).zip((0..).step_by(letters)) {
            row[digits * digits..][..letters].copy_from_slice(&singles[start..][..letters]);
            for (pairs, first) in row.chunks_mut(digits).zip(&self.jumps[start..][..letters]) {
                for (pair, second) in
                    pairs[..letters].iter_mut().zip(&singles[(first % PARTIAL) as usize..])
                {
                    *pair = second | first & !(PARTIAL - 1);
                }
            }
        }
        Self { jumps, start: moved(self.start), has_pairs: true }
    }

    #[inline(always)]
    fn test(&self, factors: &[Word], words: &Words) -> Reducibility {
        let (jumps, start) = (&self.jumps[..], (self.start, self.start));
        let step = |(entry, marks): (u32, u32), column: usize| {
            let entry = jumps[(entry % PARTIAL) as usize + column];
            (entry, marks | entry)
        };
        let mut state = start;
        for &word in factors {
            state = match self.has_pairs {
                true => words.fold_pairs(word, state, step),
                false => words.fold(word, state, |state, x| step(state, x.into())),
            };
        }
        let (_, marks) = state;
        match marks {
            TOTAL.. => Reducibility::Total,
            PARTIAL.. => Reducibility::Partial,
            _ => Reducibility::Normal,
        }
    }
}
