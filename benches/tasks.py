"""What is timed: a statement in Singular, with a test that both sides' results agree."""

from dataclasses import dataclass, replace
from pathlib import Path

from families import Presentation
from operators import Identity

DOMAINS = {
    "QQ": "0",
    "ZZ": "integer",
    "QQ(q)": "(0,q)",
    "QQ(a,b)": "(0,a,b)",
    "QQ(a,b,c)": "(0,a,b,c)",
    "QQ(t1..t6)": "(0,t(1..6))",
    "QQ(t1..t12)": "(0,t(1..12))",
    "GF(32003)(q)": "(32003,q)",
    "GF(32003)(a,b)": "(32003,a,b)",
    "QQ(fifth root q)": "(0,q)",
    "QQ(cubic a)": "(0,a)",
    "QQ(cubic q)": "(0,q)",
    "GF(32003^2)": "(32003,q)",
    "GF(7^3)": "(7,q)",
    "GF(49)": "(49,q)",
}
MINIMAL_POLYNOMIALS = {
    "QQ(fifth root q)": "q4+q3+q2+q+1",
    "QQ(cubic a)": "a3-a-1",
    "QQ(cubic q)": "q3-q-1",
    "GF(32003^2)": "q2-2",
    "GF(7^3)": "q3+q+1",
}

LONG_LIST = 1000

# Each side's basis has the other's leading terms, and the kernel's lies in the engine's ideal.
SAME_BASIS = (
    'ideal leads = lead(theirs); attrib(leads, "isSB", 1);'
    "int agree = size(reduce(theirs, result)) + size(reduce(lead(result), leads)) == 0;"
)
SAME_VALUE = "int agree = string(theirs) == string(result);"
SAME_ROW = "bigintmat row[1][size(theirs)] = theirs[1..size(theirs)]; int agree = row == result;"
# The size of an ideal: each term counts as long as its leading word, and one more.
LETTERS = """proc letters(ideal G) {
    int i, sum;
    for (i = 1; i <= ncols(G); i++) { sum = sum + size(G[i]) * (deg(G[i]) + 1); }
    return(sum);
}"""


@dataclass(frozen=True)
class Problem:
    presentation: Presentation
    domain: str
    bound: int
    ordering: str = "Dp"

    def __str__(self) -> str:
        return f"{self.presentation.name}, {self.domain}, bound {self.bound}"

    @property
    def characteristic(self) -> str:
        return DOMAINS.get(self.domain) or self.domain.removeprefix("GF(").removesuffix(")")

    def script(self, with_cofactors: bool = False) -> str:
        """Declares the ring and the ideal I."""
        variables, relations = self.presentation.variables, self.presentation.relations
        rank = f",{len(relations)}" if with_cofactors else ""
        minimal = MINIMAL_POLYNOMIALS.get(self.domain)
        extension = f"minpoly = {minimal};" if minimal else ""
        # Singular takes quadratic time to read a list, and to look for repeats in it.
        ideal = f"ideal I = {','.join(relations)};\nI = simplify(I, 2+8);\n"
        if len(relations) > LONG_LIST:
            entries = [f"I[{i}] = {f};\n" for i, f in enumerate(relations, 1)]
            ideal = "ideal I;" + "".join(reversed(entries))
        return (
            f"ring r = {self.characteristic},({','.join(variables)}),{self.ordering};{extension}\n"
            f"ring R = freeAlgebra(r,{self.bound}{rank});\n{ideal}"
        )


@dataclass(frozen=True)
class Task:
    name: str
    setup: str
    # Defines `result`.
    statement: str
    # Defines `agree`, given the engine's `result` and the kernel's as `theirs`.
    comparison: str = SAME_VALUE
    # What users type without the plugin, if that is something else.
    kernel_statement: str | None = None
    # A number that describes the result.
    summary: str = "size(result)"
    # Defines `agree` from the engine's `result` alone, for problems that may be beyond the kernel.
    check: str = ""
    # All that the statement writes; empty if most of that is gone afterwards.
    answer: str = "result"


def basis(problem: Problem) -> Task:
    return Task(str(problem), problem.script(), "ideal result = twostd(I);", SAME_BASIS)


def unreduced_basis(problem: Problem) -> Task:
    """The kernel with its default options, under which it does less."""
    task = basis(problem)
    return replace(task, kernel_statement="option(noredSB);" + task.statement)


def basis_from_file(path: Path) -> Task:
    return Task(path.stem, path.read_text() + "\n", "ideal result = twostd(I);", SAME_BASIS)


def liftstd(problem: Problem) -> Task:
    return Task(
        f"`liftstd`: {problem}",
        problem.script(with_cofactors=True) + "matrix T;",
        "ideal result = liftstd(I, T);",
        SAME_BASIS + "agree = agree && matrix(testLift(I, T)) == matrix(result);",
        answer="list(result, T)",
    )


def syz(problem: Problem) -> Task:
    """Generating sets differ, so this only multiplies the engine's out, in a ring with room."""
    rank = len(problem.presentation.relations)
    check = f"""setring r; ring wider = freeAlgebra(r,{2 * problem.bound},{rank});
        ideal I = imap(R, I); module S = imap(R, result);
        int agree = size(S) > 0 && size(testSyz(I, S)) == 0;"""
    script = problem.script(with_cofactors=True)
    return Task(f"`syz`: {problem}", script, "module result = syz(I);", check, check=check)


def reductions(problem: Problem, count: int, length: int, in_a_loop: bool) -> Task:
    """Normal forms of random binomials."""
    setup = f"""{problem.script()}
        ideal G = twostd(I); ideal F; int i, j; poly u, v; system("random", 1);
        for (i = 1; i <= {count}; i++) {{
          u = 1; v = 1;
          for (j = 1; j <= {length}; j++) {{
            u = u * var(random(1, {len(problem.presentation.variables)}));
            v = v * var(random(1, {len(problem.presentation.variables)}));
          }}
          F[i] = u + 2*v;
        }}"""
    loop = f"ideal result = F; for (i = 1; i <= {count}; i++) {{ result[i] = reduce(F[i], G); }}"
    return Task(
        f"{count} of length {length} in {'a loop' if in_a_loop else 'one call'}: {problem}",
        setup,
        loop if in_a_loop else "ideal result = reduce(F, G);",
        "int agree = matrix(theirs) == matrix(result);",
        summary="size(G)",
    )


def repeated(problem: Problem, count: int) -> Task:
    return Task(
        f"{count} calls: {problem}",
        problem.script() + "int i;",
        f"ideal result; for (i = 1; i <= {count}; i++) {{ result = twostd(I); }}",
        SAME_BASIS,
        answer="",
    )


def invariant(problem: Problem, ours: str, theirs: str, comparison: str = SAME_VALUE) -> Task:
    """Two procedures that read the same invariant off a basis G."""
    return Task(
        f"`{ours}`, `{theirs}`: {problem}",
        'LIB "fpadim.lib"; LIB "fpaprops.lib";' + problem.script() + "ideal G = twostd(I);",
        f"def result = {ours};",
        kernel_statement=f"def result = {theirs};",
        comparison=comparison,
        summary="size(G)",
    )


def dimension(problem: Problem) -> Task:
    """The kernel is only asked for the basis."""
    return Task(
        str(problem),
        problem.script(),
        "def result = vdim(twostd(I));",
        kernel_statement="def result = size(twostd(I));",
        summary="result",
        check=f'int agree = string(result) == "{problem.presentation.dimension}";',
    )


def sized_basis(problem: Problem, elements: int | None) -> Task:
    """Checked by its number of elements, or else by the dimension."""
    dimension = f'string(vdim(result)) == "{problem.presentation.dimension}"'
    return Task(
        str(problem),
        problem.script() + LETTERS,
        "ideal result = twostd(I);",
        summary="letters(I) + letters(result)",
        check=f"int agree = {f'size(result) == {elements}' if elements else dimension};",
    )


def certificate(identity: Identity, bound: int) -> Task:
    problem = Problem(identity.assumptions, "QQ", bound)
    return Task(
        f"`lift`: {problem}",
        problem.script(with_cofactors=True) + f"ideal claim = {identity.claim};",
        "matrix result = lift(I, claim);",
        summary="size(module(result)[1])",
        check="int agree = testLift(I, result)[1] == claim[1];",
    )


def intersection(problem: Problem, other: str) -> Task:
    """At a higher bound, the result lies in both ideals and generates their products."""
    check = f"""setring r; ring wider = freeAlgebra(r,{problem.bound + 3});
        ideal I = imap(R, I); ideal J = imap(R, J); ideal both = imap(R, result);
        int agree = size(reduce(both, twostd(I))) + size(reduce(both, twostd(J)))
            + size(reduce(I*J + J*I, twostd(both))) == 0;"""
    setup = problem.script() + f"ideal J = {other};"
    return Task(f"`intersect`: {problem}", setup, "ideal result = intersect(I, J);", check=check)
