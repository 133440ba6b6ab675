//! The command line. `docs/cli.md` is its manual.

mod arguments;
mod commands;
mod extent;
mod failure;
mod findings;
mod job;
mod normal_forms;
mod output;
mod progress;
mod properties;
mod report;
mod structure;
mod summary;

use std::ffi::OsString;

use clap::Parser;

use arguments::Arguments;
use failure::Failure;
use job::Job;
use output::Output;

/// Runs a command line, whose first word is the program's name, and gives the exit code.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    run(&Arguments::parse_from(words)).map_or_else(Failure::announce, |()| 0)
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    let common = arguments.command.common();
    arguments.command.validate()?;
    // First, so that no computation is lost to a mistyped path.
    let output = Output::new(common.output.as_deref(), &arguments.command.inputs())?;
    let job = Job::new(common)?;
    let (report, stop) = commands::run(&arguments.command, &job)?;
    output.write(stop.is_some(), |out| report.write(common.format, &job.presentation, out))?;
    stop.map_or(Ok(()), Err)
}
