"""Free algebras, their quotients, and free bimodules over either."""

from __future__ import annotations

import operator
import re
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from os import PathLike
from typing import Any, Literal, TypeAlias, Unpack

from . import _engine
from ._bases import Basis
from ._domains import ZZ, Domain, ExactField
from ._elements import Coefficient, Element, Operand, Residue, Word
from ._errors import InvalidInput, MemoryLimit
from ._ideals import Ideal, Side
from ._maps import Homomorphism
from ._notation import Text, name_latex
from ._options import Options, run
from ._storage import Reduced, reads, store

Source: TypeAlias = "Operand | str"
Order: TypeAlias = Literal["deglex", "degrightlex"]
ModuleOrder: TypeAlias = Literal[
    "term, ascending", "term, descending", "position, ascending", "position, descending"
]

# A product with more pairs of terms goes the way that limits and Ctrl-C can stop.
_FEW_PAIRS = 1 << 16
# Nothing can stop the product of two words, so a power may not lead to longer ones.
_LONGEST = 1 << 26


class Algebra:
    """What free algebras, quotients and bimodules share.

    `domain` is the ring of coefficients, and `names` are those of the variables, the largest first.
    An element of an algebra also serves in its quotients and bimodules.
    """

    domain: Domain
    names: tuple[str, ...]
    _raw: _engine.Algebra
    # The names of the variables, and then those of a bimodule's generators.
    _letters: tuple[str, ...]
    # The algebra that this one was made from, and the one without its relations.
    _parent: Algebra | None
    _free: Algebra
    # The kind and the fields of its pickle.
    _definition: tuple[Any, ...]

    def __call__(self, value: Source) -> Element:
        """The element that a number, a text or an element of another algebra stands for.

        From an unrelated algebra, variables and parameters are matched by name.

        >>> from freegbz import GF, ZZ
        >>> f = FreeAlgebra(ZZ, "x y")("(x + y)^2 + bracket(x, y) + 3"); f
        x**2 + 2*x*y + y**2 + 3
        >>> FreeAlgebra(GF(2), "y z x")(f)
        y**2 + x**2 + 1
        """
        if isinstance(value, Element) and not self._takes(value.algebra):
            if isinstance(value.algebra.domain, ExactField):
                return self.from_terms(value.terms())
            return self(repr(value))
        return self._wrap(self._unwrap(value))

    @property
    def gens(self) -> tuple[Element, ...]:
        """The variables; of a bimodule, its free generators."""
        first = len(self.names) if len(self._letters) > len(self.names) else 0
        return tuple(self._monomial([x]) for x in range(first, len(self._letters)))

    @property
    def parameters(self) -> tuple[Element, ...]:
        """The parameters of the coefficients, as constants.

        >>> A = FreeAlgebra("QQ(q)", "x y"); x, y = A.gens; (q,) = A.parameters
        >>> x*y - (q - 1/q)*y*x
        x*y - (q**2 - 1)/q*y*x
        """
        return tuple(self(name) for name in self.domain.parameters)

    def from_terms(self, terms: Iterable[tuple[Coefficient, Iterable[str]]]) -> Element:
        """The sum of terms, as `Element.terms` lists them, in any order.

        >>> FreeAlgebra("ZZ", "x y").from_terms([(1, ()), (2, ("y", "x")), (3, ("y", "x"))])
        5*y*x + 1
        """
        pairs = [(self._scalar(c), [self._letter(name) for name in word]) for c, word in terms]
        return self._wrap(self._raw.polynomial(pairs))

    def from_sympy(self, expression: object) -> Element:
        """The element for a SymPy expression. Symbols are matched by name.

        >>> import sympy
        >>> x, y = sympy.symbols("x y", commutative=False)
        >>> FreeAlgebra("QQ", "x y").from_sympy((x - y/2)*x)
        x**2 - 1/2*y*x
        """
        from ._sympy import from_sympy

        return from_sympy(self, expression)

    def sum(self, summands: Iterable[Source]) -> Element:
        """The sum of many elements, in less time than Python's `sum` takes."""
        return self._wrap(self._raw.sum([self._unwrap(f) for f in summands]))

    def ideal(
        self,
        *generators: Source | Iterable[Source],
        side: Side = "twosided",
        free_module: bool = False,
    ) -> Ideal:
        """The ideal, or the submodule of a bimodule, with these generators.

        `side` is "twosided", "left" or "right". With `free_module`, a one-sided submodule is taken
        to lie in the free module of that side, not in the whole bimodule.

        >>> FreeAlgebra("ZZ", "x y").ideal("x*y", ["2*x", 6], side="left")
        Ideal(x*y, 2*x, 6, side='left')
        """
        return Ideal(self, self._unwrap_all(generators), side, free_module)

    def quotient(self, *relations: Source | Iterable[Source] | Ideal) -> Quotient:
        """The quotient by a two-sided ideal, or by the one that some relations generate.

        >>> i, j = FreeAlgebra("QQ", "i j").quotient("i^2 + 1", "j^2 + 1", "i*j + j*i").gens
        >>> (1 + i + j)**4
        -4*i - 4*j - 7
        """
        if len(relations) == 1 and isinstance(relations[0], Ideal):
            if relations[0].algebra == self:
                return Quotient(relations[0])
            raise InvalidInput(f"the ideal lies in {relations[0].algebra}, not in {self}")
        return Quotient(Ideal(self, self._unwrap_all(relations)))

    def __truediv__(self, ideal: Ideal) -> Quotient:
        return self.quotient(ideal) if isinstance(ideal, Ideal) else NotImplemented

    def bimodule(
        self, names: str | Iterable[str], order: ModuleOrder = "term, ascending"
    ) -> Bimodule:
        """The free bimodule on generators with these names.

        `order` says whether the word or the generator's position is compared first, and whether
        the last generator is the largest ("ascending") or the first.

        >>> A = FreeAlgebra("QQ", "x y"); x, y = A.gens
        >>> M = A.bimodule("e"); (e,) = M.gens
        >>> x*x*e - e*x*x in M.ideal(x*e - e*x)
        True
        """
        return Bimodule(self, names, order)

    def hom(self, images: Iterable[Source], target: Algebra) -> Homomorphism:
        """The map into `target` that sends the variables to `images`."""
        return Homomorphism(self, target, images)

    def load_basis(
        self, path: str | PathLike[str], free_module: bool = False, **options: Unpack[Options]
    ) -> Basis:
        """What `Basis.save` wrote in this algebra, or the basis in a checkpoint, perhaps partial."""
        raw = run(self._raw.load_basis, path, given=options)
        # The generators stay inside the engine, and a basis needs only the side of its ideal.
        return Basis(Ideal(self, [], raw.side, free_module), raw)

    def _takes(self, other: Algebra) -> bool:
        """Whether the polynomials of `other` are polynomials of this algebra as they stand."""
        if self is other or self == other or other is self._free or other == self._free:
            return True
        return self._parent is not None and self._parent._takes(other)

    def _wrap(self, raw: _engine.Polynomial) -> Element:
        return (Element if self._free is self else Residue)(self, raw)

    def _wrap_all(self, raws: Iterable[_engine.Polynomial]) -> list[Element]:
        return [self._wrap(raw) for raw in raws]

    def _unwrap(self, value: object) -> _engine.Polynomial:
        if isinstance(value, Element):
            if self._takes(value.algebra):
                return value._raw
            raise InvalidInput(f"an element of {value.algebra} is not one of {self}")
        if isinstance(value, str):
            evaluate = self._zero._working_basis().evaluate
            return run(evaluate, self._engine_text(value), given={})[0]
        if (constant := self._constant(value)) is None:
            raise TypeError(f"an object of type {type(value).__name__} is no element of {self}")
        return constant

    def _unwrap_all(self, values: Iterable[object]) -> list[_engine.Polynomial]:
        """Each value is one element, or several."""
        raws: list[_engine.Polynomial] = []
        for value in [values] if isinstance(values, str) else values:
            if isinstance(value, Iterable) and not isinstance(value, str):
                raws += map(self._unwrap, value)
            else:
                raws.append(self._unwrap(value))
        return raws

    def _engine_text(self, text: str) -> str:
        """The engine knows the generators of a bimodule by number."""
        numbers = {e: f"ncgen({i})" for i, e in enumerate(self._letters[len(self.names) :], 1)}
        return re.sub(r"\w+", lambda name: numbers.get(name[0], name[0]), text) if numbers else text

    def _constant(self, value: object) -> _engine.Polynomial | None:
        c = self.domain._import(value)
        return None if c is None else self._raw.polynomial([(c, ())])

    def _scalar(self, value: object) -> object:
        """The engine's form of a coefficient."""
        raw = self._unwrap(value)
        if raw.length:
            raise InvalidInput(f"{value} is not a constant")
        return self._raw.terms(raw)[0][0] if len(raw) else self.domain._import(0)

    def _coefficient(self, c: object) -> Coefficient:
        """The user's form of a coefficient."""
        if isinstance(c, tuple) and self.domain.parameters:
            return self._root._wrap(self._raw.polynomial([(c, ())]))
        return c

    @property
    def _relations(self) -> list[_engine.Polynomial]:
        inherited = self._parent._relations if self._parent else []
        return inherited + self._zero._generators

    @property
    def _root(self) -> Algebra:
        return self._parent._root if self._parent else self

    def _inverse(self, raw: _engine.Polynomial) -> _engine.Polynomial:
        if not len(raw):
            raise ZeroDivisionError("division by zero")
        c = self._scalar(self._free._wrap(raw))
        return self._raw.polynomial([(self.domain._inverse(c), ())])

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: x for x, name in enumerate(self._letters)}

    def _letter(self, name: object) -> int:
        if isinstance(name, Element) and (word := self._unwrap(name).leading_word):
            if self._raw.equal(name._raw, self._monomial(word[:1])._raw):
                return word[0]
        elif isinstance(name, str) and name in self._indices:
            return self._indices[name]
        raise InvalidInput(f"{name!r} is not a variable of {self}")

    def _spell(self, word: Iterable[int]) -> Word:
        return tuple(map(self._letters.__getitem__, word))

    def _monomial(self, word: Sequence[int]) -> Element:
        return self._wrap(self._raw.polynomial([(self.domain._import(1), word)]))

    def _writer(self, style: type[Text]) -> Text:
        return style(self.domain.parameters, isinstance(self.domain, ExactField))

    @cached_property
    def _zero(self) -> Ideal:
        """The ideal modulo which this algebra's polynomials are taken."""
        return Ideal(self, [])

    def _product(self, f: _engine.Polynomial, g: _engine.Polynomial) -> _engine.Polynomial:
        if self._free is self and len(f) * len(g) <= _FEW_PAIRS:
            return self._raw.mul(f, g)
        return run(self._zero._working_basis().product, f, g, given={})[0]

    def _power(self, f: _engine.Polynomial, exponent: int) -> _engine.Polynomial:
        if self._free is not self and exponent < 1 << 64:
            return run(self._zero._working_basis().power, f, exponent, given={})[0]
        has_no_nilpotents = self._free is self and (self.domain.is_field or self.domain == ZZ)
        if has_no_nilpotents and f.length * exponent > _LONGEST:
            raise MemoryLimit(f"this power has a word of more than {_LONGEST} letters")
        power = self._monomial(())._raw
        for bit in f"{exponent:b}":
            power = self._product(power, power)
            power = self._product(power, f) if bit == "1" else power
        return power

    def _equal(self, f: _engine.Polynomial, g: _engine.Polynomial) -> bool:
        if self._raw.equal(f, g):
            return True
        # No sum mixes the bimodule with the algebra.
        kinds = {max(h.leading_word or [-1]) >= len(self.names) for h in (f, g) if len(h)}
        if self._free is self:
            return False
        parts = [f, g] if len(kinds) > 1 else [self._raw.sum([f, self._raw.neg(g)])]
        return all(self._zero._contains(part, {}) for part in parts)

    def _hash(self, raw: _engine.Polynomial) -> int:
        """A constant hashes as the number that it equals."""
        if raw.length:
            return hash(raw.digest())
        c = self._raw.terms(raw)[0][0] if len(raw) else 0
        return hash(c) if isinstance(c, Hashable) else 0

    def __eq__(self, other: object) -> bool:
        return self is other or isinstance(other, Algebra) and self._is_like(other)

    def _is_like(self, other: Algebra) -> bool:
        return self._definition == other._definition

    def __hash__(self) -> int:
        return hash((self.domain, self._letters))

    def _latex(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def __reduce__(self) -> Reduced:
        return store(*self._definition)


class FreeAlgebra(Algebra):
    """The free associative algebra on some variables, the largest first.

    `domain` is a `Domain` or its name. Words are compared by each list of `weights` in turn, by
    length if some variable has no weight, and then letter by letter: from the left for the `order`
    "deglex", and from the right for "degrightlex".

    >>> from freegbz import ZZ
    >>> A = FreeAlgebra(ZZ, "b a"); b, a = A.gens
    >>> b + a**3
    a**3 + b
    >>> FreeAlgebra(ZZ, "b a", weights=[4, 1])(b + a**3)
    b + a**3
    >>> FreeAlgebra("GF(5)", "x(1..3)").gens
    (x(1), x(2), x(3))
    """

    def __init__(
        self,
        domain: Domain | str,
        names: str | Iterable[str],
        order: Order = "deglex",
        weights: Sequence[int] | Sequence[Sequence[int]] = (),
    ) -> None:
        if not isinstance(domain, Domain | str):
            raise TypeError(f"{domain!r} is neither a domain of freegbz nor the name of one")
        if order not in ("deglex", "degrightlex"):
            raise InvalidInput(f"the order is 'deglex' or 'degrightlex', not {order!r}")
        self.domain = Domain(domain) if isinstance(domain, str) else domain
        self.order = order
        try:
            nested: Any = weights if all(isinstance(w, Iterable) for w in weights) else [weights]
            self.weights = tuple(tuple(map(operator.index, row)) for row in nested)
            rows = [list(row) for row in self.weights]
            variables = ",".join(_split(names))
            self._raw = _engine.Algebra(self.domain._key, variables, rows, order != "deglex")
        except OverflowError:
            raise InvalidInput("a weight needs more than 32 bits") from None
        self.names = self._letters = tuple(self._raw.names)
        self._parent, self._free = None, self
        self._definition = ("free algebra", self.domain, self.names, order, self.weights)

    def __repr__(self) -> str:
        order = f", order={self.order!r}" * (self.order != "deglex")
        weights = f", weights={[list(row) for row in self.weights]}" * bool(self.weights)
        return f"FreeAlgebra({self.domain}, {' '.join(self.names)!r}{order}{weights})"

    def _latex(self) -> str:
        return rf"{self.domain._latex()}\langle {', '.join(map(name_latex, self.names))}\rangle"


class Quotient(Algebra):
    """An algebra modulo the two-sided ideal `defining_ideal`. Its elements are `Residue`s.

    Dimensions, series and matrices are questions to `defining_ideal.basis()`.
    """

    def __init__(self, ideal: Ideal) -> None:
        if ideal.side != "twosided":
            raise InvalidInput("the quotient by a one-sided ideal is no algebra")
        parent = self._parent = ideal.algebra
        if isinstance(parent, Bimodule):
            raise InvalidInput("the quotient of a bimodule is no algebra: reduce by a basis")
        self.defining_ideal = self._zero = ideal
        self.domain, self.names, self._letters = parent.domain, parent.names, parent._letters
        self._raw, self._free = parent._raw.quotient(ideal._generators), parent._free
        self._definition = ("quotient", ideal)

    def _is_like(self, other: Algebra) -> bool:
        return isinstance(other, Quotient) and self._zero._is_like(other._zero)

    def __repr__(self) -> str:
        return f"{self._parent}/{self.defining_ideal}"

    def _latex(self) -> str:
        ideal = self.defining_ideal
        return f"{ideal.algebra._latex()}/{ideal._latex()}"


class Bimodule(Algebra):
    """A free bimodule. Each of its terms is a word that holds exactly one generator."""

    def __init__(
        self,
        algebra: Algebra,
        names: str | Iterable[str],
        order: ModuleOrder,
        places: Iterable[tuple[int, int]] | None = None,
    ) -> None:
        generators = tuple(_split(names))
        # How each generator is ordered: like Singular's `ncgen(symbol)*gen(position)`.
        places = tuple(((i, i) for i in range(len(generators))) if places is None else places)
        if isinstance(algebra, Bimodule):
            raise InvalidInput("a bimodule is no algebra")
        self.domain, self.names = algebra.domain, algebra.names
        self._letters = algebra.names + generators
        taken = self._letters + self.domain.parameters
        if not all(map(str.isidentifier, generators)) or len(set(taken)) < len(taken):
            raise InvalidInput(f"the generators {generators} need identifiers of their own")
        self._raw, self._parent = algebra._raw.bimodule(places, order), algebra
        is_free = algebra._free is algebra
        self._free = self if is_free else Bimodule(algebra._free, generators, order, places)
        self._definition = ("bimodule", algebra, generators, order, places)

    def __repr__(self) -> str:
        algebra, generators = self._definition[1:3]
        return f"Bimodule({algebra}, {' '.join(generators)!r})"

    def _latex(self) -> str:
        algebra, generators = self._definition[1:3]
        names = ", ".join(map(name_latex, generators))
        return rf"\operatorname{{Bimod}}_{{{algebra._latex()}}}({names})"


def _split(names: str | Iterable[str]) -> list[str]:
    return re.findall(r"[^\s,]+", names) if isinstance(names, str) else [str(x) for x in names]


reads("free algebra")(FreeAlgebra)
reads("quotient")(Quotient)
reads("bimodule")(Bimodule)
