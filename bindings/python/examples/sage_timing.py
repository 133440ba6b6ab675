"""Times the basis of braid3 up to length 11 in Sage, with and without the engine.

Each run is a new process, and counts the processor time from Sage's generators to Sage's basis.
"""

import statistics
import subprocess
import sys
import time

WAYS = {"sage": "Sage's own", "letterplace": "freegbz, letterplace", "generic": "freegbz, generic"}


def seconds(way: str) -> float:
    from sage.all__sagemath_combinat import QQ, FreeAlgebra

    if way != "sage":
        import freegbz.sage  # noqa: F401
    if way == "generic":
        F = FreeAlgebra(QQ, 3, "z,y,x")
    else:
        F = FreeAlgebra(QQ, 3, "x,y,z", implementation="letterplace", order="deglex")
    x, y, z = (F.gens_dict()[name] for name in "xyz")
    cubic = x**3 + y**3 + z**3 + x * y * z
    relations = [y * x * y - z * y * z, x * y * x - z * x * y, z * x * z - y * z * x, cubic]
    started = time.process_time()
    basis = F.ideal(relations).groebner_basis(11).gens()
    taken = time.process_time() - started
    assert len(basis) == 726
    return taken


if len(sys.argv) > 1:
    print(seconds(sys.argv[1]))
else:
    for way, name in WAYS.items():
        runs = [float(subprocess.check_output([sys.executable, __file__, way])) for _ in range(5)]
        print(f"{name:22} {statistics.median(runs):.3f} s")
