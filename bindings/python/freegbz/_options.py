"""The options of a computation: given in a call, in a `with` block, or for the whole process."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from typing import Any, NamedTuple, TypedDict, TypeVar, Unpack

from ._errors import InvalidInput, Undecided
from ._progress import Line

T = TypeVar("T")


class Progress(NamedTuple):
    """What one round of completion did."""

    length: int
    pairs: int
    new_elements: int
    elements: int


class Options(TypedDict, total=False):
    """The keywords that every computation takes. `None` stands for the engine's default.

    bound             The length of the longest ambiguity to resolve.
    degree_bound      Its highest degree, under the first weights of the algebra.
    cofactor_bound    The length of the longest product in a certificate or a syzygy.
    trivial_syzygies  Also list the shortest trivial syzygies.
    primitive         Over QQ, give bases as primitive integer polynomials, not monic ones.
    proof             With False, return an unproved result in place of raising `Undecided`.
    time_limit        Seconds for one call.
    memory_limit      Bytes that one call may add to the process.
    checkpoint        A file in which the work is kept, and from which the same call resumes.
    threads           The most threads to use.
    portable          Use no vector instructions beyond the platform's baseline.
    seed              Fixes the random choices.
    progress          Whether to show progress, or a function to be told of each round.
    cancel            A function that is asked twenty times a second whether to stop.
    """

    bound: int | None
    degree_bound: int | None
    cofactor_bound: int | None
    trivial_syzygies: bool
    primitive: bool
    proof: bool
    time_limit: float | None
    memory_limit: int | None
    checkpoint: str | PathLike[str] | None
    threads: int | None
    portable: bool
    seed: int | None
    progress: bool | Callable[[Progress], object] | None
    cancel: Callable[[], bool] | None


defaults: Options = {}
_scoped: ContextVar[Options | None] = ContextVar("freegbz.options", default=None)
_NAMES = Options.__optional_keys__


@contextmanager
def options(**given: Unpack[Options]) -> Iterator[None]:
    """Sets options for a block, and so for operators such as `in` and `==`.

    They hold in this thread, above `freegbz.defaults` and below the keywords of a call.

    >>> from freegbz import FreeAlgebra, QQ
    >>> A = FreeAlgebra(QQ, "x y"); x, y = A.gens
    >>> with options(bound=6):
    ...     x in A.ideal(x*y*x - y*x*y + y)
    Traceback (most recent call last):
    freegbz.Undecided: membership is not settled within the bound
    """
    _check(given)
    token = _scoped.set({**(_scoped.get() or {}), **given})
    try:
        yield
    finally:
        _scoped.reset(token)


def _check(given: Mapping[str, object]) -> None:
    for name in given.keys() - _NAMES:
        raise TypeError(f"there is no option {name!r}; there are {', '.join(sorted(_NAMES))}")


def effective(given: Options) -> Options:
    """The options of a call, with those of its surroundings."""
    around: Options = {**defaults, **(_scoped.get() or {})}
    if around.get("checkpoint"):
        raise InvalidInput("a checkpoint belongs to one computation: give it in that call")
    merged: Options = {**around, **given}
    _check(merged)
    return merged


def run(call: Callable[..., T], *arguments: object, given: Options, **fixed: object) -> T:
    """Calls the engine, whose last argument is the settings."""
    settings: dict[str, Any] = {**effective(given), **fixed}
    settings.pop("proof", None)
    progress = settings.pop("progress", None)
    line = Line(forced=progress is True)
    if callable(progress):
        settings["progress"] = lambda *numbers: progress(Progress(*numbers))
    elif progress is not False:
        settings["pulse"] = line.pulse
    try:
        return call(*arguments, settings)
    except OverflowError as error:
        if error.__traceback__ and error.__traceback__.tb_next:
            raise
        raise InvalidInput(f"an argument is out of range: {error}") from None
    finally:
        line.erase()


def proved(answer: tuple[T, bool], what: str, given: Options) -> T:
    """The value of an answer, if it is final or the caller does without a proof."""
    value, is_proved = answer
    if is_proved or not effective(given).get("proof", True):
        return value
    raise Undecided(f"{what} is not proved; try a higher bound, or take it with proof=False")
