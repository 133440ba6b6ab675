"""The results of questions about a quotient that are more than a number or a list."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from ._domains import Domain, ExactField
from ._elements import Coefficient, Element
from ._errors import InvalidInput, Undecided

T = TypeVar("T")


@dataclass(frozen=True)
class Series(Generic[T]):
    """A power series as a quotient of two polynomials.

    In one variable, entry k of each belongs to t**k. In several, each maps exponents to a
    coefficient.
    """

    numerator: T
    denominator: T

    def to_sympy(self, *variables: Any) -> Any:
        """The quotient in these symbols; by default in `t`, or in `t0`, `t1` and so on."""
        import sympy

        def expression(f: Any) -> Any:
            if isinstance(f, list):
                (t,) = variables or [sympy.Symbol("t")]
                return sympy.Add(*(c * t**k for k, c in enumerate(f)))
            symbols = variables or sympy.symbols(f"t:{len(next(iter(f), ()))}")
            powers = (([t**k for t, k in zip(symbols, e, strict=True)], c) for e, c in f.items())
            return sympy.Add(*(sympy.Mul(c, *factors) for factors, c in powers))

        return expression(self.numerator) / expression(self.denominator)


class AbelianGroup(NamedTuple):
    """ZZ**rank, plus (ZZ/d)**count for each (d, count) in `torsion`. Each d divides the next."""

    rank: int
    torsion: list[tuple[int, int]]


class Matrix(NamedTuple):
    """A sparse matrix with exact `entries`, which are keyed by row and column."""

    domain: Domain
    shape: tuple[int, int]
    entries: dict[tuple[int, int], Coefficient]

    def to_scipy(self, dtype: Any = None) -> Any:
        """A `scipy.sparse.csr_array`. It is of 64-bit integers, unless a `dtype` is given.

        Entries that this would round or cut raise `InvalidInput`; `dtype=float` allows rounding.
        """
        import numpy
        from scipy.sparse import csr_array

        values = list(self.entries.values())
        if any(isinstance(c, Element) for c in values):
            raise InvalidInput("SciPy has no entries with parameters: use to_sympy")
        dtype = numpy.dtype(numpy.int64 if dtype is None else dtype)
        if dtype.kind in "iu":
            limits = numpy.iinfo(dtype)
            for c in values:
                if not (isinstance(c, int) and limits.min <= c <= limits.max):
                    raise InvalidInput(f"an entry is no {dtype}: pass dtype=float, or use to_sympy")
        places = tuple([place[axis] for place in self.entries] for axis in (0, 1))
        return csr_array((numpy.array(values, dtype=dtype), places), shape=self.shape)

    def to_sympy(self) -> Any:
        """An exact `sympy.SparseMatrix`."""
        import sympy

        def scalar(c: Coefficient) -> object:
            if isinstance(self.domain, ExactField):
                return getattr(self.domain._key, "to_sympy", sympy.sympify)(c)
            return c.to_sympy() if isinstance(c, Element) else c

        return sympy.SparseMatrix(*self.shape, {at: scalar(c) for at, c in self.entries.items()})


class Span(NamedTuple):
    """A quotient, or one of its parts, as the span of `words` modulo the rows of `relations`.

    Over a field there are no rows, and the words are a basis.
    """

    words: list[Element]
    relations: Matrix


class Representation(NamedTuple):
    """The action of the variables from `source` into `target`.

    Row i of the matrix of x holds the normal form of `source.words[i] * x`. For a left ideal,
    column i holds that of `x * source.words[i]`.
    """

    source: Span
    target: Span
    matrices: list[Matrix]

    def to_scipy(self, dtype: Any = None) -> list[Any]:
        """`Matrix.to_scipy` of each matrix."""
        return [matrix.to_scipy(dtype) for matrix in self.matrices]


class Vertex(NamedTuple):
    """A vertex of the graph whose paths from vertex 0 spell the normal words.

    `word` is a shortest one that leads here, and `is_normal` says whether paths may end here.
    `edges` maps a variable's name to the next vertex. `cycle` numbers the strongly connected
    component, if the vertex lies on a cycle.
    """

    word: Element
    is_normal: bool
    edges: dict[str, int]
    cycle: int | None


class Properties(NamedTuple):
    """Properties of a ring. `None` says that one is not settled.

    `global_dimension` may be `math.inf`. For a quotient it is an upper bound.
    """

    left_noetherian: bool | None
    right_noetherian: bool | None
    weakly_noetherian: bool | None
    prime: bool | None
    semiprime: bool | None
    global_dimension: int | float | None


@dataclass(frozen=True)
class Koszul:
    """Whether an algebra is Koszul, and why. As a truth value it raises if that is not settled.

    If it is not, Tor_step has a part in `degree`. If `verdict` is None, all Betti numbers up to
    `degree` lie on the diagonal.
    """

    verdict: bool | None
    step: int | None
    degree: int | None
    reason: str

    def __bool__(self) -> bool:
        if self.verdict is None:
            raise Undecided(self.reason)
        return self.verdict
