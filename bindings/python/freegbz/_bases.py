"""Gröbner bases, and what they tell about the quotient."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TypeVar, Unpack, cast, overload

from . import _engine
from ._domains import ExactField
from ._elements import Element
from ._errors import InvalidInput, TimeLimit, Undecided
from ._options import Options, effective, proved
from ._storage import Reduced, reads, store
from ._structures import (
    AbelianGroup,
    Koszul,
    Matrix,
    Properties,
    Representation,
    Series,
    Span,
    Vertex,
)

if TYPE_CHECKING:
    from ._algebras import Algebra, Source
    from ._ideals import Ideal

T = TypeVar("T")
Exponents = dict[tuple[int, ...], int]

# A basis with more elements shows only so many.
_SHOWN = 20
# A pickle does not depend on the options of its surroundings.
_UNLIMITED: Options = {"time_limit": None, "memory_limit": None, "cancel": None}


def _or_infinity(n: int | None) -> int | float:
    return math.inf if n is None else n


class Basis(Sequence[Element]):
    """A reduced strong Gröbner basis up to a bound: a sequence, by ascending leading word.

    An answer that a higher bound might change raises `Undecided`, unless `proof=False` is given.
    Over ZZ, dimensions and series are those of the quotient tensored with QQ.

    >>> from freegbz import FreeAlgebra, ZZ
    >>> A = FreeAlgebra(ZZ, "b a"); b, a = A.gens
    >>> G = A.ideal(b*b*a + b*a + a - 1, b**3).basis(bound=11)
    >>> list(G), G.is_complete, G.reduce(a**4), G.dimension()
    ([b + a - 1, a**3 - 3*a**2 + 3*a - 1], True, 6*a**2 - 8*a + 3, 3)
    """

    def __init__(self, ideal: Ideal, raw: _engine.Basis, is_assumed: bool = False) -> None:
        self.algebra, self.side = ideal.algebra, ideal.side
        self._ideal, self._raw, self._is_assumed = ideal, raw, is_assumed
        self._listed: list[Element] | None = None

    @property
    def bound(self) -> int:
        """The length up to which all ambiguities are resolved."""
        return self._raw.bound

    @property
    def degree_bound(self) -> int | None:
        """The degree up to which they are, if one was given."""
        return self._raw.degree_bound

    @property
    def is_complete(self) -> bool:
        """Whether this is proved to be the whole basis."""
        return self._run(self._raw.is_complete, given={})

    @property
    def is_partial(self) -> bool:
        """Whether the computation ended before its bound. `extend` takes it up again."""
        return self._raw.is_partial

    @property
    def is_graded(self) -> bool:
        """Whether the generators are homogeneous, so that the basis is final up to its bound."""
        return self._raw.is_graded

    @property
    def relations(self) -> list[Element]:
        """In a quotient, the rest of the basis: the elements that only restate its relations."""
        return self.algebra._free._wrap_all(self._run(self._raw.relations, given={}))

    def _elements(self) -> list[Element]:
        if self._listed is None:
            self._listed = self.algebra._wrap_all(self._run(self._raw.elements, given={}))
        return self._listed

    def __len__(self) -> int:
        return len(self._elements())

    def __iter__(self) -> Iterator[Element]:
        return iter(self._elements())

    @overload
    def __getitem__(self, index: int) -> Element: ...
    @overload
    def __getitem__(self, index: slice) -> list[Element]: ...
    def __getitem__(self, index: int | slice) -> Element | list[Element]:
        return self._elements()[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Basis):
            return NotImplemented
        if (self.algebra, self.side, len(self)) != (other.algebra, other.side, len(other)):
            return False
        return all(
            self.algebra._raw.equal(f._raw, g._raw) for f, g in zip(self, other, strict=True)
        )

    def extend(self, **options: Unpack[Options]) -> None:
        """Goes on to a higher `bound`, in place. After a stop it holds what was finished.

        >>> from freegbz import FreeAlgebra, QQ
        >>> G = FreeAlgebra(QQ, "x y").ideal("x*y*x - y*x*y").basis(bound=5)
        >>> G.extend(bound=7); len(G)
        4
        """
        self._ideal._forget(self._raw)
        self._listed = None
        self._run(self._raw.extend, given=options)

    def elements_within(self, length: int, **options: Unpack[Options]) -> list[Element]:
        """The elements of a complete basis, rewritten without longer words where that is found."""
        return self.algebra._wrap_all(self._run(self._raw.elements_within, length, given=options))

    def certify(self, **options: Unpack[Options]) -> None:
        """Proves the basis with no randomness, or raises."""
        self._run(self._raw.certify, given=options)

    def save(self, path: str | PathLike[str], **options: Unpack[Options]) -> None:
        """Writes a file for `Algebra.load_basis`. It appears whole or not at all."""
        self._run(self._raw.save, path, given=options)

    def reduce(self, f: Source, **options: Unpack[Options]) -> Element:
        """The remainder by this basis. In a text, powers are reduced as they are taken.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> G = FreeAlgebra(ZZ, "x y").ideal("x^2 - 1", "y^2 + 2", "x*y + y*x").basis()
        >>> G.reduce("y*(x + y)**1000 + 1")
        y + 1
        """
        if not isinstance(f, str):
            return self.reduce_all([f], **options)[0]
        text = self.algebra._engine_text(f)
        return self.algebra._wrap(self._run(self._raw.evaluate, text, given=options)[0])

    def reduce_all(self, elements: Iterable[Source], **options: Unpack[Options]) -> list[Element]:
        """The remainders of several elements, computed together."""
        raws = self.algebra._unwrap_all(elements)
        return self.algebra._wrap_all(self._run(self._raw.normal_forms, raws, given=options))

    def is_member(self, f: Source, **options: Unpack[Options]) -> bool:
        """Whether `f` lies in the ideal. `f in G` asks whether it is an element of the sequence."""
        verdict = self._run(self._raw.contains, self.algebra._unwrap(f), given=options)
        if verdict is None:
            raise Undecided(f"membership is not settled at the bound {self.bound}")
        return verdict

    def product(self, f: Source, g: Source, **options: Unpack[Options]) -> Element:
        """The normal form of `f*g`, reduced as it is taken."""
        factors = self.algebra._unwrap(f), self.algebra._unwrap(g)
        return self.algebra._wrap(self._ask(self._raw.product, *factors, given=options))

    def power(self, f: Source, exponent: int, **options: Unpack[Options]) -> Element:
        """The normal form of a power."""
        base = self.algebra._unwrap(f)
        return self.algebra._wrap(self._ask(self._raw.power, base, exponent, given=options))

    def is_trivial(self, **options: Unpack[Options]) -> bool:
        """Whether the quotient is zero."""
        return self._ask(self._raw.is_trivial, given=options)

    def is_commutative(self, **options: Unpack[Options]) -> bool:
        """Whether the quotient is commutative."""
        return self._ask(self._raw.is_commutative, given=options)

    def dimension(self, **options: Unpack[Options]) -> int | float:
        """The dimension of the quotient, or `math.inf`. Unproved, it is an upper bound.

        >>> from freegbz import FreeAlgebra, QQ
        >>> G = FreeAlgebra(QQ, "x y").ideal("x*y*x - y*x*y + y").basis(bound=5)
        >>> G.dimension()
        Traceback (most recent call last):
        freegbz.Undecided: `dimension` is not proved; try a higher bound, or take it with proof=False
        >>> G.dimension(proof=False)
        inf
        """
        return _or_infinity(self._ask(self._raw.dimension, given=options))

    def gk_dimension(self, **options: Unpack[Options]) -> int | float:
        """The Gelfand–Kirillov dimension of the quotient, or `math.inf`."""
        return _or_infinity(self._ask(self._raw.gk_dimension, given=options))

    def normal_words(self, length: int | None = None, **options: Unpack[Options]) -> list[Element]:
        """The normal words of one length, or all of them, which are a basis of the quotient.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "x y").ideal("x^2", "y^2", "x*y + y*x").basis().normal_words()
        [1, y, x, y*x]
        """
        words = self._ask(self._raw.normal_words, length, given=options)
        if words is None:
            raise InvalidInput("there are infinitely many normal words: give a length")
        return self._words(words)

    def weighted_normal_words(self, degree: int, **options: Unpack[Options]) -> list[Element]:
        """The normal words of one degree, under the first weights of the algebra."""
        return self._words(self._ask(self._raw.weighted_normal_words, degree, given=options))

    def normal_word_graph(self, **options: Unpack[Options]) -> list[Vertex]:
        """The graph whose paths spell the normal words. It is empty if the quotient is zero."""
        free, names = self.algebra._free, self.algebra._letters
        return [
            Vertex(free._monomial(word), is_normal, {names[x]: to for x, to in edges}, cycle)
            for word, is_normal, edges, cycle in self._ask(
                self._raw.normal_word_graph, given=options
            )
        ]

    def hilbert_series(self, **options: Unpack[Options]) -> Series[list[int]]:
        """The Hilbert series, in lowest terms.

        >>> from freegbz import FreeAlgebra, QQ
        >>> G = FreeAlgebra(QQ, "x y").ideal("x^2").basis()
        >>> G.hilbert_series(), G.hilbert_function(5)
        (Series(numerator=[1, 1], denominator=[1, -1, -1]), [1, 2, 3, 5, 8, 13])
        """
        return Series(*self._ask(self._raw.hilbert_series, given=options))

    def hilbert_function(self, length: int, **options: Unpack[Options]) -> list[int]:
        """The number of normal words of each length, from 0 to `length`."""
        return self._ask(self._raw.hilbert_function, length, given=options)

    def weighted_hilbert_function(self, degree: int, **options: Unpack[Options]) -> list[int]:
        """The same by degree, under the first weights of the algebra."""
        return self._ask(self._raw.weighted_hilbert_function, degree, given=options)

    def multigraded_series(
        self, grading: Sequence[Sequence[int]], **options: Unpack[Options]
    ) -> Series[Exponents]:
        """The Hilbert series with one variable for each list of weights in `grading`."""
        return Series(*self._ask(self._raw.multigraded_series, grading, given=options))

    def multigraded_function(
        self, grading: Sequence[Sequence[int]], length: int, **options: Unpack[Options]
    ) -> Exponents:
        """The part of that series which comes from the words up to `length`."""
        return self._ask(self._raw.multigraded_function, grading, length, given=options)

    def properties(self, **options: Unpack[Options]) -> Properties:
        """Chain conditions, primeness and global dimension of the quotient, as far as proved.

        With `proof=False`, those of the algebra of leading words fill the gaps.

        >>> from freegbz import FreeAlgebra, QQ
        >>> found = FreeAlgebra(QQ, "x y").ideal("x*y - y*x").basis().properties()
        >>> found.weakly_noetherian, found.prime, found.global_dimension
        (True, None, 2)
        """
        flags, (dimension, is_proved) = self._run(self._raw.ring_properties, given=options)
        takes_all = not effective(options).get("proof", True)
        answers: list[Any] = [*flags, (_or_infinity(dimension), is_proved)]
        return Properties(*(value if final or takes_all else None for value, final in answers))

    def additive_group(self, length: int | None = None, **options: Unpack[Options]) -> AbelianGroup:
        """Over ZZ or ZZ/m, the additive group of the quotient, or of its part of one length.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> FreeAlgebra(ZZ, "x y").ideal("6*x").basis().additive_group(2)
        AbelianGroup(rank=1, torsion=[(6, 3)])
        """
        group = self._ask(self._raw.additive_group, length, given=options)
        if group is None:
            raise InvalidInput("the additive group is not finitely generated: give a length")
        return AbelianGroup(*group)

    def weighted_additive_group(self, degree: int, **options: Unpack[Options]) -> AbelianGroup:
        """The additive group of the part of one degree, under the first weights of the algebra."""
        return AbelianGroup(*self._ask(self._raw.weighted_additive_group, degree, given=options))

    def torsion(self, **options: Unpack[Options]) -> Ideal:
        """Over ZZ, all elements of which a non-zero integer multiple lies in the ideal."""
        return self._ideal._like(self._ask(self._raw.torsion, given=options))

    def exceptional_primes(self, **options: Unpack[Options]) -> list[int]:
        """Over ZZ, the primes at which the quotient differs from that in characteristic 0."""
        return self._ask(self._raw.exceptional_primes, given=options)

    def exceptional_values(self, **options: Unpack[Options]) -> list[Element]:
        """Polynomials in the parameters. Wherever none of them vanishes, the basis specialises.

        >>> from freegbz import FreeAlgebra
        >>> I = FreeAlgebra("QQ(q)", "x y").ideal("x*y - q*y*x", "x*y - y*x")
        >>> I.basis().exceptional_values()
        [q - 1]
        """
        values = self._ask(self._raw.exceptional_values, given=options)
        return [self.algebra._coefficient(c) for c in values]

    def multiplication_matrices(
        self, length: int | None = None, **options: Unpack[Options]
    ) -> Representation:
        """The matrix of each variable on the quotient, or from its part of one length to the next.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> G = FreeAlgebra(ZZ, "x").ideal("x^2 - x - 1").basis()
        >>> G.multiplication_matrices().to_scipy()[0].toarray().tolist()
        [[0, 1], [1, 1]]
        """
        *spans, matrices = self._ask(self._raw.multiplication_matrices, length, given=options)
        source, target = (Span(self._words(words), self._matrix(rows)) for words, rows in spans)
        return Representation(source, target, [self._matrix(matrix) for matrix in matrices])

    def centre(self, length: int | None = None, **options: Unpack[Options]) -> list[Element]:
        """A basis of the centre of a quotient of finite dimension, or of any up to a length.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "x y").ideal("x*y + y*x").basis().centre(3)
        [1, y**2, x**2]
        """
        return self.algebra._wrap_all(self._ask(self._raw.centre, length, given=options))

    def betti_numbers(self, steps: int, degree: int, **options: Unpack[Options]) -> list[list[int]]:
        """Entry [i][j] is the dimension of Tor_i(K, K) in degree j, for a graded quotient."""
        return self._ask(self._raw.betti_numbers, steps, degree, given=options)

    def is_koszul(self, degree: int, **options: Unpack[Options]) -> Koszul:
        """Whether the quotient is Koszul. The search for a witness goes up to `degree`."""
        reason, (verdict, step, reached) = self._run(self._raw.is_koszul, degree, given=options)
        return Koszul(verdict, step, reached, reason)

    def quadratic_dual(self, **options: Unpack[Options]) -> Ideal:
        """The ideal of the quadratic dual, in the free algebra on the same variables.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "x y").ideal("x*y - y*x").basis().quadratic_dual()
        Ideal(y**2, x*y + y*x, x**2)
        """
        free = self.algebra._free
        return free.ideal(free._wrap_all(self._run(self._raw.quadratic_dual, given=options)))

    def _run(self, call: Callable[..., T], *arguments: object, given: Options) -> T:
        return self._ideal._run(call, *arguments, given=given)

    def _ask(self, call: Callable[..., tuple[T, bool]], *arguments: object, given: Options) -> T:
        return proved(self._run(call, *arguments, given=given), f"`{call.__name__}`", given)

    def _words(self, words: list[list[int]]) -> list[Element]:
        return [self.algebra._monomial(word) for word in words]

    def _matrix(self, matrix: _engine._Matrix) -> Matrix:
        rows, columns, entries = matrix
        by_place = {(row, column): self.algebra._coefficient(c) for row, column, c in entries}
        return Matrix(self.algebra.domain, (rows, columns), by_place)

    def _head(self) -> list[Element]:
        return self.algebra._free._wrap_all(f._raw for f in self[:_SHOWN])

    def _extent(self) -> str:
        if self.is_complete:
            return "complete"
        degree = "" if self.degree_bound is None else f" and degree {self.degree_bound}"
        return f"{'partial, ' * self.is_partial}up to length {self.bound}{degree}"

    def __repr__(self) -> str:
        more = [f"and {len(self) - _SHOWN} more"] * (len(self) > _SHOWN)
        return f"Basis([{', '.join([*map(repr, self._head()), *more])}], {self._extent()})"

    def _repr_latex_(self) -> str:
        more = [rf"\text{{and {len(self) - _SHOWN} more}}"] * (len(self) > _SHOWN)
        rows = r" \\ ".join([*(f.latex() for f in self._head()), *more])
        listing = rf"\left\{{\begin{{array}}{{l}}{rows}\end{{array}}\right\}}"
        return rf"${listing}\quad\text{{{self._extent()}}}$"

    def __reduce__(self) -> Reduced:
        # The engine cannot write Python's objects, and has no state before it has read the input.
        if isinstance(self.algebra.domain, ExactField) or self._is_unread():
            bound = None if self.is_complete else self.bound
            extent = bound, self.degree_bound, self.is_partial
            return store("recipe", self._ideal, self._is_assumed, *extent)
        with TemporaryDirectory() as directory:
            self.save(path := Path(directory, "basis"), **_UNLIMITED)
            return store("basis", self.algebra, self._ideal.free_module, path.read_bytes())

    def _is_unread(self) -> bool:
        return self.is_partial and self.bound == 0 and bool(self._ideal._generators)


@reads("basis")
def _read(algebra: Algebra, free_module: bool, content: bytes) -> Basis:
    with TemporaryDirectory() as directory:
        (path := Path(directory, "basis")).write_bytes(content)
        return algebra.load_basis(path, free_module, **_UNLIMITED)


@reads("recipe")
def _compute(
    ideal: Ideal, is_assumed: bool, bound: int | None, degree_bound: int | None, is_partial: bool
) -> Basis:
    given: Options = {**_UNLIMITED, "bound": bound, "degree_bound": degree_bound}
    if is_assumed:
        return ideal.assume_basis(**given)
    if is_partial and bound is not None and bound < ideal._length():
        # No bound gives so little, but a call that is stopped at once does.
        given["bound"], given["time_limit"] = None, 0
    try:
        return ideal.basis(**given)
    except TimeLimit as stop:
        return cast(Basis, stop.partial)
