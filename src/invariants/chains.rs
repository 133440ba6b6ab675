//! Anick's chains, which index a minimal resolution over the algebra of leading words.
//!
//! A chain starts with a letter. After a link u comes a normal word v, as short as it can be for
//! u·v not to be normal.

use std::collections::BTreeMap;

use rug::Integer;
use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::matcher::Matcher;
use crate::control::Watch;
use crate::error::Result;
use crate::words::{DegreeBound, Letter};

/// A chain as its link v is being read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// The state after u·v. The empty chain has none, so that any letter ends a link.
    joined: Option<usize>,
    /// The state after v. If the two coincide, the link can no longer end.
    link: usize,
    /// Whether a link has just ended.
    is_whole: bool,
}

pub(super) struct Chains<'a> {
    matcher: &'a Matcher,
    root: usize,
    variables: Letter,
}

impl<'a> Chains<'a> {
    /// `None` if the quotient is zero.
    pub fn new(matcher: &'a Matcher, variables: usize) -> Option<Self> {
        Some(Self { matcher, root: matcher.start()?, variables: variables as Letter })
    }

    fn start(&self) -> State {
        State { joined: None, link: self.root, is_whole: false }
    }

    fn successors(&self, state: State) -> impl Iterator<Item = (Letter, State)> {
        self.matcher.edges(state.link, self.variables).iter().filter_map(move |&(x, link)| {
            let next = match state.joined.and_then(|joined| self.matcher.next(joined, x)) {
                None => State { joined: Some(link), link: self.root, is_whole: true },
                Some(joined) if joined == link => return None,
                joined => State { joined, link, is_whole: false },
            };
            Some((x, next))
        })
    }

    /// The most links in a chain, if there is a most.
    pub fn longest(&self, watch: &Watch) -> Result<Option<usize>> {
        let successors = |state, out: &mut Vec<_>| out.extend(self.successors(state));
        let (graph, states) = Graph::explore(self.start(), successors, watch)?;
        let components = graph.components(watch)?;
        let ends_link = |index: usize| states[components.list[index].vertices[0]].is_whole.into();
        Ok((!components.has_cycle()).then(|| components.heaviest_path(&graph, ends_link)))
    }

    /// The number of chains of each degree and number of links, where there are any, up to the
    /// bounds on both. The weights must be positive.
    pub fn counts(
        &self,
        degree: &DegreeBound,
        most_links: usize,
        watch: &Watch,
    ) -> Result<BTreeMap<(usize, usize), Integer>> {
        type Front = FxHashMap<(State, usize), Integer>;
        let mut counts = BTreeMap::from([((0, 0), Integer::from(1))]);
        let mut fronts = BTreeMap::from([(0, Front::from_iter([((self.start(), 0), 1.into())]))]);
        while let Some((reached, front)) = fronts.pop_first() {
            for ((state, links), number) in front {
                if state.is_whole {
                    *counts.entry((reached, links)).or_default() += &number;
                }
                for (x, next) in self.successors(state).filter(|_| links < most_links) {
                    watch.tick(64 + number.as_limbs().len())?;
                    if degree.weight(x) <= degree.most - reached {
                        let front = fronts.entry(reached + degree.weight(x)).or_default();
                        let links = links + usize::from(next.is_whole);
                        *front.entry((next, links)).or_default() += &number;
                    }
                }
            }
        }
        Ok(counts)
    }
}
