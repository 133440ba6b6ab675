"""Presentations of algebras, built from their definitions and written in Singular's notation."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations, product

Matrix = list[list[int]]


@dataclass(frozen=True)
class Presentation:
    name: str
    variables: Sequence[str]
    relations: Sequence[str]
    # Where it is finite and known from theory.
    dimension: int | None = None


def letters(stem: str, count: int) -> list[str]:
    return [f"{stem}{i + 1}" for i in range(count)]


def commutator(first: str, *others: str) -> str:
    """The left-normed [[first, second], ...]."""
    for other in others:
        first = f"bracket({first},{other})"
    return first


def cartan(bonds: Iterable[tuple[int, int, int, int]]) -> Matrix:
    """The Cartan matrix with the entries -a at (i, j) and -b at (j, i) for each (i, j, a, b)."""
    entries = {}
    for i, j, a, b in bonds:
        entries[i, j], entries[j, i] = -a, -b
    size = range(1 + max(i for i, _ in entries))
    return [[2 if i == j else entries.get((i, j), 0) for j in size] for i in size]


def chain(nodes: int) -> list[tuple[int, int, int, int]]:
    return [(i, i + 1, 1, 1) for i in range(nodes - 1)]


CARTAN = {
    "A2": cartan(chain(2)),
    "A3": cartan(chain(3)),
    "G2": cartan([(0, 1, 3, 1)]),
    "D4": cartan([*chain(3), (1, 3, 1, 1)]),
    "F4": cartan([*chain(4), (1, 2, 2, 1)]),
    "E6": cartan([*chain(5), (2, 5, 1, 1)]),
    "E7": cartan([*chain(6), (2, 6, 1, 1)]),
    "E8": cartan([*chain(7), (2, 7, 1, 1)]),
    "affine A2": cartan([*chain(3), (0, 2, 1, 1)]),
    "affine A3": cartan([*chain(4), (0, 3, 1, 1)]),
    "hyperbolic": cartan([(0, 1, 2, 2), (1, 2, 1, 1)]),
}


def bond_order(matrix: Matrix, i: int, j: int) -> int:
    """The order of the product of two simple reflections."""
    return (2, 3, 4, 6)[matrix[i][j] * matrix[j][i]]


def serre_relations(matrix: Matrix, e: Sequence[str]) -> list[str]:
    pairs = permutations(range(len(matrix)), 2)
    return [commutator(e[j], *[e[i]] * (1 - matrix[i][j])) for i, j in pairs]


def serre(kind: str) -> Presentation:
    """The enveloping algebra of the positive part of a Kac-Moody algebra."""
    e = letters("e", len(CARTAN[kind]))
    return Presentation(f"Serre {kind}", e, serre_relations(CARTAN[kind], e))


def quantum_serre(kind: str) -> Presentation:
    """Its deformation over QQ(q), for a symmetric Cartan matrix."""
    matrix, relations = CARTAN[kind], []
    e = letters("e", len(matrix))
    for i, j in permutations(range(len(matrix)), 2):
        relation = e[j]
        for k in range(1 - matrix[i][j]):
            relation = f"({e[i]}*{relation}-q^({matrix[i][j] + 2 * k})*{relation}*{e[i]})"
        relations.append(relation)
    return Presentation(f"q-Serre {kind}", e, relations)


def enveloping(kind: str, power: int) -> Presentation:
    """A simple Lie algebra's enveloping algebra on Chevalley generators, modulo a power of e1."""
    matrix = CARTAN[kind]
    e, f, h = (letters(stem, len(matrix)) for stem in "efh")
    relations = [*serre_relations(matrix, e), *serre_relations(matrix, f), f"e1^{power}"]
    for i, j in product(range(len(matrix)), repeat=2):
        relations += [
            commutator(h[i], h[j]),
            f"{commutator(e[i], f[j])}-{int(i == j)}*{h[i]}",
            f"{commutator(h[i], e[j])}-({matrix[i][j]})*{e[j]}",
            f"{commutator(h[i], f[j])}+({matrix[i][j]})*{f[j]}",
        ]
    return Presentation(f"U({kind}) mod e^{power}", [*e, *f, *h], relations)


def nilpotent(generators: int, nilpotency: int) -> Presentation:
    """The enveloping algebra of a free nilpotent Lie algebra of the given class."""
    x = letters("x", generators)
    words = (word for word in product(x, repeat=nilpotency + 1) if word[0] < word[1])
    relations = [commutator(*word) for word in words]
    return Presentation(f"Lie class {nilpotency} on {generators}", x, relations)


def braid_like(cubic: str = "x^3+y^3+z^3+x*y*z", name: str = "braid-like") -> Presentation:
    return Presentation(name, "xyz", ["y*x*y-z*y*z", "x*y*x-z*x*y", "z*x*z-y*z*x", cubic])


def sklyanin(a: int | str, b: int | str, c: int | str) -> Presentation:
    relations = [f"{a}*{x}*{y}+{b}*{y}*{x}+{c}*{z}*{z}" for x, y, z in ("xyz", "yzx", "zxy")]
    return Presentation(f"Sklyanin ({a},{b},{c})", "xyz", relations)


def fomin_kirillov(n: int) -> Presentation:
    x = {(i, j): f"x{i}{j}" for i, j in combinations(range(1, n + 1), 2)}
    relations = [f"{edge}^2" for edge in x.values()]
    relations += [commutator(x[a], x[b]) for a, b in combinations(x, 2) if not {*a} & {*b}]
    for i, j, k in combinations(range(1, n + 1), 3):
        a, b, c = x[i, j], x[j, k], x[i, k]
        relations += [f"{a}*{b}-{b}*{c}-{c}*{a}", f"{b}*{a}-{c}*{b}-{a}*{c}"]
    return Presentation(f"Fomin-Kirillov {n}", list(x.values()), relations)


def quantum_symmetric(n: int) -> Presentation:
    """The entries of a magic unitary: each row and column is a partition of unity."""
    rows = [letters(f"u{i + 1}", n) for i in range(n)]
    relations = [f"{u}*{u}-{u}" for row in rows for u in row]
    for line in (*rows, *zip(*rows, strict=True)):
        relations += ["+".join(line) + "-1", *(f"{u}*{v}" for u, v in permutations(line, 2))]
    return Presentation(f"quantum symmetric {n}", [u for row in rows for u in row], relations)


def triangle_group(p: int, q: int, r: int, s: int) -> Presentation:
    """The group algebra of <a, b | a^p, b^q, (ab)^r, [a,b]^s>; A and B are the inverses."""
    relators = ["a*A", "A*a", "b*B", "B*b", f"a^{p}", f"b^{q}", f"(a*b)^{r}"]
    relations = [*(f"{word}-1" for word in relators), f"(a*b*A*B)^{s // 2}-(b*a*B*A)^{s - s // 2}"]
    return Presentation(f"group ({p},{q},{r};{s})", "aAbB", relations)


def coxeter_group(kind: str) -> Presentation:
    """The group algebra of a Weyl group."""
    matrix = CARTAN[kind]
    s = letters("s", len(matrix))
    relations = [f"{x}^2-1" for x in s]
    for i, j in combinations(range(len(s)), 2):
        relations.append(f"({s[i]}*{s[j]})^{bond_order(matrix, i, j)}-1")
    return Presentation(f"Weyl group {kind}", s, relations)


def generic(variables: int, count: int, degree: int) -> Presentation:
    """Dense homogeneous relations with small coefficients, the same in every run."""
    x, source = letters("x", variables), random.Random(0)
    words = ["*".join(word) for word in product(x, repeat=degree)]
    relations = ["+".join(f"({source.randint(-9, 9)})*{w}" for w in words) for _ in range(count)]
    return Presentation(f"{count} generic of degree {degree} on {variables}", x, relations)


def given(name: str, relations: str) -> Presentation:
    return Presentation(name, "xyz", relations.split(","))


def with_parameters(variables: int, count: int, terms: int) -> Presentation:
    """Quadratic relations in which each term but the first has a parameter of its own."""
    x, source = letters("x", variables), random.Random(0)
    words, numbers = ["*".join(word) for word in product(x, repeat=2)], iter(range(1, 10**6))
    relations = []
    for _ in range(count):
        first, *others = source.sample(words, terms)
        relations.append("+".join([first, *(f"t({next(numbers)})*{word}" for word in others)]))
    return Presentation(f"{count} quadrics of {terms} terms on {variables}", x, relations)
