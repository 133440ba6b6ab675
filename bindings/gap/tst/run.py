"""Runs the package's own tests, and those that need a process of GAP from outside.

The arguments are the command that starts GAP with the package, GBNP and QPA among its roots.
"""

import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
GAP = [*sys.argv[1:], "-q", "-A", "-r"]
LOAD = 'LoadPackage("freegbz", false);;'


def run(*arguments: str | Path, script: str = "") -> tuple[int, str]:
    done = subprocess.run(
        [*GAP, "--quitonbreak", *arguments],
        input=script,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=900,
        check=False,
    )
    return done.returncode, done.stdout


class Package(unittest.TestCase):
    def test_suite(self) -> None:
        status, output = run(HERE / "testall.g")
        self.assertEqual(status, 0, output)
        self.assertIn("No errors detected", output)

    def test_manual(self) -> None:
        page = (HERE.parents[2] / "docs/gap.md").read_text()
        with tempfile.NamedTemporaryFile("w") as session:
            session.write("".join(re.findall(r"```gap\n(.*?)```", page, re.DOTALL)))
            session.flush()
            script = f'Test("{session.name}", rec(compareFunction := "uptowhitespace"));'
            status, output = run(script=script)
        self.assertEqual((status, output), (0, "true\n"), output)

    def test_a_workspace_can_be_saved_while_a_basis_is_kept(self) -> None:
        reduce = "Print(GbzStrongNormalFormNP([[[1,1]],[1]], [[[[1],[]],[1,-3]]])[2][1]);"
        with tempfile.NamedTemporaryFile() as workspace:
            script = f'{LOAD} {reduce}\nSaveWorkspace("{workspace.name}");\n'
            self.assertEqual(run(script=script), (0, "9true\n"))
            self.assertEqual(run("-L", workspace.name, script=reduce), (0, "9"))

    def test_control_c_enters_the_break_loop_and_the_session_goes_on(self) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        # A shell starts its background jobs with the signal ignored, and GAP would leave it so.
        listen = ["env", "--default-signal=INT"]
        with subprocess.Popen([*listen, *GAP], **pipes, text=True, bufsize=1) as gap:
            self.addCleanup(gap.kill)

            def await_line(part: str) -> None:
                self.assertTrue(any(part in line for line in gap.stdout), part)

            # The limit ends the test if the signal does not.
            print(f'{LOAD} Read("{HERE}/endless.g"); GbzSet("seconds", 60);', file=gap.stdin)
            print('Print("started\\n"); GbzSGrobner(endless);;', file=gap.stdin)
            await_line("started")
            for answer in ["return;", "quit;"]:
                time.sleep(1.5)
                gap.send_signal(signal.SIGINT)
                self.assertIn(
                    "user interrupt", next(line for line in gap.stdout if "Error" in line)
                )
                print(answer, file=gap.stdin)
            print('Print("size ", Length(GbzSGrobner(endless, 3).G), "\\n"); QUIT;', file=gap.stdin)
            gap.stdin.close()
            await_line("size 4")
        self.assertEqual(gap.returncode, 0)


unittest.main(argv=sys.argv[:1])
