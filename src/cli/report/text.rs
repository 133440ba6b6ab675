//! Results as plain lines.

use std::io::{self, Write};

use crate::{Algebra, Answer, Basis, Integer, Options, Polynomial, Presentation, SparseMatrix};

use super::{Extent, Report, dot, printed, spans, word};
use crate::cli::findings::{Finding, Matrices};
use crate::cli::properties::Properties;
use crate::cli::summary::{Summary, series_text};

pub fn write(report: &Report, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
    let line = |f: &Polynomial| printed(of.algebra.to_text(f));
    report.doubt().iter().try_for_each(|doubt| writeln!(out, "// {doubt}"))?;
    match report {
        Report::Basis(basis, threads) => {
            if basis.is_partial() {
                writeln!(out, "// {}", Extent::from(basis))?;
            }
            let options = Options { threads: *threads, ..Options::default() };
            let text = |piece: &[Polynomial]| {
                piece
                    .iter()
                    .try_fold(String::new(), |text, f| Ok(text + &of.algebra.to_text(f)? + "\n"))
            };
            let watch = of.algebra.watch(&options);
            let mut pieces = basis.in_pieces(&text, &watch).map_err(io::Error::other)?;
            pieces.try_for_each(|piece| out.write_all(printed(piece)?.as_bytes()))
        }
        Report::NormalForms(forms, _) => {
            forms.iter().try_for_each(|(f, _)| writeln!(out, "{}", line(f)?))
        }
        Report::Cofactors(sums) => (sums.iter())
            .try_for_each(|sum| writeln!(out, "{}", printed(sum.to_text(&of.algebra, "I"))?)),
        Report::Summary(summary, basis) => {
            lines(summary, basis).iter().try_for_each(|line| writeln!(out, "{line}"))
        }
        Report::ExceptionalValues(values, basis) => {
            if !values.proved {
                writeln!(out, "// up to {}", Extent::from(basis).reach())?;
            }
            values.value.iter().try_for_each(|f| writeln!(out, "{f}"))
        }
        Report::Properties(properties, _) => {
            verdicts(properties).try_for_each(|line| writeln!(out, "{line}"))
        }
        Report::Proof(proof) => out.write_all(proof.as_bytes()),
        Report::Claims(claims) => claims.iter().try_for_each(|claim| writeln!(out, "{claim}")),
        Report::Graph(graph, extent) => dot::write(graph, extent, &of.algebra, out),
        Report::Matrices(finding, _) => matrices(&finding.value, &of.algebra, out),
        Report::Centre(Finding { value: list, .. }, _) | Report::Dual(list) => {
            list.iter().try_for_each(|f| writeln!(out, "{}", line(f)?))
        }
        Report::Betti(finding, _) => betti(&finding.value, out),
        Report::Koszul(verdict, _) => writeln!(out, "{verdict}"),
    }
}

fn matrices(matrices: &Matrices, algebra: &Algebra, out: &mut dyn Write) -> io::Result<()> {
    let entries = |name: &str, matrix: &SparseMatrix, out: &mut dyn Write| {
        write!(out, "{name}:")?;
        matrix.entries().try_for_each(|(i, j, c)| write!(out, " [{},{}]={c}", i + 1, j + 1))?;
        writeln!(out)
    };
    for (name, span) in spans(&matrices.action) {
        writeln!(
            out,
            "{name}words: {}",
            listed(span.words.iter().map(|letters| word(algebra, letters)))
        )?;
        if span.relations.rows() > 0 {
            entries(&format!("{name}relations"), &span.relations, out)?;
        }
    }
    matrices.each().try_for_each(|(x, matrix)| entries(&algebra.name(x), matrix, out))
}

/// A row for each step and a column for each degree.
fn betti(table: &[Vec<Integer>], out: &mut dyn Write) -> io::Result<()> {
    let degrees = table.first().map_or(0, Vec::len);
    let head = (0..degrees).map(|j| j.to_string());
    let mut lines =
        vec![Vec::from_iter(["i\\j".into()].into_iter().chain(head).chain(["total".into()]))];
    for (i, row) in table.iter().enumerate() {
        let cells = row.iter().map(|n| if n.is_zero() { ".".into() } else { n.to_string() });
        let total = row.iter().sum::<Integer>().to_string();
        lines.push([i.to_string()].into_iter().chain(cells).chain([total]).collect());
    }
    let width = |j: usize| lines.iter().map(|line| line[j].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..degrees + 2).map(width).collect();
    lines.iter().try_for_each(|line| {
        let cells = line.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
        writeln!(out, "{}", cells.collect::<Vec<_>>().join("  "))
    })
}

pub fn verdicts(properties: &Properties) -> impl Iterator<Item = String> {
    let verdict = |&holds: &bool| if holds { "yes" } else { "no" }.into();
    let bound = |bound: &Option<usize>| bound.map_or("infinite".into(), |n| format!("at most {n}"));
    let tests = properties.tests.iter().map(move |(name, answer)| fact(name, answer, verdict));
    tests.chain([fact("global dimension", &properties.global_dimension_bound, bound)])
}

pub fn lines(summary: &Summary, basis: &Basis) -> Vec<String> {
    let lengths =
        summary.lengths.iter().map(|(length, count)| format!("{count} of length {length}"));
    let lengths = if summary.lengths.is_empty() { "none".into() } else { listed(lengths) };
    let mut lines = vec![
        format!("coefficients: {}", basis.algebra().domain()),
        format!("basis: {}", Extent::from(basis)),
        format!("elements: {}", basis.elements().len()),
        format!("leading words: {lengths}"),
    ];
    if let Some(growth) = &summary.growth {
        lines.extend([
            fact("dimension", &growth.dimension, finite),
            fact("GK dimension", &growth.gk_dimension, finite),
            fact("Hilbert function", &growth.hilbert_function, |values| listed(values)),
        ]);
        lines.extend(
            growth.hilbert_series.iter().map(|series| fact("Hilbert series", series, series_text)),
        );
        let by_degree =
            |counts| fact("Hilbert function by degree", counts, |values: &Vec<_>| listed(values));
        lines.extend(growth.weighted_hilbert_function.iter().map(by_degree));
    }
    lines
}

fn fact<T>(name: &str, answer: &Answer<T>, text: impl Fn(&T) -> String) -> String {
    let doubt = if answer.proved { "" } else { " (not proved)" };
    format!("{name}{doubt}: {}", text(&answer.value))
}

fn finite(value: &Option<impl ToString>) -> String {
    value.as_ref().map_or("infinite".into(), ToString::to_string)
}

fn listed(values: impl IntoIterator<Item: ToString>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(", ")
}
