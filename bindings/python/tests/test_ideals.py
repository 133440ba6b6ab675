"""Ideals, bases and quotients, against published values and the definitions."""

import math
import random
from fractions import Fraction

import numpy
import pytest
import sympy
from freegbz import (
    GF,
    QQ,
    ZZ,
    BoundExceeded,
    ExactField,
    FreeAlgebra,
    InvalidInput,
    NotAMember,
    TimeLimit,
    Undecided,
    Zmod,
    options,
    parse,
)

FOMIN_KIRILLOV = ["a*a", "b*b", "c*c", "a*b + b*c + c*a", "b*a + c*b + a*c"]
S4 = ["r^2 - 1", "s^2 - 1", "t^2 - 1", "(r*s)^3 - 1", "(s*t)^3 - 1", "(r*t)^2 - 1"]
# Inhomogeneous, with an infinite basis.
OPEN = "x*y*x - y*x*y + y"


def multiplied_out(certificate):
    f = certificate.ideal.gens
    return sum(c * left * f[i] * right for c, left, i, right in certificate)


@pytest.mark.parametrize("domain", [ZZ, QQ, GF(3), Zmod(8), "QQ(q)", ExactField(Fraction)], ids=str)
def test_certificates_multiply_out(domain):
    A = FreeAlgebra(domain, "x y")
    ideal = A.ideal(
        [
            A.from_terms(f.terms())
            for f in map(FreeAlgebra(ZZ, "x y"), ["2*x*y - y", "x*x - y*x + 1"])
        ]
    )
    basis, certificates, syzygies = ideal.lifted_basis(syzygies=True, bound=5)
    assert [multiplied_out(c) for c in certificates] == list(basis) == list(ideal.basis(bound=5))
    assert [c.expand() for c in ideal.lift_all(basis)] == list(basis)
    assert syzygies and not any(map(multiplied_out, syzygies))
    f = A.gens[1] * A.gens[0] ** 3
    steps, rest = ideal.divide(f)
    assert len(steps) and multiplied_out(steps) + rest == f
    assert A.ideal(basis).check_basis(bound=5) is None and ideal.check_basis().remainder
    basis.certify()


def test_the_algebra_of_fomin_and_kirillov():
    G = FreeAlgebra(QQ, "a b c").ideal(FOMIN_KIRILLOV).basis()
    t = sympy.Symbol("t")
    assert sympy.factor(G.hilbert_series().to_sympy()) == (1 + t) ** 2 * (1 + t + t**2)
    assert (G.dimension(), G.gk_dimension(), G.is_commutative(), G.is_trivial()) == (12, 0, 0, 0)
    assert G.multigraded_function([[1, 1, 1]], 2) == {(0,): 1, (1,): 3, (2,): 4}
    assert G.betti_numbers(2, 2) == [[1, 0, 0], [0, 3, 0], [0, 0, 5]]
    assert not G.is_koszul(9) and G.is_koszul(9).degree == 6
    with pytest.raises(Undecided):
        bool(G.is_koszul(4))
    assert G.quadratic_dual().basis(bound=2).hilbert_function(2) == [1, 3, 5]
    graph, paths = G.normal_word_graph(), [0]
    for vertex in paths:
        paths += graph[vertex].edges.values()
    assert len(paths) == 12


def test_the_group_ring_of_s4():
    ideal = FreeAlgebra(ZZ, "r s t").ideal(S4)
    G = ideal.basis()
    assert (G.dimension(), len(G.centre()), G.additive_group()) == (24, 5, (24, []))
    action = G.multiplication_matrices()
    matrices = action.to_scipy()
    assert matrices[0].dtype == numpy.int64 and matrices[0].nnz == 24
    assert all(f(*matrices).count_nonzero() == 0 for f in ideal.gens)
    assert action.matrices[1].to_sympy() == sympy.Matrix(matrices[1].toarray())
    cosets = ideal.quotient().ideal("r - 1", "s - 1", side="right").basis()
    assert cosets.dimension() == 4 and cosets.relations


def test_scipy_never_rounds_unasked():
    (matrix,) = FreeAlgebra(QQ, "x").ideal("2*x - 1").basis().multiplication_matrices().matrices
    with pytest.raises(InvalidInput, match="dtype=float"):
        matrix.to_scipy()
    assert matrix.to_scipy(float).toarray().tolist() == [[0.5]]


def test_the_corpus_count_for_braid3(endless):
    lengths = [f.length for f in endless.basis(bound=8)]
    assert [lengths.count(n) for n in range(3, 9)] == [4, 3, 10, 7, 20, 29]


def test_series_and_weights():
    A = FreeAlgebra(ZZ, "x y", weights=[[2, 3]])
    G = A.ideal("x*y - y*x", "2*y*y").basis()
    s, t = sympy.symbols("s t")
    series = G.multigraded_series([[1, 0], [0, 1]]).to_sympy(s, t)
    assert sympy.cancel(series - (1 + t) / (1 - s)) == 0
    assert G.weighted_hilbert_function(6) == [1, 0, 1, 1, 1, 1, 1]
    assert G.weighted_normal_words(5) == [A("y*x")]
    assert G.weighted_additive_group(6) == (1, [(2, 1)]) and G.exceptional_primes() == [2]
    assert G.torsion() == A.ideal("x*y - y*x", "y*y") and G.dimension() == math.inf
    lex = FreeAlgebra(QQ, "x y z", weights=[[1], [0, 1]])
    G = lex.ideal("x - y^2", "y - z^3").basis(bound=4)
    assert (G[1], G.elements_within(4)[1]) == (lex("x - z^6"), lex("x - y^2"))


def test_membership_never_guesses():
    A = FreeAlgebra(QQ, "x y")
    x, y = A.gens
    ideal = A.ideal(OPEN)
    assert x * A(OPEN) * y - A(OPEN) in ideal
    G = ideal.basis(bound=6)
    assert not G.is_complete
    for question in ideal.contains, ideal.reduce, ideal.lift, G.is_member:
        with pytest.raises(Undecided):
            question(x, bound=6)
    with options(time_limit=0.2), pytest.raises(TimeLimit):
        _ = x in ideal
    assert ideal.reduce(x, bound=6, proof=False) == x
    with pytest.raises(NotAMember):
        A.ideal(x * y).lift(y * x)
    with pytest.raises(BoundExceeded):
        ideal.basis(bound=2)


def test_many_questions_get_the_answers_of_one():
    A, rng = FreeAlgebra(ZZ, "x y"), random.Random(3)
    relations = ["2*x*y*x - y*x*y", "3*y*y*x"]
    used = A.ideal(relations)
    for _ in range(30):
        f = A.from_terms([(rng.choice([1, 6]), rng.choices("xy", k=rng.randrange(8)))])
        assert used.reduce(f) == A.ideal(relations).reduce(f)
        assert (f in used) == (f in A.ideal(relations))


def test_sides_and_comparisons():
    A = FreeAlgebra(ZZ, "x y")
    x, y = A.gens
    left, right = A.ideal(x, side="left"), A.ideal(x, side="right")
    assert (y * x in left, x * y in left, y * x in right, x * y in right) == (1, 0, 0, 1)
    assert A.ideal(x * y) < A.ideal(x) <= A.ideal(x + y) + A.ideal(y) and left != right
    assert len({A.ideal(x, y), A.ideal(x + y, y), A.ideal(x)}) == 2
    assert A.ideal(x * y + y, x).interreduce().gens == (y, x)
    assert all(multiplied_out(c) in A.ideal(y) for c in A.ideal(x).modulo(A.ideal(y), bound=3))
    assert A.ideal(x * x - y).assume_basis().reduce(x**4) == y * y


def test_the_weyl_algebra_acts_on_polynomials():
    A = FreeAlgebra(QQ, "d x")
    W = A / A.ideal("d*x - x*d - 1")
    d, x = W.gens
    # Stirling numbers of the second kind.
    assert (x * d) ** 4 == x * d + 7 * x**2 * d**2 + 6 * x**3 * d**3 + x**4 * d**4
    assert len({d * x, x * d + 1, W("d*x"), x * d}) == 2 and not d * x - x * d - 1
    assert (d * x).lift() == A("x*d + 1") and (d * x).lift().algebra is A
    assert d * A.gens[1] == d * x and 1 in W.ideal(x) and 1 not in W.ideal(d, side="left")
    assert not W.quotient(x)(1)


def test_quotients_with_infinite_bases():
    p, q = FreeAlgebra(QQ, "p q").quotient("p*q*p - q*p*q").gens
    centre = (p * q) ** 3
    assert centre * p == p * centre and p * q != q * p
    assert repr(p * q**40 * p * q) == "q*p*q**2*p**39"
    Q = FreeAlgebra(QQ, "x y").quotient(OPEN)
    x, y = Q.gens
    assert x * y * x + y == y * x * y
    with options(bound=7):
        for question in (lambda: x == y), (lambda: hash(x)), (lambda: bool(x)):
            with pytest.raises(Undecided):
                question()


def test_bimodules():
    A = FreeAlgebra(ZZ, "x y")
    x, y = A.gens
    M = A.bimodule("e f")
    e, f = M.gens
    assert M("x*e - 2*f*y") == x * e - 2 * f * y and e != x
    assert A.ideal(x, y).lift(x * y * x - y * y).to_vector(M).length == 3
    (syzygy,) = A.ideal(x * x, y).syzygies(bound=3)
    assert syzygy.to_vector(M) in (x * e - e * x, e * x - x * e)
    module = M.ideal(e * x, e * y, f * x - f, f * y, side="right", free_module=True)
    assert module.basis().dimension() == 2
    with pytest.raises(InvalidInput, match="bimodule"):
        e * f
    (g,) = A.quotient(2 * x, 3 * y).bimodule("g").gens
    assert x * g * y == 0 and x * g != 0 and g != x and not (x * g * y).lift()


def test_homomorphisms():
    A, B = FreeAlgebra(QQ, "a b"), FreeAlgebra(QQ, "x y").quotient("x*y - y*x")
    phi = A.hom(["x + y", "x*y"], B)
    assert phi.kernel() == A.ideal("a*b - b*a")
    assert phi(phi.express("x^3 + y^3")) == B("x^3 + y^3")
    with pytest.raises(NotAMember):
        phi.express("x")
    assert B.hom(["a", "a^2"], A)("x*y") == A("a^3")
    with pytest.raises(InvalidInput, match="do not satisfy the relation x\\*y - y\\*x"):
        B.hom(A.gens, A)


def test_proofs_are_checked():
    A = FreeAlgebra(QQ, "a b c")
    ideal = A.ideal(FOMIN_KIRILLOV)
    proof = ideal.prove_basis("a*b")
    claims = {claim.kind: claim.value for claim in ideal.check_proof(proof)}
    assert claims["nonmember"] == A("a*b")
    assert ideal.check_proof(ideal.prove_basis())[-1][:2] == ("dimension", 12)
    with pytest.raises(InvalidInput):
        A.ideal(FOMIN_KIRILLOV[1:]).check_proof(proof)


def test_withheld_certificates():
    A = FreeAlgebra(ZZ, "x y")
    certificate = A.ideal("x").lift("y^4*x", cofactor_bound=3)
    assert certificate.withheld == 5
    with pytest.raises(BoundExceeded):
        certificate.expand()


def test_scripts():
    script = """ring r = (0,q),(x,y),dp; minpoly = q^2+1; ring R = freeAlgebra(r,5);
        ideal J = x*x; qring Q = twostd(J); ideal I = x*y - q*y*x, y*y;"""
    ideal, given, _ = parse(script)
    assert ideal.basis(**given).dimension() == 4
    assert ideal.algebra.defining_ideal.algebra.order == "degrightlex"


def test_a_script_with_vectors():
    """The example of docs/input.md."""
    script = """ring r = 0,(x,y),(c,Dp); ring R = freeAlgebra(r,4);
        module M = [x*y,1], [x,y]; rightstd(M);"""
    module, given, _ = parse(script)
    assert list(map(str, module.basis(**given))) == ["e2*y**2 - e2", "e1*x + e2*y"]
    assert module.basis(**given).hilbert_function(2)[1:] == [2, 3]
