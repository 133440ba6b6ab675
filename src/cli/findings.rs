//! What the questions about the quotient as an algebra yield.

use crate::{Letter, Representation, SparseMatrix};

/// A result, and what would settle it if it is not proved.
pub struct Finding<T> {
    pub value: T,
    pub doubt: Option<String>,
}

pub struct Matrices {
    pub action: Representation,
    /// Those whose matrices are wanted.
    pub variables: Vec<Letter>,
}

impl Matrices {
    pub fn each(&self) -> impl Iterator<Item = (Letter, &SparseMatrix)> + Clone {
        self.variables.iter().map(|&x| (x, &self.action.matrices[usize::from(x)]))
    }
}
