//! What can be asked for. The comments are the text of `--help`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::{Domain, Side};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::cli::failure::{BAD_ARGUMENTS, Failure};

/// Gröbner bases in free associative algebras over the integers and over fields
#[derive(Parser)]
#[command(name = "freegbz", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "\
Exit codes: 0 done, 1 system failure, 2 bad arguments, 3 bad input, 4 not a member,
5 bound too low, 6 time limit, 7 memory limit, 8 proof refused, 130 interrupted";

#[derive(Subcommand)]
pub enum Command {
    /// Print the reduced Gröbner basis, one polynomial per line
    Basis(Common),
    /// Print the normal forms of polynomials
    Reduce(WithPolynomials),
    /// Write polynomials as combinations of the generators
    Lift(WithPolynomials),
    /// Write a proof that polynomials are members, or with --basis that the basis is complete
    #[command(mut_arg("polynomials", |list| list.required_unless_present("basis")))]
    Prove(WithClaims),
    /// Check a proof without the engine, and print what it shows
    Check(WithProof),
    /// Print completeness, dimensions and the Hilbert series
    #[command(visible_alias = "summarize")]
    Summarise(WithSeries),
    /// Print whether the quotient is zero, commutative, Noetherian or prime
    Properties(Common),
    /// Print polynomials in the parameters; the basis specialises wherever none vanishes
    ExceptionalValues(Common),
    /// Print the sparse matrices by which the variables act on the quotient
    Matrices(WithLength),
    /// Print a basis of the centre of the quotient
    #[command(visible_alias = "center")]
    Centre(WithReach),
    /// Print the minimal Betti numbers of a graded algebra
    Betti(WithSteps),
    /// Print the relations of the quadratic dual
    QuadraticDual(Common),
    /// Print whether a graded algebra is Koszul
    Koszul(WithReach),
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
    /// Save the state in this file, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Write a line for each round, also if standard error is no terminal
    #[arg(long, conflicts_with = "quiet")]
    pub progress: bool,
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

#[derive(Args)]
pub struct WithClaims {
    #[command(flatten)]
    pub with: WithPolynomials,
    /// Prove the basis, the dimension, and for each polynomial whether it is a member
    #[arg(long)]
    pub basis: bool,
}

#[derive(Args)]
pub struct WithProof {
    #[command(flatten)]
    pub common: Common,
    /// What `prove` wrote; - for standard input
    pub proof: PathBuf,
}

#[derive(Args)]
pub struct WithSeries {
    #[command(flatten)]
    pub common: Common,
    /// Give the Hilbert series also of a large truncated basis
    #[arg(long)]
    pub series: bool,
}

#[derive(Args)]
pub struct WithLength {
    #[command(flatten)]
    pub common: Common,
    /// For graded input, the maps from the part of this length into the next
    #[arg(long, value_name = "N")]
    pub length: Option<usize>,
    /// Only the matrix of this variable
    #[arg(long, value_name = "NAME")]
    pub variable: Option<String>,
}

#[derive(Args)]
pub struct WithReach {
    #[command(flatten)]
    pub common: Common,
    /// The last length or degree to look at
    #[arg(long, value_name = "N")]
    pub up_to: Option<usize>,
}

#[derive(Args)]
pub struct WithSteps {
    #[command(flatten)]
    pub reach: WithReach,
    /// The last step of the resolution [default: the last that is not zero]
    #[arg(long, value_name = "K")]
    pub steps: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Sides {
    Both,
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Singular,
    Json,
    Gap,
    #[value(alias = "mtx")]
    MatrixMarket,
    Dot,
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Basis(common)
            | Self::Properties(common)
            | Self::ExceptionalValues(common)
            | Self::QuadraticDual(common)
            | Self::Check(WithProof { common, .. })
            | Self::Summarise(WithSeries { common, .. })
            | Self::Matrices(WithLength { common, .. }) => common,
            Self::Reduce(with) | Self::Lift(with) | Self::Prove(WithClaims { with, .. }) => {
                &with.common
            }
            Self::Centre(reach) | Self::Koszul(reach) | Self::Betti(WithSteps { reach, .. }) => {
                &reach.common
            }
        }
    }

    pub fn with_polynomials(&self) -> Option<&WithPolynomials> {
        match self {
            Self::Reduce(with) | Self::Lift(with) | Self::Prove(WithClaims { with, .. }) => {
                Some(with)
            }
            _ => None,
        }
    }

    /// The files that it reads.
    pub fn inputs(&self) -> Vec<&Path> {
        let second = match self {
            Self::Check(with) => Some(with.proof.as_path()),
            _ => self.with_polynomials().and_then(|with| with.from.as_deref()),
        };
        [self.common().file.as_path()].into_iter().chain(second).collect()
    }

    fn formats(&self) -> &[Format] {
        use Format::*;
        match self {
            Self::Prove(_) => &[Text],
            Self::Check(_) | Self::Koszul(_) => &[Text, Json],
            Self::Summarise(_) => &[Text, Singular, Json, Dot],
            Self::Matrices(_) => &[Text, Singular, Json, Gap, MatrixMarket],
            _ => &[Text, Singular, Json],
        }
    }

    /// Refuses what no single argument is to blame for.
    pub fn validate(&self) -> Result<(), Failure> {
        if !self.formats().contains(&self.common().format) {
            let values = self.formats().iter().filter_map(Format::to_possible_value);
            let names: Vec<_> = values.map(|value| value.get_name().to_owned()).collect();
            let cause = format!("the formats of this command are: {}", names.join(", "));
            Err(Failure::new(BAD_ARGUMENTS, cause))
        } else if self
            .common()
            .output
            .as_deref()
            .zip(self.common().checkpoint.as_deref())
            .is_some_and(is_one_file)
        {
            Err(Failure::new(BAD_ARGUMENTS, "the output would replace the checkpoint"))
        } else if self.inputs() == [Path::new("-"); 2] {
            Err(Failure::new(BAD_ARGUMENTS, "only one file can be standard input"))
        } else {
            Ok(())
        }
    }
}

/// The files need not exist.
fn is_one_file((a, b): (&Path, &Path)) -> bool {
    let resolved = |path: &Path| {
        let path = path.canonicalize().or_else(|_| std::path::absolute(path)).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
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
