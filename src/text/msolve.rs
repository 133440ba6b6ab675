//! The files of msolve and f4ncgb: lines of variables, perhaps weights, the characteristic, and
//! the polynomials.

use super::expression::{Dialect, Reader};
use super::names::Variables;
use super::ring::{Block, Ring, check_weight_count, check_weights};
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
    let weights = is_weights(*tokens).then(|| weights(tokens, variables.len())).transpose()?;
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

    // The file ascends and Singular descends. The total degree does the counting for the lowest block.
    let n = variables.len();
    start.blame(check_weight_count(blocks.len(), n))?;
    let weight = |x: usize| weights.as_ref().map_or(1, |weights| weights[x]);
    let degree = |ends: &[usize]| -> Vec<i32> {
        (0..n).rev().map(|x| if (ends[0]..ends[1]).contains(&x) { weight(x) } else { 0 }).collect()
    };
    let mut ring = Ring::by_length(over.unwrap_or(stated), variables.into_iter().rev().collect());
    ring.extra_weights = blocks.windows(2).rev().map(degree).collect();
    if (0..n).any(|x| weight(x) != 1) {
        ring.block = Block::Weighted(degree(&[0, n]), Direction::Left);
    }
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
            if tokens.next.kind != Kind::Name || is_polynomial(*tokens) || is_weights(*tokens) {
                return Ok((variables.names, ends));
            }
        } else if !has_comma {
            return Err(tokens.next.unexpected("`,` between variables"));
        }
    }
}

/// Whether the next line is `w` with numbers, and not a variable of that name.
fn is_weights(tokens: Tokens<'_>) -> bool {
    let second = tokens.second();
    tokens.next.text == "w"
        && !second.starts_line
        && (second.kind == Kind::Number || second.is('-'))
}

/// A positive weight for each variable, in their order.
fn weights(tokens: &mut Tokens<'_>, variables: usize) -> Result<Vec<i32>> {
    let (start, mut weights) = (tokens.take(), Vec::new());
    while !tokens.next.starts_line && tokens.next.kind != Kind::End {
        let token = tokens.next;
        match Scalars::default().atom(tokens)? {
            weight @ 1.. => weights.push(weight),
            _ => return Err(token.error("a weight must be positive")),
        }
        tokens.eat(',');
    }
    start.blame(check_weights(&weights, variables)).map(|()| weights)
}

/// Whether an operator follows the next name, as when the characteristic was left out.
fn is_polynomial(tokens: Tokens<'_>) -> bool {
    matches!(tokens.second().kind, Kind::Symbol('*' | '^' | '+' | '-'))
}
