"""Words and numbers cross the boundary unchanged, and in Singular's order."""

from session import Case, free

SCANS = ["dp", "Dp", "lp", "rp"]
WEIGHTED = [
    "Wp(1,2,3)",
    "wp(1,2,3)",
    "Wp(1,0,2)",
    "wp(2,0,1)",
    "wp(2,2,2)",
    "a(1,0,0),Dp",
    "a(0,1,1),a(0,0,2),dp",
    "a(1,1,0),Wp(1,2,3)",
    "a(1,1,1),wp(0,2,1)",
]
POSITIONS = ["(c,{})", "(C,{})", "({},c)", "({},C)"]
WORDS = "poly s = 1+x+y+z; poly f = s*s*s;"

HUGE = "(number(10)^40+7)"
NUMBERS = {
    "0": [HUGE, f"1/{HUGE}", "2/3", "number(2)^60", "-(number(2)^60)", "number(2)^63", "6/4"],
    "integer": [
        HUGE,
        f"-{HUGE}",
        "number(2)^60",
        "number(2)^62",
        "-(number(2)^63)",
        "number(3)^21000",
    ],
    "2": ["1"],
    "2147483647": ["-1", "1073741824"],
    "(integer,12)": ["11", "6"],
    "(integer,bigint(10)^50)": [HUGE, "-1"],
    "(integer,3,50)": ["-1", "number(3)^49"],
    "(integer,2,5)": ["31", "16"],
    "(integer,2,63)": ["-1", "number(2)^62"],
    "(integer,2,64)": ["-1", "number(2)^63"],
    "(integer,2,70)": ["-1", "number(2)^69"],
    "(0,q,t)": ["(q+1)/(t-q)", HUGE],
    "(9,q)": ["q", "q^5", "1"],
}


class Orderings(Case):
    """A normal form modulo 0 is sorted by the engine; `==` compares term by term."""

    def test_words(self) -> None:
        for ordering in SCANS + WEIGHTED:
            with self.subTest(ordering):
                ring = free("0", "x,y,z", f"({ordering})", 4)
                self.holds(ring + WORDS + "f = f*s;", "reduce(f, 0) == f", "size(f) == 121")

    def test_vectors_without_ncgen(self) -> None:
        for ordering in [p.format(o) for o in SCANS + WEIGHTED for p in POSITIONS]:
            with self.subTest(ordering):
                ring = free("0", "x,y,z", ordering, 3)
                self.holds(
                    ring + WORDS + "vector v = [f,2*f,3*f];",
                    "reduce(v, ideal(0)) == v",
                    "reduce(v, module([0,0,0,1])) == v",
                )

    def test_bimodules(self) -> None:
        for ordering in [p.format(o) for o in SCANS for p in POSITIONS]:
            with self.subTest(ordering):
                self.holds(
                    free("0", "x,y,z", ordering, 4, 2) + WORDS + "poly e = ncgen(1)+2*ncgen(2);"
                    "f = f*e + s*s*e*s + s*e*s*s + e*f; vector v = [f,2*f,3*f];",
                    "reduce(v, ideal(0)) == v",
                    "reduce(f, ideal(0)) == f",
                )

    def test_rings_of_older_scripts(self) -> None:
        self.holds(
            "ring r = 0,(x,y,z),dp; def R = makeLetterplaceRing(3,2); setring R;" + WORDS,
            'gbzEngine("reduce", f, 0) == f',
        )

    def test_rings_for_homogeneous_input(self) -> None:
        for ordering in ["dp", "Dp", "lp"]:
            with self.subTest(ordering):
                self.holds(
                    f"ring r = 0,(x,y,z),{ordering}; def R = makeLetterplaceRing(5,1); setring R;"
                    "ideal I = z*z-x*y+y*x, y*x*z-z*y*y; option(redSB); option(redTail);"
                    'ideal G = gbzEngine("twostd", I); ideal K = gbzKernel("twostd", I);'
                    "poly s = x+y+z; poly f = s*s*s*s;",
                    "sorted(G) && size(G) == size(K) && size(reduce(K, G)) == 0",
                    'gbzEngine("reduce", f, G) == gbzKernel("reduce", f, K)',
                )

    def test_large_rings(self) -> None:
        self.holds(
            free("0", "x(1..300)", bound=100) + "poly f = x(300)^50*x(1)^50 - x(7);",
            "same(twostd(f), ideal(f))",
        )
        self.holds(
            free("0", "x,y", "lp", 1000) + "ideal G = twostd(y*x-1);",
            "reduce(y^500*x^499, G) == y && reduce(x^1000, G) == x^1000",
        )


class Numbers(Case):
    def test_numbers_come_back_as_they_went(self) -> None:
        for coefficients, numbers in NUMBERS.items():
            with self.subTest(coefficients):
                f = "+".join(f"(number(1)*{n})*x^{k}" for k, n in enumerate(numbers, 1))
                self.holds(
                    free(coefficients, bound=9) + f"poly f = {f}; poly g = reduce(f*y, y-1);",
                    "g == f && g - f == 0 && string(g) == string(f)",
                    f"size(g) == {len(numbers)}",
                )

    def test_residue_rings(self) -> None:
        self.holds(free("(integer,12)"), "same(twostd(8*x), ideal(4*x))")
        self.holds(free("(integer,2,3)"), "same(twostd(2*x+1), ideal(1))")

    def test_a_term_that_is_no_word_is_an_error(self) -> None:
        for exponents in ["0,0,1,0", "1,1,0,0", "2,0,0,0"]:
            with self.subTest(exponents):
                self.fails(free(bound=2) + f"twostd(monomial(intvec({exponents})));", "not a word")
