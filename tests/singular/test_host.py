"""The session survives interrupts, limits, long use and forks."""

import re
import subprocess
import tempfile
from pathlib import Path

from session import ENDLESS, PLUGIN, SINGULAR, Case, free, transcript
from terminal import Terminal

DOMAINS = ["32003", "0", "integer"]
DIALOGUE = "quit Singular(q)"
RESIDENT = 'system("sh", "grep VmRSS /proc/" + string(system("pid")) + "/status")'
STILL_WORKS = "string(size(I), size(twostd(x*x-y)));"


def endless(coefficients: str) -> str:
    return free(coefficients, "x,y,z", bound=30) + ENDLESS


class Interrupts(Case):
    def interrupted(self, coefficients: str) -> Terminal:
        """A session in Singular's dialogue, in the middle of a computation."""
        terminal = Terminal()
        self.addCleanup(terminal.close)
        terminal.type(f'{PLUGIN} gbzSet("threads", 2); {endless(coefficients)}\n')
        terminal.type("option(prot); ideal G = x; G = twostd(I);\n")
        terminal.until("freegbz: length 8")
        terminal.type("\x03")
        self.assertIn("Interrupt at cmd:`twostd`", terminal.until(DIALOGUE))
        return terminal

    def assert_intact(self, terminal: Terminal) -> None:
        terminal.type("option(noprot);\n")
        self.assertEqual(terminal.value("G, size(I), size(twostd(x*x-y*x))"), "x429")
        self.assertEqual(terminal.threads(), 1)

    def test_abort(self) -> None:
        for coefficients in [*DOMAINS, "(0,q)"]:
            with self.subTest(coefficients):
                terminal = self.interrupted(coefficients)
                terminal.type("a\n")
                terminal.until("? twostd: ")
                terminal.until("> ")
                self.assert_intact(terminal)

    def test_abort_immediately(self) -> None:
        terminal = self.interrupted("32003")
        terminal.type("r\n")
        terminal.until("> ")
        self.assert_intact(terminal)

    def test_continue_then_abort(self) -> None:
        terminal = self.interrupted("32003")
        terminal.type("c\n")
        self.assertNotIn("?", terminal.until("freegbz: length").lstrip(" ?"))
        terminal.type("\x03")
        terminal.until(DIALOGUE)
        terminal.type("a\n")
        terminal.until("? twostd: ")
        terminal.until("> ")
        self.assert_intact(terminal)


class Limits(Case):
    def assert_stops(self, output: str, message: str) -> None:
        self.assertRegex(output, rf"\? twostd: .*{message}.*length \d+")
        self.assertEqual(output.splitlines()[-1], "42")

    def test_time_limit(self) -> None:
        script = f'gbzSet("seconds", 1); {endless("0")} twostd(I);\n{STILL_WORKS}'
        self.assert_stops(self.output(script), "time")

    def test_memory_limit(self) -> None:
        script = f'gbzSet("megabytes", 20); {endless("32003")} twostd(I);\n{STILL_WORKS}'
        self.assert_stops(self.output(script), "memory")

    def test_a_stopped_call_gives_its_memory_back(self) -> None:
        output = self.output(
            f'gbzSet("megabytes", 50); {endless("32003")} ideal G; memory(0);'
            f"int code = {RESIDENT};\nG = reduce(x^30, x-y-z);\nmemory(0); code = {RESIDENT};"
        )
        self.assertIn("? reduce: the memory limit", output)
        numbers = re.findall(r"^(?:VmRSS:\s*)?(\d+)", output, re.MULTILINE)
        used, rss, used_later, rss_later = map(int, numbers)
        self.assertLess(used_later - used, 10_000)
        self.assertLess(rss_later - rss, 15_000)

    def test_address_space_limit(self) -> None:
        limited = ["sh", "-c", 'ulimit -v 250000; exec "$@"', "sh", *SINGULAR]
        for coefficients in DOMAINS:
            with self.subTest(coefficients):
                script = f"{PLUGIN}{endless(coefficients)} twostd(I);\n{STILL_WORKS}"
                self.assert_stops(transcript(script, limited), "memory")

    def test_a_result_too_large_for_singular(self) -> None:
        # Each of the 2^14 terms takes several kilobytes in this ring.
        self.fails(
            'gbzSet("megabytes", 40);'
            + free("0", "x(1..300)", bound=100)
            + "reduce(x(1)^14, x(1)-x(2)-x(3));",
            "MB in this ring",
        )

    def test_the_products_that_modulo_lists_count_too(self) -> None:
        self.fails(
            free("32003", "x,y,z", bound=9, ncgens=60)
            + "ideal A; for (int i = 1; i <= 60; i++) { A[i] = x; }"
            'gbzSet("megabytes", 40); module G = modulo(A, maxideal(7));',
            "modulo: the memory limit was reached",
        )


class LongLife(Case):
    def test_memory_stays_flat(self) -> None:
        output = self.output(
            "ring r = integer,(x,y),Dp; ring A = freeAlgebra(r,4,2);"
            "ideal I = number(10)^30*x*y-y, x*x; matrix T; module S; ideal G; poly f;"
            "ring s = (0,q),(x,y),dp; ring B = freeAlgebra(s,4); ideal I = q*x*y-y; ideal G; poly f;"
            "proc calls(int n) { for (; n > 0; n = n-10) { setring A; G = twostd(I);"
            "f = reduce(n*x*y, G); f = reduce(x+y, x-n); G = std(x+y); G = rightstd(I);"
            "T = lift(x*y, x*x*y); S = syz(x*x); setring B; G = twostd(I); f = reduce(x*y, G);"
            "f = reduce(x, x-n*q); } }"
            f"calls(10000); memory(0); int code = {RESIDENT};"
            f"calls(100000); memory(0); code = {RESIDENT};"
        )
        used, rss, used_later, rss_later = (int(s) for s in output.split() if s.isdigit())
        self.assertLess(used_later - used, 10_000)
        self.assertLess(rss_later - rss, 1_000)

    def test_forks(self) -> None:
        self.holds(
            'LIB "parallel.lib"; gbzSet("threads", 2);'
            + free("0", "x,y,z", bound=8)
            + ENDLESS
            + "proc count() { return(size(twostd(I))); } int here = count();"
            'link child = "ssi:fork"; open(child); write(child, quote(count()));'
            "int there = read(child); close(child);"
            'list L = parallelWaitAll("count", list(list(), list()));',
            "here > 4 && there == here && L[1] == here && L[2] == here && count() == here",
        )

    def test_another_singular_is_refused(self) -> None:
        source = (
            "#include <Singular/libsingular.h>\n"
            'char *versionString() { return omStrDup("Singular version 9.9.9 (9990, 64 bit)"); }'
        )
        flags = subprocess.check_output(["pkg-config", "--cflags", "Singular"], text=True).split()
        with tempfile.TemporaryDirectory() as folder:
            disguise = Path(folder, "version.so")
            compiler = ["c++", "-w", "-shared", "-fPIC", *flags, "-xc++", "-", "-o", disguise]
            subprocess.run(compiler, input=source, text=True, check=True)
            output = transcript(
                f"{PLUGIN}\nring r = 0,x,dp; std(x);", ["env", f"LD_PRELOAD={disguise}", *SINGULAR]
            )
        self.assertRegex(output, r"built for Singular \d+, but this is 9990; build it again")
        self.assertIn("_[1]=x", output)
