"""liftstd, lift, syz and modulo: every certificate is multiplied out by Singular's arithmetic."""

from session import Case, free

DOMAINS = ["0", "integer", "2", "32003", "(integer,12)", "(integer,2,3)", "(0,q)", "(9,q)"]
ORDERINGS = ["(c,Dp)", "dp", "lp", "(rp,c)"]
ROUNDS = 6

# Each kind of input: its type, and how its generators and a member f are drawn.
KINDS = {
    "ideal": "ideal M = p(2), p(2), p(3);",
    "bimodule": "module M = [p(1)*ncgen(1), ncgen(2)*p(1)], [ncgen(1)*p(1), p(1)*ncgen(2)],"
    "[p(1)*ncgen(1)+ncgen(1)*p(1)];",
    "without ncgen": "module M = [p(1), p(1)], [p(2), p(2)], [0, p(2)];",
}


class Certificates(Case):
    def seeded(self, ring: str, body: str, checks: int) -> None:
        script = 'system("--random", 2718); proc p(int d) { return(randomPoly(2, 3, d, d)); }'
        script += f"{ring} matrix T; module S; for (int n = 0; n < {ROUNDS}; n++) {{ {body} }}"
        self.prints(script, *["1"] * checks * ROUNDS)

    def test_graded_input(self) -> None:
        for i, coefficients in enumerate(DOMAINS):
            for k, (kind, draw) in enumerate(KINDS.items()):
                ordering = ORDERINGS[(i + k) % len(ORDERINGS)]
                with self.subTest(f"{coefficients}, {ordering}, {kind}"):
                    self.seeded(
                        free(coefficients, ordering=ordering, bound=5, ncgens=3),
                        draw + "def G = liftstd(M, T, S); same(G, twostd(M));"
                        "same(expand(M, T), G); size(expand(M, S)) == 0; sorted(S) && sorted(G);"
                        "size(expand(M, syz(M))) == 0; def N = M;"
                        "N = p(1)*M[1]*p(1) + M[2]*p(2), 0*M[1], p(1)*M[3];"
                        "same(expand(M, lift(M, N)), clean(N)); kill G, M, N;",
                        6,
                    )

    def test_inhomogeneous_input(self) -> None:
        for coefficients in DOMAINS:
            with self.subTest(coefficients):
                self.seeded(
                    free(coefficients, bound=24, ncgens=2) + "degBound = 4;",
                    "ideal M = p(2) + p(1), p(2) + p(0); ideal G = liftstd(M, T);"
                    "same(G, twostd(M)); same(expand(M, T), G);",
                    2,
                )

    def test_quotient_rings(self) -> None:
        for coefficients in ["0", "integer"]:
            with self.subTest(coefficients):
                self.seeded(
                    free(coefficients, ncgens=2) + "qring Q = twostd(x*y-2*y*x); ideal O = std(0);",
                    "ideal M = p(2), p(2); ideal G = liftstd(M, T, S); same(G, twostd(M));"
                    "same(reduce(expand(M, T), O), G); size(reduce(expand(M, S), O)) == 0;"
                    "poly f = x*M[1] + y*(x*y-2*y*x); reduce(expand(M, lift(M, f))[1] - f, O) == 0;",
                    4,
                )

    def test_cofactors_that_the_kernel_gets_wrong(self) -> None:
        for coefficients in ["0", "integer"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients, ordering="(c,Dp)", bound=8, ncgens=3)
                    + "ideal I = x*x, x+3*y, 1-y*x; matrix T; ideal G = liftstd(I, T);",
                    "same(G, ideal(1)) && same(testLift(I, T), G)",
                )


class Conventions(Case):
    RING = free(bound=5, ncgens=3) + "ideal I = x*y-y, 0, x*x; matrix T; module S;"

    def test_shapes_of_results(self) -> None:
        self.holds(
            self.RING + 'ideal G = liftstd(I, T, S, "std"); matrix U; matrix L = lift(I, G, U);',
            'attrib(G,"isSB") && nrows(T) == 3 && ncols(T) == ncols(G) && nrows(S) == 3',
            "same(testLift(I, T), G) && same(testLift(I, L), G) && size(testSyz(I, S)) == 0",
            "ncols(U) == 2 && same(ideal(U), ideal(1,0,0,1))",
            "reduce(ncgen(2)*gen(2), twostd(syz(I))) == 0",
            "lift(I, 0) == matrix(0, 3, 1)",
            "size(liftstd(ideal(0), T)) == 0 && T == matrix(0)",
        )

    def test_the_kernels_syzygies_are_generated(self) -> None:
        for coefficients, bound, generators in [
            ("0", 7, "x*y*x-y*y*y, x*x*y"),
            ("0", 4, "x, y"),
            ("0", 9, "z*x*z+x*x*y, z*y"),
            ("0", 8, "z*x-y, x*x+z"),
            ("7", 7, "x*y*x+2*z*y*y-5*x*y, y*y-5"),
            ("integer", 5, "2*x, 3*y*z"),
        ]:
            with self.subTest(generators):
                self.holds(
                    free(coefficients, "x,y,z", "Dp", bound, 2)
                    + f'ideal I = {generators}; module K = gbzKernel("syz", I);',
                    "size(K) > 3 && size(reduce(K, twostd(syz(I)))) == 0",
                )

    def test_syzygies_are_few_where_lengths_fall(self) -> None:
        for generators in ["z*x-y, x*x+z", "x*x-x, x*x"]:
            with self.subTest(generators):
                self.holds(
                    free("0", "x,y,z", "(c,Dp)", 20, 2) + f"ideal I = {generators};",
                    # Each pair of generators may add a trivial one.
                    'size(syz(I)) <= 2*size(gbzKernel("syz", I)) + 4',
                    "size(testSyz(I, syz(I))) == 0",
                )

    def test_an_error_names_a_bound_at_which_the_cofactors_multiply_out(self) -> None:
        script = "ideal I = x*x*y-1, y^3; matrix T = lift(I, 1);"
        self.fails(free(bound=5, ncgens=2) + script, "a cofactor needs length 9")
        self.holds(free(bound=9, ncgens=2) + script, "testLift(I, T)[1] == 1")

    def test_modulo(self) -> None:
        self.holds(
            free("0", "x,y,z", "dp", 5, 1) + "ideal I = x*y*z-z*y*x; poly e = ncgen(1);"
            "matrix T; module K = modulo(y, I, T); module G = twostd(modulo(y, I));"
            "option(returnSB); module B = modulo(y, I);",
            "reduce([z*e*x-x*e*z], G) == 0 && reduce([e], G) != 0",
            "same(expand(ideal(y), K), expand(I, T)) && size(T) > 0",
            'same(B, G) && attrib(B, "isSB") && !attrib(syz(x*y), "isComplete")',
        )

    def test_modulo_lists_the_products_with_the_second_argument(self) -> None:
        self.holds(
            free(bound=4, ncgens=2) + "poly e = ncgen(1); matrix T;",
            "same(modulo(x, y), module([e*y], [y*e], [x*e-e*x]))",
            "same(modulo(x*x, y^3), syz(x*x))",
            "ncols(modulo(ideal(x), ideal(y), T)) == 3 && ncols(T) == 3",
        )
        self.holds(
            free(bound=6, ncgens=2) + "ideal M = x*y, x; ideal N = y*y-x, x*y*x;"
            "matrix T; module K = modulo(M, N, T);",
            "same(expand(M, K), expand(N, T)) && same(twostd(K), twostd(modulo(M, N)))",
        )

    def test_syzygies_ascend(self) -> None:
        for coefficients in ["0", "integer", "7"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients, ncgens=2) + "module S = syz(ideal(x*x+x*y, y*x*x-y*y*y));"
                    "int good = size(S) > 2; for (int i = 2; i <= ncols(S); i++)"
                    "{ good = good && leadmonom(S[i-1]) <= leadmonom(S[i]) && leadcoef(S[i]) > 0; }",
                    "good",
                )

    def test_errors_name_their_cause(self) -> None:
        self.fails(free(ncgens=1) + "lift(ideal(x*y), y);", "lift: ")
        self.fails(free(ncgens=1) + "lift(x*y*x-y*x*y+y, x);", "bound")
        self.fails(free(ncgens=1) + "syz(ideal(x, x*y, y*x));", "needs 3 ncgen, but the ring has 1")
        self.fails(free(bound=2, ncgens=1) + "lift(1, x*y);", "a cofactor needs length 3")
        self.fails(free(bound=2, ncgens=1) + "lift(ideal(0, 1), ideal(x, x*y));", "must be 3")
        self.fails(self.RING + "liftstd(I, matrix(I));", "argument 2 must be the name of a matrix")

    def test_a_failure_assigns_nothing(self) -> None:
        script = free(ncgens=1) + "matrix T = x; module S = [y];\nliftstd(ideal(x, x*y), T, S);\n"
        self.assertTrue(self.output(script + "string(T), string(S[1][1]);").endswith("x y\n"))
