// Makes sure that a truncated basis deserves the attribute `isSB`.
//
// Where reduction lengthens words, a truncation depends on the order of the work. A generator may
// then fail to reduce to zero by the result. In a quotient ring the relations, once completed by
// themselves, may have ambiguities with the result that the engine never met.
#pragma once

#include "results/fitting.h"

namespace plugin {

/// Like `fit`, for a basis up to the ring's bound. While it has such a flaw, replaces it by one
/// that starts from all that is known; if a few attempts do not help, the result is not `standard`.
Fitted settle(const Translation &translation, Own<freegbz_basis> &basis, Polys generators,
              long rank);

}  // namespace plugin
