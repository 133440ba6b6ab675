// Reasons to stop a conversion. Each throws `Failure`.
#pragma once

#include "free_algebra.h"

namespace plugin {

/// An interrupt, or an error in Singular's arithmetic.
void check_health();

/// More `bytes` than Singular, which ends when it runs out of memory, can take.
void expect_memory(size_t bytes);

/// A result, called `what`, whose longest word or whose number of terms is too much for the ring.
void expect_room(const FreeAlgebra &ring, size_t longest, size_t term_count, const char *what);

}  // namespace plugin
