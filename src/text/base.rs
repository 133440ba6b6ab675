//! The commutative ring of a script, and the orderings of words that Singular derives from it.

use std::cmp::Reverse;

use super::domain_names;
use super::names::Variables;
use super::ring::{Block, Ring, check_weight_count, check_weights};
use super::scalars::{IntVectors, Scalars};
use super::tokens::{Kind, Token, Tokens, quoted};
use crate::coefficients::Domain;
use crate::error::Result;
use crate::words::{Direction, MAX_LETTERS, ModuleOrdering};

const SEVERAL_BLOCKS: &str =
    "a free algebra has one block; to eliminate, put weights before it, as in `(a(1,0),Dp)`";

pub struct Base<'a> {
    pub domain: Domain,
    pub variables: Vec<String>,
    /// Where the ordering starts.
    start: Token<'a>,
    /// The blocks `a(v)`, which are compared first.
    extra_weights: Vec<Vec<i32>>,
    /// The others, each with its name and the number of its variables.
    blocks: Vec<(Token<'a>, Block, usize)>,
    positions: ModuleOrdering,
}

impl<'a> Base<'a> {
    /// Reads what follows the `=` of a `ring` statement.
    pub fn read(
        tokens: &mut Tokens<'a>,
        scalars: &Scalars<'_>,
        vectors: &IntVectors<'_>,
    ) -> Result<Self> {
        let domain = domain_names::read(tokens, scalars)?;
        tokens.expect(',')?;
        let mut variables = Variables::default();
        one_or_several(tokens, |tokens| variables.declare(tokens, scalars))?;
        tokens.expect(',')?;
        let mut base = Self {
            domain,
            variables: variables.names,
            start: tokens.next,
            extra_weights: Vec::new(),
            blocks: Vec::new(),
            positions: ModuleOrdering::TermAscending,
        };
        one_or_several(tokens, |tokens| base.read_block(tokens, scalars, vectors))?;

        let sizes = base.blocks.iter().map(|block| block.2);
        let (total, n) = (sizes.fold(0, usize::saturating_add), base.variables.len());
        let Some((name, block, size)) = base.blocks.last_mut() else {
            return Err(base
                .start
                .error("the ordering lacks one of dp, Dp, wp, Wp, lp, rp and ip"));
        };
        match (block, n.checked_sub(total - *size)) {
            (Block::Weighted(row, _), Some(rest)) => {
                name.blame(check_weights(row, rest))?;
            }
            // As in Singular, the last block takes the variables that are left.
            (_, Some(rest @ 1..)) if total <= n => *size = rest,
            _ => return Err(name.error("the blocks have more variables than the ring")),
        }
        Ok(base)
    }

    fn read_block(
        &mut self,
        tokens: &mut Tokens<'a>,
        scalars: &Scalars<'_>,
        vectors: &IntVectors<'_>,
    ) -> Result<()> {
        let name = tokens.require(Kind::Name, "an ordering")?;
        let weights = |tokens: &mut Tokens<'a>| {
            let start = tokens.second();
            let row = tokens.parenthesized(|tokens| scalars.list(tokens, vectors))?;
            match row.iter().any(|&weight| weight < 0) {
                true => Err(start.error("a weight cannot be negative")),
                false => Ok(row),
            }
        };
        let is_left = matches!(name.text, "Dp" | "Wp" | "lp");
        let direction = if is_left { Direction::Left } else { Direction::Right };
        let block = match name.text {
            "c" | "C" => {
                let is_first = self.blocks.is_empty() && self.extra_weights.is_empty();
                self.positions = match (is_first, name.text) {
                    (true, "c") => ModuleOrdering::PositionDescending,
                    (true, _) => ModuleOrdering::PositionAscending,
                    (false, "c") => ModuleOrdering::TermDescending,
                    (false, _) => ModuleOrdering::TermAscending,
                };
                return Ok(());
            }
            "a" if !self.blocks.is_empty() => return Err(name.error(SEVERAL_BLOCKS)),
            "a" => {
                let row = weights(tokens)?;
                name.blame(check_weights(&row, self.variables.len()))?;
                name.blame(check_weight_count(self.extra_weights.len(), row.len()))?;
                self.extra_weights.push(row);
                return Ok(());
            }
            "Wp" | "wp" => Block::Weighted(weights(tokens)?, direction),
            "Dp" | "dp" => Block::Length(direction),
            "lp" | "rp" | "ip" => Block::Counts(direction, name.text.into()),
            other => {
                return Err(name.error(format_args!(
                    "{} is no ordering of words; those are dp, Dp, wp, Wp, lp, rp and ip",
                    quoted(other)
                )));
            }
        };
        let size = match &block {
            Block::Weighted(row, _) => row.len(),
            _ if tokens.next.is('(') => tokens.parenthesized(|t| scalars.natural(t, "a size"))?,
            _ => 1,
        };
        let before = self.blocks.iter().map(|block| block.2).sum::<usize>();
        if size == 0 || before >= self.variables.len() {
            return Err(name.error("this block has no variables"));
        }
        self.blocks.push((name, block, size));
        Ok(())
    }

    /// What `freeAlgebra` makes of it at `call`.
    pub fn free(&self, call: Token<'_>, ncgens: usize) -> Result<Ring> {
        let block = match &self.blocks[..] {
            [(name, Block::Counts(..), _)] if !self.extra_weights.is_empty() => {
                let cause = format!("`a` cannot come before `{}` in a free algebra", name.text);
                return Err(self.start.error(cause));
            }
            [(_, block, _)] => block.clone(),
            _ => return Err(self.blocks[0].0.error(SEVERAL_BLOCKS)),
        };
        let has_weights = matches!(block, Block::Weighted(..)) || !self.extra_weights.is_empty();
        // Singular has no such ring, so it matters only if an `ncgen` is used.
        let ncgens = if has_weights { 0 } else { ncgens };
        if ncgens > MAX_LETTERS {
            return Err(call.error(format_args!("there are at most {MAX_LETTERS} `ncgen`")));
        }
        let extra_weights = self.extra_weights.clone();
        Ok(Ring { extra_weights, block, ncgens, ..self.by_length(self.variables.clone()) })
    }

    /// What `makeLetterplaceRing(d,0)` makes of it: `Dp`, whatever the ordering.
    pub fn degree_left(&self) -> Result<Ring> {
        self.check_positions()?;
        Ok(self.by_length(self.variables.clone()))
    }

    /// What `makeLetterplaceRing(d,2)` makes of it: the length, and then a copy of the ordering
    /// for each place. So the ordering only ranks the letters.
    pub fn by_places(&self) -> Result<Ring> {
        self.check_positions()?;
        let mut ranks = Vec::new();
        for (index, (name, block, size)) in self.blocks.iter().enumerate() {
            for x in 0..*size {
                let weight = match block {
                    Block::Weighted(row, _) if row[x] == 0 => {
                        return Err(name.error("weights for places must be positive"));
                    }
                    Block::Weighted(row, _) => row[x],
                    Block::Counts(Direction::Right, _) => x as i32,
                    _ => 0,
                };
                let extra: Vec<_> = self.extra_weights.iter().map(|row| row[ranks.len()]).collect();
                ranks.push((Reverse(extra), index, Reverse(weight), ranks.len()));
            }
        }
        ranks.sort();
        Ok(self.by_length(ranks.iter().map(|rank| self.variables[rank.3].clone()).collect()))
    }

    /// `makeLetterplaceRing` takes the last block for that of the positions.
    fn check_positions(&self) -> Result<()> {
        match self.positions {
            ModuleOrdering::TermAscending | ModuleOrdering::TermDescending => Ok(()),
            _ => Err(self.start.error("this `makeLetterplaceRing` needs `c` or `C` to come last")),
        }
    }

    fn by_length(&self, variables: Vec<String>) -> Ring {
        Ring { positions: Some(self.positions), ..Ring::by_length(self.domain.clone(), variables) }
    }
}

/// Reads an item, or a list of them in parentheses.
fn one_or_several<'a>(
    tokens: &mut Tokens<'a>,
    mut item: impl FnMut(&mut Tokens<'a>) -> Result<()>,
) -> Result<()> {
    if tokens.next.is('(') { tokens.parenthesized(|t| t.separated(item)) } else { item(tokens) }
}
