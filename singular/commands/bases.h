// Gröbner bases as Singular's commands return them.
#pragma once

#include "base/engine.h"
#include "interpreter/call.h"

namespace plugin {

/// Gives the basis of `generators` as an ideal or module, according to `type`, with its attributes.
void give_basis(const Call &call, int type, Polys generators, long rank,
                freegbz_side side = FREEGBZ_TWO_SIDED, bool certified = false);

}  // namespace plugin
