//! Normal forms, built from the remembered normal forms of words.
//!
//! The row of a reducible word comes from that of its prefix or its suffix, times one letter. So a
//! rule is never multiplied by a long word, and no product is reduced twice.

use std::collections::BinaryHeap;

use super::accumulator::Accumulator;
use super::strings::Strings;
use super::{Element, Memo, Multiple, Origin, Recipe, Row, System};
use crate::automaton::{Reducibility, RuleId};
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Ranked, Shift, Word};

/// A row waits for those of smaller words, in chains of any length. So the stack grows by a
/// segment whenever less than this much of it is left; GMP takes some for its own scratch.
const STACK_MARGIN: usize = 192 << 10;
const STACK_SEGMENT: usize = 2 << 20;
/// Shorter chains do not ask what is left, since the first answer takes longer than a small basis.
const SHALLOW: usize = 24;

/// What is left of a polynomial.
pub enum Rest<E> {
    Zero(Origin),
    Some(Element<E>),
}

/// One thread's means to reduce by a system.
pub struct Reducer<'a, R: Ring> {
    system: &'a System<R>,
    watch: &'a Watch<'a>,
    memo: &'a Memo<R::Elem>,
    /// `None` unless the system suits them.
    strings: Option<Strings<'a, R>>,
    /// The words of the shifted tails of all rows under way.
    words: Vec<(Word, Reducibility)>,
    /// For those that a rule removes: the place in their tail, and their row once it is found.
    removed: Vec<(usize, Option<&'a Row<R::Elem>>)>,
    #[expect(clippy::vec_box, reason = "they are handed out and taken back by pointer")]
    spare: Vec<Box<Accumulator<R>>>,
    /// The rows under way.
    depth: usize,
}

impl<'a, R: Ring> Reducer<'a, R> {
    pub fn new(system: &'a System<R>, watch: &'a Watch<'a>) -> Self {
        Self::remembering(system, &system.memo, watch)
    }

    /// One that keeps its rows apart from those of the system.
    pub fn remembering(
        system: &'a System<R>,
        memo: &'a Memo<R::Elem>,
        watch: &'a Watch<'a>,
    ) -> Self {
        let (words, removed, spare) = Default::default();
        let strings = system.suits_strings().then(|| Strings::new(system, watch));
        Self { system, watch, memo, strings, words, removed, spare, depth: 0 }
    }

    /// The normal form of a polynomial up to a unit, or else the origin of its zero.
    pub fn reduce(&mut self, f: Multiple<R::Elem>) -> Result<Rest<R::Elem>> {
        let (System { ring, words, trace, .. }, watch) = (self.system, self.watch);
        let (shifted, mut recipe) = (words.shifter(f.shift), Recipe::default());
        let tail = f.row.tail.iter().map(|e| Entry { index: shifted(e.index), ..e.clone() });
        let tail = tail.chain([Entry { index: f.word, value: f.row.lead.clone() }]).collect();
        recipe.add(&ring.one(), f.row.origin, f.shift);
        let whole = Row { lead: ring.one(), tail, origin: trace.record(recipe, None) };
        let Row { tail, origin, .. } = self.reduce_tail(&whole, Shift::None)?;
        let rest = self.system.element(tail.into_vec(), origin, watch)?;
        Ok(rest.map_or(Rest::Zero(origin), Rest::Some))
    }

    /// The multiple that rewrites a word, unless the word is normal.
    pub fn rewriter(&mut self, word: Word) -> Result<Option<Multiple<'a, R::Elem>>> {
        let (system, words) = (self.system, &self.system.words);
        if words.length(word) > 0 {
            // No rule is stronger than a unit, and the sieve can tell where the leftmost lies.
            let is_removed = |factors: &[Word]| {
                system.leads().reducibility(factors, words) == Reducibility::Total
            };
            if words.prefix_is(word, is_removed) {
                return self.through_prefix(word).map(Some);
            } else if words.suffix_is(word, is_removed) {
                return self.through_suffix(word).map(Some);
            }
        }
        let Some((rule, end)) = self.system.leads().divisor(word, words) else { return Ok(None) };
        let rule = self.system.rule(rule);
        Ok(Some(if rule.word == word {
            rule.as_multiple()
        } else if end < words.length(word) {
            self.through_prefix(word)?
        } else {
            self.through_suffix(word)?
        }))
    }

    /// Adds the other multiples that a critical word leads: it is resolved once they reduce to
    /// zero. `own` is the rule whose leading word it is.
    pub fn rivals(
        &mut self,
        word: Word,
        own: Option<RuleId>,
        rivals: &mut Vec<Multiple<'a, R::Elem>>,
    ) -> Result<()> {
        let system = self.system;
        if !R::EUCLIDEAN {
            // The leftmost rule rewrites it, and the only other one ends it.
            rivals.push(self.through_suffix(word)?);
            return Ok(());
        }
        let chosen = self.rewriter(word)?.map(|multiple| multiple.shift);
        let is_reducible = |word| system.reducibility(word) != Reducibility::Normal;
        if let Some(rule) = own.filter(|_| chosen != Some(Shift::None)) {
            rivals.push(system.rule(rule).as_multiple());
        }
        if !matches!(chosen, Some(Shift::Right(_))) && is_reducible(system.words.split_last(word).0)
        {
            rivals.push(self.through_prefix(word)?);
        }
        if !matches!(chosen, Some(Shift::Left(_))) && is_reducible(system.words.split_first(word).1)
        {
            rivals.push(self.through_suffix(word)?);
        }
        Ok(())
    }

    fn through_prefix(&mut self, word: Word) -> Result<Multiple<'a, R::Elem>> {
        let (prefix, x) = self.system.words.split_last(word);
        Ok(Multiple { word, row: self.row(prefix)?, shift: Shift::Right(x) })
    }

    fn through_suffix(&mut self, word: Word) -> Result<Multiple<'a, R::Elem>> {
        let (y, suffix) = self.system.words.split_first(word);
        Ok(Multiple { word, row: self.row(suffix)?, shift: Shift::Left(y) })
    }

    /// The multiple that rewrites a reducible word, with its tail in normal form.
    fn row(&mut self, word: Word) -> Result<&'a Row<R::Elem>> {
        let (memo, length) = (self.memo, self.system.words.length(word));
        if let Some(row) = memo.get(word, length) {
            return Ok(row);
        }
        self.watch.tick(64 + 4 * length)?;
        if let Some(strings) = &mut self.strings
            && let Some(row) = strings.row(word)?
        {
            return memo.insert(word, length, row, self.watch);
        }
        let (is_deep, rewrite) = (self.depth >= SHALLOW, |this: &mut Self| {
            let Multiple { row, shift, .. } = this.rewriter(word)?.expect("the word is reducible");
            memo.insert(word, length, this.reduce_tail(row, shift)?, this.watch)
        });
        self.depth += 1;
        let row = match is_deep {
            true => stacker::maybe_grow(STACK_MARGIN, STACK_SEGMENT, || rewrite(self)),
            false => rewrite(self),
        };
        self.depth -= 1;
        row
    }

    /// A multiple with its tail in normal form. Over QQ the lead is scaled along.
    pub fn reduce_tail(&mut self, row: &Row<R::Elem>, shift: Shift) -> Result<Row<R::Elem>> {
        let (system, ring) = (self.system, &self.system.ring);
        let (start, first) = (self.words.len(), self.removed.len());
        self.look_up(row, shift)?;
        let reducers = self.removed[first..].iter().filter_map(|&(place, row)| Some((place, row?)));
        let fractions = reducers.clone().map(|(place, by)| (&row.tail[place].value, &by.lead));
        let (mut recipe, scale) = (Recipe::default(), ring.common_scale(fractions, self.watch)?);
        recipe.add(&scale, row.origin, shift);
        if self.words[start..].iter().all(|&(_, how)| how == Reducibility::Normal) {
            let terms = row.tail.iter().zip(&self.words[start..]);
            let tail = terms.map(|(entry, &(index, _))| Entry { index, ..entry.clone() }).collect();
            self.words.truncate(start);
            return Ok(Row {
                lead: row.lead.clone(),
                tail,
                origin: system.trace.record(recipe, None),
            });
        }

        let mut sum = self.spare.pop().unwrap_or_default();
        sum.reserve(
            row.tail.len() + reducers.map(|(_, by)| by.tail.len()).max().unwrap_or(0),
            self.watch,
        )?;
        self.watch.in_pieces(row.tail.len(), ring.cost(&scale), |piece| {
            let terms = row.tail[piece.clone()].iter().zip(&self.words[start..][piece]);
            let kept = terms.filter(|(_, (_, how))| *how != Reducibility::Total);
            sum.add(ring, kept.map(|(entry, &(word, _))| (word, &entry.value)), &scale);
        })?;
        for (place, reducer) in self.removed.drain(first..) {
            let term = (self.words[start + place].0, ring.mul(&row.tail[place].value, &scale));
            sum.rewrite(ring, term, reducer.expect("it was found"), &mut recipe, self.watch)?;
        }
        self.words.truncate(start);
        if R::EUCLIDEAN {
            self.centre(&mut sum, &mut recipe)?;
        }
        let (mut lead, mut tail) = (ring.mul(&row.lead, &scale), sum.take_all(ring));
        self.spare.push(sum);
        let divisor = ring.normalize(&mut lead, &mut tail, self.watch)?;
        Ok(Row { lead, tail, origin: system.trace.record(recipe, divisor) })
    }

    /// Stacks the words of a shifted tail, and the rows of those that are removed. Each step is a
    /// loop of its own, in which the processor overlaps the waits for memory.
    #[inline]
    fn look_up(&mut self, row: &Row<R::Elem>, shift: Shift) -> Result<()> {
        let (system, start, first) = (self.system, self.words.len(), self.removed.len());
        self.watch.tick(16 * row.tail.len())?;
        let shifted = system.words.shifter(shift);
        let words = row.tail.iter().map(|entry| shifted(entry.index));
        self.words.extend(words.map(|word| (word, system.reducibility(word))));
        for (place, &(word, how)) in self.words[start..].iter().enumerate() {
            if how == Reducibility::Total {
                self.removed.push((place, self.memo.get(word, system.words.length(word))));
            }
        }
        for index in first..self.removed.len() {
            if let (place, None) = self.removed[index] {
                self.removed[index].1 = Some(self.row(self.words[start + place].0)?);
            }
        }
        Ok(())
    }

    /// Over ZZ, brings the coefficients of reducible words into range, from the largest word down.
    fn centre(&mut self, sum: &mut Accumulator<R>, recipe: &mut Recipe<R::Elem>) -> Result<()> {
        let (system, ring, words) = (self.system, &self.system.ring, &self.system.words);
        let Some(least) = system.leads().least_non_unit() else { return Ok(()) };
        let reduces = |rule, value: &R::Sum| ring.reduces(&system.rule(rule).row.lead, value);
        let out_of_range = |word: Word, value: &R::Sum| {
            reduces(least, value)
                && system.reducibility(word) != Reducibility::Normal
                && system.leads().divisor(word, words).is_some_and(|(rule, _)| reduces(rule, value))
        };
        if !sum.terms().any(|(word, value)| out_of_range(word, value)) {
            return Ok(());
        }
        let (mut heap, mut known) = (BinaryHeap::new(), 0);
        loop {
            let new = sum.words()[known..].iter().copied();
            let reducible = new.filter(|&word| system.reducibility(word) != Reducibility::Normal);
            heap.extend(reducible.map(|word| Ranked::new(word, words)));
            known = sum.words().len();
            let Some(Ranked { word, .. }) = heap.pop() else { return Ok(()) };
            if out_of_range(word, sum.at(word)) {
                let (row, value) =
                    (self.row(word)?, ring.take(sum.at(word)).expect("0 is in range"));
                sum.rewrite(ring, (word, value), row, recipe, self.watch)?;
            }
        }
    }
}
