//! The names of parameters, and Singular's short form of their products, such as `a2b`.

use std::collections::{HashMap, HashSet};

use crate::coefficients::{Domain, Number};
use crate::error::Result;
use crate::polynomials::Algebra;

pub struct Parameters {
    domain: Domain,
    indices: HashMap<String, usize>,
    stems: HashSet<String>,
}

impl Parameters {
    pub fn of(algebra: &Algebra) -> Self {
        let names = algebra.parameters().iter();
        let stems = names.clone().filter_map(|name| Some(name.split_once('(')?.0.into())).collect();
        Self { domain: algebra.domain().clone(), indices: names.cloned().zip(0..).collect(), stems }
    }

    /// Whether some names are this one with indices.
    pub fn has_stem(&self, stem: &str) -> bool {
        self.stems.contains(stem)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// The factors that a name stands for, as powers of parameters; `None` if it is no such name.
    pub fn factors(&self, name: &str) -> Option<Vec<(usize, u32)>> {
        if let Some(&index) = self.indices.get(name) {
            return Some(vec![(index, 1)]);
        }
        let (mut factors, mut rest) = (Vec::new(), name);
        while let Some(first) = rest.chars().next() {
            let (letter, after) = rest.split_at(first.len_utf8());
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &after[..after.len() - rest.len()];
            let exponent = if digits.is_empty() { 1 } else { digits.parse().ok()? };
            factors.push((*self.indices.get(letter)?, exponent));
        }
        Some(factors)
    }

    pub fn value(&self, index: usize) -> Result<Number> {
        let Domain::Extension(field) = &self.domain else { unreachable!("it has parameters") };
        field.parameter(index)
    }
}
