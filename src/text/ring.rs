//! The variables and the ordering of words in Singular's terms, and the algebra that they mean.

use std::fmt;

use super::domain_names;
use crate::coefficients::Domain;
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::{Direction, ModuleOrdering, Ordering};

/// The most weights of an ordering; `lp` has the square of the number of variables.
const MAX_WEIGHTS: usize = 1 << 24;

#[derive(Clone, Debug)]
pub struct Ring {
    pub domain: Domain,
    pub variables: Vec<String>,
    /// The blocks `a(v)`, which are compared first.
    pub extra_weights: Vec<Vec<i32>>,
    pub block: Block,
    /// The third argument of `freeAlgebra`.
    pub ncgens: usize,
    /// The place of `c` or `C`, if there are vectors to be ordered.
    pub positions: Option<ModuleOrdering>,
}

/// The block that completes an ordering.
#[derive(Clone, Debug)]
pub enum Block {
    /// `Dp` and `dp`.
    Length(Direction),
    /// `Wp` and `wp`.
    Weighted(Vec<i32>, Direction),
    /// `lp` and `rp`: by the count of each variable in turn, then lexicographically. Singular 4.4.1
    /// knows `rp` only as `ip`, and 4.3.1 only as `rp`, so the name is kept as it was given.
    Counts(Direction, String),
}

impl Ring {
    /// Ordered by length, and then from the left.
    pub fn by_length(domain: Domain, variables: Vec<String>) -> Self {
        let block = Block::Length(Direction::Left);
        Self { domain, variables, extra_weights: Vec::new(), block, ncgens: 0, positions: None }
    }

    /// Whether the last variable is the largest, and the `ncgen` are larger still.
    pub fn is_reversed(&self) -> bool {
        matches!(self.block, Block::Counts(Direction::Right, _))
    }

    pub fn free_algebra(&self) -> Result<Algebra> {
        self.ordered_for(&[])
    }

    /// The free algebra, ordered so that it can take a bimodule whose generators stand for these
    /// `ncgen`. A generator that stands for none, written 0, weighs nothing.
    pub fn ordered_for(&self, generators: &[usize]) -> Result<Algebra> {
        let (n, mut names) = (self.variables.len(), self.variables.clone());
        let has_ncgen = generators.iter().any(|&ncgen| ncgen > 0);
        let letters = n + if has_ncgen { self.ncgens } else { 0 };
        let mut weights = self.extra_weights.clone();
        let direction = match &self.block {
            Block::Length(direction) => {
                weights.push(vec![1; letters]);
                *direction
            }
            Block::Weighted(row, direction) => {
                weights.push(row.clone());
                if row.contains(&0) {
                    weights.push(vec![1; n]);
                } else if *direction == Direction::Right {
                    // `wp` scans places, not words, and an empty place beats every letter.
                    weights.push(vec![-1; n]);
                }
                *direction
            }
            Block::Counts(direction, _) => {
                check_weight_count(letters, letters + generators.len())?;
                let count = |x| (0..letters).map(|y| i32::from(x == y)).collect();
                weights.extend((0..letters).map(count));
                *direction
            }
        };
        if self.is_reversed() {
            names.reverse();
            weights[n..].reverse();
            weights.rotate_left(n);
        }
        let is_uniform = |row: &Vec<i32>| row.iter().all(|&w| w == row[0]);
        if weights.iter().all(is_uniform) {
            weights.clear();
        }
        for row in &mut weights {
            let of_ncgens = row.split_off(n);
            row.extend(generators.iter().map(|j| j.checked_sub(1).map_or(0, |j| of_ncgens[j])));
        }
        let ordering = Ordering::weighted(weights, direction);
        Algebra::new(self.domain.clone(), n, ordering)?.with_distinct_names(names)
    }

    /// What Singular's `deg` gives each variable, unless that is 1 whatever the ordering's weights.
    pub fn degrees(&self) -> Option<Vec<i32>> {
        match (self.extra_weights.first(), &self.block) {
            (Some(row), _) => Some(row.clone()).filter(|row| !row.contains(&0)),
            (None, Block::Weighted(row, _)) => Some(row.clone()),
            (None, Block::Length(_)) => Some(vec![1; self.variables.len()]),
            (None, Block::Counts(..)) => None,
        }
    }
}

/// Fails if `rows` vectors of `variables` weights are too many to hold.
pub fn check_weight_count(rows: usize, variables: usize) -> Result<()> {
    if rows.saturating_mul(variables) > MAX_WEIGHTS {
        return Err(Error::invalid(format!(
            "this ordering needs {rows} times {variables} weights; the limit is {MAX_WEIGHTS}"
        )));
    }
    Ok(())
}

/// Fails unless there is a weight for each variable.
pub fn check_weights(weights: &[i32], variables: usize) -> Result<()> {
    match weights.len() {
        given if given == variables => Ok(()),
        given => {
            Err(Error::invalid(format!("{variables} variables need as many weights, not {given}")))
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |row: &[i32]| row.iter().map(i32::to_string).collect::<Vec<_>>().join(",");
        let last = match &self.block {
            Block::Length(Direction::Left) => "Dp".into(),
            Block::Length(Direction::Right) => "dp".into(),
            Block::Weighted(row, Direction::Left) => format!("Wp({})", listed(row)),
            Block::Weighted(row, Direction::Right) => format!("wp({})", listed(row)),
            Block::Counts(_, name) => name.clone(),
        };
        write!(f, "{},({}),", domain_names::in_singular(&self.domain), self.variables.join(","))?;
        let extra = self.extra_weights.iter().map(|v| format!("a({})", listed(v)));
        let mut blocks: Vec<_> = extra.chain([last]).collect();
        match self.positions {
            Some(ModuleOrdering::PositionDescending) => blocks.insert(0, "c".into()),
            Some(ModuleOrdering::PositionAscending) => blocks.insert(0, "C".into()),
            Some(ModuleOrdering::TermDescending) => blocks.push("c".into()),
            Some(ModuleOrdering::TermAscending) | None => {}
        }
        match &blocks[..] {
            [only] => f.write_str(only),
            _ => write!(f, "({})", blocks.join(",")),
        }?;
        if let Domain::Extension(field) = &self.domain
            && let Some(minimal) = field.minimal_polynomial()
        {
            write!(f, "; minpoly = {minimal}")?;
        }
        Ok(())
    }
}
