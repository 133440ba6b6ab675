//! Walks from a leading word through the automaton, to the critical words that start with it.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::Alphabet;
use super::criteria::Pair;
use crate::automaton::{Automaton, Goal, Lead, Leads, RuleId, State};
use crate::coefficients::Int;
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

/// Which critical words to find.
#[derive(Clone, Copy)]
pub enum Scope {
    /// Those from one level to another that involve a rule from `since` on.
    Within { from: usize, to: usize, since: RuleId },
    /// One, of any level above this.
    Beyond(usize),
}

/// What the criteria need to know of the word walked so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    state: State,
    /// The gcd of the coefficients of the leads that do not start the word.
    interior: Int,
    holds_generator: bool,
}

/// All that the walk depends on once no leading word can reach back into the first: every filler
/// that leads to one crossing has the same continuations.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Crossing {
    position: Position,
    letters_left: Reach,
    coefficient: Int,
    content: Int,
    is_new: bool,
}

/// The least and the most letters that may follow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Reach {
    least: usize,
    most: Option<usize>,
}

impl Reach {
    fn after(self, letters: usize) -> Self {
        let most = self.most.map(|most| most - letters);
        Self { least: self.least.saturating_sub(letters), most }
    }

    /// Bit `k mod 64` for each number `k` of letters in reach.
    fn distances(self) -> u64 {
        let count = self.most.map_or(64, |most| (most + 1 - self.least).min(64));
        (u64::MAX >> (64 - count)).rotate_left((self.least % 64) as u32)
    }
}

struct Branch {
    position: Position,
    /// Where its untried letters start among the choices.
    first_choice: usize,
    crossing: Option<Crossing>,
    fruitful: bool,
}

/// A search for critical words, a rule at a time.
pub struct Walk<'a> {
    leads: &'a Leads,
    automaton: &'a Automaton,
    is_backwards: bool,
    alphabet: Alphabet,
    syzygies: bool,
    scope: Scope,
    /// Crossings that are being explored, or were in vain.
    barren: FxHashSet<Crossing>,
    branches: Vec<Branch>,
    choices: Vec<Letter>,
    /// The letters walked after the leading word.
    letters: Vec<Letter>,
}

impl<'a> Walk<'a> {
    pub fn new(leads: &'a Leads, alphabet: Alphabet, syzygies: bool, scope: Scope) -> Self {
        let (barren, branches, choices, letters) = Default::default();
        let (automaton, is_backwards) = (leads.automaton(), false);
        Self {
            leads,
            automaton,
            is_backwards,
            alphabet,
            syzygies,
            scope,
            barren,
            branches,
            choices,
            letters,
        }
    }

    /// The walk from new rules leftwards, to the critical words that start with old ones. The
    /// criteria are symmetric, but an anchor is not: there must be none.
    pub fn backwards(self) -> Self {
        Self { automaton: self.leads.mirror(), is_backwards: true, ..self }
    }

    fn is_new(&self, rule: RuleId) -> bool {
        !matches!(self.scope, Scope::Within { since, .. } if rule < since)
    }

    fn is_wanted(&self, first: RuleId, last: RuleId) -> bool {
        if self.is_backwards { !self.is_new(last) } else { self.is_new(first) || self.is_new(last) }
    }

    /// Whether the leading word of a rule is itself critical: over ZZ it may hold others.
    pub fn is_inclusion(&self, rule: RuleId) -> bool {
        let (word, automaton) = (&self.leads[rule].word, self.leads.automaton());
        let in_scope = || match self.scope {
            Scope::Within { from, to, .. } => (from..=to).contains(&self.alphabet.level(word)),
            Scope::Beyond(level) => self.alphabet.level(word) > level,
        };
        self.leads.least_non_unit().is_some()
            && in_scope()
            && (automaton.trace(word).flat_map(|state| automaton.matches(state)))
                .map(|found| RuleId(found.pattern))
                .any(|inner| inner != rule && (self.is_new(rule) || self.is_new(inner)))
    }

    /// Reports the letters that extend the leading word of a rule to a critical word, and the rule
    /// at its other end. Each such word is reported for one rule only. After a break, the walk may
    /// not be used again.
    pub fn extensions(
        &mut self,
        rule: RuleId,
        watch: &Watch,
        mut report: impl FnMut(&[Letter], RuleId) -> Result<ControlFlow<()>>,
    ) -> Result<ControlFlow<()>> {
        let (leads, lead, automaton) = (self.leads, &self.leads[rule], self.automaton);
        let own = self.alphabet.level(&lead.word);
        let reach = match self.scope {
            Scope::Within { to, .. } if to <= own => return Ok(ControlFlow::Continue(())),
            Scope::Within { from, to, .. } => {
                Reach { least: from.saturating_sub(own), most: Some(to - own) }
            }
            Scope::Beyond(level) => {
                Reach { least: level.saturating_sub(own).saturating_add(1), most: None }
            }
        };
        self.open(lead, self.start(rule), reach, None);
        while let Some(branch) = self.branches.last() {
            watch.tick(16)?;
            if self.choices.len() == branch.first_choice {
                self.retreat();
                continue;
            }
            let x = self.choices.pop().expect("the branch has a choice");
            let (state, walked) =
                (automaton.next(branch.position.state, x), self.letters.len() + 1);
            let longest = automaton.matches(state).next();
            // A longer leading word that starts here has its own walk.
            if longest.is_some_and(|found| found.length == lead.word.len() + walked) {
                continue;
            }
            let here = self.branches.len() - 1;
            if let Some(found) = longest.filter(|_| walked >= reach.least)
                && self.is_wanted(rule, RuleId(found.pattern))
            {
                let (right, overlaps) = (&leads[RuleId(found.pattern)], found.length > walked);
                let interior = &self.branches[here].position.interior;
                if (Pair { left: lead, right, overlaps, interior }).is_critical(self.syzygies) {
                    self.branches[here].fruitful = true;
                    self.letters.push(x);
                    if report(&self.letters, RuleId(found.pattern))?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                    self.letters.pop();
                }
            }
            if reach.most != Some(walked) {
                self.advance(rule, x, state, reach.after(walked));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn start(&self, rule: RuleId) -> Position {
        let at = |state| Position { state, interior: Int::ZERO, holds_generator: false };
        if self.leads.least_non_unit().is_none() && self.alphabet.generators == 0 {
            return at(self.automaton.state_of(rule.0));
        }
        let word = &self.leads[rule].word;
        (1..=word.len()).fold(at(State::START), |position, length| {
            let x = word[if self.is_backwards { word.len() - length } else { length - 1 }];
            self.step(&position, x, self.automaton.next(position.state, x), length)
        })
    }

    /// The position after `x`, which makes the word `length` long.
    #[inline]
    fn step(&self, from: &Position, x: Letter, state: State, length: usize) -> Position {
        let inside = self.automaton.matches(state).filter(|found| found.length < length);
        let interior = inside.fold(from.interior.clone(), |gcd, found| {
            gcd.gcd(&self.leads[RuleId(found.pattern)].coefficient)
        });
        let holds_generator = from.holds_generator || self.alphabet.is_generator(x);
        Position { state, interior, holds_generator }
    }

    /// Goes on with `x`, unless all that lies that way is excused.
    fn advance(&mut self, rule: RuleId, x: Letter, state: State, letters_left: Reach) {
        let (lead, walked) = (&self.leads[rule], self.letters.len() + 1);
        let from = &self.branches.last().expect("the walk is under way").position;
        let position = self.step(from, x, state, lead.word.len() + walked);
        if !position.interior.is_zero() && position.interior.divides(&lead.coefficient) {
            return;
        }
        let crossing = (self.automaton.depth(state) <= walked).then(|| Crossing {
            position: position.clone(),
            letters_left,
            coefficient: lead.coefficient.clone(),
            content: lead.content.gcd(&lead.coefficient),
            is_new: self.is_new(rule),
        });
        if crossing.as_ref().is_none_or(|crossing| self.barren.insert(crossing.clone())) {
            self.letters.push(x);
            self.open(lead, position, letters_left, crossing);
        }
    }

    /// Starts a branch, with the letters that are worth a try.
    fn open(&mut self, lead: &Lead, position: Position, left: Reach, crossing: Option<Crossing>) {
        let first_choice = self.choices.len();
        let successors = self.alphabet.successors(position.holds_generator);
        if lead.coefficient.is_one() {
            // A unit has no pairs of the second type, and two monomials cancel.
            let with_tail = lead.content.is_zero() && !self.syzygies;
            let goal = Goal { with_tail, distances: left.distances() };
            let (state, walked) = (position.state, self.letters.len());
            self.automaton.continuations(state, walked, goal, &mut self.choices);
            tidy_choices(&mut self.choices, first_choice, successors);
        } else {
            self.choices.extend((0..successors as Letter).rev());
        }
        self.branches.push(Branch { position, first_choice, crossing, fruitful: false });
    }

    fn retreat(&mut self) {
        self.letters.pop();
        let Some(Branch { crossing, fruitful: true, .. }) = self.branches.pop() else { return };
        if let Some(crossing) = crossing {
            self.barren.remove(&crossing);
        }
        if let Some(parent) = self.branches.last_mut() {
            parent.fruitful = true;
        }
    }
}

/// Leaves, from `first` on, each letter below `limit` once, in descending order.
#[inline]
fn tidy_choices(choices: &mut Vec<Letter>, first: usize, limit: usize) {
    choices[first..].sort_unstable_by(|x, y| y.cmp(x));
    let (mut kept, mut limit) = (first, limit);
    for place in first..choices.len() {
        let x = choices[place];
        if usize::from(x) < limit {
            (choices[kept], kept, limit) = (x, kept + 1, x.into());
        }
    }
    choices.truncate(kept);
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;
    use crate::control::Options;

    /// Whether a word is critical, by looking at all of its factors.
    fn is_critical(word: &[Letter], leads: &Leads, since: RuleId) -> bool {
        let rules = || leads.live().iter().map(|&rule| (rule, &leads[rule]));
        let longest = |fits: &dyn Fn(&[Letter]) -> bool| {
            rules().filter(|(_, lead)| fits(&lead.word)).max_by_key(|(_, lead)| lead.word.len())
        };
        let ends = longest(&|lead| word.starts_with(lead)).zip(longest(&|w| word.ends_with(w)));
        let Some(((f, left), (g, right))) = ends else { return false };
        let middle = &word[1..word.len() - 1];
        let inside = rules().filter(|(_, l)| middle.windows(l.word.len()).any(|w| *w == *l.word));
        let interior = &inside.fold(Int::ZERO, |gcd, (_, lead)| gcd.gcd(&lead.coefficient));
        let overlaps = left.word.len() + right.word.len() > word.len();
        left.word.len() < word.len()
            && f.max(g) >= since
            && !interior.divides(&left.coefficient)
            && Pair { left, right, overlaps, interior }.is_critical(false)
    }

    #[test]
    fn the_walk_finds_each_critical_word_once() {
        let (options, mut random, mut total) = (Options::default(), StdRng::seed_from_u64(1), 0);
        let watch = Watch::new(&options);
        for case in 0..2000 {
            let generators = case % 2;
            let alphabet = Alphabet { variables: 3 - generators, generators, anchor: None };
            let is_word =
                |w: &[Letter]| w.iter().filter(|&&x| alphabet.is_generator(x)).count() < 2;
            let mut lead = |_| Lead {
                word: (0..random.random_range(1..4)).map(|_| random.random_range(0..3)).collect(),
                coefficient: Int::from(*[1, 2, 2, 2, 3, 4, 6].choose(&mut random).unwrap()),
                content: Int::from(*[0, 1, 2, 6].choose(&mut random).unwrap()),
            };
            let mut leads = Leads::new(3);
            for count in [6, 1, 1] {
                let new = (0..count).map(&mut lead).filter(|lead| is_word(&lead.word));
                leads.insert(new.collect(), &watch).unwrap();
                leads.make_mirror(&watch).unwrap();
            }
            let (to, since) = (random.random_range(2..7), RuleId(random.random_range(0..7)));
            let from = random.random_range(2..=to);
            let walk = || Walk::new(&leads, alphabet, false, Scope::Within { from, to, since });
            let list = |mut walk: Walk, rules: &[RuleId], found: &mut BTreeSet<Vec<Letter>>| {
                let is_backwards = walk.is_backwards;
                for &rule in rules {
                    let report = |letters: &[Letter], _| {
                        let word = leads[rule].word.iter();
                        assert!(found.insert(match is_backwards {
                            true => letters.iter().rev().chain(word).copied().collect(),
                            false => word.chain(letters).copied().collect(),
                        }));
                        Ok(ControlFlow::Continue(()))
                    };
                    assert!(walk.extensions(rule, &watch, report).unwrap().is_continue());
                }
            };
            let (mut found, mut from_new) = (BTreeSet::new(), BTreeSet::new());
            list(walk(), leads.live(), &mut found);
            list(walk(), leads.live_since(since), &mut from_new);
            list(walk().backwards(), leads.live_since(since), &mut from_new);
            for &rule in leads.live() {
                let word = &leads[rule].word;
                let holds = |inner: &RuleId| {
                    word.windows(leads[*inner].word.len()).any(|w| *w == *leads[*inner].word)
                };
                let newest =
                    leads.live().iter().filter(|&inner| *inner != rule && holds(inner)).max();
                let is_due = newest.is_some_and(|&inner| inner.max(rule) >= since);
                assert_eq!(walk().is_inclusion(rule), is_due && (from..=to).contains(&word.len()));
            }
            let words = (from as u32..=to as u32).flat_map(|length| {
                let spelled = move |n: u16| (0..length).map(|i| n / 3u16.pow(i) % 3).collect();
                (0..3u16.pow(length)).map(spelled)
            });
            let expected =
                words.filter(|word: &Vec<_>| is_word(word) && is_critical(word, &leads, since));
            assert_eq!((&found, &from_new), (&expected.collect(), &found));
            total += found.len();
        }
        assert!(total > 1000);
    }
}
