// Whether a result fits the memory. Singular ends when it runs out, so the plugin asks first.
//
// Each function throws `Failure` if the setting `megabytes`, or what the engine finds to be left of
// the machine, the control group and the resource limits, is too little.
#pragma once

#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

/// Without the coefficient.
inline size_t term_bytes(ring r) { return omSizeWOfBin(r->PolyBin) * sizeof(long); }

/// Those that a rational number takes beside its term.
size_t number_bytes(const freegbz_number &c);

void expect_memory(size_t bytes);

/// A matrix of zeros. It is dense, so its size alone may be too much.
Ideal zero_matrix(size_t rows, size_t columns);

/// Asks for the terms of a result at once. Long coefficients show only as they are written.
void begin_result(size_t term_count);

/// Counts a term of that result, just before it is written.
void count_term(const freegbz_number &coefficient);

/// Likewise for the parts of a coefficient.
void count_memory(size_t bytes);

}  // namespace plugin
