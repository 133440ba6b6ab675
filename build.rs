//! Tells the linker how to make the shared library and the command line.

use std::env;

/// What `src/control/allocation.rs` stands in for.
const WRAPPED: [&str; 7] = [
    "malloc",
    "calloc",
    "posix_memalign",
    "realloc",
    "free",
    "__gmp_allocate_func",
    "__gmp_reallocate_func",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(wraps_malloc)");
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os != "linux") {
        return;
    }
    // Cargo passes these arguments on to the shared libraries of dependent crates as well.
    let built_for_itself = option_env!("CARGO_PRIMARY_PACKAGE").is_some();
    if built_for_itself {
        let major = env!("CARGO_PKG_VERSION_MAJOR");
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libfreegbz.so.{major}");
    }
    if built_for_itself || cfg!(feature = "extension-module") {
        // Host threads that called the library run its thread-local destructors when they end.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
        println!("cargo::rustc-cfg=wraps_malloc");
        for symbol in WRAPPED {
            println!("cargo::rustc-cdylib-link-arg=-Wl,--wrap={symbol}");
            println!("cargo::rustc-link-arg-bins=-Wl,--wrap={symbol}");
        }
    }
}
