"""What backs an answer: sums of multiples of generators, ambiguities, and the claims of a proof."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _engine
from ._elements import Coefficient, Element
from ._errors import BoundExceeded, InvalidInput
from ._notation import Latex, Text
from ._storage import Reduced, reads, store

if TYPE_CHECKING:
    from ._algebras import Algebra
    from ._ideals import Ideal


class Summand(NamedTuple):
    """`coefficient * left * f * right`, where f is the generator with that index."""

    coefficient: Coefficient
    left: Element
    generator: int
    right: Element


class Certificate:
    """A sum of multiples of the generators `f[i]` of `ideal`. It iterates over its `Summand`s.

    If it exceeds `cofactor_bound`, it has none, and `withheld` is a bound that would do.

    >>> from freegbz import FreeAlgebra, ZZ
    >>> A = FreeAlgebra(ZZ, "x y"); x, y = A.gens
    >>> certificate = A.ideal(x*x - y).lift(x*y - y*x); certificate
    -x*f[0] + f[0]*x
    >>> certificate.expand()
    x*y - y*x
    """

    def __init__(self, ideal: Ideal, cofactors: _engine._Cofactors) -> None:
        self.ideal = ideal
        self._summands, self.withheld = cofactors

    def _listed(self) -> list[tuple[Any, list[int], int, list[int]]]:
        if self.withheld is not None:
            raise BoundExceeded(f"this sum needs the cofactor bound {self.withheld}")
        return self._summands

    def __len__(self) -> int:
        return len(self._summands)

    def __iter__(self) -> Iterator[Summand]:
        free = self.ideal.algebra._free
        for c, left, i, right in self._listed():
            yield Summand(free._coefficient(c), free._monomial(left), i, free._monomial(right))

    def expand(self) -> Element:
        """The sum, multiplied out."""
        raw, generators = self.ideal.algebra._raw, self.ideal._generators
        one = self.ideal.algebra.domain._import(1)
        products = [
            raw.mul(raw.mul(raw.polynomial([(c, u)]), generators[i]), raw.polynomial([(one, v)]))
            for c, u, i, v in self._listed()
        ]
        return self.ideal.algebra._wrap(raw.sum(products))

    def to_vector(self, bimodule: Algebra) -> Element:
        """The sum in a free bimodule, whose generators stand for those of the ideal."""
        algebra = self.ideal.algebra
        if algebra._letters != algebra.names or not bimodule._takes(algebra._free):
            raise InvalidInput(f"{bimodule} is no bimodule over {algebra}")
        terms = [(c, [*u, len(algebra.names) + i, *v]) for c, u, i, v in self._listed()]
        return bimodule._wrap(bimodule._raw.polynomial(terms))

    def _write(self, style: type[Text]) -> str:
        if self.withheld is not None:
            return f"<needs the cofactor bound {self.withheld}>"
        spell = self.ideal.algebra._spell
        terms = ((c, (*spell(u), f"f[{i}]", *spell(v))) for c, u, i, v in self._summands)
        return self.ideal.algebra._writer(style).sum(terms)

    def __repr__(self) -> str:
        return self._write(Text)

    def _repr_latex_(self) -> str:
        return f"${self._write(Latex)}$"

    def __reduce__(self) -> Reduced:
        return store("certificate", self.ideal, (self._summands, self.withheld))


reads("certificate")(Certificate)


class Ambiguity(NamedTuple):
    """Two ways to rewrite `word` that differ by `remainder`.

    `elements` holds the index of each of the two, and where its leading word starts in `word`. An
    index past the generators stands for a consequence of the algebra's relations or modulus.
    """

    word: Element
    elements: Sequence[tuple[int, int]]
    remainder: Element


class Claim(NamedTuple):
    """Something that a proof has shown, and a `text` that says it.

    For a member or a nonmember, `value` is the element. For a basis, it is the number of elements
    and the degree up to which it is one, or None. For a dimension, it is that or `math.inf`.
    """

    kind: Literal["member", "nonmember", "basis", "dimension"]
    value: Any
    text: str
