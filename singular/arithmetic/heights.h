// When sums of products of coefficients may be taken in machine words, with no further check.
#pragma once

#include <cstddef>
#include <cstdint>

namespace plugin {

/// FLINT's integers of one word lie strictly within this.
constexpr int64_t kLimit = int64_t{1} << 62;

/// Whether `start` and `count` products of the heights `a` and `b` stay within the limit.
inline bool fits(int64_t start, int64_t a, int64_t b, size_t count) {
    int64_t growth;
    return !__builtin_mul_overflow(a, b, &growth) &&
           !__builtin_mul_overflow(growth, count, &growth) && growth < kLimit - start;
}

}  // namespace plugin
