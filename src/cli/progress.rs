//! The display of progress: a line on standard error for each round.

use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use crate::cli::arguments::Common;
use crate::control::{Progress, memory};

pub fn is_wanted(common: &Common) -> bool {
    common.progress || !common.quiet && io::stderr().is_terminal()
}

pub fn show(round: &Progress, started: Instant) {
    let Progress { length, pairs, new_elements, elements, dimension } = round;
    let (seconds, megabytes) = (started.elapsed().as_secs_f64(), memory::resident() >> 20);
    let dimension = dimension.map(|n| format!("  dimension {n}")).unwrap_or_default();
    let line = format!(
        "{seconds:8.2} s {megabytes:6} MB  length {length:3} {pairs:8} pairs {new_elements:7} new \
         {elements:7} in all{dimension}\n"
    );
    // A terminal that has gone away must not end the computation.
    let _ = io::stderr().write_all(line.as_bytes());
}
