//! Numbers the words that do not fit an integer.

use std::hash::BuildHasher;
use std::sync::{Mutex, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

/// Threads rarely meet at one of this many locks.
const SHARDS: usize = 16;

/// The pieces of a word. Most long words have few.
pub type Pieces = SmallVec<[u64; 4]>;

/// Lists of integers, each kept once. Most computations have none, and pay nothing.
#[derive(Default)]
pub struct LongWords(OnceLock<Box<Table>>);

#[derive(Default)]
struct Table {
    pieces: boxcar::Vec<Pieces>,
    /// By hash or, if another list has taken that, by the next free key.
    numbers: [Mutex<FxHashMap<u64, usize>>; SHARDS],
}

impl LongWords {
    pub fn count(&self) -> usize {
        self.0.get().map_or(0, |table| table.pieces.count())
    }

    #[inline]
    pub fn get(&self, number: u64) -> &[u64] {
        &self.0.get().expect("the word was numbered here").pieces[number as usize]
    }

    pub fn number(&self, pieces: &[u64]) -> u64 {
        let table = self.0.get_or_init(Box::default);
        let mut key = FxBuildHasher.hash_one(pieces);
        let shard = &table.numbers[(key >> 32) as usize % SHARDS];
        let mut numbers = shard.lock().expect("nothing panics under this lock");
        loop {
            let number = *numbers.entry(key).or_insert_with(|| table.pieces.push(pieces.into()));
            if table.pieces[number].iter().eq(pieces) {
                return number as u64;
            }
            key = key.wrapping_add(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_with_one_hash_get_two_numbers() {
        let (words, hash) = (LongWords::default(), FxBuildHasher.hash_one(&[3u64, 4][..]));
        let first = words.number(&[1, 2]);
        let shard = &words.0.get().unwrap().numbers[(hash >> 32) as usize % SHARDS];
        shard.lock().unwrap().insert(hash, first as usize);
        let second = words.number(&[3, 4]);
        assert_eq!((words.get(first), words.get(second)), (&[1, 2][..], &[3, 4][..]));
        assert_eq!((words.number(&[3, 4]), words.count()), (second, 2));
    }
}
