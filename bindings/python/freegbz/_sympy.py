"""Elements from and to SymPy's expressions in noncommutative symbols."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import sympy

from ._domains import ExactField
from ._errors import InvalidInput

if TYPE_CHECKING:
    from ._algebras import Algebra
    from ._elements import Element


def to_sympy(f: Element) -> object:
    algebra = f.algebra
    letters = [sympy.Symbol(name, commutative=False) for name in algebra._letters]
    parameters = [sympy.Symbol(name) for name in algebra.domain.parameters]

    def polynomial(terms: list[tuple[int, tuple[int, ...]]]) -> Any:
        return sympy.Add(*(sympy.Mul(n, *map(pow, parameters, e)) for n, e in terms))

    def scalar(c: Any) -> object:
        if isinstance(algebra.domain, ExactField):
            return getattr(algebra.domain._key, "to_sympy", sympy.sympify)(c)
        return polynomial(c[0]) / polynomial(c[1]) if isinstance(c, tuple) else sympy.sympify(c)

    terms = algebra._raw.terms(f._shown())
    return sympy.Add(*(sympy.Mul(scalar(c), *(letters[x] for x in word)) for c, word in terms))


def from_sympy(algebra: Algebra, expression: object) -> Element:
    letters = {name: algebra._monomial([x]) for x, name in enumerate(algebra._letters)}
    parameters = dict(zip(algebra.domain.parameters, algebra.parameters, strict=True))
    into_field = getattr(algebra.domain._key, "from_sympy", None)

    def convert(e: Any) -> Element:
        if e.is_Rational:
            return algebra(Fraction(int(e.p), int(e.q)))
        if e.is_Symbol and e.name in letters:
            if e.is_commutative and len(letters) > 1:
                raise InvalidInput(f"SymPy reorders the symbol {e}: it needs commutative=False")
            return letters[e.name]
        if e.is_Symbol and e.name in parameters:
            return parameters[e.name]
        if into_field and e.is_commutative and not e.has(sympy.Float):
            return algebra(into_field(e))
        if e.is_Add:
            return algebra.sum(map(convert, e.args))
        if e.is_Mul:
            return math.prod(map(convert, e.args), start=algebra(1))
        if e.is_Pow and e.exp.is_Integer:
            return convert(e.base) ** int(e.exp)
        raise InvalidInput(f"{e} is not an element of {algebra}")

    return convert(sympy.sympify(expression, strict=True))
