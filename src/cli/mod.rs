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
mod signals;
mod structure;
mod summary;

use std::ffi::OsString;
use std::sync::Arc;

use clap::Parser;

use crate::completion::{dismiss, serve};
pub use crate::control::Network;
use crate::control::Options;
use arguments::Arguments;
use failure::Failure;
use job::Job;
use output::Output;
use signals::Signals;

/// Runs a command line, whose first word is the program's name, and gives the exit code.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    main_on(words, None)
}

/// Likewise, as one of the ranks of a network. Rank 0 does all reading and writing.
pub fn main_on(words: impl IntoIterator<Item = OsString>, network: Option<Arc<dyn Network>>) -> u8 {
    let (arguments, network) =
        (Arguments::try_parse_from(words), network.filter(|it| it.ranks() > 1));
    if let Some(network) = network.as_ref().filter(|network| network.rank() > 0) {
        let signals = Signals::default();
        let mut options = Options { cancel: Some(signals.cancel()), ..Options::default() };
        if let Ok(common) = arguments.as_ref().map(|arguments| arguments.command.common()) {
            (options.threads, options.memory_limit) =
                (common.threads.unwrap_or(0), common.memory_limit);
        }
        // Without its handlers it is still of use.
        let _ = signals.catch();
        serve(network, &options);
        return 0;
    }
    let _dismissal = network.as_deref().map(Dismissal);
    match arguments {
        Ok(arguments) => run(&arguments, network.clone()).map_or_else(Failure::announce, |()| 0),
        Err(message) => {
            let _ = message.print();
            message.exit_code() as u8
        }
    }
}

/// Ends the other ranks, also after a panic.
struct Dismissal<'a>(&'a dyn Network);

impl Drop for Dismissal<'_> {
    fn drop(&mut self) {
        dismiss(self.0);
    }
}

fn run(arguments: &Arguments, network: Option<Arc<dyn Network>>) -> Result<(), Failure> {
    let common = arguments.command.common();
    arguments.command.validate()?;
    // First, so that no computation is lost to a mistyped path.
    let output = Output::new(common.output.as_deref(), &arguments.command.inputs())?;
    let job = Job::new(common, network)?;
    let (report, stop) = commands::run(&arguments.command, &job)?;
    output.write(stop.is_some(), |out| report.write(common.format, &job.presentation, out))?;
    stop.map_or(Ok(()), Err)
}
