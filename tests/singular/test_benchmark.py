"""The benchmark runs, and notices a disagreement."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from session import ROOT, free


class Benchmark(unittest.TestCase):
    def run_on(self, script: str, *arguments: str) -> subprocess.CompletedProcess[str]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "own.sing")
            path.write_text(script)
            command = [sys.executable, "-B", ROOT / "benches", path, *arguments]
            return subprocess.run(command, capture_output=True, text=True, check=False)

    def test_a_family_and_a_file_agree_with_the_kernel(self) -> None:
        script = free("integer") + "ideal I = 2*x, 3*y;"
        done = self.run_on(script, "tiny", "--only", "two cubics, QQ")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"\| 5000 calls: two cubics, QQ, bound 5 \| 4 \|.*\| yes \|")
        self.assertRegex(done.stdout, r"\| own \| 4 \|.*\| yes \|")

    def test_families_have_the_values_that_theory_gives(self) -> None:
        cases = [
            ("groups", "PSL2(13)", "1092"),
            ("algebras", "cubic Hecke", "648"),
            ("identities", "Greville", ""),
            ("scaling", "dihedral", "100, 1000"),
        ]
        for section, name, value in cases:
            with self.subTest(section):
                done = self.run_on(
                    free() + "ideal I = x;", section, "--only", name, "--patience=0.2"
                )
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertRegex(done.stdout, rf"{re.escape(name)}.*\| {value}.*\| yes \|")

    def test_a_disagreement_is_a_failure(self) -> None:
        """The kernel misses a^3-3a^2+3a-1 here."""
        done = self.run_on(free("integer", "b,a", bound=11) + "ideal I = b*b*a+b*a+a-1, b*b*b;")
        self.assertIn("**no**", done.stdout)
        self.assertEqual(done.returncode, 1)
