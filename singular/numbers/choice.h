// Picks the conversion for a domain.
#pragma once

#include <memory>

#include "numbers/numbers.h"

namespace plugin {

/// Throws `NotCovered` for floating-point numbers, and for rings other than ZZ and ZZ/m.
std::unique_ptr<Numbers> numbers_for(coeffs domain);

}  // namespace plugin
