//! The names that a caller gave to the variables.

use std::collections::{HashMap, HashSet};

use crate::words::{Direction, Letter};

/// Indexed once, since a caller may read a great many short texts in one algebra.
#[derive(Debug, Default)]
pub struct Names {
    /// One for each variable and perhaps for each bimodule generator, or none.
    pub list: Vec<String>,
    pub letters: HashMap<String, Letter>,
    /// What stands before the indices, in the names that have some.
    pub stems: HashSet<String>,
    /// The end of a word at which its generator stands, if the text of a vector does not show it.
    pub generator_end: Option<Direction>,
}

impl From<Vec<String>> for Names {
    fn from(list: Vec<String>) -> Self {
        let stems = list.iter().filter_map(|name| Some(name.split_once('(')?.0.into())).collect();
        Self { letters: list.iter().cloned().zip(0..).collect(), stems, list, generator_end: None }
    }
}
