//! The command line, in one process.

use std::process::ExitCode;

fn main() -> ExitCode {
    freegbz::cli::main(std::env::args_os()).into()
}
