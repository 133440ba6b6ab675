//! The echelon form over QQ: found modulo one prime, replayed modulo more, lifted and verified.

use super::image::{Image, Layout};
use super::rank::{Certainty, search};
use super::verification::spans_rows;
use super::{Fractions, Sparse};
use crate::coefficients::lanes::{LANES, Lanes, Residue};
use crate::coefficients::{Int, Primes, Remainders};
use crate::control::{Pool, Watch};
use crate::error::Result;

/// The times that the primes may prove unlucky before exact arithmetic has to do.
const ATTEMPTS: usize = 4;
/// Longer entries would overflow the sums of [`Moduli::of_limbs`](crate::coefficients::lanes::Moduli::of_limbs).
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

fn attempt(layout: &Layout<Int>, bits: usize, watch: &Watch) -> Result<Option<Vec<Fractions>>> {
    let (mut primes, limbs) = (Primes::random(watch)?, bits.div_ceil(64));
    let first = primes.draw();
    let Some(image) = Image::of_integers(layout, (first, limbs), watch)? else { return Ok(None) };
    let (shape, script) = search(&image, Certainty::Provisional, watch)?;
    drop(image);
    let rank = shape.len();
    let guess = extend(&mut Vec::new(), &[first], &[shape], watch)?;
    if let Some(rows) = guess
        && spans_rows(layout, &rows, bits, watch)?
    {
        return Ok(Some(rows));
    }
    if rank == 0 {
        return Ok(None);
    }

    // One prime leaves too little margin to keep any of its guesses.
    let mut lifted = Vec::new();
    let (mut used, mut images, sweeps) = (Vec::new(), Vec::new(), Pool::default());
    loop {
        let count = (images.len() / 4).max(1).next_multiple_of(1 + watch.spare_threads());
        let batches: Vec<Lanes> = (0..count).map(|_| [(); LANES].map(|()| primes.draw())).collect();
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
        if let Some(rows) = extend(&mut lifted, &used, &images, watch)? {
            return Ok(spans_rows(layout, &rows, bits, watch)?.then_some(rows));
        }
    }
}

/// Whether two images have their entries in the same places.
fn alike(a: &Vec<Sparse<Lanes>>, b: &[Sparse<Lanes>]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.head == b.head && a.columns == b.columns)
}

/// Lifts the rows that `lifted` lacks, and returns all if the primes suffice.
fn extend<C: Residue>(
    lifted: &mut Vec<(Int, Vec<Int>)>,
    primes: &[u32],
    images: &[Vec<Sparse<C>>],
    watch: &Watch,
) -> Result<Option<Vec<Fractions>>> {
    let (remainders, shape) = (Remainders::new(primes, watch)?, &images[0]);
    let length = |row: usize| shape[row].columns.len();
    let residues = |row: usize, entry: usize, into: &mut Vec<u32>| {
        images.iter().for_each(|image| into.extend(image[row].values[entry].residues()));
    };
    let row = |((lead, values), Sparse { head, columns, .. }): (_, &Sparse<C>)| {
        (lead, Sparse { head: *head, columns: columns.clone(), values })
    };
    let is_done = remainders.extend(lifted, shape.len(), (&length, &residues), watch)?;
    Ok(is_done.then(|| lifted.drain(..).zip(shape).map(row).collect()))
}
