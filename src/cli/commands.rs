//! The subcommands: each calls the library, and says what there is to report.

use freegbz::{Basis, Cofactors, Membership, Polynomial, Presentation, Side};

use crate::arguments::{Command, Format};
use crate::failure::{BAD_ARGUMENTS, Failure, SYSTEM, say};
use crate::job::Job;
use crate::properties::Properties;
use crate::report::{Reach, Report, Status};
use crate::summary::Summary;

/// The report and, if it is partial, the reason.
pub fn run(command: &Command, job: &Job) -> Result<(Report, Option<Failure>), Failure> {
    let polynomials = match command {
        Command::Reduce(with) | Command::Lift(with) => job.polynomials(with)?,
        _ => Vec::new(),
    };
    if matches!(command.common().format, Format::Singular) {
        check_names(&job.presentation)?;
    }
    job.catch_signals()?;
    if let Command::Lift(_) = command {
        return Ok((lift(job, polynomials)?, None));
    }
    let (basis, stop) = job.basis()?;
    if job.is_watched {
        say(format!("{} elements, {}", basis.elements().len(), Status(&basis)));
    }
    match (command, stop) {
        (Command::Basis(_), stop) => Ok((Report::Basis(basis), stop)),
        (_, Some(stop)) => Err(stop),
        (Command::Summarise(_), None) => {
            Ok((Report::Summary(Summary::new(&basis, job)?, basis), None))
        }
        (Command::Properties(_), None) => {
            Ok((Report::Properties(Properties::new(&basis, job)?, basis), None))
        }
        (Command::ExceptionalValues(_), None) => {
            Ok((Report::ExceptionalValues(basis.exceptional_values(&job.options())?, basis), None))
        }
        (_, None) => Ok((reduce(job, basis, &polynomials)?, None)),
    }
}

fn reduce(job: &Job, basis: Basis, polynomials: &[Polynomial]) -> Result<Report, Failure> {
    let mut forms = Vec::new();
    for (i, form) in (1..).zip(basis.normal_forms(polynomials, &job.options())?) {
        let membership = basis.contains(&form, &job.options())?;
        if membership == Membership::Unknown {
            let reached = match basis.degree_bound() {
                Some(_) => Reach(&basis).to_string(),
                None => basis.bound().to_string(),
            };
            say(format!("polynomial {i} may reduce further at a bound above {reached}"));
        }
        forms.push((form, membership));
    }
    Ok(Report::NormalForms(forms, basis))
}

fn lift(job: &Job, targets: Vec<Polynomial>) -> Result<Report, Failure> {
    let Presentation { algebra, generators, .. } = &job.presentation;
    let cofactors = algebra.lift(generators, &targets, &job.options())?;
    if job.certify {
        let difference =
            |(sum, target): (&Cofactors, _)| algebra.sub(&sum.expand(algebra, generators)?, target);
        let differences = cofactors.iter().zip(&targets).map(difference);
        if !vanish(job, &differences.collect::<freegbz::Result<Vec<_>>>()?)? {
            let cause = "a bug in freegbz: the cofactors do not multiply out";
            return Err(Failure::new(SYSTEM, cause));
        }
    }
    Ok(Report::Cofactors(cofactors))
}

/// Whether these are zero, modulo the relations if there are any.
fn vanish(job: &Job, polynomials: &[Polynomial]) -> freegbz::Result<bool> {
    if polynomials.iter().all(Polynomial::is_zero) {
        return Ok(true);
    }
    let mut options = job.options();
    options.side = Side::Both;
    options.bound = polynomials.iter().map(Polynomial::length).max().max(options.bound);
    let relations = job.presentation.algebra.basis(&[], &options)?;
    relations.certify(&job.options())?;
    Ok(relations.normal_forms(polynomials, &job.options())?.iter().all(Polynomial::is_zero))
}

fn check_names(presentation: &Presentation) -> Result<(), Failure> {
    match presentation.ring().is_ascii() {
        true => Ok(()),
        false => Err(Failure::new(BAD_ARGUMENTS, "Singular takes only ASCII names of variables")),
    }
}
