"""Measurements as Markdown tables, printed row by row."""

import os
import platform
import re
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean

import tasks
from plot import Panel, svg
from programs import KERNEL, PLUGIN, Machine, Run
from tasks import Problem, Task


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}" if value >= 1e-4 else f"{value:.6f}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(*titles: str) -> None:
    row(*titles)
    row("---", *["---:"] * (len(titles) - 1))


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    version = subprocess.check_output(["Singular", "--dump-versiontuple"], text=True).strip()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    processor = model[1] if model else platform.machine()
    return f"{processor}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GB; Singular {version}"


@dataclass
class Report:
    machine: Machine
    plot_path: Path
    # Only the problems whose names hold this are run.
    pattern: str = ""
    # Seconds for a peer, where it is not expected to finish.
    patience: float = 5
    disagreements: int = 0

    def chosen(self, problems: Iterable[Problem]) -> list[Problem]:
        return [problem for problem in problems if self.pattern in str(problem)]

    def seconds(self, run: Run | None) -> str:
        return figure(run.seconds) if run else f"> {self.machine.timeout:g}"

    def verdict(self, agrees: bool | None) -> str:
        self.disagreements += agrees is False
        return {True: "yes", False: "**no**", None: "unchecked"}[agrees]

    def checked(self, *runs: Run | None) -> str:
        verdicts = [run.agrees if run else None for run in runs]
        return self.verdict(False not in verdicts and (all(verdicts) or None))

    def side_by_side(self, jobs: Sequence[Task], summary: str = "Elements") -> None:
        columns = "Kernel s", "freegbz s", "Ratio", "Answer", "Kernel MB", "freegbz MB", "Agree"
        head("Problem", summary, *columns)
        ratios = {}
        for task in (task for task in jobs if self.pattern in task.name):
            ours, theirs = self.machine.engine(task), self.machine.kernel(task)
            ratio = ""
            if ours and theirs:
                ratios[task.name] = theirs.seconds / ours.seconds
                ratio = figure(ratios[task.name])
            row(
                task.name,
                ours.summary if ours else "",
                *map(self.seconds, (theirs, ours)),
                ratio,
                f"{ours.copy_seconds / ours.seconds:.0%}" if ours and task.answer else "",
                *(run.megabytes if run else "" for run in (theirs, ours)),
                self.verdict(theirs.agrees if theirs else None),
            )
        if len(ratios) > 1:
            least, mean = min(ratios, key=ratios.__getitem__), geometric_mean(ratios.values())
            print(f"\nGeometric mean of {len(ratios)} ratios: {figure(mean)}.", end=" ")
            print(f"Least: {figure(ratios[least])} ({least}).")

    def dimensions(self, problems: Sequence[Problem]) -> None:
        """The engine alone, checked against the dimensions known for the algebras."""
        head("Problem", "Dimension", "freegbz s", "freegbz MB", "As published")
        for problem in self.chosen(problems):
            run = self.machine.engine(tasks.dimension(problem))
            summary, megabytes = (run.summary, run.megabytes) if run else ("", "")
            row(problem, summary, self.seconds(run), megabytes, self.checked(run))

    def against_macaulay2(self, problems: Sequence[Problem]) -> None:
        if not shutil.which("M2"):
            print("Macaulay2 is not installed.")
            return
        columns = "Macaulay2 s", "freegbz s", "Ratio", "Macaulay2 MB", "freegbz MB", "Same size"
        head("Problem", "Elements", *columns)
        for problem in self.chosen(problems):
            ours = self.machine.engine(tasks.basis(problem))
            self.pair(problem, self.machine.macaulay2(problem), ours)

    def on_two_cores(self, problems: Sequence[Problem]) -> None:
        if len(os.sched_getaffinity(0)) < 2:
            print("Only one core is available.")
            return
        columns = "One core s", "Two cores s", "Ratio", "One core MB", "Two cores MB", "Same size"
        head("Problem", "Elements", *columns, "Serial")
        for problem in self.chosen(problems):
            machines = self.machine, replace(self.machine, cores=2)
            one, two = (machine.engine(tasks.basis(problem)) for machine in machines)
            serial = f"{self.machine.serial_share(tasks.basis(problem)):.0%}" if two else ""
            self.pair(problem, one, two, serial)

    def pair(self, problem: Problem, first: Run | None, second: Run | None, *more: str) -> None:
        row(
            problem,
            second.summary if second else "",
            *map(self.seconds, (first, second)),
            figure(first.seconds / second.seconds) if first and second else "",
            *(run.megabytes if run else "" for run in (first, second)),
            self.verdict(first.summary == second.summary if first and second else None),
            *more,
        )

    def loading(self) -> None:
        head("Statement", "Seconds")
        for library in (KERNEL, PLUGIN):
            row(f"`{library}`", self.seconds(self.machine.loading(library)))

    def growth(self, problems: Sequence[Problem], seconds: float, steps: int) -> None:
        """Raises each bound until a run takes longer than `seconds`, and draws the times."""
        head("Problem", "Program", "Last bound", "Seconds", "Agree")
        machine, panels = replace(self.machine, timeout=min(self.machine.timeout, 8 * seconds)), []
        for problem in self.chosen(problems):
            panel = Panel(f"{problem.presentation.name}, {problem.domain}", {})
            for program, measure in (("kernel", machine.kernel), ("freegbz", machine.engine)):
                runs = {}
                for bound in range(problem.bound, problem.bound + steps):
                    if run := measure(tasks.basis(replace(problem, bound=bound))):
                        runs[bound] = run
                    if not run or run.seconds > seconds:
                        break
                if runs:
                    panel.curves[program] = {bound: run.seconds for bound, run in runs.items()}
                    verdicts = [run.agrees for run in runs.values() if run.agrees is not None]
                    verdict = self.verdict(all(verdicts)) if verdicts else ""
                    row(panel.title, program, max(runs), self.seconds(runs[max(runs)]), verdict)
            panels += [panel] if panel.curves else []
        if panels:
            self.plot_path.parent.mkdir(parents=True, exist_ok=True)
            self.plot_path.write_text(svg(panels))
            print(f"\n![Time against bound]({self.plot_path})")
