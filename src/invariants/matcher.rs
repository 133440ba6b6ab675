//! Follows a word until one of some factors occurs in it.

use super::graph::{Edge, Graph};
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Algebra;
use crate::words::Letter;

/// The letter that stands before and after each word, so that a factor can be tied to an end.
pub(super) fn edge_mark(algebra: &Algebra) -> Letter {
    algebra.order().letters() as Letter
}

/// The part of the Aho–Corasick automaton that meets no match; after one, the state is `None`.
///
/// With hundreds of letters few of them lead anywhere. A letter that ends a factor after a suffix
/// ends one after the whole word, so a state tries only the edges of its longest proper suffix.
pub(super) struct Matcher {
    graph: Graph,
    mark: Letter,
}

impl Matcher {
    pub fn new(algebra: &Algebra, factors: &[Vec<Letter>], watch: &Watch) -> Result<Self> {
        let (mark, mut graph) = (edge_mark(algebra), Graph::default());
        let mut sorted: Vec<&[Letter]> = factors.iter().map(Vec::as_slice).collect();
        watch.tick(64 * sorted.len())?;
        sorted.sort_unstable();
        // A state is a prefix: the factors that start with it, its length, and that suffix.
        let mut states = Vec::new();
        states.extend(factors.iter().all(|f| !f.is_empty()).then_some((&sorted[..], 0, None)));
        while let Some(&(factors, length, suffix)) = states.get(graph.len()) {
            let mut edges: Vec<Edge> = match suffix {
                Some(suffix) => graph.edges(suffix).to_vec(),
                None => (0..=mark).map(|x| (x, 0)).collect(),
            };
            watch.tick(16 + 8 * (edges.len() + factors.len()))?;
            let mut children = factors.chunk_by(|f, g| f[length] == g[length]).peekable();
            edges.retain_mut(|(x, next)| {
                while children.next_if(|child| child[0][length] < *x).is_some() {}
                let Some(child) = children.next_if(|child| child[0][length] == *x) else {
                    return true;
                };
                let is_match = child[0].len() == length + 1;
                if !is_match {
                    states.push((child, length + 1, Some(*next)));
                    *next = states.len() - 1;
                }
                !is_match
            });
            graph.reserve(edges.len(), watch)?;
            graph.push(edges);
        }
        Ok(Self { graph, mark })
    }

    pub fn start(&self) -> Option<usize> {
        self.next((self.graph.len() > 0).then_some(0)?, self.mark)
    }

    pub fn next(&self, state: usize, x: Letter) -> Option<usize> {
        self.graph.follow(state, x)
    }

    /// The letters below `end` that complete no factor, each with the next state.
    pub fn edges(&self, state: usize, end: Letter) -> &[Edge] {
        let edges = self.graph.edges(state);
        &edges[..edges.partition_point(|edge| edge.0 < end)]
    }

    /// Whether a factor occurs in the word.
    pub fn matches(&self, word: &[Letter]) -> bool {
        let end = |start| word.iter().try_fold(start, |state, &x| self.next(state, x));
        self.matches_at_end(self.start().and_then(end))
    }

    /// Whether a factor has occurred, once the word ends here.
    pub fn matches_at_end(&self, state: Option<usize>) -> bool {
        state.and_then(|state| self.next(state, self.mark)).is_none()
    }
}
