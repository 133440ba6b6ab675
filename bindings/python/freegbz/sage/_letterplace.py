"""The free algebras of `implementation="letterplace"`."""

from collections.abc import Iterable
from operator import getitem
from types import SimpleNamespace
from typing import Any, Unpack

from sage.algebras.letterplace import letterplace_ideal
from sage.algebras.letterplace.free_algebra_element_letterplace import (
    FreeAlgebraElement_letterplace,
)
from sage.rings.polynomial.multi_polynomial_libsingular import unpickle_MPolynomial_libsingular

from .._elements import Element
from .._options import Options
from ._ideals import FreeAlgebraIdeal
from ._translations import Free, Translation

_Original = letterplace_ideal.LetterplaceIdeal


class _Monomial(list[tuple[int, int]]):
    """Pairs of a variable and its exponent. They are quicker to make and to read than an `ETuple`."""

    __slots__ = ()
    sparse_iter = list.__iter__


class Letterplace(Free):
    """A word is a commutative monomial, with a block of variables for each place.

    A generator of degree d takes d places, and a slack variable fills all but the first. Words of
    one degree are ordered as these monomials are, which is from the left under every `order`.
    """

    def __init__(self, ring: Any) -> None:
        block = ring.commutative_ring()
        self._width, self._degrees = block.ngens(), ring.generator_degrees()
        descending = sorted(range(ring.ngens()), key=block.gen, reverse=True)
        super().__init__(ring, descending, self._degrees)

    def to_engine(self, f: Any) -> Element:
        letters, width = self._letters, self._width
        return self._polynomial(
            (c, [letters[i % width] for i in exponents.nonzero_positions() if i % width in letters])
            for exponents, c in f.letterplace_polynomial().dict().items()
        )

    def to_sage(self, elements: Iterable[Element]) -> list[Any]:
        mappings = (SimpleNamespace(items=terms.__iter__) for terms in self._terms(elements))
        ring, polynomials = self._ring, self._ring.current_ring()
        # Of Sage's ways to make a polynomial, only this reads exponents as sparse. It asks for
        # no more of a dictionary than its items.
        made = (unpickle_MPolynomial_libsingular(polynomials, terms) for terms in mappings)
        return [FreeAlgebraElement_letterplace(ring, f, check=False) for f in made]

    def _keys(self, words: list[list[int]]) -> list[Any]:
        width, slack = self._width, len(self._descending)
        if self.weights:
            padded = [[x] + [slack] * (degree - 1) for x, degree in enumerate(self.weights)]
            words = [[y for x in word for y in padded[x]] for word in words]
        length = max(map(len, words), default=0)
        self._ring.set_degbound(length)
        variables = [*self._descending, width - 1]
        places = [[(place * width + i, 1) for i in variables] for place in range(length)]
        return [_Monomial(map(getitem, places, word)) for word in words]


class LetterplaceIdeal(FreeAlgebraIdeal, _Original):  # type: ignore[valid-type,misc]
    """An ideal of a letterplace algebra. Its elements are homogeneous."""

    def _translate(self) -> Translation:
        return Letterplace(self.ring())

    def groebner_basis(self, degbound: Any = None, **options: Unpack[Options]) -> Any:
        """As for other free algebras, but by default up to the algebra's `degbound()`."""
        if degbound is None and not options.keys() & {"bound", "degree_bound"}:
            degbound = self.ring().degbound()
        return super().groebner_basis(degbound, **options)

    def reduce(self, f: Any, **options: Unpack[Options]) -> Any:
        """The normal form of an element. With a list or an ideal, this ideal reduced by it."""
        if not isinstance(f, list | tuple) and f in self.ring():
            return super().reduce(f, **options)
        return _Original.reduce(self, f)


def install() -> None:
    # The algebra is a compiled class, which looks its ideals' class up at each use.
    letterplace_ideal.LetterplaceIdeal = LetterplaceIdeal
