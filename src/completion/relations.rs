//! The basis of the relations of a quotient algebra, which the algebra keeps for later calls.

use std::sync::Arc;

use super::{Engine, Method, Task};
use crate::control::{Checkpoint, Side, Watch};
use crate::error::Result;
use crate::polynomials::Polynomial;

/// The relations alone, completed up to a bound.
pub struct RelationBasis {
    pub engine: Box<dyn Engine>,
    /// All its rules, the modulus of ZZ/m apart.
    pub elements: Vec<Polynomial>,
    /// The level up to which it has resolved all.
    pub level: usize,
    bound: usize,
    /// Over ZZ, a bimodule generator between two relations makes an ambiguity.
    is_about_vectors: bool,
}

impl Task {
    /// The basis of the relations up to a bound. It does not depend on what was asked before.
    pub fn relation_basis(&self, bound: usize, watch: &Watch) -> Result<Arc<RelationBasis>> {
        let is_about_vectors = self.is_about_vectors();
        let serves = |kept: &RelationBasis| {
            let is_final = kept.engine.is_complete() && kept.bound <= bound && self.keeps_lengths();
            kept.is_about_vectors == is_about_vectors && (kept.bound == bound || is_final)
        };
        let is_shared = self.degree_bound.is_none();
        if let Some(kept) = self.algebra.keepsakes().find(serves).filter(|_| is_shared) {
            return Ok(kept);
        }
        let task = Self {
            algebra: self.algebra.clone(),
            side: Side::Both,
            generators: Vec::new(),
            is_graded: self.algebra.relations().iter().all(Polynomial::is_homogeneous),
            degree_bound: self.degree_bound.clone(),
            is_in_bimodule: is_about_vectors,
        };
        let mut engine = task.engine_for(is_about_vectors, None, Method::QUIET, watch)?;
        // The relations alone must not make a checkpoint theirs.
        if watch.options.checkpoint.as_ref().is_none_or(Checkpoint::is_claimed) {
            engine.prepare(&task, &[bound], watch)?;
        }
        engine.complete(bound, watch)?;
        engine.forget();
        let elements = engine.rules(&task.listed_rules(&*engine, watch)?, true, watch)?;
        let level = bound.min(engine.level() - 1);
        let basis = Arc::new(RelationBasis { engine, elements, level, bound, is_about_vectors });
        if is_shared {
            self.algebra.keepsakes().keep(basis.clone());
        }
        Ok(basis)
    }

    /// The basis of the relations with which a completion up to a bound may start.
    pub(super) fn head_start(
        &self,
        bound: Option<usize>,
        watch: &Watch,
    ) -> Result<Option<Arc<RelationBasis>>> {
        let longest = self.algebra.relations().iter().map(Polynomial::length).max();
        let Some(longest) = longest.filter(|_| self.keeps_lengths() && self.degree_bound.is_none())
        else {
            return Ok(None);
        };
        // If the relations are a basis already, this is as far as their ambiguities reach. Beyond,
        // the generators may well save more than a second completion costs.
        let reach = bound.unwrap_or(usize::MAX).min(2 * longest);
        self.relation_basis(reach, watch).map(Some)
    }
}
