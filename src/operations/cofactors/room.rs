//! How long cofactors and syzygies should be, and how long they may be.

use crate::completion::{Engine, Task};
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::turns::patience;
use crate::polynomials::Cofactors;
use crate::reduction::Origin;

/// The measures of a sum, or upper bounds on them.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The length of the longest product `u·f_i·v`.
    pub degree: usize,
    /// That of the longest `u·e_i·v`.
    pub length: usize,
}

impl Extent {
    /// The least bound within which the sum can be written and multiplied out.
    pub fn needs(self) -> usize {
        self.degree.max(self.length)
    }
}

pub struct Room {
    /// Those of the generators.
    pub lengths: Vec<usize>,
    /// The length of the longest ambiguity to resolve.
    pub bound: usize,
    /// The degree that is good enough.
    pub degree: usize,
    /// The length that no sum may exceed.
    pub length: usize,
    /// The longest turn of a search for shorter sums.
    pub patience: usize,
}

impl Room {
    pub fn new(task: &Task, options: &Options) -> Self {
        let algebra = &task.algebra;
        let implied = task.degree_bound.as_ref().and_then(|b| b.longest(algebra.variables()));
        let implied = implied.map(|most| most.saturating_add(algebra.generators().len().min(1)));
        let bound = options.bound.into_iter().chain(implied).min().unwrap_or(usize::MAX);
        Self {
            lengths: task.lengths(),
            bound,
            degree: bound.max(options.cofactor_bound.unwrap_or(0)),
            length: options.cofactor_bound.unwrap_or(usize::MAX),
            patience: patience(algebra.domain()),
        }
    }

    pub fn extent(&self, sum: &Cofactors) -> Extent {
        Extent { degree: sum.degree(&self.lengths), length: sum.length() }
    }

    /// Upper bounds for the sums that origins stand for.
    pub fn estimate(
        &self,
        engine: &dyn Engine,
        origins: &[Origin],
        watch: &Watch,
    ) -> Result<Vec<Extent>> {
        let degrees = engine.degrees(origins, &self.lengths, watch)?;
        let lengths = engine.degrees(origins, &vec![1; self.lengths.len()], watch)?;
        Ok(degrees
            .into_iter()
            .zip(lengths)
            .map(|(degree, length)| Extent { degree, length })
            .collect())
    }

    /// Whether the caller can hold such a sum.
    pub fn holds(&self, extent: Extent) -> bool {
        extent.length <= self.length
    }

    /// Whether it can also be multiplied out within the bound.
    pub fn suits(&self, extent: Extent) -> bool {
        self.holds(extent) && extent.degree <= self.degree
    }

    /// The sum, withheld if it is too long.
    pub fn admit(&self, sum: Cofactors) -> Cofactors {
        match sum.length() <= self.length {
            true => sum,
            false => Cofactors::withhold(self.extent(&sum).needs()),
        }
    }
}
