//! The leading terms of a set of rewriting rules.

use rustc_hash::FxHashMap;

use super::aho_corasick::Pattern;
use super::sieve::Sieve;
use super::{Automaton, Reducibility, State};
use crate::coefficients::Int;
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Letter, Word, Words};

/// Rules are numbered in the order of their arrival, and no number is used twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct RuleId(pub u32);

impl RuleId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What the criteria need to know of a rule.
pub struct Lead {
    pub word: Box<[Letter]>,
    /// Positive; 1 over a field.
    pub coefficient: Int,
    /// The gcd of the coefficients of the tail, 1 over a field; 0 if there is no tail.
    pub content: Int,
}

/// New leads are inserted one by one if they have this many times fewer letters than the automaton
/// has states, and at most [`MOST_INSERTED`]. Otherwise it is built anew.
const FEW: usize = 4;
const MOST_INSERTED: usize = 1 << 17;

/// Leading terms with distinct words, none of which divides another.
pub struct Leads {
    letters: usize,
    /// Of all rules that ever arrived.
    all: Vec<Lead>,
    /// Ascending.
    live: Vec<RuleId>,
    is_live: Vec<bool>,
    automaton: Automaton,
    /// The automaton of the words read backwards, once it has been asked for.
    mirror: Option<Automaton>,
    /// The retired rules that still have their states.
    ghosts: usize,
    sieve: Sieve,
    least_non_unit: Option<RuleId>,
}

impl Leads {
    pub fn new(letters: usize) -> Self {
        let (all, live, is_live, mirror, ghosts, sieve, least_non_unit) = Default::default();
        let automaton = Automaton::empty(letters);
        Self { letters, all, live, is_live, automaton, mirror, ghosts, sieve, least_non_unit }
    }

    /// That of a product of words.
    #[inline(always)]
    pub fn reducibility(&self, factors: &[Word], words: &Words) -> Reducibility {
        self.sieve.test(factors, words, &self.automaton)
    }

    /// A rule with the least coefficient above 1.
    pub fn least_non_unit(&self) -> Option<RuleId> {
        self.least_non_unit
    }

    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The automaton of the words read backwards, after [`Self::make_mirror`].
    pub fn mirror(&self) -> &Automaton {
        self.mirror.as_ref().expect("the mirror was made")
    }

    pub fn make_mirror(&mut self, watch: &Watch) -> Result<()> {
        if self.mirror.is_none() {
            self.mirror = Some(self.automaton_of(&self.live, true, watch)?);
        }
        Ok(())
    }

    /// The rules in force, oldest first: the patterns of the automaton.
    pub fn live(&self) -> &[RuleId] {
        &self.live
    }

    /// Those of them from one on.
    pub fn live_since(&self, first: RuleId) -> &[RuleId] {
        &self.live[self.place(first)..]
    }

    pub fn is_live(&self, rule: RuleId) -> bool {
        self.is_live.get(rule.index()) == Some(&true)
    }

    /// How many of the rules in force came before this one.
    pub fn place(&self, rule: RuleId) -> usize {
        self.live.partition_point(|&live| live < rule)
    }

    /// The number that the next rule will get.
    pub fn next_id(&self) -> RuleId {
        RuleId(self.all.len() as u32)
    }

    /// Notes that the tail of a rule has changed. A rule without a tail must not get one.
    pub fn set_content(&mut self, id: RuleId, content: Int) {
        self.all[id.index()].content = content;
    }

    /// Adds rules, and returns those, old or new, that another now makes redundant.
    /// On an error nothing has changed.
    pub fn insert(&mut self, new: Vec<Lead>, watch: &Watch) -> Result<Vec<RuleId>> {
        let first = self.next_id();
        self.all.extend(new);
        let mut retired =
            self.admit(first, watch).inspect_err(|_| self.all.truncate(first.index()))?;
        retired.sort_unstable();
        self.is_live.resize(self.all.len(), true);
        retired.iter().for_each(|rule| self.is_live[rule.index()] = false);
        self.live.extend((first.0..self.next_id().0).map(RuleId));
        if !retired.is_empty() {
            self.live.retain(|rule| self.is_live[rule.index()]);
        }
        let rivals = self.live_since(if self.least_non_unit.is_some() { RuleId(0) } else { first });
        let non_units = rivals.iter().copied().filter(|&id| !self[id].coefficient.is_one());
        self.least_non_unit = non_units.min_by_key(|&id| &self[id].coefficient);
        self.sieve = Sieve::default();
        Ok(retired)
    }

    /// Brings the automata up to date with the rules from `first` on, and returns what is retired.
    fn admit(&mut self, first: RuleId, watch: &Watch) -> Result<Vec<RuleId>> {
        let mut retired = self.outvoted(first, watch)?;
        let stays = |rule: &RuleId| retired.binary_search(rule).is_err();
        let new: Vec<_> = (first.0..self.next_id().0).map(RuleId).filter(stays).collect();
        let lengths = || new.iter().map(|&rule| self[rule].word.len());
        let (letters, shortest) = (lengths().sum::<usize>(), lengths().min().unwrap_or(usize::MAX));
        let are_few = letters < MOST_INSERTED.min(self.automaton.states() / FEW);
        let divided = if are_few && self.ghosts < self.live.len() {
            self.automata().try_for_each(|automaton| automaton.prepare(letters, watch))?;
            for rule in retired.iter().filter(|&&rule| rule < first) {
                self.automata().for_each(|automaton| automaton.remove(rule.0));
            }
            for &rule in &new {
                let pattern = pattern(&self.all, rule, false);
                self.automaton.insert(pattern);
                if let Some(mirror) = &mut self.mirror {
                    mirror.insert(Pattern { is_mirrored: true, ..pattern });
                }
            }
            let holders = self.automaton.holders(new.iter().map(|rule| rule.0)).into_iter();
            holders.map(RuleId).filter(|&rule| self.is_divided(rule, &self.automaton)).collect()
        } else {
            let rules: Vec<_> = self.live.iter().copied().filter(stays).chain(new).collect();
            let (automaton, mut divided) = (self.automaton_of(&rules, false, watch)?, Vec::new());
            for rule in rules.into_iter().filter(|&rule| self[rule].word.len() >= shortest) {
                watch.tick(4 * self[rule].word.len())?;
                divided.extend(self.is_divided(rule, &automaton).then_some(rule));
            }
            (self.automaton, self.mirror, self.ghosts) = (automaton, None, 0);
            divided
        };
        for rule in &divided {
            self.automata().for_each(|automaton| automaton.remove(rule.0));
        }
        self.ghosts += divided.len();
        retired.extend(divided);
        Ok(retired)
    }

    fn automata(&mut self) -> impl Iterator<Item = &mut Automaton> {
        std::iter::once(&mut self.automaton).chain(&mut self.mirror)
    }

    fn automaton_of(&self, rules: &[RuleId], mirror: bool, watch: &Watch) -> Result<Automaton> {
        let patterns = rules.iter().map(|&rule| pattern(&self.all, rule, mirror));
        Automaton::of_patterns(self.letters, patterns, watch)
    }

    /// Of several rules with one word, the least coefficient stays. These are the others, sorted.
    fn outvoted(&self, first_new: RuleId, watch: &Watch) -> Result<Vec<RuleId>> {
        let (mut winners, mut losers) = (FxHashMap::<&[Letter], RuleId>::default(), Vec::new());
        for id in (first_new.0..self.next_id().0).map(RuleId) {
            let word = &*self[id].word;
            watch.tick(32 + 4 * word.len())?;
            let old = || self.automaton.find(word).map_or(id, RuleId);
            let winner = winners.entry(word).or_insert_with(old);
            if self[id].coefficient < self[*winner].coefficient {
                losers.push(std::mem::replace(winner, id));
            } else if id != *winner {
                losers.push(id);
            }
        }
        losers.sort_unstable();
        Ok(losers)
    }

    /// Whether the leading term of a rule is a multiple of one with a shorter word.
    fn is_divided(&self, rule: RuleId, automaton: &Automaton) -> bool {
        let Lead { word, coefficient, .. } = &self[rule];
        automaton.trace(word).flat_map(|state| automaton.matches(state)).any(|found| {
            found.length < word.len()
                && self[RuleId(found.pattern)].coefficient.divides(coefficient)
        })
    }

    /// The rule that rewrites a word, and where in the word it ends: the leftmost of those with the
    /// least coefficient.
    #[inline]
    pub fn divisor(&self, word: Word, words: &Words) -> Option<(RuleId, usize)> {
        let mut best: Option<(RuleId, usize)> = None;
        let mut visit = |state: State, end: usize| {
            for found in self.automaton.matches(state) {
                let rule = RuleId(found.pattern);
                if best.is_none_or(|(best, _)| self[rule].coefficient < self[best].coefficient) {
                    best = Some((rule, end));
                }
            }
        };
        visit(State::START, 0);
        words.fold(
            word,
            (State::START, 1),
            #[inline(always)]
            |(state, end), x| {
                let state = self.automaton.next(state, x);
                if self.automaton.effect(state) != Reducibility::Normal {
                    visit(state, end);
                }
                (state, end + 1)
            },
        );
        best
    }

    /// Whether a rule's leading term divides that of `lead`.
    pub fn divide(&self, lead: &Lead) -> bool {
        (self.automaton.trace(&lead.word).flat_map(|state| self.automaton.matches(state)))
            .any(|found| self[RuleId(found.pattern)].coefficient.divides(&lead.coefficient))
    }
}

fn pattern(leads: &[Lead], rule: RuleId, is_mirrored: bool) -> Pattern<'_> {
    let Lead { word, coefficient, content } = &leads[rule.index()];
    let effect = if coefficient.is_one() { Reducibility::Total } else { Reducibility::Partial };
    Pattern { number: rule.0, word, is_mirrored, effect, has_tail: !content.is_zero() }
}

impl std::ops::Index<RuleId> for Leads {
    type Output = Lead;

    #[inline]
    fn index(&self, id: RuleId) -> &Lead {
        &self.all[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Options;

    #[test]
    fn of_two_equal_leading_terms_the_older_stays() {
        let (mut leads, options) = (Leads::new(2), Options::default());
        let mut insert = |coefficient: i64| {
            let lead =
                Lead { word: [0, 1].into(), coefficient: coefficient.into(), content: Int::ONE };
            leads.insert(vec![lead], &Watch::new(&options)).unwrap()
        };
        assert_eq!([4, 4, 2].map(&mut insert), [vec![], vec![RuleId(1)], vec![RuleId(0)]]);
    }
}
