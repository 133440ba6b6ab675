//! The ring of coefficients.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{array, create, required, string};
use super::field::{self, freegbz_field, freegbz_shortcuts};
use super::number::freegbz_number;
use super::status::{freegbz_error, freegbz_status};
use crate::coefficients::{Domain, Extension};
use crate::error::{Error, Result};

/// A ring of coefficients.
pub struct freegbz_domain(pub Domain);

impl freegbz_domain {
    pub fn extension(&self) -> Result<&Extension> {
        match &self.0 {
            Domain::Extension(field) => Ok(field),
            other => Err(Error::invalid(format!("{other} has no parameters"))),
        }
    }
}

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

/// GF(p), for a prime below 2^31. freegbz_domain_extension takes larger ones.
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

/// The rational functions in `count` parameters with these names. The characteristic is 0 or a prime
/// of any size. With no parameters, this is QQ or GF(p).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_extension(
    characteristic: Option<&freegbz_number>,
    names: *const *const c_char,
    count: usize,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        // SAFETY: the host passes a well-formed number, and `count` strings.
        let (p, names) = unsafe {
            let p = required(characteristic, "characteristic")?.read(&Domain::Rationals)?;
            let name = |&name| string(name, "a name").map(String::from_utf8_lossy);
            let names =
                array(names, count, "names")?.iter().map(name).collect::<Result<Vec<_>>>()?;
            (p, names)
        };
        let fraction = || Error::invalid(format!("the characteristic {p} is not a prime"));
        checked(Extension::new(p.to_integer().ok_or_else(fraction)?, &names)?.into())
    })
}

/// The field in which the one parameter of `domain` is a root of `minimal`: a number field, or
/// GF(p^n). `minimal` is an element of `domain`, and must be irreducible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_modulo(
    domain: Option<&freegbz_domain>,
    minimal: Option<&freegbz_number>,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let domain = required(domain, "domain")?;
        // SAFETY: the host passes a well-formed number.
        let minimal = unsafe { required(minimal, "minimal")?.read(&domain.0) }?;
        checked(domain.extension()?.modulo(&minimal)?.into())
    })
}

/// Reads the name of a domain, such as "ZZ/12", "GF(7)", "QQ(a,b)" or "GF(7)[a]/(a^2+1)".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_domain_parse(
    text: *const c_char,
    out: Option<&mut MaybeUninit<*mut freegbz_domain>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        // SAFETY: the host passes a string.
        checked(String::from_utf8_lossy(unsafe { string(text, "text") }?).parse()?)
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

/// The number of parameters.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_parameters(domain: Option<&freegbz_domain>) -> usize {
    domain.and_then(|domain| domain.extension().ok()).map_or(0, |field| field.parameters().len())
}

/// Releases a domain.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_domain_free(domain: Option<Box<freegbz_domain>>) {
    drop(domain);
}
