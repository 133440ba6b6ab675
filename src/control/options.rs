//! The settings of a computation.

use std::sync::Arc;
use std::time::Duration;

use super::{Checkpoint, Network};

/// The side from which generators may be multiplied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    /// Two-sided ideals and subbimodules.
    #[default]
    Both,
    /// Left ideals: the multiples are `u·f`.
    Left,
    /// Right ideals: the multiples are `f·v`.
    Right,
}

/// What one round of completion did.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The length of the ambiguities it resolved.
    pub length: usize,
    /// How many ambiguities and generators it reduced.
    pub pairs: usize,
    /// How many elements it found.
    pub new_elements: usize,
    /// The size of the basis after it.
    pub elements: usize,
    /// The normal words of that length, if the round has settled them and they are asked for.
    pub(crate) dimension: Option<u128>,
}

/// The settings of a computation. The default runs to completion on two-sided ideals.
///
/// The callbacks run on the calling thread only.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The length of the longest ambiguity to resolve; `None` goes on until the basis is complete
    /// or a limit is reached.
    pub bound: Option<usize>,
    /// The highest degree of an ambiguity to resolve, under the first weight vector of the
    /// ordering; without weights, the degree is the length. It holds beside `bound`, for bases,
    /// cofactors and syzygies.
    pub degree_bound: Option<usize>,
    /// The length of the longest `u·e_i·v` in a cofactor or a syzygy, for a caller who cannot hold
    /// longer ones. Cofactors that exceed it are an error that names the length they need.
    pub cofactor_bound: Option<usize>,
    /// Also list the shortest of the trivial syzygies `f_i·w·e_j - e_i·w·f_j`.
    pub trivial_syzygies: bool,
    /// Two-sided, left or right.
    pub side: Side,
    /// For a one-sided submodule, take its quotient in the free module of the `e·v` (or `u·e`, on
    /// the left), not in the whole bimodule. This concerns invariants, quotients and saturations.
    pub free_module: bool,
    /// Over QQ, return bases as primitive integer polynomials with a positive lead, not monic ones.
    pub primitive: bool,
    /// The most threads to use; 0 means as many as the process may run at once.
    pub threads: usize,
    /// Use no vector instructions beyond the platform's baseline.
    pub portable: bool,
    /// Fixes the random choices, which the system makes otherwise. The bound on the chance of
    /// error then holds only for input chosen without knowledge of the seed.
    pub seed: Option<u64>,
    /// How long one call may take.
    pub time_limit: Option<Duration>,
    /// How many bytes one call may add to the process. By default this follows from the free
    /// memory, the cgroup and the resource limits, which also cap a value given here. Near the
    /// limit a completion remembers less and works block by block, before it fails.
    pub memory_limit: Option<usize>,
    /// Where completions save their state: from time to time, when they are stopped, and at their
    /// end. The same call goes on from there, also with a higher bound.
    pub checkpoint: Option<Checkpoint>,
    /// Told of each round of completion.
    #[expect(clippy::type_complexity, reason = "an alias would be one more public name")]
    pub progress: Option<Arc<dyn Fn(&Progress) + Send + Sync>>,
    /// Asked many times a second whether to stop.
    pub cancel: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    /// Whether [`Progress::dimension`] is wanted.
    pub(crate) reports_dimensions: bool,
    /// The other processes of the run, if this one leads several.
    pub(crate) network: Option<Arc<dyn Network>>,
}

impl Options {
    /// The default settings with a length bound.
    pub fn up_to(bound: usize) -> Self {
        Self { bound: Some(bound), ..Self::default() }
    }
}
