//! What callers ask of an ideal or a subbimodule.

mod ambient;
mod answer;
mod basis;
mod by_length;
mod chase;
mod check;
mod cofactors;
mod colon;
mod division;
mod eliminate;
mod exceptional;
mod fitting;
mod homogenised;
mod homomorphism;
mod interreduce;
mod intersect;
mod listing;
mod pair;
mod partial;
mod pieces;
mod pursuit;
mod reduce;
mod settled;
mod settling;
mod storing;
mod turns;
mod variants;
#[cfg(test)]
mod work;

pub use answer::Answer;
pub use basis::Basis;
pub(crate) use chase::Chase;
pub use check::Ambiguity;
pub use cofactors::Lifted;
pub use division::Division;
pub use homomorphism::Homomorphism;
pub use reduce::Membership;
pub(crate) use settled::Size;
pub use settling::Reduced;
