"""Ideals and submodules, and the questions that start from their generators."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, TypeVar, Unpack

from . import _engine
from ._bases import Basis
from ._certificates import Ambiguity, Certificate, Claim
from ._elements import Element
from ._errors import BoundExceeded, InvalidInput, TimeLimit, Undecided
from ._options import Options, effective, proved, run
from ._storage import Reduced, reads, store

if TYPE_CHECKING:
    from ._algebras import Algebra, Quotient, Source

T = TypeVar("T")
Side: TypeAlias = Literal["twosided", "left", "right"]

# The seconds that arithmetic in a quotient first spends on a basis, in case that is finite.
_HEAD_START = 0.25


class Lifted(NamedTuple):
    """A basis, each of its elements in terms of the generators, and their syzygies."""

    basis: Basis
    certificates: list[Certificate]
    syzygies: list[Certificate]


class Ideal:
    """An ideal of `algebra`, or a submodule of a bimodule. `Algebra.ideal` makes it.

    `in`, `==` and `<=` compute as much of a basis as they need. They never guess: if a limit set by
    `freegbz.options` ends that, they raise.

    >>> from freegbz import FreeAlgebra, ZZ
    >>> A = FreeAlgebra(ZZ, "b a"); b, a = A.gens
    >>> I = A.ideal(b*b*a + b*a + a - 1, b**3)
    >>> (a - 1)**3 in I, (a - 1)**2 in I
    (True, False)
    >>> I == A.ideal(a + b - 1, b**3)
    True
    """

    def __init__(
        self,
        algebra: Algebra,
        generators: list[_engine.Polynomial],
        side: Side = "twosided",
        free_module: bool = False,
    ) -> None:
        if side not in ("twosided", "left", "right"):
            raise InvalidInput(f"the side is 'twosided', 'left' or 'right', not {side!r}")
        self.algebra, self.side, self.free_module = algebra, side, bool(free_module)
        self._generators = generators
        self._raw = _engine.Ideal(algebra._raw, generators)
        # The furthest basis so far. It is only ever replaced, so threads can share it.
        self._known: _engine.Basis | None = None
        self._is_complete = False
        # The seconds that questions have taken from the generators, and the last try for a basis.
        self._spent = self._tried = 0.0

    @property
    def gens(self) -> tuple[Element, ...]:
        """The generators, as they were given."""
        return tuple(self.algebra._wrap_all(self._generators))

    def basis(self, **options: Unpack[Options]) -> Basis:
        """The reduced strong Gröbner basis, up to `bound`; without one, until it is complete.

        If a limit or Ctrl-C stops it, the exception has the finished lengths as `partial`.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> A = FreeAlgebra(ZZ, "x y"); x, y = A.gens
        >>> A.ideal(2*x, 3*y).basis()
        Basis([3*y, 2*x, y*x, x*y], complete)
        >>> A.ideal(x*y*x - y*x*y).basis(bound=5)
        Basis([x*y*x - y*x*y, x*y**2*x*y - y*x*y**2*x], up to length 5)
        """
        try:
            return Basis(self, self._remember(self._run(self._raw.basis, given=options)))
        except BaseException as error:
            if isinstance(partial := getattr(error, "partial", None), _engine.Basis):
                error.partial = Basis(self, partial)  # type: ignore[attr-defined]
            raise

    def assume_basis(self, **options: Unpack[Options]) -> Basis:
        """Takes the generators for a basis up to `bound`, or for a complete one, unchecked."""
        return Basis(self, self._run(self._raw.assume_basis, given=options), is_assumed=True)

    def check_basis(self, **options: Unpack[Options]) -> Ambiguity | None:
        """An ambiguity that the generators do not resolve; None if they are a basis up to `bound`.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "x y").ideal("x*x - y").check_basis().word
        x**3
        """
        if not (found := self._run(self._raw.check_basis, given=options)):
            return None
        free = self.algebra._free
        return Ambiguity(free._monomial(found[0]), found[1], free._wrap(found[2]))

    def contains(self, f: Source, **options: Unpack[Options]) -> bool:
        """`f in self`, with options."""
        return self._contains(self.algebra._unwrap(f), options)

    def __contains__(self, f: Source) -> bool:
        return self.contains(f)

    def reduce(self, f: Source, **options: Unpack[Options]) -> Element:
        """The normal form. The basis is computed only until that is settled.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "p q").ideal("p*q*p - q*p*q").reduce("p*q^2*p*q")
        q*p*q**2*p
        """
        return self.algebra._wrap(self._normal_form(self.algebra._unwrap(f), options))

    def lift(self, f: Source, **options: Unpack[Options]) -> Certificate:
        """`f` as a sum of multiples of the generators. Raises `NotAMember` or `Undecided`."""
        return self.lift_all([f], **options)[0]

    def lift_all(self, members: Iterable[Source], **options: Unpack[Options]) -> list[Certificate]:
        """The same for several elements, with one computation."""
        return self._sums(self._run(self._raw.lift, self._list(members), given=options))

    def lifted_basis(self, syzygies: bool = False, **options: Unpack[Options]) -> Lifted:
        """The basis with a certificate for each element, and with the syzygies on request."""
        basis, sums = self._run(self._raw.lifted_basis, syzygies, given=options)
        return Lifted(Basis(self, basis), self._sums(sums[0]), self._sums(sums[1]))

    def syzygies(self, **options: Unpack[Options]) -> list[Certificate]:
        """Sums that vanish, and that with the trivial ones generate all such within the bound.

        >>> from freegbz import FreeAlgebra, QQ
        >>> FreeAlgebra(QQ, "x").ideal("x*x").syzygies(bound=4)
        [x*f[0] - f[0]*x]
        """
        return self._sums(self._run(self._raw.syzygies, given=options))

    def modulo(self, other: Ideal, **options: Unpack[Options]) -> list[Certificate]:
        """The sums of multiples of the generators that lie in `other`, generated as syzygies are."""
        return self._sums(self._run(self._raw.modulo, self._beside(other), given=options))

    def divide(self, f: Source, **options: Unpack[Options]) -> tuple[Certificate, Element]:
        """The steps and the remainder of dividing `f` by the generators as they are."""
        steps, rest = self._run(self._raw.divide, self.algebra._unwrap(f), given=options)
        return Certificate(self, steps), self.algebra._wrap(rest)

    def interreduce(self, **options: Unpack[Options]) -> Ideal:
        """The same ideal, with generators none of which the others reduce."""
        return self._like(self._run(self._raw.interreduce, given=options))

    def eliminate(self, *variables: Element | str, **options: Unpack[Options]) -> Ideal:
        """The ideal generated by the members that do not involve these variables.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> FreeAlgebra(ZZ, "x y t").ideal("x - t^2", "y - t^3").eliminate("t")
        Ideal(x*y - y*x, x**3 - y**2)
        """
        letters = [self.algebra._letter(x) for x in variables]
        return self._derive(self._raw.eliminate, letters, "the elimination", options)

    def intersect(self, other: Ideal, **options: Unpack[Options]) -> Ideal:
        """The intersection, also written `&`. It need not be finitely generated.

        >>> from freegbz import FreeAlgebra, QQ
        >>> A = FreeAlgebra(QQ, "x y")
        >>> A.ideal("x") & A.ideal("y")
        Ideal(y*x, x*y)
        """
        return self._derive(self._raw.intersect, self._beside(other), "the intersection", options)

    def colon(self, c: Source, **options: Unpack[Options]) -> Ideal:
        """All f such that `c*f` is a member, for a `c` that is central modulo this ideal."""
        return self._derive(self._raw.colon, self.algebra._unwrap(c), "the colon ideal", options)

    def saturate(self, c: Source, **options: Unpack[Options]) -> Ideal:
        """All f such that `c**k * f` is a member for some k.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> I = FreeAlgebra(ZZ, "x y").ideal("12*x")
        >>> I.colon(2), I.saturate(2)
        (Ideal(6*x), Ideal(3*x))
        """
        return self._derive(self._raw.saturate, self.algebra._unwrap(c), "the saturation", options)

    def prove(self, *members: Source, **options: Unpack[Options]) -> str:
        """A proof that these are members, as the text that `check_proof` reads.

        >>> from freegbz import FreeAlgebra, ZZ
        >>> I = FreeAlgebra(ZZ, "x y").ideal("x*x - y")
        >>> [claim[:2] for claim in I.check_proof(I.prove("x*y - y*x"))]
        [('member', x*y - y*x)]
        """
        return self._run(self._raw.prove, self._list(members), given=options)

    def prove_basis(self, *elements: Source, **options: Unpack[Options]) -> str:
        """A proof of the basis, of the dimension, and for each element whether it is a member."""
        return self._run(self._raw.prove_basis, self._list(elements), given=options)

    def check_proof(self, text: str, **options: Unpack[Options]) -> list[Claim]:
        """What a proof shows, by code that shares nothing with the engine.

        One that is refused raises `InvalidInput`, which names the step.
        """
        claims = []
        for kind, value, line in self._run(self._raw.check_proof, text, given=options):
            value = self.algebra._free(value) if isinstance(value, str) else value
            claims.append(Claim(kind, math.inf if value is None else value, line))
        return claims

    def quotient(self) -> Quotient:
        """The algebra modulo this ideal."""
        return self.algebra.quotient(self)

    def __add__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._like(self._generators + self._beside(other))

    def __and__(self, other: Ideal) -> Ideal:
        return self.intersect(other) if isinstance(other, Ideal) else NotImplemented

    def __le__(self, other: Ideal) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return all(other._contains(f, {}) for f in other._beside(self))

    def __lt__(self, other: Ideal) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal) or (self.algebra, self.side) != (other.algebra, other.side):
            return NotImplemented
        return self._is_like(other) or self <= other <= self

    def __hash__(self) -> int:
        return hash((self.algebra, self.side))

    def _is_like(self, other: Ideal) -> bool:
        """Whether the two were given alike."""
        ours, theirs = self._generators, other._generators
        alike = (self.algebra, self.side, len(ours)) == (other.algebra, other.side, len(theirs))
        return alike and all(map(self.algebra._raw.equal, ours, theirs))

    def __repr__(self) -> str:
        side = [f"side={self.side!r}"] * (self.side != "twosided")
        return f"Ideal({', '.join([*map(repr, self._as_given()), *side])})"

    def _as_given(self) -> list[Element]:
        return self.algebra._free._wrap_all(self._generators)

    def _latex(self) -> str:
        side = "" if self.side == "twosided" else rf"_{{\mathrm{{{self.side}}}}}"
        return rf"\left({', '.join(f.latex() for f in self._as_given())}\right){side}"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def __reduce__(self) -> Reduced:
        return store("ideal", self.algebra, self._as_given(), self.side, self.free_module)

    def _run(self, call: Callable[..., T], *arguments: object, given: Options) -> T:
        return run(call, *arguments, given=given, side=self.side, free_module=self.free_module)

    def _list(self, elements: Iterable[Source]) -> list[_engine.Polynomial]:
        return self.algebra._unwrap_all(elements)

    def _like(self, generators: list[_engine.Polynomial]) -> Ideal:
        return Ideal(self.algebra, generators, self.side, self.free_module)

    def _beside(self, other: Ideal) -> list[_engine.Polynomial]:
        if not isinstance(other, Ideal):
            raise TypeError(f"a {type(other).__name__} is not an ideal")
        if (self.algebra, self.side) != (other.algebra, other.side):
            raise InvalidInput("the two ideals differ in their algebra or their side")
        return other._generators

    def _sums(self, sums: list[_engine._Cofactors]) -> list[Certificate]:
        return [Certificate(self, cofactors) for cofactors in sums]

    def _derive(
        self, call: Callable[..., Any], argument: object, what: str, given: Options
    ) -> Ideal:
        return self._like(proved(self._run(call, argument, given=given), what, given))

    def _contains(self, f: _engine.Polynomial, given: Options) -> bool:
        known = self._basis_for_question(given)
        verdict = self._run(known.contains, f, given=given) if known else None
        if verdict is None:
            verdict = self._from_generators(self._raw.contains, f, given)
        if verdict is None:
            raise Undecided("membership is not settled within the bound")
        return verdict

    def _normal_form(self, f: _engine.Polynomial, given: Options) -> _engine.Polynomial:
        if known := self._basis_for_question(given):
            one = self.algebra._monomial(())._raw
            form, is_final = self._run(known.product, f, one, given=given)
            if is_final:
                return form
        answer = self._from_generators(self._raw.reduce, [f], given)[0]
        return proved(answer, "the normal form", given)

    def _from_generators(self, call: Callable[..., T], argument: object, given: Options) -> T:
        started = time.monotonic()
        answer = self._run(call, argument, given=given)
        self._spent += time.monotonic() - started
        return answer

    def _basis_for_question(self, given: Options) -> _engine.Basis | None:
        """A question alone needs less than a basis, but many questions need more. So a basis is
        tried for as long as they have taken, each time that this has doubled."""
        if not self._is_complete and self._spent > 2 * self._tried:
            self._tried = self._spent
            self._try(self._spent, given)
        return self._known

    def _try(self, seconds: float, given: Options) -> None:
        limits = effective(given)
        attempt: Options = {
            **given,
            # Long words cost much to write out, and little to find.
            "bound": limits.get("bound") or 256 + 2 * max(self._length(), self._reach()),
            "time_limit": min(seconds, limits.get("time_limit") or seconds),
            "progress": False,
            "checkpoint": None,
        }
        try:
            self._remember(self._run(self._raw.basis, given=attempt))
        except TimeLimit as stop:
            if stop.partial is not None and stop.partial.bound > self._reach():
                self._known = stop.partial
        except BoundExceeded:
            pass
        except BaseException as error:
            vars(error).pop("partial", None)
            raise

    def _length(self) -> int:
        return max((f.length for f in self._generators), default=0)

    def _reach(self) -> int:
        return self._known.bound if self._known else 0

    def _remember(self, basis: _engine.Basis) -> _engine.Basis:
        is_complete = not basis.is_partial and basis.is_complete({})
        if not self._is_complete and (is_complete or basis.bound >= self._reach()):
            self._known, self._is_complete = basis, is_complete
        return basis

    def _working_basis(self) -> _engine.Basis:
        """Some basis to compute with in the quotient. It need not settle anything."""
        seconds = _HEAD_START
        while (known := self._known) is None:
            self._try(seconds, {"bound": None, "degree_bound": None, "time_limit": None})
            seconds *= 2
        return known

    def _forget(self, basis: _engine.Basis) -> None:
        if self._known is basis:
            self._known, self._is_complete = None, False

    def _representative(self, f: _engine.Polynomial) -> _engine.Polynomial:
        """The normal form if it is known or sure to be found, and else something as good."""
        basis = self._working_basis()
        if basis.is_graded and not self._is_complete:
            return self._normal_form(f, {"proof": False})
        return self._run(basis.normal_forms, [f], given={})[0]


@reads("ideal")
def _read(algebra: Algebra, generators: list[Element], side: Side, free_module: bool) -> Ideal:
    return algebra.ideal(generators, side=side, free_module=free_module)
