"""Proofs, and questions that go past the ring's bound."""

import os
import subprocess
import tempfile
from pathlib import Path

from session import Case, free, tower

# The generators fit a ring of bound 3, but x*y = y*x shows only at length 5.
HIDDEN = "ideal I = x^3-1, y^2-1, y*x*y-x;"
UNDECIDED = "x*y*x-y*x*y+y"
COMMAND = Path(os.environ["SINGULARPATH"].split(":")[0]).parent / "freegbz"


class PastTheBound(Case):
    def test_membership_within_the_time_limit(self) -> None:
        questions = f"gbzMember(x*y-y*x, I), gbzMember(x-1, I), gbzMember(x, {UNDECIDED});"
        self.prints(
            free(bound=3) + HIDDEN + questions + 'gbzSet("seconds", 1);' + questions,
            "unknown unknown unknown",
            "yes no unknown",
        )

    def test_vectors_and_one_sided_ideals(self) -> None:
        self.prints(
            free(bound=3) + HIDDEN + 'module M = I*gen(1); attrib(I, "side", "right");'
            'gbzSet("seconds", 10); gbzMember([x*y-y*x], M), gbzMember(x*y-y*x, I);',
            "yes no",
        )

    def test_a_proof_may_be_longer_than_the_ring(self) -> None:
        self.prints(
            free(bound=3) + HIDDEN + "gbzCheckProof(I, gbzProve(x*y-y*x, I))[1];",
            "member: x*y-y*x",
        )

    def test_an_open_question_ends(self) -> None:
        script = free() + f'gbzSet("seconds", 1); gbzProve(x, {UNDECIDED});'
        self.fails(script, "the time limit ran out before the question was settled")

    def test_the_bound_that_liftstd_names_works(self) -> None:
        script = "ideal I = x*y*x-y*x*y, x*x*z-y, z*z*z-x; matrix T; ideal G = liftstd(I, T);"
        error = self.output(free(variables="x,y,z", ncgens=3) + script)
        self.assertIn("a cofactor needs length", error)
        needed = int(error.split("needs length ")[1].split(",")[0])
        advice = error[error.index("gbzSet") : error.index(" keeps")]
        self.holds(
            free("0", "x,y,z", "Dp", needed, 3) + advice + ";" + script,
            "same(ideal(testLift(I, T)), G)",
        )


class Proofs(Case):
    def test_each_kind_of_ring(self) -> None:
        rings = [free(k) for k in ["0", "7", "integer", "(integer,12)", "(0,q)", "(9,g)"]]
        rings += [free(ordering=ordering) for ordering in ["dp", "rp", "Wp(1,3)"]]
        for ring in rings:
            with self.subTest(ring):
                self.holds(
                    ring + "ideal I = x*x-1, 0, y*y-1, x*y*x-y*x*y;"
                    "list L = gbzCheckProof(I, gbzProveBasis(I, ideal(x*y-y*x, (x*y)^2-y*x)));"
                    "list M = gbzCheckProof(I, gbzProve(ideal((x*y)^2-y*x, x^4-1), I));",
                    'find(string(L), "dimension: 6") > 0',
                    'find(string(L), "not a member: " + string(x*y-y*x)) > 0 || char(R) > 0',
                    'size(M) == 2 && find(M[2], "member: x*x*x*x") == 1',
                )

    def test_quotient_rings_and_sides(self) -> None:
        ring = free() + "qring Q = twostd(ideal(x*x-1, y*y-1, x*y*x-y*x*y)); ideal H = x-1;"
        ring += 'attrib(H, "side", "right"); string proof = gbzProveBasis(H);'
        self.holds(ring, 'find(string(gbzCheckProof(H, proof)), "dimension: 3") > 0')
        self.fails(ring + "gbzCheckProof(x-1, proof);", "line")

    def test_refusals(self) -> None:
        self.fails(free() + "gbzProve(x, x*y);", "not")
        self.fails(free() + 'gbzCheckProof(x, "proof");', "a proof starts with")
        self.fails(free() + "gbzCheckProof(x*x-y*y, gbzProve(x*y-y*x, x*x-y));", "line")
        self.fails(free(ncgens=1) + "gbzProve(x*ncgen(1), ncgen(1));", "ncgen")
        self.fails(tower("x,y", 4) + "gbzProve(x*y, x);", "field")

    def test_the_command_line_checks_what_singular_wrote(self) -> None:
        rings = [(ordering, 0) for ordering in ["Dp", "rp", "Wp(2,2)", "wp(1,1)", "wp(2,1)"]]
        for ordering, ncgens in [*rings, ("lp", 2), ("rp", 2)]:
            with self.subTest(ordering), tempfile.TemporaryDirectory() as directory:
                script, proof = Path(directory, "input.sing"), Path(directory, "proof")
                script.write_text(free("integer", "x,y", ordering, 3, ncgens) + HIDDEN)
                self.prints(script.read_text() + f'write(":w {proof}", gbzProveBasis(I, x-1));')
                claims = subprocess.check_output([COMMAND, "check", script, proof], text=True)
                self.assertIn("not a member: x-1", claims)
