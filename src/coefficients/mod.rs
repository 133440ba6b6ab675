//! Coefficients: as callers see them, and as the engine computes with them.

mod chinese;
mod domain;
mod extension;
mod factor;
mod foreign;
mod int;
mod integers;
pub(crate) mod lanes;
mod number;
mod prime_field;
mod reconstruction;
mod residues;
mod ring;
mod wide_field;

pub use domain::Domain;
pub use extension::Extension;
pub(crate) use extension::{GaloisField, Point, Quotient, ShortField, Specialisation};
pub(crate) use factor::{coprime_base, is_prime, prime_divisors};
pub(crate) use foreign::ForeignField;
pub use foreign::{Field, Scalar};
pub(crate) use int::Int;
pub(crate) use integers::{Integers, Integral, Rationals};
pub use number::{Number, Value};
pub(crate) use prime_field::{PrimeField, inverse_mod};
pub(crate) use reconstruction::{Primes, Remainders};
pub(crate) use residues::Residues;
pub(crate) use ring::{Cancellation, Entry, Ring};
pub(crate) use wide_field::WideField;
