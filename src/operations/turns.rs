//! Shares work among methods of which none is always the cheapest.
//!
//! They take turns, each twice as long as the last, and go on from where they stopped. So the first
//! to finish has cost a small multiple of its own work, and no clock decides which one that is.

use crate::coefficients::Domain;

/// The first turn: about half a millisecond.
pub const MOMENT: usize = 1 << 17;

/// The longest turn of a search that may well be in vain: some hundredths of a second. Over rings a
/// unit of work takes longer, since it includes bringing a coefficient into range.
pub fn patience(domain: &Domain) -> usize {
    match domain {
        Domain::IntegersMod(m) if m.significant_bits() > 32 => 1 << 21,
        Domain::Integers | Domain::IntegersMod(_) => 1 << 23,
        _ => 1 << 24,
    }
}

/// The work that each turn allows. There is always another.
pub struct Turns(usize);

impl Turns {
    pub fn new() -> Self {
        Self(MOMENT / 2)
    }

    pub fn next(&mut self) -> usize {
        self.0 = self.0.saturating_mul(2);
        self.0
    }
}
