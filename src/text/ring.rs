//! Variables and orderings as Singular's `ring` statement gives them, and the algebra they mean.

use std::fmt;

use super::domain_names;
use super::names::Variables;
use super::scalars::Scalars;
use super::tokens::{Kind, Token, Tokens, quoted};
use crate::coefficients::Domain;
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::{Direction, Ordering};

/// The most weights of an ordering; `lp` has the square of the number of variables.
const MAX_WEIGHTS: usize = 1 << 24;

#[derive(Clone, Debug)]
pub struct Ring {
    pub domain: Domain,
    pub variables: Vec<String>,
    /// The blocks `a(v)`, which are compared first.
    pub extra_weights: Vec<Vec<i32>>,
    pub block: Block,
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
    /// Reads what follows the `=` of a `ring` statement.
    pub fn read(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<Self> {
        let domain = domain_names::read(tokens, scalars)?;
        tokens.expect(',')?;
        let mut variables = Variables::default();
        one_or_several(tokens, |tokens| variables.declare(tokens, scalars))?;
        tokens.expect(',')?;

        let (start, variables) = (tokens.next, variables.names);
        let (mut extra_weights, mut last) = (Vec::new(), None);
        one_or_several(tokens, |tokens| {
            let name = tokens.require(Kind::Name, "an ordering")?;
            match name.text {
                // Where positions are compared makes no difference to an ideal.
                "c" | "C" => {}
                _ if last.is_some() => return Err(name.error(SEVERAL_BLOCKS)),
                "a" => extra_weights.push(weights(tokens, scalars, variables.len())?),
                _ => last = Some(Block::read(name, tokens, scalars, variables.len())?),
            }
            Ok(())
        })?;
        match last {
            Some(Block::Counts(_, name)) if !extra_weights.is_empty() => {
                Err(start.error(format_args!("`a` cannot come before `{name}` in a free algebra")))
            }
            Some(block) => Ok(Self { domain, variables, extra_weights, block }),
            None => Err(start.error("the ordering lacks one of dp, Dp, wp, Wp, lp, rp and ip")),
        }
    }

    pub fn free_algebra(&self) -> Result<Algebra> {
        let (n, mut names) = (self.variables.len(), self.variables.clone());
        let mut weights = self.extra_weights.clone();
        let direction = match &self.block {
            Block::Length(direction) => {
                weights.push(vec![1; n]);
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
                check_weight_count(n, n)?;
                weights.extend((0..n).map(|x| (0..n).map(|y| i32::from(x == y)).collect()));
                if *direction == Direction::Right {
                    names.reverse();
                }
                *direction
            }
        };
        let is_uniform = |row: &Vec<i32>| row.iter().all(|&w| w == row[0]);
        if weights.iter().all(is_uniform) {
            weights.clear();
        }
        let ordering = Ordering::weighted(weights, direction);
        Algebra::new(self.domain.clone(), n, ordering)?.with_distinct_names(names)
    }
}

const SEVERAL_BLOCKS: &str =
    "a free algebra has one block; to eliminate, put weights before it, as in `(a(1,0),Dp)`";

impl Block {
    fn read(
        name: Token<'_>,
        tokens: &mut Tokens<'_>,
        scalars: &Scalars<'_>,
        n: usize,
    ) -> Result<Self> {
        let is_left = matches!(name.text, "Dp" | "Wp" | "lp");
        let direction = if is_left { Direction::Left } else { Direction::Right };
        let block = match name.text {
            "Wp" | "wp" => return Ok(Self::Weighted(weights(tokens, scalars, n)?, direction)),
            "Dp" | "dp" => Self::Length(direction),
            "lp" | "rp" | "ip" => Self::Counts(direction, name.text.into()),
            other => {
                return Err(name.error(format_args!(
                    "{} is no ordering of words; those are dp, Dp, wp, Wp, lp, rp and ip",
                    quoted(other)
                )));
            }
        };
        if tokens.next.is('(') && tokens.parenthesized(|tokens| scalars.sum(tokens))? != n as i32 {
            return Err(name.error(SEVERAL_BLOCKS));
        }
        Ok(block)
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

/// Reads an item, or a list of them in parentheses.
fn one_or_several<'a>(
    tokens: &mut Tokens<'a>,
    mut item: impl FnMut(&mut Tokens<'a>) -> Result<()>,
) -> Result<()> {
    if tokens.next.is('(') { tokens.parenthesized(|t| t.separated(item)) } else { item(tokens) }
}

fn weights(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>, variables: usize) -> Result<Vec<i32>> {
    let (start, mut row) = (tokens.next, Vec::new());
    tokens.parenthesized(|tokens| {
        tokens.separated(|tokens| scalars.natural(tokens, "a weight").map(|w| row.push(w as i32)))
    })?;
    if row.len() != variables {
        let cause = format!("{variables} variables need as many weights, not {}", row.len());
        return Err(start.error(cause));
    }
    Ok(row)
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
        let first: String =
            self.extra_weights.iter().map(|v| format!("a({}),", listed(v))).collect();
        if first.is_empty() { f.write_str(&last) } else { write!(f, "({first}{last})") }?;
        if let Domain::Extension(field) = &self.domain
            && let Some(minimal) = field.minimal_polynomial()
        {
            write!(f, "; minpoly = {minimal}")?;
        }
        Ok(())
    }
}
