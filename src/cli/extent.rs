//! How far a basis reaches.

use std::fmt;

use crate::Basis;

/// It prints as that in words.
#[derive(Clone, Copy)]
pub struct Extent {
    pub is_complete: bool,
    pub is_partial: bool,
    pub bound: usize,
    pub degree_bound: Option<usize>,
}

impl From<&Basis> for Extent {
    fn from(basis: &Basis) -> Self {
        let (is_complete, is_partial) = (basis.is_complete(), basis.is_partial());
        Self { is_complete, is_partial, bound: basis.bound(), degree_bound: basis.degree_bound() }
    }
}

impl Extent {
    /// The bounds, in words.
    pub fn reach(&self) -> String {
        let degree = self.degree_bound.map(|degree| format!(" and degree {degree}"));
        format!("length {}{}", self.bound, degree.unwrap_or_default())
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self { is_partial: true, .. } => write!(f, "partial: finished up to {}", self.reach()),
            Self { is_complete: true, .. } => f.write_str("complete"),
            _ => write!(f, "truncated at {}", self.reach()),
        }
    }
}
