// The two ways in which a command ends without a result.
#pragma once

#include <stdexcept>

namespace plugin {

/// Becomes an error in Singular.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The engine does not cover the named ring or input, so the call goes to the kernel.
struct NotCovered : std::runtime_error {
    using std::runtime_error::runtime_error;
};

}  // namespace plugin
