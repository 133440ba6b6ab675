"""Elimination, maps, intersections and quotients."""

from session import Case, free
from test_invariants import UNPROVED

WEYL = free(variables="x,d", bound=8) + "qring W = twostd(d*x-x*d-1); ideal F = x*d*d, x*x*d, x*d;"


class Elimination(Case):
    def test_whatever_the_ordering_and_the_coefficients(self) -> None:
        for coefficients in ["0", "integer", "7", "(integer,6)", "(0,q)"]:
            for ordering in ["Dp", "dp", "lp", "rp", "Wp(1,2,1)"]:
                with self.subTest(coefficients=coefficients, ordering=ordering):
                    self.holds(
                        free(coefficients, "x,t,y", ordering, 8) + "ideal I = x-t*t, y-t*t*t;"
                        "ideal E = eliminate(I, t);",
                        "same(twostd(E), twostd(ideal(x*y-y*x, x^3-y^2)))",
                        "same(E, eliminate(I, intvec(2)))",
                        "sorted(E)",
                        'attrib(E, "isProved")',
                    )

    def test_modules(self) -> None:
        self.holds(
            free(ordering="(c,Dp)", ncgens=2) + "vector e = ncgen(1)*gen(1);"
            "vector f = ncgen(2)*gen(2); module M = y*e+x*f, x*f;",
            "same(eliminate(M, x), module(y*e))",
            "same(intersect(module(x*e), module(e*y, f)), module(x*e*y))",
        )

    def test_bad_input(self) -> None:
        self.fails(free() + "eliminate(ideal(x), x+y);", "product of variables")
        self.fails(free() + "eliminate(ideal(x), intvec(3));", "variables only")
        self.fails(free() + "eliminate(ideal(x), intvec(0));", "variables only")
        self.fails(free() + "quotient(ideal(x*x), y);", "not central")


class Interreduction(Case):
    def test_no_overlap_is_resolved(self) -> None:
        self.holds(
            free(),
            "same(interred(ideal(x*x-y, x*x+x*y, 0, 2*x*x-2*y)), ideal(x*y+y, x*x-y))",
            "size(interred(ideal(0))) == 0",
        )

    def test_integers_and_modules(self) -> None:
        self.holds(
            free("integer", ncgens=1) + "vector e = ncgen(1)*gen(1);",
            "same(interred(ideal(4*x, 6*x, 3*y, 2*x*y+y*y)), ideal(3*y, 2*x, y*y))",
            "same(interred(module(x*e, y*x*e*y+e*y*y)), module(x*e, e*y*y))",
        )


class Intersections(Case):
    def test_ideals(self) -> None:
        self.holds(
            free("integer"),
            "same(intersect(x, y), ideal(y*x, x*y))",
            "same(intersect(ideal(4), ideal(6), ideal(5)), ideal(60))",
            "size(intersect(ideal(x), ideal(0))) == 0",
            "same(intersect(x, x*x), ideal(x*x))",
        )

    def test_an_infinite_one_says_so(self) -> None:
        self.prints(
            free(variables="x,y,z", bound=3) + "string(intersect(x, y));",
            UNPROVED,
            "y*x,x*y,y*z*x,x*z*y",
        )


class Quotients(Case):
    def test_two_torsion(self) -> None:
        self.holds(
            free("integer", "x,y,z", "dp", 7) + "ideal I = y*x-3*x*y-z, z*x-x*z+y, z*y-y*z-x;"
            "ideal J = z*y-y*z-x, z*x-x*z+y, y*x+x*y, 2*y*z+x, 2*x*z-y, 2*y*y-z*z, 4*x*y+z,"
            "x*x-y*y, z*z*z-x*y; J = twostd(J);",
            "size(J) == 9",
            "same(quotient(I, 2), J)",
            "same(gbzSaturate(I, 2), J)",
            "same(gbzTorsion(I), J)",
            'attrib(gbzTorsion(I), "isSB") && attrib(gbzSaturate(I, 2), "isSB")',
        )

    def test_central_elements(self) -> None:
        self.holds(
            free(bound=6) + "qring Q = twostd(x*y-y*x); ideal I = y*x^3, y*y*x;",
            "same(quotient(I, x), ideal(y*y, y*x*x))",
            "same(gbzSaturate(I, x), ideal(y))",
            "same(twostd(quotient(I, ideal(x, y))), twostd(ideal(y*y*x, y*x*x)))",
            "same(quotient(I, 0), ideal(1))",
        )

    def test_a_basis_that_outgrows_the_ring(self) -> None:
        """Under lp the basis of I has y^4. What is returned must still hold I."""
        script = free(ordering="lp", bound=3) + "ideal I = x-y*y, x*x;"
        for divisors in ["ideal(y, 1)", "ideal(1, y)", "1"]:
            with self.subTest(divisors):
                output = self.output(
                    f"{script} ideal J = quotient(I, {divisors}); ring S = freeAlgebra(r, 8);"
                    "same(twostd(fetch(R, J)), twostd(fetch(R, I)));"
                )
                self.assertEqual(output.splitlines()[-1], "1")

    def test_modules(self) -> None:
        self.holds(
            free("integer", ncgens=1) + "vector e = ncgen(1)*gen(1); module M = 4*x*e+6*e*y;",
            "same(quotient(M, 2), module(2*x*e+3*e*y))",
            "same(gbzTorsion(M), module(2*x*e+3*e*y))",
        )


class Maps(Case):
    def test_kernel_and_preimage(self) -> None:
        for coefficients in ["integer", "(0,q)"]:
            with self.subTest(coefficients):
                self.holds(
                    f"ring s = {coefficients},(a,b),rp; ring S = freeAlgebra(s,8);"
                    + free(coefficients, "t", bound=8)
                    + "map f = S, t*t, t*t*t; ideal J = t^5; setring S;",
                    "same(twostd(kernel(R, f)), twostd(ideal(a*b-b*a, a^3-b^2)))",
                    "same(twostd(preimage(R, f, J)), twostd(ideal(a*b, b*a, b*b, a^3)))",
                )

    def test_a_map_from_another_ring_draws_a_warning(self) -> None:
        output = self.output(
            "ring s = 0,(a,b),dp; ring S = freeAlgebra(s,8); ring T = freeAlgebra(s,7);"
            + free("0", "t", bound=8)
            + "map f = S, t, t*t; setring T; ideal K = kernel(R, f);"
        )
        self.assertIn("`f` comes from `S`", output)

    def test_relations_in_the_weyl_algebra(self) -> None:
        script = (
            WEYL
            + """
            def S = gbzRelations(F, "a,b,c"); setring S;
            ideal J = c*b-b*c-b, c*a-a*c+a, b*a-a*b+3*c*c-c, c^3-a*b+c*c;
            same(twostd(ker), twostd(J));
            setring W; list L = gbzInSubalgebra(F[3], ideal(F[1..2]), "a,b"); L[1];
            def T = gbzRelations(ideal(F[1..2]), "a,b"); setring T;
            ideal G = twostd(ker);
            reduce(a*b^3-3*b*a*b^2+3*b^2*a*b-b^3*a-6*b^2, G);
            def U = L[2];
            poly published = 6*(a*b)^2-21*b*a^2*b+24*(b*a)^2-9*b^2*a^2-32*a*b-76*b*a;
            reduce(40*fetch(U, expression) + published, G);"""
        )
        lines = [line for line in self.output(script).splitlines() if not line.startswith("// **")]
        self.assertEqual(lines, ["1", "yes", "0", "0"])

    def test_the_three_answers(self) -> None:
        self.prints(
            free() + "qring Q = twostd(x*y*x-y*x*y); gbzInSubalgebra(y^4, y*y)[1];"
            "gbzInSubalgebra(x, y*y)[1]; gbzInSubalgebra(x, y*y+y)[1];",
            "yes",
            "no",
            "unknown",
        )

    def test_independent_elements(self) -> None:
        self.holds(
            free() + "def S = gbzRelations(ideal(x*y, x*y*y)); setring S;",
            "size(ker) == 0",
            'string(var(2)) == "y(2)"',
        )

    def test_bad_input(self) -> None:
        source = "ring s = 0,(a),Dp; ring S = freeAlgebra(s,4);"
        self.fails(free() + source + "kernel(R, nothing);", "`nothing` is not defined")
        self.fails(free() + "poly f = x;" + source + "kernel(R, f);", "neither an ideal nor a map")
        self.fails(free("7") + "ideal f = x;" + source + "kernel(R, f);", "different coefficients")
        self.fails(free() + source + "kernel(r, f);", "not a letterplace ring")
        self.fails(free() + 'gbzRelations(ideal(x, y), "a");', "one name for each")
