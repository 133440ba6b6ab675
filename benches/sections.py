"""The sections of the benchmark. Most bounds are such that the kernel needs a few seconds."""

from collections.abc import Callable

import families as f
import tasks
from report import Report
from tasks import Problem

GF = "GF(32003)"
BRAID = f.braid_like()
DENSE_BRAID = f.braid_like(
    "x^3-2*y^3+3*z^3-4*x*y*z+5*x*z*z-6*x*y*y+7*x*x*z-8*x*x*y", "braid-like, dense"
)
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


def parameters(report: Report) -> None:
    """`twostd` over other fields"""
    hyperbolic = f.quantum_serre("hyperbolic")
    problems = [
        Problem(f.quantum_serre("affine A2"), "QQ(q)", 11),
        Problem(f.quantum_serre("affine A3"), "QQ(q)", 10),
        Problem(hyperbolic, "QQ(q)", 12),
        Problem(hyperbolic, "GF(32003)(q)", 12),
        Problem(hyperbolic, "QQ(fifth root q)", 13),
        Problem(hyperbolic, "GF(7^3)", 13),
        Problem(hyperbolic, "GF(49)", 13),
        Problem(f.sklyanin("a", 2, 3), "QQ(cubic a)", 9),
        Problem(f.sklyanin("a", "b", 1), "QQ(a,b)", 7),
        Problem(f.sklyanin("a", "b", 1), "GF(32003)(a,b)", 7),
        Problem(f.sklyanin("a", "b", "c"), "QQ(a,b,c)", 7),
        Problem(f.braid_like("x^3+a*y^3+b*z^3+x*y*z+(a+b)*x*x*y"), "QQ(a,b)", 9),
    ]
    bases(report, *problems)
    print("\nWithout `option(redSB)`, when only freegbz reduces its result:\n")
    report.side_by_side([tasks.unreduced_basis(problem) for problem in problems])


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
    known = {"Fomin-Kirillov 4": "576", "Fomin-Kirillov 5": "8294400", "Weyl group E6": "51840"}
    problems = [
        Problem(f.fomin_kirillov(4), "QQ", 16),
        Problem(f.fomin_kirillov(5), "QQ", 42),
        Problem(f.coxeter_group("E6"), "QQ", 72),
    ]
    report.dimensions(known, problems)


def threads(report: Report) -> None:
    """Two cores against one"""
    report.on_two_cores(
        [
            Problem(BRAID, "QQ", 18),
            Problem(DENSE_BRAID, GF, 14),
            Problem(f.serre("hyperbolic"), "QQ", 17),
            Problem(BRAID, "ZZ", 17),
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
        *(fields, integers, parameters, cofactors, reduce, tiny, loading, invariants),
        *(dimensions, threads, macaulay2, growth),
    )
}
