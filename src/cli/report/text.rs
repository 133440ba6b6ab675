//! Results as plain lines.

use std::io::{self, Write};

use freegbz::{Answer, Basis, Polynomial, Presentation};

use super::{Reach, Report, Status, printed};
use crate::properties::Properties;
use crate::summary::{Summary, series_text};

pub fn write(report: &Report, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
    let line = |f: &Polynomial| printed(of.algebra.to_text(f));
    match report {
        Report::Basis(basis) => {
            if basis.is_partial() {
                writeln!(out, "// {}", Status(basis))?;
            }
            basis.elements().iter().try_for_each(|f| writeln!(out, "{}", line(f)?))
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
                writeln!(out, "// up to {}", Reach(basis))?;
            }
            values.value.iter().try_for_each(|f| writeln!(out, "{f}"))
        }
        Report::Properties(properties, _) => {
            verdicts(properties).try_for_each(|line| writeln!(out, "{line}"))
        }
    }
}

pub fn verdicts(properties: &Properties) -> impl Iterator<Item = String> {
    let word = |&holds: &bool| if holds { "yes" } else { "no" }.into();
    let bound = |bound: &Option<usize>| bound.map_or("infinite".into(), |n| format!("at most {n}"));
    let tests = properties.tests.iter().map(move |(name, answer)| fact(name, answer, word));
    tests.chain([fact("global dimension", &properties.global_dimension_bound, bound)])
}

pub fn lines(summary: &Summary, basis: &Basis) -> Vec<String> {
    let lengths =
        summary.lengths.iter().map(|(length, count)| format!("{count} of length {length}"));
    let lengths = if summary.lengths.is_empty() { "none".into() } else { listed(lengths) };
    let mut lines = vec![
        format!("coefficients: {}", basis.algebra().domain()),
        format!("basis: {}", Status(basis)),
        format!("elements: {}", basis.elements().len()),
        format!("leading words: {lengths}"),
    ];
    if let Some(growth) = &summary.growth {
        lines.extend([
            fact("dimension", &growth.dimension, finite),
            fact("GK dimension", &growth.gk_dimension, finite),
            fact("Hilbert function", &growth.hilbert_function, |values| listed(values)),
            fact("Hilbert series", &growth.hilbert_series, series_text),
        ]);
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
