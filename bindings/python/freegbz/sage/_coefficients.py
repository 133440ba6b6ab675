"""Sage's base rings as domains of the engine, with their elements in the engine's plain form."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from sage.categories.fields import Fields
from sage.rings.abc import IntegerModRing
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._domains import Domain, ExactField


class Coefficients(NamedTuple):
    domain: Domain
    to_engine: Callable[[Any], Any]
    to_sage: Callable[[Any], Any]


def coefficients(ring: Any) -> Coefficients:
    if ring is ZZ or ring is QQ or isinstance(ring, IntegerModRing):
        return Coefficients(Domain(_name(ring)), _rational, lambda c: _of_rational(ring, c))
    if isinstance(ring, FiniteField) and ring.base_ring().is_prime_field():
        return _algebraic(ring, ring.modulus())
    if isinstance(ring, NumberField) and ring.is_absolute():
        return _algebraic(ring, ring.polynomial())
    if isinstance(ring, FractionField_generic) and _is_over_prime_ring(ring.ring()):
        return _fractions(ring)
    if ring in Fields() and ring.is_exact():
        return Coefficients(ExactField(ring), lambda c: c, ring)
    raise NotImplementedError(f"freegbz computes over ZZ, Zmod and exact fields, not over {ring}")


def _name(ring: Any) -> str:
    if ring is ZZ or ring is QQ:
        return "ZZ" if ring is ZZ else "QQ"
    m = ring.characteristic()
    return f"GF({m})" if m.is_pseudoprime() else f"ZZ/{m}"


def _is_over_prime_ring(polynomials: Any) -> bool:
    if not isinstance(polynomials, PolynomialRing_generic | MPolynomialRing_base):
        return False
    base = polynomials.base_ring()
    return polynomials.ngens() > 0 and (base in (ZZ, QQ) or isinstance(base, IntegerModRing))


def _rational(c: Any) -> int | Fraction:
    if c.parent() is QQ and c.denominator() != 1:
        return Fraction(int(c.numerator()), int(c.denominator()))
    return int(c)


def _of_rational(ring: Any, c: int | Fraction) -> Any:
    if isinstance(c, int):
        return ring(c)
    rational = Integer(c.numerator) / Integer(c.denominator)
    return rational if ring is QQ else ring(rational)


def _algebraic(field: Any, minimal: Any) -> Coefficients:
    base = minimal.base_ring()
    polynomials = PolynomialRing(base, "p")
    domain = Domain(f"{_name(base)}[p]/({polynomials(minimal.list())})")

    def to_engine(c: Any) -> object:
        terms = enumerate(c.polynomial().list())
        return tuple((_rational(a), (k,)) for k, a in terms if a), ((1, (0,)),)

    def to_sage(c: Any) -> object:
        if not isinstance(c, tuple):
            return _of_rational(field, c)
        numerator, ((denominator, _),) = c
        return field(polynomials({k: a for a, (k,) in numerator}) / base(denominator))

    return Coefficients(domain, to_engine, to_sage)


def _fractions(field: Any) -> Coefficients:
    polynomials = field.ring()
    names = ",".join(f"p{i}" for i in range(polynomials.ngens()))
    is_univariate = isinstance(polynomials, PolynomialRing_generic)

    def terms(f: Any) -> object:
        pairs = f.dict().items()
        return tuple((_rational(a), (int(e),) if is_univariate else tuple(e)) for e, a in pairs)

    def to_sage(c: Any) -> object:
        if not isinstance(c, tuple):
            return _of_rational(field, c)
        parts = ({e[0] if is_univariate else e: a for a, e in part} for part in c)
        return field(*map(polynomials, parts))

    domain = Domain(f"{_name(field.prime_subfield())}({names})")
    return Coefficients(domain, lambda c: (terms(c.numerator()), terms(c.denominator())), to_sage)
