"""Tables for problems that a peer may never finish. The engine's results are checked on their own."""

from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec

import tasks
from groups import Group
from programs import Failure, Machine, Run
from report import Report, figure, head, row
from scalable import Family
from tasks import Problem, Task

METHODS = {"KnuthBendix": "Knuth-Bendix s", "ToddCoxeter": "Todd-Coxeter s"}
OURS = "freegbz s", "freegbz MB", "Right"


def impatient(report: Report) -> Machine:
    return replace(report.machine, timeout=min(report.machine.timeout, report.patience))


def peer_seconds(report: Report, run: Run | None) -> str:
    return figure(run.seconds) if run else f"> {impatient(report).timeout:g}"


def kernel(report: Report, task: Task) -> tuple[str, str]:
    """The cells for its summary and its time."""
    try:
        run = impatient(report).kernel_alone(task)
    except Failure:
        return "", "error"
    return run.summary if run else "", peer_seconds(report, run)


def engine(report: Report, task: Task) -> tuple[object, ...]:
    """The cells for its summary, and for `OURS`."""
    run = report.machine.engine(task)
    summary, megabytes = (run.summary, run.megabytes) if run else ("", "")
    return summary, report.seconds(run), megabytes, report.checked(run)


def dimensions(report: Report, problems: Sequence[Problem]) -> None:
    head("Problem", "Dimension", "Kernel s", *OURS)
    for task in map(tasks.dimension, report.chosen(problems)):
        summary, *ours = engine(report, task)
        row(task.name, summary, kernel(report, task)[1], *ours)


def sizes(report: Report, jobs: Sequence[Task], unit: str) -> None:
    """For results that are not unique, of which the smaller is the better."""
    head("Problem", f"Kernel {unit}", "Kernel s", f"freegbz {unit}", *OURS)
    for task in (task for task in jobs if report.pattern in task.name):
        row(task.name, *kernel(report, task), *engine(report, task))


def orders(report: Report, bounded: Sequence[tuple[Group, int]]) -> None:
    methods = METHODS if find_spec("libsemigroups_pybind11") else {}
    if not methods:
        print("libsemigroups is not installed: `pip install libsemigroups_pybind11`.\n")
    head("Problem", "Order", "Kernel s", *methods.values(), *OURS)
    for group, bound in bounded:
        task = tasks.dimension(Problem(group.algebra(), "QQ", bound))
        if report.pattern in task.name:
            summary, *ours = engine(report, task)
            peers = [libsemigroups(report, method, group) for method in methods]
            row(task.name, summary, kernel(report, task)[1], *peers, *ours)


def libsemigroups(report: Report, method: str, group: Group) -> str:
    run = impatient(report).libsemigroups(method, group)
    if run and run.summary != str(group.order):
        raise Failure(f"{method} finds the order {run.summary} for {group.name}")
    return peer_seconds(report, run)


def tenfold(report: Report, families: Sequence[Family]) -> None:
    """Time and memory should grow no faster than the letters of the relations and the basis."""
    head("Family", "n", "Letters", "Seconds", "MB", "Growth of letters", "Growth of time", "Right")
    for family in (family for family in families if report.pattern in family.name):
        both = family.size, 10 * family.size
        counts = [family.elements(n) if family.elements else None for n in both]
        jobs = map(tasks.sized_basis, map(family.problem, both), counts)
        small, large = runs = [report.machine.engine(task) for task in jobs]
        growth = ["", ""]
        if small and large:
            letters = int(large.summary) / int(small.summary)
            growth = [figure(letters), figure(large.seconds / small.seconds)]
        row(
            family.name,
            ", ".join(map(str, both)),
            ", ".join(run.summary for run in runs if run),
            ", ".join(map(report.seconds, runs)),
            ", ".join(str(run.megabytes) for run in runs if run),
            *growth,
            report.checked(*runs),
        )


def by_degree(report: Report, problem: Problem, domains: Sequence[str]) -> None:
    """The engine against itself, with a number for the parameter q over the prime field."""
    head("Problem", "Elements", "Seconds", "Times that over GF(p)")
    task = tasks.basis(problem)
    base = replace(task, setup=task.setup.replace("ideal I", "number q = 3; ideal I"))
    jobs = [base, *(tasks.basis(replace(problem, domain=domain)) for domain in domains)]
    runs = [(job, report.machine.engine(job)) for job in jobs if report.pattern in job.name]
    for job, run in runs:
        times = figure(run.seconds / first.seconds) if run and (first := runs[0][1]) else ""
        row(job.name, run.summary if run else "", report.seconds(run), times)
