"""Times the plugin beside Singular's kernel, checks that they agree, and prints Markdown.

Each measurement is one statement in a fresh process on one core; memory is that process's peak.
"""

import argparse
import os
import sys
from pathlib import Path

import tasks
from programs import Failure, Machine
from report import Report, hardware
from sections import SECTIONS


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make bench BENCH='...'", description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="SECTION or FILE",
        help=f"sections to run, by default all: {', '.join(SECTIONS)}; or Singular scripts that"
        " end in a letterplace ring with an ideal I, and do not load freegbz.lib",
    )
    parser.add_argument(
        "--only", default="", help="text that a section's problem must hold to be run"
    )
    parser.add_argument("--timeout", type=float, default=120, help="seconds for one measurement")
    parser.add_argument(
        "--patience",
        type=float,
        default=Report.patience,
        help="seconds for a peer in groups, algebras, identities and falling",
    )
    plot = Path(os.environ.get("CARGO_TARGET_DIR", "target"), "growth.svg")
    parser.add_argument("--plot", type=Path, default=plot, help="where `growth` draws its plot")
    parsed = parser.parse_intermixed_args()
    for name in parsed.names:
        if name not in SECTIONS and not Path(name).is_file():
            parser.error(f"{name} is neither a section nor a file")
    return parsed


def main() -> str | None:
    """Returns what went wrong."""
    given = arguments()
    report = Report(Machine(given.timeout), given.plot, given.only, given.patience)
    files = [Path(name) for name in given.names if name not in SECTIONS]
    print(hardware())
    try:
        for section in (SECTIONS[name] for name in given.names or SECTIONS if name in SECTIONS):
            print(f"\n### {section.__doc__}\n")
            section(report)
        if files:
            print("\n### Your problems\n")
            report.pattern = ""
            report.side_by_side([tasks.basis_from_file(path) for path in files])
    except Failure as failure:
        return str(failure)
    return f"{report.disagreements} results disagree" if report.disagreements else None


sys.exit(main())
