//! Expands the trace of a row into cofactors.
//!
//! Weights flow backwards, from the latest derivation to the first. So each derivation is visited
//! once, with all the contexts in which it occurs, and nothing is expanded but what is asked for.

use std::num::NonZeroU32;

use super::accumulator::Accumulator;
use super::frontier::Frontier;
use super::trace::Derivation;
use super::{Origin, System};
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Letter, Shift, Word, WordOrder, Words};

type Tail<E> = Box<[Entry<E>]>;

/// A use of a derivation by a later one.
struct Use<'a, E> {
    /// Where the weights of the later one are.
    user: usize,
    /// `None` stands for 1.
    factor: Option<&'a E>,
    shift: Shift,
    /// The previous use of the same derivation, counted from 1.
    previous: usize,
}

/// The weights of a derivation: a fraction times a sum of contexts, each between two words. So one
/// that is used once, as most are, shares the sum of its user.
struct Weights<E> {
    numerator: E,
    denominator: E,
    flanks: [Word; 2],
    sum: usize,
}

/// A generator between two words, times a fraction.
pub struct Weighted<'a, E> {
    pub generator: usize,
    /// The left word and the right one.
    pub sides: [&'a mut [Letter]; 2],
    pub value: &'a E,
    pub denominator: &'a E,
}

/// One thread's means to expand traces.
///
/// The context `u·_·v` is the word `v·#·u`, which then grows at its ends.
pub struct Expansion<'a, R: Ring> {
    ring: &'a R,
    watch: &'a Watch<'a>,
    derivations: &'a boxcar::Vec<Derivation<R::Elem>>,
    one: R::Elem,
    modulus: Option<R::Elem>,
    contexts: Words,
    /// The letter `#`.
    gap: Letter,
    /// The derivations that are in use, numbered from the latest.
    due: Frontier,
    /// By that number, the last use, counted from 1.
    last_use: Vec<usize>,
    uses: Vec<Use<'a, R::Elem>>,
    weights: Vec<Weights<R::Elem>>,
    /// The sums of contexts that these refer to.
    sums: Vec<Tail<R::Elem>>,
    accumulator: Accumulator<R>,
}

impl<'a, R: Ring> Expansion<'a, R> {
    /// Over ZZ, weights are reduced by the `modulus` if there is one.
    pub fn new(system: &'a System<R>, modulus: Option<R::Elem>, watch: &'a Watch<'a>) -> Self {
        let (order, derivations) = (system.words.order(), system.trace.derivations());
        Self {
            ring: &system.ring,
            watch,
            derivations,
            one: system.ring.one(),
            modulus,
            contexts: Words::new(WordOrder::plain(order.letters() + 1)),
            gap: order.letters() as Letter,
            due: Frontier::new(derivations.count()),
            last_use: vec![0; derivations.count()],
            uses: Vec::new(),
            weights: Vec::new(),
            sums: Vec::new(),
            accumulator: Accumulator::default(),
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
        let ring = self.ring;
        let whole = [Entry { index: self.contexts.pack([self.gap]), value: ring.one() }];
        let whole = self.own(ring.one(), whole.into());
        self.weights.push(whole);
        self.note((None, origin, Shift::None));
        let mut reached = Vec::new();
        while let Some(place) = self.due.pop() {
            let last = std::mem::take(&mut self.last_use[place as usize]);
            let derivations = self.derivations;
            match &derivations[self.last_use.len() - 1 - place as usize] {
                Derivation::Generator(generator) => reached.push((*generator, self.gather(last)?)),
                Derivation::Combination { summands, divisor } => {
                    let Some(weights) = self.weigh(last, divisor.as_ref())? else { continue };
                    self.weights.push(weights);
                    self.watch.grow(&mut self.uses, summands.len())?;
                    for (factor, origin, shift) in summands {
                        self.note((Some(factor), *origin, *shift));
                    }
                }
            }
        }
        self.uses.clear();
        self.weights.clear();
        self.sums.clear();
        let mut reached = reached.iter().rev();
        reached.try_for_each(|(generator, weights)| self.list(*generator, weights, &mut report))
    }

    /// Notes that the latest weights are passed on to a derivation.
    #[inline]
    fn note(&mut self, (factor, origin, shift): (Option<&'a R::Elem>, NonZeroU32, Shift)) {
        let place = self.last_use.len() - origin.get() as usize;
        let previous = std::mem::replace(&mut self.last_use[place], self.uses.len() + 1);
        self.uses.push(Use { user: self.weights.len() - 1, factor, shift, previous });
        self.due.insert(place as u32);
    }

    /// Weights with a sum of their own.
    fn own(&mut self, denominator: R::Elem, sum: Tail<R::Elem>) -> Weights<R::Elem> {
        self.sums.push(sum);
        let (numerator, flanks) = (self.ring.one(), [self.contexts.pack([]); 2]);
        Weights { numerator, denominator, flanks, sum: self.sums.len() - 1 }
    }

    /// What a combination with this last use passes on to its summands, unless that is zero.
    fn weigh(
        &mut self,
        last: usize,
        divisor: Option<&R::Elem>,
    ) -> Result<Option<Weights<R::Elem>>> {
        let (ring, watch, only) = (self.ring, self.watch, &self.uses[last - 1]);
        let divided = |c: &R::Elem| divisor.map_or_else(|| c.clone(), |by| ring.mul(c, by));
        if only.previous != 0 {
            let (denominator, mut sum) = self.gather(last)?;
            if sum.is_empty() {
                return Ok(None);
            }
            let mut denominator = divided(&denominator);
            ring.normalize(&mut denominator, &mut sum, watch)?;
            return Ok(Some(self.own(denominator, sum)));
        }
        let user = &self.weights[only.user];
        watch.tick(32 + 4 * ring.cost(&user.numerator))?;
        let Some(value) = self.reduced(ring.mul(&user.numerator, only.factor.unwrap_or(&self.one)))
        else {
            return Ok(None);
        };
        let (mut denominator, mut above) =
            (divided(&user.denominator), [Entry { index: 0, value }]);
        ring.normalize(&mut denominator, &mut above, watch)?;
        let [Entry { value: numerator, .. }] = above;
        Ok(Some(Weights { numerator, denominator, flanks: self.flanks(only), sum: user.sum }))
    }

    /// The words between which a use puts the contexts of its user's sum.
    #[inline]
    fn flanks(&self, &Use { user, shift, .. }: &Use<R::Elem>) -> [Word; 2] {
        let [left, right] = self.weights[user].flanks;
        match shift {
            Shift::None => [left, right],
            Shift::Left(x) => [left, self.contexts.shifter(Shift::Right(x))(right)],
            Shift::Right(x) => [self.contexts.shifter(Shift::Left(x))(left), right],
        }
    }

    fn reduced(&self, value: R::Elem) -> Option<R::Elem> {
        match &self.modulus {
            Some(modulus) => self.ring.cancel(value, modulus).remainder,
            None => Some(value),
        }
    }

    /// Sums up what a derivation with this last use gets, as a denominator and the contexts over it.
    fn gather(&mut self, last: usize) -> Result<(R::Elem, Tail<R::Elem>)> {
        let (ring, watch) = (self.ring, self.watch);
        let numbered = |number: usize| self.uses.get(number.wrapping_sub(1));
        let uses = std::iter::successors(numbered(last), |later| numbered(later.previous));
        let fractions = uses
            .clone()
            .map(|u| (u.factor.unwrap_or(&self.one), &self.weights[u.user].denominator));
        let scale = ring.common_scale(fractions, watch)?;
        // The contexts of different uses mostly differ, so this spares the table its growth.
        let count: usize = uses.clone().map(|u| self.sums[self.weights[u.user].sum].len()).sum();
        self.accumulator.reserve(count.min(1 << 10) / 2, watch)?;
        for used in uses {
            let Weights { numerator, denominator, sum, .. } = &self.weights[used.user];
            let factor =
                ring.quotient(ring.mul(used.factor.unwrap_or(&self.one), &scale), denominator);
            let (factor, sum) = (ring.mul(&factor, numerator), &self.sums[*sum]);
            let flanked = self.contexts.flanker(self.flanks(used));
            watch.tick(16)?;
            self.accumulator.reserve(sum.len(), watch)?;
            let cost = 4 * ring.cost(&factor).max(ring.cost(&sum[0].value));
            watch.in_pieces(sum.len(), cost, |piece| {
                let terms = sum[piece].iter().map(|entry| (flanked(entry.index), &entry.value));
                self.accumulator.add(ring, terms, &factor);
            })?;
        }
        let mut sum = self.accumulator.take_all(ring);
        if self.modulus.is_some() {
            let reduced =
                |Entry { index, value }| Some(Entry { index, value: self.reduced(value)? });
            sum = sum.into_iter().filter_map(reduced).collect();
        }
        Ok((scale, sum))
    }

    /// Reports the weights of a generator, by ascending context.
    fn list(
        &self,
        generator: usize,
        (denominator, sum): &(R::Elem, Tail<R::Elem>),
        report: &mut impl FnMut(Weighted<R::Elem>) -> Result<()>,
    ) -> Result<()> {
        let contexts: Vec<Word> = sum.iter().map(|entry| entry.index).collect();
        let mut letters = Vec::new();
        for index in self.contexts.descending(&contexts, self.watch)?.into_iter().rev() {
            let Entry { index, value } = &sum[index as usize];
            self.watch.tick(64 + 8 * self.ring.cost(value))?;
            self.contexts.spell(*index, &mut letters);
            let gap = letters.iter().position(|&x| x == self.gap).expect("it has one");
            let (right, rest) = letters.split_at_mut(gap);
            report(Weighted { generator, sides: [&mut rest[1..], right], value, denominator })?;
        }
        Ok(())
    }
}
