//! Division with remainder.

use std::mem::MaybeUninit;

use super::algebra::{freegbz_algebra, the};
use super::boundary::{cleared, guard, handle, required};
use super::cofactors::freegbz_cofactors;
use super::list::{freegbz_list, polynomials};
use super::options::{freegbz_options, settings};
use super::status::{freegbz_error, freegbz_status};
use crate::polynomials::Polynomial as freegbz_poly;

/// Writes `f` as one sum of multiples of `divisors`, none with a larger leading word, plus a
/// remainder. The divisors are not completed. Each step takes the largest term that a leading term
/// divides, and the divisor with the least such leading word, at its leftmost place.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_divide(
    algebra: Option<&freegbz_algebra>,
    f: Option<&freegbz_poly>,
    divisors: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    cofactors: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    remainder: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let (cofactors, remainder) = (cleared(cofactors), cleared(remainder));
    guard(error, || {
        let cofactors = required(cofactors, "cofactors")?;
        let remainder = required(remainder, "remainder")?;
        let (f, divisors) = (required(f, "f")?, polynomials(divisors, "divisors")?);
        let division = the(algebra)?.divide(f, divisors, &settings(options))?;
        *cofactors = handle(freegbz_cofactors(vec![division.cofactors]));
        *remainder = handle(division.remainder);
        Ok(())
    })
}
