// Which side an ideal or module is meant to be multiplied from.
//
// Its generators cannot tell: `rightstd(x)` and `twostd(x)` have the same. The attribute `side`
// does.
#pragma once

#include "base/engine.h"
#include "interpreter/call.h"

namespace plugin {

/// Two-sided, unless the argument's attribute says "left" or "right".
freegbz_side side_of(const Call &call, size_t argument);

/// Sets the attribute on the result, if that is one-sided.
void mark_side(const Call &call, freegbz_side side);

}  // namespace plugin
