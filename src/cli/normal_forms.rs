//! What `reduce` does: with a bound it takes the basis, and without one only what it needs.

use crate::{Basis, Expression, Membership, Polynomial, Presentation, Reduced};

use crate::cli::extent::Extent;
use crate::cli::failure::{Failure, say};
use crate::cli::job::Job;
use crate::cli::report::Report;

pub fn reduce(job: &Job, expressions: &[Expression]) -> Result<Report, Failure> {
    let written = expressions.iter().map(|expression| expression.polynomial().cloned());
    let polynomials = match written.collect() {
        _ if job.options().bound.is_some() => return by_basis(job, &job.basis(None)?, expressions),
        Some(polynomials) => polynomials,
        None => {
            let basis = job.basis(Some(longest(expressions)))?;
            if basis.is_complete() || basis.is_graded() {
                return by_basis(job, &basis, expressions);
            }
            evaluate(job, &basis, expressions)?
        }
    };
    let Presentation { algebra, generators, .. } = &job.presentation;
    let Reduced { normal_forms, membership, bound, .. } =
        algebra.reduce(generators, &polynomials, &job.options())?;
    if job.certify && membership.iter().any(|&verdict| verdict != Membership::Yes) {
        return by_basis(job, &job.basis(bound)?, expressions);
    } else if job.certify && !polynomials.is_empty() {
        job.certify(&algebra.prove(generators, &polynomials, &job.options())?)?;
    }
    let extent = Extent {
        is_complete: bound.is_none(),
        is_partial: false,
        bound: bound.unwrap_or(0),
        degree_bound: job.options().degree_bound,
    };
    Ok(report(
        job,
        normal_forms.into_iter().map(|form| form.value).zip(membership).collect(),
        extent,
    ))
}

fn longest(expressions: &[Expression]) -> usize {
    expressions.iter().map(Expression::length).max().unwrap_or(0)
}

/// Those that are written out are reduced together.
fn evaluate(
    job: &Job,
    basis: &Basis,
    expressions: &[Expression],
) -> Result<Vec<Polynomial>, Failure> {
    let written: Vec<_> = expressions.iter().filter_map(Expression::polynomial).cloned().collect();
    let mut forms = basis.normal_forms(&written, &job.options())?.into_iter();
    let form = |expression: &Expression| match expression.polynomial().and_then(|_| forms.next()) {
        Some(form) => Ok(form),
        None => Ok(basis.evaluate(expression, &job.options())?.value),
    };
    expressions.iter().map(form).collect()
}

fn by_basis(job: &Job, basis: &Basis, expressions: &[Expression]) -> Result<Report, Failure> {
    let judged = |form| basis.contains(&form, &job.options()).map(|membership| (form, membership));
    let forms = evaluate(job, basis, expressions)?.into_iter().map(judged);
    Ok(report(job, forms.collect::<crate::Result<_>>()?, basis.into()))
}

fn report(job: &Job, forms: Vec<(Polynomial, Membership)>, extent: Extent) -> Report {
    let longest = forms.iter().map(|(f, _)| f.length()).max().unwrap_or(0);
    for (i, _) in (1..).zip(&forms).filter(|(_, form)| form.1 == Membership::Unknown) {
        let (reached, remedy) = match extent.degree_bound {
            Some(_) => (extent.reach(), job.remedy(None)),
            None => (extent.bound.to_string(), job.remedy(Some(longest))),
        };
        say(format!("polynomial {i} may reduce further at a bound above {reached}; {remedy}"));
    }
    Report::NormalForms(forms, extent)
}
