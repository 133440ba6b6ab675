//! The C library's allocator, backed by the reserve.
//!
//! For the shared library and the command line, `build.rs` has the linker send the calls of Rust's
//! runtime and of the private GMP here. That touches no host's `malloc`, and unlike a global
//! allocator it does not bind the Rust programs that use the crate.
#![allow(unsafe_code)]

use std::alloc::{Layout, handle_alloc_error};
use std::ffi::c_int;
use std::ptr;

use super::reserve;

/// Room for a table to double, or for a copy of a polynomial, as a multiple of its largest block.
const CLAIM: usize = 3;
/// Room for a product or a gcd of two integers, with GMP's scratch space.
const CLAIM_OF_INTEGER: usize = 12;
/// What `malloc` guarantees.
const ALIGNMENT: usize = 16;

// Weak, since the tests link the crate without the wrapping. Hidden, so that none is exported.
std::arch::global_asm!(
    ".weak __real_malloc, __real_calloc, __real_posix_memalign, __real_realloc, __real_free",
    ".hidden __wrap_malloc, __wrap_calloc, __wrap_posix_memalign, __wrap_realloc, __wrap_free",
    ".hidden __wrap___gmp_allocate_func, __wrap___gmp_reallocate_func",
);

unsafe extern "C" {
    safe fn __real_malloc(size: usize) -> *mut u8;
    safe fn __real_calloc(count: usize, size: usize) -> *mut u8;
    safe fn __real_posix_memalign(out: &mut *mut u8, alignment: usize, size: usize) -> c_int;
    fn __real_realloc(block: *mut u8, size: usize) -> *mut u8;
    fn __real_free(block: *mut u8);
}

#[inline]
fn claiming(block: *mut u8, size: usize, multiple: usize) -> *mut u8 {
    if size >= reserve::LARGE && !block.is_null() {
        reserve::claim(block, size.saturating_mul(multiple));
    }
    block
}

/// What the system has granted, or else a loan.
#[inline]
fn secured(granted: *mut u8, size: usize, alignment: usize) -> *mut u8 {
    claiming(if granted.is_null() { reserve::lend(size, alignment) } else { granted }, size, CLAIM)
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_malloc(size: usize) -> *mut u8 {
    secured(__real_malloc(size), size, ALIGNMENT)
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_calloc(count: usize, each: usize) -> *mut u8 {
    let (granted, size) = (__real_calloc(count, each), count.saturating_mul(each));
    let block = secured(granted, size, ALIGNMENT);
    if block != granted {
        // SAFETY: the loan has that size.
        unsafe { block.write_bytes(0, size) };
    }
    block
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_posix_memalign(
    out: *mut *mut u8,
    alignment: usize,
    size: usize,
) -> c_int {
    let mut granted = ptr::null_mut();
    let status = __real_posix_memalign(&mut granted, alignment, size);
    let block = secured(if status == 0 { granted } else { ptr::null_mut() }, size, alignment);
    // SAFETY: the caller passes a place for the address.
    unsafe { out.write(block) };
    if block.is_null() { status } else { 0 }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_realloc(block: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: the caller's promise.
    unsafe { resized(block, size, CLAIM) }
}

/// The new claim is made before the old one ends, so that the reserve does not shrink in between.
///
/// # Safety
/// As for `realloc`, and `size` is not 0.
unsafe fn resized(block: *mut u8, size: usize, multiple: usize) -> *mut u8 {
    // SAFETY: the block is live, and has `held` bytes, until a new one is returned.
    unsafe {
        let (moved, held) = if let Some(held) = reserve::size_on_loan(block) {
            (__wrap_malloc(size), held)
        } else {
            let granted = claiming(__real_realloc(block, size), size, multiple);
            if !granted.is_null() {
                if granted != block || size < reserve::LARGE {
                    reserve::waive(block);
                }
                return granted;
            }
            (reserve::lend(size, ALIGNMENT), libc::malloc_usable_size(block.cast()))
        };
        if !claiming(moved, size, multiple).is_null() {
            moved.copy_from_nonoverlapping(block, held.min(size));
            __wrap_free(block);
        }
        moved
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_free(block: *mut u8) {
    reserve::waive(block);
    // SAFETY: the caller gives up a live block, which goes back to where it came from.
    unsafe {
        match reserve::size_on_loan(block) {
            Some(_) => reserve::take_back(block),
            None => __real_free(block),
        }
    }
}

/// GMP does not look at what it is given.
fn for_gmp(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        handle_alloc_error(Layout::array::<u8>(size).unwrap_or(Layout::new::<u8>()));
    }
    claiming(block, size, CLAIM_OF_INTEGER)
}

extern "C" fn allocate_limbs(size: usize) -> *mut u8 {
    for_gmp(__wrap_malloc(size), size)
}

unsafe extern "C" fn reallocate_limbs(block: *mut u8, _held: usize, size: usize) -> *mut u8 {
    // SAFETY: GMP passes a block of its own.
    for_gmp(unsafe { resized(block, size, CLAIM_OF_INTEGER) }, size)
}

#[unsafe(export_name = "__wrap___gmp_allocate_func")]
static ALLOCATE_LIMBS: extern "C" fn(usize) -> *mut u8 = allocate_limbs;
#[unsafe(export_name = "__wrap___gmp_reallocate_func")]
static REALLOCATE_LIMBS: unsafe extern "C" fn(*mut u8, usize, usize) -> *mut u8 = reallocate_limbs;
