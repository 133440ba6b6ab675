//! The files of msolve and f4ncgb: lines of variables, the characteristic, the polynomials.

use super::expression::{Dialect, Reader};
use super::names::Variables;
use super::ring::{Block, Ring, check_weight_count};
use super::scalars::Scalars;
use super::tokens::{Kind, Tokens};
use super::{Presentation, domain_names};
use crate::coefficients::Domain;
use crate::control::Options;
use crate::error::Result;
use crate::words::Direction;

pub fn read(text: &str, over: Option<Domain>) -> Result<Presentation> {
    let tokens = &mut Tokens::new(text);
    let (start, (variables, blocks)) = (tokens.next, variables(tokens)?);
    if tokens.next.kind != Kind::Number
        && !(tokens.next.is('(') && tokens.second().kind == Kind::Number)
    {
        return Err(tokens.next.unexpected("the characteristic"));
    }
    let stated = domain_names::read(tokens, &Scalars::default())?;
    tokens.eat(',');
    if tokens.next.kind == Kind::End {
        return Err(tokens.next.unexpected("a polynomial"));
    }
    if !tokens.next.starts_line {
        return Err(tokens.next.unexpected("a line break after the characteristic"));
    }

    // The file ascends and Singular descends. The length does the counting for the lowest block.
    let n = variables.len();
    start.blame(check_weight_count(blocks.len(), n))?;
    let count =
        |ends: &[usize]| (0..n).rev().map(|x| (ends[0]..ends[1]).contains(&x).into()).collect();
    let ring = Ring {
        domain: over.unwrap_or(stated),
        variables: variables.into_iter().rev().collect(),
        extra_weights: blocks.windows(2).rev().map(count).collect(),
        block: Block::Length(Direction::Left),
    };
    let algebra = ring.free_algebra()?;
    let generators = Reader::new(&algebra, Dialect::Msolve, text.len()).list(tokens)?;
    Ok(Presentation { algebra, generators, options: Options::default(), notes: Vec::new(), ring })
}

/// The variables, smallest first, and how many there are up to the end of each line.
fn variables(tokens: &mut Tokens<'_>) -> Result<(Vec<String>, Vec<usize>)> {
    let (mut variables, mut ends) = (Variables::default(), Vec::new());
    loop {
        variables.declare(tokens, &Scalars::default())?;
        let has_comma = tokens.eat(',');
        if tokens.next.starts_line || tokens.next.kind == Kind::End {
            ends.push(variables.names.len());
            if tokens.next.kind != Kind::Name || is_polynomial(*tokens) {
                return Ok((variables.names, ends));
            }
        } else if !has_comma {
            return Err(tokens.next.unexpected("`,` between variables"));
        }
    }
}

/// Whether an operator follows the next name, as when the characteristic was left out.
fn is_polynomial(tokens: Tokens<'_>) -> bool {
    matches!(tokens.second().kind, Kind::Symbol('*' | '^' | '+' | '-'))
}
