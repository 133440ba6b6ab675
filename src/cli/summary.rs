//! What `summarise` finds out about a quotient.

use std::collections::BTreeMap;

use crate::{Answer, Basis, Domain, ErrorKind, Fraction, Integer, Result};

use crate::cli::failure::say;
use crate::cli::job::Job;

/// A bound on the degree beyond this only means "far enough".
const MOST_DEGREES: usize = 100_000;
/// The most vertices in the graph of a truncated basis whose series is found unasked. That takes
/// cubic time, and proves nothing.
const MOST_VERTICES: usize = 50_000;

pub struct Summary {
    /// How many leading words there are of each length.
    pub lengths: BTreeMap<usize, usize>,
    /// Absent over ZZ/m unless the basis is monic.
    pub growth: Option<Growth>,
}

pub struct Growth {
    /// `None` is infinite, here and in `gk_dimension`.
    pub dimension: Answer<Option<Integer>>,
    pub gk_dimension: Answer<Option<usize>>,
    pub hilbert_function: Answer<Vec<Integer>>,
    /// Present if the degree is bounded.
    pub weighted_hilbert_function: Option<Answer<Vec<Integer>>>,
    pub hilbert_series: Option<Answer<Fraction<Vec<Integer>>>>,
}

impl Summary {
    pub fn new(basis: &Basis, wants_series: bool, job: &Job) -> Result<Self> {
        let mut lengths = BTreeMap::new();
        for lead in basis.elements().iter().filter_map(|f| f.lead()) {
            *lengths.entry(lead.word.len()).or_default() += 1;
        }
        let longest = lengths.last_key_value().map_or(0, |(&length, _)| length);
        // A complete basis may have been asked for with a bound that only means "far enough".
        let up_to = job.options().bound.unwrap_or(2 * longest).min(longest.max(1000));
        let growth = match Growth::new(basis, up_to, wants_series, job) {
            Err(error) if is_modular(basis) && error.kind() == ErrorKind::InvalidInput => {
                say(format!("no dimensions: {error}"));
                None
            }
            growth => Some(growth?),
        };
        Ok(Self { lengths, growth })
    }
}

impl Growth {
    fn new(basis: &Basis, up_to: usize, wants_series: bool, job: &Job) -> Result<Self> {
        let by_degree = |degree: usize| {
            basis.weighted_hilbert_function(degree.min(MOST_DEGREES), &job.options())
        };
        let weighted_hilbert_function = match basis.degree_bound().map(by_degree) {
            Some(Err(error)) if error.kind() == ErrorKind::InvalidInput && !is_modular(basis) => {
                say(format!("no Hilbert function by degree: {error}"));
                None
            }
            counts => counts.transpose()?,
        };
        let has_series = wants_series
            || basis.is_complete()
            || basis.normal_word_graph(&job.options())?.value.len() <= MOST_VERTICES;
        if !has_series {
            say(
                "the Hilbert series of so large a truncated basis is left out; --series asks for it",
            );
        }
        Ok(Self {
            weighted_hilbert_function,
            dimension: basis.dimension(&job.options())?,
            gk_dimension: basis.gk_dimension(&job.options())?,
            hilbert_function: basis.hilbert_function(up_to, &job.options())?,
            hilbert_series: has_series.then(|| basis.hilbert_series(&job.options())).transpose()?,
        })
    }
}

fn is_modular(basis: &Basis) -> bool {
    matches!(basis.algebra().domain(), Domain::IntegersMod(_))
}

/// A series in `t`, such as `(1+t)/(1-t-t^2)`.
pub fn series_text(series: &Fraction<Vec<Integer>>) -> String {
    let (numerator, denominator) = (ascending(&series.numerator), ascending(&series.denominator));
    match (&*numerator, &*denominator) {
        (_, "1") => numerator,
        ("1", _) => format!("1/({denominator})"),
        _ => format!("({numerator})/({denominator})"),
    }
}

fn ascending(coefficients: &[Integer]) -> String {
    let term = |(k, c): (usize, &Integer)| {
        let power = if k == 1 { "t".into() } else { format!("t^{k}") };
        match c.to_i8() {
            Some(0) => String::new(),
            _ if k == 0 => c.to_string(),
            Some(1) => format!("+{power}"),
            Some(-1) => format!("-{power}"),
            _ => format!("{c:+}*{power}"),
        }
    };
    let sum: String = coefficients.iter().enumerate().map(term).collect();
    if sum.is_empty() { "0".into() } else { sum.trim_start_matches('+').into() }
}
