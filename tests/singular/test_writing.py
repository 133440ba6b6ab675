"""gbzWrite: the command line and Singular read its file back to the problem that it was given."""

import os
import subprocess
import tempfile
from pathlib import Path

from session import Case, free, tower

FREEGBZ = Path(os.environ["SINGULARPATH"]).parent / "freegbz"
IDEAL = "ideal P = 2*x*y*x-y*y+3*z, z*x-5*y*z+x, y*z*y-x*x;"
GRADED = "ideal P = x*y-2*z*z+y*x, x*x+3*y*z-z*x;"
COMMANDS = {"both": "twostd", "left": "gbzLeftStd", "right": "rightstd"}


class Writing(Case):
    def assert_same_problem(self, script: str, side: str = "both") -> None:
        """The basis of P is that which the command line finds, and that which the file gives."""
        with self.subTest(script), tempfile.TemporaryDirectory() as folder:
            problem, result = Path(folder, "problem.sing"), Path(folder, "result.sing")
            show = "print(string(simplify({},2)));"
            basis = COMMANDS[side]
            expected = self.output(
                f'{script} attrib(P,"side","{side}"); gbzWrite("{problem}", P);'
                + show.format(f"{basis}(P)")
            )
            self.assertRegex(expected, r"^[^?/]*\w.*\n$")
            name = "M" if "module M" in problem.read_text() else "I"
            name += "_" * (f"{name}_ =" in problem.read_text())
            self.assertEqual(
                self.output(f'< "{problem}";' + show.format(f"{basis}({name})")), expected
            )
            command = [FREEGBZ, "basis", problem, "--format", "singular", "--output", result]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            # The command line keeps the left multiples that a basis in the bimodule needs.
            is_plain = side == "both" and "module P" in script and "ncgen" not in script
            found = "twostd(G)" if is_plain else "G"
            self.assertEqual(self.output(f'< "{result}";' + show.format(found)), expected)

    def test_coefficients(self) -> None:
        large = "(integer,123456789012345678901234567890)"
        for ring in ["0", "integer", "7", "(integer,12)", "(integer,3,2)", large]:
            self.assert_same_problem(free(ring, "x,y,z", bound=4) + IDEAL)
        self.assert_same_problem(free("0", "x,y,z", bound=4) + f"option(intStrategy); {IDEAL}")
        self.assert_same_problem(free("0", "x,y,z", bound=4) + f"option(nointStrategy); {IDEAL}")
        with_q = "ideal P = q^3*x*y-y*x/(2*q+1), x*x-(q2-1)*y;"
        for ring in ["(0,q)", "(5,q,t)", "(0,q,tau)"]:
            self.assert_same_problem(free(ring, bound=4) + with_q.replace("q2", "q^2"))
        for ring, minimal in [("(0,q)", "2q3-q-5"), ("(7,q)", "q2+1")]:
            start = f"ring r = {ring},(x,y),Dp; minpoly = {minimal}; ring R = freeAlgebra(r,4);"
            self.assert_same_problem(start + with_q)

    def test_a_modulus_that_fills_a_word(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            problem = Path(folder, "problem.sing")
            self.prints(free("(integer,2,64)") + f'gbzWrite("{problem}", ideal(x+y));')
            command = [FREEGBZ, "reduce", problem, "2^64*y", "2^63*(x-y)", "2^62*(y-x)"]
            self.assertEqual(subprocess.check_output(command, text=True), f"0\n0\n{2**63}*y\n")

    def test_a_galois_field_gets_its_minimal_polynomial(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            problem = Path(folder, "problem.sing")
            # Another table is loaded in between, and Singular keeps only the last polynomial.
            output = self.output(
                free("(27,a)") + "ring other = (4,b),z,dp; setring R; poly f = (a^5+a^7)*x;"
                f'gbzWrite("{problem}", ideal(f-y)); leadcoef(f);'
            )
            command = [FREEGBZ, "reduce", problem, f"{output.strip()}*x"]
            self.assertEqual(subprocess.check_output(command, text=True), "y\n")

    def test_orderings(self) -> None:
        for ordering in ["dp", "lp", "rp", "wp(1,2,3)", "Wp(1,0,2)", "(c,Wp(2,2,2))",
                         "(a(0,1,1),a(0,0,2),dp)", "(a(1,1,1),wp(1,2,1),c)"]:  # fmt: skip
            self.assert_same_problem(free("7", "x,y,z", ordering, 4) + GRADED)
        for variant in range(3):
            ring = f"ring r = 7,(x,y,z),dp; def R = makeLetterplaceRing(4,{variant}); setring R;"
            self.assert_same_problem(ring + GRADED)

    def test_bounds(self) -> None:
        weighted = "ideal P = x*y*x-y*y, x*x*y+y*x*x-y*y*x+x*y*y;"
        for ordering, degree in [("Wp(1,2)", 7), ("Wp(2,2)", 9), ("(a(1,0),Dp)", 4), ("dp", 5)]:
            script = free("7", "x,y", ordering, 7) + f"degBound = {degree};"
            self.assert_same_problem(
                script + (weighted if degree == 7 else "ideal P = x*y*x-y*x*y;")
            )
        self.assert_same_problem(free("7", "x,y,z", bound=6) + f'gbzSet("length",3); {GRADED}')

    def test_quotient_rings_sides_and_names(self) -> None:
        quotient = free("0", "x,y", bound=6) + "qring Q = twostd(ideal(x*x-1, y*y*y-1, x*y*x-y*y));"
        for side in COMMANDS:
            self.assert_same_problem(quotient + "ideal P = x-1;", side)
        self.assert_same_problem(
            "ring s = 0,(r,R,I,J(1..2)),Dp; ring S = freeAlgebra(s,3); qring T = twostd(r*r);"
            "ideal P; for (int i = 1; i <= 2; i++) { P[2*i] = J(i)*I-R*r; }"
        )

    def test_modules(self) -> None:
        plain = "module P = [x*y-y*y, x*x], [y*y, 0, 2*y*x], [x*x, y*x];"
        marked = "[x*ncgen(1)*y-ncgen(2), y*ncgen(2)], [ncgen(1)*y*y, ncgen(1)*x], y*x*ncgen(1)"
        for ordering in ["Dp", "(c,dp)", "(C,Dp)", "(dp,c)", "rp", "(c,lp)"]:
            ring = free("7", "x,y", ordering, 5, 2)
            for side in COMMANDS:
                self.assert_same_problem(ring + plain, side)
            self.assert_same_problem(ring + f"module P = {marked};")
            self.assert_same_problem(
                ring + "ideal P = x*ncgen(1)-ncgen(2)*y, y*ncgen(2)-ncgen(1)*x;"
            )
        self.assert_same_problem(free("7", "x,y", "Wp(1,2)") + "degBound = 4;" + plain, "right")

    def test_the_rank_of_a_module_counts_and_its_side_stays(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            problem = Path(folder, "problem.sing")
            self.prints(
                free() + "qring Q = twostd(ideal(x*x, y*y, x*y-y*x)); module P = [x,y];"
                f'attrib(P,"rank",3); attrib(P,"side","right"); gbzWrite("{problem}", P); vdim(P);',
                "9",
            )
            summary = subprocess.check_output([FREEGBZ, "summarise", problem], text=True)
            self.assertIn("\ndimension: 9\n", summary)
            command = [FREEGBZ, "basis", problem, "--side", "left"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertIn("must be given in the script", done.stderr)

    def test_refusals(self) -> None:
        write = 'gbzWrite("/dev/null", ideal(x*y-x));'
        self.fails("ring r = 0,(x,y),dp;" + write, "not a letterplace ring")
        self.fails(free("real") + write, "floating-point")
        self.fails(tower("x,y", 3) + write, "Singular's own arithmetic")
        self.fails(
            "ring r = 0,(x,y),dp; def R = makeLetterplaceRing(3,1); setring R;" + write,
            "inhomogeneous",
        )
        self.fails(free() + write.replace("null", "full"), "No space left")
        self.fails(free() + write.replace("null", "null/x"), "cannot write /dev/null/x")
