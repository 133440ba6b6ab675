//! Problems, elements and words as sequences of CBOR items, for checkpoints and for other ranks.

mod elements;
mod items;
mod problem;

pub use elements::Codec;
pub use items::{Decoder, Encoder};
