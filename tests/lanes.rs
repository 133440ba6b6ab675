//! The unit tests of the lanes, apart from the engine. Only an optimised build turns the lanes into
//! vector instructions, and one of all the engine's unit tests would take many minutes.

#[allow(dead_code)]
#[path = "../src/coefficients/lanes.rs"]
mod lanes;

/// All that the lanes take from their neighbours.
fn inverse_mod(a: u64, modulus: u64) -> Option<u64> {
    num_bigint::BigUint::from(a).modinv(&modulus.into())?.try_into().ok()
}
