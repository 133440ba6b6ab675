"""What vertices as variables cost on quivers with 50 vertices. Usage: paths.py FREEGBZ

Each problem runs on one thread over GF(32003), in three encodings:
  arrows  The baseline: the arrows alone, with 1 for each vertex. It is right unless a vertex lies in the ideal.
  local   That of the GAP package: a vertex is a variable if it is a term, and acts as 1 on its arrows.
  full    Every vertex is a variable; they are orthogonal idempotents with the sum 1.
"""

import os
import re
import subprocess
import sys
from collections.abc import Mapping

N = 50
SECONDS = 40
Arrows = dict[str, tuple[int, int]]
Problem = tuple[Arrows, list[str], int | None]


def preprojective(edges: list[tuple[int, int]], more: Mapping[int, str]) -> Problem:
    arrows: Arrows = {}
    relations = [more.get(v, "") for v in range(N)]
    for i, (s, t) in enumerate(edges):
        arrows |= {f"a{i}": (s, t), f"b{i}": (t, s)}
        relations[s] += f"+a{i}*b{i}"
        relations[t] += f"-b{i}*a{i}"
    return arrows, relations, None


def cover(relations: list[str], bound: int) -> Problem:
    """The cyclic cover of a graded algebra in x, y and z."""

    def path(word: str, start: int) -> str:
        return "*".join(f"{x}{(start + k) % N}" for k, x in enumerate(word))

    def lifted(relation: str, start: int) -> str:
        return re.sub("[xyz]+", lambda word: path(word[0], start), relation)

    arrows = {f"{x}{v}": (v, (v + 1) % N) for v in range(N) for x in "xyz"}
    return arrows, [lifted(relation, v) for v in range(N) for relation in relations], bound


def encodings(arrows: Arrows, relations: list[str]) -> dict[str, tuple[list[str], list[str]]]:
    def acting(vertices: list[str]) -> list[str]:
        left = [f"e{s}*{a}-{a}" for a, (s, _) in arrows.items() if f"e{s}" in vertices]
        right = [f"{a}*e{t}-{a}" for a, (_, t) in arrows.items() if f"e{t}" in vertices]
        return [f"{e}*{e}-{e}" for e in vertices] + left + right + relations

    every = [f"e{v}" for v in range(N)]
    used = [e for e in every if re.search(rf"{e}\b", ",".join(relations))]
    orthogonal = [f"{e}*{f}" for e in every for f in every if e != f]
    return {
        "arrows": (list(arrows), [re.sub(r"e\d+", "1", relation) for relation in relations]),
        "local": (used + list(arrows), acting(used)),
        "full": (every + list(arrows), [*acting(every), *orthogonal, "+".join(every) + "-1"]),
    }


def processor_time(variables: list[str], relations: list[str], bound: int | None) -> str:
    command = [sys.argv[1], "basis", "-", "--threads", "1", "--time-limit", str(SECONDS)]
    command += ["--bound", str(bound)] if bound else []
    text = ",".join(variables) + "\n32003\n" + ",\n".join(relations)
    before = os.times()
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    after = os.times()
    seconds = sum(after[2:4]) - sum(before[2:4])
    return f"{seconds:.2f}" if done.returncode == 0 else f"over {seconds:.0f}"


LINE = [(v, v + 1) for v in range(N - 1)]
D = [*LINE[:-1], (N - 3, N - 1)]
# Orthogonal to the root (1, ..., 1) and to many others, so that no vertex lies in the ideal.
SIGNS = {v: f"{'-+'[v % 2]}e{v}" for v in range(N)}
PROBLEMS = {
    "preprojective D50": preprojective(D, {}),
    "the same with a quartic term": preprojective(D, {N - 3: "+a47*b47*a48*b48"}),
    "deformed preprojective A50": preprojective(LINE, SIGNS),
    "deformed preprojective D50": preprojective(D, SIGNS),
    "cover of braid3": cover(["yxy-zyz", "xyx-zxy", "zxz-yzx", "xxx+yyy+zzz+xyz"], 9),
}

if __name__ == "__main__":
    for name, (arrows, relations, bound) in PROBLEMS.items():
        times = {
            key: processor_time(*it, bound) for key, it in encodings(arrows, relations).items()
        }
        print(name, times, flush=True)
