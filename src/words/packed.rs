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
    /// Whether the ordering is by length and then by letters from the left.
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
        let is_plain = order.weights.len() == 1
            && order.is_length_compatible()
            && order.direction == Direction::Left
            && order.ranks.is_sorted_by(|a, b| a < b);
        let (reciprocal, full) = ((1u32 << 16).div_ceil(bits), 1 << (62 / bits * bits));
        Self { order, is_plain, bits, reciprocal, full, long: LongWords::default() }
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
        letters.resize(self.length(word), 0);
        let letters = &mut letters[..];
        self.fold(word, 0, |place, x| {
            letters[place] = x;
            place + 1
        });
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
