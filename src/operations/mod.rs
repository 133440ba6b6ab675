//! What callers ask of an ideal or a subbimodule.

mod answer;
mod basis;
mod check;
mod colon;
mod division;
mod eliminate;
mod homogenised;
mod homomorphism;
mod interreduce;
mod intersect;
mod lift;
mod listing;
mod reduce;
mod settled;
mod syzygies;
mod variants;

pub use answer::Answer;
pub use basis::Basis;
pub use check::Ambiguity;
pub use division::Division;
pub use homomorphism::Homomorphism;
pub use lift::Lifted;
pub use reduce::Membership;
pub(crate) use settled::Size;
