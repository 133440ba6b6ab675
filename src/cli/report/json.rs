//! Results as JSON. Numbers that may be large are strings.

use std::io::{self, Write};

use crate::{
    Algebra, Answer, Claim, Cofactors, Integer, Koszul, Letter, Membership, Number, Polynomial,
    Presentation, SparseMatrix, Summand, Term,
};
use serde_json::{Value, json};

use super::{Report, printed, spans};
use crate::cli::findings::Matrices;
use crate::cli::summary::{Summary, series_text};

pub fn write(report: &Report, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
    let algebra = &of.algebra;
    let variables: Vec<_> = (0..algebra.variables() as Letter).collect();
    write!(out, "{{\n  \"coefficients\": \"{}\"", algebra.domain())?;
    member(out, "variables", word(algebra, &variables))?;
    member(out, "ring", of.ring())?;
    if !algebra.relations().is_empty() {
        list(out, "relations", algebra.relations().iter().map(|f| polynomial(algebra, f)))?;
    }
    if let Some(extent) = report.extent() {
        member(out, "complete", extent.is_complete)?;
        member(out, "partial", extent.is_partial)?;
        member(out, "bound", (!extent.is_complete).then_some(extent.bound))?;
        if let Some(degree) = extent.degree_bound {
            member(out, "degree_bound", (!extent.is_complete).then_some(degree))?;
        }
    }
    if matches!(report, Report::Matrices(..) | Report::Centre(..) | Report::Betti(..)) {
        member(out, "proved", report.doubt().is_none())?;
    }
    match report {
        Report::Basis(basis, _) => {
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
        Report::Claims(claims) => list(out, "claims", claims.iter().map(|c| Ok(claim(c))))?,
        Report::Matrices(finding, _) => matrices(&finding.value, algebra, out)?,
        Report::Centre(finding, _) => {
            list(out, "centre", finding.value.iter().map(|f| polynomial(algebra, f)))?;
        }
        Report::Betti(finding, _) => {
            list(out, "betti", finding.value.iter().map(|row| Ok(integers(row))))?
        }
        Report::Dual(relations) => {
            list(out, "dual", relations.iter().map(|f| polynomial(algebra, f)))?
        }
        Report::Koszul(verdict, _) => member(out, "koszul", koszul(verdict))?,
        Report::Proof(_) | Report::Graph(..) => unreachable!("these have formats of their own"),
    }
    writeln!(out, "\n}}")
}

fn claim(claim: &Claim) -> Value {
    match claim {
        Claim::Member(f) => json!({"member": f}),
        Claim::NonMember(f) => json!({"non_member": f}),
        Claim::Basis { elements, up_to } => json!({"basis": elements, "up_to": up_to}),
        Claim::Dimension(d) => json!({"dimension": d.as_ref().map(Integer::to_string)}),
    }
}

fn koszul(verdict: &Koszul) -> Value {
    let text = verdict.to_string();
    match verdict {
        Koszul::Yes(_) => json!({"answer": "yes", "text": text}),
        Koszul::No { step, degree } => {
            json!({"answer": "no", "step": step, "degree": degree, "text": text})
        }
        Koszul::Unknown { degree } => json!({"answer": "unknown", "degree": degree, "text": text}),
    }
}

fn matrices(matrices: &Matrices, algebra: &Algebra, out: &mut dyn Write) -> io::Result<()> {
    for (name, span) in spans(&matrices.action) {
        let prefix = name.replace(' ', "_");
        list(out, &format!("{prefix}words"), span.words.iter().map(|w| Ok(word(algebra, w))))?;
        write!(out, ",\n  \"{prefix}word_relations\": {{")?;
        sparse(&span.relations, out)?;
    }
    write!(out, ",\n  \"matrices\": [")?;
    for (i, (x, matrix)) in matrices.each().enumerate() {
        write!(
            out,
            "{}\n    {{\"variable\":{},",
            if i == 0 { "" } else { "," },
            json!(algebra.name(x))
        )?;
        sparse(matrix, out)?;
    }
    write!(out, "\n  ]")
}

/// The last members of an object, an entry at a time. No number has text that needs escaping.
fn sparse(matrix: &SparseMatrix, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#""rows":{},"columns":{},"entries":["#, matrix.rows(), matrix.columns())?;
    for (k, (i, j, c)) in matrix.entries().enumerate() {
        write!(out, r#"{}[{i},{j},"{c}"]"#, if k == 0 { "" } else { "," })?;
    }
    write!(out, "]}}")
}

fn integers(values: &[Integer]) -> Value {
    values.iter().map(Integer::to_string).collect()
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
    let dimension = answer(&growth.dimension, |d| json!(d.as_ref().map(Integer::to_string)));
    let series = growth.hilbert_series.as_ref().map(|series| {
        answer(series, |series| {
            let (numerator, denominator) =
                (integers(&series.numerator), integers(&series.denominator));
            json!({"text": series_text(series), "numerator": numerator, "denominator": denominator})
        })
    });
    member(out, "dimension", dimension)?;
    member(out, "gk_dimension", answer(&growth.gk_dimension, |d| json!(d)))?;
    member(out, "hilbert_function", answer(&growth.hilbert_function, |all| integers(all)))?;
    if let Some(counts) = &growth.weighted_hilbert_function {
        member(out, "weighted_hilbert_function", answer(counts, |all| integers(all)))?;
    }
    series.map_or(Ok(()), |series| member(out, "hilbert_series", series))
}

fn answer<T>(answer: &Answer<T>, value: impl Fn(&T) -> Value) -> Value {
    json!({"proved": answer.proved, "value": value(&answer.value)})
}
