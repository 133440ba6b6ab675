//! Records how rows arise from one another.

use std::num::NonZeroU32;

use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::Shift;

/// A row's entry in the [`Trace`]. A row has none if no tracked generator went into it, so a
/// computation that tracks none records nothing.
pub type Origin = Option<NonZeroU32>;

/// A combination of earlier rows that is being built.
pub struct Recipe<E>(Vec<(E, NonZeroU32, Shift)>);

impl<E> Default for Recipe<E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<E: Clone> Recipe<E> {
    #[inline]
    pub fn add(&mut self, factor: &E, origin: Origin, shift: Shift) {
        if let Some(origin) = origin {
            self.0.push((factor.clone(), origin, shift));
        }
    }

    pub fn scale(&mut self, ring: &impl Ring<Elem = E>, factor: &E) {
        for (value, ..) in &mut self.0 {
            *value = ring.mul(value, factor);
        }
    }
}

pub enum Derivation<E> {
    Generator(usize),
    Combination { summands: Box<[(E, NonZeroU32, Shift)]>, divisor: Option<E> },
}

/// Derivations, each after all those that it uses. Origins count them from 1.
pub struct Trace<E>(boxcar::Vec<Derivation<E>>);

impl<E> Default for Trace<E> {
    fn default() -> Self {
        Self(boxcar::Vec::new())
    }
}

impl<E> Trace<E> {
    pub fn derivations(&self) -> &boxcar::Vec<Derivation<E>> {
        &self.0
    }

    fn push(&self, derivation: Derivation<E>) -> Origin {
        let number = u32::try_from(self.0.push(derivation) + 1);
        NonZeroU32::new(number.expect("there are fewer than 2^32 rows"))
    }

    pub fn generator(&self, index: usize) -> Origin {
        self.push(Derivation::Generator(index))
    }

    /// The origin of `recipe / divisor`.
    #[inline]
    pub fn record(&self, Recipe(summands): Recipe<E>, divisor: Option<E>) -> Origin {
        if summands.is_empty() {
            return None;
        }
        self.push(Derivation::Combination { summands: summands.into(), divisor })
    }

    /// Gives a new row its canonical form, and returns its origin. `recipe` is that of the row as
    /// it was.
    #[inline]
    pub fn normalize(
        &self,
        ring: &impl Ring<Elem = E>,
        (lead, tail): (&mut E, &mut [Entry<E>]),
        mut recipe: Recipe<E>,
        watch: &Watch,
    ) -> Result<Origin>
    where
        E: Clone,
    {
        if let Some(factor) = ring.rationalise(lead, tail, watch)? {
            recipe.scale(ring, &factor);
        }
        Ok(self.record(recipe, ring.normalize(lead, tail, watch)?))
    }

    /// The derivations that these origins rest on, with their own origins, from the latest down.
    pub fn ancestors(
        &self,
        origins: &[Origin],
        watch: &Watch,
    ) -> Result<Vec<(NonZeroU32, &Derivation<E>)>> {
        let (mut is_used, mut used) = (watch.filled(self.0.count() + 1)?, Vec::new());
        origins.iter().flatten().for_each(|origin| is_used[origin.get() as usize] = true);
        for origin in (1..is_used.len() as u32).rev().filter_map(NonZeroU32::new) {
            if !is_used[origin.get() as usize] {
                continue;
            }
            let derivation = &self.0[origin.get() as usize - 1];
            if let Derivation::Combination { summands, .. } = derivation {
                watch.tick(summands.len())?;
                summands.iter().for_each(|(_, origin, _)| is_used[origin.get() as usize] = true);
            }
            watch.grow(&mut used, 1)?;
            used.push((origin, derivation));
        }
        Ok(used)
    }

    /// All that was divided by on the way to these origins.
    pub fn divisors(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<&E>> {
        let ancestors = self.ancestors(origins, watch)?.into_iter();
        let divisors = ancestors.filter_map(|(_, derivation)| match derivation {
            Derivation::Generator(_) => None,
            Derivation::Combination { divisor, .. } => divisor.as_ref(),
        });
        Ok(divisors.collect())
    }

    /// For each origin, the length of the longest product that went into it, if the generators have
    /// these `lengths`. That product may have cancelled out since.
    pub fn degrees(
        &self,
        origins: &[Origin],
        lengths: &[usize],
        watch: &Watch,
    ) -> Result<Vec<usize>> {
        let place = |origin: NonZeroU32| origin.get() as usize - 1;
        let count = origins.iter().flatten().max().map_or(0, |&last| place(last) + 1);
        let mut degrees: Vec<usize> = watch.filled(count)?;
        for number in 0..count {
            degrees[number] = match &self.0[number] {
                Derivation::Generator(index) => lengths[*index],
                Derivation::Combination { summands, .. } => {
                    watch.tick(2 * summands.len())?;
                    let degree = |&(_, origin, shift): &(E, _, _)| {
                        degrees[place(origin)] + usize::from(shift != Shift::None)
                    };
                    summands.iter().map(degree).max().unwrap_or(0)
                }
            };
        }
        Ok(origins.iter().map(|origin| origin.map_or(0, |origin| degrees[place(origin)])).collect())
    }
}
