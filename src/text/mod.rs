//! Polynomials and presentations as text. `docs/input.md` describes the syntax.
//!
//! Bytes are decoded, cut into `tokens`, and read as an `expression`, which `expansion` multiplies
//! out on a budget, or leaves `deferred` for a quotient. `script` and `msolve` read whole files,
//! and both describe their algebra as a `ring`. A script derives that from a commutative `base`,
//! and passes over the statements that are `asides`.

mod asides;
mod base;
mod decode;
mod deferred;
mod domain;
mod domain_names;
mod expansion;
mod expression;
mod ideals;
mod msolve;
mod names;
mod parameters;
mod parse;
mod places;
mod presentation;
mod print;
mod ring;
mod scalars;
mod script;
mod tokens;
mod vectors;

pub use deferred::Expression;
pub use presentation::Presentation;
