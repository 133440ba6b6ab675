//! Results, and the formats that they are written in.

mod json;
mod singular;
mod text;

use std::fmt;
use std::io::{self, Write};

use freegbz::{Answer, Basis, Cofactors, Membership, Number, Polynomial, Presentation};

use crate::arguments::Format;
use crate::properties::Properties;
use crate::summary::Summary;

pub enum Report {
    Basis(Basis),
    NormalForms(Vec<(Polynomial, Membership)>, Basis),
    Cofactors(Vec<Cofactors>),
    Summary(Summary, Basis),
    Properties(Properties, Basis),
    ExceptionalValues(Answer<Vec<Number>>, Basis),
}

impl Report {
    pub fn write(&self, format: Format, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => text::write(self, of, out),
            Format::Singular => singular::write(self, of, out),
            Format::Json => json::write(self, of, out),
        }
    }

    fn basis(&self) -> Option<&Basis> {
        match self {
            Self::Basis(basis)
            | Self::NormalForms(_, basis)
            | Self::Summary(_, basis)
            | Self::Properties(_, basis)
            | Self::ExceptionalValues(_, basis) => Some(basis),
            Self::Cofactors(_) => None,
        }
    }
}

/// How far a basis reaches, in words.
pub struct Status<'a>(pub &'a Basis);

impl fmt::Display for Status<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            basis if basis.is_partial() => {
                write!(f, "partial: finished up to {}", Reach(basis))
            }
            basis if basis.is_complete() => f.write_str("complete"),
            basis => write!(f, "truncated at {}", Reach(basis)),
        }
    }
}

/// The bounds up to which a basis is computed, in words.
pub struct Reach<'a>(pub &'a Basis);

impl fmt::Display for Reach<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "length {}", self.0.bound())?;
        self.0.degree_bound().map_or(Ok(()), |degree| write!(f, " and degree {degree}"))
    }
}

/// Every domain that a file can name has text, so that printing fails only by a bug.
fn printed(text: freegbz::Result<String>) -> io::Result<String> {
    text.map_err(io::Error::other)
}
