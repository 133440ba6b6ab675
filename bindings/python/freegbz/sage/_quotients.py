"""Sage's quotient rings, where the engine answers for the defining ideal.

Sage takes `reduce` for a normal form that always exists. Here arithmetic makes do with any
representative, and equality is a question of membership.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from sage.rings.quotient_ring import QuotientRing_generic, QuotientRing_nc
from sage.rings.quotient_ring_element import QuotientRingElement
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from ._ideals import FreeAlgebraIdeal


def _reduce(f: Any) -> None:
    f._QuotientRingElement__rep = f.parent().defining_ideal()._representative(f.lift())


def _compare(f: Any, g: Any, op: int) -> Any:
    ideal = f.parent().defining_ideal()
    if op not in (op_EQ, op_NE):
        return richcmp(ideal.reduce(f.lift()), ideal.reduce(g.lift()), op)
    # In a letterplace algebra, elements of two degrees have no difference.
    translation, inner = ideal._prepared()
    difference = translation.to_engine(f.lift()) - translation.to_engine(g.lift())
    return (not difference or difference in inner) == (op == op_EQ)


def _hash(f: Any) -> int:
    translation, inner = f.parent().defining_ideal()._prepared()
    return hash(inner.reduce(translation.to_engine(f.lift()), proof=True))


def _divide(f: Any, g: Any) -> Any:
    translation = f.parent().defining_ideal()._translation()
    quotient = translation.to_engine(f.lift()) / translation.to_engine(g.lift())
    return f.parent()(translation.to_sage([quotient])[0])


def _invert(f: Any) -> Any:
    return _divide(f.parent().one(), f)


def _ideal_class(ring: Any, n: int = 0) -> type:
    return FreeAlgebraIdeal


def _override(cls: type, name: str, ours: Callable[..., Any]) -> None:
    """Replaces a method for these quotients, and leaves it to all others."""
    theirs = getattr(cls, name, None)

    @wraps(theirs or ours)
    def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
        ring = self if isinstance(self, QuotientRing_nc) else self.parent()
        if isinstance(getattr(ring, "_QuotientRing_nc__I", None), FreeAlgebraIdeal):
            return ours(self, *arguments, **keywords)
        if theirs:
            return theirs(self, *arguments, **keywords)
        # The ring's category has it.
        return getattr(super(cls, self), name)(*arguments, **keywords)

    setattr(cls, name, method)


def install() -> None:
    _override(QuotientRingElement, "_reduce_", _reduce)
    _override(QuotientRingElement, "_richcmp_", _compare)
    _override(QuotientRingElement, "__hash__", _hash)
    _override(QuotientRingElement, "_div_", _divide)
    _override(QuotientRingElement, "__invert__", _invert)
    _override(QuotientRing_nc, "_ideal_class_", _ideal_class)
    _override(QuotientRing_generic, "_ideal_class_", _ideal_class)
