//! Another ordering, for questions whose answer depends on none.

use crate::completion::Task;
use crate::error::Result;
use crate::words::Ordering;

impl Task {
    /// This task under an ordering that compares lengths first.
    pub(super) fn by_length(&self) -> Result<Self> {
        let given = &self.algebra;
        let ordering = Ordering::weighted(Vec::new(), given.ordering().direction());
        let algebra =
            given.rebuilt(given.domain().clone(), ordering, given.relations())?.word_first()?;
        let degree_bound = self.degree_bound.clone();
        Ok(Self { degree_bound, ..Self::new(&algebra, &self.generators, self.side)? })
    }

    /// This task, after [`Self::by_length`] if words can lengthen. They have the same cofactors and
    /// syzygies, and either may be much the cheaper.
    pub(super) fn variants(&self) -> Result<Vec<Self>> {
        let by_length = (!self.keeps_lengths()).then(|| self.by_length()).transpose()?;
        Ok(by_length.into_iter().chain([self.clone()]).collect())
    }
}
