"""The project's own Singular examples run, and print what the manual says."""

import re

from installed import procedure_examples
from session import PLUGIN, ROOT, Case, transcript

LIBRARY = (ROOT / "singular/freegbz.lib").read_text()


class Documentation(Case):
    def test_each_procedure_has_help_and_an_example_that_runs(self) -> None:
        names = re.findall(r"^proc (\w+)", LIBRARY, re.MULTILINE)
        self.assertEqual([name for name, _ in procedure_examples(LIBRARY)], names)
        for name in names:
            with self.subTest(name):
                self.assertRegex(LIBRARY, rf"(?m)^{name}\(.*\);")
                self.assertRegex(LIBRARY, rf'proc {name}\(.*\)\n"USAGE: ')
                output = transcript(f"{PLUGIN} example {name};")
                self.assertIn("EXAMPLE:", output)
                self.assertNotRegex(output, r"(?m)^ *\? ")

    def test_example_script(self) -> None:
        output = transcript((ROOT / "examples/basis.sing").read_text())
        self.assertIn("J[1]=b+a-1\nJ[2]=a*a*a-3*a*a+3*a-1\n", output)
        self.assertTrue(output.endswith("Multiplied out: b+a-1\n"), output)

    def test_manual(self) -> None:
        """Each page is one session, in which `//->` starts a line of output."""
        pages = ["singular", "invariants", "quotients", "parameters", "tour"]
        for name in ["README", *(f"docs/{page}" for page in pages)]:
            with self.subTest(name):
                page = (ROOT / f"{name}.md").read_text()
                script = "".join(re.findall(r"```singular\n(.*?)```", page, re.DOTALL))
                self.assertEqual(
                    transcript(f"option(noredefine);{script}").splitlines(),
                    re.findall(r"//-> (.*)", script),
                )
