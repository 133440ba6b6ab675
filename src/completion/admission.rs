//! Keeps swollen elements from becoming rules while there is leaner work.
//!
//! Where lengths fall, most elements are soon redundant, and each one passes its long coefficients
//! on to all that it reduces. An element that waits is mostly zero by the time that its turn comes.

use super::resolving::Pending;
use crate::automaton::Leads;
use crate::coefficients::Ring;
use crate::reduction::{Element, System};

/// No element of this weight waits.
const LIGHT: usize = 8;
/// What a letter beyond the bound weighs, in bits.
const LETTER: usize = 8;

pub struct Admission {
    /// The greatest weight of a new rule.
    limit: usize,
    /// By rule.
    weights: Vec<usize>,
}

impl Default for Admission {
    fn default() -> Self {
        Self::with_limit(LIGHT)
    }
}

/// The bits of the longest coefficient, and more if reduction has made a word exceed the bound.
pub fn weight<R: Ring>(element: &Element<R::Elem>, system: &System<R>, bound: usize) -> usize {
    if system.is_graded() || !R::SWELLS && system.words.order().is_length_compatible() {
        return 0;
    }
    let bits = element.row.bits(&system.ring);
    if system.words.order().is_length_compatible() {
        return bits;
    }
    let longest = element.words().map(|word| system.words.length(word)).max().unwrap_or(0);
    bits + LETTER * longest.saturating_sub(bound)
}

impl Admission {
    pub fn with_limit(limit: usize) -> Self {
        Self { limit, weights: Vec::new() }
    }

    /// The limit, and the weights of the rules in force up to the last that has one.
    pub fn hints(&self, leads: &Leads) -> impl Iterator<Item = usize> {
        let weights = leads.live().iter().map_while(|rule| self.weights.get(rule.index()).copied());
        std::iter::once(self.limit).chain(weights)
    }

    pub fn from_hints(next: &mut impl FnMut() -> usize, leads: &Leads) -> Self {
        let (limit, mut weights) =
            (next().max(LIGHT), Vec::from_iter(leads.live().iter().map(|_| next())));
        weights.truncate(weights.iter().rposition(|&weight| weight > 0).map_or(0, |last| last + 1));
        weights.shrink_to_fit();
        Self { limit, weights }
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Lets the lightest of these in, now that nothing else is left to do.
    pub fn relent<'a, E: 'a>(&mut self, waiting: impl Iterator<Item = &'a Pending<E>>) {
        let lightest = waiting.map(|pending| pending.weight).min().unwrap_or(0);
        if lightest > self.limit {
            self.limit = lightest + lightest / 2;
        }
    }

    /// Notes the weights of the newest rules. If the heavy ones are retired, the limit comes down.
    pub fn note(&mut self, weights: Vec<usize>, leads: &Leads) {
        if self.limit > LIGHT && !weights.is_empty() {
            self.weights.resize(leads.next_id().index() - weights.len(), 0);
            self.weights.extend(weights);
            let heaviest = leads.live().iter().map(|rule| self.weights[rule.index()]).max();
            self.limit = self.limit.min(LIGHT.max(2 * heaviest.unwrap_or(0)));
        }
    }
}
