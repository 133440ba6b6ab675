"""The exceptions, one for each cause."""

from typing import Any


class Error(Exception):
    """The base of all exceptions of freegbz."""


class InvalidInput(Error, ValueError):
    """An argument is malformed, or does not fit the others."""


class BoundExceeded(Error, ValueError):
    """A word is longer than the bound allows."""


class NotAMember(Error, ValueError):
    """The element is proved not to lie in the ideal, or in the image."""


class Undecided(Error):
    """The question is not settled at this bound."""


class Stopped(Error):
    """A computation was ended early.

    If it was that of a basis, `partial` is a `Basis` with the lengths that were finished.
    """

    partial: Any = None


class Cancelled(Stopped):
    """The `cancel` function asked to stop."""


class TimeLimit(Stopped):
    """The time limit ran out."""


class MemoryLimit(Stopped, MemoryError):
    """The memory limit was reached, or the system refused memory."""


class InternalError(Error, RuntimeError):
    """The system refused something, or freegbz is at fault."""
