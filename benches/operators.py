"""Identities of Moore-Penrose inverses, as questions of membership.

An operator is a word of names. The adjoint of `a` is `a_s`, and its inverse `a_p`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from families import Presentation

Operator = list[str]
Equation = tuple[Operator, Operator]


@dataclass(frozen=True)
class Identity:
    assumptions: Presentation
    claim: str


def adjoint(word: Operator) -> Operator:
    return [x.removesuffix("_s") if x.endswith("_s") else f"{x}_s" for x in reversed(word)]


def hermitian(word: Operator) -> Equation:
    return word, adjoint(word)


def penrose(word: Operator, inverse: Operator) -> list[Equation]:
    left, right = word + inverse, inverse + word
    return [(left + word, word), (right + inverse, inverse), hermitian(left), hermitian(right)]


def same_range(first: Operator, second: Operator, factors: str) -> list[Equation]:
    """Each is a right multiple of the other."""
    return [(first, [*second, f"{factors}1"]), ([*first, f"{factors}2"], second)]


def difference(equation: Equation) -> str:
    return "-".join("*".join(side) for side in equation)


def reverse_order_law(name: str, factors: str, conditions: Sequence[Equation]) -> Identity:
    """The inverse m_p of a product is the product of the inverses, in reverse."""
    equations = [equation for x in factors for equation in penrose([x], [f"{x}_p"])]
    equations += [*penrose(list(factors), ["m_p"]), *conditions]
    adjoints = [(adjoint(u), adjoint(v)) for u, v in equations if u != adjoint(v)]
    names = dict.fromkeys(x.removesuffix("_s") for u, v in equations for x in u + v)
    variables = [x for stem in names for x in (stem, f"{stem}_s")]
    assumptions = Presentation(name, variables, [*map(difference, equations + adjoints)])
    return Identity(assumptions, difference((["m_p"], [f"{x}_p" for x in reversed(factors)])))


def greville() -> Identity:
    conditions = [hermitian(["a_p", "a", "b", "b_s"]), hermitian(["a_s", "a", "b", "b_p"])]
    return reverse_order_law("Greville's law", "ab", conditions)


def hartwig(by_ranges: bool) -> Identity:
    """Two of the equivalent conditions for three factors."""
    p, q = ["a_p", "a", "b", "c", "c_p"], ["c", "c_p", "b_p", "a_p", "a"]
    if by_ranges:
        conditions = [
            (p + q + p + q, p + q),
            *same_range(["a_s", "a", *p], adjoint(q), "v"),
            *same_range(["c", "c_s", *adjoint(p)], q, "u"),
        ]
        return reverse_order_law("Hartwig's law by ranges", "abc", conditions)
    conditions = [(p + q + p, p), (q + p + q, q)]
    conditions += [hermitian(["a_s", "a", *p, *q]), hermitian([*q, *p, "c", "c_s"])]
    return reverse_order_law("Hartwig's law by equations", "abc", conditions)
