"""Has libsemigroups count a group, and prints the measurement as `programs.read` expects it.

Arguments: the method, the generators from the least up, and equations such as `aa=`.
"""

import sys
import time
from pathlib import Path

import libsemigroups_pybind11 as peer

method, generators, *equations = sys.argv[1:]
quiet = peer.ReportGuard(False)
monoid = peer.Presentation(generators)
monoid.contains_empty_word(True)
for equation in equations:
    peer.presentation.add_rule(monoid, *equation.split("="))

print("@start", flush=True)
start = time.perf_counter()
order = getattr(peer, method)(peer.congruence_kind.twosided, monoid).number_of_classes()
print(f"@time {round(1e6 * (time.perf_counter() - start))} {order}")
print(Path("/proc/self/status").read_text())
