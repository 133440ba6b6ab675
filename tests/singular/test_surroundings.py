"""The plugin in unusual surroundings, which the programs in hosts/ provide."""

import re
import shutil
import signal
import struct
import subprocess
import tempfile
from pathlib import Path

from session import ENDLESS, HERE, PLUGIN, ROOT, SINGULAR, Case, free, tower, transcript

STATUS = 'int code = system("sh", "cat /proc/" + string(system("pid")) + "/status");'
SMALL_BASIS = free() + "size(twostd(x*x-y));"


def output_of(*command: str | Path) -> str:
    done = subprocess.run(
        command, input="", capture_output=True, text=True, timeout=300, check=False
    )
    if done.returncode != 0:
        raise AssertionError(f"{command[0]} ended with {done.returncode}:\n{done.stderr[-2000:]}")
    return done.stdout


class Hosted(Case):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def compiled(self, name: str, *arguments: str | Path) -> Path:
        headers = output_of("pkg-config", "--cflags", "Singular").split()
        output_of("c++", "-w", "-fPIC", *headers, *arguments, "-o", self.folder / name)
        return self.folder / name

    def preloading(self, name: str) -> str:
        """The assignment for `env`."""
        return f"LD_PRELOAD={self.compiled(name, '-shared', HERE / 'hosts' / f'{name}.cc')}"


class Embedding(Hosted):
    def test_a_handler_that_jumps_finds_the_engine_gone(self) -> None:
        libraries = output_of("pkg-config", "--libs", "Singular").split()
        host = self.compiled("host", HERE / "hosts/jumping_host.cc", *libraries)
        setup = f'{PLUGIN} gbzSet("threads", 2); {free("32003", "x,y,z", bound=30)}{ENDLESS}'
        check = '"@ basis " + string(size(twostd(x*x-y)));'
        output = output_of(host, shutil.which(SINGULAR[0]) or "", setup, "twostd(I);", check)
        stops = re.findall(r"^@ caught (\d+), threads (\d+), kilobytes (\d+)", output, re.MULTILINE)
        caught, threads, kilobytes = (
            [int(n) for n in column] for column in zip(*stops, strict=True)
        )
        self.assertEqual(caught, [signal.SIGINT, signal.SIGINT, signal.SIGALRM, signal.SIGINT])
        self.assertEqual(threads, [1] * 4)
        self.assertLess(kilobytes[-1] - kilobytes[0], 500)
        self.assertIn("@ basis 2", output)


class ControlGroup(Hosted):
    LIMIT = 100 << 20

    def assert_refused(self, script: str, *files: str) -> None:
        group = ["env", self.preloading("control_group"), f"GROUP_LIMIT={self.LIMIT}"]
        for file in files:
            with self.subTest(file):
                text = f"{PLUGIN}{script}\n{STATUS} kill r, R; {SMALL_BASIS}"
                output = transcript(text, [*group, f"GROUP_FILE={file}", *SINGULAR])
                self.assertIn("MB in this ring", output)
                peak, droppable = map(int, re.findall(r"(?:VmHWM|RssFile):\s*(\d+)", output))
                self.assertLess((peak - droppable) << 10, self.LIMIT)
                self.assertEqual(output.splitlines()[-1], "2")

    def test_wide_terms(self) -> None:
        script = free("0", "x(1..300)", bound=100) + "poly f = reduce(x(1)^16, x(1)-x(2)-x(3));"
        self.assert_refused(script, "memory.max", "memory.high", "memory.limit_in_bytes")

    def test_a_dense_matrix_of_cofactors(self) -> None:
        script = free(ncgens=1) + "ideal I = x; I[6000] = 0; ideal J = I; matrix T = lift(I, J);"
        self.assert_refused(script, "memory.max")

    def test_long_coefficients(self) -> None:
        """The engine's result fits, but not Singular's copy beside it."""
        copies = "ideal F; for (int i = 1; i <= 1400; i++) { F[i] = x; }"
        script = free("integer") + copies + "F = reduce(F, x - number(7)^100000);"
        self.assert_refused(script, "memory.high")


class Exceptions(Hosted):
    def test_one_in_the_arithmetic_becomes_the_memory_error(self) -> None:
        throwing = ["env", self.preloading("throwing_arithmetic")]
        script = (
            f"{PLUGIN}{tower('x,y,z', 4)}ideal I = x*y-q*y*x+z*z, y*z-(q+1)*z*y+x*x; ideal G;\n"
        )
        calls = 'G = twostd(I); "@ " + string(G);\n' * 40
        expected = set(re.findall("^@ .*", transcript(script + calls), re.MULTILINE))
        output = transcript(script + calls, [*throwing, "THROW_EVERY=1009", *SINGULAR])
        self.assertIn("? twostd: the memory limit was reached", output)
        self.assertEqual(set(re.findall("^@ .*", output, re.MULTILINE)), expected)


class Tables(Hosted):
    def test_without_relro(self) -> None:
        """A copy of Singular's library, in which that program header is struck out."""
        relro, needs = 0x6474E552, output_of("ldd", shutil.which(SINGULAR[0]) or "")
        found = re.search(r"(lib\S*Singular\S*) => (\S+)", needs)
        if not found:
            self.skipTest("this Singular has no shared library")
        image = bytearray(Path(found[2]).read_bytes())
        first, size, count = struct.unpack_from("<32xQ14xHH", image)
        for at in range(first, first + size * count, size):
            if struct.unpack_from("<I", image, at) == (relro,):
                struct.pack_into("<I", image, at, 0)
        (self.folder / found[1]).write_bytes(image)
        maps = f'int code = system("sh", "grep -c {self.folder} /proc/" + string(system("pid")) + "/maps");'
        script = f'{PLUGIN}{free()} attrib(twostd(x*y), "isComplete"); {maps}'
        output = transcript(script, ["env", f"LD_LIBRARY_PATH={self.folder}", *SINGULAR])
        self.assertRegex(output, r"\A1\n[1-9]")

    def test_with_pages_of_64_kib(self) -> None:
        sources = ROOT / "singular/interpreter/tables.cc", HERE / "hosts/large_pages.cc"
        objects = [self.compiled(f"{s.stem}.o", "-c", f"-I{ROOT}/singular", s) for s in sources]
        layout = "-Wl,-Bsymbolic,-z,max-page-size=65536,-z,common-page-size=65536"
        for relro, protection in [("relro", "r--p"), ("norelro", "rw-p")]:
            with self.subTest(relro):
                library = self.compiled(f"{relro}.so", "-shared", *objects, f"{layout},-z,{relro}")
                output = output_of(self.compiled(relro, library))
                self.assertEqual(output.split(), [protection, protection, "1"])

    def test_tables_that_cannot_be_changed_are_left_to_the_kernel(self) -> None:
        sealed = ["env", self.preloading("sealed_pages"), *SINGULAR]
        output = transcript(f"{PLUGIN}\nring r = 0,x,dp; std(x);", sealed)
        self.assertIn("cannot be loaded: Singular's command tables cannot be changed", output)
        self.assertIn("_[1]=x", output)
