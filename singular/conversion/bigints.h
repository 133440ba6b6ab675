// The engine's lists of integers as Singular's.
#pragma once

#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

/// A new bigint.
number big_integer(const freegbz_integers *integers, size_t index);

/// A new bigintmat with the integers in rows of `columns`; a row of zeros if there are none.
bigintmat *big_matrix(const freegbz_integers *integers, size_t columns);

}  // namespace plugin
