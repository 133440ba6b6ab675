//! Matrices as a file for GAP's `Read`, which defines the record `quotient`.

use std::io::{self, Write};

use crate::{Algebra, Domain, Extension, Number, SparseMatrix};

use super::{MOST_DENSE, word};
use crate::cli::findings::{Finding, Matrices};

const DENSE: &str = "  q.dense := function(sparse)
    local matrix, entry;
    matrix := NullMat(sparse.rows, sparse.columns, q.ring);
    for entry in sparse.entries do
      matrix[entry[1]][entry[2]] := entry[3] * One(q.ring);
    od;
    return matrix;
  end;";

pub fn write(
    finding: &Finding<Matrices>,
    algebra: &Algebra,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (Finding { value: matrices, doubt }, domain) = (finding, algebra.domain());
    doubt.iter().try_for_each(|doubt| writeln!(out, "# {doubt}"))?;
    writeln!(out, "quotient := CallFuncList(function()\n  local q, t;")?;
    writeln!(out, "  q := rec(proved := {});", doubt.is_none())?;
    ring(domain, out)?;
    writeln!(
        out,
        "  q.variables := {};",
        strings(matrices.each().map(|(x, _)| algebra.name(x).into()))
    )?;
    for (name, span) in super::spans(&matrices.action) {
        let prefix = name.replace(' ', "_");
        let words = strings(span.words.iter().map(|letters| word(algebra, letters)));
        write!(out, "  q.{prefix}words := {words};\n  q.{prefix}relations := ")?;
        sparse(&span.relations, domain, out)?;
    }
    writeln!(out, "  q.sparse := [];")?;
    for (k, (_, matrix)) in (1..).zip(matrices.each()) {
        write!(out, "  q.sparse[{k}] := ")?;
        sparse(matrix, domain, out)?;
    }
    writeln!(out, "{DENSE}")?;
    if matrices.each().all(|(_, matrix)| matrix.rows() * matrix.columns() <= MOST_DENSE) {
        writeln!(out, "  q.matrices := List(q.sparse, q.dense);")?;
    }
    writeln!(out, "  return q;\nend, []);;")
}

/// Defines `q.ring`, and the list `t` of the parameters.
fn ring(domain: &Domain, out: &mut dyn Write) -> io::Result<()> {
    let ring = match domain {
        Domain::Integers => "Integers".into(),
        Domain::IntegersMod(m) => format!("Integers mod {m}"),
        Domain::PrimeField(p) => format!("GF({p})"),
        Domain::Extension(field) if !field.characteristic().is_zero() => {
            format!("GF({})", field.characteristic())
        }
        _ => "Rationals".into(),
    };
    writeln!(out, "  q.ring := {ring};")?;
    let field = match domain {
        Domain::Extension(field) if !field.parameters().is_empty() => field,
        _ => return Ok(()),
    };
    writeln!(
        out,
        "  q.ring := PolynomialRing(q.ring, {});",
        strings(field.parameters().iter().cloned())
    )?;
    writeln!(out, "  t := IndeterminatesOfPolynomialRing(q.ring);")?;
    if let Some(minimal) = field.minimal_polynomial() {
        let free = Extension::new(field.characteristic().clone(), field.parameters());
        let minimal = fraction(&free.map_err(io::Error::other)?, minimal)?;
        writeln!(out, "  t := {minimal};\n  t := t / LeadingCoefficient(t);")?;
        writeln!(out, "  q.ring := AlgebraicExtension({ring}, t, \"{}\");", field.parameters()[0])?;
        writeln!(out, "  t := [RootOfDefiningPolynomial(q.ring)];")?;
    }
    writeln!(out, "  q.parameters := t;")
}

fn sparse(matrix: &SparseMatrix, domain: &Domain, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "rec(rows := {}, columns := {}, entries := [", matrix.rows(), matrix.columns())?;
    for (k, (i, j, c)) in matrix.entries().enumerate() {
        let c = match domain {
            Domain::Extension(field) if c.to_rational().is_none() => fraction(field, c)?,
            _ => c.to_string(),
        };
        let gap = if k % 8 == 0 { "\n    " } else { " " };
        write!(out, "{}{gap}[{},{},{c}]", if k == 0 { "" } else { "," }, i + 1, j + 1)?;
    }
    writeln!(out, "]);")
}

/// The parameters go by their indices, since GAP reads only some of their names.
fn fraction(field: &Extension, c: &Number) -> io::Result<String> {
    let term = |(c, powers): &(Number, Vec<u64>)| {
        // GAP cannot add an integer to the elements of every field.
        let is_constant = powers.iter().all(|&e| e == 0);
        let powers = (1..).zip(powers).filter(|&(i, &e)| e > 0 || is_constant && i == 1);
        format!("{c:+}") + &powers.map(|(i, e)| format!("*t[{i}]^{e}")).collect::<String>()
    };
    let sum = |terms: Vec<_>| terms.iter().map(term).collect::<String>();
    let [above, below] = field.terms(c).map_err(io::Error::other)?.map(sum);
    Ok(match [&above, &below].map(|sum| sum.trim_start_matches('+')) {
        [above, "1*t[1]^0"] => above.into(),
        [above, below] => format!("({above})/({below})"),
    })
}

fn strings(texts: impl Iterator<Item = String>) -> String {
    format!("[{}]", texts.map(|text| format!("\"{text}\"")).collect::<Vec<_>>().join(", "))
}
