//! What a basis tells about the quotient: the algebra modulo the ideal, or the free bimodule
//! modulo the subbimodule. `docs/invariants.md` has the arguments.
//!
//! `language` turns leading words into a graph whose paths are the normal words, and `leads`
//! decides which leading words and how far they can be trusted. The rest reads that graph,
//! but for `structure` and `homology`, which also multiply.

mod additive;
mod chains;
mod counting;
mod graph;
mod growth;
mod hilbert;
mod homology;
mod identities;
mod language;
mod leads;
mod lumping;
mod matcher;
mod multigraded;
mod picture;
mod properties;
mod recurrence;
mod smith;
mod structure;
mod torsion;

pub use additive::AbelianGroup;
pub use hilbert::Fraction;
pub use homology::{Koszul, KoszulProof};
pub use multigraded::MultigradedTerms;
pub use picture::Vertex;
pub use properties::{Properties, RingProperties};
pub use structure::{Representation, Span, SparseMatrix};
