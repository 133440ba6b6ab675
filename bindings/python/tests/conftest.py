"""What the tests of the package share."""

import subprocess
import sys

import pytest
from freegbz import QQ, FreeAlgebra

BRAID3 = ["y*x*y-z*y*z", "x*y*x-z*x*y", "z*x*z-y*z*x", "x*x*x+y*y*y+z*z*z+x*y*z"]


@pytest.fixture
def endless():
    """An ideal whose basis is infinite, and soon dear."""
    return FreeAlgebra(QQ, "x y z").ideal(BRAID3)


@pytest.fixture
def start():
    """Starts a new interpreter on a script, in which `endless` is that ideal."""
    started = []

    def start(script, **keywords):
        head = f"from freegbz import *\nendless = FreeAlgebra(QQ, 'x y z').ideal({BRAID3})\n"
        keywords = {"stdout": subprocess.PIPE, "text": True, **keywords}
        started.append(subprocess.Popen([sys.executable, "-u", "-c", head + script], **keywords))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
