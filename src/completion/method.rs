//! The variants of the completion loop.

/// Departures from plain completion.
#[derive(Clone, Copy, Default)]
pub struct Method {
    /// Resolve enough ambiguities to generate all syzygies, and keep these.
    pub syzygies: bool,
    /// Make no random choice.
    pub exact: bool,
    /// Only reduce the rules by one another.
    pub interreduce: bool,
    /// Report no progress.
    pub quiet: bool,
    /// Give up, once, on elements that outgrow the bound out of all proportion.
    pub may_set_aside: bool,
    /// Record what comes from the relations too, as if they were the first generator.
    pub tracks_relations: bool,
}

impl Method {
    pub const QUIET: Self = Self {
        syzygies: false,
        exact: false,
        interreduce: false,
        quiet: true,
        may_set_aside: false,
        tracks_relations: false,
    };
}
