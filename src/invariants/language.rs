//! Sets of words given by factors that they avoid, as the paths of a graph.

use super::graph::{Components, Graph};
use super::matcher::{Matcher, edge_mark};
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Algebra;
use crate::words::Letter;

/// A set of words: those along the paths from vertex 0 to an accepting vertex.
///
/// Every vertex lies on such a path, so the empty set has no vertex.
pub(super) struct Language {
    pub graph: Graph,
    pub accepting: Vec<bool>,
    pub components: Components,
}

impl Language {
    /// The words of the algebra, or of its bimodule if it has one, with no factor in `avoided`.
    pub fn avoiding(algebra: &Algebra, avoided: &[Vec<Letter>], watch: &Watch) -> Result<Self> {
        Self::new(algebra, avoided, &[Vec::new()], watch)
    }

    /// The words with no factor in `avoided` and some factor in `required`.
    pub fn new(
        algebra: &Algebra,
        avoided: &[Vec<Letter>],
        required: &[Vec<Letter>],
        watch: &Watch,
    ) -> Result<Self> {
        let avoided = Matcher::new(algebra, avoided, watch)?;
        let required = Matcher::new(algebra, required, watch)?;
        let Some(start) = avoided.start() else {
            return Self::from_paths(Graph::default(), Vec::new(), watch);
        };
        let (variables, letters) = (algebra.variables() as Letter, edge_mark(algebra));
        // The third part of a state says whether the word still lacks its bimodule generator.
        let successors = |(a, r, lacking): (usize, Option<usize>, bool), out: &mut Vec<_>| {
            let edges = avoided.edges(a, if lacking { letters } else { variables });
            out.extend(edges.iter().map(|&(x, a)| {
                (x, (a, r.and_then(|r| required.next(r, x)), lacking && x < variables))
            }));
        };
        let start = (start, required.start(), letters > variables);
        let (graph, states) = Graph::explore(start, successors, watch)?;
        let accepting = states.into_iter().map(|(a, r, lacking)| {
            !lacking && !avoided.matches_at_end(Some(a)) && required.matches_at_end(r)
        });
        Self::from_paths(graph, accepting.collect(), watch)?.trimmed(watch)
    }

    pub fn from_paths(graph: Graph, accepting: Vec<bool>, watch: &Watch) -> Result<Self> {
        Ok(Self { components: graph.components(watch)?, graph, accepting })
    }

    /// Drops the vertices from which no accepting one can be reached.
    fn trimmed(self, watch: &Watch) -> Result<Self> {
        let mut useful = vec![false; self.graph.len()];
        for component in &self.components.list {
            let leads_on =
                |&v: &usize| self.accepting[v] || self.graph.successors(v).any(|w| useful[w]);
            if component.vertices.iter().any(leads_on) {
                component.vertices.iter().for_each(|&vertex| useful[vertex] = true);
            }
        }
        let kept: Vec<_> = (0..self.graph.len()).filter(|&vertex| useful[vertex]).collect();
        if kept.len() == self.graph.len() {
            return Ok(self);
        }
        let mut graph = Graph::default();
        for &vertex in &kept {
            watch.tick(16 * self.graph.edges(vertex).len())?;
            let edges = self.graph.edges(vertex).iter();
            graph.push(edges.filter_map(|(x, next)| Some((*x, kept.binary_search(next).ok()?))));
        }
        Self::from_paths(graph, kept.iter().map(|&vertex| self.accepting[vertex]).collect(), watch)
    }

    /// The length of the longest word, if there are finitely many; 0 if there is none.
    pub fn longest(&self) -> Option<usize> {
        let vertices = || self.components.heaviest_path(&self.graph, |_| 1);
        (!self.components.has_cycle()).then(|| vertices().saturating_sub(1))
    }
}
