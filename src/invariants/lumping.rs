//! Merges the vertices from which equally many words of each kind lead on.

use super::graph::{Edge, Graph};
use super::language::Language;
use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

/// Blocks of vertices that can be split at a cost that follows the part split off.
struct Partition {
    blocks: Vec<Vec<usize>>,
    /// The block of each vertex, and its place there.
    places: Vec<(usize, usize)>,
    /// The blocks whose incoming edges may still tell vertices apart, and a flag for each block.
    due: Vec<usize>,
    is_due: Vec<bool>,
}

impl Partition {
    fn new(size: usize) -> Self {
        let (blocks, places) = (vec![(0..size).collect()], (0..size).map(|v| (0, v)).collect());
        Self { blocks, places, due: vec![0], is_due: vec![true] }
    }

    /// Makes a block of `part`, unless it is all of its own.
    fn split_off(&mut self, part: Vec<usize>) {
        let Some(old) = part.first().map(|&vertex| self.places[vertex].0) else { return };
        if part.len() == self.blocks[old].len() {
            return;
        }
        let new = self.blocks.len();
        for (index, &vertex) in part.iter().enumerate() {
            let place = self.places[vertex].1;
            self.blocks[old].swap_remove(place);
            self.blocks[old].get(place).inspect(|&&moved| self.places[moved].1 = place);
            self.places[vertex] = (new, index);
        }
        // Hopcroft's rule: the edges into one half follow from those into the whole and the other.
        let next = if self.is_due[old] || part.len() <= self.blocks[old].len() { new } else { old };
        self.blocks.push(part);
        self.is_due.push(false);
        self.is_due[next] = true;
        self.due.push(next);
    }
}

impl Language {
    /// A smaller graph with the same paths, counted with multiplicity, once each letter is
    /// replaced by its `class`.
    pub fn lumped(&self, class: impl Fn(Letter) -> Letter, watch: &Watch) -> Result<Self> {
        let vertices = 0..self.graph.len();
        let reversed = self.graph.reversed(watch)?;
        let mut partition = Partition::new(self.graph.len());
        partition.split_off(vertices.clone().filter(|&vertex| self.accepting[vertex]).collect());
        while let Some(block) = partition.due.pop() {
            partition.is_due[block] = false;
            let edges = partition.blocks[block].iter().flat_map(|&vertex| reversed.edges(vertex));
            let mut edges: Vec<Edge> = edges.map(|&(x, from)| (class(x), from)).collect();
            watch.tick(64 + 64 * edges.len())?;
            edges.sort_unstable();
            for of_class in edges.chunk_by(|a, b| a.0 == b.0) {
                let sources = of_class.chunk_by(|a, b| a == b);
                let mut sources: Vec<_> = sources
                    .map(|run| (partition.places[run[0].1].0, run.len(), run[0].1))
                    .collect();
                sources.sort_unstable();
                for alike in sources.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                    partition.split_off(alike.iter().map(|source| source.2).collect());
                }
            }
        }

        // Blocks are numbered by their first vertex, so that the start stays 0.
        let (mut numbers, mut firsts) = (vec![None; partition.blocks.len()], Vec::new());
        let number = |vertex: usize| {
            *numbers[partition.places[vertex].0].get_or_insert_with(|| {
                firsts.push(vertex);
                firsts.len() - 1
            })
        };
        let (numbers, mut graph): (Vec<_>, _) = (vertices.map(number).collect(), Graph::default());
        for &vertex in &firsts {
            watch.tick(8 * self.graph.edges(vertex).len())?;
            graph.push(self.graph.edges(vertex).iter().map(|&(x, next)| (class(x), numbers[next])));
        }
        Self::from_paths(
            graph,
            firsts.iter().map(|&vertex| self.accepting[vertex]).collect(),
            watch,
        )
    }
}
