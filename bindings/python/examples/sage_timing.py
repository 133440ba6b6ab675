"""Times the basis of braid3 up to length 11 in Sage, with and without the engine.

Each run is a new process on one thread, and counts the processor time from Sage's generators to Sage's basis.
"""

import subprocess
import sys
import time

WAYS = {"sage": "Sage's own", "letterplace": "freegbz, letterplace", "generic": "freegbz, generic"}


def seconds(way: str) -> float:
    import sage.all__sagemath_groups  # noqa: F401
    from sage.all__sagemath_combinat import QQ, FreeAlgebra

    if way != "sage":
        import freegbz.sage

        freegbz.defaults["threads"] = 1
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
    # In turns, so that all meet the same load.
    command = [sys.executable, __file__]
    runs = [[float(subprocess.check_output([*command, way])) for way in WAYS] for _ in range(5)]
    for name, times in zip(WAYS.values(), zip(*runs, strict=True), strict=True):
        print(f"{name:22} least {min(times):.3f} s, most {max(times):.3f} s")
