//! Checks the guessed result of a round over QQ, modulo a random prime of 254 bits.

use rand::Rng;
use rustc_hash::FxHashMap;

use super::resolving::{Job, Resolver};
use super::shadow::Shadow;
use crate::coefficients::{Int, Rationals, Ring, WideField};
use crate::commutative::Finite;
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Element, Matrix, System, residual};
use crate::words::Word;

/// A matrix has fewer than 2^32 lines, and a line fewer than 2^32 entries.
const LOG_OF_LINES: f64 = 32.0;

type Residue = <WideField as Ring>::Elem;

pub struct Witness {
    shadow: Shadow<WideField>,
    /// Of the longest coefficient that it has been given.
    bits: usize,
}

impl Witness {
    pub fn new(exact: &System<Rationals>, watch: &Watch) -> Result<Self> {
        Ok(Self { shadow: Shadow::new(WideField::random(&mut watch.random()?), exact), bits: 0 })
    }

    /// Whether the candidates and the reducers are certain enough to span the rows of the jobs.
    /// There are at most 2^`words` words up to their length.
    pub fn confirms(
        &mut self,
        (resolver, jobs): (&Resolver<Rationals>, &[(u32, Job)]),
        candidates: &[Element<Int>],
        words: f64,
        watch: &Watch,
    ) -> Result<bool> {
        let ring = self.shadow.system.ring;
        let mut project = |c: &Int| {
            self.bits = self.bits.max(c.bits());
            Ok(ring.of_integer(c))
        };
        let Some(sources) = self.shadow.follow((resolver, jobs), &mut project, watch)? else {
            return Ok(false);
        };
        let image = |f| self.shadow.image(f, (resolver.system, &mut project), watch);
        let images: Option<Vec<_>> = candidates.iter().map(image).collect::<Result<_>>()?;
        let Some(images) = images else { return Ok(false) };

        let size = 1.0 + LOG_OF_LINES + words + (self.bits as f64 + LOG_OF_LINES).log2();
        if WideField::RARITY - size - 1.0 < watch.security_bits() {
            return Ok(false);
        }
        let (system, by_lead) = (&self.shadow.system, images.iter().map(|f| (f.word, f)).collect());
        let verdicts = self.shadow.resolver().each_block(&sources, watch, |_, rows| {
            let (matrix, mut random) =
                (Matrix::new(system, rows.into_iter(), watch)?, watch.random()?);
            let rest =
                residual(system, &matrix, || ring.field.draw(&mut || random.random()), watch)?;
            rest.map_or(Ok(true), |rest| is_combination(&rest, &by_lead, &ring, watch))
        })?;
        Ok(verdicts.into_iter().all(|verdict| verdict))
    }
}

/// Whether `f` is a combination of monic rows, of which none holds the leading word of another.
fn is_combination(
    f: &Element<Residue>,
    rows: &FxHashMap<Word, &Element<Residue>>,
    ring: &WideField,
    watch: &Watch,
) -> Result<bool> {
    let mut sums = FxHashMap::default();
    let tail = f.row.tail.iter().map(|entry| (entry.index, &entry.value));
    for (word, value) in tail.chain([(f.word, &f.row.lead)]) {
        let Some(Element { row, .. }) = rows.get(&word) else {
            ring.add_product(sums.entry(word).or_default(), &ring.neg(*value), &ring.one());
            continue;
        };
        watch.tick(16 * row.tail.len())?;
        for entry in &row.tail {
            ring.add_product(sums.entry(entry.index).or_default(), &entry.value, value);
        }
    }
    Ok(sums.values_mut().all(|sum| ring.take(sum).is_none()))
}
