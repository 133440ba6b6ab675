//! A basis with short words.

use std::mem::MaybeUninit;

use super::basis::{computed, freegbz_basis};
use super::boundary::create;
use super::list::freegbz_list;
use super::options::{freegbz_options, settings};
use super::status::{freegbz_error, freegbz_status};

/// The elements of a complete basis, with each that has a word longer than `length` replaced by one
/// with the same leading term that has none, where a search of bounded effort finds one. That is a
/// basis still, but not a reduced one. An incomplete basis is left as it is.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_elements_within(
    basis: Option<&freegbz_basis>,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        computed(basis)?.elements_within(length, &settings(options)).map(Into::into)
    })
}
