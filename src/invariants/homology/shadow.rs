//! The image of a basis over a prime field, where coefficients cannot swell.
//!
//! If each element keeps its leading word, the image is a basis again. Anick's complex has the same
//! chains there, and the ranks of its maps can only drop. So a poor point costs time, and no more.

use rug::Integer;

use crate::coefficients::{Domain, Number};
use crate::control::Watch;
use crate::error::Result;
use crate::invariants::structure::inner_options;
use crate::operations::Basis;
use crate::polynomials::Algebra;

/// The prime for characteristic 0.
const PRIME: u32 = 2_147_483_587;
/// A smaller field has too few points that are generic.
const LEAST_PRIME: u32 = 1 << 10;
/// The values of the parameters are made from this.
const SEED: u32 = 950_706_376;

impl Basis {
    /// `None` if the field has no such image, or the point that is tried does not serve.
    pub(super) fn shadow(&self, watch: &Watch) -> Result<Option<Basis>> {
        let domain = self.algebra().domain();
        let p = match domain {
            Domain::Rationals => PRIME,
            Domain::Extension(field) if field.is_transcendental() => {
                match field.characteristic().to_i32().map(i32::unsigned_abs) {
                    Some(0) => PRIME,
                    Some(p @ LEAST_PRIME..) => p,
                    _ => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        let (variables, ordering) = (self.algebra().variables(), self.algebra().ordering().clone());
        let algebra = Algebra::new(Domain::PrimeField(p), variables, ordering)?;
        let mut elements = Vec::new();
        for (f, lead) in self.leads() {
            let mut terms = Vec::with_capacity(f.term_count());
            for term in f.terms() {
                watch.tick(256)?;
                let Some(c) = residue(term.coefficient, domain, p) else { return Ok(None) };
                terms.push((c, term.word));
            }
            let image = algebra.polynomial(terms)?;
            if image.lead().is_none_or(|term| term.word != lead) {
                return Ok(None);
            }
            elements.push(image);
        }
        algebra.assume_basis(&elements, &inner_options(None, watch)).map(Some)
    }
}

/// `None` if the denominator vanishes.
fn residue(c: &Number, domain: &Domain, p: u32) -> Option<Number> {
    let (target, modulus) = (Domain::PrimeField(p), Integer::from(p));
    let Domain::Extension(field) = domain else { return target.image(c.clone()).ok() };
    let power = |base: Integer, exponent: u64| base.pow_mod(&exponent.into(), &modulus).ok();
    let value = |terms: Vec<(Number, Vec<u64>)>| {
        terms.into_iter().try_fold(0.into(), |sum, (c, exponents)| {
            let (mut term, mut parameter) = (target.image(c).ok()?, Integer::from(SEED));
            for exponent in exponents {
                parameter = power(parameter, SEED.into())? + 1;
                term = target.mul(&term, &power(parameter.clone(), exponent)?.into());
            }
            Some(target.add(&sum, &term))
        })
    };
    let [numerator, denominator] = field.terms(c).ok()?.map(value);
    Some(target.mul(&numerator?, &target.inverse(&denominator?)?))
}
