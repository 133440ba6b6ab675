//! The echelon form over QQ: found modulo one prime, replayed modulo more, lifted and verified.

use rand::Rng;
use rug::Integer;

use super::Sparse;
use super::image::{Image, Layout};
use super::lanes::{LANES, Lanes, Residue};
use super::rank::{Certainty, search};
use super::reconstruction::{Fractions, Remainders};
use super::verification::spans_rows;
use crate::coefficients::Int;
use crate::control::{Pool, Watch};
use crate::error::Result;

/// The times that the primes may prove unlucky before exact arithmetic has to do.
const ATTEMPTS: usize = 4;
/// Longer entries would overflow the sums of [`Moduli::of_limbs`](super::lanes::Moduli::of_limbs).
const MOST_LIMBS: usize = 1 << 26;

/// The reduced echelon form of the rows modulo the reducers; `None` after too much bad luck.
pub fn lift(layout: &Layout<Int>, watch: &Watch) -> Result<Option<Vec<Fractions>>> {
    let bits = layout.rows.iter().flat_map(|row| row.values()).map(Int::bits).max().unwrap_or(0);
    for _ in (0..ATTEMPTS).take_while(|_| bits / 64 < MOST_LIMBS) {
        if let Some(rows) = attempt(layout, bits, watch)? {
            return Ok(Some(rows));
        }
    }
    Ok(None)
}

/// Consecutive primes of 31 bits, from a random place on.
pub(super) fn primes(watch: &Watch) -> Result<impl FnMut() -> u32> {
    let mut prime = Integer::from(watch.random()?.random_range(1u32 << 30..3 << 29));
    Ok(move || {
        prime.next_prime_mut();
        prime.to_u32_wrapping()
    })
}

fn attempt(layout: &Layout<Int>, bits: usize, watch: &Watch) -> Result<Option<Vec<Fractions>>> {
    let (mut next_prime, limbs) = (primes(watch)?, bits.div_ceil(64));
    let first = next_prime();
    let Some(image) = Image::of_integers(layout, (first, limbs), watch)? else { return Ok(None) };
    let (shape, script) = search(&image, Certainty::Provisional, watch)?;
    drop(image);
    let (mut rows, rank) = (Vec::new(), shape.len());
    if extend(&mut rows, &[first], &[shape], watch)? && spans_rows(layout, &rows, bits, watch)? {
        return Ok(Some(rows));
    }
    if rank == 0 {
        return Ok(None);
    }

    // One prime leaves too little margin to keep any of its guesses.
    rows.clear();
    let (mut used, mut images, sweeps) = (Vec::new(), Vec::new(), Pool::default());
    loop {
        let count = (images.len() / 4).max(1).next_multiple_of(1 + watch.spare_threads());
        let batches: Vec<Lanes> = (0..count).map(|_| [(); LANES].map(|()| next_prime())).collect();
        let replays = watch.spread(
            true,
            count,
            || sweeps.lease(),
            |sweep, index| match Image::of_integers(layout, (batches[index], limbs), watch)? {
                Some(image) => script.replay(&image, sweep, watch),
                None => Ok(None),
            },
        )?;
        let before = images.len();
        for (primes, replay) in batches.into_iter().zip(replays) {
            if let Some(replay) = replay.filter(|r| images.first().is_none_or(|i| alike(i, r))) {
                used.extend(primes);
                images.push(replay);
            }
        }
        if images.len() == before {
            return Ok(None);
        }
        if extend(&mut rows, &used, &images, watch)? {
            return Ok(spans_rows(layout, &rows, bits, watch)?.then_some(rows));
        }
    }
}

/// Whether two images have their entries in the same places.
fn alike(a: &Vec<Sparse<Lanes>>, b: &[Sparse<Lanes>]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.head == b.head && a.columns == b.columns)
}

/// Lifts the rows that `rows` lacks, as far as the primes suffice. Returns whether they do for all.
fn extend<C: Residue>(
    rows: &mut Vec<Fractions>,
    primes: &[u32],
    images: &[Vec<Sparse<C>>],
    watch: &Watch,
) -> Result<bool> {
    let (remainders, rank) = (Remainders::new(primes, watch)?, images[0].len());
    while rows.len() < rank {
        // Rows tend to need as many primes as their neighbours, so the steps grow with success.
        let (start, count) = (rows.len(), rows.len().clamp(1, rank - rows.len()));
        let failed = std::sync::OnceLock::new();
        let lifted = watch.map(
            count,
            || (),
            |(), index| {
                let images: Vec<_> = images.iter().map(|image| &image[start + index]).collect();
                let row =
                    if failed.get().is_some() { None } else { remainders.row(&images, watch)? };
                Ok(row.or_else(|| failed.set(()).ok().and(None)))
            },
        )?;
        rows.extend(lifted.into_iter().map_while(|row| row));
        if rows.len() < start + count {
            return Ok(false);
        }
    }
    Ok(true)
}
