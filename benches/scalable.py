"""Families whose bases grow linearly or quadratically with one number."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, pairwise

import algebras
import groups
from families import Presentation, commutator, letters
from tasks import Problem


@dataclass(frozen=True)
class Family:
    name: str
    # The smaller of the two numbers that are measured.
    size: int
    problem: Callable[[int], Problem]
    # The size of the basis, unless the dimension is known.
    elements: Callable[[int], int] | None = None


def on_variables(relations: Callable[[list[str]], list[str]]) -> Callable[[int], Problem]:
    def problem(n: int) -> Problem:
        x = letters("x", n)
        return Problem(Presentation("", x, relations(x)), "QQ", 3)

    return problem


def on_two(*relations: str, bound: int) -> Problem:
    return Problem(Presentation("", "xy", relations), "QQ", bound)


VARIABLES = [
    Family("involutions", 200, on_variables(lambda x: [f"{u}*{u}-1" for u in x]), lambda n: n),
    Family(
        "equal variables",
        200,
        on_variables(lambda x: [f"{u}-{v}" for u, v in pairwise(x)]),
        lambda n: n - 1,
    ),
    Family(
        "each absorbs the next",
        20,
        on_variables(lambda x: [f"{u}*{v}-{u}" for u, v in pairwise(x)]),
        lambda n: n * (n - 1) // 2,
    ),
    Family(
        "commuting variables",
        20,
        on_variables(lambda x: [commutator(u, v) for u, v in combinations(x, 2)]),
        lambda n: n * (n - 1) // 2,
    ),
    Family(
        "orthogonal idempotents",
        15,
        on_variables(algebras.partition_of_unity),
        lambda n: (n - 1) ** 2 + 1,
    ),
    Family("preprojective, type A", 5, lambda n: Problem(algebras.preprojective(n), "QQ", n + 5)),
    Family("Temperley-Lieb", 3, lambda n: Problem(algebras.temperley_lieb(n), "QQ(q)", 2 * n + 2)),
]

LENGTHS = [
    Family(
        "xyx = yxy up to length n", 40, lambda n: on_two("x*y*x-y*x*y", bound=n), lambda n: n - 3
    ),
    Family(
        "Weyl algebra mod x^n",
        100,
        lambda n: on_two("x*y-y*x-1", f"x^{n}", bound=n + 1),
        lambda _: 1,
    ),
    Family(
        "dihedral group of order 2n",
        100,
        lambda n: Problem(groups.dihedral(n).algebra(), "QQ", 2 * n + 2),
    ),
    Family(
        "two cyclic groups of order n",
        100,
        lambda n: Problem(groups.square_of_cyclic(n).algebra(), "QQ", 2 * n),
    ),
]
