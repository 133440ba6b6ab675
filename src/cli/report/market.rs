//! Matrices in the coordinate format of Matrix Market.

use std::io::{self, Write};

use crate::{Algebra, Value};

use super::word;
use crate::cli::failure::say;
use crate::cli::findings::{Finding, Matrices};

/// A file holds one matrix, so several stand one below the other.
pub fn write(
    finding: &Finding<Matrices>,
    algebra: &Algebra,
    out: &mut dyn Write,
) -> io::Result<()> {
    let matrices = finding.value.each();
    let mut entries = matrices.clone().flat_map(|(_, matrix)| matrix.entries());
    let has_fractions = entries.any(|(.., c)| matches!(c.value(), Value::Fraction(_)));
    if has_fractions {
        say("there are fractions, so the field is `rational`, which not every reader knows");
    }
    let field = if has_fractions { "rational" } else { "integer" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} general")?;
    finding.doubt.iter().try_for_each(|doubt| writeln!(out, "% {doubt}"))?;
    writeln!(out, "% coefficients: {}", algebra.domain())?;
    let (mut rows, mut columns, mut count) = (0, 0, 0);
    for (x, matrix) in matrices.clone() {
        writeln!(out, "% {}: rows {} to {}", algebra.name(x), rows + 1, rows + matrix.rows())?;
        (rows, columns, count) =
            (rows + matrix.rows(), matrix.columns(), count + matrix.entry_count());
    }
    for (name, span) in super::spans(&finding.value.action) {
        for (i, letters) in (1..).zip(&span.words) {
            writeln!(out, "% {name}word {i}: {}", word(algebra, letters))?;
        }
        if span.relations.rows() > 0 {
            say(format!("the {name}words are not free; only the comments have their relations"));
        }
        for (i, j, c) in span.relations.entries() {
            writeln!(out, "% {name}relation {} {} {c}", i + 1, j + 1)?;
        }
    }
    writeln!(out, "{rows} {columns} {count}")?;
    for (k, (_, matrix)) in matrices.enumerate() {
        for (i, j, c) in matrix.entries() {
            writeln!(out, "{} {} {c}", k * matrix.rows() + i + 1, j + 1)?;
        }
    }
    Ok(())
}
