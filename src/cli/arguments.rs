//! What can be asked for. The comments are the text of `--help`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use freegbz::{Domain, Side};

/// Gröbner bases in free associative algebras over the integers and over fields
#[derive(Parser)]
#[command(version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "\
Exit codes: 0 done, 1 system failure, 2 bad arguments, 3 bad input, 4 not a member,
5 bound too low, 6 time limit, 7 memory limit, 130 interrupted";

#[derive(Subcommand)]
pub enum Command {
    /// Print the reduced Gröbner basis, one polynomial per line
    Basis(Common),
    /// Print the normal forms of polynomials
    Reduce(WithPolynomials),
    /// Write polynomials as combinations of the generators
    Lift(WithPolynomials),
    /// Print completeness, dimensions and the Hilbert series
    #[command(visible_alias = "summarize")]
    Summarise(Common),
    /// Print whether the quotient is zero, commutative, Noetherian or prime
    Properties(Common),
    /// Print polynomials in the parameters; the basis specialises wherever none vanishes
    ExceptionalValues(Common),
}

#[derive(Args)]
pub struct Common {
    /// A Singular script or an msolve-style file; - for standard input
    pub file: PathBuf,
    /// The length of the longest word [default: that of the script, or else none]
    #[arg(short, long, value_name = "N")]
    pub bound: Option<usize>,
    /// The highest degree, under the ordering's first weights [default: the script's degBound]
    #[arg(short, long, value_name = "N")]
    pub degree_bound: Option<usize>,
    /// Disregard the script's bounds, and go on until the basis is complete
    #[arg(long, conflicts_with = "bound")]
    pub unbounded: bool,
    /// Other coefficients than the file's, such as ZZ, ZZ/12, GF(7), QQ(a,b) or QQ[a]/(a^2+1)
    #[arg(long, value_name = "DOMAIN")]
    pub over: Option<Domain>,
    /// The kind of ideal [default: the script's, or else both]
    #[arg(long)]
    pub side: Option<Sides>,
    /// Over QQ, make the basis integral and primitive, not monic
    #[arg(long)]
    pub primitive: bool,
    /// Prove the basis without randomness
    #[arg(long)]
    pub certify: bool,
    /// The form of the output
    #[arg(short, long, default_value = "text")]
    pub format: Format,
    /// Write to this file, which is replaced only by a finished result
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The most threads to use [default: all that may run at once]
    #[arg(short, long, value_name = "N")]
    pub threads: Option<usize>,
    /// Stop after this long: seconds, or with a unit as in 90s, 15m, 2h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    pub time_limit: Option<Duration>,
    /// Stop at this much memory, as in 500M or 16G [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<usize>,
    /// Show no progress on a terminal
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct WithPolynomials {
    #[command(flatten)]
    pub common: Common,
    /// The polynomials; put -- before them if one starts with a minus
    #[arg(required_unless_present = "from")]
    pub polynomials: Vec<String>,
    /// A file of polynomials, separated by commas or one on a line; - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "polynomials")]
    pub from: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Sides {
    Both,
    Left,
    Right,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Singular,
    Json,
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Basis(common)
            | Self::Summarise(common)
            | Self::Properties(common)
            | Self::ExceptionalValues(common) => common,
            Self::Reduce(with) | Self::Lift(with) => &with.common,
        }
    }

    /// The files that it reads.
    pub fn inputs(&self) -> Vec<&Path> {
        let from = match self {
            Self::Reduce(with) | Self::Lift(with) => with.from.as_deref(),
            _ => None,
        };
        [self.common().file.as_path()].into_iter().chain(from).collect()
    }
}

impl From<Sides> for Side {
    fn from(sides: Sides) -> Self {
        match sides {
            Sides::Both => Self::Both,
            Sides::Left => Self::Left,
            Sides::Right => Self::Right,
        }
    }
}

/// A number that is not negative, and the unit that follows it.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = number.trim().parse().ok().filter(|&value: &f64| value >= 0.0)?;
    Some((value, text[number.len()..].to_lowercase()))
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text).and_then(|(value, unit)| match &*unit {
        "ms" => Some(value / 1000.0),
        "" | "s" => Some(value),
        "m" | "min" => Some(value * 60.0),
        "h" => Some(value * 3600.0),
        "d" => Some(value * 86400.0),
        _ => None,
    });
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, or one with the unit ms, s, m, h or d")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text).and_then(|(value, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let (power, _) = (1..).zip(["k", "m", "g", "t"]).find(|&(_, known)| known == prefix)?;
        Some((value * 1024f64.powi(power)) as usize)
    });
    bytes.ok_or("expected a number with the unit K, M, G or T")
}
