//! Results, and the formats that they are written in.

mod dot;
mod gap;
mod json;
mod market;
mod singular;
mod text;

use std::io::{self, Write};

use crate::{
    Algebra, Answer, Basis, Claim, Cofactors, Integer, Koszul, Letter, Membership, Number,
    Polynomial, Presentation, Representation, Span, Vertex,
};

use crate::cli::arguments::Format;
use crate::cli::extent::Extent;
use crate::cli::findings::{Finding, Matrices};
use crate::cli::properties::Properties;
use crate::cli::summary::Summary;

/// The most places of a matrix that another program is told to fill.
const MOST_DENSE: usize = 1 << 22;

pub enum Report {
    /// With the threads that may write it.
    Basis(Basis, usize),
    NormalForms(Vec<(Polynomial, Membership)>, Extent),
    Cofactors(Vec<Cofactors>),
    Proof(String),
    Claims(Vec<Claim>),
    Summary(Summary, Basis),
    Graph(Answer<Vec<Vertex>>, Extent),
    Properties(Properties, Basis),
    ExceptionalValues(Answer<Vec<Number>>, Basis),
    Matrices(Finding<Matrices>, Extent),
    Centre(Finding<Vec<Polynomial>>, Extent),
    Betti(Finding<Vec<Vec<Integer>>>, Extent),
    Dual(Vec<Polynomial>),
    Koszul(Koszul, Extent),
}

impl Report {
    /// The format is one that the command has.
    pub fn write(&self, format: Format, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
        match (self, format) {
            (Self::Matrices(matrices, _), Format::Gap) => gap::write(matrices, &of.algebra, out),
            (Self::Matrices(matrices, _), Format::MatrixMarket) => {
                market::write(matrices, &of.algebra, out)
            }
            (_, Format::Singular) => singular::write(self, of, out),
            (_, Format::Json) => json::write(self, of, out),
            _ => text::write(self, of, out),
        }
    }

    fn extent(&self) -> Option<Extent> {
        match self {
            Self::Basis(basis, _)
            | Self::Summary(_, basis)
            | Self::Properties(_, basis)
            | Self::ExceptionalValues(_, basis) => Some(basis.into()),
            Self::NormalForms(_, extent)
            | Self::Graph(_, extent)
            | Self::Matrices(_, extent)
            | Self::Centre(_, extent)
            | Self::Betti(_, extent)
            | Self::Koszul(_, extent) => Some(*extent),
            Self::Cofactors(_) | Self::Proof(_) | Self::Claims(_) | Self::Dual(_) => None,
        }
    }

    fn doubt(&self) -> Option<&str> {
        match self {
            Self::Matrices(Finding { doubt, .. }, _)
            | Self::Centre(Finding { doubt, .. }, _)
            | Self::Betti(Finding { doubt, .. }, _) => doubt.as_deref(),
            _ => None,
        }
    }
}

/// The source, and the target if it is another, each with what its names start with.
fn spans(action: &Representation) -> impl Iterator<Item = (&'static str, &Span)> {
    let target = (action.target != action.source).then_some(("target ", &action.target));
    [("", &action.source)].into_iter().chain(target)
}

fn word(algebra: &Algebra, letters: &[Letter]) -> String {
    let names: Vec<_> = letters.iter().map(|&x| algebra.name(x)).collect();
    if names.is_empty() { "1".into() } else { names.join("*") }
}

/// Every domain that a file can name has text, so that printing fails only by a bug.
fn printed(text: crate::Result<String>) -> io::Result<String> {
    text.map_err(io::Error::other)
}
