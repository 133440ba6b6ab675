// A letterplace ring's ordering, in the engine's terms.
#pragma once

#include <cstdint>
#include <vector>

#include "base/kernel.h"

namespace plugin {

/// Weight vectors over the variables and ncgens of one place, then a lexicographic scan.
struct Ordering {
    /// None stands for the length alone.
    std::vector<std::vector<int32_t>> weights;
    bool from_right = false;
    /// In the scan the last variable is the largest, and the ncgens are larger still: `rp`.
    bool reversed = false;
    /// The ring orders only words of equal length like this, as `makeLetterplaceRing(d,1)` does.
    bool graded_only = false;
    bool position_first = false;
    /// `C` rather than `c`.
    bool position_ascending = true;

    /// Throws `NotCovered` for blocks that do not make a monomial ordering of words.
    explicit Ordering(ring r);
};

}  // namespace plugin
