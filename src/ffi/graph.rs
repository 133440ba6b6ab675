//! The graph of the normal words.

use std::mem::MaybeUninit;

use super::algebra::freegbz_letter;
use super::basis::{computed, freegbz_basis};
use super::boundary::fill;
use super::options::{freegbz_options, settings};
use super::proved::create_proved;
use super::status::{freegbz_error, freegbz_status};
use crate::invariants::Vertex;

/// A graph whose paths from vertex 0 spell the normal words.
pub struct freegbz_graph(Vec<(Vertex, Vec<freegbz_edge>)>);

/// A letter that may follow, and the vertex that it leads to.
#[repr(C)]
pub struct freegbz_edge {
    pub letter: freegbz_letter,
    pub target: usize,
}

/// A view of a vertex. Its pointers are borrowed from the graph.
#[repr(C)]
pub struct freegbz_vertex {
    /// A shortest word that leads here.
    pub word: *const freegbz_letter,
    pub length: usize,
    /// Whether the paths that end here count. In the quotient by a two-sided or right ideal, all
    /// do.
    pub is_normal: bool,
    /// They ascend by letter.
    pub edges: *const freegbz_edge,
    pub edge_count: usize,
    /// The number of its strongly connected component if it lies on a cycle, and else SIZE_MAX.
    pub cycle: usize,
}

/// The graph of the normal words. The dimension is finite if it has no cycle, and the growth is
/// exponential if two cycles meet. Unproved, it may have too many paths.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_normal_word_graph(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_graph>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let with_edges = |mut vertex: Vertex| {
        let edges = std::mem::take(&mut vertex.edges).into_iter();
        (vertex, edges.map(|(letter, target)| freegbz_edge { letter, target }).collect())
    };
    create_proved(out, proved, error, || {
        let graph = computed(basis)?.normal_word_graph(&settings(options))?;
        Ok(graph.map(|vertices| freegbz_graph(vertices.into_iter().map(with_edges).collect())))
    })
}

/// The number of vertices; 0 if the quotient is zero.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_graph_vertex_count(graph: Option<&freegbz_graph>) -> usize {
    graph.map_or(0, |graph| graph.0.len())
}

/// Writes views of up to `capacity` vertices to `out`, starting at the vertex `first`, and returns
/// how many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_graph_vertices(
    graph: Option<&freegbz_graph>,
    first: usize,
    out: *mut freegbz_vertex,
    capacity: usize,
) -> usize {
    let vertices = (first..usize::MAX).map_while(|index| graph?.0.get(index));
    let views = vertices.map(|(vertex, edges)| freegbz_vertex {
        word: vertex.word.as_ptr(),
        length: vertex.word.len(),
        is_normal: vertex.is_normal,
        edges: edges.as_ptr(),
        edge_count: edges.len(),
        cycle: vertex.cycle.unwrap_or(usize::MAX),
    });
    // SAFETY: the host passes room for `capacity` vertices.
    unsafe { fill(out, capacity, views) }
}

/// Releases a graph.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_graph_free(graph: Option<Box<freegbz_graph>>) {
    drop(graph);
}
