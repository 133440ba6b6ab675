// A basis of the engine as an ideal or module of the current ring, which may be too small for it.
#pragma once

#include <vector>

#include "conversion/translation.h"

namespace plugin {

struct Fitted {
    /// The chosen elements, followed by the kept generators.
    Ideal polys;
    /// The indices of the elements that fit the ring and are not redundant there.
    std::vector<size_t> elements;
    /// The indices of the generators that those elements do not account for.
    std::vector<size_t> generators;
    /// Whether all ambiguities up to the ring's bound are resolved.
    bool standard = false;
    /// Whether this is proved to be the whole Gröbner basis.
    bool complete = false;
};

/// Whether a basis that fits the ring may stand in for a reduced one that does not.
enum class Tails { any, reduced };

/// Writes `basis`, which comes from `generators` or, if not `all`, from some of them. Where
/// elements are too long, warns, and keeps as many generators as leave the ideal the same.
Fitted fit(const Translation &translation, const freegbz_basis *basis, Polys generators, long rank,
           bool all = true, Tails tails = Tails::any);

}  // namespace plugin
