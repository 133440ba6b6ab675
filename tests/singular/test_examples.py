"""Singular's own examples give mathematically equal results with and without the plugin."""

import re

from installed import LIBRARIES, library_text, manual_examples, procedure_examples
from session import CHECKS, HERE, KERNEL, PLUGIN, Case, transcript

REDUCED = "option(redSB); option(redTail); option(noredefine); option(nowarn);\n"
COMMAND = re.compile(r"\b(twostd|std|rightstd|reduce|NF|lift|liftstd|syz|modulo)\(")
SYNONYMS = {"std": "twostd", "NF": "reduce"}
# Cofactors and syzygies are not unique, and the kernel's bases over ZZ are not reduced.
NOT_UNIQUE = re.compile(r"\b(lift|liftstd|syz|modulo)\(|= *integer")


def errors(output: str) -> list[str]:
    return [line for line in output.splitlines() if line.lstrip().startswith("?")]


class Examples(Case):
    def compare(self, libraries: str, script: str) -> int:
        """Returns the number of calls that were compared one by one."""
        expected = transcript(f"{KERNEL}{REDUCED}{libraries}{script}")
        found = transcript(f"{PLUGIN}{REDUCED}{libraries}{script}")
        protocol = transcript(f"{PLUGIN}{REDUCED}{libraries}option(prot);{script}")
        self.assertNotIn("freegbz passes", protocol)
        self.assertEqual(errors(found), errors(expected))
        if not NOT_UNIQUE.search(script):
            self.assertEqual(found, expected)
        if not COMMAND.search(script):
            return 0
        shadowed = COMMAND.sub(lambda m: f"both_{SYNONYMS.get(m[1], m[1])}(", script)
        report = transcript(f'{PLUGIN}{CHECKS}LIB "{HERE}/both.lib";{REDUCED}{libraries}{shadowed}')
        self.assertEqual(len(errors(report)), len(errors(expected)), report)
        self.assertNotIn("@differ", report)
        return report.count("@agree")

    def test_manual(self) -> None:
        calls = 0
        for name, script in manual_examples():
            with self.subTest(name):
                calls += self.compare("", script)
        self.assertGreater(calls, 40)

    def test_libraries(self) -> None:
        for library in LIBRARIES:
            examples = list(procedure_examples(library_text(library)))
            self.assertTrue(examples, library)
            for name, script in examples:
                # Its first example has infinite global dimension, and the library says 0.
                script = script.replace("lpGlDimBound(G);", "lpGlDimBound(G) <= 0;")
                with self.subTest(f"{library}::{name}"):
                    self.compare(f'LIB "{library}.lib";', script)
