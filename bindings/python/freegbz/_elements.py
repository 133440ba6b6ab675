"""The elements of algebras, of their quotients and of bimodules."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self, TypeAlias, Unpack

from . import _engine
from ._errors import InvalidInput
from ._notation import Latex, Text
from ._options import Options
from ._storage import Reduced, reads, store
from ._substitution import substitute

if TYPE_CHECKING:
    from ._algebras import Algebra

# With parameters a coefficient is a constant `Element`, and in an `ExactField` one of its objects.
Coefficient: TypeAlias = Any
Operand: TypeAlias = "Element | int | Fraction"
Word: TypeAlias = tuple[str, ...]


class Element:
    """An element of an algebra. It is immutable, and `algebra` is where it lives.

    >>> from freegbz import FreeAlgebra, QQ
    >>> A = FreeAlgebra(QQ, "x y"); x, y = A.gens
    >>> f = (x + y/2)**2 - Fraction(1, 3); f
    x**2 + 1/2*x*y + 1/2*y*x + 1/4*y**2 - 1/3
    >>> f.length, f.leading_monomial(), f.coefficient(y*y)
    (2, x**2, Fraction(1, 4))
    """

    __slots__ = ("_raw", "algebra")
    # NumPy's scalars then leave the operation to this class.
    __array_priority__ = 100

    def __init__(self, algebra: Algebra, raw: _engine.Polynomial) -> None:
        self.algebra = algebra
        self._raw = raw

    def _shown(self) -> _engine.Polynomial:
        """The polynomial whose terms are listed and printed."""
        return self._raw

    def terms(self) -> list[tuple[Coefficient, Word]]:
        """The coefficients and the words, from the leading term down.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> FreeAlgebra(ZZ, "x y")("2*x*y - 1").terms()
        [(2, ('x', 'y')), (-1, ())]
        """
        algebra = self.algebra
        terms = algebra._raw.terms(self._shown())
        return [(algebra._coefficient(c), algebra._spell(word)) for c, word in terms]

    def coefficient(self, monomial: Operand) -> Coefficient:
        """The coefficient of a word, which is given as a product of variables or as 1."""
        algebra = self.algebra
        wanted = algebra._raw.terms(algebra._unwrap(monomial), 2)
        if len(wanted) != 1:
            raise InvalidInput(f"{monomial} is not a monomial")
        found = [c for c, word in algebra._raw.terms(self._shown()) if word == wanted[0][1]]
        return algebra._coefficient(found[0] if found else algebra.domain._import(0))

    def _lead(self) -> tuple[Any, tuple[int, ...]]:
        for term in self.algebra._raw.terms(self._shown(), 1):
            return term
        raise InvalidInput("zero has no leading term")

    def leading_coefficient(self) -> Coefficient:
        """The coefficient of the largest word."""
        return self.algebra._coefficient(self._lead()[0])

    def leading_monomial(self) -> Element:
        """The largest word."""
        return self.algebra._monomial(self._lead()[1])

    def leading_term(self) -> Element:
        """The largest word with its coefficient."""
        return self.algebra._wrap(self.algebra._raw.polynomial([self._lead()]))

    @property
    def length(self) -> int:
        """The length of the longest word; 0 for zero."""
        return self._shown().length

    def __call__(self, *values: Any) -> Any:
        """The value at one object for each variable. Arrays are multiplied as matrices.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> x, y = FreeAlgebra(ZZ, "x y").gens
        >>> (x*y - 1)(y, x + 1)
        y*x + y - 1
        """
        return substitute(self.terms(), self.algebra._letters, values)

    def to_sympy(self) -> Any:
        """An expression in noncommutative symbols; parameters become commutative ones.

        >>> from freegbz import FreeAlgebra
        >>> FreeAlgebra("QQ(q)", "x y")("x*y - q*y*x").to_sympy()
        -q*y*x + x*y
        """
        from ._sympy import to_sympy

        return to_sympy(self)

    def _meet(self, other: object) -> tuple[Algebra, _engine.Polynomial] | None:
        """Where an operation takes place, and the other operand; None if it is of no known type."""
        if not isinstance(other, Element):
            constant = self.algebra._constant(other)
            return None if constant is None else (self.algebra, constant)
        for first, second in (self.algebra, other.algebra), (other.algebra, self.algebra):
            if first._takes(second):
                return first, other._raw
        raise InvalidInput(f"the operands lie in {self.algebra} and in {other.algebra}")

    def __add__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._raw.sum([self._raw, met[1]]))

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._raw.sum([self._raw, met[0]._raw.neg(met[1])]))

    def __rsub__(self, other: Operand) -> Element:
        return (-self).__add__(other)

    def __neg__(self) -> Self:
        return type(self)(self.algebra, self.algebra._raw.neg(self._raw))

    def __pos__(self) -> Self:
        return self

    def __mul__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._product(self._raw, met[1]))

    def __rmul__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._product(met[1], self._raw))

    def __truediv__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._product(self._raw, met[0]._inverse(met[1])))

    def __rtruediv__(self, other: Operand) -> Element:
        if not (met := self._meet(other)):
            return NotImplemented
        return met[0]._wrap(met[0]._product(met[1], met[0]._inverse(self._raw)))

    def __pow__(self, exponent: int) -> Element:
        if not hasattr(exponent, "__index__"):
            return NotImplemented
        exponent = operator.index(exponent)
        base = self._raw if exponent >= 0 else self.algebra._inverse(self._raw)
        return self.algebra._wrap(self.algebra._power(base, abs(exponent)))

    def __eq__(self, other: object) -> bool:
        try:
            met = self._meet(other)
        except InvalidInput:
            return False
        return met[0]._equal(self._raw, met[1]) if met else NotImplemented

    def __bool__(self) -> bool:
        return len(self._raw) > 0

    def __hash__(self) -> int:
        return self.algebra._hash(self._raw)

    def _write(self, style: type[Text]) -> str:
        algebra = self.algebra
        terms = algebra._raw.terms(self._shown())
        return algebra._writer(style).sum((c, algebra._spell(word)) for c, word in terms)

    def __repr__(self) -> str:
        return self._write(Text)

    def latex(self) -> str:
        r"""The element in LaTeX, as notebooks show it.

        >>> from freegbz import FreeAlgebra, QQ
        >>> print(FreeAlgebra(QQ, "x1 xi")("x1^2*xi/2 - 1").latex())
        \frac{1}{2} x_{1}^{2} \xi - 1
        """
        return self._write(Latex)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __reduce__(self) -> Reduced:
        return store("element", self.algebra, self.algebra._raw.terms(self._raw))


class Residue(Element):
    """An element of a quotient.

    `==`, `bool` and `hash` compute as much of the basis as they need. They are never wrong, and
    raise if a limit ends that. An element prints as its normal form if the basis is finite and
    known, or if the relations are homogeneous; otherwise as some representative.

    >>> from freegbz import FreeAlgebra, ZZ
    >>> A = FreeAlgebra(ZZ, "d x")
    >>> d, x = A.quotient("d*x - x*d - 1").gens
    >>> d**2 * x
    x*d**2 + 2*d
    >>> d*x - x*d == 1
    True
    """

    __slots__ = ()

    def _shown(self) -> _engine.Polynomial:
        return self.algebra._zero._representative(self._raw)

    def lift(self, **options: Unpack[Options]) -> Element:
        """The normal form, as an element of the free algebra or bimodule."""
        return self.algebra._free._wrap(self.algebra._zero._normal_form(self._raw, options))

    def __bool__(self) -> bool:
        return not self.algebra._zero._contains(self._raw, {})

    def __hash__(self) -> int:
        return self.algebra._hash(self.lift(proof=True)._raw)


@reads("element")
def _read(algebra: Algebra, terms: list[tuple[Any, tuple[int, ...]]]) -> Element:
    return algebra._wrap(algebra._raw.polynomial(terms))
