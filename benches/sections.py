"""The sections of the benchmark. Most bounds are such that the kernel needs a few seconds."""

from collections.abc import Callable
from dataclasses import replace

import algebras as a
import contests
import families as f
import groups as g
import operators
import scalable
import tasks
from report import Report
from tasks import Problem

GF = "GF(32003)"
BRAID = f.braid_like()
DENSE_BRAID = f.braid_like(
    "x^3-2*y^3+3*z^3-4*x*y*z+5*x*z*z-6*x*y*y+7*x*x*z-8*x*x*y", "braid-like, dense"
)
HYPERBOLIC = f.quantum_serre("hyperbolic")
TWO_PARAMETERS = f.braid_like("x^3+a*y^3+b*z^3+x*y*z+(a+b)*x*x*y")
DEFORMATION = f.given("deformed so3", "y*x-3*x*y-3*z, z*x-2*x*z+y, z*y-y*z-x")


def bases(report: Report, *problems: Problem) -> None:
    report.side_by_side([tasks.basis(problem) for problem in problems])


def fields(report: Report) -> None:
    """`twostd` over QQ and GF(p)"""
    bases(
        report,
        Problem(f.serre("E6"), "QQ", 13),
        Problem(f.serre("hyperbolic"), "QQ", 14),
        Problem(f.serre("affine A3"), GF, 12),
        Problem(f.nilpotent(3, 4), "QQ", 10),
        Problem(f.nilpotent(4, 4), "GF(2)", 8),
        Problem(BRAID, "QQ", 11),
        Problem(DENSE_BRAID, GF, 10),
        Problem(f.sklyanin(2, 3, 5), "QQ", 14),
        Problem(f.sklyanin(2, 3, 5), GF, 18),
        Problem(f.fomin_kirillov(5), "QQ", 10),
        Problem(f.quantum_symmetric(5), "QQ", 5, "dp"),
        Problem(f.enveloping("G2", 5), "QQ", 8),
        Problem(f.enveloping("A3", 3), GF, 6),
        Problem(f.triangle_group(3, 5, 6, 2), "QQ", 15),
        Problem(f.triangle_group(3, 4, 5, 3), "GF(2)", 17),
        Problem(f.generic(3, 2, 2), "QQ", 10),
        Problem(f.generic(3, 3, 3), GF, 8),
    )


def integers(report: Report) -> None:
    """`twostd` over ZZ"""
    bases(
        report,
        Problem(f.serre("F4"), "ZZ", 9),
        Problem(f.serre("hyperbolic"), "ZZ", 11),
        Problem(f.nilpotent(3, 3), "ZZ", 10),
        Problem(BRAID, "ZZ", 11),
        Problem(f.sklyanin(1, 2, 3), "ZZ", 8),
        Problem(f.fomin_kirillov(4), "ZZ", 7),
        Problem(f.quantum_symmetric(4), "ZZ", 4, "dp"),
        Problem(f.enveloping("A2", 3), "ZZ", 6),
        Problem(f.coxeter_group("A3"), "ZZ", 11),
        Problem(DEFORMATION, "ZZ", 7),
        Problem(f.given("two torsions", "2*x*y+x, 3*y*z+z"), "ZZ", 11),
    )


def beside_default_options(report: Report, *problems: Problem) -> None:
    report.side_by_side([tasks.unreduced_basis(problem) for problem in problems])


def parameter(report: Report) -> None:
    """One parameter, number fields and GF(p^n); the kernel at its default options"""
    beside_default_options(
        report,
        Problem(f.quantum_serre("affine A2"), "QQ(q)", 13),
        Problem(f.quantum_serre("affine A3"), "QQ(q)", 12),
        Problem(HYPERBOLIC, "QQ(q)", 14),
        Problem(HYPERBOLIC, "GF(32003)(q)", 14),
        Problem(HYPERBOLIC, "QQ(fifth root q)", 14),
        Problem(HYPERBOLIC, "GF(7^3)", 14),
        Problem(HYPERBOLIC, "GF(49)", 14),
        Problem(f.sklyanin("q", 2, 3), "QQ(q)", 9),
        Problem(f.sklyanin("a", 2, 3), "QQ(cubic a)", 11),
    )


def parameters(report: Report) -> None:
    """Two and three parameters, likewise"""
    beside_default_options(
        report,
        Problem(f.sklyanin("a", "b", 1), "QQ(a,b)", 8),
        Problem(f.sklyanin("a", "b", 1), "GF(32003)(a,b)", 8),
        Problem(f.sklyanin("a", "b", "c"), "QQ(a,b,c)", 8),
        Problem(TWO_PARAMETERS, "QQ(a,b)", 10),
    )


def many_parameters(report: Report) -> None:
    """Up to 12 parameters, likewise"""
    beside_default_options(
        report,
        Problem(f.with_parameters(3, 3, 3), "QQ(t1..t6)", 4),
        Problem(f.with_parameters(4, 6, 3), "QQ(t1..t12)", 3),
        Problem(f.with_parameters(4, 4, 4), "QQ(t1..t12)", 4),
    )


def degrees(report: Report) -> None:
    """Extensions of degree n against GF(p)"""
    domains = ["GF(49)", "GF(7^3)", "GF(32003^2)", "QQ(cubic q)", "QQ(fifth root q)"]
    contests.by_degree(report, Problem(HYPERBOLIC, GF, 15), domains)


def cofactors(report: Report) -> None:
    """Cofactors and syzygies"""
    report.side_by_side(
        [
            tasks.liftstd(Problem(BRAID, "QQ", 10)),
            tasks.liftstd(Problem(BRAID, GF, 10)),
            tasks.liftstd(Problem(f.serre("affine A2"), "QQ", 11)),
            tasks.syz(Problem(BRAID, GF, 10)),
            tasks.syz(Problem(f.serre("affine A2"), "QQ", 10)),
            tasks.syz(Problem(BRAID, "ZZ", 9)),
        ]
    )


def reduce(report: Report) -> None:
    """Normal forms"""
    report.side_by_side(
        [
            tasks.reductions(Problem(BRAID, GF, 10), 2000, 5, in_a_loop=True),
            tasks.reductions(Problem(f.fomin_kirillov(5), "QQ", 8), 2000, 4, in_a_loop=True),
            tasks.reductions(Problem(BRAID, GF, 10), 2000, 9, in_a_loop=False),
        ],
        summary="Basis",
    )


def tiny(report: Report) -> None:
    """Tiny problems"""
    small = f.given("two cubics", "x^3-y^3, x*y*x-y*x*y")
    report.side_by_side(
        [
            tasks.repeated(Problem(f.given("one commutator", "x*y-y*x"), "QQ", 4), 5000),
            tasks.repeated(Problem(small, "QQ", 5), 5000),
            tasks.repeated(Problem(small, GF, 5), 5000),
            tasks.repeated(Problem(f.given("2x, 3y", "2*x, 3*y"), "ZZ", 3), 5000),
        ]
    )


def loading(report: Report) -> None:
    """Loading; freegbz.lib includes freegb.lib"""
    report.loading()


def invariants(report: Report) -> None:
    """Invariants, against fpadim.lib and fpaprops.lib"""
    report.side_by_side(
        [
            tasks.invariant(
                Problem(f.serre("A3"), "QQ", 10),
                "gbzHilbert(G, 10)",
                "lpHilbert(G)",
                tasks.SAME_ROW,
            ),
            tasks.invariant(
                Problem(f.serre("G2"), "QQ", 12), "gbzNoetherian(G)", "lpNoetherian(G)"
            ),
            tasks.invariant(
                Problem(f.serre("D4"), "QQ", 12), "gbzGlDimBound(G)", "lpGlDimBound(G)"
            ),
            tasks.invariant(
                Problem(f.serre("G2"), "QQ", 12), "gbzIsSemiPrime(G)", "lpIsSemiPrime(G)"
            ),
        ],
        summary="Basis",
    )


def dimensions(report: Report) -> None:
    """Complete bases and dimensions"""
    problems = [
        Problem(replace(f.fomin_kirillov(4), dimension=576), "QQ", 16),
        Problem(replace(f.fomin_kirillov(5), dimension=8294400), "QQ", 42),
        Problem(replace(f.coxeter_group("E6"), dimension=51840), "QQ", 72),
    ]
    report.dimensions(problems)


def groups(report: Report) -> None:
    """Orders of groups; the kernel is only asked for the basis"""
    bounded = [
        (g.projective_special_linear(13), 60),
        (g.projective_special_linear(31), 160),
        (g.mathieu_12(), 120),
        (g.weyl("E6"), 50),
        (g.weyl("E8"), 130),
    ]
    contests.orders(report, bounded)


def algebras(report: Report) -> None:
    """Dimensions of algebras with inhomogeneous relations; the kernel is only asked for the basis"""
    problems = [
        Problem(a.hecke("E6"), "QQ(q)", 50),
        Problem(a.cubic_hecke(4), "QQ", 30),
        Problem(a.quantum_cycle(7), "QQ", 6),
        Problem(a.quantum_petersen(), "QQ", 6),
        Problem(a.preprojective(40), "QQ", 45),
        Problem(a.temperley_lieb(25), "QQ(q)", 52),
        Problem(a.half_clifford(17), "QQ", 22),
        Problem(a.truncated_sl2(30), "QQ", 64),
    ]
    contests.dimensions(report, problems)


def identities(report: Report) -> None:
    """Certificates for reverse order laws of Moore-Penrose inverses"""
    jobs = [
        tasks.certificate(operators.greville(), 20),
        tasks.certificate(operators.hartwig(by_ranges=False), 36),
        tasks.certificate(operators.hartwig(by_ranges=True), 44),
    ]
    contests.sizes(report, jobs, "terms")


def falling(report: Report) -> None:
    """Syzygies and intersections where lengths fall; the kernel has no `intersect` here"""
    sl2 = "x*y-y*x-z, z*x-x*z-2*x, z*y-y*z+2*y"
    jobs = [
        tasks.syz(Problem(f.given("two inverses", "x*y-1, z*x-1"), "QQ", 14)),
        tasks.syz(Problem(f.given("nilpotent idempotent", "x*x-x, x^3, x*y-z"), "QQ", 13)),
        tasks.syz(Problem(g.dihedral(3).algebra(), "QQ", 14)),
        tasks.syz(Problem(f.given("U(sl2) mod e^2", f"{sl2}, x*x"), GF, 8)),
        tasks.intersection(
            Problem(f.given("two quotients of U(sl2)", f"{sl2}, x^3"), "QQ", 8),
            f"{sl2}, x*y+y*x+z*z-5",
        ),
        tasks.intersection(Problem(g.dihedral(3).algebra(), "ZZ", 8), "a*b*a-2*b*a-3*b, 3*b*b-5*a"),
        tasks.intersection(
            Problem(f.given("two torsions", "2*x*y+x, 3*y*z+z"), "ZZ", 9), "x*z-5*y, 4*y*y-x"
        ),
    ]
    contests.sizes(report, jobs, "elements")


def scaling(report: Report) -> None:
    """`twostd` with ten times as many variables, and with words ten times as long"""
    contests.tenfold(report, scalable.VARIABLES)
    print()
    contests.tenfold(report, scalable.LENGTHS)


def threads(report: Report) -> None:
    """Two cores against one"""
    report.on_two_cores(
        [
            Problem(BRAID, "QQ", 18),
            Problem(DENSE_BRAID, GF, 14),
            Problem(f.serre("hyperbolic"), "QQ", 17),
            Problem(BRAID, "ZZ", 17),
            Problem(HYPERBOLIC, "QQ(q)", 15),
            Problem(TWO_PARAMETERS, "QQ(a,b)", 10),
        ]
    )


def macaulay2(report: Report) -> None:
    """Macaulay2's F4"""
    report.against_macaulay2(
        [
            Problem(DENSE_BRAID, GF, 10),
            Problem(f.serre("affine A3"), GF, 11),
            Problem(f.generic(3, 3, 3), GF, 8),
        ]
    )


def growth(report: Report) -> None:
    """Time against bound"""
    problems = [
        Problem(BRAID, "QQ", 7),
        Problem(f.serre("hyperbolic"), GF, 10),
        Problem(DEFORMATION, "ZZ", 5),
    ]
    report.growth(problems, seconds=1, steps=14)


SECTIONS: dict[str, Callable[[Report], None]] = {
    section.__name__: section
    for section in (
        *(fields, integers, parameter, parameters, many_parameters, degrees),
        *(cofactors, reduce, tiny, loading, invariants),
        *(dimensions, groups, algebras, identities, falling, scaling, threads, macaulay2, growth),
    )
}
