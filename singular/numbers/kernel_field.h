// Any other exact field, with Singular's own arithmetic lent to the engine.
#pragma once

#include <memory>

#include "numbers/numbers.h"

namespace plugin {

/// Null unless the domain is an exact field.
std::unique_ptr<Numbers> kernel_numbers(coeffs domain);

}  // namespace plugin
