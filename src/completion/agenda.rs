//! Which critical words are still to be listed, and which of those listed are still to be resolved.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::critical::{Critical, Start};
use crate::automaton::{Leads, Reducibility, RuleId};
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::reduction::System;
use crate::words::{DegreeBound, Letter, Word};

/// Levels whose critical words are listed, but for those that involve a rule from `since` on.
#[derive(Clone, Copy)]
struct Stair {
    /// The level after the last.
    end: usize,
    since: RuleId,
}

/// The ambiguities that a run with a lower bound on the degree has resolved.
pub struct Passed {
    pub degree: DegreeBound,
    /// They are below this level, and between rules before this one.
    pub level: usize,
    pub rules: RuleId,
}

impl Passed {
    pub fn covers(&self, critical: &Critical, word: &[Letter]) -> bool {
        (critical.level as usize) < self.level
            && critical.ends.iter().all(|&rule| rule < self.rules)
            && self.degree.admits(word)
    }
}

/// The listed words of one level. The last are taken first.
struct Shelf {
    words: Vec<Critical>,
    /// So many are in their final order.
    sorted: usize,
    /// No rule from this one on was there when the first was listed.
    since: RuleId,
}

#[derive(Default)]
pub struct Agenda {
    /// Below this level, all are listed.
    listed: usize,
    /// What lies above it, the lowest levels last. Above them, nothing is listed.
    stairs: Vec<Stair>,
    /// By level; none is empty.
    shelves: BTreeMap<usize, Shelf>,
    /// How many levels in a row had no critical word when they were first reached.
    empty_levels: usize,
}

impl Agenda {
    /// That of rules before `since` which resolve all their ambiguities up to a level.
    pub fn resolved(level: usize, since: RuleId) -> Self {
        Self { stairs: vec![Stair { end: level + 1, since }], ..Self::default() }
    }

    /// One with no open word, from [`Self::listed`] and [`Self::claims`].
    pub fn restored(listed: usize, claims: &[(usize, usize)]) -> Self {
        let stair = |&(end, rules): &(usize, usize)| Stair { end, since: RuleId(rules as u32) };
        Self { listed, stairs: claims.iter().map(stair).collect(), ..Self::default() }
    }

    /// Higher levels, each with how many of the rules in force have their words listed below it.
    pub fn claims(&self, leads: &Leads) -> Vec<(usize, usize)> {
        self.stairs.iter().map(|stair| (stair.end, leads.place(stair.since))).collect()
    }

    /// The words that are listed and not resolved, by level.
    pub fn open(&self) -> impl Iterator<Item = &[Critical]> {
        self.shelves.values().map(|shelf| &shelf.words[..])
    }

    /// Takes the next of those words back.
    pub fn reopen_word(&mut self, word: Critical, watch: &Watch) -> Result<()> {
        let empty = || Shelf { words: Vec::new(), sorted: 0, since: RuleId(u32::MAX) };
        let words = &mut self.shelves.entry(word.level as usize).or_insert_with(empty).words;
        watch.grow(words, 1).map(|()| words.push(word))
    }

    pub fn hints(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.empty_levels).chain(self.shelves.values().map(|shelf| shelf.sorted))
    }

    pub fn follow_hints(&mut self, next: &mut impl FnMut() -> usize) {
        self.empty_levels = next().min(self.listed + 1);
        self.shelves.values_mut().for_each(|shelf| shelf.sorted = next().min(shelf.words.len()));
    }

    pub fn listed(&self) -> usize {
        self.listed
    }

    /// No word of this level or above was ever listed.
    pub fn top(&self) -> usize {
        self.stairs.first().map_or(self.listed, |stair| stair.end)
    }

    /// What to list next: the levels, the first rule that is new to them, and where to start. It
    /// goes neither past the bound, nor far past the lowest level at which an element is `waiting`.
    pub fn plan(
        &self,
        leads: &Leads,
        alphabet: Alphabet,
        (bound, waiting): (usize, Option<usize>),
    ) -> (RangeInclusive<usize>, RuleId, Start) {
        let stride = self.empty_levels / 4;
        let front = (self.listed + stride).min(waiting.unwrap_or(usize::MAX));
        let stair = self.stairs.last();
        let (last, since) = stair.map_or((front, RuleId(0)), |stair| (stair.end - 1, stair.since));
        let new = leads.live_since(since);
        let start = match alphabet.anchor {
            _ if 4 * new.len() >= leads.live().len() => Start::All,
            None => Start::NewAndBack,
            _ if new.iter().all(|&rule| alphabet.is_anchored(&leads[rule].word)) => Start::New,
            _ => Start::All,
        };
        // Pairs of the second type are exponentially many, and a flood of new rules may not last.
        let is_cheap = leads.least_non_unit().is_none() && (stair.is_none() || start != Start::All);
        let last = if is_cheap || new.is_empty() { last.min(bound) } else { self.listed };
        (self.listed..=last, since, start)
    }

    /// The lowest level with work.
    pub fn level(&self) -> usize {
        self.shelves.keys().next().map_or(self.listed, |&level| level.min(self.listed))
    }

    /// Whether all levels that were ever reached are done.
    pub fn is_idle(&self) -> bool {
        self.stairs.is_empty() && self.shelves.is_empty()
    }

    /// Notes that the rules from `since` on have critical words from a level on.
    pub fn reopen(&mut self, level: usize, since: RuleId) {
        if level < self.listed {
            self.stairs.push(Stair { end: std::mem::replace(&mut self.listed, level), since });
        }
    }

    /// Takes the words that complete the list of some levels, under the rules before `since`.
    pub fn file(&mut self, words: &[Critical], levels: RangeInclusive<usize>, since: RuleId) {
        let end = levels.end() + 1;
        if self.stairs.is_empty() {
            self.empty_levels =
                if words.is_empty() { self.empty_levels + levels.count() } else { 0 };
        }
        for run in words.chunk_by(|a, b| a.level == b.level) {
            let empty = || Shelf { words: Vec::new(), sorted: 0, since };
            self.shelves.entry(run[0].level as usize).or_insert_with(empty).words.extend(run);
        }
        self.listed = end;
        self.stairs.pop_if(|stair| stair.end == end);
    }

    /// The next `count` words of a level that are still critical: the newest, and of those the
    /// smallest. They stay until [`Self::strike`].
    pub fn next<R: Ring>(
        &mut self,
        (level, count): (usize, usize),
        system: &System<R>,
        watch: &Watch,
    ) -> Result<&[Critical]> {
        let Some(Shelf { words, sorted, since }) = self.shelves.get_mut(&level) else {
            return Ok(&[]);
        };
        if count < words.len() && *sorted < words.len() {
            let new: Vec<Word> = words[*sorted..].iter().map(|critical| critical.word).collect();
            let order = system.words.descending(&new, watch)?;
            let new: Vec<_> = order.into_iter().map(|i| words[*sorted + i as usize]).collect();
            words[*sorted..].copy_from_slice(&new);
            *sorted = words.len();
        }
        let (is_current, mut letters) = (*since == system.leads().next_id(), Vec::new());
        if is_current {
            return Ok(&words[words.len().saturating_sub(count)..]);
        }
        let (mut next, mut start) = (Vec::new(), words.len());
        watch.grow(&mut next, count.min(start))?;
        while start > 0 && next.len() < count {
            start -= 1;
            watch.tick(8 * level)?;
            if is_still_critical(&words[start], system, &mut letters) {
                next.push(words[start]);
            }
        }
        next.reverse();
        words.truncate(start);
        words.extend(&next);
        Ok(&words[start..])
    }

    /// Drops the words that [`Self::next`] gave, but for those that are `left`.
    pub fn strike(&mut self, level: usize, count: usize, left: impl Iterator<Item = Critical>) {
        if let Some(Shelf { words, sorted, .. }) = self.shelves.get_mut(&level) {
            words.truncate(words.len() - count);
            *sorted = words.len().min(*sorted);
            words.extend(left);
            if words.is_empty() {
                self.shelves.remove(&level);
            }
        }
    }

    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        self.shelves.values_mut().flat_map(|shelf| &mut shelf.words).map(|c| &mut c.word)
    }
}

/// If a rule at an end is retired, the word is excused or has been listed again for its successor.
/// A unit in the interior excuses it.
fn is_still_critical<R: Ring>(
    &Critical { word, ends, .. }: &Critical,
    system: &System<R>,
    letters: &mut Vec<Letter>,
) -> bool {
    let (leads, automaton) = (system.leads(), system.leads().automaton());
    ends.iter().all(|&rule| leads.is_live(rule)) && {
        system.words.spell(word, letters);
        let interior = letters.get(1..letters.len().saturating_sub(1));
        interior.is_none_or(|interior| {
            automaton.trace(interior).all(|state| automaton.effect(state) != Reducibility::Total)
        })
    }
}
