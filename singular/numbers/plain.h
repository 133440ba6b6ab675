// ZZ, ZZ/m, QQ and GF(p).
#pragma once

#include <memory>

#include "numbers/numbers.h"

namespace plugin {

/// Null for any other domain.
std::unique_ptr<Numbers> plain_numbers(coeffs domain);

}  // namespace plugin
