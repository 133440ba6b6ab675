//! What every exported function does with its arguments, its results and its failures.

use std::any::Any;
use std::ffi::{CStr, c_char, c_uint};
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::thread::{self, Thread};
use std::{ptr, slice};

use gmp_mpfr_sys::gmp;

use super::status::{freegbz_error, freegbz_status};
use crate::control::reserve;
use crate::error::{Error, ErrorKind, Result};

pub type mpz_srcptr = *const gmp::mpz_t;

/// Runs the body of an exported function, and reports its failure or panic.
pub fn guard(
    error: Option<&mut MaybeUninit<freegbz_error>>,
    body: impl FnOnce() -> Result<()>,
) -> freegbz_status {
    freegbz_error::report(error, catch(body))
}

/// Runs a call from a host if there is a reserve for it, and turns a panic into an error.
fn catch<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    prepare_runtime();
    if !reserve::is_ready() {
        return Err(Error::out_of_memory());
    }
    let refusals = reserve::refusals();
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    outcome.unwrap_or_else(|payload| Err(cause(&*payload, refusals)))
}

/// The same for a call whose result the host keeps.
pub fn contain<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch(|| {
        let refusals = reserve::refusals();
        let value = body()?;
        // It may be right, but it would keep part of the reserve.
        if reserve::refusals() == refusals { Ok(value) } else { Err(Error::out_of_memory()) }
    })
}

/// The shared library has its own copy of the Rust runtime, so no host sees any of this.
fn prepare_runtime() {
    // The runtime never frees its record of the main thread. Valgrind would report that as
    // possibly lost, unless a handle is kept.
    static FIRST_CALLER: OnceLock<Thread> = OnceLock::new();
    FIRST_CALLER.get_or_init(|| {
        panic::set_hook(Box::new(|_| {}));
        thread::current()
    });
}

/// The error for a panic in a call, before which the system had refused memory that often.
fn cause(payload: &(dyn Any + Send), refusals: usize) -> Error {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
    // This is how `stacker` says that it got no memory for a deeper stack.
    if reserve::refusals() != refusals || text.contains("mmap failed") {
        return Error::out_of_memory();
    }
    Error::new(ErrorKind::Internal, format!("a bug in freegbz: {text}"))
}

/// [`guard`] for a function whose result is the new handle `out`.
pub fn create<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
    body: impl FnOnce() -> Result<T>,
) -> freegbz_status {
    let out = cleared(out);
    guard(error, || {
        let (out, value) = (required(out, "out")?, contain(body)?);
        *out = handle(value);
        Ok(())
    })
}

/// [`guard`] for a function whose result is the plain value `out`.
pub fn answer<T>(
    out: Option<&mut MaybeUninit<T>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
    body: impl FnOnce() -> Result<T>,
) -> freegbz_status {
    guard(error, || {
        required(out, "out")?.write(body()?);
        Ok(())
    })
}

/// Sets the place for a new handle to NULL, which is what a failure leaves there.
pub fn cleared<T>(out: Option<&mut MaybeUninit<*mut T>>) -> Option<&mut *mut T> {
    out.map(|out| out.write(ptr::null_mut()))
}

/// Gives `value` to the caller, until it comes back as the `Box` of a `_free` function.
pub fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// A pointer argument that must not be NULL.
pub fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| Error::invalid(format!("`{name}` is NULL")))
}

/// An array argument.
///
/// # Safety
/// `start` is NULL or points to `length` values that stay unchanged for `'a`.
pub unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if !is_occupied(start, length, name)? {
        return Ok(&[]);
    }
    // SAFETY: not NULL and of a possible size; the rest is the caller's promise.
    Ok(unsafe { slice::from_raw_parts(start, length) })
}

/// A string argument.
///
/// # Safety
/// `start` is NULL or points to a string, ended by NUL, that stays unchanged for `'a`.
pub unsafe fn string<'a>(start: *const c_char, name: &str) -> Result<&'a [u8]> {
    required((!start.is_null()).then_some(()), name)?;
    // SAFETY: not NULL; the rest is the caller's promise.
    Ok(unsafe { CStr::from_ptr(start) }.to_bytes())
}

/// An array argument that holds `rows` vectors of `columns` entries, one after another.
///
/// # Safety
/// As for [`array`], with all the entries.
pub unsafe fn matrix<T: Clone>(
    start: *const T,
    rows: usize,
    columns: usize,
    name: &str,
) -> Result<Vec<Vec<T>>> {
    let too_many = || Error::invalid(format!("`{name}` cannot have {rows} rows of {columns}"));
    // SAFETY: the caller's promise.
    let entries = unsafe { array(start, rows.checked_mul(columns).ok_or_else(too_many)?, name) }?;
    Ok(entries.chunks(columns.max(1)).map(<[T]>::to_vec).collect())
}

/// An array for results.
///
/// # Safety
/// `start` is NULL or points to room for `length` values that nothing else uses for `'a`.
pub unsafe fn room<'a, T>(
    start: *mut T,
    length: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    if !is_occupied(start, length, name)? {
        return Ok(&mut []);
    }
    // SAFETY: not NULL and of a possible size; the rest is the caller's promise.
    Ok(unsafe { slice::from_raw_parts_mut(start.cast(), length) })
}

/// Whether an array has entries; an error if it cannot exist.
fn is_occupied<T>(start: *const T, length: usize, name: &str) -> Result<bool> {
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Error::invalid(format!("`{name}` cannot have {length} entries")));
    }
    if length > 0 {
        required((!start.is_null()).then_some(()), name)?;
    }
    Ok(length > 0)
}

/// Writes as many of `values` as fit into an array of the caller's, and counts them.
///
/// # Safety
/// As for [`room`].
pub unsafe fn fill<T>(start: *mut T, capacity: usize, values: impl Iterator<Item = T>) -> usize {
    // SAFETY: the caller's promise.
    let room = unsafe { room(start, capacity, "out") }.unwrap_or_default();
    room.iter_mut().zip(values).fold(0, |count, (slot, value)| {
        slot.write(value);
        count + 1
    })
}

/// An argument of a C enumeration with the values `0..meanings.len()`, as what it means.
///
/// C may pass any number, which Rust's enums must not hold: hence `MaybeUninit`.
pub fn choice<E, T: Copy>(value: &MaybeUninit<E>, meanings: &[T], what: &str) -> Result<T> {
    const { assert!(size_of::<E>() == size_of::<c_uint>()) };
    // SAFETY: the sizes agree, and C passes an initialized integer.
    let value = unsafe { value.as_ptr().cast::<c_uint>().read() };
    let meaning = meanings.get(value as usize).copied();
    meaning.ok_or_else(|| Error::invalid(format!("unknown {what} {value}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let hook = panic::take_hook();
        let mut error = MaybeUninit::zeroed();
        let status = guard(Some(&mut error), || panic!("row {}", line!() > 0));
        let too_deep = guard(None, || stacker::grow(1 << 60, || Ok(())));
        panic::set_hook(hook);
        assert!(matches!(too_deep, freegbz_status::FREEGBZ_MEMORY_LIMIT));
        // SAFETY: all zeros is a valid `freegbz_error`.
        let message = unsafe { error.assume_init() }.message.map(|byte| byte as u8);
        assert!(matches!(status, freegbz_status::FREEGBZ_INTERNAL));
        assert!(message.starts_with(b"a bug in freegbz: row true\0"));
    }
}
