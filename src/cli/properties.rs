//! What `properties` finds out about a quotient.

use crate::{Answer, Basis, Result};

use crate::cli::job::Job;

pub struct Properties {
    /// Each with its name.
    pub tests: [(&'static str, Answer<bool>); 7],
    /// `None` is infinite.
    pub global_dimension_bound: Answer<Option<usize>>,
}

impl Properties {
    pub fn new(basis: &Basis, job: &Job) -> Result<Self> {
        let ring = basis.ring_properties(&job.options())?;
        let tests = [
            ("zero", basis.is_trivial(&job.options())?),
            ("commutative", basis.is_commutative(&job.options())?),
            ("left Noetherian", ring.left_noetherian),
            ("right Noetherian", ring.right_noetherian),
            ("weakly Noetherian", ring.weakly_noetherian),
            ("prime", ring.prime),
            ("semiprime", ring.semiprime),
        ];
        Ok(Self { tests, global_dimension_bound: ring.global_dimension_bound })
    }
}
