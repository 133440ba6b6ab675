//! The display of progress: a line on standard error for each round.

use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use crate::Progress;

pub fn is_wanted(quiet: bool) -> bool {
    !quiet && io::stderr().is_terminal()
}

pub fn show(round: &Progress, started: Instant) {
    let Progress { length, pairs, new_elements, elements, .. } = round;
    let seconds = started.elapsed().as_secs_f64();
    // A terminal that has gone away must not end the computation.
    let _ = writeln!(
        io::stderr(),
        "{seconds:8.2} s  length {length:3} {pairs:8} pairs {new_elements:7} new {elements:7} in all"
    );
}
