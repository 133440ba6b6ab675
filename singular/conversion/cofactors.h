// The engine's cofactors as Singular writes them: ncgen(i) stands for generator i.
#pragma once

#include <vector>

#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

/// The sums with the given indices as a module, with `ncgen(i)*gen(i)` for each generator.
/// Generators past the rank are dropped. Throws `Failure`, naming `what`, if the ring has too few
/// ncgens or too low a bound.
Ideal cofactor_module(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums,
                      size_t rank, const char *what);

/// The same as the columns of a matrix.
Ideal cofactor_matrix(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums,
                      size_t rank);

/// The indices of all sums.
std::vector<size_t> all_sums(const freegbz_cofactors *cofactors);

/// The poly `ncgen(index + 1)`. Throws `Failure`, naming `what`, if the ring has none.
poly ncgen(size_t index, const char *what);

}  // namespace plugin
