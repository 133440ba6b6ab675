//! Words as single integers, so that a product with a letter is a shift and an or.

use super::long::{LongWords, Pieces};
use super::{Direction, Letter, WordOrder};

/// A 1 followed by the letters as digits, the first letter highest. For a word that does not fit,
/// [`LONG`] plus its number among the long words of its [`Words`]. Those numbers depend on the
/// timing of threads, and no result may.
pub type Word = u64;

const EMPTY: Word = 1;
const LONG: Word = 1 << 63;

/// The bits of a digit, in an alphabet of this size.
pub fn letter_bits(letters: usize) -> u32 {
    letters.next_power_of_two().ilog2().max(1)
}

/// A hash of a word, best in its highest bits.
#[inline(always)]
pub fn scatter(word: Word) -> u64 {
    (word ^ word >> 27).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// A product with at most one letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shift {
    None,
    Left(Letter),
    Right(Letter),
}

/// The words over one ordered alphabet.
pub struct Words {
    pub(super) order: WordOrder,
    /// Whether the ordering is by length and then by the numbers of the letters.
    pub(super) is_by_letters: bool,
    /// Whether it also scans them from the left.
    pub(super) is_plain: bool,
    /// Of a digit.
    pub(super) bits: u32,
    /// ⌈2^16 / bits⌉, with which a product does for a division.
    reciprocal: u32,
    /// The least short word to which no letter can be added.
    full: Word,
    /// Each as a list of short words, all full but the last, which is not empty.
    long: LongWords,
}

impl Words {
    pub fn new(order: WordOrder) -> Self {
        let bits = letter_bits(order.letters());
        let is_by_letters = order.weights.len() == 1
            && order.is_length_compatible()
            && order.ranks.is_sorted_by(|a, b| a < b);
        let is_plain = is_by_letters && order.direction == Direction::Left;
        let (reciprocal, full) = ((1u32 << 16).div_ceil(bits), 1 << (62 / bits * bits));
        Self { order, is_by_letters, is_plain, bits, reciprocal, full, long: LongWords::default() }
    }

    pub fn order(&self) -> &WordOrder {
        &self.order
    }

    /// How many words did not fit an integer.
    pub fn long_words(&self) -> usize {
        self.long.count()
    }

    /// The word as a product of short ones.
    #[inline(always)]
    pub(super) fn pieces<'a>(&'a self, word: &'a Word) -> &'a [Word] {
        if *word < LONG { std::slice::from_ref(word) } else { self.long.get(*word - LONG) }
    }

    /// The product of pieces that are all full but the last.
    fn join(&self, pieces: &[Word]) -> Word {
        match pieces {
            [word] => *word,
            [rest @ .., EMPTY] => self.join(rest),
            _ => LONG + self.long.number(pieces),
        }
    }

    #[inline]
    pub fn length(&self, word: Word) -> usize {
        if word < LONG {
            return self.short_length(word);
        }
        let pieces = self.pieces(&word);
        (pieces.len() - 1) * self.short_length(self.full)
            + self.short_length(pieces[pieces.len() - 1])
    }

    #[inline(always)]
    fn short_length(&self, short: Word) -> usize {
        ((short.ilog2() * self.reciprocal) >> 16) as usize
    }

    /// Goes through the letters from left to right.
    #[inline(always)]
    pub fn fold<T>(&self, word: Word, mut state: T, mut step: impl FnMut(T, Letter) -> T) -> T {
        let mut step = |state, x| step(state, x as Letter);
        if word < LONG {
            return fold_digits(word, word.ilog2(), self.bits, state, step);
        }
        for &piece in self.pieces(&word) {
            state = fold_digits(piece, piece.ilog2(), self.bits, state, &mut step);
        }
        state
    }

    /// Goes through the letters two at a time, as digits of twice the bits. A letter that is left
    /// over comes as itself plus the number of such digits.
    #[inline(always)]
    pub fn fold_pairs<T>(
        &self,
        word: Word,
        mut state: T,
        mut step: impl FnMut(T, usize) -> T,
    ) -> T {
        if word < LONG {
            return self.fold_short_pairs(word, state, step);
        }
        for &piece in self.pieces(&word) {
            state = self.fold_short_pairs(piece, state, &mut step);
        }
        state
    }

    #[inline(always)]
    fn fold_short_pairs<T>(
        &self,
        short: Word,
        mut state: T,
        mut step: impl FnMut(T, usize) -> T,
    ) -> T {
        let mut place = short.ilog2();
        if self.short_length(short) % 2 == 1 {
            place -= self.bits;
            state = step(state, (1 << (2 * self.bits)) + usize::from(self.digit(short >> place)));
        }
        fold_digits(short, place, 2 * self.bits, state, step)
    }

    #[inline(always)]
    pub(super) fn digit(&self, digits: u64) -> Letter {
        (digits & ((1 << self.bits) - 1)) as Letter
    }

    /// Writes the letters of a word over what `letters` holds.
    pub fn spell(&self, word: Word, letters: &mut Vec<Letter>) {
        letters.clear();
        self.append(word, letters);
    }

    /// Adds the letters of a word to those of `letters`.
    #[inline]
    pub fn append(&self, word: Word, letters: &mut Vec<Letter>) {
        let (bits, mask) = (self.bits, (1 << self.bits) - 1);
        for &piece in self.pieces(&word) {
            // The first letter is moved to the top, from where it rotates to the bottom.
            let mut rest = piece.rotate_right(piece.ilog2());
            letters.extend((0..self.short_length(piece)).map(move |_| {
                rest = rest.rotate_left(bits);
                (rest & mask) as Letter
            }));
        }
    }

    pub fn letters(&self, word: Word) -> Vec<Letter> {
        let mut letters = Vec::with_capacity(self.length(word));
        self.spell(word, &mut letters);
        letters
    }

    pub fn pack(&self, letters: impl IntoIterator<Item = Letter>) -> Word {
        self.extended(EMPTY, letters)
    }

    /// A word of `other`, which has the same alphabet.
    pub fn adopt(&self, word: Word, other: &Self) -> Word {
        self.join(other.pieces(&word))
    }

    /// The word followed by more letters.
    #[inline]
    pub fn extended(&self, word: Word, letters: impl IntoIterator<Item = Letter>) -> Word {
        let (&last, before) = self.pieces(&word).split_last().expect("a word has a piece");
        let (mut pieces, mut last) = (Pieces::from_slice(before), last);
        for x in letters {
            if last >= self.full {
                pieces.push(std::mem::replace(&mut last, EMPTY));
            }
            last = last << self.bits | Word::from(x);
        }
        if pieces.is_empty() {
            return last;
        }
        pieces.push(last);
        self.join(&pieces)
    }

    /// The product with a letter, as a function that treats both sides by one formula.
    #[inline(always)]
    pub fn shifter(&self, shift: Shift) -> impl Fn(Word) -> Word {
        let (bits, on_right, on_left, limit) = match shift {
            Shift::None => (0, 0, 0, Word::MAX),
            Shift::Left(x) => (0, 0, self.prepended(x, EMPTY) - EMPTY, self.full),
            Shift::Right(x) => (self.bits, x.into(), 0, self.full),
        };
        move |word| match word < limit {
            true => (word << bits) + on_right + (on_left << (word | 1).ilog2()),
            false => self.shifted_long(word, shift),
        }
    }

    /// The product with a word on either side, as a function.
    #[inline(always)]
    pub fn flanker(&self, [left, right]: [Word; 2]) -> impl Fn(Word) -> Word {
        let limit = (2 * self.full).unbounded_shr(left.ilog2() + right.ilog2());
        let (bits, on_right) = (right.ilog2(), right ^ 1 << right.ilog2());
        move |word| match word < limit {
            true => (word + ((left - EMPTY) << (word | 1).ilog2())) << bits | on_right,
            false => self.long_product([left, word, right]),
        }
    }

    #[inline(never)]
    fn long_product(&self, factors: [Word; 3]) -> Word {
        let (mut pieces, mut last) = (Pieces::new(), EMPTY);
        for piece in factors.iter().flat_map(|factor| self.pieces(factor)) {
            let (bits, room) = (piece.ilog2(), self.full.ilog2() - last.ilog2());
            let (digits, over) = (piece ^ 1 << bits, bits.saturating_sub(room));
            last = last << (bits - over) | digits >> over;
            if over > 0 {
                pieces.push(std::mem::replace(&mut last, digits & ((1 << over) - 1) | 1 << over));
            }
        }
        pieces.push(last);
        self.join(&pieces)
    }

    #[inline(always)]
    fn prepended(&self, x: Letter, short: Word) -> Word {
        short + (((1 << self.bits) + Word::from(x) - 1) << short.ilog2())
    }

    #[inline(never)]
    fn shifted_long(&self, word: Word, shift: Shift) -> Word {
        let mut carry = match shift {
            Shift::None => return word,
            Shift::Right(x) => return self.extended(word, [x]),
            Shift::Left(x) => x,
        };
        let mut pieces = Pieces::new();
        for &piece in self.pieces(&word) {
            if piece < self.full {
                pieces.push(self.prepended(carry, piece));
                return self.join(&pieces);
            }
            pieces.push(self.prepended(carry, piece >> self.bits));
            carry = self.digit(piece);
        }
        pieces.push(self.prepended(carry, EMPTY));
        self.join(&pieces)
    }

    /// Whether the longest proper prefix of a non-empty word passes a test, which gets it as a
    /// product of short words. Unlike a split, this numbers no long word.
    #[inline]
    pub fn prefix_is(&self, word: Word, test: impl FnOnce(&[Word]) -> bool) -> bool {
        if word < LONG {
            return test(&[word >> self.bits]);
        }
        let mut pieces = Pieces::from_slice(self.pieces(&word));
        pieces.last_mut().into_iter().for_each(|last| *last >>= self.bits);
        test(&pieces)
    }

    /// Likewise for the suffix.
    #[inline]
    pub fn suffix_is(&self, word: Word, test: impl FnOnce(&[Word]) -> bool) -> bool {
        if word < LONG {
            return test(&[self.split_first(word).1]);
        }
        let mut pieces = Pieces::from_slice(self.pieces(&word));
        pieces[0] = self.split_first(pieces[0]).1;
        test(&pieces)
    }

    /// A non-empty word as its longest proper prefix and its last letter.
    #[inline]
    pub fn split_last(&self, word: Word) -> (Word, Letter) {
        match self.pieces(&word) {
            [before @ .., last] if !before.is_empty() => {
                let mut pieces = Pieces::from_slice(before);
                pieces.push(last >> self.bits);
                (self.join(&pieces), self.digit(*last))
            }
            _ => (word >> self.bits, self.digit(word)),
        }
    }

    /// A non-empty word as its first letter and its longest proper suffix.
    #[inline]
    pub fn split_first(&self, word: Word) -> (Letter, Word) {
        let split = |short: Word| {
            let place = short.ilog2() - self.bits;
            (self.digit(short >> place), short & ((1 << place) - 1) | 1 << place)
        };
        if word < LONG {
            return split(word);
        }
        let (mut pieces, mut carry) = (Pieces::from_slice(self.pieces(&word)), None);
        for piece in pieces.iter_mut().rev() {
            let (first, rest) = split(*piece);
            *piece = carry.replace(first).map_or(rest, |x| rest << self.bits | Word::from(x));
        }
        (carry.expect("a word has a piece"), self.join(&pieces))
    }
}

/// Goes through the digits in the lowest `place` bits, from the highest down.
#[inline(always)]
fn fold_digits<T>(
    digits: u64,
    mut place: u32,
    bits: u32,
    mut state: T,
    mut step: impl FnMut(T, usize) -> T,
) -> T {
    while let Some(next) = place.checked_sub(bits) {
        (place, state) = (next, step(state, (digits >> next) as usize & ((1 << bits) - 1)));
    }
    state
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;
    use crate::control::{Options, Watch};

    fn random_word(letters: usize, length: usize, random: &mut StdRng) -> Vec<Letter> {
        (0..length).map(|_| random.random_range(0..letters) as Letter).collect()
    }

    #[test]
    fn a_product_of_words_has_their_letters() {
        let mut random = StdRng::seed_from_u64(1);
        for letters in [2, 3, 8, 33, 60_000] {
            let (words, fit) = (Words::new(WordOrder::plain(letters)), 62 / letter_bits(letters));
            for case in 0..4000 {
                let longest = if case % 2 == 0 { fit / 2 + 1 } else { 2 * fit + 1 } as usize;
                let lengths = [(); 3].map(|()| random.random_range(0..=longest));
                let factors = lengths.map(|length| random_word(letters, length, &mut random));
                let [left, middle, right] = factors.clone().map(|word| words.pack(word));
                let product = words.flanker([left, right])(middle);
                assert_eq!(product, words.pack(factors.concat()));
                assert_eq!(words.letters(product), factors.concat());
            }
        }
    }

    #[test]
    fn words_are_sorted_as_their_letters_are() {
        let (options, mut random) = (Options::default(), StdRng::seed_from_u64(2));
        for (letters, longest) in [2, 3, 8].into_iter().flat_map(|n| (1..70).map(move |k| (n, k))) {
            for order in [WordOrder::plain(letters), WordOrder::plain(letters).mirrored()] {
                let lengths = (0..40).map(|i| longest - i % longest.min(3));
                let mut all: Vec<_> =
                    lengths.map(|k| random_word(letters, k, &mut random)).collect();
                all.sort();
                all.dedup();
                let words = Words::new(order.clone());
                let packed: Vec<_> = all.iter().map(|word| words.pack(word.clone())).collect();
                let sorted = words.descending(&packed, &Watch::new(&options)).unwrap();
                let sorted: Vec<_> = sorted.into_iter().map(|i| all[i as usize].clone()).collect();
                all.sort_by(|a, b| order.compare(b, a));
                assert_eq!(sorted, all);
            }
        }
    }
}
