"""Inhomogeneous presentations of algebras whose dimension is known."""

from collections.abc import Callable, Sequence
from itertools import combinations, product
from math import comb
from typing import TypeVar

from families import Presentation, commutator, letters
from groups import weyl

Vertex = TypeVar("Vertex")


def hecke(kind: str) -> Presentation:
    """The Iwahori-Hecke algebra over QQ(q). It has a basis indexed by the Weyl group."""
    group = weyl(kind).algebra()
    s = group.variables
    relations = [*(f"({x}-q)*({x}+1)" for x in s), *group.relations[len(s) :]]
    return Presentation(f"Hecke {kind}", s, relations, group.dimension)


def cubic_hecke(strands: int) -> Presentation:
    """Braids modulo a cubic: a deformation of the reflection group G4, G25 or G32."""
    s = letters("s", strands - 1)
    relations = [f"({x}-1)*({x}-2)*({x}-5)" for x in s]
    for (i, x), (j, y) in combinations(enumerate(s), 2):
        relations.append(f"{x}*{y}*{x}-{y}*{x}*{y}" if j == i + 1 else commutator(x, y))
    order = {3: 24, 4: 648, 5: 155520}[strands]
    return Presentation(f"cubic Hecke on {strands} strands", s[::-1], relations, order)


def temperley_lieb(strands: int) -> Presentation:
    """A loop has the value q. The dimension is a Catalan number."""
    e = letters("e", strands - 1)
    relations = [f"{x}*{x}-q*{x}" for x in e]
    for (i, x), (j, y) in combinations(enumerate(e), 2):
        neighbours = [f"{x}*{y}*{x}-{x}", f"{y}*{x}*{y}-{y}"]
        relations += neighbours if j == i + 1 else [commutator(x, y)]
    catalan = comb(2 * strands, strands) // (strands + 1)
    return Presentation(f"Temperley-Lieb {strands}", e[::-1], relations, catalan)


def partition_of_unity(e: Sequence[str]) -> list[str]:
    """Orthogonal idempotents whose sum is 1."""
    products = (f"{x}*{y}-{x}" if x == y else f"{x}*{y}" for x, y in product(e, repeat=2))
    return [*products, "+".join(e) + "-1"]


def preprojective(n: int) -> Presentation:
    """Of type A: paths on a line with n vertices e, along arrows a and back along b."""
    e, a, b = letters("e", n), letters("a", n - 1), letters("b", n - 1)
    relations = partition_of_unity(e)
    for start, end, forth, back in zip(e, e[1:], a, b, strict=False):
        relations += [f"{start}*{forth}-{forth}", f"{forth}*{end}-{forth}"]
        relations += [f"{end}*{back}-{back}", f"{back}*{start}-{back}"]
    relations.append("+".join(map(commutator, a, b)))
    return Presentation(f"preprojective A{n}", [*a, *b, *e], relations, comb(n + 2, 3))


def half_clifford(n: int) -> Presentation:
    """For n = 1 modulo 4, the volume element is a central involution. It is set to 1."""
    x = letters("x", n)
    relations = [*(f"{u}*{u}-1" for u in x), *(f"{u}*{v}+{v}*{u}" for u, v in combinations(x, 2))]
    relations.append("*".join(x) + "-1")
    return Presentation(f"Clifford {n} mod volume", x[::-1], relations, 2 ** (n - 1))


def truncated_sl2(n: int) -> Presentation:
    """The product of the matrix algebras of the simple modules on which e^n vanishes."""
    relations = ["bracket(e,f)-h", "bracket(h,e)-2*e", "bracket(h,f)+2*f", f"e^{n}"]
    return Presentation(f"U(sl2) mod e^{n}", "efh", relations, sum(k * k for k in range(n + 1)))


def quantum_automorphisms(
    name: str, vertices: Sequence[Vertex], adjacent: Callable[[Vertex, Vertex], bool], order: int
) -> Presentation:
    """A magic unitary that commutes with the adjacency matrix. For a graph without quantum
    symmetry, this is the algebra of functions on its group of automorphisms, of the given order."""
    places = range(len(vertices))
    u = [letters(f"u{i + 1}_", len(vertices)) for i in places]
    near = [[j for j in places if adjacent(vertex, vertices[j])] for vertex in vertices]
    relations = [f for line in (*u, *zip(*u, strict=True)) for f in partition_of_unity(line)]
    for i, j in product(places, repeat=2):
        left, right = (u[k][j] for k in near[i]), (u[i][k] for k in near[j])
        relations.append("-".join(["+".join(left), *right]))
    variables = [entry for row in u for entry in row]
    return Presentation(f"quantum automorphisms, {name}", variables, relations, order)


def quantum_petersen() -> Presentation:
    pairs = [set(pair) for pair in combinations(range(5), 2)]
    return quantum_automorphisms("Petersen graph", pairs, set.isdisjoint, 120)


def quantum_cycle(n: int) -> Presentation:
    """For n > 4."""
    return quantum_automorphisms(
        f"{n}-cycle", range(n), lambda i, j: (i - j) % n in (1, n - 1), 2 * n
    )
