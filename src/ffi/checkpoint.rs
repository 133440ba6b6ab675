//! Checkpoints, and bases in files.

use std::ffi::{OsStr, c_char};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::algebra::{freegbz_algebra, the};
use super::basis::{computed, freegbz_basis};
use super::boundary::{create, guard, required, string};
use super::options::{freegbz_options, settings};
use super::status::{freegbz_error, freegbz_status};
use crate::control::Checkpoint;
use crate::error::Result;

/// A file in which computations save their state, and from which they go on. No other run can open
/// it until this and all options that were given it are released.
pub struct freegbz_checkpoint(Checkpoint);

/// The argument `path`.
///
/// # Safety
/// As for [`string`].
unsafe fn file<'a>(path: *const c_char) -> Result<&'a Path> {
    // SAFETY: the caller's promise.
    Ok(Path::new(OsStr::from_bytes(unsafe { string(path, "path") }?)))
}

/// Opens the file, or prepares to make it. One that is cut short, damaged, of a newer format or in
/// use is invalid input, and is left as it is. So is one of another problem, at its first use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_checkpoint_open(
    path: *const c_char,
    out: Option<&mut MaybeUninit<*mut freegbz_checkpoint>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a string.
    create(out, error, || Checkpoint::open(unsafe { file(path) }?).map(freegbz_checkpoint))
}

/// Releases a checkpoint. The file stays.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_checkpoint_free(checkpoint: Option<Box<freegbz_checkpoint>>) {
    drop(checkpoint);
}

/// Has completions save their state from time to time, when they are stopped, and at their end. The
/// same call goes on from there, also with a higher bound. `checkpoint` may be NULL, for none.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_checkpoint(
    options: Option<&mut freegbz_options>,
    checkpoint: Option<&freegbz_checkpoint>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || {
        required(options, "options")?.0.checkpoint = checkpoint.map(|it| it.0.clone());
        Ok(())
    })
}

/// Writes a basis to a file, which appears whole or not at all and replaces any other. The file
/// also serves as a checkpoint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_basis_save(
    basis: Option<&freegbz_basis>,
    path: *const c_char,
    options: Option<&freegbz_options>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    // SAFETY: the host passes a string.
    guard(error, || computed(basis)?.save(unsafe { file(path) }?, &settings(options)))
}

/// Reads a basis that was saved in this algebra, or the first basis of a checkpoint, which may be
/// partial. The side and the bounds are the file's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_basis_load(
    algebra: Option<&freegbz_algebra>,
    path: *const c_char,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_basis>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        // SAFETY: the host passes a string.
        the(algebra)?.load_basis(unsafe { file(path) }?, &settings(options)).map(Into::into)
    })
}
