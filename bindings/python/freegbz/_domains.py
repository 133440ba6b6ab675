"""The rings of coefficients."""

import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, cast

from . import _engine
from ._errors import InvalidInput
from ._notation import decimal, domain_latex
from ._storage import Reduced, reads, store


class Domain:
    """A ring of coefficients, by its name.

    The names are `ZZ`, `QQ`, `GF(p)`, `ZZ/m`, with parameters `QQ(q,t)` and `GF(p)(q)`, and with a
    minimal polynomial `QQ[i]/(i^2+1)` and `GF(2)[w]/(w^2+w+1)`.

    >>> Domain("QQ(q, t)").parameters
    ('q', 't')
    >>> Domain("ZZ/7") == GF(7), Zmod(6).is_field
    (True, False)
    """

    def __init__(self, name: str) -> None:
        constants = _engine.Algebra(str(name), "", [], False)
        self._key: Any = constants.domain
        self.parameters: tuple[str, ...] = tuple(constants.parameters)
        self.is_field: bool = constants.is_over_field

    def _import(self, c: object) -> object | None:
        """A scalar as the engine takes it, or None for what is no scalar."""
        if hasattr(c, "__index__") and not isinstance(c, numbers.Rational):
            return operator.index(c)
        if not isinstance(c, numbers.Rational):
            return None
        # In Sage they are methods.
        n, d = (int(part() if callable(part) else part) for part in (c.numerator, c.denominator))
        return n if d == 1 else Fraction(n, d)

    def _inverse(self, c: Any) -> object:
        return c[::-1] if isinstance(c, tuple) else 1 / Fraction(c)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Domain) and bool(self._key == other._key)

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return str(self._key)

    def _latex(self) -> str:
        return domain_latex(self._key)

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def __reduce__(self) -> Reduced:
        return store("domain", self._key)


class ExactField(Domain):
    """A field whose elements are Python objects, given by its map from `int`.

    The elements need exact `+`, `-`, `*`, `/` and `==`. The engine then runs on one thread, and
    keeps the interpreter's lock.

    >>> from freegbz import FreeAlgebra
    >>> A = FreeAlgebra(ExactField(Fraction), "x y"); x, y = A.gens
    >>> list(A.ideal(2*x - y).basis())
    [x + (-1/2)*y]
    """

    def __init__(self, convert: Callable[[int], Any]) -> None:
        if not callable(convert):
            raise InvalidInput(f"{convert!r} does not map integers into a field")
        self._key, self._one = convert, convert(1)
        self.parameters, self.is_field = (), True

    def _import(self, c: object) -> object | None:
        if isinstance(c, type(self._one)):
            return cast(object, c)
        rational: Any = super()._import(c)
        if rational is None:
            return None
        quotient: object = self._key(rational.numerator) / self._key(rational.denominator)
        return quotient

    def _inverse(self, c: Any) -> object:
        return self._one / c

    def __repr__(self) -> str:
        return f"ExactField({getattr(self._key, '__name__', self._key)})"

    def _latex(self) -> str:
        return "K"

    def __reduce__(self) -> Reduced:
        return store("field", self._key)


def GF(p: int) -> Domain:
    """The field with a prime number of elements, of any size.

    >>> GF(2**127 - 1).is_field
    True
    """
    return Domain(f"GF({decimal(operator.index(p))})")


def Zmod(m: int) -> Domain:
    """The integers modulo `m`.

    >>> Zmod(12)
    ZZ/12
    """
    return Domain(f"ZZ/{decimal(operator.index(m))}")


reads("domain")(Domain)
reads("field")(ExactField)

ZZ = Domain("ZZ")
QQ = Domain("QQ")
