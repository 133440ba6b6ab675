//! Directed graphs with a letter on each edge, and their strongly connected components.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::control::Watch;
use crate::error::Result;
use crate::words::Letter;

/// An edge: its letter and the vertex it leads to.
pub(super) type Edge = (Letter, usize);

/// A graph on the vertices 0, 1, ….
#[derive(Default)]
pub(super) struct Graph {
    edges: Vec<Edge>,
    /// Where the edges of each vertex end in `edges`.
    ends: Vec<usize>,
}

/// A strongly connected component.
pub(super) struct Component {
    pub vertices: Vec<usize>,
    /// How many edges stay inside it.
    inner_edges: usize,
}

/// The components of a graph. An edge never leads to a later one.
pub(super) struct Components {
    pub list: Vec<Component>,
    /// The index in `list` of each vertex's component.
    pub of: Vec<usize>,
}

impl Component {
    pub fn has_cycle(&self) -> bool {
        self.inner_edges > 0
    }

    /// Whether two cycles meet in it, so that the number of paths grows exponentially.
    pub fn is_branching(&self) -> bool {
        self.inner_edges > self.vertices.len()
    }
}

impl Graph {
    /// All that can be reached from `start`, which becomes vertex 0, and the state that each
    /// vertex stands for. `successors` lists the edges of a state.
    pub fn explore<S: Copy + Eq + Hash>(
        start: S,
        mut successors: impl FnMut(S, &mut Vec<(Letter, S)>),
        watch: &Watch,
    ) -> Result<(Self, Vec<S>)> {
        let (mut graph, mut states, mut found) = (Self::default(), vec![start], Vec::new());
        let mut vertices = FxHashMap::from_iter([(start, 0)]);
        while let Some(&state) = states.get(graph.len()) {
            successors(state, &mut found);
            watch.tick(32 + 16 * found.len())?;
            graph.reserve(found.len(), watch)?;
            graph.push(found.drain(..).map(|(x, next)| {
                let vertex = *vertices.entry(next).or_insert(states.len());
                states.extend((vertex == states.len()).then_some(next));
                (x, vertex)
            }));
        }
        Ok((graph, states))
    }

    /// Makes room for more edges.
    pub fn reserve(&mut self, edges: usize, watch: &Watch) -> Result<()> {
        watch.grow(&mut self.edges, edges)
    }

    /// Adds the next vertex.
    pub fn push(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.edges.extend(edges);
        self.ends.push(self.edges.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn edges(&self, vertex: usize) -> &[Edge] {
        let start = vertex.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.edges[start..self.ends[vertex]]
    }

    /// Where the edge with this letter leads. The edges of the vertex must ascend by letter.
    pub fn follow(&self, vertex: usize, x: Letter) -> Option<usize> {
        let edges = self.edges(vertex);
        Some(edges[edges.binary_search_by_key(&x, |edge| edge.0).ok()?].1)
    }

    pub fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.edges(vertex).iter().map(|&(_, next)| next)
    }

    /// The graph with each edge turned round.
    pub fn reversed(&self, watch: &Watch) -> Result<Self> {
        watch.reserve(size_of_val(&self.edges[..]))?;
        // Each entry moves from where the edges of its vertex start to where they end.
        let (mut ends, mut edges) = (vec![0; self.len()], vec![(0, 0); self.edges.len()]);
        self.edges.iter().for_each(|&(_, next)| ends[next] += 1);
        ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for vertex in 0..self.len() {
            watch.tick(8 * self.edges(vertex).len())?;
            for &(x, next) in self.edges(vertex) {
                edges[ends[next]] = (x, vertex);
                ends[next] += 1;
            }
        }
        Ok(Self { edges, ends })
    }

    /// Tarjan's algorithm, with a stack of its own in place of recursion.
    pub fn components(&self, watch: &Watch) -> Result<Components> {
        const OPEN: usize = usize::MAX;
        let mut done = Components { list: Vec::new(), of: vec![OPEN; self.len()] };
        // `low` is the lowest place in `open` that a vertex is known to reach.
        let (mut open, mut low) = (Vec::new(), vec![None; self.len()]);
        let mut path = Vec::new();
        for root in 0..self.len() {
            let mut entering = low[root].is_none().then_some(root);
            loop {
                watch.tick(2)?;
                if let Some(vertex) = entering.take() {
                    low[vertex] = Some(open.len());
                    path.push((vertex, open.len(), self.successors(vertex).peekable()));
                    open.push(vertex);
                }
                let Some((vertex, place, successors)) = path.last_mut() else { break };
                let (vertex, place) = (*vertex, *place);
                if let Some(&next) = successors.peek() {
                    if low[next].is_none() {
                        entering = Some(next);
                        continue;
                    }
                    if done.of[next] == OPEN {
                        low[vertex] = low[vertex].min(low[next]);
                    }
                    successors.next();
                    continue;
                }
                path.pop();
                if low[vertex] == Some(place) {
                    let (vertices, index) = (open.split_off(place), done.list.len());
                    vertices.iter().for_each(|&member| done.of[member] = index);
                    let successors = vertices.iter().flat_map(|&member| self.successors(member));
                    let inner_edges = successors.filter(|&next| done.of[next] == index).count();
                    done.list.push(Component { vertices, inner_edges });
                }
            }
        }
        Ok(done)
    }
}

impl Components {
    pub fn has_cycle(&self) -> bool {
        self.list.iter().any(Component::has_cycle)
    }

    /// If there is no cycle, the vertices, each after all its successors.
    pub fn sinks_first(&self) -> Option<impl Iterator<Item = usize>> {
        (!self.has_cycle()).then(|| self.list.iter().map(|component| component.vertices[0]))
    }

    /// The most weight that a path collects, where the component at each index counts once.
    pub fn heaviest_path(&self, graph: &Graph, weight: impl Fn(usize) -> usize) -> usize {
        let mut heaviest = vec![0; self.list.len()];
        for (index, component) in self.list.iter().enumerate() {
            let successors = component.vertices.iter().flat_map(|&vertex| graph.successors(vertex));
            let beyond = successors.map(|next| heaviest[self.of[next]]).max();
            heaviest[index] = weight(index) + beyond.unwrap_or(0);
        }
        heaviest.into_iter().max().unwrap_or(0)
    }
}
