//! The names of coefficient domains, up to a minimal polynomial.

use rug::Integer;
use rug::ops::Pow;

use super::names::Variables;
use super::scalars::{Scalars, digits};
use super::tokens::{Kind, Token, Tokens};
use crate::coefficients::{Domain, Extension};
use crate::error::{Error, Result};

/// The most bits of a modulus that is written as a power.
const MAX_MODULUS_BITS: usize = 1 << 24;
/// The most bits of a characteristic, which must be tested for being a prime.
const MAX_PRIME_BITS: u32 = 1 << 13;
const CHOICES: &str = "ZZ, QQ, GF(p), ZZ/m, a characteristic, integer or (integer,m)";

pub fn read(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<Domain> {
    let start = tokens.next;
    let domain = match start.text {
        "(" => tokens.parenthesized(|tokens| {
            let (first, domain) = (tokens.next, read(tokens, scalars)?);
            match (tokens.eat(','), first.text == "integer") {
                (false, _) => Ok(domain),
                (true, true)
                    if tokens.next.kind != Kind::Name
                        || scalars.0.contains_key(tokens.next.text) =>
                {
                    modulus(tokens, scalars).map(Domain::IntegersMod)
                }
                (true, _) => with_parameters((first, &domain), tokens, scalars),
            }
        })?,
        "ZZ" | "integer" | "QQ" | "GF" => {
            let domain = match tokens.take().text {
                "QQ" => Domain::Rationals,
                "GF" => start.blame(prime_field(tokens.parenthesized(|t| number(t, scalars))?))?,
                "ZZ" if tokens.eat('/') => {
                    let m = number(tokens, scalars)?;
                    let field = m.to_u32().map(Domain::PrimeField).filter(|f| f.validate().is_ok());
                    field.unwrap_or(Domain::IntegersMod(m))
                }
                _ => Domain::Integers,
            };
            match tokens.next.is('(') {
                true => tokens.parenthesized(|t| with_parameters((start, &domain), t, scalars))?,
                false => domain,
            }
        }
        name if start.kind == Kind::Number || scalars.0.contains_key(name) => {
            match number(tokens, scalars)? {
                p if p == 0 => Domain::Rationals,
                p => start.blame(prime_field(p))?,
            }
        }
        _ => return Err(start.unexpected(CHOICES)),
    };
    start.blame(domain.validate()).map(|()| domain)
}

/// Reads the names of parameters over a prime field, which starts at a token.
pub fn with_parameters(
    (start, base): (Token<'_>, &Domain),
    tokens: &mut Tokens<'_>,
    scalars: &Scalars<'_>,
) -> Result<Domain> {
    let characteristic = match base {
        Domain::Rationals => Integer::ZERO,
        Domain::PrimeField(p) => (*p).into(),
        Domain::Extension(field) if field.parameters().is_empty() => field.characteristic().clone(),
        _ => return Err(start.error(format_args!("parameters need QQ or GF(p), not {base}"))),
    };
    let mut parameters = Variables::default();
    tokens.separated(|tokens| parameters.declare(tokens, scalars))?;
    start.blame(Extension::new(characteristic, &parameters.names)).map(Domain::from)
}

/// The domain as a Singular `ring` statement names it, without its minimal polynomial.
pub fn in_singular(domain: &Domain) -> String {
    match domain {
        Domain::Integers => "integer".into(),
        Domain::Rationals => "0".into(),
        Domain::PrimeField(p) => p.to_string(),
        Domain::IntegersMod(m) => format!("(integer,{m})"),
        Domain::Extension(field) => match field.parameters() {
            [] => format!("(integer,{})", field.characteristic()),
            names => format!("({},{})", field.characteristic(), names.join(",")),
        },
        Domain::Foreign(_) => domain.to_string(),
    }
}

fn prime_field(p: Integer) -> Result<Domain> {
    if p.significant_bits() > MAX_PRIME_BITS {
        return Err(Error::invalid(format!("a characteristic has at most {MAX_PRIME_BITS} bits")));
    } else if p.is_zero() || p.is_perfect_power() {
        return Err(Error::invalid(format!(
            "the characteristic {p} is not a prime; GF(p^n) needs a parameter and its minimal polynomial"
        )));
    }
    Extension::new(p, &[""; 0]).map(Domain::from)
}

fn number(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<Integer> {
    match tokens.next.kind {
        Kind::Number => Ok(digits(tokens.take())),
        Kind::Symbol('(') => tokens.parenthesized(|tokens| number(tokens, scalars)),
        _ => scalars.atom(tokens).map(Integer::from),
    }
}

/// `m`, or `m,k` for its `k`-th power.
fn modulus(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<Integer> {
    let (start, base) = (tokens.next, number(tokens, scalars)?);
    if !tokens.eat(',') {
        return Ok(base);
    }
    let exponent = scalars.natural(tokens, "an exponent")?;
    if base.significant_digits::<bool>().saturating_mul(exponent) > MAX_MODULUS_BITS {
        return Err(start.error(format_args!("this power has more than {MAX_MODULUS_BITS} bits")));
    }
    Ok(base.pow(exponent as u32))
}
