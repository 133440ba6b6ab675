"""Dimensions, series and torsion."""

from session import Case, free

FIVE = "ideal I = y*x-3*x*y-3*z, z*x-2*x*z+y, z*y-y*z-x;"
UNPROVED = "// ** not proved: a higher length bound or another ordering may change this"
LEADING_WORDS = "// ** not proved: what fails for the leading words may still hold for the quotient"


def counts_are(name: str, counts: list[int]) -> str:
    """The claim that the Hilbert function starts like this."""
    row = f"gbzHilbert({name}, {len(counts) - 1})"
    return " && ".join(f"{row}[1,{k}] == {count}" for k, count in enumerate(counts, 1))


def fomin_kirillov(n: int, bound: int) -> str:
    pairs = [(i, j) for j in range(n) for i in range(j)]

    def x(i: int, j: int) -> str:
        return f"x{i}{j}" if i < j else f"(-x{j}{i})"

    relations = [f"{x(i, j)}*{x(i, j)}" for i, j in pairs]
    for i, j in pairs:
        others = [k for k in range(n) if k not in (i, j)]
        relations += [
            f"{x(i, j)}*{x(j, k)}+{x(j, k)}*{x(k, i)}+{x(k, i)}*{x(i, j)}" for k in others
        ]
        relations += [f"bracket({x(i, j)},{x(k, m)})" for k in others for m in others if k < m]
    names = ",".join(x(i, j) for i, j in pairs)
    return free(variables=names, bound=bound) + f"ideal G = twostd(ideal({','.join(relations)}));"


class Dimensions(Case):
    def test_a_five_dimensional_algebra(self) -> None:
        for coefficients in ["0", "integer", "(0,q)"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients, "z,y,x", bound=7) + FIVE + "ideal G = twostd(I);",
                    "vdim(G) == 5",
                    "dim(G) == 0",
                    "same(kbase(G), ideal(1,x,y,z,x*x))",
                    "same(kbase(G,1), ideal(x,y,z))",
                    "size(kbase(G,99)) == 0",
                    'attrib(vdim(G), "isProved")',
                )

    def test_one_word(self) -> None:
        self.holds(
            free(),
            "dim(ideal(x*y)) == 2",
            "dim(ideal(x*x*y)) == -1",
            "vdim(ideal(x*y)) == -1",
            "gbzGlDimBound(x*y) == 2",
            "gbzGlDimBound(x*x*y) == 2",
        )

    def test_fomin_kirillov(self) -> None:
        self.holds(fomin_kirillov(3, 6), "vdim(G) == 12")
        self.holds(fomin_kirillov(4, 13), "vdim(G) == 576", "size(kbase(G)) == 576")

    def test_a_big_dimension(self) -> None:
        script = "ideal I; int i; int j; for (i = 1; i <= 70; i++) { for (j = 1; j <= i; j++) {"
        self.holds(
            free("2", "x(1..70)", bound=3) + script + "I[size(I)+1] = x(i)*x(j); } }",
            "vdim(I) == bigint(2)^70",
        )

    def test_quotient_rings_and_idle_ncgens(self) -> None:
        self.holds(
            free(ncgens=2) + "qring Q = twostd(x*y-y*x);",
            "dim(ideal(0)) == 2",
            "dim(ideal(x*x)) == 1",
            "vdim(ideal(x*x,y*y*y)) == 6",
            "gbzIsCommutative(0)",
            "gbzIsTrivial(ideal(x*y-1, y*x))",
        )

    def test_every_ordering(self) -> None:
        for ordering in ["dp", "Dp", "lp", "rp", "Wp(2,1)", "wp(1,3)"]:
            with self.subTest(ordering):
                self.holds(
                    free(ordering=ordering) + "ideal I = x*x, y*y*y, x*y-y*x;"
                    "ideal K = kbase(I); def S = gbzMultiHilbert(I, intvec(1,10));"
                    "int count = size(reduce(K, twostd(I))); setring S;",
                    "count == 6",
                    "hilbNum == (1+t(1))*(1+t(1)^10+t(1)^20)",
                )

    def test_bimodules(self) -> None:
        self.holds(
            free(ordering="(c,Dp)", ncgens=2) + "qring Q = twostd(ideal(x*y-y*x, y*y));"
            "vector e = ncgen(1)*gen(1); vector f = ncgen(2)*gen(2);"
            "module M = x*e-e*x, y*e-e*y; module N = M, x*x*e, x*f, f*x, y*f;"
            'module P = M; attrib(P, "rank", 2);',
            "dim(M) == 1",
            "dim(P) == 2",
            "vdim(N) == 6",
            "same(kbase(N,1), module(f,e))",
            "gbzHilbert(N,3)[1,3] == 3",
            "gbzIsTrivial(module(e,f))",
        )

    def test_truncation_is_reported(self) -> None:
        self.prints(
            free() + 'ideal I = x*y*x-y*x*y; gbzHilbert(I,5); attrib(dim(I), "isProved");',
            "1,2,4,7,12,20",
            UNPROVED,
            "0",
        )

    def test_bad_input(self) -> None:
        self.fails(free() + "dim(ideal(1));", "zero ring")
        self.fails(free() + "kbase(ideal(x*x), 6);", "exceeds the ring's bound")
        self.fails(free(bound=3) + "kbase(ideal(x^3, y^3, x*y));", "needs length 4")
        self.fails(free() + "vdim(module(x*gen(1)));", "written with ncgen")
        self.fails(free() + "gbzHilbert(ideal(x), -1);", "negative")
        self.fails(free() + "gbzMultiHilbert(ideal(x), intvec(1,0));", "degree 0")
        self.fails(free() + "gbzTorsion(ideal(x));", "not over QQ")
        self.fails(free("(integer,4)") + "vdim(ideal(2*x));", "not a unit")


class Bimodules(Case):
    def test_the_ring_and_the_rank_give_the_free_generators(self) -> None:
        self.holds(
            free(ncgens=2) + "qring Q = twostd(ideal(x, y));",
            "vdim(ideal(ncgen(1))) == 1 && vdim(ideal(ncgen(2))) == 1",
            "vdim(ideal(x*ncgen(1))) == 2",
            "!gbzIsTrivial(ideal(ncgen(1)))",
            "vdim(module(ncgen(2)*gen(2))) == 1",
            "same(kbase(module(ncgen(2)*gen(1))), module(ncgen(1)*gen(1)))",
            "vdim(module(ncgen(1)*gen(2))) == 3",
            "vdim(module(ncgen(1)*gen(3))) == 5",
            "dim(ideal(ncgen(1), ncgen(2))) == 0",
        )

    def test_rank_zero(self) -> None:
        self.holds(
            free("integer", ncgens=1) + 'module M; attrib(M, "rank", 0);',
            "vdim(M) == 0 && dim(M) == 0 && size(kbase(M)) == 0 && gbzIsTrivial(M)",
            "gbzHilbert(M, 0)[1,1] == 0 && gbzAdditiveGroup(M)[1,2] == 0",
            "size(gbzTorsion(M)) + size(quotient(M, 0)) + size(gbzSaturate(M, 2)) == 0",
            "size(gbzExceptionalPrimes(M)) == 0",
        )

    def test_the_series_is_that_of_the_filtration(self) -> None:
        for ordering in ["(c,Dp)", "(C,dp)", "(Dp,c)"]:
            with self.subTest(ordering):
                self.holds(
                    free(variables="x", ordering=ordering, ncgens=2)
                    + "module M = ncgen(1)*gen(1) - x*x*ncgen(2)*gen(2);",
                    counts_are("M", [0, 2, 4, 5, 6, 7]),
                )

    def test_polys_act_on_the_bimodule(self) -> None:
        self.holds(
            free("integer", bound=4, ncgens=1) + "poly e = ncgen(1); ideal I = x, 2*e;",
            'gbzMember(x*e*y, ideal(2*x, 3*y)) == "yes"',
            'gbzMember(x*e*x, ideal(2*x, 3*y)) == "no"',
            "same(quotient(I, 2), ideal(e, x)) && same(gbzSaturate(I, 2), ideal(e, x))",
            "same(gbzTorsion(I), ideal(e, x))",
            'string(gbzExceptionalPrimes(I)) == "2"',
        )
        # No finite basis of the pair shows that these generate all.
        self.prints(
            free("integer", bound=4, ncgens=1) + "poly e = ncgen(1);"
            "same(twostd(intersect(ideal(x, 2*e), ideal(x, 3*e))), ideal(6*e, x));",
            "// ** not proved: a higher length bound or another ordering may change this",
            "1",
        )


class OneSided(Case):
    # The symmetric group on four letters, and its subgroup on three.
    GROUP = "qring Q = twostd(ideal(a^2-1, b^2-1, c^2-1, (a*b)^3-1, (b*c)^3-1, (a*c)^2-1));"
    SUBGROUP = GROUP + "ideal H = a-1, b-1;"

    def test_cosets(self) -> None:
        for coefficients in ["0", "integer", "2"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients, "a,b,c", bound=12)
                    + self.SUBGROUP
                    + 'ideal G = rightstd(H); ideal L = H; attrib(L, "side", "left");',
                    'vdim(G) == 4 && attrib(vdim(G), "isProved") && dim(G) == 0',
                    "same(kbase(G), ideal(1, c, c*b, c*b*a))",
                    "same(kbase(gbzLeftStd(H)), ideal(1, c, b*c, a*b*c))",
                    "same(kbase(L), kbase(gbzLeftStd(H)))",
                    counts_are("G", [1, 1, 1, 1, 0]),
                    "vdim(H) == 1 && vdim(twostd(G)) == 1",
                    'gbzMember(a*c-c, G) + gbzMember(c*b-c, G) == "yesno"',
                    "size(gbzCheck(G)) == 0",
                )

    def test_the_same_generators_on_each_side(self) -> None:
        self.holds(
            free() + "ideal G = rightstd(x); ideal I = x;",
            "dim(G) == -1 && dim(I) == 1 && dim(twostd(x)) == 1",
            counts_are("G", [1, 1, 2, 4]),
            "vdim(rightstd(ideal(x, y))) == 1 && dim(rightstd(1)) == 0",
        )

    def test_modules_without_ncgen(self) -> None:
        """Two permutation modules side by side, of dimensions 4 and 12, and their common quotient."""
        for std in ["rightstd", "gbzLeftStd"]:
            for ordering in ["Dp", "(c,dp)"]:
                with self.subTest(std=std, ordering=ordering):
                    self.holds(
                        free("integer", "a,b,c", ordering, 12)
                        + self.GROUP
                        + f"module M = [a-1], [b-1], [0, c-1]; module G = {std}(M);"
                        f"module Z; module N = {std}(M + module([1, -1], [6]));",
                        "vdim(G) == 16 && size(kbase(G)) == 16 && dim(G) == 0",
                        "size(kbase(G, 0)) == 2 && size(kbase(G, 5)) == 1",
                        counts_are("G", [2, 3, 4]),
                        "gbzHilbert(G)[1][1,1] == 2 && gbzAdditiveGroup(G)[1,2] == 16",
                        f"vdim({std}(Z)) == 24",
                        "vdim(N) == 0 && gbzAdditiveGroup(N)[2,1] == 6 && !gbzIsTrivial(N)",
                        "gbzIsTrivial(gbzTorsion(N)) && gbzAdditiveGroup(quotient(N, 2))[2,1] == 3",
                        'string(gbzExceptionalPrimes(N)) == "2,3"',
                    )

    def test_the_series_of_a_free_module(self) -> None:
        script = free() + "hilb(rightstd(module([0, x])));"
        self.prints(script, "// Hilbert series: (2-t)/(1-2*t)")

    def test_operations_keep_the_side(self) -> None:
        self.holds(
            free("integer") + "ideal G = rightstd(ideal(2*x, x*y, y*x));",
            "same(gbzTorsion(G), ideal(x, y*x)) && same(quotient(G, 2), ideal(x, y*x))",
            'attrib(gbzTorsion(G), "side") == "right"',
            "same(intersect(rightstd(ideal(x, y*x)), rightstd(y*x*y)), ideal(y*x*y))",
            "size(eliminate(rightstd(ideal(x, y*x-y)), x)) == 0",
        )

    def test_bad_input(self) -> None:
        self.fails(free() + "gbzIsPrime(rightstd(x));", "two-sided")
        self.fails(free() + "intersect(rightstd(x), ideal(y));", "differ")
        self.fails(free() + 'ideal I = x; attrib(I, "side", 1); vdim(I);', "must be")


class RingTheory(Case):
    def test_a_no_of_the_leading_words_is_not_proved(self) -> None:
        for question, value in [
            ("gbzIsPrime(x*y-y*x)", 0),
            ("gbzIsSemiPrime(x*y-y*x)", 0),
            ("gbzNoetherian(x*y-y*x)", 4),
            ("gbzGlDimBound(x*x-1)", -1),
        ]:
            with self.subTest(question):
                script = f'def answer = {question}; answer, attrib(answer, "isProved");'
                self.prints(free() + script, LEADING_WORDS, f"{value} 0")

    def test_what_is_proved(self) -> None:
        self.holds(
            free() + "ideal E = x*x, y*y, x*y+y*x;",
            '!gbzIsPrime(x*y) && attrib(gbzIsPrime(x*y), "isProved")',
            "!gbzIsSemiPrime(E) && gbzNoetherian(E) == 3 && gbzGlDimBound(E) == -1",
            "gbzGlDimBound(x*y-y*x) == 2",
        )


class OverTheIntegers(Case):
    def test_additive_groups(self) -> None:
        self.prints(
            # Versions of Singular differ in how they print a whole bigintmat.
            "proc rows(bigintmat m) { for (int i = 1; i <= nrows(m); i++) { m[i,1], m[i,2]; } }"
            + free("integer")
            + "rows(gbzAdditiveGroup(ideal(4*x, 6*y), 1));"
            "rows(gbzAdditiveGroup(ideal(x*x-1, y*y-1, x*y*x-y*x*y)));"
            "gbzAdditiveGroup(ideal(2*x-1, y)); string(gbzExceptionalPrimes(ideal(4*x, 6*y)));",
            "0 0",
            "2 1",
            "12 1",
            "0 6",
            "-1",
            "2,3",
        )

    def test_ranks_agree_with_the_kernel_over_fields(self) -> None:
        self.holds(
            free("integer", bound=4)
            + 'system("--random", 1); int agree; int p; int i; int n; int k;'
            """
            ring r2 = 2,(x,y),Dp; ring R2 = freeAlgebra(r2,4);
            ring r3 = 3,(x,y),Dp; ring R3 = freeAlgebra(r3,4);
            ring r0 = 0,(x,y),Dp; ring R0 = freeAlgebra(r0,4);
            LIB "fpadim.lib";
            for (i = 1; i <= 60; i++) {
              setring R; p = intvec(0,2,3)[i % 3 + 1];
              ideal I = randomPoly(2,3,2,2), randomPoly(2,3,3,3);
              bigintmat A = gbzAdditiveGroup(I, 4);
              n = int(A[1,2]);
              for (k = 2; k <= nrows(A) && p; k++) { if (A[k,1] % p == 0) { n = n + int(A[k,2]); } }
              setring `"R" + string(p)`;
              agree = agree + (n == size(lpMonomialBasis(4, 1, gbzKernel("twostd", imap(R, I)))));
            }""",
            "agree == 60",
        )

    def test_exceptional_primes_of_a_module_in_a_quotient_ring(self) -> None:
        script = free("integer", "x", bound=3, ncgens=1) + "qring Q = twostd(2*x-1);"
        output = self.output(script + "string(gbzExceptionalPrimes(module(3*ncgen(1)*gen(1))));")
        self.assertEqual(output.splitlines()[-1], "3")
