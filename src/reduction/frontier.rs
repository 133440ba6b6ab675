//! What a sweep has yet to visit, such as the columns in which a row may be non-zero.

use std::ops::Range;

/// A set of columns that is drained in ascending order: a bit each, and a bit for each 64.
#[derive(Default)]
pub struct Frontier {
    fine: Vec<u64>,
    coarse: Vec<u64>,
    /// While the set is drained, no coarse word before this one has a bit.
    start: usize,
}

impl Frontier {
    pub fn new(width: usize) -> Self {
        Self { fine: vec![0; width.div_ceil(64)], coarse: vec![0; width.div_ceil(4096)], start: 0 }
    }

    /// While the set is drained, only columns after the last one taken may be inserted.
    #[inline(always)]
    pub fn insert(&mut self, column: u32) {
        self.extend(&[column]);
    }

    #[inline(always)]
    pub fn extend(&mut self, columns: &[u32]) {
        let (fine, coarse) = (self.fine.as_mut_slice(), self.coarse.as_mut_slice());
        for &column in columns {
            let word = column as usize / 64;
            let before = fine[word];
            fine[word] = before | 1 << (column % 64);
            if before == 0 {
                coarse[word / 64] |= 1 << (word % 64);
            }
        }
    }

    /// Takes the least column.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        let Some(skipped) = self.coarse[self.start..].iter().position(|&bits| bits != 0) else {
            self.start = 0;
            return None;
        };
        self.start += skipped;
        let coarse = &mut self.coarse[self.start];
        let word = 64 * self.start + coarse.trailing_zeros() as usize;
        let fine = &mut self.fine[word];
        let column = 64 * word as u32 + fine.trailing_zeros();
        *fine &= *fine - 1;
        *coarse &= *coarse - u64::from(*fine == 0);
        Some(column)
    }

    /// Inserts all columns of a range, if half of them are there already. The set has no others.
    pub fn saturate(&mut self, columns: Range<usize>) -> bool {
        let words = columns.start / 64..columns.end.div_ceil(64);
        let count: usize = self.fine[words.clone()].iter().map(|w| w.count_ones() as usize).sum();
        if count == 0 || 2 * count < columns.len() {
            return false;
        }
        self.fine[words.clone()].fill(u64::MAX);
        self.fine[words.start] &= u64::MAX << (columns.start % 64);
        self.fine[words.end - 1] &= u64::MAX >> (64 * words.end - columns.end);
        words.for_each(|word| self.coarse[word / 64] |= 1 << (word % 64));
        true
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let words = (self.start..self.coarse.len()).flat_map(|i| ones(i, self.coarse[i]));
        words.flat_map(|word| ones(word, self.fine[word]))
    }
}

/// The positions of the set bits in word `index` of a bit array.
fn ones(index: usize, bits: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_saturated_if_it_is_half_full() {
        for (start, end) in [(1, 7), (63, 65), (64, 128), (70, 9000)] {
            for (step, is_saturated) in [(2, true), (3, end - start < 3)] {
                let (mut frontier, given) = (Frontier::new(end), (start..end).step_by(step));
                given.for_each(|column| frontier.insert(column as u32));
                assert_eq!(frontier.saturate(start..end), is_saturated);
                let drained = std::iter::from_fn(|| Some(frontier.pop()? as usize));
                assert!(drained.eq((start..end).step_by(if is_saturated { 1 } else { step })));
                assert!(!frontier.saturate(end..end));
            }
        }
    }
}
