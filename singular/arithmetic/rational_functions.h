// Fields of rational functions over QQ and GF(p), computed with FLINT.
//
// Singular converts both parts of a fraction to another library's form for every gcd, which costs
// far more than the gcd. Here a number is converted once on its way in, and once on its way out.
#pragma once

#include "field.h"

namespace plugin {

/// Null unless `field` is such a field, and Singular was built with FLINT.
std::shared_ptr<Field> rational_functions(coeffs field);

}  // namespace plugin
