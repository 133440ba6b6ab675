//! The graph of the normal words, for callers to draw.

use super::language::Language;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis};
use crate::words::Letter;

/// A vertex of the graph whose paths from vertex 0 spell the normal words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// A shortest word that leads here.
    pub word: Vec<Letter>,
    /// Whether the paths that end here count. In the quotient by a two-sided or right ideal, all
    /// do.
    pub is_normal: bool,
    /// The letters that may follow, ascending, each with the vertex that it leads to.
    pub edges: Vec<(Letter, usize)>,
    /// If the vertex lies on a cycle, the number of its strongly connected component.
    pub cycle: Option<usize>,
}

impl Basis {
    /// The graph of the normal words, under the conventions of [`Self::dimension`]; it is empty if
    /// the quotient is zero. The dimension is finite if there is no cycle, and the growth is
    /// exponential if two cycles meet. Unproved, it may have too many paths.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::default();
    /// let plane = algebra.basis(&algebra.parse_list("x*y - y*x")?, &options)?;
    /// let graph = plane.normal_word_graph(&options)?.value;
    /// assert!(graph[0].edges == [(0, 1), (1, 0)] && graph[1].edges == [(0, 1)]);
    /// assert_eq!((graph[0].cycle, graph[1].cycle), (Some(0), Some(1)));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn normal_word_graph(&self, options: &Options) -> Result<Answer<Vec<Vertex>>> {
        let watch = self.watch(options)?;
        self.read_normal_words(None, &watch, |language, _| language.vertices(&watch))
    }
}

impl Language {
    fn vertices(&self, watch: &Watch) -> Result<Vec<Vertex>> {
        let (graph, components) = (&self.graph, &self.components);
        watch.reserve(128 * graph.len() + 16 * graph.edge_count())?;
        let mut words = vec![None; graph.len()];
        let (mut cycles, mut count) = (vec![None; components.list.len()], 0..);
        let mut vertices = Vec::with_capacity(graph.len());
        // The vertices are numbered breadth first.
        for vertex in 0..graph.len() {
            let (word, edges) = (words[vertex].take().unwrap_or_default(), graph.edges(vertex));
            for &(x, next) in edges.iter().filter(|edge| edge.1 > vertex) {
                watch.tick(16 + Vec::len(&word))?;
                words[next].get_or_insert_with(|| [&word[..], &[x]].concat());
            }
            let component = components.of[vertex];
            if components.list[component].has_cycle() && cycles[component].is_none() {
                cycles[component] = count.next();
            }
            let (is_normal, cycle) = (self.accepting[vertex], cycles[component]);
            vertices.push(Vertex { word, is_normal, edges: edges.to_vec(), cycle });
        }
        Ok(vertices)
    }
}
