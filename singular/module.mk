# The Singular plugin. The Makefile that includes this sets BUILD and LIBRARY.

PLUGIN_DIR := $(BUILD)/singular
PLUGIN_FILES := $(PLUGIN_DIR)/freegbzmodule.so $(PLUGIN_DIR)/freegbz.lib
PLUGIN_OBJECTS := $(patsubst singular/%.cc,$(PLUGIN_DIR)/%.o,$(wildcard singular/*/*.cc))

# Singular's headers count as the system's, since they are not free of warnings.
PLUGIN_FLAGS = -std=c++17 -O2 -Wall -Wextra -fPIC -fvisibility=hidden -Iinclude -Isingular \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags Singular))

.PHONY: plugin test-singular
plugin: $(PLUGIN_FILES)

$(PLUGIN_DIR)/%.o: singular/%.cc
	@mkdir -p $(@D)
	$(CXX) $(PLUGIN_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -MT '$$(PLUGIN_DIR)/$*.o' -c $< -o $@

# Singular's symbols, GMP's among them, come from the program that loads the module. Its tables
# point into the module from then on, so the module must never be unloaded.
$(PLUGIN_DIR)/freegbzmodule.so: $(PLUGIN_OBJECTS) $(LIBRARY)
	$(CXX) -shared $(LDFLAGS) $(PLUGIN_OBJECTS) -o $@ -L$(dir $(LIBRARY)) -lfreegbz \
		-Wl,-rpath,'$$ORIGIN/..' -Wl,-z,nodelete

$(PLUGIN_DIR)/freegbz.lib: singular/freegbz.lib
	@mkdir -p $(@D)
	cp $< $@

test-singular: plugin
	SINGULARPATH=$(abspath $(PLUGIN_DIR)) python3 -B tests/singular

-include $(PLUGIN_OBJECTS:.o=.d)
