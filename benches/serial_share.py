"""The share of a process's work that is done while no second thread has any."""

import subprocess
import time
from pathlib import Path

# Seconds between two looks.
INTERVAL = 0.002


def runnable(pid: int) -> int:
    """The threads that are running, or waiting for a core."""
    count = 0
    for task in Path(f"/proc/{pid}/task").iterdir():
        try:
            count += (task / "stat").read_text().rpartition(") ")[2].startswith("R")
        except OSError:
            continue  # It has ended.
    return count


def serial_share(program: subprocess.Popen[bytes]) -> float:
    """Follows a program to its end. Given many threads, the result depends little on the cores."""
    # Linux's clock of the processor time of a process.
    clock, alone = (~program.pid << 3) | 2, 0.0
    start = last = time.clock_gettime(clock)
    while program.poll() is None:
        try:
            is_alone, now = runnable(program.pid) <= 1, time.clock_gettime(clock)
        except OSError:
            break
        alone, last = alone + is_alone * (now - last), now
        time.sleep(INTERVAL)
    return alone / (last - start) if last > start else 1
