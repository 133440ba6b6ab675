//! The questions about the quotient as an algebra: its matrices, its centre and its homology.

use crate::{Answer, Basis, Letter};

use crate::cli::arguments::{WithLength, WithReach, WithSteps};
use crate::cli::failure::{BAD_ARGUMENTS, Failure};
use crate::cli::findings::{Finding, Matrices};
use crate::cli::job::Job;
use crate::cli::report::Report;

/// How far `koszul` looks if nothing bounds it.
const KOSZUL_DEGREE: usize = 8;

/// `length` is the bound that settles it for graded input.
fn finding<T>(job: &Job, Answer { value, proved }: Answer<T>, length: Option<usize>) -> Finding<T> {
    Finding { value, doubt: (!proved).then(|| format!("not proved; {}", job.remedy(length))) }
}

/// For graded input, no more of the basis than a question about words of this length needs.
fn basis_for(job: &Job, length: Option<usize>) -> Result<Basis, Failure> {
    job.basis(length.filter(|_| job.is_graded()))
}

pub fn matrices(job: &Job, with: &WithLength) -> Result<Report, Failure> {
    let algebra = &job.presentation.algebra;
    let mut variables: Vec<_> = (0..algebra.variables() as Letter).collect();
    if let Some(name) = &with.variable {
        variables.retain(|&x| algebra.name(x) == **name);
        if variables.is_empty() {
            return Err(Failure::new(BAD_ARGUMENTS, format!("`{name}` is not a variable")));
        }
    }
    // With a length, input that is not graded is an error, which needs no more of the basis.
    let next = with.length.map(|length| length.saturating_add(1));
    let basis = job.basis(next)?;
    let action = basis.multiplication_matrices(with.length, &job.options())?;
    let matrices = action.map(|action| Matrices { action, variables });
    Ok(Report::Matrices(finding(job, matrices, next), (&basis).into()))
}

pub fn centre(job: &Job, with: &WithReach) -> Result<Report, Failure> {
    let next = with.up_to.map(|length| length.saturating_add(1));
    let basis = basis_for(job, next)?;
    let centre = basis.centre(with.up_to, &job.options())?;
    Ok(Report::Centre(finding(job, centre, next), (&basis).into()))
}

/// The degree up to which a question looks, unless it is given none and nothing is bounded.
fn degree(job: &Job, with: &WithReach) -> Option<usize> {
    with.up_to.or(job.options().degree_bound).or(job.options().bound)
}

pub fn betti(job: &Job, with: &WithSteps) -> Result<Report, Failure> {
    let cause = "the table needs a last degree: give --up-to N";
    let degree = degree(job, &with.reach).ok_or_else(|| Failure::new(BAD_ARGUMENTS, cause))?;
    let basis = job.basis(Some(degree))?;
    let mut table = basis.betti_numbers(with.steps.unwrap_or(degree), degree, &job.options())?;
    let is_zero = |row: &Vec<_>| row.iter().all(crate::Integer::is_zero);
    while with.steps.is_none() && table.value.last().is_some_and(is_zero) {
        table.value.pop();
    }
    Ok(Report::Betti(finding(job, table, Some(degree)), (&basis).into()))
}

pub fn quadratic_dual(job: &Job) -> Result<Report, Failure> {
    Ok(Report::Dual(job.basis(Some(2))?.quadratic_dual(&job.options())?))
}

pub fn koszul(job: &Job, with: &WithReach) -> Result<Report, Failure> {
    let degree = degree(job, with).unwrap_or(KOSZUL_DEGREE);
    let basis = job.basis(Some(degree))?;
    Ok(Report::Koszul(basis.is_koszul(degree, &job.options())?, (&basis).into()))
}
