"""Arithmetic, printing and conversion, against SymPy and the definitions."""

import random
from fractions import Fraction

import numpy
import pytest
import sympy
from freegbz import GF, QQ, ZZ, Domain, ExactField, FreeAlgebra, InvalidInput, Zmod

DOMAINS = [
    ZZ,
    QQ,
    GF(7),
    GF(2**89 - 1),
    Zmod(12),
    Domain("QQ(q,t)"),
    Domain("GF(5)(q)"),
    Domain("QQ[i]/(2*i^2+3)"),
    Domain("GF(2)[w]/(w^3+w+1)"),
]


def random_element(A, rng):
    scalars = [1, -1, 3, -(2**70), *(p + 1 for p in A.parameters), *A.parameters]
    if A.domain.is_field:
        scalars += [Fraction(-4, 3), *(1 / (p**2 + p) for p in A.parameters)]
    if len(A.parameters) > 1:
        scalars.append(1 / (2 * A.parameters[0] * A.parameters[1]))
    return A.from_terms(
        (rng.choice(scalars), rng.choices(A.names, k=rng.randrange(4))) for _ in range(4)
    )


@pytest.mark.parametrize("domain", [ZZ, QQ, "QQ(q,t)"])
def test_arithmetic_agrees_with_sympy(domain):
    A, rng = FreeAlgebra(domain, "x y z"), random.Random(1)
    for _ in range(5):
        f, g = random_element(A, rng), random_element(A, rng)
        F, G = f.to_sympy(), g.to_sympy()
        difference = sympy.expand((f * g - g**2 + 3 - f).to_sympy() - (F * G - G * G + 3 - F))
        values = {sympy.Symbol("q"): 5, sympy.Symbol("t"): sympy.Rational(2, 7)}
        assert sympy.expand(difference.subs(values)) == 0
        assert A.from_sympy(F * G**2) == f * g * g


@pytest.mark.parametrize("domain", DOMAINS, ids=str)
def test_text_and_terms_give_the_element_back(domain):
    A, rng = FreeAlgebra(domain, "x y"), random.Random(2)
    for _ in range(20):
        f = random_element(A, rng)
        for g in A(repr(f)), A.from_terms(f.terms()), f + A.gens[0] - A.gens[0]:
            assert g == f and hash(g) == hash(f)
        assert f + 1 != f


def test_numbers_of_python_mix_with_elements():
    A = FreeAlgebra(QQ, "x y")
    x, y = A.gens
    assert Fraction(1, 2) * x == x / 2 == sympy.Rational(1, 2) * x == x * A(2) ** -1
    assert 1 - x == -(x - 1) and numpy.int64(2) * x == x + x and x**0 == 1
    assert {A(3), 3, A(Fraction(1, 2)), Fraction(1, 2), A(0), 0} == {3, Fraction(1, 2), 0}
    assert x * y != y * x and x != "x" and not x - x
    assert FreeAlgebra(GF(7), "x")(Fraction(1, 2)) == 4
    assert FreeAlgebra(ZZ, "x")(0) != Fraction(1, 2)


def test_integers_of_any_length():
    A, n = FreeAlgebra(ZZ, "x"), -(7**20000)
    f = n * A.gens[0]
    assert f.leading_coefficient() == n and A(repr(f)) == f


def test_a_large_product_is_the_small_ones_summed(monkeypatch):
    A = FreeAlgebra(ZZ, "x y")
    x, y = A.gens
    f, g = (x + 2 * y + 1) ** 4, (x - y + 1) ** 3
    monkeypatch.setattr("freegbz._algebras._FEW_PAIRS", 100)
    assert f * g == A.sum(A.from_terms([term]) * g for term in f.terms())


def test_values_at_matrices():
    x, y = FreeAlgebra(ZZ, "x y").gens
    X, Y = numpy.array([[0, 1], [0, 0]]), numpy.array([[0, 0], [1, 0]])
    expected = [[3, 0], [0, 1]]
    assert (x * y - y * x + 2)(X, Y).tolist() == expected
    assert (x * y - y * x + 2)(sympy.Matrix(X), sympy.Matrix(Y)).tolist() == expected


def test_latex():
    A = FreeAlgebra("QQ(q)", "x_1 beta")
    f = A("(q + 1)/(2*q)*x_1^2 - (q - 1)*beta - 1/3")
    expected = r"\frac{q + 1}{2 q} x_{1}^{2} - \left(q - 1\right) \beta - \frac{1}{3}"
    assert f._repr_latex_() == f"${expected}$"
    assert A._repr_latex_() == r"$\mathbb{Q}(q)\langle x_{1}, \beta\rangle$"
    assert expected in A.quotient(f)._repr_latex_()
    assert r"x_{1} \beta\end{array}" in A.ideal("x_1*beta").basis()._repr_latex_()
    assert A.ideal("beta").lift("x_1*beta")._repr_latex_() == "$x_{1} f_{0}$"


def test_a_field_of_sympy_agrees_with_the_engines_own():
    K = sympy.QQ.algebraic_field(sympy.sqrt(2))
    A, B = FreeAlgebra(ExactField(K.convert), "x y"), FreeAlgebra("QQ[r]/(r^2-2)", "x y")
    root, bases = K.from_sympy(sympy.sqrt(2)), []
    for (x, y), r in (A.gens, root), (B.gens, B.parameters[0]):
        bases.append(x.algebra.ideal(x * x * r - y * x + 1, y * y - x * r).basis())
    for f, g in zip(*bases, strict=True):
        ours = A.from_terms((1, word) for _, word in f.terms()).terms()
        assert [word for _, word in ours] == [word for _, word in g.terms()]
        for (c, _), (d, _) in zip(f.terms(), g.terms(), strict=True):
            exact = B(d).to_sympy().subs(sympy.Symbol("r"), sympy.sqrt(2))
            assert sympy.expand(K.to_sympy(c) - exact) == 0


A = FreeAlgebra(ZZ, "x y")
x, y = A.gens


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: x + 0.5, TypeError, "float"),
        (lambda: A(0.5), TypeError, "float"),
        (lambda: x / 2, InvalidInput, "1/2 does not lie in ZZ"),
        (lambda: x / 0, ZeroDivisionError, "zero"),
        (lambda: x**2**70, MemoryError, "letters"),
        (lambda: x**-1, InvalidInput, "not a constant"),
        (lambda: x + FreeAlgebra(QQ, "x y").gens[0], InvalidInput, "operands lie in"),
        (lambda: A("x + z"), InvalidInput, "`z` is not a variable"),
        (lambda: A(0).leading_term(), InvalidInput, "zero"),
        (lambda: A.from_terms([(1, "xz")]), InvalidInput, "'z' is not a variable"),
        (lambda: A.from_sympy(sympy.Symbol("x")), InvalidInput, "commutative=False"),
        (lambda: A.from_sympy(sympy.Float(1.5)), InvalidInput, "not an element"),
        (lambda: FreeAlgebra(ZZ, "x x"), InvalidInput, "twice"),
        (lambda: FreeAlgebra(int, "x"), TypeError, "domain"),
        (lambda: FreeAlgebra(ZZ, "x", order="lex"), InvalidInput, "deglex"),
        (lambda: FreeAlgebra(ZZ, "x", weights=[[-1]]), InvalidInput, "weight"),
        (lambda: FreeAlgebra(ZZ, "x", weights=[[2**40]]), InvalidInput, "weight"),
        (lambda: GF(6), InvalidInput, "prime"),
        (lambda: A.bimodule("x"), InvalidInput, "identifiers"),
        (lambda: A.ideal(x, side="up"), InvalidInput, "side"),
        (lambda: A.ideal(x).basis(bond=3), TypeError, "no option 'bond'"),
        (lambda: A.ideal(x).basis(bound=-1), InvalidInput, "`bound` cannot be -1"),
        (lambda: A.ideal(x).basis().hilbert_function(-1), InvalidInput, "out of range"),
        (lambda: A.ideal(x, side="left").quotient(), InvalidInput, "one-sided"),
    ],
)
def test_bad_input_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
