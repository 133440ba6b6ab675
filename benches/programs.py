"""Times a task in a fresh process of Singular, Macaulay2 or libsemigroups."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from select import select
from statistics import median_low
from time import monotonic

from groups import Group
from serial_share import serial_share
from tasks import Problem, Task

SINGULAR = ["Singular", "-q", "--no-rc", "--ticks-per-sec=1000000"]
KERNEL = 'LIB "freegb.lib";'
PLUGIN = 'LIB "freegbz.lib";'
# The engine's bases are always reduced, so the kernel is asked for the same.
OPTIONS = "option(noredefine); option(redSB); option(redTail);"
# Runs shorter than this, in seconds, are made three times.
SHORT = 0.3
# Seconds for building a problem, and for checking its result, unless the time-out is longer.
UNTIMED = 30
# The threads under which the serial share is taken.
MANY = 64


class Failure(Exception):
    """A program reported an error."""


@dataclass(frozen=True)
class Run:
    seconds: float
    # The peak of the whole process.
    megabytes: int
    summary: str
    # Whether the engine's result agrees with this one, or passes its check, if that was tried.
    agrees: bool | None = None
    # Seconds for a copy of the result, which makes each of its terms once more.
    copy_seconds: float = 0


@dataclass(frozen=True)
class Machine:
    # Seconds for one measurement.
    timeout: float
    cores: int = 1

    def engine(self, task: Task) -> Run | None:
        script = PLUGIN + OPTIONS + task.setup + timed(task.statement, task.summary)
        if task.answer:
            script += (
                f'clock = rtimer; def twin = {task.answer}; "@copy " + string(rtimer - clock);'
            )
        if task.check:
            script += f'{task.check} "@agree " + string(agree);'
        return steady(lambda: self.singular(script))

    def serial_share(self, task: Task) -> float:
        script = f'{PLUGIN}gbzSet("threads", {MANY});{task.setup}"@start";{task.statement}quit;'
        with subprocess.Popen(SINGULAR, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
            assert program.stdin and program.stdout
            program.stdin.write(script.encode())
            program.stdin.close()
            if b"@start\n" not in program.stdout:
                raise Failure(f"Singular did not get to {task.statement}")
            return serial_share(program)

    def kernel_alone(self, task: Task) -> Run | None:
        return steady(lambda: self.singular(kernel_script(task)))

    def kernel(self, task: Task) -> Run | None:
        """The plugin is loaded only after the measurement, to compare the results."""
        script = kernel_script(task)
        script += f"""def theirs = result; kill result;
            {PLUGIN} {task.statement} {task.comparison} "@agree " + string(agree);"""
        return steady(lambda: self.singular(script))

    def loading(self, library: str) -> Run | None:
        return steady(lambda: self.singular(timed(library, "0")))

    def macaulay2(self, problem: Problem) -> Run | None:
        """Its F4 takes homogeneous relations over GF(p)."""
        relations = self.output(SINGULAR, f"{KERNEL}{problem.script()}string(I); quit;")
        script = f"""needsPackage "AssociativeAlgebras";
            R = (ZZ/{problem.characteristic})<|{",".join(problem.presentation.variables)}|>;
            I = ideal({relations.strip()});
            print "@start"; (t, G) = toSequence elapsedTiming NCGB(I, {problem.bound}, Strategy => "F4");
            print("@time " | toString round(1000000 * t) | " " | toString numcols G);
            run("grep VmHWM /proc/" | toString processID() | "/status");"""
        with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
            file.write(script)
            file.flush()
            return read(self.output(["M2", "--script", file.name], ""))

    def libsemigroups(self, method: str, group: Group) -> Run | None:
        program = [sys.executable, "-B", str(Path(__file__).with_name("semigroups.py"))]
        command = [*program, method, group.generators[::-1], *map("=".join, group.equations)]
        return steady(lambda: read(self.output(command, "")))

    def singular(self, script: str) -> Run | None:
        output = self.output(SINGULAR, script + "\nquit;\n")
        if error := re.search(r"^ +\? .*(\n +\? .*)*", output, re.MULTILINE):
            raise Failure(error[0].strip())
        return read(output)

    def output(self, command: Sequence[str], text: str) -> str:
        """What the program has printed when it ends or the time is up. The measurement has that
        time to itself, from the line `@start`; what comes before and after it has `UNTIMED`."""
        cores = sorted(os.sched_getaffinity(0))[: self.cores]
        with tempfile.TemporaryFile("w+") as script:
            script.write(text)
            script.seek(0)
            with subprocess.Popen(
                ["taskset", "--cpu-list", ",".join(map(str, cores)), *command],
                stdin=script,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            ) as program:
                output, is_late = self.follow(program)
        if program.returncode != 0 and not is_late:
            raise Failure(f"{command[0]} ended with {program.returncode}: {output[-500:]!r}")
        return output

    def follow(self, program: subprocess.Popen[bytes]) -> tuple[str, bool]:
        assert program.stdout
        untimed = max(UNTIMED, self.timeout)
        output, deadline = b"", monotonic() + untimed
        while select([program.stdout], [], [], max(0, deadline - monotonic()))[0]:
            more = os.read(program.stdout.fileno(), 1 << 16)
            if not more:
                return output.decode(), False
            output += more
            if b"VmHWM" in more or b"@start" in more:
                deadline = monotonic() + (untimed if b"VmHWM" in output else self.timeout)
        program.kill()
        return output.decode(), True


def kernel_script(task: Task) -> str:
    statement = task.kernel_statement or task.statement
    return KERNEL + OPTIONS + task.setup + timed(statement, task.summary)


def timed(statement: str, summary: str) -> str:
    return f"""
        "@start"; int clock = rtimer; {statement} clock = rtimer - clock;
        int exit_code = system("sh", "grep VmHWM /proc/" + string(system("pid")) + "/status");
        "@time " + string(clock) + " " + string({summary});
        """


def read(output: str) -> Run | None:
    """The measurement in a program's output; None if it did not get that far."""
    time = re.search(r"^@time (\d+) (\S+)", output, re.MULTILINE)
    memory = re.search(r"^VmHWM:\s*(\d+)", output, re.MULTILINE)
    verdict = re.search(r"^@agree (\d)", output, re.MULTILINE)
    copy = re.search(r"^@copy (\d+)", output, re.MULTILINE)
    if not time or not memory:
        return None
    agrees = verdict[1] == "1" if verdict else None
    seconds, copy_seconds = max(int(time[1]), 1) / 1e6, int(copy[1]) / 1e6 if copy else 0
    return Run(seconds, int(memory[1]) // 1024, time[2], agrees, copy_seconds)


def steady(measure: Callable[[], Run | None]) -> Run | None:
    first = measure()
    if first is None or first.seconds >= SHORT:
        return first
    runs = [run for run in (first, measure(), measure()) if run]
    return replace(first, seconds=median_low(run.seconds for run in runs))
