//! What can go wrong, and what is left to the caller when it does.

use std::any::Any;
use std::fmt;

/// The result of a fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// The cause of an [`Error`], for programs to branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is malformed, or does not fit the others.
    InvalidInput,
    /// A word is longer than the bound allows.
    BoundExceeded,
    /// The element is proved not to lie in the ideal or bimodule.
    NotAMember,
    /// The question cannot be settled at this bound.
    Undecided,
    /// The caller asked to stop.
    Cancelled,
    /// The time limit ran out.
    TimeLimit,
    /// The memory limit was reached.
    MemoryLimit,
    /// The system refused something, or freegbz is at fault.
    Internal,
}

/// A failure, with a message that names its cause.
pub struct Error(Box<Failure>);

/// Boxed, so that a `Result` is returned in registers.
struct Failure {
    kind: ErrorKind,
    message: String,
    /// Work done before the failure; its type belongs to a higher layer.
    salvage: Option<Box<dyn Any + Send + Sync>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Failure { kind, message: message.into(), salvage: None }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn out_of_memory() -> Self {
        Self::new(ErrorKind::MemoryLimit, "the memory limit was reached")
    }

    /// The error with more said about it.
    pub(crate) fn with_detail(mut self, detail: &str) -> Self {
        self.0.message.push_str(detail);
        self
    }

    /// The error as one of `source`.
    pub(crate) fn within(mut self, source: &str) -> Self {
        self.0.message = format!("{source}: {}", self.0.message);
        self
    }

    pub(crate) fn with_salvage(mut self, salvage: impl Any + Send + Sync) -> Self {
        self.0.salvage = Some(Box::new(salvage));
        self
    }

    pub(crate) fn take_salvage<T: Any>(&mut self) -> Option<T> {
        self.0.salvage.take()?.downcast().ok().map(|salvage| *salvage)
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.0.kind, self.0.message)
    }
}

impl std::error::Error for Error {}
