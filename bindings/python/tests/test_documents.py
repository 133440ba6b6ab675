"""The manual and the example run, and the stub describes the native module."""

import doctest
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import freegbz

ROOT = Path(__file__).parents[3]


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text().replace("\n```", "\n\n")
    test = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


def test_the_docstrings():
    modules = [module for name, module in sys.modules.items() if name.split(".")[0] == "freegbz"]
    failed, tried = map(sum, zip(*map(doctest.testmod, modules), strict=True))
    assert tried and not failed


def test_the_example(capsys):
    runpy.run_path(str(ROOT / "bindings/python/examples/moore_penrose.py"))
    lines = capsys.readouterr().out.splitlines()
    assert (lines[1], lines[-1]) == ("True", "True False")


def test_the_stub(tmp_path):
    """Only the stub is copied, so that mypy has nothing else to read."""
    (tmp_path / "stubs/freegbz").mkdir(parents=True)
    (tmp_path / "stubs/freegbz/__init__.pyi").touch()
    stub = Path(freegbz.__file__).with_name("_engine.pyi")
    (tmp_path / "stubs/freegbz/_engine.pyi").write_text(stub.read_text())
    (tmp_path / "mypy.ini").write_text("[mypy]\nmypy_path = stubs\n")
    command = ["-m", "mypy.stubtest", "--mypy-config-file=mypy.ini", "freegbz._engine"]
    subprocess.run([sys.executable, *command], cwd=tmp_path, check=True)


def test_the_version_is_the_engines():
    manifest = tomllib.loads((ROOT / "Cargo.toml").read_text())
    assert freegbz.__version__ == manifest["package"]["version"]
