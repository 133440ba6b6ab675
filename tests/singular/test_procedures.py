"""The procedures of Singular's libraries that freegbz serves, against the libraries' own."""

from session import KERNEL, PLUGIN, Case, free, transcript

LIBRARIES = 'LIB "fpaprops.lib"; system("--random", 11);'
SPHERE = "ideal G = twostd(x*x+y*y-1);"
# The library counts each of the 2^30 words.
OUT_OF_REACH = free("0", "x,y,z", bound=30) + "lpHilbert(ideal(x))[31] == 2^30;"

BOTH = """
proc agree(string call) {
  execute("def ours = " + call + ";");
  gbzOff(); execute("def theirs = " + call + ";"); gbzOn();
  if (typeof(ours) != typeof(theirs) || string(ours) != string(theirs)) { call; G; ours; theirs; }
}
"""


class Division(Case):
    def test_the_parts_add_up(self) -> None:
        for ring in [
            free(ordering="dp", bound=6, ncgens=3),
            free("integer", bound=6),
            free("integer", ordering="(c,dp)", bound=6, ncgens=1),
            free("(integer,12)", bound=6),
            free("(0,q)", ordering="Wp(2,1)", bound=10),
            free("7", ordering="lp", bound=10),
        ]:
            with self.subTest(ring):
                self.prints(
                    f"{LIBRARIES}{ring} ideal G = 0, twostd(ideal(3*x*y-2*y*x, 4*y*y-2*y));"
                    'attrib(G,"isSB",1); int i; int j; int steps;'
                    "for (i = 1; i <= 10; i++) {"
                    "  poly f = clean(ideal(randomPoly(2, 8, 0, 4)))[1]; list L = lpDivision(f, G);"
                    "  poly s = L[1]; steps = steps + size(L[2]);"
                    "  for (j = 1; j <= size(L[2]); j++) {"
                    "    poly t = L[2][j][2]*G[L[2][j][1]]*L[2][j][3]; s = s + t;"
                    '    if (leadmonom(t) > leadmonom(f)) { "too large", f, t; } }'
                    '  if (size(clean(ideal(s-f))) || lpGBPres2Poly(L, G) != f) { "sum", f; }'
                    '  if (L[1] != reduce(f, G)) { "remainder", f; } }'
                    "steps > 10;",
                    "1",
                )

    def test_by_what_is_no_basis_or_holds_an_ncgen(self) -> None:
        self.holds(
            free(ncgens=1) + "ideal I = x*x-y, x*y-1; poly f = x^3*y+x*x*y; poly e = ncgen(1);"
            "ideal M = twostd(ideal(x*e-e*y, y*y)); poly v = x*x*e*x+y*x*e;",
            "lpGBPres2Poly(lpDivision(f, I), I) == f",
            "lpGBPres2Poly(lpDivision(v, M), M) == v && lpDivision(v, M)[1] == y*e*y",
            "lpDivision(f, 0)[1] == f && size(lpDivision(0, I)[2]) == 0",
        )

    def test_in_a_quotient_the_parts_add_up_modulo_the_relations(self) -> None:
        self.holds(
            free() + "qring Q = twostd(x*y-y*x); ideal G = twostd(y*y-1); poly f = x*y*x*y+x*y;"
            "list L = lpDivision(f, G);",
            "L[1] == x*x+y*x && reduce(lpGBPres2Poly(L, G) - f, std(0)) == 0",
        )

    def test_the_steps_are_the_librarys_where_those_add_up(self) -> None:
        """That takes a ring whose bound is the number of variables and divisors together."""
        for ordering in ["dp", "Dp"]:
            self.prints(
                f"{LIBRARIES}{BOTH}{free(ordering=ordering, bound=4)}{SPHERE} int right; int i;"
                "for (i = 1; i <= 20; i++) { poly f = randomPoly(2, 4, 1, 4);"
                "  gbzOff(); int is = lpGBPres2Poly(lpDivision(f, G), G) == f; gbzOn();"
                '  if (is) { right++; agree("lpDivision(f, G)"); } agree("lpNF(f, G)"); }'
                "right > 5;",
                "1",
            )


class LeadingWords(Case):
    def test_random_words(self) -> None:
        calls = [
            "lpHilbert(G)",
            "lpHilbert(G, 4)",
            "lpHilbert(G, 3, 3)",
            "teach_lpKDim(G, 4)",
            "lpDimCheck(G)",
            "teach_lpGkDim(G)",
            "lpMonomialBasis(3, 0, G)",
            "lpMonomialBasis(4, 1, G)",
            "lpNoetherian(G)",
            "lpIsPrime(G)",
            "lpIsSemiPrime(G)",
        ]
        self.prints(
            f"{LIBRARIES}{BOTH}{free()} int i; int k; for (i = 1; i <= 25; i++) {{ ideal G;"
            "for (k = random(1, 4); k > 0; k--) { G = G, leadmonom(randomPoly(2, 1, 2, 3) + x*x); }"
            "G = twostd(G);" + "".join(f'agree("{call}");' for call in calls) + "}"
        )

    def test_only_the_leading_words_count(self) -> None:
        for ring in [
            free(),
            free("integer"),
            free(ordering="rp"),
            free() + "qring Q = twostd(y^4);",
        ]:
            with self.subTest(ring):
                self.prints(
                    f"{LIBRARIES}{BOTH}{ring} ideal G = 2*x*y*x-y*x*y, x*x-y*y;"
                    'agree("lpHilbert(G)"); agree("lpMonomialBasis(3, 0, G)");'
                    'agree("lpMonomialBasis(2, 1, ideal(x, y))");'
                    'agree("ncols(lpMonomialBasis(2, 1, ideal(x, y)))");'
                )

    def test_where_the_libraries_fail_or_err(self) -> None:
        self.holds(
            LIBRARIES + free("0", "x,y,z", bound=4, ncgens=1),
            "lpHilbert(ideal(0)) == intvec(1,3,9,27,81)",
            "lpHilbert(ideal(y, x*z)) == intvec(1,2,3,4,5)",
            "lpHilbert(ideal(y, z, x^4), 0) == intvec(1,1,1,1)",
            "lpNoetherian(ideal(z)) == 0 && teach_lpGkDim(ideal(y, z)) == 1",
            "lpGlDimBound(ideal(z, x*x, y*y, x*y*x)) == -1",
            "lpGlDimBound(ideal(z, x*y, y*y)) == -1 && lpGlDimBound(ideal(z, x*y-y*x)) == 2",
        )
        self.fails(LIBRARIES + free() + "lpHilbert(ideal(x), 0);", "infinitely many")
        self.fails(LIBRARIES + free(bound=32) + "lpHilbert(ideal(0));", "too large for an int")

    def test_other_errors_are_the_libraries(self) -> None:
        script = LIBRARIES + free() + "lpHilbert(ideal(x), 9);\nlpIsPrime(ideal(1));\n"
        script += 'lpNF(x);\nlpNF(x, "y");\nsetring r;\nlpNF(x, y);\n'
        self.assertEqual(transcript(PLUGIN + script), transcript(KERNEL + script))


class FreeGBasis(Case):
    """The library's own crashes on many inputs, so only a simple one is put to it."""

    def test_it_is_the_librarys(self) -> None:
        for coefficients, ordering in [("0", "dp"), ("11", "rp"), ("integer", "wp(2,1)")]:
            with self.subTest(f"{coefficients}, {ordering}"):
                script = f"ring r = {coefficients},(x,y),{ordering};"
                script += "module M = [1,x,x],[-1,x,y]; list L = freeGBasis(list(M), 3); L;"
                expected = transcript(KERNEL + script)
                self.assertIn("[1]:", expected)
                self.assertEqual(transcript(PLUGIN + script), expected)
                protocol = transcript(f"{PLUGIN}option(prot);{script}")
                self.assertIn("freegbz: length 2", protocol)
                self.assertNotIn("passes", protocol)

    def test_it_is_the_kernels_basis_in_a_letterplace_ring(self) -> None:
        self.holds(
            "ring s = 0,(z,y,x),(c,rp); module M = [2,x,y],[-7,y,y],[3,z,x];"
            "module N = [1,x,y,x],[-1,y,x,z]; list L = freeGBasis(list(M, N), 3);"
            'string text = "0"; int i; int j; int k; for (i = 1; i <= size(L); i++) {'
            '  text = text + ",0"; for (j = 1; j <= size(L[i]); j++) { text = text + "+1";'
            "    for (k = 1; k <= size(L[i][j]); k++)"
            '    { text = text + "*(" + string(L[i][j][k]) + ")"; } } }'
            + free("0", "x,y,z", bound=6)
            + 'option(redSB); option(redTail); execute("ideal G = " + text + ";");'
            'ideal K = gbzKernel("twostd", ideal(2*x*y-7*y*y+3*z*x, x*y*x-y*x*z));',
            "size(K) > 4 && same(sort(simplify(G, 3))[1], sort(simplify(K, 1))[1])",
        )


class Loading(Case):
    def test_procedures_are_served_in_any_order_of_loading(self) -> None:
        for before, after in [(LIBRARIES, ""), ("", LIBRARIES), (LIBRARIES, KERNEL + LIBRARIES)]:
            script = f"option(noredefine);{before}{PLUGIN}{after}{OUT_OF_REACH}"
            script += free(ncgens=1) + SPHERE + "lpGBPres2Poly(lpDivision(x^3*y, G), G) == x^3*y;"
            self.assertEqual(transcript(script), "1\n1\n")

    def test_off_and_on_and_a_users_own(self) -> None:
        self.prints(
            LIBRARIES + free(bound=2, ncgens=1) + "proc alias_of = lpHilbert; ideal G = x*x;"
            "Fpadim::lpHilbert(G); gbzOff(); lpHilbert(G); gbzOn(); alias_of(G);"
            "proc lpHilbert(ideal G) { return(7); } lpHilbert(G);",
            "1,2,3",
            "1,3,8",
            "1,2,3",
            "7",
        )

    def test_libraries_that_came_with_it_load_as_for_the_first_time(self) -> None:
        self.assertEqual(transcript(f'{PLUGIN}{KERNEL}LIB "general.lib"; LIB "fpadim.lib";'), "")
        for script in [KERNEL + KERNEL, KERNEL + "int i; int i; proc lpNF() {}"]:
            expected = transcript(f"\n{script}")
            self.assertIn("redefining", expected)
            self.assertEqual(transcript(f"{PLUGIN}\n{script}"), expected)

    def test_a_users_procedure_is_not_lost_in_silence(self) -> None:
        script = f"{PLUGIN}option(noredefine); proc lpNF() {{}} option(redefine);{KERNEL}"
        self.assertRegex(transcript(script), r"\A// \*\* redefining lpNF [^\n]*\n\Z")
