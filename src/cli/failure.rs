//! Messages and exit codes.

use std::fmt::Display;
use std::io::{self, Write};

use crate::{Error, ErrorKind};

pub const SYSTEM: u8 = 1;
pub const BAD_ARGUMENTS: u8 = 2;
pub const BAD_INPUT: u8 = 3;
pub const REFUSED: u8 = 8;

pub struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    pub fn new(code: u8, message: impl Display) -> Self {
        Self { code, message: message.to_string() }
    }

    /// The failure as one of the file or argument `source`.
    pub fn within(self, source: impl Display) -> Self {
        Self { message: format!("{source}: {}", self.message), ..self }
    }

    pub fn adding(self, more: &str) -> Self {
        Self { message: self.message + more, ..self }
    }

    pub fn announce(self) -> u8 {
        say(self.message);
        self.code
    }
}

/// Tells the user something. A closed standard error is no reason to lose a result.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "freegbz: {message}");
}

impl From<&Error> for Failure {
    fn from(error: &Error) -> Self {
        let code = match error.kind() {
            ErrorKind::InvalidInput => BAD_INPUT,
            ErrorKind::NotAMember => 4,
            ErrorKind::BoundExceeded | ErrorKind::Undecided => 5,
            ErrorKind::TimeLimit => 6,
            ErrorKind::MemoryLimit => 7,
            ErrorKind::Cancelled => 130,
            _ => SYSTEM,
        };
        Self::new(code, error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::from(&error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::new(SYSTEM, error)
    }
}
