//! Reading and printing text.

mod expressions;
mod files;
mod limits;
mod polynomials;
mod scripts;
mod singular;

use freegbz::{Algebra, Ordering, Presentation, Result};

fn algebra(domain: &str) -> Algebra {
    Algebra::named(domain.parse().unwrap(), "x,y,z(1..3)", Ordering::degree_left_lex()).unwrap()
}

/// The text of a polynomial after it has been read.
fn normal(domain: &str, text: &str) -> Result<String> {
    let algebra = algebra(domain);
    algebra.to_text(&algebra.parse(text)?)
}

/// The ring, the bound and the generators of a file.
fn outline(text: impl AsRef<[u8]>) -> Result<String> {
    let read = Presentation::parse(text, None)?;
    let generators = read.generators.iter().map(|f| read.algebra.to_text(f).unwrap());
    let bound = read.options.bound.map_or("-".into(), |bound| bound.to_string());
    Ok(format!("{} {bound} {}", read.ring(), generators.collect::<Vec<_>>().join(",")))
}

/// Checks that the error is at `place`, given as `line:column`, and mentions `cause`.
#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: Result<T>, place: &str, cause: &str) {
    let message = outcome.expect_err(cause).to_string();
    let start = format!("line {}: ", place.replace(':', ", column "));
    assert!(message.starts_with(&start) && message.contains(cause), "{place} {cause}: {message}");
}
