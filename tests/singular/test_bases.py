"""twostd and its relatives: published results, argument forms, options and attributes."""

from session import Case, free

SO3 = "ideal I = y*x-3*x*y-z, z*x-x*z+y, z*y-y*z-x;"


class Bases(Case):
    def test_the_element_that_the_kernel_loses(self) -> None:
        self.holds(
            free("integer", "b,a", bound=11) + "ideal J = twostd(ideal(b*b*a+b*a+a-1, b*b*b));",
            "same(J, ideal(b+a-1, a^3-3*a^2+3*a-1))",
            'attrib(J,"isSB")',
            "reduce(b*b*b, J) == 0",
        )

    def test_published_basis_over_the_rationals(self) -> None:
        self.holds(
            free("0", "z,y,x", bound=7) + "ideal I = y*x-3*x*y-3*z, z*x-2*x*z+y, z*y-y*z-x;"
            "ideal E = 4*x*y+3*z, 3*x*z-y, 4*y*x-3*z, 2*y*y-3*x*x, 2*y*z+x, 3*z*x+y, 2*z*y-x,"
            "3*z*z-2*x*x, 4*x*x*x+x; option(intStrategy); ideal P = twostd(I);"
            "option(nointStrategy); ideal M = std(I);",
            "same(P, E)",
            "same(M, simplify(E, 1))",
        )

    def test_argument_forms(self) -> None:
        self.holds(
            free() + "ideal I = x*x-y, 0, x*x-y; ideal G = x*y-y*x, x*x-y; list L = I, 1;",
            "same(twostd(I), G) && same(std(L[1]), G)",
            "same(twostd(x*x-y), G) && same(std(I[1]), G)",
            "same(std(G, y-1), ideal(y-1, x*x-1)) && same(std(G, ideal(y-1,x+1)), ideal(y-1,x+1))",
            "same(twostd(0), ideal(0)) && same(twostd(x-x), ideal(0))",
            "same(twostd(3), ideal(1)) && same(twostd(poly(1)/2), ideal(1))",
            'typeof(twostd(matrix(I))) == "module" && typeof(std([x,y])) == "module"',
            "size(list(twostd(I[1..2]))) == 2",
            "same(I, ideal(x*x-y, 0, x*x-y))",
        )

    def test_completeness(self) -> None:
        for variables, generators, complete in [
            ("x,y,z", "2*x", 1),
            ("x,y", "2*x, 3*y", 1),
            ("x,y,z", "2*x, 3*y", 0),
        ]:
            with self.subTest(f"{variables}: {generators}"):
                self.holds(
                    free("integer", variables) + f"ideal G = twostd(ideal({generators}));",
                    f'attrib(G,"isComplete") == {complete}',
                )

    def test_a_basis_that_pauses_is_not_complete(self) -> None:
        """It is the same for the bounds 2 to 5, and gains x*a*b*c*e*y at 6."""
        words = {u + v for u in "xabcey" for v in "xabcey"} - {"xa", "ab", "bc", "ce", "ey"}
        ideal = "ideal G = twostd(ideal(2*x, 3*y," + ",".join(map("*".join, sorted(words))) + "));"
        ring = {bound: free("integer", "x,a,b,c,e,y", bound=bound) + ideal for bound in (5, 6)}
        self.holds(ring[5], '!attrib(G,"isComplete") && deg(G[ncols(G)]) == 2')
        self.holds(ring[6], "G[ncols(G)] == x*a*b*c*e*y")

    def test_a_published_complete_basis_over_the_integers(self) -> None:
        self.holds(
            free("integer", "x,y,z", "dp", 11)
            + "ideal G = twostd(ideal(z*y-y*z+z*z, z*x+y*y, y*x-3*x*y));",
            'size(G) == 14 && attrib(G,"isComplete")',
        )

    def test_degree_bound(self) -> None:
        self.holds(
            free(bound=6) + "degBound = 3; ideal G = twostd(x*x-x*y);"
            "ideal H = twostd(ideal(x*x-x*y, y^5, x*x*y*y-x*y^3)); ideal C = twostd(x*y-y*x);",
            "same(G, ideal(x*x-x*y, x*y*x-x*y*y))",
            '!attrib(G,"isSB") && !attrib(G,"isComplete")',
            "same(H, G + y^5)",
            'attrib(C,"isSB") && attrib(C,"isComplete")',
        )

    def test_protocol(self) -> None:
        report = self.output(free() + "option(prot); ideal G = twostd(x*x-x*y);")
        for length in range(3, 6):
            self.assertIn(f"// freegbz: length {length},", report)

    def test_intermediate_words_may_outgrow_the_ring(self) -> None:
        self.holds(
            free(ordering="lp", bound=4) + "ideal G = twostd(ideal(x-y^3, y^4-1, x^3-y^3));",
            "same(G, ideal(y*y-1, x-y))",
        )

    def test_elimination_that_the_kernel_gives_up(self) -> None:
        self.holds(
            free("0", "x,d,a,b", "(a(1,1,0,0),Dp)", 8) + "option(nowarn);"
            "ideal G = twostd(ideal(d*x-x*d-1, a-x*d*d, b-x*x*d));",
            "G[1] == a*b^3-3*b*a*b^2+3*b^2*a*b-b^3*a-6*b^2",
            '!attrib(G,"isComplete")',
        )

    def test_a_basis_that_does_not_fit(self) -> None:
        ring = free(ordering="lp", bound=4, ncgens=2) + "ideal I = x-y^3, x*x-1; matrix T;"
        for call in ["twostd(I)", "liftstd(I,T)"]:
            with self.subTest(call):
                self.prints(
                    ring + f'ideal G = {call}; string(G); attrib(G,"isComplete");',
                    "// ** the basis is incomplete: the rest of it needs length 6, "
                    "but the ring's bound is 4",
                    "x-y*y*y,x*x-1",
                    "0",
                )
        self.assertIn("\n1\n", self.output(ring + "ideal G = liftstd(I,T); same(expand(I,T), G);"))
        self.fails(ring + "reduce(x*x, x-y^3);", "normal form needs length 6")

    def test_a_complete_basis_fits_if_its_tails_stay_unreduced(self) -> None:
        self.holds(
            free("0", "t,x,y,z", "lp") + "ideal G = twostd(ideal(t-x, t-y*y, y-z^3));",
            'attrib(G,"isSB") && attrib(G,"isComplete") && size(gbzCheck(G)) == 0',
            "same(lead(G), ideal(y, x, t)) && reduce(t-x, G) == 0",
        )

    def test_work_that_is_set_aside_keeps_the_generators(self) -> None:
        script = free("integer", "x,y,z", "lp", 8) + "ideal I = -z*y*x+z*y-5*x, 2*x*z-3*x-3;"
        script += "ideal G = twostd(I); int n = ncols(G);"
        script += 'attrib(G,"isSB"), attrib(G,"isComplete"), G[n-1] == I[1], G[n] == I[2];'
        warning, flags = self.output(script).splitlines()
        self.assertIn("the basis is incomplete", warning)
        self.assertEqual(flags, "0 0 1 1")

    def test_one_sided_bases(self) -> None:
        self.holds(
            free("integer") + "ideal I = 2*x, 3*x*y, y*x; ideal J = 2*x, 3*y*x, x*y;",
            "same(rightstd(I), ideal(2*x, y*x, x*y))",
            "same(gbzLeftStd(I), ideal(2*x, y*x, 3*x*y))",
            "same(gbzLeftStd(J), ideal(2*x, y*x, x*y))",
            "gbzRightNF(y*x*y + y*y*x, rightstd(I)) == y*y*x",
            "gbzLeftNF(y*x*y + y*y*x, gbzLeftStd(I)) == y*x*y",
        )

    def test_quotient_rings(self) -> None:
        weyl = free("3", "x,d", "dp") + "qring Q = twostd(d*x-x*d-1);"
        self.holds(
            weyl,
            "same(twostd(ideal(x^4, d^3)), ideal(d^3, x^3))",
            "same(twostd(ideal(x^2, d^3)), ideal(1))",
            "same(twostd(0), ideal(0))",
            "reduce(d*x, twostd(0)) == x*d+1",
        )
        self.holds(
            free("integer") + "qring Q = twostd(x*y-2*y);",
            "same(rightstd(ideal(x, 3*y)), ideal(y, x))",
            "same(gbzLeftStd(ideal(x, 3*y)), ideal(3*y, x))",
        )

    def test_a_marked_truncation_reduces_its_generators_and_passes_the_check(self) -> None:
        """The first two are the unit ideal, which shows only if the work is done in some orders."""
        first, second = "z*z*x+2*y, x*z*y+2*z+1", "2*z-z^3, 2*z*z*x+2*z*z+1"
        for bound, relations, generators in [
            (3, "", f"{first}, {second}"),
            (3, first, second),
            (4, "x*y*x+z*y*z+2", "z*x*z+1, y+2*z*x+2*x"),
        ]:
            with self.subTest(f"{generators} modulo {relations}"):
                script = free("32003", "x,y,z", "lp", bound)
                script += f"qring Q = twostd(ideal({relations}));" if relations else ""
                script += f"ideal I = {generators}; ideal G = twostd(I); int flaws;"
                script += (
                    'if (attrib(G,"isSB")) { flaws = size(reduce(I, G)) + size(gbzCheck(G)); }'
                )
                output = self.output(script + "flaws;").splitlines()
                self.assertEqual([line for line in output if not line.startswith("//")], ["0"])

    def test_the_unit_ideal_shows_even_if_the_relations_hold_it(self) -> None:
        self.holds(
            free() + 'ideal J = x*y-1, y*y; attrib(J,"isSB",1); qring Q = J;',
            "same(twostd(x), ideal(1)) && same(rightstd(1), ideal(1)) && same(std(0), ideal(0))",
        )

    def test_the_zero_ideal_is_as_complete_as_the_relations(self) -> None:
        self.holds(
            free() + 'qring A = twostd(x*y-y*x); int a = attrib(std(0), "isComplete");'
            "setring R; qring B = twostd(x*x-x*y); ideal O = std(0);",
            'a && !attrib(O,"isComplete") && attrib(O,"isSB") && same(O, ideal(0))',
            "reduce(x*y*x, std(0)) == x*y*y && nrows(std(module([0,0,0]))) == nrows(module([0,0,0]))",
        )

    def test_published_bimodule(self) -> None:
        self.holds(
            free("integer", "x,y,z", "(c,dp)", 7, 2) + SO3 + "ideal J = twostd(I);"
            "module M = 2*ncgen(1)*gen(1)+ncgen(2)*gen(2), J*ncgen(1)*gen(1); M = twostd(M);"
            "ideal Q; for (int i = 1; i <= ncols(M); i++)"
            "{ if (M[i][1] == 0) { Q = Q, subst(M[i][2], ncgen(2), 1); } }"
            "ideal E = z*y-y*z-x, z*x-x*z+y, y*x+x*y, 2*y*z+x, 2*x*z-y, 2*y*y-z*z, 4*x*y+z,"
            "x*x-y*y, z*z*z-x*y;",
            "same(twostd(Q), twostd(E))",
            "nrows(M) == 2",
        )

    def test_vectors_without_ncgen_are_multiplied_from_both_sides(self) -> None:
        for ordering in ["(c,dp)", "(c,Dp)", "(c,lp)", "(c,rp)"]:
            with self.subTest(ordering):
                self.holds(
                    free(ordering=ordering, bound=4) + "vector v = [x,y]; module G = twostd(v);",
                    "size(G) == 2 && G[2] == v",
                    "reduce(y*v*x - x*y*v + v, G) == 0 && reduce([0,x*y-y*x], G) == 0",
                    "reduce([0,y], G) == [0,y]",
                    "same(rightstd(module(v, v*y, [y*x,0])), rightstd(module([y*x,0], v)))",
                    "size(rightstd(module(v, v*y))) == 1 && size(gbzLeftStd(module(v, v*y))) == 2",
                )

    def test_polys_with_ncgen(self) -> None:
        self.holds(
            free(ncgens=1) + "poly e = ncgen(1); ideal G = twostd(ideal(x*e-e*y, y*y));",
            "reduce(x*x*e, G) == 0 && reduce(x*e, G) == e*y",
        )


class Proofs(Case):
    def test_membership_has_three_answers(self) -> None:
        self.prints(
            free("integer") + "ideal I = 2*x, 3*y; gbzMember(x*y, I); gbzMember(x*x, I);"
            "gbzMember(x, x*y*x-y*x*y); gbzMember(x, x*y*x-y*x*y+y);",
            "yes",
            "no",
            "no",
            "unknown",
        )

    def test_check_names_an_ambiguity(self) -> None:
        self.holds(
            free() + "ideal I = y*y*y, 0, x*y-x; list L = gbzCheck(I);",
            "L[1] == x*y*y*y && L[2][1]*L[2][2] == 3 && L[3][1]+L[3][2] == 3",
            "leadmonom(L[4]) == x",
            "size(gbzCheck(twostd(I))) == 0",
        )

    def test_certified_basis(self) -> None:
        self.holds(
            free() + "ideal G = gbzCertifiedStd(ideal(x^3-y^3, x*y*x-y*x*y));",
            "same(G, ideal(x*y*x-y*x*y, x^3-y^3, x*y^3-y^3*x, x*y*y*x*y-y*x*y*y*x))",
        )
