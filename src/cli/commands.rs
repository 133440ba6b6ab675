//! The subcommands: each calls the library, and says what there is to report.

use crate::{Cofactors, Domain, ErrorKind, Polynomial, Presentation, Side};

use crate::cli::arguments::{Command, Format, WithPolynomials, WithProof};
use crate::cli::failure::{BAD_ARGUMENTS, Failure, REFUSED, SYSTEM};
use crate::cli::job::{self, Job};
use crate::cli::properties::Properties;
use crate::cli::report::Report;
use crate::cli::summary::Summary;
use crate::cli::{normal_forms, structure};

/// The report and, if it is partial, the reason.
pub fn run(command: &Command, job: &Job) -> Result<(Report, Option<Failure>), Failure> {
    let format = command.common().format;
    check_format(format, &job.presentation)?;
    // Until all input is read, Ctrl-C must end the process.
    if command.with_polynomials().is_none() && !matches!(command, Command::Check(_)) {
        job.catch_signals()?;
    }
    let report = match command {
        Command::Basis(_) => {
            let (basis, stop) = job.basis_so_far(None, format != Format::Text)?;
            return Ok((Report::Basis(basis, job.options().threads), stop));
        }
        Command::Reduce(with) => {
            let expressions = job.read(
                with,
                |algebra, text| algebra.parse_expression(text),
                |algebra, text| algebra.parse_expressions(text),
            )?;
            normal_forms::reduce(job, &expressions)?
        }
        Command::Lift(with) => lift(job, polynomials(job, with)?)?,
        Command::Prove(claims) => prove(job, &polynomials(job, &claims.with)?, claims.basis)?,
        Command::Check(with) => check(job, with)?,
        Command::Summarise(_) if format == Format::Dot => {
            let basis = job.basis(None)?;
            Report::Graph(basis.normal_word_graph(&job.options())?, (&basis).into())
        }
        Command::Summarise(with) => {
            let basis = job.basis(None)?;
            Report::Summary(Summary::new(&basis, with.series, job)?, basis)
        }
        Command::Properties(_) => {
            let basis = job.basis(None)?;
            Report::Properties(Properties::new(&basis, job)?, basis)
        }
        Command::ExceptionalValues(_) => {
            let basis = job.basis(None)?;
            Report::ExceptionalValues(basis.exceptional_values(&job.options())?, basis)
        }
        Command::Matrices(with) => structure::matrices(job, with)?,
        Command::Centre(with) => structure::centre(job, with)?,
        Command::Betti(with) => structure::betti(job, with)?,
        Command::QuadraticDual(_) => structure::quadratic_dual(job)?,
        Command::Koszul(with) => structure::koszul(job, with)?,
    };
    Ok((report, None))
}

fn polynomials(job: &Job, with: &WithPolynomials) -> Result<Vec<Polynomial>, Failure> {
    job.read(with, |algebra, text| algebra.parse(text), |algebra, text| algebra.parse_list(text))
}

fn prove(job: &Job, polynomials: &[Polynomial], basis: bool) -> Result<Report, Failure> {
    let Presentation { algebra, generators, .. } = &job.presentation;
    let proof = match basis {
        true => algebra.prove_basis(generators, polynomials, &job.options()),
        false => algebra.prove(generators, polynomials, &job.options()),
    };
    let proof = proof.map_err(|error| match error.kind() {
        ErrorKind::NotAMember => Failure::from(error).adding("; --basis proves that"),
        _ => error.into(),
    })?;
    if job.certify {
        job.certify(&proof)?;
    }
    Ok(Report::Proof(proof))
}

fn check(job: &Job, with: &WithProof) -> Result<Report, Failure> {
    let Presentation { algebra, generators, .. } = &job.presentation;
    let proof = job::read_file(&with.proof)?;
    job.catch_signals()?;
    let claims = algebra.check_proof(generators, proof, &job.options());
    claims.map(Report::Claims).map_err(|error| match error.kind() {
        ErrorKind::InvalidInput => {
            Failure::new(REFUSED, error).within(format!("{} is refused", job::name(&with.proof)))
        }
        _ => error.into(),
    })
}

fn lift(job: &Job, targets: Vec<Polynomial>) -> Result<Report, Failure> {
    let Presentation { algebra, generators, .. } = &job.presentation;
    let cofactors = algebra.lift(generators, &targets, &job.options())?;
    if job.certify {
        let difference =
            |(sum, target): (&Cofactors, _)| algebra.sub(&sum.expand(algebra, generators)?, target);
        let differences = cofactors.iter().zip(&targets).map(difference);
        if !vanish(job, &differences.collect::<crate::Result<Vec<_>>>()?)? {
            let cause = "a bug in freegbz: the cofactors do not multiply out";
            return Err(Failure::new(SYSTEM, cause));
        }
    }
    Ok(Report::Cofactors(cofactors))
}

/// Whether these are zero, modulo the relations if there are any.
fn vanish(job: &Job, polynomials: &[Polynomial]) -> crate::Result<bool> {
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

/// Whether the format can hold the names and the coefficients.
fn check_format(format: Format, presentation: &Presentation) -> Result<(), Failure> {
    let domain = presentation.algebra.domain();
    let has_parameters =
        matches!(domain, Domain::Extension(field) if !field.parameters().is_empty());
    let cause = match format {
        Format::Singular if !presentation.ring().is_ascii() => {
            "Singular takes only ASCII names of variables"
        }
        Format::MatrixMarket if has_parameters => {
            "Matrix Market has no coefficients with parameters"
        }
        _ => return Ok(()),
    };
    Err(Failure::new(BAD_ARGUMENTS, cause))
}
