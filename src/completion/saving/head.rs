//! What a saved completion says of itself, before its lists.

use crate::completion::encoding::{Decoder, Encoder};
use crate::control::Watch;
use crate::control::checkpoint::{Reader, damaged};
use crate::error::Result;

/// No length or count of a real run comes near this, and sums of them do not overflow.
const HUGE: usize = u32::MAX as usize;

/// What the hints of this engine start with.
pub const HINTS: usize = 1;

/// What tells completions of one problem apart.
#[derive(Default)]
pub struct Purpose {
    /// Whether the generators were taken for a basis. Nothing was completed then.
    pub is_assumed: bool,
    pub is_about_vectors: bool,
    pub is_exact: bool,
    /// The generators that cofactors are in terms of.
    pub tracked: usize,
    pub tracks_relations: bool,
    pub syzygies: bool,
    /// If the result depends on them: the bound on the degree, and each bound on the length in turn.
    /// A null is added for each entry that the completion has passed over as of no use.
    pub course: Vec<Option<usize>>,
}

impl Purpose {
    pub fn encoded(&self) -> Vec<u8> {
        let mut out = Encoder::default();
        out.put(self.is_assumed).put(self.is_about_vectors).put(self.is_exact).put(self.tracked);
        out.put(self.tracks_relations).put(self.syzygies).put(&self.course).finish()
    }

    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let mut input = Decoder::new(bytes);
        Ok(Self {
            is_assumed: input.get()?,
            is_about_vectors: input.get()?,
            is_exact: input.get()?,
            tracked: input.get()?,
            tracks_relations: input.get()?,
            syzygies: input.get()?,
            course: input.get()?,
        })
    }
}

#[derive(Default)]
pub struct Head {
    /// What the run was to reach.
    pub bound: Option<usize>,
    pub degree_bound: Option<usize>,
    /// Whether a relation was above the latter.
    pub lacks_relation: bool,
    /// Below this length, all is resolved and nothing waits.
    pub level: usize,
    /// Below this one, all is resolved but the open ambiguities.
    pub listed: usize,
    /// Likewise for each length here, among so many of the first rules. The lengths descend.
    pub claims: Vec<(usize, usize)>,
    /// The steps, rules, waiting elements, syzygies and open ambiguities that follow.
    pub counts: [usize; 5],
    /// They steer the order of the work, and a reader may disregard them.
    pub hints: Vec<usize>,
}

impl Head {
    pub fn encoded(&self) -> Vec<u8> {
        let mut out = Encoder::default();
        out.put(self.bound).put(self.degree_bound).put(self.lacks_relation).put(self.level);
        out.put(self.listed).put(&self.claims).put(self.counts).put(&self.hints).finish()
    }

    pub fn read(reader: &mut Reader, watch: &Watch) -> Result<Self> {
        let bytes = reader.record(watch)?.content(watch)?;
        let mut input = Decoder::new(&bytes);
        let head = Self {
            bound: input.get()?,
            degree_bound: input.get()?,
            lacks_relation: input.get()?,
            level: input.get()?,
            listed: input.get()?,
            claims: input.get()?,
            counts: input.get()?,
            hints: input.get()?,
        };
        let lengths = head.claims.iter().map(|&(length, _)| length).chain([head.listed]);
        let is_sound = lengths.is_sorted_by(|a, b| a > b)
            && head.claims.iter().all(|&(_, rules)| rules <= head.counts[1])
            && head.level <= head.listed
            && head.top() < HUGE;
        if is_sound { Ok(head) } else { Err(damaged("its lengths contradict each other")) }
    }

    /// No ambiguity of this length or more was looked at.
    pub fn top(&self) -> usize {
        self.claims.first().map_or(self.listed, |&(length, _)| length)
    }
}
