//! Hands out the blocks of a round. Each hand gets a run of neighbours, which need the same rows.

use std::ops::Range;

use super::guide::Round;
use super::resolving::Outcome;

pub struct Deal {
    /// Where each block starts among the jobs, and where the last ends.
    starts: Vec<usize>,
    hands: Vec<Hand>,
}

/// The blocks that are left to one rank.
#[derive(Clone)]
struct Hand {
    blocks: Range<usize>,
    /// Neighbours work towards each other, so that one can go on into the other's share.
    descends: bool,
}

impl Deal {
    pub fn new(sizes: impl Iterator<Item = usize>, hands: usize) -> Self {
        let ends = sizes.scan(0, |end, size| {
            *end += size;
            Some(*end)
        });
        let starts: Vec<_> = std::iter::once(0).chain(ends).collect();
        let jobs = starts[starts.len() - 1];
        let border = |hand: usize| starts.partition_point(|&start| start * hands < jobs * hand);
        let hand = |i| Hand { blocks: border(i)..border(i + 1), descends: i % 2 == 1 };
        Self { hands: (0..hands).map(hand).collect(), starts }
    }

    pub fn blocks(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places of the jobs of some blocks.
    pub fn jobs(&self, blocks: &Range<usize>) -> Range<usize> {
        self.starts[blocks.start]..self.starts[blocks.end]
    }

    /// The next blocks of a hand: within the range of counts, as many as have at most `jobs` jobs.
    /// Among several hands the portions shrink towards the end, so that all finish together.
    pub fn take(&mut self, hand: usize, counts: Range<usize>, jobs: usize) -> Option<Range<usize>> {
        if self.hands[hand].blocks.is_empty() {
            self.steal(hand)?;
        }
        let Hand { blocks, descends } = self.hands[hand].clone();
        let jobs = if self.hands.len() > 1 { jobs.min(self.jobs(&blocks).len() / 8) } else { jobs };
        let portion = |count| match descends {
            true => blocks.end - count..blocks.end,
            false => blocks.start..blocks.start + count,
        };
        let fits =
            |&count: &usize| count <= counts.start || self.jobs(&portion(count)).len() <= jobs;
        let count = (1..=blocks.len().min(counts.end)).take_while(fits).last().unwrap_or(1);
        let left = &mut self.hands[hand].blocks;
        if descends {
            left.end -= count
        } else {
            left.start += count
        }
        Some(portion(count))
    }

    /// Takes back the latest portion of a hand, if no other has come in between.
    pub fn put_back(&mut self, hand: usize, portion: Range<usize>) {
        let Hand { blocks, descends } = &mut self.hands[hand];
        if *descends { blocks.end = portion.end } else { blocks.start = portion.start }
    }

    /// Takes the far half of the fullest hand.
    fn steal(&mut self, thief: usize) -> Option<()> {
        let victim =
            (0..self.hands.len()).max_by_key(|&i| self.jobs(&self.hands[i].blocks).len())?;
        let Hand { blocks, descends } = &mut self.hands[victim];
        let half = Some(blocks.len().div_ceil(2)).filter(|&half| half > 0)?;
        let (kept, taken) = match descends {
            true => (blocks.start + half..blocks.end, blocks.start..blocks.start + half),
            false => (blocks.start..blocks.end - half, blocks.end - half..blocks.end),
        };
        *blocks = kept;
        self.hands[thief] = Hand { blocks: taken, descends: !*descends };
        Some(())
    }
}

/// The blocks of a round, and what has come of them.
pub struct Table<'a, E> {
    pub round: Round<'a>,
    pub deal: Deal,
    pub outcome: Outcome<E>,
    pub is_finished: Vec<bool>,
    /// The jobs of a portion.
    pub appetite: usize,
    /// Whether no more blocks are to be begun.
    pub is_closed: bool,
}

impl<'a, E> Table<'a, E> {
    pub fn portion(&self, blocks: &Range<usize>) -> Round<'a> {
        Round { jobs: &self.round.jobs[self.deal.jobs(blocks)], ..self.round }
    }

    pub fn enter(&mut self, blocks: Range<usize>, outcome: Outcome<E>) {
        self.is_finished[blocks].fill(true);
        self.outcome.append(outcome);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;

    #[test]
    fn each_block_is_done_once_whoever_asks_and_whatever_is_put_back() {
        let mut random = StdRng::seed_from_u64(1);
        for case in 0..2000 {
            let (blocks, hands) = (1 + case % 40, 1 + case % 7);
            let mut deal = Deal::new((0..blocks).map(|_| random.random_range(1..50)), hands);
            let (mut done, mut doubtful) = (vec![0; blocks], None);
            loop {
                let hand = random.random_range(0..hands);
                if let Some(portion) = doubtful.take_if(|_| hand == 0) {
                    deal.put_back(0, portion);
                }
                match deal.take(hand, 1..random.random_range(1..9), random.random_range(0..200)) {
                    Some(portion) if hand == 0 && random.random_bool(0.3) => {
                        doubtful = Some(portion)
                    }
                    Some(portion) => portion.for_each(|block| done[block] += 1),
                    None if doubtful.is_none() => break,
                    None => {}
                }
            }
            assert_eq!(done, vec![1; blocks]);
        }
    }
}
