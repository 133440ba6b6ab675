"""Dimensions, series and torsion."""

from session import Case, free

FIVE = "ideal I = y*x-3*x*y-3*z, z*x-2*x*z+y, z*y-y*z-x;"
UNPROVED = "// ** not proved: a higher length bound or another ordering may change this"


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
