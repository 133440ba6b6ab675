//! Lists the critical words of a system.

use std::ops::{ControlFlow, RangeInclusive};

use super::Method;
use super::grading::Grading;
use crate::automaton::RuleId;
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::pairs::{Alphabet, Scope, Walk};
use crate::reduction::System;
use crate::words::{Letter, Word};

/// The rules that a thread takes at a time.
const CHUNK: usize = 256;

/// A critical word.
#[derive(Clone, Copy)]
pub struct Critical {
    pub word: Word,
    pub level: u32,
    /// Under the [`Grading`].
    pub degree: u32,
    /// The rules that start and end it. They are the one that it leads, if there is one.
    pub ends: [RuleId; 2],
}

/// The rules from which a search starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    All,
    /// The new ones, which nothing can precede in a word.
    New,
    /// The new ones, in both directions.
    NewAndBack,
}

pub struct Search<'a, R: Ring> {
    pub system: &'a System<R>,
    pub alphabet: Alphabet,
    pub grading: &'a Grading,
    pub method: Method,
}

impl<R: Ring> Search<'_, R> {
    fn walk(&self, scope: Scope) -> Walk<'_> {
        Walk::new(self.system.leads(), self.alphabet, self.method.syzygies, scope)
    }

    /// Those at some levels that involve a rule from `since` on.
    pub fn within(
        &self,
        levels: RangeInclusive<usize>,
        (since, start): (RuleId, Start),
        watch: &Watch,
    ) -> Result<Vec<Critical>> {
        let (leads, mut found) = (self.system.leads(), Vec::new());
        let scope = Scope::Within { from: *levels.start(), to: *levels.end(), since };
        if leads.least_non_unit().is_some() {
            let walk = self.walk(scope);
            for &rule in leads.live() {
                watch.tick(8)?;
                if walk.is_inclusion(rule) {
                    found.push(self.critical(leads[rule].word.iter(), [rule; 2]));
                }
            }
        }
        if !self.method.interreduce {
            let rules = if start == Start::All { leads.live() } else { leads.live_since(since) };
            self.extend(rules, (scope, false), &mut found, watch)?;
            if start == Start::NewAndBack {
                self.extend(rules, (scope, true), &mut found, watch)?;
            }
        }
        Ok(found)
    }

    /// Adds the critical words that the leading words of some rules start, or end.
    fn extend(
        &self,
        rules: &[RuleId],
        (scope, backwards): (Scope, bool),
        found: &mut Vec<Critical>,
        watch: &Watch,
    ) -> Result<()> {
        let scratch = || if backwards { self.walk(scope).backwards() } else { self.walk(scope) };
        let lists = watch.map_chunks(rules, CHUNK, scratch, |walk, rules| {
            let mut list = Vec::new();
            for &rule in rules {
                let lead = self.system.leads()[rule].word.iter();
                let _ = walk.extensions(rule, watch, |letters, other| {
                    watch.grow(&mut list, 1)?;
                    watch.tick(2 * lead.len())?;
                    list.push(match backwards {
                        true => {
                            self.critical(letters.iter().rev().chain(lead.clone()), [other, rule])
                        }
                        false => self.critical(lead.clone().chain(letters), [rule, other]),
                    });
                    Ok(ControlFlow::Continue(()))
                })?;
            }
            Ok(list)
        })?;
        watch.grow(found, lists.iter().map(Vec::len).sum())?;
        found.extend(lists.into_iter().flatten());
        Ok(())
    }

    fn critical<'w>(
        &self,
        letters: impl Iterator<Item = &'w Letter> + Clone,
        ends: [RuleId; 2],
    ) -> Critical {
        let word = self.system.words.pack(letters.clone().copied());
        let is_anchored = self.alphabet.is_anchored(&self.system.leads()[ends[0]].word);
        let level = (self.system.words.length(word) - usize::from(is_anchored)) as u32;
        Critical { word, level, degree: self.grading.degree(letters), ends }
    }

    /// Whether any ambiguity above a level survives the criteria.
    pub fn any_beyond(&self, level: usize, watch: &Watch) -> Result<bool> {
        let mut walk = self.walk(Scope::Beyond(level));
        let stop = |_: &[Letter], _| Ok(ControlFlow::Break(()));
        for &rule in self.system.leads().live().iter().rev() {
            if walk.is_inclusion(rule)
                || !self.method.interreduce && walk.extensions(rule, watch, stop)?.is_break()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
