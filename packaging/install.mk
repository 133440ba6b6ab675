# Installation and packages. Every installed file finds the others by a relative path, so a prefix
# can be moved.

.PHONY: install install-library install-plugin uninstall dist dist-native

ROOT = $(DESTDIR)$(PREFIX)
HEADERS := $(wildcard include/*.h include/*.hpp)
CMAKE_FILES := cmake/freegbzConfig.cmake cmake/freegbzTarget.cmake $(BUILD)/freegbzConfigVersion.cmake
DOCS := $(wildcard README.md) LICENSE packaging/copyright
PAGES := $(wildcard docs/*.*)

# The directories that hold nothing of anyone else's, innermost first.
OWN := lib/freegbz lib/cmake/freegbz share/doc/freegbz/docs share/doc/freegbz
INSTALLED := bin/freegbz $(HEADERS) lib/pkgconfig/freegbz.pc \
	$(addprefix lib/,libfreegbz.so $(SONAME) libfreegbz.so.$(VERSION)) \
	$(addprefix lib/freegbz/,$(notdir $(PLUGIN_FILES))) \
	$(addprefix lib/cmake/freegbz/,$(notdir $(CMAKE_FILES))) \
	$(addprefix share/doc/freegbz/,$(notdir $(DOCS)) $(PAGES))

vpath %.in cmake packaging
$(BUILD)/%: %.in Cargo.toml
	@mkdir -p $(@D)
	sed 's/@VERSION@/$(VERSION)/' $< >$@
library: $(CMAKE_FILES) $(BUILD)/freegbz.pc

install: install-library install-plugin
	@echo 'Installed. For Singular: export SINGULARPATH="$(PREFIX)/lib/freegbz"'

install-library: library
	install -D -t "$(ROOT)/bin" $(BUILD)/freegbz
	install -D -m 644 -t "$(ROOT)/include" $(HEADERS)
	install -D -m 644 $(LIBRARY) "$(ROOT)/lib/libfreegbz.so.$(VERSION)"
	ln -sf libfreegbz.so.$(VERSION) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libfreegbz.so"
	install -D -m 644 -t "$(ROOT)/lib/pkgconfig" $(BUILD)/freegbz.pc
	install -D -m 644 -t "$(ROOT)/lib/cmake/freegbz" $(CMAKE_FILES)
	install -D -m 644 -t "$(ROOT)/share/doc/freegbz" $(DOCS)
	install -D -m 644 -t "$(ROOT)/share/doc/freegbz/docs" $(PAGES)

install-plugin: install-library plugin
	install -D -m 644 -t "$(ROOT)/lib/freegbz" $(PLUGIN_FILES)

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(ROOT)/$(file)")
	for own in $(OWN); do \
		[ ! -d "$(ROOT)/$$own" ] || rmdir --ignore-fail-on-non-empty "$(ROOT)/$$own"; \
	done

DIST ?= $(CARGO_TARGET_DIR)/dist

# bindings/python/module.mk adds the wheel.
dist: dist-native

dist-native: all
	@packaging/require binutils dpkg-dev
	rm -rf $(BUILD)/stage
	$(MAKE) install DESTDIR=$(BUILD)/stage PREFIX=/usr >/dev/null
	packaging/dist $(VERSION) $(BUILD)/stage "$(DIST)"
