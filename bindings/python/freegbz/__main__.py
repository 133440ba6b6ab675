"""The command line, as `freegbz` and as `python -m freegbz`."""

import signal
import sys

from ._engine import command_line


def main() -> int:
    # Python's handler would keep Ctrl-C for the end of the run.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command_line(["freegbz", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
