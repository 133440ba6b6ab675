//! The monomial ordering on packed words: by an integer key, and letter by letter only on a tie.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Direction, Letter, Word, WordOrder, Words};
use crate::control::Watch;
use crate::error::Result;

impl Words {
    /// A number that never falls as the word rises in the ordering. Equal keys decide nothing.
    #[inline(always)]
    fn key(&self, word: Word) -> u128 {
        if !self.is_plain {
            return self.weighted_key(word);
        }
        // Letter 0 is the largest, so the digits are flipped.
        let start = self.pieces(&word)[0];
        (self.length(word) as u128) << 96 | u128::from(start ^ ((1 << start.ilog2()) - 1)) << 32
    }

    /// Two weights of 32 bits, then as many letters as fit, in the order of the scan.
    fn weighted_key(&self, word: Word) -> u128 {
        let WordOrder { weights, direction, ranks, .. } = &self.order;
        let mut key = 0;
        for (row, place) in weights.iter().zip([96, 64]) {
            let weight = self.fold(word, 1 << 31, |sum, x| sum + row[usize::from(x)]);
            let clamped = weight.clamp(0, u32::MAX.into());
            key |= (clamped as u128) << place;
            if clamped == 0 || clamped == i64::from(u32::MAX) {
                return key;
            }
        }
        if weights.len() > 2 {
            return key;
        }
        let code = |x: Letter| u64::from(self.digit(!u64::from(ranks[usize::from(x)])));
        let (scan, _) = self.fold(word, (0, 0), |(scan, used): (u64, u32), x| {
            let top = code(x) << (64 - self.bits);
            match direction {
                Direction::Left => (scan | top.unbounded_shr(used), used + self.bits),
                Direction::Right => (top | scan >> self.bits, 0),
            }
        });
        key | u128::from(scan)
    }

    /// The indices of distinct words, from that of the largest word down.
    pub fn descending(&self, words: &[Word], watch: &Watch) -> Result<Vec<u32>> {
        // The low bits of a key make way for the index; words that they would part are tied. Under
        // the plain ordering, tied words have one length.
        let (bits, mut keyed) = (usize::BITS - words.len().leading_zeros(), Vec::new());
        let widest = words.iter().fold(0, |widest, word| widest | word);
        if self.is_by_letters && widest.leading_zeros() >= bits {
            return self.descending_short(words, bits, watch);
        }
        watch.grow(&mut keyed, words.len())?;
        watch.in_pieces(words.len(), if self.is_plain { 4 } else { 64 }, |piece| {
            keyed.extend(piece.map(|i| !self.key(words[i]) >> bits << bits | i as u128));
        })?;
        watch.sort(&mut keyed, Ord::cmp)?;
        let index = |keyed: &u128| (keyed & ((1 << bits) - 1)) as u32;
        let mut indices: Vec<u32> = keyed.iter().map(index).collect();
        let mut start = 0;
        for length in keyed.chunk_by(|a, b| a >> bits == b >> bits).map(<[_]>::len) {
            if length > 1 {
                self.break_tie(&mut indices[start..start + length], words, watch)?;
            }
            start += length;
        }
        Ok(indices)
    }

    /// The same by length and letters, for words that leave `bits` of an integer for their indices.
    fn descending_short(&self, words: &[Word], bits: u32, watch: &Watch) -> Result<Vec<u32>> {
        let key = |word: Word| {
            let top = 1 << word.ilog2();
            let reverse = |(digits, place), x| (digits | Word::from(x) << place, place + self.bits);
            let scanned = if self.is_plain { word } else { self.fold(word, (top, 0), reverse).0 };
            !scanned ^ (top - 1)
        };
        watch.reserve(size_of_val(words))?;
        let mut keyed = SmallVec::<[u64; 32]>::with_capacity(words.len());
        watch.in_pieces(words.len(), if self.is_plain { 4 } else { 32 }, |piece| {
            keyed.extend(piece.map(|i| key(words[i]) << bits | i as u64));
        })?;
        watch.sort(&mut keyed, Ord::cmp)?;
        Ok(keyed.iter().map(|keyed| (keyed & ((1 << bits) - 1)) as u32).collect())
    }

    fn break_tie(&self, indices: &mut [u32], words: &[Word], watch: &Watch) -> Result<()> {
        if self.is_plain {
            let pieces = |&index: &u32| self.pieces(&words[index as usize]);
            return watch.sort(indices, |a, b| pieces(a).cmp(pieces(b)));
        }
        let mut tied = Vec::with_capacity(indices.len());
        for &index in &*indices {
            let letters = self.letters(words[index as usize]);
            watch.tick(32 + letters.len() * self.order.weights.len())?;
            tied.push((self.order.weigh(&letters).collect::<Vec<_>>(), letters, index));
        }
        watch.sort(&mut tied, |a, b| b.0.cmp(&a.0).then_with(|| self.order.scan(&b.1, &a.1)))?;
        indices.iter_mut().zip(tied).for_each(|(place, (.., index))| *place = index);
        Ok(())
    }
}

/// A word that compares by the monomial ordering.
pub struct Ranked<'a> {
    pub word: Word,
    key: u128,
    words: &'a Words,
}

impl<'a> Ranked<'a> {
    pub fn new(word: Word, words: &'a Words) -> Self {
        Self { word, key: words.key(word), words }
    }
}

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let Self { word, key, words } = *self;
        if word == other.word {
            return Ordering::Equal;
        }
        let in_full = || words.order.compare(&words.letters(word), &words.letters(other.word));
        key.cmp(&other.key).then_with(in_full)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

impl Eq for Ranked<'_> {}
