//! The graph of the normal words, for Graphviz.

use std::collections::BTreeMap;
use std::io::{self, Write};

use crate::{Algebra, Answer, Vertex};

use super::{Extent, word};

/// Neighbouring cycles get different ones.
const COLOURS: [&str; 6] = ["lightblue", "gold", "palegreen", "lightsalmon", "plum", "wheat"];

pub fn write(
    graph: &Answer<Vec<Vertex>>,
    extent: &Extent,
    algebra: &Algebra,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "digraph normal_words {{\n  rankdir=LR;")?;
    if !graph.proved {
        writeln!(out, "  label=\"not proved: the basis is {extent}\";")?;
    }
    for (i, vertex) in graph.value.iter().enumerate() {
        write!(out, "  {i} [label=\"{}\"", word(algebra, &vertex.word))?;
        if !vertex.is_normal {
            write!(out, ", shape=box")?;
        }
        if let Some(cycle) = vertex.cycle {
            write!(out, ", style=filled, fillcolor={}", COLOURS[cycle % COLOURS.len()])?;
        }
        writeln!(out, "];")?;
    }
    for (i, vertex) in graph.value.iter().enumerate() {
        let mut arrows = BTreeMap::<_, Vec<_>>::new();
        vertex
            .edges
            .iter()
            .for_each(|&(x, to)| arrows.entry(to).or_default().push(algebra.name(x)));
        for (to, letters) in arrows {
            let is_on_cycle = vertex.cycle.is_some() && vertex.cycle == graph.value[to].cycle;
            let style = if is_on_cycle { ", style=bold" } else { "" };
            writeln!(out, "  {i} -> {to} [label=\"{}\"{style}];", letters.join(", "))?;
        }
    }
    writeln!(out, "}}")
}
