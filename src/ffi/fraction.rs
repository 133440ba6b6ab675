//! Coefficients with parameters, by their terms.

use std::mem::MaybeUninit;

use super::boundary::{array, create, fill, required};
use super::domain::freegbz_domain;
use super::number::freegbz_number;
use super::status::{freegbz_error, freegbz_status};
use crate::coefficients::Number;
use crate::error::Result;

/// A view of a term of a polynomial in the parameters.
#[repr(C)]
pub struct freegbz_parameter_term {
    /// A rational number.
    pub coefficient: freegbz_number,
    /// One for each parameter.
    pub exponents: *const u64,
}

/// An element of a field with parameters, as a numerator and a denominator.
pub struct freegbz_fraction {
    number: Number,
    /// The terms of the numerator, which has `split` of them, and then of the denominator.
    coefficients: Vec<Number>,
    exponents: Vec<u64>,
    split: usize,
}

/// The quotient of two sums of terms, which may come in any order. It serves to make a coefficient:
/// see freegbz_fraction_number. A denominator with no terms stands for 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_fraction_new(
    domain: Option<&freegbz_domain>,
    numerator: *const freegbz_parameter_term,
    numerator_count: usize,
    denominator: *const freegbz_parameter_term,
    denominator_count: usize,
    out: Option<&mut MaybeUninit<*mut freegbz_fraction>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let domain = required(domain, "domain")?;
        let field = domain.extension()?;
        // SAFETY: the host passes well-formed terms, as many as it says.
        let read = |terms, count, name| unsafe {
            let term = |term: &freegbz_parameter_term| {
                let exponents = array(term.exponents, field.parameters().len(), "exponents")?;
                Ok((term.coefficient.read(&domain.0)?, exponents))
            };
            array(terms, count, name)?.iter().map(term).collect::<Result<Vec<_>>>()
        };
        let above = read(numerator, numerator_count, "numerator")?;
        let number = match read(denominator, denominator_count, "denominator")? {
            below if below.is_empty() => field.polynomial(above),
            below => field.fraction(above, below),
        };
        freegbz_fraction::new(domain, number?)
    })
}

/// An element of `domain`, whatever its kind. It serves to read a coefficient: see
/// freegbz_fraction_terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_fraction_of(
    domain: Option<&freegbz_domain>,
    number: Option<&freegbz_number>,
    out: Option<&mut MaybeUninit<*mut freegbz_fraction>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let domain = required(domain, "domain")?;
        // SAFETY: the host passes a well-formed number.
        freegbz_fraction::new(domain, unsafe { required(number, "number")?.read(&domain.0) }?)
    })
}

impl freegbz_fraction {
    fn new(domain: &freegbz_domain, number: Number) -> Result<Self> {
        let (mut coefficients, mut exponents, mut split) = (Vec::new(), Vec::new(), 0);
        domain.extension()?.each_term(&number, |part, c, monomial| {
            coefficients.push(c);
            exponents.extend(monomial.iter().map(|&e| e as u64));
            split += usize::from(part == 0);
        })?;
        Ok(Self { number, coefficients, exponents, split })
    }

    fn places(&self, of_denominator: bool) -> std::ops::Range<usize> {
        if of_denominator { self.split..self.coefficients.len() } else { 0..self.split }
    }
}

/// A view of the fraction as a coefficient, borrowed from it; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_fraction_number(fraction: Option<&freegbz_fraction>) -> freegbz_number {
    freegbz_number::view(fraction.map_or(&0.into(), |fraction| &fraction.number))
}

/// The number of terms of the numerator or the denominator.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_fraction_term_count(
    fraction: Option<&freegbz_fraction>,
    of_denominator: bool,
) -> usize {
    fraction.map_or(0, |fraction| fraction.places(of_denominator).len())
}

/// Writes views of up to `capacity` of these terms to `out`, in descending lexicographic order, and
/// returns how many. They are borrowed from the fraction, which is in lowest terms.
///
/// The coefficients are integers or residues. The first one of the denominator is positive, and
/// over GF(p) is 1. With a minimal polynomial the denominator is a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_fraction_terms(
    fraction: Option<&freegbz_fraction>,
    of_denominator: bool,
    out: *mut freegbz_parameter_term,
    capacity: usize,
) -> usize {
    let Some(fraction) = fraction else { return 0 };
    let parameters = fraction.exponents.len() / fraction.coefficients.len();
    let terms = fraction.places(of_denominator).map(|place| freegbz_parameter_term {
        coefficient: freegbz_number::view(&fraction.coefficients[place]),
        exponents: fraction.exponents[place * parameters..].as_ptr(),
    });
    // SAFETY: the host passes room for `capacity` terms.
    unsafe { fill(out, capacity, terms) }
}

/// Releases a fraction.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_fraction_free(fraction: Option<Box<freegbz_fraction>>) {
    drop(fraction);
}
