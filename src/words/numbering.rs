//! Numbers words in the order in which they are met.

use super::{Word, scatter};
use crate::control::Watch;
use crate::error::Result;

/// So many slots are quicker to wipe than to set up again.
const SMALL: usize = 256;

/// An open-addressing table for the innermost loops. Its size follows each use, so that a short
/// row stays in the first cache, and no branch depends on whether a word is new.
#[derive(Default)]
pub struct Numbering {
    /// The word being looked up, so that a free slot matches it; then the words; then room.
    words: Vec<Word>,
    count: usize,
    /// Places in `words`, 0 if free. The length is a power of two.
    slots: Vec<u32>,
}

impl Numbering {
    /// Forgets all words.
    #[inline]
    pub fn clear(&mut self) {
        self.count = 0;
        self.slots.truncate(SMALL);
        self.slots.fill(0);
    }

    /// Makes room for more words. Only that many may be numbered before the next call. After an
    /// error the table is of no more use.
    #[inline]
    pub fn reserve(&mut self, more: usize, watch: &Watch) -> Result<()> {
        if 3 * (self.count + more) < self.slots.len() {
            return Ok(());
        }
        self.grow(self.count + more, watch)
    }

    fn grow(&mut self, count: usize, watch: &Watch) -> Result<()> {
        assert!(count < u32::MAX as usize, "a row has fewer than 2^32 words");
        let slots =
            (if count < 1 << 10 { 8 * count } else { 4 * count }).next_power_of_two().max(16);
        // The caller may keep as much again for each word.
        watch.reserve(10 * slots.saturating_sub(self.slots.capacity()))?;
        self.slots.clear();
        watch.pad(&mut self.slots, slots)?;
        let room = self.capacity() + 2;
        watch.pad(&mut self.words, room)?;
        // Each word gets its number again, and is written to the place that it has.
        watch.in_pieces(std::mem::take(&mut self.count), 8, |piece| {
            let known = self.words[1..][piece].to_vec();
            self.number_all(known.into_iter().map(|word| (word, ())), |_, ()| ());
        })
    }

    /// A bound on the numbers that can be given out before the table grows.
    pub fn capacity(&self) -> usize {
        self.slots.len() / 3
    }

    /// Calls `each` with the number of each word, which is the next one if the word is new.
    #[inline(always)]
    pub fn number_all<T>(
        &mut self,
        items: impl Iterator<Item = (Word, T)>,
        mut each: impl FnMut(usize, T),
    ) {
        let (words, slots, mut count) = (&mut self.words[..], &mut self.slots[..], self.count);
        let (shift, mask) = (u64::BITS - slots.len().ilog2(), slots.len() - 1);
        for (word, item) in items {
            words[0] = word;
            let mut slot = (scatter(word) >> shift) as usize & mask;
            while words[slots[slot] as usize] != word {
                slot = (slot + 1) & mask;
            }
            let known = slots[slot] as usize;
            words[count + 1] = word;
            count += usize::from(known == 0);
            let place = std::hint::select_unpredictable(known == 0, count, known);
            slots[slot] = place as u32;
            each(place - 1, item);
        }
        self.count = count;
    }

    #[inline]
    pub fn number(&mut self, word: Word) -> usize {
        let mut found = 0;
        self.number_all([(word, ())].into_iter(), |number, ()| found = number);
        found
    }

    /// The number of a word that has one. There must be room for one more.
    #[inline(always)]
    pub fn find(&self, word: Word) -> Option<u32> {
        let (shift, mask) = (u64::BITS - self.slots.len().ilog2(), self.slots.len() - 1);
        let mut slot = (scatter(word) >> shift) as usize;
        loop {
            let number = self.slots[slot & mask].checked_sub(1)?;
            if self.words[number as usize + 1] == word {
                return Some(number);
            }
            slot += 1;
        }
    }

    /// By number.
    pub fn words(&self) -> &[Word] {
        self.words.get(1..=self.count).unwrap_or_default()
    }
}
