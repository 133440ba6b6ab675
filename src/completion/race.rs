//! Completion under an ordering that lengthens words, raced against a detour by length.
//!
//! There a rule can turn a letter into a long polynomial, and all that follows may swell though the
//! answer is small. By length nothing of the kind happens, and from a basis by length the way to
//! the other is mostly short. But that basis may be the infinite one. So both ways get turns of
//! growing allowance, and the first to finish counts. The turns depend on no clock.

use super::Method;
use super::state::Completion;
use crate::coefficients::{Entry, PrimeField, Ring};
use crate::control::{Allowance, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::reduction::{Element, Eliminate, System};
use crate::words::WordOrder;

const FIRST_TURN: usize = 1 << 20;
/// After a turn of this size, work may be set aside.
const PATIENCE: usize = 1 << 23;
/// Metered work has one thread and no lanes, so a large computation goes on unmetered. That is
/// sooner where coefficients cannot swell.
const LAST_TURN: usize = 1 << 29;
const LAST_TURN_WITHOUT_SWELL: usize = 1 << 26;
/// Work is set aside only if that modulo a prime is this many times less.
const PROPORTION: usize = 8;

const SET_ASIDE: &str = "the work on elements that outgrow the bound was set aside";

/// Whether this is the error with which a completion sets its work aside.
pub fn is_set_aside(error: &Error) -> bool {
    error.kind() == ErrorKind::BoundExceeded
}

/// The way through an ordering by length.
enum Detour<R: Eliminate> {
    /// Up to the bound.
    Out(Completion<R>),
    /// Beyond it, in case that soon completes it; with the way back from the bound.
    Beyond { by_length: Completion<R>, back: Box<Completion<R>> },
    /// With whether the basis by length was complete.
    Back(Completion<R>, bool),
}

impl<R: Eliminate> Completion<R> {
    /// Completes what is queued, of which `input` is a copy, by the quicker way.
    pub(super) fn race(
        &mut self,
        input: &[Element<R::Elem>],
        bound: usize,
        watch: &Watch,
    ) -> Result<bool> {
        let (mut turn, mut detour, mut is_endless) = (FIRST_TURN, None, None);
        let last = if R::SWELLS { LAST_TURN } else { LAST_TURN_WITHOUT_SWELL };
        while turn <= last {
            if Allowance(turn).spend(|| self.finish(bound, watch))?.is_some() {
                return Ok(true);
            }
            let mut way = match detour.take() {
                Some(way) => way,
                None => {
                    let by_length = WordOrder::plain(self.system.words.order().letters());
                    Detour::Out(self.restarted(by_length, input.iter(), usize::MAX, watch)?)
                }
            };
            let has_arrived;
            (way, has_arrived) = self.follow(way, bound, Allowance(turn), watch)?;
            if has_arrived && let Detour::Back(back, _) = way {
                self.give_way_to(back);
                return Ok(true);
            }
            detour = Some(way);
            if self.method.may_set_aside && turn >= PATIENCE && self.has_outgrown(bound) {
                if is_endless.is_none() {
                    let shadow = || self.is_endless_modulo_a_prime(input, bound, watch);
                    is_endless = Allowance(turn / PROPORTION).spend(shadow)?;
                }
                if is_endless == Some(true) {
                    return Err(Error::new(ErrorKind::BoundExceeded, SET_ASIDE));
                }
            }
            turn *= 2;
        }
        if let Some(Detour::Back(back, true)) = detour {
            self.give_way_to(back);
        }
        Ok(false)
    }

    /// Takes the detour as far as an allowance goes. Also returns whether it has arrived.
    fn follow(
        &self,
        mut way: Detour<R>,
        bound: usize,
        mut allowance: Allowance,
        watch: &Watch,
    ) -> Result<(Detour<R>, bool)> {
        let back_from = |by_length: &Self| {
            let order = self.system.words.order().clone();
            let mut back = by_length.restarted(order, by_length.elements(), bound, watch)?;
            back.syzygies.clone_from(&by_length.syzygies);
            Ok(back)
        };
        loop {
            way = match way {
                Detour::Out(mut by_length) => {
                    if allowance.spend(|| by_length.finish(bound, watch))?.is_none() {
                        return Ok((Detour::Out(by_length), false));
                    }
                    Detour::Beyond { back: Box::new(back_from(&by_length)?), by_length }
                }
                Detour::Beyond { mut by_length, back } => {
                    let further = || by_length.finish(bound.saturating_mul(3), watch);
                    match Allowance(4 * FIRST_TURN).spend(further)? {
                        Some(()) if by_length.is_complete() => {
                            Detour::Back(back_from(&by_length)?, true)
                        }
                        _ => Detour::Back(*back, false),
                    }
                }
                Detour::Back(mut back, is_whole) => {
                    let has_arrived = allowance.spend(|| back.finish(bound, watch))?.is_some();
                    return Ok((Detour::Back(back, is_whole), has_arrived));
                }
            };
        }
    }

    /// A new completion of some elements of this one, under any ordering, with the same record.
    /// All of them are due within the bound.
    pub(super) fn restarted<'a>(
        &self,
        order: WordOrder,
        elements: impl Iterator<Item = &'a Element<R::Elem>>,
        bound: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let mut system = System::new(self.system.ring.clone(), order, false);
        system.trace = self.system.trace.clone();
        let mut new = self.sibling(system, Method { quiet: true, ..self.method });
        for element in elements {
            let terms = self.terms_for(&new.system, element, |value| Some(value.clone()));
            let element = new.system.element(terms, element.row.origin, watch)?;
            new.add_within(element.expect("it has its terms"), bound);
        }
        Ok(new)
    }

    fn terms_for<S: Ring>(
        &self,
        other: &System<S>,
        Element { word, row }: &Element<R::Elem>,
        image: impl Fn(&R::Elem) -> Option<S::Elem>,
    ) -> Vec<Entry<S::Elem>> {
        let terms = row.tail.iter().map(|entry| (entry.index, &entry.value));
        let entry = |(word, value)| {
            Some(Entry { index: other.words.adopt(word, &self.system.words), value: image(value)? })
        };
        terms.chain([(*word, &row.lead)]).filter_map(entry).collect()
    }

    pub(super) fn give_way_to(&mut self, mut other: Self) {
        other.syzygies.splice(0..0, self.given_syzygies());
        self.replace_state(other);
    }

    /// Whether some element has a word longer than the bound.
    fn has_outgrown(&self, bound: usize) -> bool {
        self.elements().flat_map(Element::words).any(|word| self.level_of(word) > bound)
    }

    /// Whether the input modulo a prime has a basis that goes on beyond the bound. Then that over
    /// ZZ or QQ will hardly be complete either.
    fn is_endless_modulo_a_prime(
        &self,
        input: &[Element<R::Elem>],
        bound: usize,
        watch: &Watch,
    ) -> Result<bool> {
        let System { ring, words, .. } = &self.system;
        let constant = input.iter().find(|element| words.length(element.word) == 0);
        let prime = match constant.map(|modulus| ring.ideal(&modulus.row.lead)) {
            Some(modulus) => (2..1 << 12).find(|&p| modulus.residue(p.into()) == 0),
            None => Some((1 << 31) - 1),
        };
        let Some(p) = prime.filter(|&p| ring.residue(&ring.one(), p).is_some()) else {
            return Ok(false);
        };
        let system = System::new(PrimeField::new(p), words.order().clone(), false);
        let mut shadow = self.sibling(system, Method::QUIET);
        for element in input {
            let image = |value: &R::Elem| ring.residue(value, p).filter(|&residue| residue != 0);
            let terms = self.terms_for(&shadow.system, element, image);
            if let Some(element) = shadow.system.element(terms, None, watch)? {
                shadow.add_within(element, bound);
            }
        }
        while shadow.step(bound, watch)? {}
        Ok(!shadow.is_complete())
    }
}
