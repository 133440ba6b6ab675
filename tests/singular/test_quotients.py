"""Matrices, products, centres and Betti numbers, checked with Singular's own arithmetic."""

from session import Case, free, tower

S4 = "ideal I = a*a-1, b*b-1, c*c-1, a*c-c*a, a*b*a-b*a*b, b*c*b-c*b*c;"
HECKE = "ideal I = (a-q)*(a+1), (b-q)*(b+1), (c-q)*(c+1), a*c-c*a, a*b*a-b*a*b, b*c*b-c*b*c;"
FOMIN_KIRILLOV = "ideal I = a*a, b*b, c*c, a*b+b*c+c*a, b*a+c*b+a*c;"
SKLYANIN = "ideal I = 2*b*c+3*c*b+7*a*a, 2*c*a+3*a*c+7*b*b, 2*a*b+3*b*a+7*c*c;"
UNPROVED = "// ** not proved: a higher length bound or another ordering may change this"

# Whether row i of each matrix holds the normal form of from[i] times its variable.
ROWS = """proc rows(list M, ideal from, ideal into, ideal G) {
  int i; int k; matrix images;
  for (k = 1; k <= size(M); k++) {
    images = M[k] * transpose(matrix(into));
    if (nrows(images) != ncols(from)) { return(0); }
    for (i = 1; i <= ncols(from); i++) {
      if (images[i,1] != gbzKernel("reduce", from[i]*var(k), G)) { return(0); }
    }
  }
  return(1);
}"""


class Matrices(Case):
    def test_rows_are_normal_forms_and_the_relations_hold(self) -> None:
        rings = [free(k, "a,b,c", bound=9) + "number q = 1;" for k in ["0", "7", "integer"]]
        rings += [free("(0,q)", "a,b,c", ordering, 9) for ordering in ["dp", "Wp(1,2,1)"]]
        rings += [free("0", "a,b,c", "rp", 9) + "number q = 2;", tower("a,b,c", 9)]
        for ring in rings:
            with self.subTest(ring):
                self.holds(
                    ring + HECKE + ROWS + "ideal G = twostd(I); list M = gbzMultMatrices(I);"
                    "matrix A = M[1]; matrix B = M[2]; matrix C = M[3];",
                    'size(M) == 3 && nrows(A) == 24 && attrib(M, "isProved")',
                    "rows(M, kbase(I), kbase(I), G)",
                    "A*B*A == B*A*B && A*C == C*A && A*B != B*A && C*C == (q-1)*C + q",
                    'same(attrib(M[2], "source"), kbase(I))',
                    "size(gbzCentre(I)) == 5",
                )

    def test_cosets_from_either_side(self) -> None:
        ring = free("0", "a,b,c", bound=8) + S4 + "qring Q = twostd(I);"
        for module, size in [
            ("rightstd(ideal(a-1, b-1))", 4),
            ("gbzLeftStd(a-1)", 12),
            ("rightstd(module([a-1], [b-1], [0, a+1], [0, b+1], [0, c+1]))", 5),
        ]:
            with self.subTest(module):
                self.holds(
                    ring + f"def H = {module}; list M = gbzMultMatrices(H);"
                    "matrix A = M[1]; matrix B = M[2]; matrix C = M[3];",
                    f"nrows(A) == {size} && ncols(A) == {size}",
                    "A*B*A == B*A*B && B*C*B == C*B*C && A*C == C*A && A*B != B*A && B*B*C == C",
                    'same(attrib(M[1], "target"), kbase(H))',
                )

    def test_graded_parts_up_to_the_rings_bound(self) -> None:
        self.holds(
            free("0", "a,b,c", bound=4) + SKLYANIN + ROWS + "list M = gbzMultMatrices(I, 3);"
            "list N = gbzMultMatrices(I, 4);",
            "rows(M, kbase(I, 3), kbase(I, 4), twostd(I))",
            'nrows(N[1]) == 15 && ncols(N[1]) == 21 && attrib(N, "isProved")',
            "size(ideal(2*M[1]*N[2] + 3*M[2]*N[1] + 7*M[3]*N[3])) == 0",
        )

    def test_torsion(self) -> None:
        self.prints(
            free("integer", "x,y") + "list M = gbzMultMatrices(ideal(x*x-1, y, 2*x-2)); vdim(ideal("
            'x*x-1, y, 2*x-2)); string(attrib(M[1], "source")); string(M[1]); string(M[2]);'
            'string(attrib(M[1], "relations"));',
            *["1", "1,x", "0,1,1,0", "0,0,0,0", "-2,2"],
        )

    def test_words_need_not_fit_the_ring(self) -> None:
        self.holds(
            free(bound=3) + "list M = gbzMultMatrices(ideal(x^3, y^3, x*y));"
            "list Z = gbzMultMatrices(1);",
            'nrows(M[1]) == 9 && typeof(attrib(M[1], "relations")) == "matrix"',
            "size(Z) == 2 && size(ideal(Z[1])) == 0",
        )

    def test_refusals(self) -> None:
        self.fails(free() + "gbzMultMatrices(x*y-y*x);", "not of finite dimension")
        self.fails(free() + "gbzMultMatrices(x*y*x-y*x*y);", "raise the bound")
        self.fails(free() + "gbzMultMatrices(x*y-1, 2);", "not graded")
        self.fails(free() + "gbzMultMatrices(x*y, -1);", "negative")
        self.fails(free() + "gbzMultMatrices(ideal(0), 16);", "more entries than Singular can")


class Products(Case):
    def test_powers_agree_with_repeated_reduction(self) -> None:
        for coefficients in ["0", "integer", "(integer,12)", "(0,q)"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients, "a,b,c", bound=8) + S4 + "ideal G = twostd(I);"
                    "poly f = a+b+c; poly p = 1; poly half;"
                    "for (int i = 1; i <= 200; i++) { p = reduce(p*f, G); if (i == 100) { half = p; } }",
                    "gbzPower(f, 200, I) == p && p != 0",
                    "gbzProduct(half, half, I) == p",
                    'attrib(gbzPower(f, 2, G), "isProved")',
                )

    def test_quotient_rings_and_modules(self) -> None:
        self.holds(
            free("0", "a,b,c", bound=8) + S4 + "qring Q = twostd(I); ideal H = rightstd(a-1);"
            "module M = rightstd(module([a+1]));",
            "gbzPower(a*b, bigint(10)^19) == a*b",
            "gbzProduct(a*b, b*c) == gbzPower(a*c, 1)",
            "gbzProduct(a, b*a, H) == b*a",
            "gbzProduct([a], b, M) == [-b]",
        )

    def test_refusals(self) -> None:
        self.fails(free() + "gbzPower(x+y, 200, x*y-y*x);", "the power needs length 200")
        self.fails(free() + "gbzPower(x, -1);", "the exponent must lie between")
        self.fails(free() + 'gbzSet("seconds", 1); gbzPower(x+y, 100);', "limit")


class Centres(Case):
    def test_a_sklyanin_algebra(self) -> None:
        self.holds(
            free("0", "a,b,c", bound=6)
            + SKLYANIN
            + "ideal G = twostd(I); ideal Z = gbzCentre(I, 6);",
            'size(Z) == 3 && deg(Z[2]) == 3 && deg(Z[3]) == 6 && attrib(Z, "isProved")',
            'size(gbzKernel("reduce", ideal(Z[2]*a-a*Z[2], Z[2]*b-b*Z[2], Z[2]*c-c*Z[2]), G)) == 0',
        )

    def test_unproved_and_refused(self) -> None:
        self.prints(free() + "gbzCentre(x*y*x-y*x*y+y, 1);", UNPROVED, "_[1]=1")
        self.fails(free() + "gbzCentre(x*y-y*x);", "ask for the centre up to a length")
        self.fails(free() + "gbzCentre(rightstd(x), 1);", "two-sided")


class Homology(Case):
    def test_the_fomin_kirillov_algebra(self) -> None:
        for ring in [free("0", "a,b,c", bound=8), free("101", "a,b,c", "rp", 8), tower("a,b,c", 8)]:
            with self.subTest(ring):
                self.prints(
                    ring + FOMIN_KIRILLOV + "def B = gbzBetti(I, 5); typeof(B), nrows(B), ncols(B);"
                    'string(B * (1:9)); B[5,7], attrib(B, "isProved"); string(gbzIsKoszul(I));'
                    "string(gbzIsKoszul(I, 5)); gbzHilbert(gbzQuadraticDual(twostd(I)), 4);",
                    "intmat 6 9",
                    "1,3,5,6,7,9",
                    "1 1",
                    "no,6,4,no: Tor_4 is not zero in degree 6",
                    "unknown,5,0,unknown: the resolution is linear up to degree 5",
                    "1,3,5,6,6",
                )

    def test_quotient_rings_weights_and_large_numbers(self) -> None:
        self.holds(
            free() + "qring Q = twostd(x*y-y*x); intmat B = gbzBetti(x*x, 3);",
            "B[2,2] == 2 && B[3,3] == 2 && B[4,4] == 2",
            'gbzIsKoszul(x*x)[1] == "yes" && size(gbzQuadraticDual(x*x)) == 2',
        )
        self.holds(
            free(ordering="Wp(2,3)", bound=8) + "intmat B = gbzBetti(ideal(x*y-y*x, x^3-y^2), 2);",
            "B[2,3] == 1 && B[2,4] == 1 && B[3,6] == 1 && B[3,7] == 1",
        )
        self.holds(
            free() + "def B = gbzBetti(maxideal(2), 70, 70);",
            'typeof(B) == "bigintmat" && B[71,71] == bigint(2)^70',
        )
        self.prints(free() + "ncols(gbzBetti(x*y*x-y*x*y, 2, 9));", UNPROVED, "6")

    def test_refusals(self) -> None:
        self.fails(free("integer") + "gbzBetti(x*y, 2);", "needs a field")
        self.fails(free() + "gbzBetti(x*y-1, 2);", "graded")
        self.fails(free() + "gbzBetti(x*y, -1);", "negative")
        self.fails(free() + "gbzQuadraticDual(x*y*x);", "not quadratic")


class Graphs(Case):
    def test_paths_are_the_normal_words(self) -> None:
        for ordering in ["Dp", "rp"]:
            with self.subTest(ordering):
                self.holds(
                    free(ordering=ordering) + "ideal I = x*x, y*x*y; list L = gbzWordGraph(I);"
                    "matrix E = L[1]; matrix P = E*E*E*E; ideal W = kbase(I, 4); poly f; int i;"
                    "for (i = 1; i <= ncols(P); i++) { f = f + P[1,i]; }"
                    "for (i = 1; i <= ncols(W); i++) { f = f - W[i]; }",
                    "f == 0 && size(W) > 0 && L[2][1] == 1 && L[3] == 1:ncols(P)",
                )
