//! Hands a proof to the checker, with the statement that it must be about.

use std::cell::Cell;
use std::fmt;

use rug::Integer;

use super::checker::{self, Fact};
use super::notation::{Notation, VERSION};
use crate::completion::Task;
use crate::control::Options;
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial};

/// Something that a proof has shown. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// This polynomial lies in the ideal. [`Algebra::parse`] reads the text.
    Member(String),
    /// This one does not.
    NonMember(String),
    /// The elements that the proof lists are a strong Gröbner basis of the ideal.
    Basis {
        /// Their number, with those that come from the relations of a quotient algebra.
        elements: usize,
        /// `None` if the basis is complete. Otherwise the input is graded, and it is one up to this
        /// degree.
        up_to: Option<usize>,
    },
    /// The dimension of the quotient; over ZZ and ZZ/m, its rank. `None` is infinite.
    Dimension(Option<Integer>),
}

impl Algebra {
    /// What a proof shows about the ideal with these generators, on the side that `options` name.
    ///
    /// None of the engine's code or arithmetic is used. A proof that is refused is
    /// [invalid input](crate::ErrorKind::InvalidInput), and the message names its line and step.
    pub fn check_proof(
        &self,
        generators: &[Polynomial],
        proof: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Vec<Claim>> {
        let (watch, task) = (self.watch(options), Task::new(self, generators, options.side)?);
        let notation = Notation::new(self, &watch)?;
        let statement = notation.statement(&task)?;
        let proof = String::from_utf8_lossy(proof.as_ref());
        let proof = proof.trim_start_matches('\u{FEFF}');
        let mut lines = proof.lines().map(str::trim);
        let first = lines.find(|line| !(line.is_empty() || line.starts_with('#'))).unwrap_or("");
        match first.strip_prefix("freegbz proof ") {
            _ if first == VERSION => {}
            Some(version) if version.parse::<u32>().is_ok() => {
                let cause =
                    format!("the proof is of version {version}; this release reads version 1");
                return Err(Error::invalid(cause));
            }
            _ => return Err(Error::invalid(format!("a proof starts with the line `{VERSION}`"))),
        }
        let stop = Cell::new(None);
        let tick =
            |work| watch.tick(work).map_err(|error| stop.set(Some(error))).or(Err(String::new()));
        let ordering = self.generators().is_empty().then(|| notation.ordering()).transpose()?;
        match checker::check(&statement, ordering.as_deref(), proof, &tick) {
            Ok(facts) => Ok(facts.into_iter().map(claim).collect()),
            Err(cause) => Err(stop.take().unwrap_or_else(|| Error::invalid(cause))),
        }
    }
}

fn claim(fact: Fact) -> Claim {
    match fact {
        Fact::Member(f) => Claim::Member(f.into()),
        Fact::NonMember(f) => Claim::NonMember(f.into()),
        Fact::Basis { elements, up_to } => Claim::Basis {
            elements,
            up_to: up_to.map(|most| most.try_into().unwrap_or(usize::MAX)),
        },
        Fact::Dimension(count) => {
            Claim::Dimension(count.map(|count| count.to_string().parse().expect("it is a number")))
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Member(text) => write!(f, "member: {text}"),
            Self::NonMember(text) => write!(f, "not a member: {text}"),
            Self::Basis { elements, up_to } => {
                write!(f, "basis: {elements} element{}, ", if *elements == 1 { "" } else { "s" })?;
                match up_to {
                    Some(degree) => write!(f, "up to degree {degree}"),
                    None => f.write_str("complete"),
                }
            }
            Self::Dimension(Some(dimension)) => write!(f, "dimension: {dimension}"),
            Self::Dimension(None) => f.write_str("dimension: infinite"),
        }
    }
}
