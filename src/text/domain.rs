//! Coefficient domains as text, with their minimal polynomials.

use std::str::FromStr;

use super::domain_names;
use super::expression::{Dialect, Reader};
use super::scalars::Scalars;
use super::tokens::{Kind, Tokens};
use crate::coefficients::Domain;
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::Ordering;

/// Reads `ZZ`, `QQ`, `GF(p)`, `ZZ/m`, `QQ(a,b)`, `GF(p)(a,b)`, `QQ[a]/(a^2+1)` and
/// `GF(p)[a]/(a^2+1)`, and Singular's `0`, `p`, `(0,a,b)`, `(p,a,b)`, `integer`, `(integer,m)` and
/// `(integer,m,k)`. As in Singular, `ZZ/p` is the field for a prime below 2^31.
impl FromStr for Domain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (tokens, scalars) = (&mut Tokens::new(text), Scalars::default());
        let (start, mut domain) = (tokens.next, domain_names::read(tokens, &scalars)?);
        if tokens.eat('[') {
            let free = domain_names::with_parameters((start, &domain), tokens, &scalars)?;
            tokens.expect(']')?;
            tokens.expect('/')?;
            domain = tokens.parenthesized(|tokens| modulo(&free, tokens, scalars, text.len()))?;
        }
        tokens.require(Kind::End, "nothing more").map(|_| domain)
    }
}

/// Reads the minimal polynomial of the parameter of `free`, in a text of `bytes` bytes. As in
/// Singular, 0 stands for none.
pub fn modulo<'a>(
    free: &Domain,
    tokens: &mut Tokens<'_>,
    scalars: Scalars<'a>,
    bytes: usize,
) -> Result<Domain> {
    let start = tokens.next;
    let Domain::Extension(field) = free else {
        return Err(
            start.error(format_args!("a minimal polynomial needs a parameter; {free} has none"))
        );
    };
    let constants = Algebra::new(free.clone(), 0, Ordering::degree_left_lex())?;
    let mut reader = Reader::new(&constants, Dialect::Singular, bytes);
    reader.scalars = scalars;
    match reader.collected_sum(tokens)?.first() {
        Some((minimal, _)) => start.blame(field.modulo(minimal)).map(Domain::from),
        None => Ok(free.clone()),
    }
}
