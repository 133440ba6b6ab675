"""The interpreter stays alive and responsive: signals, threads, memory and progress."""

import os
import pty
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import freegbz
import pytest
from freegbz import Cancelled, ExactField, FreeAlgebra, InvalidInput, MemoryLimit, TimeLimit

# A deadline for what would otherwise never end.
PATIENCE = 120


@pytest.mark.parametrize(
    "call",
    [
        "endless.basis()",
        "endless.algebra('x^40') in endless",
        "FreeAlgebra(ZZ, 'x y z')('x + y + z')**15",
    ],
)
def test_ctrl_c_stops_a_call_and_the_session_goes_on(start, call):
    process = start(f"""
defaults["cancel"] = lambda: print("running")
try:
    {call}
except KeyboardInterrupt:
    defaults.clear()
    print(len(endless.basis(bound=5)))
""")
    assert process.stdout.readline() == "running\n"
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=PATIENCE)[0].endswith("17\n")


def test_other_threads_run_meanwhile(endless):
    """The callbacks run no Python code, so only a released lock lets the other thread in."""
    pulses, flags = [], []

    def stop_it():
        while not pulses:
            time.sleep(0.001)
        flags.append(True)

    threading.Thread(target=stop_it, daemon=True).start()
    with pytest.raises(Cancelled):
        endless._raw.basis({"pulse": pulses.append, "cancel": flags.__len__, "time_limit": 20})


def test_a_stop_leaves_the_finished_lengths(endless):
    rounds = []
    with pytest.raises(Cancelled) as stop:
        endless.basis(progress=rounds.append, cancel=lambda: rounds and rounds[-1].length > 5)
    partial = stop.value.partial
    assert partial.is_partial and partial.bound >= 5
    assert [f for f in partial if f.length <= 5] == list(endless.basis(bound=5))
    with pytest.raises(TimeLimit) as stop:
        endless.basis(time_limit=0)
    stop.value.partial.extend(bound=6)
    assert list(stop.value.partial) == list(endless.basis(bound=6))


def test_an_exception_in_a_callback_ends_the_call(endless):
    with pytest.raises(ZeroDivisionError):
        endless.basis(progress=lambda _: 1 / 0)
    assert len(endless.basis(bound=3)) == 4


def test_an_exception_in_a_field_ends_the_call():
    class Fragile(Fraction):
        is_broken = False

        def __mul__(self, other):
            if Fragile.is_broken:
                raise ArithmeticError("broken")
            return Fragile(super().__mul__(other))

    for name in "__add__", "__truediv__", "__neg__":
        setattr(Fragile, name, lambda *a, name=name: Fragile(getattr(Fraction, name)(*a)))
    x, y = FreeAlgebra(ExactField(Fragile), "x y").gens
    ideal = x.algebra.ideal(2 * x * y * x - 3 * y * x * y)
    G = ideal.basis(bound=4)
    Fragile.is_broken = True
    with pytest.raises(ArithmeticError, match="broken"):
        G.extend(bound=7)
    Fragile.is_broken = False
    with pytest.raises(InvalidInput, match="lost"):
        list(G)
    assert len(ideal.basis(bound=7)) == 4 and x not in ideal


def test_the_memory_limit(endless):
    with pytest.raises(MemoryLimit):
        endless.basis(memory_limit=1 << 20)
    with pytest.raises(MemoryError):
        endless.basis(bound=3).normal_words(60, proof=False)


@pytest.mark.parametrize("room", [0, 4 << 20])
@pytest.mark.parametrize("when", ["lower()", "defaults['cancel'] = lower"])
def test_the_host_survives_when_the_system_refuses_memory(start, room, when):
    """A limit that is lowered in mid-call is one that the engine could not plan for."""
    process = start(f"""
import functools, resource
before = resource.getrlimit(resource.RLIMIT_AS)

@functools.cache
def lower():
    mapped = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (mapped + {room}, before[1]))

{when}
try:
    endless.basis(threads=1)
except MemoryError:
    resource.setrlimit(resource.RLIMIT_AS, before)
    print(len(endless.basis(bound=5)))
""")
    assert (process.communicate(timeout=PATIENCE)[0], process.returncode) == ("17\n", 0)


QUICK = "import freegbz._progress as p; p.DELAY = 0\n"
STOPPED = "try:\n    endless.basis(time_limit=0.7)\nexcept TimeLimit:\n    pass\n"


def test_progress_shows_on_a_terminal_and_not_in_a_pipe(start):
    master, terminal = pty.openpty()
    start(QUICK + STOPPED, stderr=terminal).wait(PATIENCE)
    os.close(terminal)
    shown = os.read(master, 4096).decode()
    os.close(master)
    assert shown.startswith("\rfreegbz: ") and shown.endswith(" \r")
    assert start(QUICK + STOPPED, stderr=subprocess.PIPE).communicate(timeout=PATIENCE)[1] == ""


def test_a_notebook_shows_progress_and_latex(tmp_path, monkeypatch):
    from conftest import BRAID3
    from jupyter_client.manager import run_kernel

    for name in "IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR":
        monkeypatch.setenv(name, str(tmp_path))
    head = f"from freegbz import *\nendless = FreeAlgebra(QQ, 'x y z').ideal({BRAID3})\n"
    messages = []
    with run_kernel() as client:
        cell = head + QUICK + STOPPED + "endless.gens[0]"
        client.execute_interactive(cell, output_hook=messages.append, timeout=PATIENCE)
    shown = [message["content"]["data"] for message in messages if "data" in message["content"]]
    assert shown[0]["text/plain"].startswith("freegbz: ") and shown[-2] == {"text/plain": ""}
    assert shown[-1]["text/latex"] == "$y x y - z y z$"


def test_the_command_line(tmp_path):
    def run(*words):
        command = [Path(sys.executable).with_name("freegbz"), *words]
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)

    (tmp_path / "in.ms").write_text("x,y\n0\nx*x-1,\ny*x\n")
    assert run("basis", "in.ms").stdout.split() == ["y", "x*x-1"]
    assert run("--version").stdout == f"freegbz {freegbz.__version__}\n"
    missing = run("basis", "absent.ms")
    assert missing.returncode and "absent.ms" in missing.stderr
