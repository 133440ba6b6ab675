//! Checks a lifted echelon form over QQ, with a chance of error that no input can raise.
//!
//! The candidates are as many as the rank modulo some prime, which is at most the true rank. So
//! they are right if they span the rows, modulo the reducers. If they do not, some minor of the
//! stacked matrix is non-zero. It has few prime factors of 63 bits, and modulo any other such
//! prime a random combination of the rows escapes the span.

use rand::Rng;
use rand::rngs::StdRng;
use rug::Integer;
use rustc_hash::FxHashMap;

use super::Fractions;
use super::image::Layout;
use crate::coefficients::{Int, inverse_mod, is_prime};
use crate::control::Watch;
use crate::error::Result;

/// Whether the candidates and the reducers span the rows. `bits` bounds the entries of the matrix.
pub fn spans_rows(
    layout: &Layout<Int>,
    candidates: &[Fractions],
    bits: usize,
    watch: &Watch,
) -> Result<bool> {
    let entries = candidates.iter().flat_map(|(lead, row)| row.values.iter().chain([lead]));
    let bits = entries.map(Int::bits).fold(bits, usize::max);
    // Hadamard's bound: a line has fewer than 2^32 entries.
    let minor_bits = (layout.matrix.height() + candidates.len()) as f64 * (bits + 16) as f64;
    let bits_per_round = 60.0 - minor_bits.max(4096.0).log2();
    if bits_per_round < 1.0 {
        return Ok(false);
    }
    let rounds = (watch.security_bits() / bits_per_round).ceil() as usize;
    let round = |_: &mut (), _| {
        let mut random = watch.random()?;
        loop {
            let q = random.random_range(1 << 62..1 << 63) | 1;
            if is_prime(&Integer::from(q))
                && let Some(passed) = test(layout, candidates, q, &mut random, watch)?
            {
                return Ok(passed);
            }
        }
    };
    Ok(watch.spread(true, rounds, || (), round)?.into_iter().all(|passed| passed))
}

/// Whether a random combination of the rows reduces to zero modulo `q`; `None` if `q` divides the
/// lead of a reducer or a candidate.
pub(super) fn test(
    layout: &Layout<Int>,
    candidates: &[Fractions],
    q: u64,
    random: &mut StdRng,
    watch: &Watch,
) -> Result<Option<bool>> {
    let (matrix, values) = (layout.matrix, layout.map(watch, |value| value.residue(q))?);
    let reducer_leads = (matrix.rows().end..matrix.height()).map(|line| values[layout.start(line)]);
    let mut inverses = FxHashMap::default();
    for lead in reducer_leads.chain(candidates.iter().map(|(lead, _)| lead.residue(q))) {
        watch.tick(16)?;
        if inverses.entry(lead).or_insert_with(|| inverse_mod(lead, q)).is_none() {
            return Ok(None);
        }
    }
    let mut sums = Sums { q: q.into(), by_column: watch.filled(matrix.width())? };
    for index in matrix.rows() {
        let (line, values) = (matrix.line(index), &values[layout.start(index)..]);
        let columns = std::iter::once(&line.head).chain(line.columns);
        sums.add(columns, values.iter().copied(), random.random_range(0..q));
        watch.tick(line.columns.len())?;
    }

    let mut candidates = candidates.iter().peekable();
    for column in 0..matrix.width() as u32 {
        let candidate = candidates.next_if(|(_, row)| row.head == column);
        let value = sums.by_column[column as usize] % sums.q;
        let factor = |lead| match inverses[&lead] {
            Some(inverse) if lead != 1 => q - (value * u128::from(inverse) % u128::from(q)) as u64,
            _ => q - value as u64,
        };
        if value == 0 {
            continue;
        } else if let Some(line) = matrix.reducer(column) {
            let (columns, values) = (matrix.line(line).columns, &values[layout.start(line)..]);
            sums.add(columns.iter(), values[1..].iter().copied(), factor(values[0]));
            watch.tick(16 + columns.len())?;
        } else if let Some((lead, row)) = candidate {
            let values = row.values.iter().map(|value| value.residue(q));
            sums.add(row.columns.iter(), values, factor(lead.residue(q)));
            watch.tick(16 * row.columns.len())?;
        } else {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}

/// A dense row modulo `q`, with entries below `q · 2^64`.
struct Sums {
    q: u128,
    by_column: Vec<u128>,
}

impl Sums {
    #[inline]
    fn add<'a>(
        &mut self,
        columns: impl Iterator<Item = &'a u32>,
        values: impl Iterator<Item = u64>,
        factor: u64,
    ) {
        for (&column, value) in columns.zip(values) {
            let sum = &mut self.by_column[column as usize];
            let total = *sum + u128::from(value) * u128::from(factor);
            let high = (total >> 64) as u64;
            let high = high.min(high.wrapping_sub(self.q as u64));
            *sum = u128::from(high) << 64 | u128::from(total as u64);
        }
    }
}
