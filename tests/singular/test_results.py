"""What a result carries: its type and attributes, and the basis that is kept for it."""

from session import KERNEL, PLUGIN, Case, free, transcript

DIHEDRAL = "ideal I = x*x-1, y*y-1, x*y*x*y-y*x*y*x, x*x*y-y;"
ROUND = "// freegbz: length"


class KeptResults(Case):
    def rounds(self, script: str, call: str) -> int:
        """How many rounds of completion the call takes after the script."""
        output = self.output(f"{script} option(prot); def answer = {call};")
        self.assertNotIn("?", output)
        return output.count(ROUND)

    def test_a_result_is_not_computed_again(self) -> None:
        for coefficients in ["0", "integer", "7", "(0,q)"]:
            script = free(coefficients, bound=8) + DIHEDRAL + "ideal G = twostd(I); ideal H = G;"
            for call in ["vdim(G)", "gbzHilbert(H)", "gbzIsCommutative(G)", "gbzMember(x, G)"]:
                with self.subTest(f"{coefficients}: {call}"):
                    self.assertEqual(self.rounds(script, call), 0)
            self.assertGreater(self.rounds(script + "gbzOff(); gbzOn();", "vdim(G)"), 0)

    def test_several_results_wait(self) -> None:
        script = free(bound=8) + DIHEDRAL + "ideal G = twostd(I); ideal H = twostd(I+(x*y-y*x));"
        self.assertEqual(self.rounds(script, "vdim(G) + vdim(H) + vdim(G) + vdim(G)"), 0)

    def test_in_a_quotient_and_for_a_module(self) -> None:
        quotient = free(bound=8) + DIHEDRAL + "qring Q = twostd(I); ideal G = twostd(x*y-y*x);"
        self.assertEqual(self.rounds(quotient, "vdim(G)"), 0)
        module = free(ncgens=1) + "vector e = ncgen(1)*gen(1);"
        module += "module G = twostd(module(x*e-e, e*x-e, y*e-x*e, e*y));"
        self.assertEqual(self.rounds(module, "vdim(G)"), 0)

    def test_a_changed_result_is_not_mistaken(self) -> None:
        """The group has order 8, and its largest abelian quotient 4."""
        for change, dimension in [
            ("", 8),
            ("G[3] = x*y-y*x;", 4),
            ("G[3] = G[3]+2*y*x*y*x;", 8),
            ("G[3] = x*y*x*y-2*y*x*y*x;", 0),
            ("G[3] = 0;", -1),
            ("G = G, x-1;", 2),
            ("G = G[1..2];", -1),
        ]:
            with self.subTest(change):
                self.holds(
                    f"{free(bound=8)}{DIHEDRAL} ideal G = twostd(I); {change}"
                    'attrib(G,"isSB",1); attrib(G,"isComplete",1);',
                    f"vdim(G) == {dimension}",
                )

    def test_a_result_stays_in_its_ring_and_on_its_side(self) -> None:
        self.holds(
            free() + "ideal G = rightstd(x); ideal H = twostd(x*x);"
            "poly f = reduce(y*x, G); qring Q = twostd(y); ideal H = x*x;",
            "imap(R, f) == 0 && vdim(H) == 2",
        )
        self.holds(free() + "ideal G = twostd(x);", "gbzRightNF(y*x, G) == y*x")

    def test_a_cut_result_is_not_taken_for_the_basis(self) -> None:
        self.holds(
            free(bound=6) + "degBound = 3; ideal G = twostd(x*x-x*y); degBound = 0;",
            'gbzMember(x*y*y*x-x*y^3, G) == "yes"',
        )

    def test_answers_do_not_depend_on_what_is_kept(self) -> None:
        """Only the result shows that the first ideal is graded, and the second free of ncgen."""
        for generators in ["x*x-x*y, x^3-x*x*y+x*x-x*y", "x, y*y, x*ncgen(1)"]:
            with self.subTest(generators):
                script = free(ncgens=1) + f"ideal G = twostd(ideal({generators}));"
                ask = 'gbzHilbert(G, 3); attrib(gbzHilbert(G, 3), "isProved"); gbzMember(y, G);'
                fresh = self.output(script + "gbzOff(); gbzOn();" + ask)
                self.assertEqual(self.output(script + ask), fresh)
                self.assertTrue(fresh.endswith("\n1\nno\n"), fresh)


class TypesAndAttributes(Case):
    INPUT = (
        free(ordering="(c,Dp)", ncgens=3) + "poly e = ncgen(1); poly f = ncgen(2);"
        "ideal graded = x*y-y*x, 0, x*x*y; ideal mixed = x*y-1, y*y*x-y;"
        'ideal marked = x*y-y*x, x*x; attrib(marked, "isHomog", intvec(2));'
        'ideal false = mixed; attrib(false, "isHomog", intvec(2));'
        "module M = [x*e, f], [0, y*f]; module ungraded = [x*e+e], [y*e]; module zero;"
        'module shifted = M; attrib(shifted, "isHomog", intvec(3,4));'
        'module wrong = M; attrib(wrong, "isHomog", intvec(3,3));'
        "smatrix sparse = M; matrix dense = M; matrix T;\n"
    )

    def compare(self, *calls: str) -> str:
        script = self.INPUT + "".join(
            f'def G = {call}; "{call}", typeof(G), string(attrib(G, "isHomog")); kill G;\n'
            for call in calls
        )
        expected = transcript(KERNEL + script)
        self.assertNotIn("?", expected)
        self.assertEqual(transcript(PLUGIN + script), expected)
        return expected

    def test_bases_are_as_the_kernels(self) -> None:
        names = ["graded", "mixed", "marked", "false", "M", "ungraded", "zero", "shifted", "wrong"]
        names += ["sparse", "dense", "e"]
        forms = ["std({})", "twostd({})", "reduce({0}, std({0}))"]
        found = self.compare(*(form.format(name) for form in forms for name in names))
        self.assertIn("std(sparse) smatrix 0,1\n", found)
        self.assertIn("wrong weights", found)
        self.compare("rightstd(graded)", "rightstd(marked)")

    def test_syzygies_are_weighed_as_the_kernels(self) -> None:
        names = ["graded", "mixed", "marked", "M", "shifted", "sparse"]
        forms = ["syz({})", "modulo({0}, {0})", "liftstd({}, T)", "lift({0}, {0})"]
        found = self.compare(*(form.format(name) for form in forms for name in names))
        self.assertIn("syz(graded) module 2,0,3\n", found)
        self.assertIn("modulo(shifted, shifted) module 5,6\n", found)
