"""Ideals with Sage's method names, which the engine answers."""

from __future__ import annotations

from typing import Any, Unpack

from sage.rings.infinity import Infinity
from sage.rings.noncommutative_ideals import Ideal_nc
from sage.rings.quotient_ring import QuotientRing_nc

from .._ideals import Ideal
from .._options import Options
from ._translations import Generic, Quotient, Translation


class FreeAlgebraIdeal(Ideal_nc):
    """An ideal of a free algebra, or of a quotient of one.

    `in`, `reduce` and comparisons compute as much of a basis as they need, and never guess.
    """

    # Made at the first question, and no part of a pickle.
    _engine: tuple[Translation, Ideal] | None = None
    _is_complete: bool | None = None

    def _translate(self) -> Translation:
        ring = self.ring()
        return Quotient(ring) if isinstance(ring, QuotientRing_nc) else Generic(ring)

    def _prepared(self) -> tuple[Translation, Ideal]:
        if self._engine is None:
            translation = self._translate()
            generators = [translation.to_engine(f) for f in self.gens()]
            self._engine = translation, translation.algebra.ideal(generators, side=self.side())
        return self._engine

    def _translation(self) -> Translation:
        return self._prepared()[0]

    def to_freegbz(self) -> Ideal:
        """This ideal as a `freegbz.Ideal`, for all that Sage has no name for."""
        return self._prepared()[1]

    def groebner_basis(self, degbound: Any = None, **options: Unpack[Options]) -> Any:
        """The same ideal, with its reduced strong Gröbner basis for generators.

        With `degbound`, the basis is truncated there, or at the degree of the generators if that is
        higher. The result's `is_complete()` says whether it is all.
        """
        translation, ideal = self._prepared()
        if degbound is not None and degbound != Infinity:
            most = max(int(degbound), self._degree())
            options["degree_bound" if translation.weights else "bound"] = most
        basis = ideal.basis(**options)
        # A partial basis need not generate the ideal.
        if basis.is_partial:
            basis.extend(**options)
        result = type(self)(self.ring(), translation.to_sage(basis), coerce=False, side=self.side())
        result._engine, result._is_complete = self._engine, basis.is_complete
        return result

    def is_complete(self) -> bool:
        """Whether the generators are a whole Gröbner basis."""
        if self._is_complete is None:
            translation, ideal = self._prepared()
            given = ideal._like([translation.to_engine(f)._raw for f in self.gens()])
            self._is_complete = given.check_basis(bound=None, degree_bound=None) is None
        return self._is_complete

    def _degree(self) -> int:
        """The highest degree of a generator."""
        translation, ideal = self._prepared()
        weights = translation.weights or [1] * len(ideal.algebra.names)
        words = (word for f in ideal._generators for _, word in ideal.algebra._raw.terms(f))
        return max((sum(weights[x] for x in word) for word in words), default=0)

    def reduce(self, f: Any, **options: Unpack[Options]) -> Any:
        """The normal form of `f`."""
        translation, ideal = self._prepared()
        form = ideal.reduce(translation.to_engine(self.ring()(f)), **options)
        return translation.to_sage([form])[0]

    def _representative(self, f: Any) -> Any:
        """Something equal to `f` in the quotient, even where no normal form can be found."""
        try:
            translation, ideal = self._prepared()
        except NotImplementedError:
            return f
        raw = ideal._representative(translation.to_engine(f)._raw)
        return translation.to_sage([ideal.algebra._wrap(raw)])[0]

    def _contains_(self, f: Any) -> bool:
        translation, ideal = self._prepared()
        return translation.to_engine(f) in ideal

    def __contains__(self, f: Any) -> bool:
        try:
            f = self.ring()(f)
        except (TypeError, ValueError):
            return False
        return self._contains_(f)

    def _is_beside(self, other: Any) -> bool:
        if not isinstance(other, Ideal_nc):
            return False
        return bool(self.ring() == other.ring() and self.side() == other.side())

    def __le__(self, other: Any) -> bool:
        return all(f in other for f in self.gens()) if self._is_beside(other) else NotImplemented

    def __ge__(self, other: Any) -> bool:
        return all(f in self for f in other.gens()) if self._is_beside(other) else NotImplemented

    def __lt__(self, other: Any) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Any) -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal_nc) or not self._is_beside(other):
            return False
        return bool(self.gens() == other.gens()) or (self <= other and self >= other)

    def __hash__(self) -> int:
        return hash((self.ring(), self.side()))

    def __add__(self, other: Any) -> Any:
        if not self._is_beside(other):
            return super().__add__(other)
        return self.ring().ideal(self.gens() + other.gens(), side=self.side())

    def __getstate__(self) -> tuple[Any, dict[str, Any]]:
        parent, state = super().__getstate__()
        return parent, {name: value for name, value in state.items() if name != "_engine"}
