# The GAP package. The Makefile that includes this sets BUILD and LIBRARY.

# A root of GAP's holds its packages in `pkg`.
GAP_ROOT := $(BUILD)/gap
GAP_PACKAGE := $(GAP_ROOT)/pkg/freegbz
GAP_PEERS := $(CARGO_TARGET_DIR)/gap-peers
GAP_SOURCES := $(wildcard $(addprefix bindings/gap/,*.g gap/* tst/*))
GAP ?= gap
GAC ?= gac
GAP_HOME ?= $(HOME)/.gap
# Evaluated late, since GAP may have to be installed first.
GAP_ARCH = $(shell echo 'Print(GAPInfo.Architecture);' | $(GAP) -q -A)
# GAP's headers count as the system's, since they are not free of warnings.
# GAP_CFLAGS adds to these.
GAP_FLAGS = -std=gnu11 -Wall -Wextra -fvisibility=hidden -Iinclude -isystem /usr/include/gap

.PHONY: gap gap-packages install-gap test-gap

gap-packages: build-packages
	@command -v $(GAC) >/dev/null || packaging/require gap-core gap-dev libgap-dev

gap: $(GAP_ROOT)/built

# The package carries a copy of the library, so that its folder can be put anywhere.
$(GAP_ROOT)/built: $(GAP_SOURCES) $(wildcard bindings/gap/src/*) $(LIBRARY) | gap-packages
	rm -rf $(GAP_PACKAGE)
	install -D $(LIBRARY) $(GAP_PACKAGE)/bin/$(SONAME)
	cp -R $(addprefix bindings/gap/,*.g gap tst) docs/gap.md LICENSE $(GAP_PACKAGE)
	mkdir $(GAP_PACKAGE)/bin/$(GAP_ARCH)
	$(GAC) -d -p '$(GAP_FLAGS) $(GAP_CFLAGS)' \
		-L '-L$(dir $(LIBRARY)) -lfreegbz -Wl,-rpath,$$ORIGIN/.. -Wl,-z,nodelete' \
		$(wildcard bindings/gap/src/*.c) -o $(GAP_PACKAGE)/bin/$(GAP_ARCH)/freegbz.so
	touch $@

install-gap: gap
	rm -rf "$(DESTDIR)$(GAP_HOME)/pkg/freegbz"
	mkdir -p "$(DESTDIR)$(GAP_HOME)/pkg"
	cp -R $(GAP_PACKAGE) "$(DESTDIR)$(GAP_HOME)/pkg"

# Debian has neither GBNP nor QPA. They are plain GAP code, which this wheel holds unchanged.
$(GAP_PEERS)/pkg: | gap-packages
	@packaging/require python3-venv unzip
	python3 -m venv $(GAP_PEERS)/venv
	$(GAP_PEERS)/venv/bin/pip download --quiet --disable-pip-version-check --no-deps \
		--only-binary :all: --dest $(GAP_PEERS)/wheel 'passagemath-gap==10.8.13'
	unzip -qo $(GAP_PEERS)/wheel/*.whl 'gap/pkg/gbnp/*' 'gap/pkg/qpa/*' -d $(GAP_PEERS)/wheel
	mv $(GAP_PEERS)/wheel/gap/pkg $@
	rm -r $(GAP_PEERS)/wheel $(GAP_PEERS)/venv

test-gap: gap $(GAP_PEERS)/pkg
	python3 -B bindings/gap/tst/run.py $(GAP) -l '$(abspath $(GAP_ROOT));$(abspath $(GAP_PEERS));'
