// Algebraic extensions of QQ and GF(p) in FLINT's arithmetic.
#pragma once

#include "field.h"

namespace plugin {

/// Null for other fields, for a high degree, and if Singular was built without FLINT.
std::shared_ptr<Field> algebraic_numbers(coeffs field);

}  // namespace plugin
