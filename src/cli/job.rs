//! A presentation with the settings and limits that hold for the whole run.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::{Algebra, Basis, Options, Polynomial, Presentation};

use crate::cli::arguments::{Common, WithPolynomials};
use crate::cli::extent::Extent;
use crate::cli::failure::{BAD_INPUT, Failure, SYSTEM, say};
use crate::cli::progress;
use crate::cli::signals::Signals;
use crate::control::{Checkpoint, Network};

/// After a stop, a basis in a quotient may take this long to be written out, or as long as the run.
const GRACE: Duration = Duration::from_secs(1);

pub struct Job {
    pub presentation: Presentation,
    pub certify: bool,
    /// Whether someone is watching.
    pub is_watched: bool,
    options: Options,
    signals: Signals,
    started: Instant,
}

impl Job {
    pub fn new(common: &Common, network: Option<Arc<dyn Network>>) -> Result<Self, Failure> {
        let presentation =
            parse_file(&common.file, |bytes| Presentation::parse(bytes, common.over.clone()))?;
        presentation.notes.iter().for_each(|note| say(format!("{}: {note}", name(&common.file))));

        let (started, signals) = (Instant::now(), Signals::default());
        let is_watched = progress::is_wanted(common);
        let mut options = presentation.options.clone();
        options.bound = common.bound.or(options.bound).filter(|_| !common.unbounded);
        options.degree_bound =
            common.degree_bound.or(options.degree_bound.filter(|_| !common.unbounded));
        options.side = common.side.map_or(options.side, Into::into);
        if options.side != presentation.options.side && presentation.has_plain_vectors() {
            let cause = "the side of a module without ncgen must be given in the script";
            return Err(Failure::new(BAD_INPUT, cause));
        }
        options.primitive |= common.primitive;
        options.threads = common.threads.unwrap_or(0);
        options.time_limit = common.time_limit;
        options.memory_limit = common.memory_limit;
        options.cancel = Some(signals.cancel());
        options.checkpoint = common.checkpoint.as_ref().map(Checkpoint::open).transpose()?;
        (options.network, options.reports_dimensions) = (network, common.progress);
        if is_watched {
            options.progress = Some(Arc::new(move |round| progress::show(round, started)));
        }
        Ok(Self { presentation, certify: common.certify, is_watched, options, signals, started })
    }

    pub fn catch_signals(&self) -> io::Result<()> {
        self.signals.catch()
    }

    /// The settings for the next call, which may take the time that is left.
    pub fn options(&self) -> Options {
        let mut options = self.options.clone();
        options.time_limit = options.time_limit.map(|t| t.saturating_sub(self.started.elapsed()));
        options
    }

    fn given(&self) -> impl Iterator<Item = &Polynomial> {
        self.presentation.generators.iter().chain(self.presentation.algebra.relations())
    }

    /// Whether all generators and relations are homogeneous in length.
    pub fn is_graded(&self) -> bool {
        self.given().all(Polynomial::is_homogeneous)
    }

    /// What settles a question that a bound left open, if for graded input this length does.
    pub fn remedy(&self, length: Option<usize>) -> String {
        match length.filter(|_| self.is_graded() && self.options.degree_bound.is_none()) {
            Some(length) => format!("the bound {length} settles it"),
            None => "--unbounded goes on until that is settled".into(),
        }
    }

    /// The basis, for a question that needs it only up to a length, or else up to the bound.
    pub fn basis(&self, length: Option<usize>) -> Result<Basis, Failure> {
        let (basis, stop) = self.basis_so_far(length, true)?;
        stop.map_or(Ok(basis), Err)
    }

    /// That basis, or what was finished of it together with the reason for stopping. Unless
    /// it `is_listed`, its elements are left to be written piece by piece.
    pub fn basis_so_far(
        &self,
        length: Option<usize>,
        is_listed: bool,
    ) -> Result<(Basis, Option<Failure>), Failure> {
        let needed =
            length.map(|length| self.given().map(Polynomial::length).fold(length, usize::max));
        let mut options = self.options();
        options.bound = options.bound.into_iter().chain(needed).min();
        let (basis, stop) = self.compute(&options, is_listed)?;
        if self.is_watched {
            say(format!("{} elements, {}", basis.element_count()?, Extent::from(&basis)));
        }
        Ok((basis, stop))
    }

    fn compute(
        &self,
        options: &Options,
        is_listed: bool,
    ) -> Result<(Basis, Option<Failure>), Failure> {
        let Presentation { algebra, generators, .. } = &self.presentation;
        // To tell elements from relations is a computation of its own, which needs the limits.
        let is_quotient = !algebra.relations().is_empty();
        let is_listed = is_listed || is_quotient;
        match algebra.basis_of(algebra.bounded_task(generators, options)?, is_listed, options) {
            Ok(basis) if self.certify => {
                Ok(basis.certify(&self.options()).map(|()| (basis, None))?)
            }
            Ok(basis) => Ok((basis, None)),
            Err(error) => {
                let stop = Failure::from(&error);
                let time_limit = is_quotient.then(|| self.started.elapsed().max(GRACE));
                let grace = Options { time_limit, threads: options.threads, ..Options::default() };
                match error
                    .into_partial()
                    .filter(|basis| !is_listed || basis.write_out(&grace).is_ok())
                {
                    Some(basis) => Ok((basis, Some(stop))),
                    None => Err(stop),
                }
            }
        }
    }

    /// Hands a proof that was just made to the checker.
    pub fn certify(&self, proof: &str) -> Result<(), Failure> {
        let Presentation { algebra, generators, .. } = &self.presentation;
        match algebra.check_proof(generators, proof, &self.options()) {
            Err(error) if error.kind() == crate::ErrorKind::InvalidInput => {
                Err(Failure::new(SYSTEM, error).within("a bug in freegbz: its proof is refused"))
            }
            outcome => Ok(outcome.map(drop)?),
        }
    }

    /// The polynomials of a command. They are the last input, so signals are then caught.
    pub fn read<T>(
        &self,
        with: &WithPolynomials,
        one: impl Fn(&Algebra, &str) -> crate::Result<T>,
        list: impl Fn(&Algebra, &[u8]) -> crate::Result<Vec<T>>,
    ) -> Result<Vec<T>, Failure> {
        let algebra = &self.presentation.algebra;
        let parse = |(i, text): (usize, &String)| {
            one(algebra, text)
                .map_err(|error| Failure::from(error).within(format!("polynomial {i}")))
        };
        let polynomials = match &with.from {
            Some(from) => parse_file(from, |bytes| list(algebra, bytes))?,
            None => (1..).zip(&with.polynomials).map(parse).collect::<Result<_, _>>()?,
        };
        if let Some(from) = with.from.as_ref().filter(|_| polynomials.is_empty()) {
            say(format!("{}: there is no polynomial in it", name(from)));
        }
        self.catch_signals()?;
        Ok(polynomials)
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match is_standard_input(path) {
        true => io::stdin().read_to_end(&mut bytes),
        false => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|error| Failure::new(BAD_INPUT, error).within(name(path)))
}

fn parse_file<T>(path: &Path, parse: impl FnOnce(&[u8]) -> crate::Result<T>) -> Result<T, Failure> {
    parse(&read_file(path)?).map_err(|error| Failure::from(error).within(name(path)))
}
