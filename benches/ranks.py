"""freegbz-mpi on this machine, and a projection to many ranks.

Usage: python3 benches/ranks.py ARGUMENTS..., which are those of freegbz. It needs MPICH, GNU time,
and both programs on the path.
"""

import math
import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MPIRUN = ["mpirun.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-iface", "lo", "-n"]
# The ranks of the run whose messages are logged.
LOGGED = 16
# What the projection assumes of a network, in bytes a second.
BANDWIDTH = 1e9
# The first bytes of two messages, as in src/completion/remote.rs.
INSERT, BLOCKS = 2, 3


def run(
    folder: Path, ranks: int, arguments: list[str], preload: str = ""
) -> tuple[float, list[int]]:
    """The seconds of a run with one thread a rank, and each rank's peak in MB."""
    rank = f"{folder}/${{PMI_RANK:-0}}"
    program = shlex.join(["freegbz-mpi" if ranks > 1 else "freegbz", *arguments, "-t", "1"])
    line = f"exec time -f %M -o {rank}.peak env {preload} MESSAGES={rank}.log {program}"
    launcher, start = [*MPIRUN, str(ranks)] if ranks > 1 else [], time.monotonic()
    with (folder / f"result{ranks}").open("wb") as result:
        environment = {**os.environ, "UCX_TLS": "sm,self"}
        subprocess.run([*launcher, "sh", "-c", line], stdout=result, env=environment, check=True)
    seconds = time.monotonic() - start
    if (folder / f"result{ranks}").read_bytes() != (folder / "result1").read_bytes():
        sys.exit(f"{ranks} ranks give another result")
    return seconds, [int((folder / f"{i}.peak").read_text()) >> 10 for i in range(ranks)]


def events(log: Path) -> list[tuple[str, int, int, float]]:
    lines = (line.split() for line in log.read_text().splitlines())
    return [(event, int(kind), int(size), float(at)) for event, kind, size, at in lines]


def portions(folder: Path) -> list[list[float]]:
    """For each round, the processor seconds of the portions that the ranks from 1 on did."""
    rounds: dict[int, list[float]] = {}
    for rank in range(1, LOGGED):
        number, begun = 0, 0.0
        for event, kind, _, at in events(folder / f"{rank}.log"):
            if event == "sent":
                rounds.setdefault(number, []).append(at - begun)
            number, begun = number + ((event, kind) == ("got", INSERT)), at
    return list(rounds.values())


def leader(folder: Path) -> tuple[float, int, int]:
    """Rank 0's seconds with no request out, its bytes of rules to each rank, and those of blocks."""
    alone, rules, blocks, out, last = 0.0, 0, 0, 0, 0.0
    for event, kind, size, at in events(folder / "0.log"):
        alone, last = alone + (out == 0) * (at - last), at
        if event == "got" or kind == BLOCKS:
            out, blocks = out + (1 if event == "sent" else -1), blocks + size
        else:
            rules += size
    return alone, rules // (LOGGED - 1), blocks


def main(arguments: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        one, [peak] = run(folder, 1, arguments)
        two, peaks = run(folder, 2, arguments)
        print(f"1 process: {one:.1f} s, {peak} MB", flush=True)
        print(f"2 ranks: {two:.1f} s, {one / two:.2f} times as fast, {peaks} MB", flush=True)
        source, shim = Path(__file__).with_name("messages.c"), folder / "messages.so"
        build = ["mpicc.mpich", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC"]
        subprocess.run([*build, source, "-o", shim], check=True)
        _, peaks = run(folder, LOGGED, arguments, f"LD_PRELOAD={shim}")
        rounds, (alone, rules, blocks) = portions(folder), leader(folder)
    work = [sum(times) * LOGGED / (LOGGED - 1) for times in rounds]
    print(f"{LOGGED} ranks: {sum(work):.1f} processor s in blocks, at most {max(peaks)} MB")
    print(f"  longest portions of all rounds together: {sum(map(max, rounds)):.2f} s")
    print(
        f"  rank 0 alone: {alone:.2f} s; rules {rules / 1e6:.0f} MB, blocks {blocks / 1e6:.0f} MB"
    )
    # Ranks repeat each other's rows. That work is taken to grow as a power of their number.
    power = max(0.0, math.log(sum(work) / max(one - alone, 1e-3), LOGGED))
    for ranks in (16, 32, 64, 128, 256):
        shares = (total * (ranks / LOGGED) ** power / ranks for total in work)
        in_blocks = sum(max(share, *times) for share, times in zip(shares, rounds, strict=True))
        seconds = alone + in_blocks + (rules * (ranks - 1) + blocks) / BANDWIDTH
        print(f"projected for {ranks} ranks: {seconds:.1f} s, {one / seconds:.1f} times as fast")


if __name__ == "__main__":
    main(sys.argv[1:])
