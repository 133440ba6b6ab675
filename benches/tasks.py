"""What is timed: a statement in Singular, with a test that both sides' results agree."""

from dataclasses import dataclass, replace
from pathlib import Path

from families import Presentation

DOMAINS = {
    "QQ": "0",
    "ZZ": "integer",
    "QQ(q)": "(0,q)",
    "QQ(a,b)": "(0,a,b)",
    "QQ(a,b,c)": "(0,a,b,c)",
    "GF(32003)(q)": "(32003,q)",
    "GF(32003)(a,b)": "(32003,a,b)",
    "QQ(fifth root q)": "(0,q)",
    "QQ(cubic a)": "(0,a)",
    "GF(7^3)": "(7,q)",
    "GF(49)": "(49,q)",
}
MINIMAL_POLYNOMIALS = {
    "QQ(fifth root q)": "q4+q3+q2+q+1",
    "QQ(cubic a)": "a3-a-1",
    "GF(7^3)": "q3+q+1",
}

# Each side's basis has the other's leading terms, and the kernel's lies in the engine's ideal.
SAME_BASIS = (
    'ideal leads = lead(theirs); attrib(leads, "isSB", 1);'
    "int agree = size(reduce(theirs, result)) + size(reduce(lead(result), leads)) == 0;"
)
SAME_VALUE = "int agree = string(theirs) == string(result);"
SAME_ROW = "bigintmat row[1][size(theirs)] = theirs[1..size(theirs)]; int agree = row == result;"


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
        return (
            f"ring r = {self.characteristic},({','.join(variables)}),{self.ordering};{extension}\n"
            f"ring R = freeAlgebra(r,{self.bound}{rank});\n"
            f"ideal I = {','.join(relations)};\nI = simplify(I, 2+8);\n"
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
    )


def syz(problem: Problem) -> Task:
    """Generating sets differ, so this only multiplies the engine's out."""
    return Task(
        f"`syz`: {problem}",
        problem.script(with_cofactors=True),
        "module result = syz(I);",
        "int agree = size(result) > 0 && size(testSyz(I, result)) == 0;",
    )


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
    statement = "def result = vdim(twostd(I));"
    return Task(str(problem), problem.script(), statement, summary="result")
