//! The names that a caller gave to the variables.

use std::collections::{HashMap, HashSet};

use crate::words::Letter;

/// Indexed once, since a caller may read a great many short texts in one algebra.
#[derive(Debug, Default)]
pub struct Names {
    /// One for each variable, or none.
    pub list: Vec<String>,
    pub letters: HashMap<String, Letter>,
    /// What stands before the indices, in the names that have some.
    pub stems: HashSet<String>,
}

impl From<Vec<String>> for Names {
    fn from(list: Vec<String>) -> Self {
        let stems = list.iter().filter_map(|name| Some(name.split_once('(')?.0.into())).collect();
        Self { letters: list.iter().cloned().zip(0..).collect(), stems, list }
    }
}
