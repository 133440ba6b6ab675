//! Hilbert series.

use std::mem::MaybeUninit;

use rug::Integer;

use super::basis::{computed, freegbz_basis};
use super::boundary::{cleared, guard, handle, matrix, required};
use super::integers::freegbz_integers;
use super::options::{freegbz_options, settings};
use super::proved::{create_proved, reporting};
use super::status::{freegbz_error, freegbz_status};
use crate::error::Result;
use crate::invariants::{Fraction, MultigradedTerms};
use crate::operations::Answer;

fn create_fraction<P>(
    parts: [Option<&mut MaybeUninit<*mut freegbz_integers>>; 2],
    list: impl Fn(P) -> freegbz_integers,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
    body: impl FnOnce() -> Result<Answer<Fraction<P>>>,
) -> freegbz_status {
    let ([above, below], body) = (parts.map(cleared), reporting(proved, body));
    guard(error, || {
        let (above, below) = (required(above, "numerator")?, required(below, "denominator")?);
        let Fraction { numerator, denominator } = body()?;
        (*above, *below) = (handle(list(numerator)), handle(list(denominator)));
        Ok(())
    })
}

fn flattened(terms: MultigradedTerms) -> freegbz_integers {
    let entries = |(exponents, c): (Vec<u64>, Integer)| {
        std::iter::once(c).chain(exponents.into_iter().map(Integer::from))
    };
    terms.into_iter().flat_map(entries).collect()
}

/// The series that counts the normal words by length, as a fraction in lowest terms. Entry k of a
/// list is the coefficient of t^k, and the denominator starts with 1.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_hilbert_series(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    numerator: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    denominator: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_fraction([numerator, denominator], freegbz_integers::from_iter, proved, error, || {
        computed(basis)?.hilbert_series(&settings(options))
    })
}

/// The coefficients of that series, from that of 1 to that of t^length.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_hilbert_function(
    basis: Option<&freegbz_basis>,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        Ok(computed(basis)?
            .hilbert_function(length, &settings(options))?
            .map(freegbz_integers::from_iter))
    })
}

/// The number of normal words of each degree up to `degree`, under the first weight vector of the
/// ordering. If that grades the input, they are proved as far as the bound on the degree went.
/// Variables may weigh nothing, unless that gives some degree infinitely many words.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_weighted_hilbert_function(
    basis: Option<&freegbz_basis>,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        Ok(computed(basis)?
            .weighted_hilbert_function(degree, &settings(options))?
            .map(freegbz_integers::from_iter))
    })
}

/// The series that counts the normal words by degree, as a fraction that need not be in lowest terms.
///
/// `weights` holds the `rows` parts of the degree one after another, each with `columns` entries:
/// one per letter, missing ones being 0. Every variable needs a weight in some row. A list has
/// 1 + `rows` entries for each term: the coefficient, then the exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_basis_multigraded_series(
    basis: Option<&freegbz_basis>,
    weights: *const u32,
    rows: usize,
    columns: usize,
    options: Option<&freegbz_options>,
    numerator: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    denominator: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_fraction([numerator, denominator], flattened, proved, error, || {
        // SAFETY: the host passes that many weights.
        let grading = unsafe { matrix(weights, rows, columns, "weights") }?;
        computed(basis)?.multigraded_series(&grading, &settings(options))
    })
}

/// The terms of that series that come from the words up to `length`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_basis_multigraded_function(
    basis: Option<&freegbz_basis>,
    weights: *const u32,
    rows: usize,
    columns: usize,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        // SAFETY: the host passes that many weights.
        let grading = unsafe { matrix(weights, rows, columns, "weights") }?;
        Ok(computed(basis)?
            .multigraded_function(&grading, length, &settings(options))?
            .map(flattened))
    })
}
