"""Sage's algebras as algebras of the engine, under Sage's own orderings."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from .._algebras import Algebra, FreeAlgebra
from .._elements import Element
from ._coefficients import coefficients


class Translation:
    """Carries elements between a ring of Sage and `algebra`."""

    algebra: Algebra
    # The degree of each letter, unless all are 1.
    weights: list[int]

    def to_engine(self, f: Any) -> Element:
        raise NotImplementedError

    def to_sage(self, elements: Iterable[Element]) -> list[Any]:
        raise NotImplementedError


class Free(Translation):
    """What the two implementations of free algebras share.

    `descending` lists the indices of Sage's generators, from the largest down.
    """

    def __init__(self, ring: Any, descending: list[int], degrees: Iterable[int] = ()) -> None:
        self._ring, self._descending = ring, descending
        self._letters = {index: letter for letter, index in enumerate(descending)}
        self._coefficients = coefficients(ring.base_ring())
        names = [ring.variable_names()[i] for i in descending]
        domain, degrees = self._coefficients.domain, list(degrees)
        if not set(names).isdisjoint([*domain.parameters, "ncgen"]):
            names = [f"{name}_" for name in names]
        self.weights = [degrees[i] for i in descending] if any(d != 1 for d in degrees) else []
        self.algebra = FreeAlgebra(domain, names, weights=[self.weights] if self.weights else [])

    def _polynomial(self, terms: Iterable[tuple[Any, list[int]]]) -> Element:
        convert = self._coefficients.to_engine
        return self.algebra._wrap(self.algebra._raw.polynomial([(convert(c), w) for c, w in terms]))

    def _terms(self, elements: Iterable[Element]) -> Iterable[Iterable[tuple[Any, Any]]]:
        """For each element, what `_keys` makes of each word, with its coefficient."""
        numbers, words, rows = self.algebra._raw.tabulate([f._raw for f in elements])
        number = [self._coefficients.to_sage(c) for c in numbers].__getitem__
        key = self._keys(words).__getitem__
        return (zip(map(key, w), map(number, c), strict=True) for c, w in rows)

    def _keys(self, words: list[list[int]]) -> list[Any]:
        raise NotImplementedError


class Generic(Free):
    """Words go by length and then from the left, and the last generator is the largest."""

    def __init__(self, ring: Any) -> None:
        super().__init__(ring, list(reversed(range(ring.ngens()))))

    def to_engine(self, f: Any) -> Element:
        return self._polynomial(
            (c, [self._letters[i] for i, exponent in word._element_list for _ in range(exponent)])
            for word, c in f.monomial_coefficients(copy=False).items()
        )

    def to_sage(self, elements: Iterable[Element]) -> list[Any]:
        make = self._ring._from_dict
        return [make(dict(terms), remove_zeros=False) for terms in self._terms(elements)]

    def _keys(self, words: list[list[int]]) -> list[Any]:
        monoid, index = self._ring.monoid(), self._descending
        make = monoid.element_class
        return [
            make(monoid, [(index[x], len(list(run))) for x, run in groupby(word)], check=False)
            for word in words
        ]


class Quotient(Translation):
    """A quotient, by way of its cover."""

    def __init__(self, ring: Any) -> None:
        ideal = ring.defining_ideal()
        self._ring, self._cover = ring, ideal._translation()
        self.algebra, self.weights = ideal.to_freegbz().quotient(), self._cover.weights

    def to_engine(self, f: Any) -> Element:
        return self.algebra(self._cover.to_engine(f.lift()))

    def to_sage(self, elements: Iterable[Element]) -> list[Any]:
        make = self._ring.element_class
        return [make(self._ring, f, reduce=False) for f in self._cover.to_sage(elements)]
