//! How many jobs a round takes.
//!
//! Once some rows fall in length, most of the others are about to become redundant. So a round of
//! input that is not graded takes few jobs, and more for as long as nothing falls.

/// The least jobs of a round, and the rules that add one more: each round costs a look at all.
const FEWEST: usize = 16;
const RULES_EACH: usize = 16;
/// A round takes this many times the jobs that were done without a fall.
const GROWTH: usize = 3;
/// If one result in this many falls, the count starts again; fewer falls set it back in proportion.
const UPHEAVAL: usize = 8;

#[derive(Default)]
pub struct Pace {
    level: usize,
    /// The critical words resolved since the last fall.
    words: usize,
    /// The waiting elements reduced since then. They tell only about their own level.
    elements: usize,
}

impl Pace {
    pub fn hints(&self) -> [usize; 3] {
        [self.level, self.words, self.elements]
    }

    pub fn from_hints(next: &mut impl FnMut() -> usize) -> Self {
        // No real count comes near this, and its product with one does not overflow.
        let mut count = || next().min(1 << 31);
        Self { level: count(), words: count(), elements: count() }
    }

    pub fn appetite(&self, level: usize, rules: usize) -> usize {
        let done = self.words + if level == self.level { self.elements } else { 0 };
        FEWEST.max(rules / RULES_EACH).max(GROWTH * done)
    }

    /// Notes the jobs of a round, its results, and how many of those fell.
    pub fn note(
        &mut self,
        level: usize,
        (words, elements): (usize, usize),
        [found, fallen]: [usize; 2],
    ) {
        let kept = |jobs: usize| jobs - jobs * found.min(UPHEAVAL * fallen) / found.max(1);
        let before = if level == self.level { self.elements } else { 0 };
        *self = Self { level, words: kept(self.words + words), elements: kept(before + elements) };
    }
}
