//! Commutative polynomials in the parameters of a field, and the finite fields that serve them.

mod cells;
mod dense;
mod division;
mod excess;
mod finite;
mod gcd;
mod grid;
mod irreducible;
mod kronecker;
mod laurent;
mod montgomery;
mod products;
mod remainders;
mod ring;
#[cfg(test)]
mod tests;
mod tower;
mod zech;
mod zippel;

pub(crate) use dense::Univariate;
pub(crate) use excess::Excess;
pub(crate) use finite::Finite;
pub(crate) use laurent::{Coefficient, Laurent, MOST_VARIABLES};
pub(crate) use montgomery::{Limbs, Montgomery, WideSum};
pub(crate) use products::Sum;
pub(crate) use ring::LaurentRing;
pub(crate) use zech::Zech;
