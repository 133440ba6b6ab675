//! The ring of coefficients.

use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{create, required};
use super::field::{self, freegbz_field, freegbz_shortcuts};
use super::number::freegbz_number;
use super::status::{freegbz_error, freegbz_status};
use crate::coefficients::Domain;
use crate::error::{Error, Result};

/// A ring of coefficients.
pub struct freegbz_domain(pub Domain);

fn checked(domain: Domain) -> Result<freegbz_domain> {
    domain.validate().map(|()| freegbz_domain(domain))
}

/// ZZ.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_integers(
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || checked(Domain::Integers))
}

/// QQ.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_rationals(
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || checked(Domain::Rationals))
}

/// GF(p), for a prime below 2^31.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_prime_field(
    p: u32,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || checked(Domain::PrimeField(p)))
}

/// ZZ/m, for any integer m >= 2. It is treated as a ring even if m is a prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_integers_mod(
    m: Option<&freegbz_number>,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        // SAFETY: the host passes a well-formed number.
        let m = unsafe { required(m, "m")?.read(&Domain::Rationals) }?;
        let fraction = || Error::invalid(format!("the modulus {m} is not an integer"));
        checked(Domain::IntegersMod(m.to_integer().ok_or_else(fraction)?))
    })
}

/// A field of the caller's. The table is copied; its `context` must last until `finish` is called,
/// which a failure of this function does not do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_foreign(
    field: *const freegbz_field,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a table as the header describes it.
    unsafe { freegbz_domain_foreign_with(field, ptr::null(), out, error) }
}

/// Like `freegbz_domain_foreign`, with shortcuts, which are copied too and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_foreign_with(
    field: *const freegbz_field,
    shortcuts: *const freegbz_shortcuts,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes tables as the header describes them.
    create(out, error, || unsafe { field::domain(field, shortcuts) }.map(freegbz_domain))
}

/// Releases a domain.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_free(domain: Option<Box<freegbz_domain>>) {
    drop(domain);
}
