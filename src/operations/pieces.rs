//! The elements of a computed basis piece by piece, since all at once take more room than the rules.

use super::Basis;
use super::listing::Listing;
use crate::automaton::RuleId;
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Polynomial;

/// A piece ends once it has this many terms.
const PIECE: usize = 1 << 12;

impl Basis {
    fn element_rules(&self, watch: &Watch) -> Result<Vec<RuleId>> {
        if let Some(listing) = self.listing.get() {
            return Ok(listing.rules.clone());
        }
        let extent = (self.bound(), self.is_partial());
        let [rules, _] = Listing::finished(&self.task, &**self.engine(), extent, watch)?;
        Ok(rules)
    }

    pub(crate) fn element_count(&self) -> Result<usize> {
        self.element_rules(&Watch::unlimited()).map(|rules| rules.len())
    }

    /// What `convert` makes of consecutive runs of [`Self::elements`]. Threads work a little ahead.
    pub(crate) fn in_pieces<'a, T: Send>(
        &'a self,
        convert: &'a (dyn Fn(&[Polynomial]) -> Result<T> + Sync),
        watch: &'a Watch,
    ) -> Result<impl Iterator<Item = Result<T>>> {
        let (rules, mut next) = (self.element_rules(watch)?, 0);
        let waves = std::iter::from_fn(move || {
            let (engine, mut pieces) = (self.engine(), Vec::new());
            while next < rules.len() && pieces.len() < 4 * (1 + watch.spare_threads()) {
                let (start, mut terms) = (next, 0);
                while next < rules.len() && terms < PIECE {
                    terms += engine.term_count(rules[next]);
                    next += 1;
                }
                pieces.push(&rules[start..next]);
            }
            let piece = |(): &mut (), i: usize| {
                Ok(convert(&engine.rules(pieces[i], self.primitive, watch)?))
            };
            let wave =
                (!pieces.is_empty()).then(|| watch.spread(true, pieces.len(), || (), piece))?;
            Some(wave.unwrap_or_else(|error| vec![Err(error)]))
        });
        Ok(waves.flatten())
    }
}
