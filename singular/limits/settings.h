// The settings of freegbz.lib and Singular's options, as the engine's options.
#pragma once

#include <string>

#include "base/engine.h"

namespace plugin {

constexpr size_t kMegabyte = 1 << 20;

/// Zero stands for the default.
struct Settings {
    int threads = 0;
    int seconds = 0;
    int megabytes = 0;
    std::string checkpoint_path;
    Own<freegbz_checkpoint> checkpoint;
};

extern Settings settings;

/// Options for a computation up to the engine's length `bound`.
Own<freegbz_options> engine_options(size_t bound, freegbz_side side);

}  // namespace plugin
