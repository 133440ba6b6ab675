//! The remembered rows of reducible words.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU64, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use super::Row;
use super::arena::Arena;
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Word, scatter};

/// Threads add to it together. In a race a row may be forgotten or made twice, which costs time
/// and changes nothing.
///
/// It is kept by length, because a new rule outdates all rows from its own length on.
pub struct Memo<E> {
    layers: boxcar::Vec<Box<Layer<E>>>,
    growth: Mutex<()>,
}

impl<E> Default for Memo<E> {
    fn default() -> Self {
        Self { layers: boxcar::Vec::new(), growth: Mutex::default() }
    }
}

impl<E: Sync> Memo<E> {
    #[inline(always)]
    pub fn get(&self, word: Word, length: usize) -> Option<&Row<E>> {
        self.layers.get(length)?.get(word)
    }

    pub fn insert(&self, word: Word, length: usize, row: Row<E>, watch: &Watch) -> Result<&Row<E>> {
        if self.layers.get(length).is_none() {
            let _alone = self.growth.lock().unwrap_or_else(PoisonError::into_inner);
            while self.layers.count() <= length {
                self.layers.push(Box::new(Layer::new()));
            }
        }
        self.layers[length].insert(word, row, watch)
    }

    /// Drops the rows of words with at least this length.
    pub fn forget(&mut self, shortest: usize) {
        if shortest < self.layers.count() {
            self.layers = std::mem::take(&mut self.layers).into_iter().take(shortest).collect();
        }
    }

    /// The number of terms.
    pub fn size(&self) -> usize {
        let layers = (0..self.layers.count()).filter_map(|length| self.layers.get(length));
        layers.map(|layer| layer.size.load(Relaxed)).sum()
    }
}

/// The rows of the words of one length.
struct Layer<E> {
    rows: Arena<E>,
    /// Ever larger indexes of the rows. Old ones stay, since a thread may be reading them.
    indexes: boxcar::Vec<Index<E>>,
    /// How many of them are ready; the last is in use.
    ready: AtomicUsize,
    count: AtomicUsize,
    /// The terms of all rows.
    size: AtomicUsize,
}

/// The rows that the first index is for.
const FEW: usize = 16;

impl<E: Sync> Layer<E> {
    fn new() -> Self {
        let (rows, indexes, ready, count, size) = Default::default();
        Self { rows, indexes, ready, count, size }
    }

    #[inline(always)]
    fn index(&self) -> Option<&Index<E>> {
        self.indexes.get(self.ready.load(Acquire).checked_sub(1)?)
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn get(&self, word: Word) -> Option<&Row<E>> {
        // SAFETY: an index holds only rows of the arena, which lives as long as it does.
        unsafe { self.index()?.get(word)?.as_ref() }
    }

    fn insert(&self, word: Word, row: Row<E>, watch: &Watch) -> Result<&Row<E>> {
        self.size.fetch_add(1 + row.tail.len(), Relaxed);
        let (row, count) = (self.rows.keep(row, watch)?, self.count.fetch_add(1, Relaxed));
        if count == 0 || count >= FEW && count.is_power_of_two() {
            let mut index = Index(watch.filled(3 * count.max(FEW / 2))?);
            self.index().map_or(Ok(()), |old| index.fill(old, watch))?;
            self.ready.fetch_max(self.indexes.push(index) + 1, Release);
        }
        self.index().inspect(|index| index.insert(word, row));
        Ok(row)
    }
}

/// An open-addressing table. No word is 0, which marks a free slot.
struct Index<E>(Vec<(AtomicU64, AtomicPtr<Row<E>>)>);

/// A row that finds no slot this near its own is not indexed.
const PROBES: usize = 256;

impl<E> Index<E> {
    /// The places that a word may have, in order. The first rises with its hash.
    #[inline(always)]
    fn places(&self, word: Word) -> impl Iterator<Item = usize> + use<E> {
        let length = self.0.len();
        let first = ((u128::from(scatter(word)) * length as u128) >> 64) as usize;
        let next = move |&place: &usize| Some(if place + 1 == length { 0 } else { place + 1 });
        std::iter::successors(Some(first), next).take(PROBES)
    }

    /// The row is null while it is being entered.
    #[inline(always)]
    fn get(&self, word: Word) -> Option<*const Row<E>> {
        for place in self.places(word) {
            let (key, row) = &self.0[place];
            match key.load(Relaxed) {
                0 => break,
                key if key == word => return Some(row.load(Acquire)),
                _ => {}
            }
        }
        None
    }

    fn insert(&self, word: Word, row: &Row<E>) {
        let claim = |key: &AtomicU64| {
            key.load(Relaxed) == 0 && key.compare_exchange(0, word, Relaxed, Relaxed).is_ok()
        };
        if let Some(place) = self.places(word).find(|&place| claim(&self.0[place].0)) {
            self.0[place].1.store(std::ptr::from_ref(row).cast_mut(), Release);
        }
    }

    /// Takes over the rows of a smaller index.
    fn fill(&mut self, old: &Self, watch: &Watch) -> Result<()> {
        watch.in_pieces(old.0.len(), 4, |piece| {
            for (word, row) in &old.0[piece] {
                let (row, word) = (row.load(Acquire), word.load(Relaxed));
                if !row.is_null()
                    && let Some(place) = self.places(word).find(|&i| *self.0[i].0.get_mut() == 0)
                {
                    self.0[place] = (word.into(), row.into());
                }
            }
        })
    }
}
