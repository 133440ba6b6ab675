"""Fields with parameters and finite fields, against Singular's own arithmetic."""

from itertools import product

from session import PLUGIN, SINGULAR, Case, free, tower, transcript

HUGE = "(number(10)^40+7)"
FIELDS = [
    ("(0,q)", ""),
    ("(0,q,t)", ""),
    ("(0,q,t,u)", ""),
    ("(0,q,t,u,v)", ""),
    ("(0,q,t,u,v,w)", ""),
    ("(0,q,t,u,v,w,h,j,l)", ""),
    ("(0,q,t,u,v,w,h,j,l,m)", ""),
    ("(7,q)", ""),
    ("(13,q,t)", ""),
    ("(536870909,q)", ""),
    ("(536870909,q,t)", ""),
    ("(0,q)", "minpoly = q2+q+1;"),
    ("(0,q)", "minpoly = 2q3-5q+1;"),
    ("(7,q)", "minpoly = q2+1;"),
    ("(536870909,q)", "minpoly = q2-2;"),
    ("(7,q)", "minpoly = q^101+4*q^13+1;"),
    ("(49,q)", ""),
]


def ring(coefficients: str, minpoly: str, variables: str, bound: int, rank: int = 0) -> str:
    """Declares R, and p as its last parameter."""
    declared = free(coefficients, variables, bound=bound, ncgens=rank)
    return declared.replace("ring R", minpoly + "ring R") + "number p = par(npars(basering));"


class Fields(Case):
    def test_bases_agree_with_the_kernel(self) -> None:
        ideals = [
            ("x*x*y-(q+1/q)*x*y*x+y*x*x, y*y*x-p*y*x*y+x*y*y+x", 7),
            ("q*x*y+(p+2)*y*x+z*z, q*y*z+(p+2)*z*y+x*x, q*z*x+(p+2)*x*z+y*y", 5),
        ]
        for field, (generators, bound) in product(FIELDS, ideals):
            with self.subTest(f"{field} {generators}"):
                self.holds(
                    ring(*field, "x,y,z", bound, 3)
                    + f"ideal I = {generators}; option(redSB); option(redTail); matrix T;"
                    'ideal K = simplify(gbzKernel("twostd", I), 1); ideal G = liftstd(I, T);',
                    "same(twostd(I), K) && same(G, K) && size(K) > 2",
                    "same(expand(I, T), K)",
                )

    def test_fractions_come_in_lowest_terms(self) -> None:
        """The factors recur, so that the remembered ones are cancelled too."""
        for coefficients in ["(0,q,t)", "(0,q,t,u)", "(32003,q,t)"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients) + "number a = q+t; number b = q*t-1; number c = q2+t+1;"
                    "ideal G = twostd(ideal(a*a*b*c*(x*x+x*y/(a*b)+y*x/(a*c)+y*y/a+x/b+y/(a*a)+1)));"
                    "poly f = G[1]; string s; for (int i = 1; i <= 7; i++)"
                    '{ s = s + string(denominator(leadcoef(f[i]))) + " "; }'
                    'string e = "1 "+string(a*b)+" "+string(a*c)+" "+string(a)+" "+string(b)+" "'
                    '+string(a*a)+" 1 ";',
                    "s == e",
                )

    def test_arithmetic_is_singulars(self) -> None:
        draw = (
            "proc part() { number c; for (int k = random(1,3); k > 0; k--)"
            "{ c = c + random(-9,9)*number(BIG)^random(0,1)*q^random(0,2)*par(random(1,npars(basering)))"
            "^random(0,1)/(2*random(0,1)+3); } if (c == 0) { c = q; } return(c); }"
        )
        for field in FIELDS:
            with self.subTest(field):
                self.prints(
                    ring(*field, "x,y", 5)
                    + draw.replace("BIG", HUGE if field[0] == "(0,q)" else "4")
                    + 'system("--random", 1); number a, b, c; ideal G, E; poly f, g;'
                    "for (int n = 0; n < 40; n++) { c = part();"
                    "a = part()/(part()*c); b = part()*c^random(0,2)/(part()*c); G = y-b, x-a;"
                    'attrib(G,"isSB",1); f = reduce(x*y + x - y, G); g = a*b + a - b;'
                    "E = twostd(ideal(a*x - b)); f == g && f - g == 0 && f/c*c == g"
                    "&& reduce(x - a + y*y, G) == b*b && E[1] == x - b/a; }",
                    *["1"] * 40,
                )

    def test_products_and_quotients_across_the_machine_word(self) -> None:
        """Sums of products pass 2^62 and 2^63, and a quotient is higher than its dividend."""
        for coefficients in ["(0,q)", "(0,q,t)", "(0,q,t,u,v)", "(536870909,q,t)"]:
            with self.subTest(coefficients):
                self.holds(
                    ring(coefficients, "", "x,y", 3) + "int good = 1; number a, b, s; ideal G;"
                    "for (int n = 24; n <= 66; n++) { s = (1+q+q2+q3+q4+q5+q6+q7)*(1+p);"
                    "a = (number(2)^(n div 2)-1)*s+p; b = (number(2)^(n - n div 2)-1)*s+q;"
                    'G = y-b, x-a; attrib(G,"isSB",1);'
                    "good = good && reduce(x*y + number(2)^n*x, G) == a*b + number(2)^n*a;"
                    "a = (q-1)^3*(p+2); b = number(2)^(n-5)*(1+q+q2+q3+q4+q5+q6+q7+q8+q9)^3;"
                    "G = twostd(ideal(a*x - a*b*y - b)); good = good && G[1] == x - b*y - b/a; }",
                    "good",
                )

    def test_exponents_across_their_packed_width(self) -> None:
        for coefficients in ["(0,q,t,u,v)", "(7,q,t,u,v)"]:
            with self.subTest(coefficients):
                self.holds(
                    free(coefficients) + "number a = (t*v)^16383*(1+v); number b = a*t*v + a;"
                    'ideal G = y-b, x-a; attrib(G,"isSB",1); ideal Y = y*y/b, x*y/a;',
                    "reduce(Y[1], G) == b && reduce(Y[2], G) == b",
                )

    def test_exponents_across_a_byte(self) -> None:
        self.holds(
            free("(0,q,t,u,v,w,h,k,l)") + "int good = 1; number a, b; ideal G;"
            "for (int n = 61; n <= 130; n++) { a = (k*l)^n*(1+l); b = a*k + l^n*k^(n-1);"
            'G = y-b, x-a; attrib(G,"isSB",1); good = good && reduce(x*y+x, G) == a*b+a'
            "&& twostd(ideal((q+t)*a*x - a*b))[1] == x - b/(q+t); }",
            "good",
        )

    def test_a_division_that_fails_does_not_fill_the_memory(self) -> None:
        limited = ["sh", "-c", 'ulimit -v 500000; exec "$@"', "sh", *SINGULAR]
        for coefficients, a, b in [
            ("(0,q,t,u)", "q^600+t*u+1", "q+t+u+1"),
            ("(0,q)", "q^200000+1", "q+2"),
            ("(2,q,t,u,v,w)", "q^255+t*u*v*w+1", "q+t+u+v+w+1"),
        ]:
            with self.subTest(coefficients):
                # The first call makes b a remembered factor.
                script = (
                    f"{PLUGIN}{free(coefficients)} number a = {a}; number b = {b};"
                    "ideal G = twostd(b*(q+1)*x - b*q*y); G = twostd(b*x - a*y), twostd(a*x - b*y);"
                    "G[1]*b == b*x - a*y && G[2]*a == a*x - b*y;"
                )
                self.assertEqual(transcript(script, limited), "1\n")

    def test_laurent_polynomials_outgrow_their_small_form(self) -> None:
        for base in ["q+1/q", "1000*q-999", "q^40-1/q^7", "q^300000000", "2^30*q", "-(2^30)/q"]:
            with self.subTest(base):
                self.holds(
                    free("(0,q)", bound=80) + f"number a = {base}; ideal G = x-a, y+a;"
                    'attrib(G,"isSB",1); poly f; number b; int good = 1;'
                    "for (int n = 1; n <= 80; n++) { f = f*x + x + y*(n % 3); b = b*a + a - a*(n % 3);"
                    "good = good && reduce(f, G) == b && reduce(f*4-b*4, G) == 0; }",
                    "good",
                )

    def test_a_power_of_a_parameter_that_singular_cannot_hold(self) -> None:
        self.fails(
            free("(0,q,t,u,v)", bound=100) + "reduce(x^100, x-q^30000);", "exceeds Singular's bound"
        )

    def test_an_exponent_of_two_to_the_64_is_not_taken_for_zero(self) -> None:
        self.fails(
            free("(0,q)", "x(65..1)", "lp", 2) + "ideal G = x(1) - q;"
            'for (int i = 1; i < 65; i++) { G = G, x(i+1) - x(i)^2; } attrib(G, "isSB", 1);'
            "reduce(x(65) - 1, G);",
            "exponent exceeds the limit of 2^60",
        )

    def test_an_enormous_exponent_in_a_fraction_is_refused(self) -> None:
        limited = ["sh", "-c", 'ulimit -v 1000000; exec "$@"', "sh", *SINGULAR]
        for coefficients in ["(0,q)", "(7,q)", "(0,q,t)"]:
            for divisor in ["q^2+q+2", "q-1"]:
                with self.subTest(coefficients + divisor):
                    script = (
                        f"{PLUGIN}{free(coefficients)} twostd(({divisor})*x - (q^300000000-1)*y);\n"
                        "twostd(q*x - y)[1] == x - y/q;"
                    )
                    lines = transcript(script, limited).splitlines()
                    self.assertRegex(lines[0], r"\? twostd: .*exponent.* limit of \d+")
                    self.assertEqual(lines[-1], "1")

    def test_large_exponents_in_several_parameters_are_refused_together(self) -> None:
        fraction = "twostd((q-1)*(t-1)*x - (q^{0}-1)*(t^{0}-1)*y)"
        self.fails(f"{free('(0,q,t)')}{fraction.format(30000)};", "limit of 10000000")
        script = f"{free('(0,q,t)')} poly f = {fraction.format(101)}[1];"
        self.holds(script, "(q-1)*(t-1)*(x-f) == (q^101-1)*(t^101-1)*y")

    def test_the_largest_exponent_is_accepted(self) -> None:
        script = free("(7,q)") + "poly f = twostd((q^2+q+3)*x - (q^1000000-1)*y)[1];"
        self.holds(script, 'string(leadcoef(f[2])) == "(-q^1000000+1)/(q^2+q+3)"')

    def test_a_reducible_minimal_polynomial_is_an_error(self) -> None:
        self.fails(
            "ring r = (0,q),(x,y),Dp; minpoly = q2-1; ring R = freeAlgebra(r,4);"
            "twostd(ideal(x*x+y));",
            "the minimal polynomial (q^2-1) is reducible",
        )

    def test_the_basis_specialises_but_for_the_exceptional_values(self) -> None:
        """Singular cannot put values into a letterplace polynomial, so its text is read again."""
        self.holds(
            free("(0,q)") + "list L = gbzExceptionalValues(ideal(x*y-q*y*x, x*y-y*x));"
            "int found = size(L) == 1 && L[1] == q-1; ideal B = twostd((q-1)*x);"
            "found = found && size(gbzExceptionalValues(B)) == 0;"
            "ideal I = x*x, y*y, (q+2)*x*y-y*x+x, q*x*y-(q-3)*y*x; list E = gbzExceptionalValues(I);"
            "string given = string(I); string basis = string(twostd(I)); string e = string(E);"
            "ring s = 0,(x,y),Dp; ring S = freeAlgebra(s,5); option(redSB); option(redTail);"
            "number q; ideal I, G, E; int count; int good = 1; for (int v = -4; v <= 6; v++) {"
            'q = v; execute("E = " + e + ";"); if (size(E) == ncols(E)) { count++;'
            'execute("I = " + given + "; G = " + basis + ";");'
            'good = good && same(G, simplify(gbzKernel("twostd", I), 1)); } }',
            "found",
            "good && count > 4 && count < 11",
        )

    def test_fields_over_other_fields_use_singulars_arithmetic(self) -> None:
        self.holds(
            tower("x,y", 5) + "ideal I = q*x*x-y*x; option(redSB); option(redTail);",
            'same(twostd(I), simplify(gbzKernel("twostd", I), 1)) && size(twostd(I)) == 4',
        )
