# make            the library, the command line and the Singular plugin
# make run        an example in Singular
# make test       all tests
# make test-debian13
#                 the tests of Singular, C and installation, optimised, in a new Debian 13
# make install    into PREFIX, below DESTDIR; `make uninstall` undoes it
# make install-mpi
#                 freegbz-mpi, the command line for several machines
# make install-gap
#                 the GAP package, into ~/.gap/pkg
# make test-python, make test-sage, make test-gap
#                 the tests in those hosts
# make dist       a Debian package, a tarball and a Python wheel
# make bench      the plugin beside Singular's kernel; BENCH holds the arguments
# make header     include/freegbz.h, after a change to src/ffi

PREFIX ?= /usr/local
PROFILE ?= release
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR

VERSION := $(shell sed -n '0,/^version = "\(.*\)"/s//\1/p' Cargo.toml)
SONAME := libfreegbz.so.$(firstword $(subst ., ,$(VERSION)))
BUILD := $(CARGO_TARGET_DIR)/make/$(PROFILE)
LIBRARY := $(BUILD)/libfreegbz.so

BUILD_PACKAGES := ca-certificates gcc g++ m4 pkg-config libgmp-dev
PLUGIN_PACKAGES := singular-ui singular-data singular-modules libsingular4-dev
MPI_PACKAGES := libclang-dev libmpich-dev
TEST_PACKAGES := singular-doc libclang-dev python3 git cmake valgrind binutils dpkg-dev

.DELETE_ON_ERROR:
.PHONY: all library run test test-rust test-c test-install test-debian13 bench header clean
.PHONY: install-mpi build-packages plugin-packages test-packages mpi-test-packages

all: library plugin

include singular/module.mk
include bindings/gap/module.mk
include packaging/install.mk
include bindings/python/module.mk

# A chain, so that a parallel make never runs two installations at once.
build-packages:
	@packaging/require $(BUILD_PACKAGES)
plugin-packages: build-packages
	@packaging/require $(PLUGIN_PACKAGES)
test-packages: plugin-packages
	@packaging/require $(TEST_PACKAGES)
mpi-test-packages: test-packages
	@packaging/require $(MPI_PACKAGES) mpich
$(PLUGIN_OBJECTS): | plugin-packages

library: $(LIBRARY)

# Cargo runs only after a change, so that `sudo make install` does not need it.
$(LIBRARY): Cargo.toml Cargo.lock build.rs $(shell find src) | build-packages
	$(CARGO) build --locked --profile $(PROFILE) $(CARGOFLAGS)
	install -D -t $(BUILD) $(addprefix $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)/,libfreegbz.so freegbz)
	ln -sf libfreegbz.so $(BUILD)/$(SONAME)

$(BUILD)/freegbz-mpi: Cargo.toml Cargo.lock build.rs $(shell find src) | build-packages
	@packaging/require $(MPI_PACKAGES)
	$(CARGO) build --locked --profile $(PROFILE) --features mpi $(or $(CARGOFLAGS),--bin freegbz-mpi)
	install -D -t $(BUILD) $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)/freegbz-mpi

install-mpi: $(BUILD)/freegbz-mpi
	install -D -t "$(ROOT)/bin" $<
INSTALLED += bin/freegbz-mpi

run: all
	SINGULARPATH=$(abspath $(PLUGIN_DIR)) Singular -q --no-rc examples/basis.sing </dev/null

test: test-rust test-singular test-install
test-singular: test-packages

test-rust: mpi-test-packages
	$(CARGO) test --locked --no-fail-fast --features mpi

test-c: test-packages
	$(CARGO) test --locked --profile $(PROFILE) --test c_abi --test lanes

# Debian 13 has Singular 4.4. One build serves all three kinds of test.
DEBIAN13_BUILD := PROFILE=release CARGOFLAGS='--lib --bins --test c_abi --test lanes' CXXFLAGS=-Werror
test-debian13:
	tests/debian13 sh -exc 'make test-packages; make -j2 run "$$@"; \
		make -j2 --output-sync --keep-going test-singular test-c test-install "$$@"' sh $(DEBIAN13_BUILD)

test-install: test-packages all
	MAKE='$(MAKE)' tests/install/run $(INSTALL_TESTS)

bench: all
	SINGULARPATH=$(abspath $(PLUGIN_DIR)) python3 -B benches $(BENCH)

header: build-packages
	FREEGBZ_WRITE_HEADER=1 $(CARGO) test --test header

clean:
	$(CARGO) clean
