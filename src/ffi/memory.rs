//! The library's view of the free memory, for hosts that copy results into structures of their own.

use std::mem::MaybeUninit;

use super::boundary::guard;
use super::options::{freegbz_options, settings};
use super::status::{freegbz_error, freegbz_status};
use crate::control::Watch;

/// FREEGBZ_MEMORY_LIMIT unless a call with these options could take `bytes` more: within their
/// memory limit, and with a margin within what the machine, the cgroup and the resource limits
/// leave. Less than a megabyte is always granted. Nothing is allocated.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_check_memory(
    bytes: usize,
    options: Option<&freegbz_options>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || Watch::new(&settings(options)).reserve(bytes))
}
