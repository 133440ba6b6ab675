// QQ and GF(p) with parameters or a minimal polynomial, and GF(p^n).
#pragma once

#include <memory>

#include "numbers/numbers.h"

namespace plugin {

/// Null for any other domain.
std::unique_ptr<Numbers> parametric_numbers(coeffs domain);

}  // namespace plugin
