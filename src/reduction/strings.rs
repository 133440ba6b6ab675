//! Rewrites words as strings, where the rules that apply turn a term into a term.
//!
//! A letter at a time goes through the automaton. When a leading word ends, its letters are taken
//! back and those of the rule's tail are put before the rest. No word on the way is kept, so this
//! is many times quicker than rows for groups, monoids and their deformations.

use std::ops::Range;

use super::{Element, Row, System};
use crate::automaton::{Match, Reducibility, RuleId, State};
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Letter, Word, Words};

/// What a rule makes of its leading word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Zero,
    Word,
    MinusWord,
    /// A word with some other coefficient.
    Term,
    /// Anything else; over ZZ, also what it makes of a multiple of its leading word only.
    Sum,
}

impl Shape {
    fn of<R: Ring>(Row { lead, tail, .. }: &Row<R::Elem>, ring: &R) -> Self {
        let cancels = |value: &R::Elem| {
            let mut sum = R::Sum::default();
            [lead, value].into_iter().for_each(|c| ring.add_product(&mut sum, c, &ring.one()));
            ring.take(&mut sum).is_none()
        };
        match &tail[..] {
            _ if R::EUCLIDEAN && !ring.is_monic(lead) => Self::Sum,
            [] => Self::Zero,
            [term] if cancels(&term.value) => Self::Word,
            [term] if cancels(&ring.neg(term.value.clone())) => Self::MinusWord,
            [_] => Self::Term,
            _ => Self::Sum,
        }
    }
}

/// The shapes of all rules that ever arrived, and the words of the tails that have just one.
#[derive(Default)]
pub struct Replacements {
    /// By rule: its shape, and where its word lies among the letters.
    entries: Vec<(Shape, Range<usize>)>,
    /// Each word backwards.
    letters: Vec<Letter>,
    /// The rules in force that are sums.
    sums: usize,
}

impl Replacements {
    pub fn sums(&self) -> usize {
        self.sums
    }

    /// Enters the next rule, or a new row of an old one.
    pub fn set<R: Ring>(&mut self, rule: RuleId, row: &Row<R::Elem>, ring: &R, words: &Words) {
        let (shape, start) = (Shape::of(row, ring), self.letters.len());
        if let Some(term) = row.tail.first().filter(|_| shape != Shape::Sum) {
            words.fold(term.index, (), |(), x| self.letters.push(x));
            self.letters[start..].reverse();
        }
        let entry = (shape, start..self.letters.len());
        if rule.index() < self.entries.len() {
            self.retire(rule);
            self.entries[rule.index()] = entry;
        } else {
            self.entries.push(entry);
        }
        self.sums += usize::from(shape == Shape::Sum);
    }

    pub fn retire(&mut self, rule: RuleId) {
        self.sums -= usize::from(self.shape(rule) == Shape::Sum);
    }

    #[inline]
    fn shape(&self, rule: RuleId) -> Shape {
        self.entries[rule.index()].0
    }
}

/// A coefficient as a signed fraction, in which `None` stands for 1.
struct Factor<E> {
    is_negative: bool,
    numerator: Option<E>,
    denominator: Option<E>,
}

impl<E: Clone> Factor<E> {
    const ONE: Self = Self { is_negative: false, numerator: None, denominator: None };

    fn of(value: &E) -> Self {
        Self { numerator: Some(value.clone()), ..Self::ONE }
    }

    /// The signed numerator, times the denominator of `other`.
    fn cleared(&self, other: &Self, ring: &impl Ring<Elem = E>) -> E {
        let mut value = self.numerator.clone();
        other.denominator.iter().for_each(|factor| multiply(&mut value, factor, ring));
        let value = value.unwrap_or_else(|| ring.one());
        if self.is_negative { ring.neg(value) } else { value }
    }
}

fn multiply<R: Ring>(product: &mut Option<R::Elem>, factor: &R::Elem, ring: &R) {
    *product = Some(product.as_ref().map_or_else(|| factor.clone(), |p| ring.mul(p, factor)));
}

/// How the rewriting of a term ends.
enum End<E> {
    Zero,
    /// With a word that no rule removes.
    Term(Factor<E>),
    /// At a sum, or after so many steps that remembered rows may be quicker.
    Stuck,
}

/// What becomes of a binomial.
pub enum Rewritten<E> {
    Zero,
    To(Element<E>),
    /// It is a matter for rows.
    Stuck,
}

/// One thread's means to rewrite strings.
pub struct Strings<'a, R: Ring> {
    system: &'a System<R>,
    watch: &'a Watch<'a>,
    /// What is still to be read, the next letter last.
    unread: Vec<Letter>,
    read: Vec<Letter>,
    /// The state after each letter of `read`.
    states: Vec<State>,
    /// The result for the first term of a binomial.
    first: Vec<Letter>,
}

impl<'a, R: Ring> Strings<'a, R> {
    pub fn new(system: &'a System<R>, watch: &'a Watch<'a>) -> Self {
        let (unread, read, states, first) = Default::default();
        Self { system, watch, unread, read, states, first }
    }

    /// The row of a word that the rules remove, unless the rewriting gets stuck.
    pub(super) fn row(&mut self, word: Word) -> Result<Option<Row<R::Elem>>> {
        let System { ring, words, .. } = self.system;
        // Other rules would have to bring the coefficient into range.
        if self.system.leads().least_non_unit().is_some() {
            return Ok(None);
        }
        self.load(word);
        let (mut lead, mut tail): (_, Box<[_]>) = match self.rewrite(Factor::ONE)? {
            End::Stuck => return Ok(None),
            End::Zero => (ring.one(), [].into()),
            End::Term(factor) => {
                let value = ring.neg(factor.cleared(&Factor::ONE, ring));
                let entry = Entry { index: words.pack(self.read.iter().copied()), value };
                (Factor::ONE.cleared(&factor, ring), [entry].into())
            }
        };
        ring.normalize(&mut lead, &mut tail, self.watch)?;
        Ok(Some(Row { lead, tail, origin: None }))
    }

    /// Rewrites a critical word from its start, and from the rule that ends it, and takes the
    /// difference.
    pub fn resolve(
        &mut self,
        word: Word,
        [first, last]: [RuleId; 2],
    ) -> Result<Rewritten<R::Elem>> {
        if [first, last].iter().any(|&rule| self.system.replacements.shape(rule) == Shape::Sum) {
            return Ok(Rewritten::Stuck);
        }
        let through_last = |this: &mut Self| {
            let mut factor = Factor { is_negative: true, ..Factor::ONE };
            this.load(word);
            this.unread.drain(..this.system.leads()[last].word.len());
            let before = this.unread.len();
            if !this.apply(last, &mut factor)? {
                return Ok(End::Zero);
            }
            this.unread.rotate_left(before);
            this.rewrite(factor)
        };
        self.sum((word, Factor::ONE), through_last)
    }

    /// Rewrites the terms of a polynomial, if it has no more than two.
    pub fn reduce(
        &mut self,
        Element { word, row }: &Element<R::Elem>,
    ) -> Result<Rewritten<R::Elem>> {
        let tail = |this: &mut Self| {
            let Some(Entry { index, value }) = row.tail.first() else { return Ok(End::Zero) };
            this.load(*index);
            this.rewrite(Factor::of(value))
        };
        match row.tail.len() {
            0 | 1 => self.sum((*word, Factor::of(&row.lead)), tail),
            _ => Ok(Rewritten::Stuck),
        }
    }

    /// Rewrites a term, and adds what `second` ends in.
    fn sum(
        &mut self,
        (word, factor): (Word, Factor<R::Elem>),
        second: impl FnOnce(&mut Self) -> Result<End<R::Elem>>,
    ) -> Result<Rewritten<R::Elem>> {
        let System { ring, words, .. } = self.system;
        self.load(word);
        let first = self.rewrite(factor)?;
        std::mem::swap(&mut self.first, &mut self.read);
        let second = second(self)?;
        let (u, v, one) = (&self.first, &self.read, Factor::ONE);
        let (lead, tail) = match (first, second) {
            (End::Stuck, _) | (_, End::Stuck) => return Ok(Rewritten::Stuck),
            (End::Zero, End::Zero) => return Ok(Rewritten::Zero),
            (End::Term(a), End::Zero) => ((u, a.cleared(&one, ring)), None),
            (End::Zero, End::Term(b)) => ((v, b.cleared(&one, ring)), None),
            (End::Term(a), End::Term(b)) => {
                let (a, b) = (a.cleared(&b, ring), b.cleared(&a, ring));
                if u == v {
                    let mut sum = R::Sum::default();
                    [a, b].iter().for_each(|c| ring.add_product(&mut sum, c, &ring.one()));
                    let Some(sum) = ring.take(&mut sum) else { return Ok(Rewritten::Zero) };
                    ((u, sum), None)
                } else if words.order().compare(u, v).is_gt() {
                    ((u, a), Some((v, b)))
                } else {
                    ((v, b), Some((u, a)))
                }
            }
        };
        let entry = |(word, value): (&Vec<Letter>, _)| Entry {
            index: words.pack(word.iter().copied()),
            value,
        };
        let Entry { index: word, value: mut lead } = entry(lead);
        let mut tail: Box<[_]> = tail.map(entry).into_iter().collect();
        ring.rationalise(&mut lead, &mut tail, self.watch)?;
        ring.normalize(&mut lead, &mut tail, self.watch)?;
        Ok(Rewritten::To(Element { word, row: Row { lead, tail, origin: None } }))
    }

    fn load(&mut self, word: Word) {
        self.system.words.spell(word, &mut self.unread);
        self.unread.reverse();
    }

    /// Puts the tail of a rule that is no sum before what is unread. Returns whether it has one.
    #[inline(always)]
    fn apply(&mut self, rule: RuleId, factor: &mut Factor<R::Elem>) -> Result<bool> {
        let Replacements { entries, letters, .. } = &self.system.replacements;
        let (shape, place) = &entries[rule.index()];
        factor.is_negative ^= *shape != Shape::Word;
        if *shape == Shape::Term {
            self.scale(rule, factor)?;
        }
        letters[place.clone()].iter().for_each(|&x| self.unread.push(x));
        Ok(*shape != Shape::Zero)
    }

    fn scale(&self, rule: RuleId, factor: &mut Factor<R::Elem>) -> Result<()> {
        let (ring, row) = (&self.system.ring, &self.system.rule(rule).row);
        multiply(&mut factor.numerator, &row.tail[0].value, ring);
        if !ring.is_monic(&row.lead) {
            multiply(&mut factor.denominator, &row.lead, ring);
        }
        let values = factor.numerator.iter().chain(&factor.denominator);
        self.watch.tick(values.map(|value| ring.cost(value)).sum())
    }

    /// Rewrites what is unread into `read`.
    fn rewrite(&mut self, mut factor: Factor<R::Elem>) -> Result<End<R::Elem>> {
        let (automaton, replacements) =
            (self.system.leads().automaton(), &self.system.replacements);
        let (mut steps, mut work) = (256 + 16 * self.unread.len().pow(2), 2 * self.unread.len());
        let mut state = State::START;
        self.read.clear();
        self.states.clear();
        let end = loop {
            if automaton.effect(state) != Reducibility::Total {
                let Some(x) = self.unread.pop() else { break End::Term(factor) };
                state = automaton.next(state, x);
                self.read.push(x);
                self.states.push(state);
                continue;
            }
            let is_term = |found: &Match| replacements.shape(RuleId(found.pattern)) != Shape::Sum;
            let Some(found) = automaton.matches(state).find(is_term).filter(|_| steps > 0) else {
                break End::Stuck;
            };
            if !self.apply(RuleId(found.pattern), &mut factor)? {
                break End::Zero;
            }
            self.read.truncate(self.read.len() - found.length);
            self.states.truncate(self.read.len());
            state = self.states.last().copied().unwrap_or(State::START);
            (steps, work) = (steps - 1, work + 4 + 2 * found.length);
            if work > 1 << 12 {
                self.watch.tick(std::mem::take(&mut work))?;
            }
        };
        self.watch.tick(8 + work).map(|()| end)
    }
}
