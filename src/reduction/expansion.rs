//! Expands the trace of a row into cofactors.
//!
//! Weights flow backwards, from the latest derivation to the first. So each derivation is visited
//! once, with all the contexts in which it occurs, and nothing is expanded but what is asked for.

use super::accumulator::Accumulator;
use super::frontier::Frontier;
use super::trace::Derivation;
use super::{Origin, Row, System};
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Letter, Shift, Word, WordOrder, Words};

/// A use of a derivation by a later one.
struct Use<'a, E> {
    /// Where the weights of the later one are.
    user: usize,
    factor: &'a E,
    shift: Shift,
    /// The previous use of the same derivation, counted from 1.
    previous: usize,
}

/// A generator between two words, times a fraction.
pub struct Weighted<'a, E> {
    pub generator: usize,
    /// The left word, which has `gap` letters, and then the right one.
    pub words: &'a mut [Letter],
    pub gap: usize,
    pub value: &'a E,
    pub denominator: &'a E,
}

/// One thread's means to expand traces.
///
/// The weights of a derivation are a [`Row`]: a tail of contexts over a lead that is their common
/// denominator. The context `u·_·v` is the word `v·#·u`, which then grows at its ends.
pub struct Expansion<'a, R: Ring> {
    ring: &'a R,
    watch: &'a Watch<'a>,
    derivations: &'a boxcar::Vec<Derivation<R::Elem>>,
    modulus: Option<R::Elem>,
    contexts: Words,
    /// The letter `#`.
    gap: Letter,
    /// The derivations that are in use, numbered from the latest.
    due: Frontier,
    /// By that number, the last use, counted from 1.
    last_use: Vec<usize>,
    uses: Vec<Use<'a, R::Elem>>,
    weights: Vec<Row<R::Elem>>,
    sum: Accumulator<R>,
}

impl<'a, R: Ring> Expansion<'a, R> {
    /// Over ZZ, weights are reduced by the `modulus` if there is one.
    pub fn new(system: &'a System<R>, modulus: Option<R::Elem>, watch: &'a Watch<'a>) -> Self {
        let (order, derivations) = (system.words.order(), system.trace.derivations());
        Self {
            ring: &system.ring,
            watch,
            derivations,
            modulus,
            contexts: Words::new(WordOrder::plain(order.letters() + 1)),
            gap: order.letters() as Letter,
            due: Frontier::new(derivations.count()),
            last_use: vec![0; derivations.count()],
            uses: Vec::new(),
            weights: Vec::new(),
            sum: Accumulator::default(),
        }
    }

    /// The row of `origin` in terms of the generators: `report` gets the summands, by ascending
    /// generator. After an error, this is of no more use.
    pub fn expand(
        &mut self,
        origin: Origin,
        mut report: impl FnMut(Weighted<R::Elem>) -> Result<()>,
    ) -> Result<()> {
        let Some(origin) = origin else { return Ok(()) };
        let tail = [Entry { index: self.contexts.pack([self.gap]), value: self.ring.one() }];
        let whole = Row { lead: self.ring.one(), tail: tail.into(), origin: None };
        let (mut next, mut reached) = (Some((origin.get() as usize - 1, whole)), Vec::new());
        while let Some((number, mut weights)) = next {
            match &self.derivations[number] {
                Derivation::Generator(generator) => reached.push((*generator, weights)),
                Derivation::Combination { .. } if weights.tail.is_empty() => {}
                Derivation::Combination { summands, divisor } => {
                    if let Some(divisor) = divisor {
                        weights.lead = self.ring.mul(&weights.lead, divisor);
                    }
                    self.ring.normalize(&mut weights.lead, &mut weights.tail, self.watch)?;
                    self.watch.grow(&mut self.uses, summands.len())?;
                    for (factor, origin, shift) in summands {
                        let place = self.last_use.len() - origin.get() as usize;
                        let previous =
                            std::mem::replace(&mut self.last_use[place], self.uses.len() + 1);
                        self.uses.push(Use {
                            user: self.weights.len(),
                            factor,
                            shift: *shift,
                            previous,
                        });
                        self.due.insert(place as u32);
                    }
                    self.weights.push(weights);
                }
            }
            next = self.due.pop().map(|place| self.gather(place as usize)).transpose()?;
        }
        self.uses.clear();
        self.weights.clear();
        reached
            .iter()
            .rev()
            .try_for_each(|(generator, weights)| self.list(*generator, weights, &mut report))
    }

    /// Reports the weights of a generator, by ascending context.
    fn list(
        &self,
        generator: usize,
        Row { lead: denominator, tail, .. }: &Row<R::Elem>,
        report: &mut impl FnMut(Weighted<R::Elem>) -> Result<()>,
    ) -> Result<()> {
        let contexts: Vec<Word> = tail.iter().map(|entry| entry.index).collect();
        let mut letters = Vec::new();
        for index in self.contexts.descending(&contexts, self.watch)?.into_iter().rev() {
            let Entry { index, value } = &tail[index as usize];
            self.watch.tick(64 + 8 * self.ring.cost(value))?;
            self.contexts.spell(*index, &mut letters);
            let right = letters.iter().position(|&x| x == self.gap).expect("it has one");
            letters.remove(right);
            letters.rotate_left(right);
            let gap = letters.len() - right;
            report(Weighted { generator, words: &mut letters, gap, value, denominator })?;
        }
        Ok(())
    }

    /// Sums up the weights of a derivation from its uses. Returns its number with them.
    fn gather(&mut self, place: usize) -> Result<(usize, Row<R::Elem>)> {
        let (ring, last) = (self.ring, std::mem::take(&mut self.last_use[place]));
        let numbered = |number: usize| self.uses.get(number.wrapping_sub(1));
        let uses = std::iter::successors(numbered(last), |later| numbered(later.previous));
        let fractions = uses.clone().map(|u| (u.factor, &self.weights[u.user].lead));
        let lead = ring.common_scale(fractions, self.watch)?;
        // A lone use has nothing to be added to.
        let (is_lone, mut lone) = (uses.clone().nth(1).is_none(), Vec::new());
        for &Use { user, factor, shift, .. } in uses {
            let Row { lead: denominator, tail, .. } = &self.weights[user];
            let factor = ring.quotient(ring.mul(factor, &lead), denominator);
            let inward = match shift {
                Shift::None => Shift::None,
                Shift::Left(x) => Shift::Right(x),
                Shift::Right(x) => Shift::Left(x),
            };
            self.watch.tick(16)?;
            let shifted = self.contexts.shifter(inward);
            match is_lone {
                true => self.watch.grow(&mut lone, tail.len())?,
                false => self.sum.reserve(tail.len(), self.watch)?,
            }
            let cost = 4 * ring.cost(&factor).max(ring.cost(&tail[0].value));
            self.watch.in_pieces(tail.len(), cost, |piece| {
                let terms = tail[piece].iter().map(|entry| (shifted(entry.index), &entry.value));
                let product = |(index, value)| Entry { index, value: ring.mul(value, &factor) };
                match is_lone {
                    true => lone.extend(terms.map(product)),
                    false => self.sum.add(ring, terms, &factor),
                }
            })?;
        }
        let mut tail = if is_lone { lone.into() } else { self.sum.take_all(ring) };
        if let Some(modulus) = &self.modulus {
            let reduced = |Entry { index, value }| {
                Some(Entry { index, value: ring.cancel(value, modulus).remainder? })
            };
            tail = tail.into_iter().filter_map(reduced).collect();
        }
        Ok((self.last_use.len() - 1 - place, Row { lead, tail, origin: None }))
    }
}
