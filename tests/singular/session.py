"""Runs scripts in a real Singular."""

import functools
import re
import subprocess
import unittest
from collections.abc import Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SINGULAR = ["Singular", "-q", "--no-rc"]
PLUGIN = 'LIB "freegbz.lib";'
KERNEL = 'LIB "freegb.lib";'
CHECKS = f'LIB "{HERE / "checks.lib"}";'

# Its basis is infinite, and far out of reach at this bound.
ENDLESS = "ideal I = y*x*y-z*y*z, x*y*x-z*x*y, z*x*z-y*z*x, x*x*x+y*y*y+z*z*z+x*y*z;"


def free(
    coefficients: str = "0",
    variables: str = "x,y",
    ordering: str = "Dp",
    bound: int = 5,
    ncgens: int = 0,
) -> str:
    """Declares the letterplace ring R, made from the commutative ring r."""
    rank = f",{ncgens}" if ncgens else ""
    return (
        f"ring r = {coefficients},({variables}),{ordering};ring R = freeAlgebra(r,{bound}{rank});\n"
    )


@functools.cache
def name_of_rp() -> str:
    """What the installed Singular calls the ordering `rp`."""
    trial = [*SINGULAR, "-c", "ring r = 0,x,ip; quit;"]
    return "rp" if subprocess.check_output(trial, stdin=subprocess.DEVNULL) else "ip"


def transcript(script: str, command: Sequence[str] = SINGULAR) -> str:
    """All that Singular prints for a script, which may say `rp` in any version. A crash raises."""
    done = subprocess.run(
        command,
        input=re.sub(r"\brp\b", name_of_rp(), script) + "\nquit;\n",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=300,
        check=False,
    )
    if done.returncode != 0 or "Singular : signal" in done.stdout:
        raise AssertionError(f"Singular ended with {done.returncode}:\n{done.stdout[-2000:]}")
    return done.stdout


def tower(variables: str, bound: int) -> str:
    """Declares R over QQ(i)(q), a field for which Singular lends the engine its own arithmetic."""
    return (
        f"ring flat = 0,({variables}),Dp; list made = ringlist(flat);"
        "ring gaussian = (0,i),q,lp; minpoly = i2+1; list L = imap(flat, made);"
        "L[1] = ringlist(gaussian); def r = ring(L); setring r;"
        f"ring R = freeAlgebra(r,{bound});"
    )


class Case(unittest.TestCase):
    """Scripts run with the plugin and checks.lib loaded."""

    maxDiff = None

    def output(self, script: str) -> str:
        return transcript(f"{PLUGIN}{CHECKS}option(noredefine);\n{script}")

    def prints(self, script: str, *lines: str) -> None:
        self.assertEqual(self.output(script).splitlines(), list(lines))

    def holds(self, script: str, *claims: str) -> None:
        """After the script, which prints nothing, each claim is true."""
        tests = "".join(f'\n"{i}: " + string({claim});' for i, claim in enumerate(claims))
        self.prints(script + tests, *(f"{i}: 1" for i in range(len(claims))))

    def fails(self, script: str, message: str) -> None:
        """The script's first error holds the message, and Singular goes on."""
        lines = self.output(script + '\n"alive";').splitlines()
        errors = [line for line in lines if line.lstrip().startswith("?")]
        self.assertTrue(errors, lines)
        self.assertIn(message, errors[0])
        self.assertEqual(lines[-1], "alive")
