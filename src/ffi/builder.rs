//! The way in for terms.

use std::borrow::Cow;
use std::mem::MaybeUninit;

use super::algebra::{freegbz_algebra, freegbz_letter, the};
use super::boundary::{array, create, guard, required};
use super::number::freegbz_number;
use super::status::{freegbz_error, freegbz_status};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial, Polynomial as freegbz_poly};
use crate::words::Letter;

/// Collects terms into polynomials, one after another. Terms may come in any order and repeat a
/// word; descending order is fastest.
pub struct freegbz_builder {
    pub algebra: Algebra,
    terms: Polynomial,
}

impl freegbz_builder {
    /// # Safety
    /// As for [`freegbz_number::read`].
    pub unsafe fn add(
        &mut self,
        coefficient: Option<&freegbz_number>,
        word: &[Letter],
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let coefficient =
            unsafe { required(coefficient, "coefficient")?.read(self.algebra.domain()) }?;
        self.terms.push(coefficient, word);
        Ok(())
    }
}

/// A builder for elements of `algebra`.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_builder_new(
    algebra: Option<&freegbz_algebra>,
    out: Option<&mut MaybeUninit<*mut freegbz_builder>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        Ok(freegbz_builder { algebra: the(algebra)?.clone(), terms: Polynomial::default() })
    })
}

/// Adds a term, given as a word of `length` letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_builder_add_word(
    builder: Option<&mut freegbz_builder>,
    coefficient: Option<&freegbz_number>,
    word: *const freegbz_letter,
    length: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a well-formed number and `length` letters.
    guard(error, || unsafe {
        required(builder, "builder")?.add(coefficient, array(word, length, "word")?)
    })
}

/// The sum of the terms added. Their letters are checked here, and the builder is empty afterwards
/// even if they are refused.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_builder_finish(
    builder: Option<&mut freegbz_builder>,
    out: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let builder = required(builder, "builder")?;
        let terms = builder.terms.take();
        Ok(match builder.algebra.adopt(&terms)? {
            Cow::Borrowed(_) => terms,
            Cow::Owned(sum) => sum,
        })
    })
}

/// Releases a builder.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_builder_free(builder: Option<Box<freegbz_builder>>) {
    drop(builder);
}
