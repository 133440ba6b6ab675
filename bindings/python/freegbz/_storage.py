"""The format of pickles.

A pickle calls `freegbz._restore(version, kind, *fields)`. The fields are plain data and other
such objects, so no class or attribute name is stored. Each class reads its own kind.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from ._errors import InvalidInput

VERSION = 1

Reader = TypeVar("Reader", bound=Callable[..., Any])
Reduced = tuple[Callable[..., Any], tuple[Any, ...]]

_readers: dict[str, Callable[..., Any]] = {}


def reads(kind: str) -> Callable[[Reader], Reader]:
    def register(reader: Reader) -> Reader:
        _readers[kind] = reader
        return reader

    return register


def store(kind: str, *fields: object) -> Reduced:
    return _restore, (VERSION, kind, *fields)


def _restore(version: int, kind: str, *fields: object) -> object:
    if version != VERSION:
        raise InvalidInput(
            f"this pickle has format version {version}, and this freegbz reads version {VERSION}"
        )
    if kind not in _readers:
        raise InvalidInput(f"this pickle holds a {kind!r}, which needs a newer freegbz")
    return _readers[kind](*fields)


_restore.__module__ = "freegbz"
