// Reasons to stop a conversion. Each throws `Failure`.
#pragma once

#include "conversion/free_algebra.h"
#include "limits/room.h"

namespace plugin {

/// An interrupt, or an error in Singular's arithmetic.
void check_health();

/// A result, called `what`, whose longest word or whose number of terms is too much for the ring.
void expect_room(const FreeAlgebra &ring, size_t longest, size_t term_count, const char *what);

}  // namespace plugin
