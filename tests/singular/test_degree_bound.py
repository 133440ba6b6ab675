"""degBound bounds the degree that the kernel's `deg` measures; the setting `length` the length."""

from session import Case, free

GRADED = "ideal I = x*x-x*y, z*z*y-y*z*z, z*y*y-y*y*z, x*z*y-y*z*x;"
REDUCED = "option(redSB); option(redTail); option(nointStrategy);"


class DegreeBound(Case):
    def test_it_cuts_where_the_kernel_does(self) -> None:
        """The generators are homogeneous under each ordering, and within each bound."""
        for ordering, bounds in [
            ("Dp", (3, 4, 5)),
            ("lp", (3, 5)),
            ("rp", (3, 5)),
            ("Wp(2,2,1)", (5, 6, 7, 9)),
            ("(c,wp(1,1,3))", (7, 8, 9)),
            ("wp(2,2,2)", (6, 7, 9)),
            ("(a(3,3,1),Dp)", (7, 9, 11)),
            ("(a(1,1,0),Dp)", (3, 5)),
            ("(a(0,0,1),Wp(2,2,1))", (3, 5)),
        ]:
            with self.subTest(ordering):
                script = free("0", "x,y,z", ordering, 9) + REDUCED + GRADED
                for bound in bounds:
                    script += f"degBound = {bound}; ideal G = twostd(I);"
                    script += 'ideal K = gbzKernel("twostd", I); K = sort(simplify(K, 1))[1];'
                    script += 'same(G, K) && !attrib(G,"isSB") && !attrib(G,"isComplete");'
                self.prints(script, *["1"] * len(bounds))

    def test_a_degree_above_the_rings_length_still_cuts(self) -> None:
        self.holds(
            free(ordering="Wp(3,3,1)", variables="x,y,h", bound=8) + "poly f = x*x-x*y;"
            "degBound = 14; ideal G = twostd(f); degBound = 24; ideal H = twostd(f);",
            'same(G, ideal(f, x*y*x-x*y*y, x*y*y*x-x*y^3)) && !attrib(G,"isSB")',
            'size(H) == 7 && attrib(H,"isSB")',
        )

    def test_one_sided_bases_and_sums(self) -> None:
        self.holds(
            free(ordering="Wp(2,2,1)", variables="x,y,h", bound=8)
            + "qring Q = twostd(ideal(x*y-y*x)); degBound = 5;",
            "same(std(ideal(0), x*x-h^4), ideal(x*x-h^4))",
            "same(rightstd(x), ideal(x, y*x)) && same(gbzLeftStd(y), ideal(y, y*x))",
        )

    def test_generators_beyond_it_are_reduced_first(self) -> None:
        self.holds(
            free(bound=6) + REDUCED + "degBound = 3; ideal I = x*x-x*y, 2*x*x*y*y+2*y^4;"
            "ideal C = twostd(ideal(x-1, x^4*y*y-1));",
            "same(twostd(I), ideal(x*x-x*y, x*y*x-x*y*y, x*y^3+y^4))",
            'same(C, ideal(x-1, y*y-1)) && attrib(C,"isComplete")',
        )

    def test_the_setting_length_ignores_weights(self) -> None:
        self.holds(
            free(ordering="Wp(3,3,1)", variables="x,y,h", bound=8)
            + 'gbzSet("length", 3); ideal G = twostd(x*x-x*y); gbzSet("length", 0);',
            'same(G, ideal(x*x-x*y, x*y*x-x*y*y)) && !attrib(G,"isSB")',
            "size(twostd(x*x-x*y)) == 7",
        )

    def test_liftstd_heeds_it_but_keeps_every_generator(self) -> None:
        self.holds(
            free(bound=7, ncgens=1) + "ideal I = x*x-x*y; matrix T; degBound = 4;"
            "ideal G = liftstd(I, T); degBound = 1; ideal H = liftstd(I, T);",
            'size(G) == 3 && !attrib(G,"isSB") && same(H, I)',
        )
