//! The automaton of leading words, which finds divisors, overlaps, fillers and normal words.

mod aho_corasick;
mod counting;
mod heirs;
mod insertion;
mod leads;
mod linking;
mod sieve;

pub(crate) use aho_corasick::{Automaton, Goal, Match, Reducibility, State};
pub(crate) use leads::{Lead, Leads, RuleId};
