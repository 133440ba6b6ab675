//! Address space straight from the system, which takes no memory until it is written to.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ptr;

pub struct Mapping {
    start: *mut c_void,
    size: usize,
}

// SAFETY: it owns its pages.
unsafe impl Send for Mapping {}

impl Mapping {
    pub const EMPTY: Self = Self { start: ptr::null_mut(), size: 0 };

    /// Whether the system would grant this much now.
    pub fn is_granted(size: usize) -> bool {
        let mut trial = Self::EMPTY;
        trial.resize(size)
    }

    pub fn start(&self) -> *mut u8 {
        self.start.cast()
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// May move the mapping. If the system refuses, it stays as it was.
    pub fn resize(&mut self, size: usize) -> bool {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: only the pages of `self` change.
        let start = unsafe {
            match (self.size, size) {
                (old, new) if old == new => self.start,
                (0, new) => libc::mmap(ptr::null_mut(), new, access, kind, -1, 0),
                (old, 0) if libc::munmap(self.start, old) == 0 => ptr::null_mut(),
                (old, new) => libc::mremap(self.start, old, new, libc::MREMAP_MAYMOVE),
            }
        };
        if start != libc::MAP_FAILED {
            (self.start, self.size) = (start, size);
        }
        start != libc::MAP_FAILED
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        self.resize(0);
    }
}
