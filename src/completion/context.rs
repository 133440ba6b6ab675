//! What a completion knows of its caller. It outlasts a change of state, as by a race or a checkpoint.

use super::ledger::Ledger;
use super::remote::Crew;
use crate::coefficients::Domain;
use crate::reduction::Origin;

pub struct Context {
    /// That of the ring: ZZ for ZZ/m.
    pub domain: Domain,
    /// The generators that are tracked.
    pub tracked: usize,
    /// The origins of the relations, in the order in which they came.
    pub relations: Vec<Origin>,
    /// Whether the input is homogeneous under positive weights, and only the degree is bounded.
    pub goes_by_degree: bool,
    pub ledger: Option<Ledger>,
    pub crew: Option<Crew>,
    /// Whether it only does what rank 0 sends.
    pub is_serving: bool,
}

impl Context {
    pub fn new(domain: &Domain) -> Self {
        let domain = if domain.is_field() { domain.clone() } else { Domain::Integers };
        let (tracked, relations, goes_by_degree, ledger, crew, is_serving) = Default::default();
        Self { domain, tracked, relations, goes_by_degree, ledger, crew, is_serving }
    }
}
