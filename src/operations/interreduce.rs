//! Interreduction: completion without ambiguities.

use super::listing::Listing;
use crate::completion::{Method, Task};
use crate::control::Options;
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};

impl Algebra {
    /// Generators of the same ideal, none of which can be reduced by the others.
    pub fn interreduce(
        &self,
        generators: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        let watch = self.watch(options);
        let task = Task::new(self, generators, options.side)?;
        let mut engine = task.engine(Method { interreduce: true, ..Method::default() }, &watch)?;
        if !self.relations().is_empty() {
            // The relations reduce as a basis, by default up to the longest generator.
            let longest = task.lengths().into_iter().max();
            let relations = task.relation_basis(options.bound.or(longest).unwrap_or(0), &watch)?;
            engine.add_relations(&relations.elements, &watch)?;
        }
        engine.add(&task.generators, 0, &watch)?;
        engine.complete(usize::MAX, &watch)?;
        let bound = options.bound.unwrap_or(usize::MAX);
        let [elements, _] = Listing::classify(&task, &*engine, bound, &watch)?;
        engine.rules(&elements, options.primitive, &watch)
    }
}
