# The Python package, with its module for Sage. All tools go into one environment below the target
# directory, and the tests run on a wheel that is installed there.

.PHONY: wheel python-installed test-python test-sage lint-python

PYTHON ?= python3
VENV := $(abspath $(CARGO_TARGET_DIR))/python/venv
PIP := $(VENV)/bin/pip install --quiet --disable-pip-version-check --no-compile --only-binary :all:
MATURIN := $(VENV)/bin/maturin build --interpreter $(VENV)/bin/python
PYTEST := $(VENV)/bin/pytest -q -p no:cacheprovider
PYTHON_CRATE := --manifest-path bindings/python/Cargo.toml

PIP_BUILD := maturin==1.16.0
PIP_TEST := mypy==2.5.0 pytest==9.2.0 sympy==1.14.0 scipy==1.17.1 ipykernel==7.4.0
PIP_SAGE := $(foreach part,combinat modules singular groups repl,passagemath-$(part)==10.8.13)

# A chain, so that a parallel make never runs two installations at once.
$(VENV)/for-build: bindings/python/module.mk | build-packages
	@packaging/require python3 python3-venv
	$(PYTHON) -m venv $(VENV)
	$(PIP) $(PIP_BUILD)
	touch $@
$(VENV)/for-test: $(VENV)/for-build
	$(PIP) $(PIP_TEST)
	touch $@
$(VENV)/for-sage: $(VENV)/for-test | python-installed
	$(PIP) $(PIP_SAGE)
	touch $@

dist: wheel
wheel: $(VENV)/for-build
	$(MATURIN) --profile $(PROFILE) --out "$(DIST)"

python-installed: $(VENV)/for-test
	rm -rf $(VENV)/wheel
	$(MATURIN) --quiet --profile dev --out $(VENV)/wheel
	$(PIP) --force-reinstall --no-deps $(VENV)/wheel/*.whl

test-python: python-installed
	$(PYTEST) bindings/python/tests --ignore bindings/python/tests/sage_host

test-sage: $(VENV)/for-sage
	DOT_SAGE=$(VENV)/dot-sage $(PYTEST) bindings/python/tests/sage_host

lint-python: $(VENV)/for-test
	$(VENV)/bin/mypy --cache-dir $(VENV)/mypy
	$(CARGO) fmt $(PYTHON_CRATE) --check
	$(CARGO) clippy $(PYTHON_CRATE) --locked --no-deps -- -D warnings
