"""The line that shows how far a long computation is, on a terminal or in a notebook."""

import sys
import time
from typing import Any

# Seconds before the line appears, and between two of its updates.
DELAY = 2.0
INTERVAL = 0.5


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Line:
    """The display of one call. Unless `forced`, it stays out of files and pipes."""

    def __init__(self, forced: bool) -> None:
        self._forced = forced
        self._started = time.monotonic()
        self._due = 0.0 if forced else DELAY
        self._width = 0
        self._cell: Any = None

    def pulse(self, latest: tuple[int, int, int, int] | None) -> None:
        seconds = time.monotonic() - self._started
        if seconds < self._due:
            return
        self._due = seconds + INTERVAL
        text = f"freegbz: {seconds:.0f} s"
        if latest:
            text += f", length {latest[0]}, {latest[3]} elements"
        if self._cell is not None:
            self._cell.update({"text/plain": text}, raw=True)
        elif _in_notebook():
            from IPython.display import display

            self._cell = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._write(f"\r{text:{self._width}}", len(text))

    def erase(self) -> None:
        if self._cell is not None:
            self._cell.update({"text/plain": ""}, raw=True)
        elif self._width:
            self._write(f"\r{'':{self._width}}\r", 0)

    def _write(self, text: str, width: int) -> None:
        try:
            if self._forced or sys.stderr.isatty():
                print(text, end="", file=sys.stderr, flush=True)
                self._width = width
        except (AttributeError, OSError, ValueError):
            # A terminal that has gone away must not end the computation.
            self._width = 0
