//! The limits on polynomials in the parameters.

use crate::error::Error;

const LARGEST_EXPONENT: usize = 1_000_000;
const LARGEST_PRODUCT: usize = 10_000_000;
/// Low degrees in many variables are common, and harmless: they do not enter the product.
const LOW_DEGREE: usize = 100;

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Excess {
    Exponent,
    /// A gcd makes polynomials dense.
    ExponentInFraction,
    ProductOfExponents,
    Memory,
}

impl Excess {
    /// What a gcd of a polynomial with these degrees would pass.
    pub(super) fn in_fraction(degrees: impl Iterator<Item = usize> + Clone) -> Option<Self> {
        if degrees.clone().any(|degree| degree > LARGEST_EXPONENT) {
            return Some(Self::ExponentInFraction);
        }
        let product = degrees.filter(|&degree| degree > LOW_DEGREE).fold(1, usize::saturating_mul);
        (product > LARGEST_PRODUCT).then_some(Self::ProductOfExponents)
    }

    pub fn error(self) -> Error {
        let (what, limit) = match self {
            Self::Exponent => ("a parameter's exponent", "2^60".into()),
            Self::ExponentInFraction => {
                ("a parameter's exponent in a fraction", LARGEST_EXPONENT.to_string())
            }
            Self::ProductOfExponents => {
                ("the product of the exponents in a fraction", LARGEST_PRODUCT.to_string())
            }
            Self::Memory => return Error::out_of_memory(),
        };
        Error::invalid(format!("{what} exceeds the limit of {limit}"))
    }
}
