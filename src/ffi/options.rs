//! The settings of a computation.

use std::borrow::Cow;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::Arc;
use std::time::Duration;

use super::boundary::{choice, create, guard, required};
use super::status::{freegbz_error, freegbz_status};
use crate::control::{Options, Progress, Side};
use crate::error::{Error, Result};

/// The settings of a computation. The defaults run to completion on two-sided ideals, with no limit
/// but the memory that the system has left.
pub struct freegbz_options(pub Options);

/// The side from which generators may be multiplied.
#[repr(C)]
pub enum freegbz_side {
    /// Two-sided ideals and subbimodules.
    FREEGBZ_TWO_SIDED = 0,
    /// Left ideals: the multiples are u*f.
    FREEGBZ_LEFT = 1,
    /// Right ideals: the multiples are f*v.
    FREEGBZ_RIGHT = 2,
}

/// What one round of completion did. Later versions may add members at the end.
#[repr(C)]
pub struct freegbz_progress {
    /// The length of the ambiguities it resolved.
    pub length: usize,
    /// How many ambiguities and generators it reduced.
    pub pairs: usize,
    /// How many elements it found.
    pub new_elements: usize,
    /// The size of the basis after it.
    pub elements: usize,
}

/// Is told of each round of completion; `progress` is valid during the call.
pub type freegbz_progress_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, progress: *const freegbz_progress)>;

/// Is asked many times a second whether to stop.
pub type freegbz_cancel_callback = Option<unsafe extern "C" fn(context: *mut c_void) -> bool>;

/// The argument `options`.
pub fn settings(options: Option<&freegbz_options>) -> Cow<'_, Options> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.0))
}

fn set(
    options: Option<&mut freegbz_options>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
    change: impl FnOnce(&mut Options) -> Result<()>,
) -> freegbz_status {
    guard(error, || change(&mut required(options, "options")?.0))
}

fn assign<T>(setting: &mut T, value: T) -> Result<()> {
    *setting = value;
    Ok(())
}

/// The default settings.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_new(
    out: Option<&mut MaybeUninit<*mut freegbz_options>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || Ok(freegbz_options(Options::default())))
}

/// Sets the length of the longest ambiguity to resolve. SIZE_MAX, the default, goes on until the
/// basis is complete or a limit is reached.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_bound(
    options: Option<&mut freegbz_options>,
    bound: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.bound, (bound != usize::MAX).then_some(bound)))
}

/// Sets the highest degree of an ambiguity to resolve, under the first weight vector of the
/// ordering; without weights, the degree is the length. It holds beside the bound on the length.
/// SIZE_MAX, the default, sets none.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_degree_bound(
    options: Option<&mut freegbz_options>,
    degree: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.degree_bound, (degree != usize::MAX).then_some(degree)))
}

/// Chooses two-sided, left or right ideals.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_side(
    options: Option<&mut freegbz_options>,
    side: MaybeUninit<freegbz_side>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let sides = [Side::Both, Side::Left, Side::Right];
    set(options, error, |o| assign(&mut o.side, choice(&side, &sides, "side")?))
}

/// For a one-sided submodule, takes its quotient in the free module of the e*v (or u*e, on the
/// left), not in the whole bimodule. This concerns invariants, quotients and saturations.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_free_module(
    options: Option<&mut freegbz_options>,
    free_module: bool,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.free_module, free_module))
}

/// Over QQ, asks for bases of primitive integer polynomials with a positive lead, not monic ones.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_primitive(
    options: Option<&mut freegbz_options>,
    primitive: bool,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.primitive, primitive))
}

/// Sets the most threads to use. 0, the default, means as many as the process may run at once.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_threads(
    options: Option<&mut freegbz_options>,
    threads: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.threads, threads))
}

/// Asks that no vector instructions beyond the platform's baseline be used.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_portable(
    options: Option<&mut freegbz_options>,
    portable: bool,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.portable, portable))
}

/// Fixes the random choices, which the system makes otherwise. The bound on the chance of error
/// then holds only for input chosen without knowledge of the seed.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_seed(
    options: Option<&mut freegbz_options>,
    seed: u64,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.seed, Some(seed)))
}

/// Sets how many seconds one call may take. The default is INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_time_limit(
    options: Option<&mut freegbz_options>,
    seconds: f64,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::invalid(format!("a time limit cannot be {seconds} seconds")));
        }
        assign(&mut o.time_limit, Duration::try_from_secs_f64(seconds).ok())
    })
}

/// Sets how many bytes one call may add to the process. SIZE_MAX, the default, leaves that to the
/// free memory, the cgroup and the resource limits, which also cap any other value.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_memory_limit(
    options: Option<&mut freegbz_options>,
    bytes: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    set(options, error, |o| assign(&mut o.memory_limit, (bytes != usize::MAX).then_some(bytes)))
}

/// Sets the progress callback, or removes it if NULL. `context` is kept and passed to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_options_set_progress(
    options: Option<&mut freegbz_options>,
    callback: freegbz_progress_callback,
    context: *mut c_void,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let context = Context(context);
    let progress = callback.map(|callback| {
        Arc::new(move |&Progress { length, pairs, new_elements, elements, .. }: &Progress| {
            let progress = freegbz_progress { length, pairs, new_elements, elements };
            // SAFETY: the host vouches for its callback and context.
            unsafe { callback(context.get(), &progress) }
        }) as _
    });
    set(options, error, |o| assign(&mut o.progress, progress))
}

/// Sets the cancel callback, or removes it if NULL. `context` is kept and passed to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_options_set_cancel(
    options: Option<&mut freegbz_options>,
    callback: freegbz_cancel_callback,
    context: *mut c_void,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let context = Context(context);
    // SAFETY: the host vouches for its callback and context.
    let cancel = callback.map(|callback| Arc::new(move || unsafe { callback(context.get()) }) as _);
    set(options, error, |o| assign(&mut o.cancel, cancel))
}

/// Releases options.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_free(options: Option<Box<freegbz_options>>) {
    drop(options);
}

/// The host's argument for a callback.
struct Context(*mut c_void);

// SAFETY: it is only handed back to the host, on the thread that called the library.
unsafe impl Send for Context {}
// SAFETY: as for `Send`.
unsafe impl Sync for Context {}

impl Context {
    /// A closure that named the field would capture the bare pointer.
    fn get(&self) -> *mut c_void {
        self.0
    }
}
