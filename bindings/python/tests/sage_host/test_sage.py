"""Sage with the engine, against Sage's own letterplace, its G-algebras and the definitions."""

import doctest
import pickle
from pathlib import Path

import pytest
import sage.all__sagemath_groups  # noqa: F401
from sage.algebras.letterplace.letterplace_ideal import LetterplaceIdeal as SagesOwn
from sage.all__sagemath_combinat import FreeAlgebra
from sage.all__sagemath_singular import (
    GF,
    QQ,
    RR,
    ZZ,
    FunctionField,
    Infinity,
    NumberField,
    PolynomialRing,
    QuotientRing,
    Zmod,
)
from sage.repl.preparse import preparse

# isort: split
import freegbz
import freegbz.sage

t = PolynomialRing(QQ, "t").gen()
GAUSSIAN = NumberField(t**2 + 1, "i")
NATIVE = [
    ZZ,
    QQ,
    Zmod(12),
    Zmod(7),
    GF(32003),
    GF(2**89 - 1),
    GF(9, "w"),
    GF(2**20, "w"),
    GAUSSIAN,
    NumberField(3 * t**3 - t / 2 + 1, "p"),
    t.parent().fraction_field(),
    PolynomialRing(ZZ, "q,s").fraction_field(),
    PolynomialRing(GF(5), "q").fraction_field(),
]
FOREIGN = [
    GAUSSIAN.extension(PolynomialRing(GAUSSIAN, "u")([-2, 0, 1]), "r"),
    PolynomialRing(GF(4, "w"), "q").fraction_field(),
    FunctionField(QQ, "q"),
]


def scalar(R):
    """A unit that shows what is special about the ring."""
    if R is ZZ or R == Zmod(12):
        return R(-1)
    return R(2) / 3 if R.gen() == 1 else (R.gen() + 2) ** 2 / (R.gen() + R.gens()[-1] ** 2 + 1)


@pytest.mark.parametrize("R", NATIVE + FOREIGN, ids=lambda R: str(R)[:40])
def test_the_q_weyl_algebra(R):
    F = FreeAlgebra(R, 2, "x,d")
    x, d = F.gens()
    q = scalar(R)
    ideal = F.ideal(d * x - q * x * d - 1)
    assert ideal.groebner_basis().gens() == ideal.gens()
    assert ideal.reduce(d * x**3) == q**3 * x**3 * d + (1 + q + q**2) * x**2
    assert d * x * x - q**2 * x * x * d - (1 + q) * x in ideal and x not in ideal
    X, D = F.quotient(ideal).gens()
    assert D * X - q * X * D == 1 and D * X != X * D
    assert isinstance(ideal.to_freegbz().algebra.domain, freegbz.ExactField) == (R in FOREIGN)


def test_products_agree_with_a_g_algebra():
    F = FreeAlgebra(QQ, 3, "e,f,h")
    e, f, h = F.gens()
    rules = {f * e: e * f - h, h * e: e * h + 2 * e, h * f: f * h - 2 * f}
    U, Q = F.g_algebra(rules), F.quotient(F.ideal([word - rest for word, rest in rules.items()]))
    E, G, H = Q.gens()
    ours = (E + 2 * G - H / 3 + 1) ** 4
    theirs = (U.gen(0) + 2 * U.gen(1) - U.gen(2) / 3 + 1) ** 4
    terms = theirs.dict().items()
    assert ours.lift() == sum(c * e ** k[0] * f ** k[1] * h ** k[2] for k, c in terms)
    assert len({E * G, G * E + H, G * E}) == 2 and not Q.is_commutative()


def braid3(F):
    x, y, z = (F.gens_dict()[name] for name in "xyz")
    cubic = x * x * x + y * y * y + z * z * z + x * y * z
    return [y * x * y - z * y * z, x * y * x - z * x * y, z * x * z - y * z * x, cubic]


def monic(basis):
    return sorted(str(f * (1 / f.lc())) for f in basis.gens())


@pytest.mark.parametrize("R", [QQ, GF(7), GF(9, "w"), GAUSSIAN], ids=str)
def test_letterplace_agrees_with_sages_own(R):
    F = FreeAlgebra(R, 3, "x,y,z", implementation="letterplace", order="deglex")
    x, y, z = F.gens()
    relations = [*braid3(F)[:3], x * x * x + scalar(R) * y * y * z]
    ours, theirs = F.ideal(relations), SagesOwn(F, relations)
    assert isinstance(ours, freegbz.sage.FreeAlgebraIdeal)
    assert monic(ours.groebner_basis(5)) == monic(theirs.groebner_basis(5))
    f = (x + y) ** 2 * (x - z) ** 2
    assert ours.reduce(f) == f.normal_form(theirs) == f.normal_form(ours)
    assert f - ours.reduce(f) in ours and f not in ours


@pytest.mark.parametrize("order", ["degrevlex", "lex", "invlex"])
def test_letterplace_bases_suit_the_ordering_of_the_elements(order):
    """Sage's own bases do not, so its reduction by them leaves some of these members."""
    F = FreeAlgebra(QQ, 3, "x,y,z", implementation="letterplace", order=order)
    ideal = F.ideal(braid3(F))
    basis = ideal.groebner_basis(5).gens()
    assert all(f.lc() == 1 for f in basis)
    members = [u * f * v for u in F.gens() for f in braid3(F) for v in F.gens()]
    assert all(f in ideal and not f.reduce(basis) for f in members)


def test_letterplace_with_degrees():
    F = FreeAlgebra(QQ, 3, "x,y,z", implementation="letterplace", degrees=[1, 2, 3])
    x, y, z = F.gens()
    relations = [x * y + z + y * x, y * y - z * x]
    ours, theirs = F.ideal(relations), SagesOwn(F, relations)
    assert monic(ours.groebner_basis(8)) == monic(theirs.groebner_basis(8))
    X, Y, Z = F.quotient(ours).gens()
    assert X * Y + Y * X == -Z and X != Y and (X * Y).lift() == -y * x - z


def test_the_two_implementations_agree():
    L = FreeAlgebra(QQ, 3, "x,y,z", implementation="letterplace", order="deglex")
    F = FreeAlgebra(QQ, 3, "z,y,x")
    basis = F.ideal(braid3(F)).groebner_basis(6)
    theirs = SagesOwn(L, braid3(L)).groebner_basis(6).gens()
    assert set(basis.gens()) == {F(str(f * (1 / f.lc()))) for f in theirs}
    assert all(f.leading_coefficient() == 1 for f in basis.gens()) and not basis.is_complete()


@pytest.mark.parametrize("keywords", [{}, {"implementation": "letterplace"}])
def test_strong_bases_over_the_integers(keywords):
    F = FreeAlgebra(ZZ, 2, "x,y", **keywords)
    x, y = F.gens()
    ideal = F * [2 * x, 3 * y] * F
    basis = ideal.groebner_basis(Infinity)
    assert set(basis.gens()) == {2 * x, 3 * y, x * y, y * x} and basis.is_complete()
    assert basis == ideal and not ideal.is_complete() and x not in ideal
    X, Y = QuotientRing(F, ideal).gens()
    assert X * Y == 0 and X != 0 and 3 * X == X and hash(3 * X) == hash(X)


def test_sides_and_ideals_of_quotients():
    F = FreeAlgebra(QQ, 2, "x,d")
    x, d = F.gens()
    assert d * x in F * [x] and x * d not in F * [x] and x * d in [x] * F
    assert (F * [x] + F * [d]).side() == "left" and F.ideal(x * d) < F.ideal(x)
    W = F.quotient(F.ideal(d * x - x * d - 1), names="X,D")
    X, D = W.gens()
    assert repr(D * X) == "1 + X*D" and 1 in W.ideal(X) and ~W(2) * 2 == 1
    assert W.ideal(D, side="left").reduce(D * X**3) == 3 * X**2
    assert W.ideal([D * D, X * D - 1], side="left").groebner_basis().gens() == (X * D - 1, D * D)
    assert W.quotient(W.ideal(X)).one() == 0


def test_one_generator():
    F = FreeAlgebra(ZZ, 1, "x")
    (x,) = F.gens()
    Q = F.quotient(F.ideal(x**2 - x - 1))
    assert Q.gen() ** 10 == 55 * Q.gen() + 34 and 5 in Q.ideal(2 * Q.gen() - 1)


def test_an_open_question_raises():
    F = FreeAlgebra(QQ, 2, "y,x")
    y, x = F.gens()
    Y, X = F.quotient(F.ideal(x * y * x - y * x * y + y)).gens()
    assert X * Y * X + Y == Y * X * Y
    with freegbz.options(bound=7), pytest.raises(freegbz.Undecided):
        _ = X == Y


@pytest.mark.parametrize("R", [PolynomialRing(ZZ, "t"), RR], ids=str)
def test_other_base_rings_are_refused(R):
    F = FreeAlgebra(R, 2, "x,y")
    x, y = F.gens()
    X, Y = F.quotient(F.ideal(x * y - y * x)).gens()
    with pytest.raises(NotImplementedError, match="exact fields"):
        _ = X * Y == Y * X


def test_other_quotients_are_left_alone():
    R = PolynomialRing(QQ, "a,b")
    a, b = R.quotient(R.gen(0) * R.gen(1) - 1).gens()
    assert 1 / a == b and hash(a * b) == hash(a**0) and a * b != a
    L = FreeAlgebra(QQ, 2, "x,y", implementation="letterplace")
    Q = L.quotient(SagesOwn(L, [L.gen(0) * L.gen(1)]))
    assert not isinstance(Q.ideal(Q.gen(0)), freegbz.sage.FreeAlgebraIdeal)


def test_pickles():
    F = FreeAlgebra(GF(9, "w"), 2, "x,y")
    x, y = F.gens()
    X, Y = F.quotient(F.ideal(x * y + y * x)).gens()
    U, V = pickle.loads(pickle.dumps((X * Y, Y * X)))
    assert U == -V == X * Y


def test_the_manual():
    page = (Path(__file__).parents[4] / "docs/sage.md").read_text().replace("\n```", "\n\n")
    names = {"FreeAlgebra": FreeAlgebra, "ZZ": ZZ, "QQ": QQ, "GF": GF, "Integer": ZZ}
    test = doctest.DocTestParser().get_doctest(page.replace("sage: ", ">>> "), names, "", None, 0)
    for example in test.examples:
        example.source = preparse(example.source) + "\n"
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed
