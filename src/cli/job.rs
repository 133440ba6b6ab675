//! A presentation with the settings and limits that hold for the whole run.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use freegbz::{Basis, Options, Polynomial, Presentation};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::arguments::{Common, WithPolynomials};
use crate::failure::{BAD_ARGUMENTS, BAD_INPUT, Failure, say};
use crate::progress;

pub struct Job {
    pub presentation: Presentation,
    pub certify: bool,
    /// Whether someone is watching.
    pub is_watched: bool,
    options: Options,
    interrupted: Arc<AtomicBool>,
    started: Instant,
}

impl Job {
    pub fn new(common: &Common) -> Result<Self, Failure> {
        let presentation =
            parse_file(&common.file, |bytes| Presentation::parse(bytes, common.over.clone()))?;
        presentation.notes.iter().for_each(|note| say(format!("{}: {note}", name(&common.file))));

        let (started, interrupted) = (Instant::now(), Arc::<AtomicBool>::default());
        let (is_watched, flag) = (progress::is_wanted(common.quiet), interrupted.clone());
        let mut options = presentation.options.clone();
        options.bound = common.bound.or(options.bound).filter(|_| !common.unbounded);
        options.degree_bound =
            common.degree_bound.or(options.degree_bound.filter(|_| !common.unbounded));
        options.side = common.side.map_or(options.side, Into::into);
        options.primitive |= common.primitive;
        options.threads = common.threads.unwrap_or(0);
        options.time_limit = common.time_limit;
        options.memory_limit = common.memory_limit;
        options.cancel = Some(Arc::new(move || flag.load(Relaxed)));
        if is_watched {
            options.progress = Some(Arc::new(move |round| progress::show(round, started)));
        }
        Ok(Self {
            presentation,
            certify: common.certify,
            is_watched,
            options,
            interrupted,
            started,
        })
    }

    /// From now on Ctrl-C and SIGTERM stop the computation, and a second Ctrl-C the process.
    /// A second SIGTERM does not, since `timeout` sends two.
    pub fn catch_signals(&self) -> io::Result<()> {
        flag::register_conditional_default(SIGINT, self.interrupted.clone())?;
        flag::register(SIGINT, self.interrupted.clone())?;
        flag::register(SIGTERM, self.interrupted.clone()).map(drop)
    }

    /// The settings for the next call, which may take the time that is left.
    pub fn options(&self) -> Options {
        let mut options = self.options.clone();
        options.time_limit = options.time_limit.map(|t| t.saturating_sub(self.started.elapsed()));
        options
    }

    /// The basis, or what was finished of it together with the reason for stopping.
    pub fn basis(&self) -> Result<(Basis, Option<Failure>), Failure> {
        let Presentation { algebra, generators, .. } = &self.presentation;
        match algebra.basis(generators, &self.options()) {
            Ok(basis) if self.certify => {
                Ok(basis.certify(&self.options()).map(|()| (basis, None))?)
            }
            Ok(basis) => Ok((basis, None)),
            Err(error) => {
                let stop = Failure::from(&error);
                match error.into_partial() {
                    Some(basis) => {
                        basis.write_out(&Options::default())?;
                        Ok((basis, Some(stop)))
                    }
                    None => Err(stop),
                }
            }
        }
    }

    /// The polynomials to reduce or to lift.
    pub fn polynomials(&self, with: &WithPolynomials) -> Result<Vec<Polynomial>, Failure> {
        let algebra = &self.presentation.algebra;
        if let Some(from) = &with.from {
            if is_standard_input(from) && is_standard_input(&with.common.file) {
                return Err(Failure::new(BAD_ARGUMENTS, "only one file can be standard input"));
            }
            let polynomials = parse_file(from, |bytes| algebra.parse_list(bytes))?;
            if polynomials.is_empty() {
                say(format!("{}: there is no polynomial in it", name(from)));
            }
            return Ok(polynomials);
        }
        let parse = |(i, text): (usize, &String)| {
            algebra
                .parse(text)
                .map_err(|error| Failure::from(error).within(format!("polynomial {i}")))
        };
        (1..).zip(&with.polynomials).map(parse).collect()
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

fn parse_file<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> freegbz::Result<T>,
) -> Result<T, Failure> {
    let mut bytes = Vec::new();
    let read = match is_standard_input(path) {
        true => io::stdin().read_to_end(&mut bytes),
        false => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    let read = read.map_err(|error| Failure::new(BAD_INPUT, error));
    read.and_then(|_| Ok(parse(&bytes)?)).map_err(|failure| failure.within(name(path)))
}
