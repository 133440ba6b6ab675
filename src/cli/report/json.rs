//! Results as JSON. Numbers that may be large are strings.

use std::io::{self, Write};

use freegbz::{
    Algebra, Answer, Cofactors, Integer, Letter, Membership, Number, Polynomial, Presentation,
    Summand, Term,
};
use serde_json::{Value, json};

use super::{Report, printed};
use crate::summary::{Summary, series_text};

pub fn write(report: &Report, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
    let algebra = &of.algebra;
    let variables: Vec<_> = (0..algebra.variables() as Letter).collect();
    write!(out, "{{\n  \"coefficients\": \"{}\"", algebra.domain())?;
    member(out, "variables", word(algebra, &variables))?;
    member(out, "ring", of.ring())?;
    if !algebra.relations().is_empty() {
        list(out, "relations", algebra.relations().iter().map(|f| polynomial(algebra, f)))?;
    }
    if let Some(basis) = report.basis() {
        member(out, "complete", basis.is_complete())?;
        member(out, "partial", basis.is_partial())?;
        member(out, "bound", (!basis.is_complete()).then(|| basis.bound()))?;
        if let Some(degree) = basis.degree_bound() {
            member(out, "degree_bound", (!basis.is_complete()).then_some(degree))?;
        }
    }
    match report {
        Report::Basis(basis) => {
            list(out, "basis", basis.elements().iter().map(|f| polynomial(algebra, f)))?;
        }
        Report::NormalForms(forms, _) => {
            list(out, "normal_forms", forms.iter().map(|(f, is)| normal_form(algebra, f, *is)))?;
        }
        Report::Cofactors(sums) => {
            list(out, "generators", of.generators.iter().map(|f| polynomial(algebra, f)))?;
            list(out, "cofactors", sums.iter().map(|sum| cofactors(algebra, sum)))?;
        }
        Report::Summary(summary, _) => self::summary(summary, out)?,
        Report::ExceptionalValues(values, _) => {
            let texts = |all: &Vec<Number>| all.iter().map(Number::to_string).collect();
            member(out, "exceptional_values", answer(values, texts))?;
        }
        Report::Properties(properties, _) => {
            for (name, test) in &properties.tests {
                member(
                    out,
                    &name.to_lowercase().replace(' ', "_"),
                    answer(test, |holds| json!(holds)),
                )?;
            }
            let bound = answer(&properties.global_dimension_bound, |bound| json!(bound));
            member(out, "global_dimension_bound", bound)?;
        }
    }
    writeln!(out, "\n}}")
}

fn member(out: &mut dyn Write, key: &str, value: impl Into<Value>) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": {}", value.into())
}

/// An entry on each line, and only one in memory at a time.
fn list(
    out: &mut dyn Write,
    key: &str,
    entries: impl Iterator<Item = io::Result<Value>>,
) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": [")?;
    for (i, entry) in entries.enumerate() {
        write!(out, "{}\n    {}", if i == 0 { "" } else { "," }, entry?)?;
    }
    write!(out, "\n  ]")
}

fn word(algebra: &Algebra, letters: &[Letter]) -> Value {
    letters.iter().map(|&x| algebra.name(x)).collect()
}

fn polynomial(algebra: &Algebra, f: &Polynomial) -> io::Result<Value> {
    let term = |t: Term<'_>| json!([t.coefficient.to_string(), word(algebra, t.word)]);
    Ok(
        json!({"text": printed(algebra.to_text(f))?, "terms": Value::from_iter(f.terms().map(term))}),
    )
}

fn normal_form(algebra: &Algebra, f: &Polynomial, membership: Membership) -> io::Result<Value> {
    let mut form = polynomial(algebra, f)?;
    form["member"] = json!(match membership {
        Membership::Yes => "yes",
        Membership::No => "no",
        Membership::Unknown => "unknown",
    });
    Ok(form)
}

fn cofactors(algebra: &Algebra, sum: &Cofactors) -> io::Result<Value> {
    let summand = |Summand { coefficient, left, generator, right }: &Summand| {
        json!([coefficient.to_string(), word(algebra, left), generator, word(algebra, right)])
    };
    let summands = Value::from_iter(sum.summands().iter().map(summand));
    Ok(json!({"text": printed(sum.to_text(algebra, "I"))?, "summands": summands}))
}

fn summary(summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
    member(out, "elements", summary.lengths.values().sum::<usize>())?;
    member(
        out,
        "leading_lengths",
        Value::from_iter(summary.lengths.iter().map(|pair| json!(pair))),
    )?;
    let Some(growth) = &summary.growth else { return Ok(()) };
    let integers = |values: &Vec<Integer>| values.iter().map(Integer::to_string).collect::<Value>();
    let dimension = answer(&growth.dimension, |d| json!(d.as_ref().map(Integer::to_string)));
    let series = answer(&growth.hilbert_series, |series| {
        let (numerator, denominator) = (integers(&series.numerator), integers(&series.denominator));
        json!({"text": series_text(series), "numerator": numerator, "denominator": denominator})
    });
    member(out, "dimension", dimension)?;
    member(out, "gk_dimension", answer(&growth.gk_dimension, |d| json!(d)))?;
    member(out, "hilbert_function", answer(&growth.hilbert_function, integers))?;
    if let Some(counts) = &growth.weighted_hilbert_function {
        member(out, "weighted_hilbert_function", answer(counts, integers))?;
    }
    member(out, "hilbert_series", series)
}

fn answer<T>(answer: &Answer<T>, value: impl Fn(&T) -> Value) -> Value {
    json!({"proved": answer.proved, "value": value(&answer.value)})
}
