//! Polynomials and presentations as text.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use super::algebra::{freegbz_algebra, the};
use super::boundary::{cleared, create, guard, handle, required, string};
use super::domain::freegbz_domain;
use super::list::freegbz_list;
use super::options::freegbz_options;
use super::ordering::freegbz_ordering;
use super::status::{freegbz_error, freegbz_status};
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial as freegbz_poly};
use crate::text::Presentation;

/// The free algebra on the variables in `names`, largest first, as in "x,y,z(1..4)".
///
/// Those of freegbz_algebra_new are called x(1), x(2), ..., and bimodule generators ncgen(1),
/// ncgen(2), .... All text is UTF-8, ended by NUL; an error in it gives line, column and cause.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_algebra_named(
    domain: Option<&freegbz_domain>,
    names: *const c_char,
    ordering: Option<&freegbz_ordering>,
    out: Option<&mut MaybeUninit<*mut freegbz_algebra>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let (domain, ordering) = (required(domain, "domain")?, required(ordering, "ordering")?);
        // SAFETY: the host passes a string.
        let names = String::from_utf8_lossy(unsafe { string(names, "names") }?);
        Algebra::named(domain.0.clone(), &names, ordering.0.clone()).map(freegbz_algebra)
    })
}

/// The same algebra with these names for its variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_algebra_renamed(
    algebra: Option<&freegbz_algebra>,
    names: *const c_char,
    out: Option<&mut MaybeUninit<*mut freegbz_algebra>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        // SAFETY: the host passes a string.
        let (old, names) =
            (the(algebra)?, String::from_utf8_lossy(unsafe { string(names, "names") }?));
        let new = Algebra::named(old.domain().clone(), &names, old.ordering().clone())?;
        let (given, wanted) = (new.variables(), old.variables());
        if given != wanted {
            return Err(Error::invalid(format!("there are {given} names for {wanted} variables")));
        }
        let new = new.quotient(old.relations())?;
        new.bimodule_on(old.generators().to_vec(), old.module_ordering()).map(freegbz_algebra)
    })
}

/// Reads a polynomial in Singular's notation, such as "(x+y)^2-3/2*bracket(x,y)".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_poly_parse(
    algebra: Option<&freegbz_algebra>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a string.
    create(out, error, || the(algebra)?.parse(unsafe { string(text, "text") }?))
}

/// Reads polynomials that are separated by commas or stand one on a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_list_parse(
    algebra: Option<&freegbz_algebra>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a string.
    create(out, error, || Ok(the(algebra)?.parse_list(unsafe { string(text, "text") }?)?.into()))
}

/// Reads a Singular script or an msolve-style file, as the command line does: the algebra, the
/// generators of the ideal, and options that hold the script's bounds and side.
///
/// Statements that would only print are passed over. `options` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_script_parse(
    text: *const c_char,
    algebra: Option<&mut MaybeUninit<*mut freegbz_algebra>>,
    generators: Option<&mut MaybeUninit<*mut freegbz_list>>,
    options: Option<&mut MaybeUninit<*mut freegbz_options>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let (algebra, generators, options) = (cleared(algebra), cleared(generators), cleared(options));
    guard(error, || {
        let (algebra, generators) =
            (required(algebra, "algebra")?, required(generators, "generators")?);
        // SAFETY: the host passes a string.
        let read = Presentation::parse(unsafe { string(text, "text") }?, None)?;
        *algebra = handle(freegbz_algebra(read.algebra));
        *generators = handle(read.generators.into());
        if let Some(options) = options {
            *options = handle(freegbz_options(read.options));
        }
        Ok(())
    })
}

/// `f` as Singular prints it, in a string to be released by freegbz_text_free. Elements of a field
/// of yours have no text.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_poly_to_text(
    algebra: Option<&freegbz_algebra>,
    f: Option<&freegbz_poly>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_text((out, "out"), error, || the(algebra)?.to_text(required(f, "f")?))
}

/// For a function whose result is a new string, in the argument of that name.
pub fn create_text(
    (out, name): (Option<&mut MaybeUninit<*mut c_char>>, &str),
    error: Option<&mut MaybeUninit<freegbz_error>>,
    body: impl FnOnce() -> Result<String>,
) -> freegbz_status {
    let out = cleared(out);
    guard(error, || {
        let out = required(out, name)?;
        *out = CString::new(body()?).expect("no name holds a NUL").into_raw();
        Ok(())
    })
}

/// Releases a string that the library made. Its length must not have been changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_text_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: the host gives back what `into_raw` gave it, with its NUL in the same place.
        drop(unsafe { CString::from_raw(text) });
    }
}
