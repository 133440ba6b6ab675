//! Loops too tight to report each step, cut into pieces between which a call can stop.

use std::cmp::Ordering;
use std::ops::Range;

use super::meter::STRIDE;
use super::watch::Watch;
use crate::error::Result;

/// The most items that are sorted in one piece.
const SORTED_AT_ONCE: usize = 1 << 15;
/// The items from which a pivot is chosen.
const SAMPLE: usize = 63;

impl Watch<'_> {
    /// `work` for consecutive ranges that make up `0..count`; each item takes about `cost`.
    #[inline(always)]
    pub fn in_pieces(
        &self,
        count: usize,
        cost: usize,
        mut work: impl FnMut(Range<usize>),
    ) -> Result<()> {
        let is_short = count.saturating_mul(cost) <= 4 * STRIDE;
        let (mut start, step) = (0, if is_short { count } else { STRIDE.div_ceil(cost) });
        while start < count {
            let end = count.min(start + step);
            work(start..end);
            self.tick((end - start) * cost)?;
            start = end;
        }
        Ok(())
    }

    /// `work` for each item, which takes about `cost`.
    #[inline]
    pub fn each<T>(
        &self,
        items: &mut [T],
        cost: usize,
        mut work: impl FnMut(&mut T),
    ) -> Result<()> {
        self.in_pieces(items.len(), cost, |piece| items[piece].iter_mut().for_each(&mut work))
    }

    /// Pads a vector with default values, within the memory limit.
    #[inline]
    pub fn pad<T: Default>(&self, vector: &mut Vec<T>, length: usize) -> Result<()> {
        let (before, more) = (vector.len(), length.saturating_sub(vector.len()));
        self.grow(vector, more)?;
        self.in_pieces(more, size_of::<T>().div_ceil(8), |piece| {
            vector.resize_with(before + piece.end, T::default);
        })
    }

    /// A vector of default values, within the memory limit.
    pub fn filled<T: Default>(&self, length: usize) -> Result<Vec<T>> {
        let mut vector = Vec::new();
        self.pad(&mut vector, length).map(|()| vector)
    }

    /// Sorts distinct items. Quicksort's steps cut a long list into short ones.
    pub fn sort<T>(
        &self,
        mut items: &mut [T],
        compare: impl Fn(&T, &T) -> Ordering + Copy,
    ) -> Result<()> {
        while items.len() > SORTED_AT_ONCE {
            (0..SAMPLE).for_each(|i| items.swap(i, i * (items.len() / SAMPLE)));
            items[..SAMPLE].select_nth_unstable_by(SAMPLE / 2, compare);
            items.swap(0, SAMPLE / 2);
            let (pivot, rest) = items.split_first_mut().expect("the list is long");
            let mut smaller = 0;
            self.in_pieces(rest.len(), 2, |piece| {
                for i in piece {
                    let is_smaller = compare(&rest[i], pivot).is_lt();
                    rest.swap(smaller, i);
                    smaller += usize::from(is_smaller);
                }
            })?;
            items.swap(0, smaller);
            let (below, above) = items.split_at_mut(smaller);
            let mut parts = [below, &mut above[1..]];
            parts.sort_by_key(|part| part.len());
            let [shorter, longer] = parts;
            self.sort(shorter, compare)?;
            items = longer;
        }
        items.sort_unstable_by(compare);
        self.tick(16 * items.len())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;
    use crate::control::Options;

    #[test]
    fn a_long_sort_is_right_and_never_long_unwatched() {
        let (since_poll, most) = (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicUsize::new(0)));
        let counters = (since_poll.clone(), most.clone());
        let poll = move || counters.1.fetch_max(counters.0.swap(0, Relaxed), Relaxed) == usize::MAX;
        let options = Options { cancel: Some(Arc::new(poll)), ..Options::default() };
        let (watch, length) = (Watch::new(&options), 1 << 20);
        let compare = |a: &usize, b: &usize| (since_poll.fetch_add(1, Relaxed), a.cmp(b)).1;
        for odd in [1, length - 1, 648_055] {
            let mut items: Vec<_> = (0..length).map(|i| i * odd % length).collect();
            watch.sort(&mut items, compare).unwrap();
            assert!(items.into_iter().eq(0..length));
        }
        watch.check().unwrap();
        assert!(most.load(Relaxed) < length);
    }
}
