#include "results/bounds.h"

#include <algorithm>

namespace plugin {

int length_setting = 0;

namespace {

size_t length_of(poly f) { return f ? p_LastVblock(f, currRing) : 0; }

size_t degree_of(poly f) {
    long degree = 0;
    for (poly term = f; term; pIter(term)) degree = std::max(degree, p_FDeg(term, currRing));
    return degree;
}

/// The kernel takes the ordering's first weights for these, or else 1, by rules of its own.
std::vector<int32_t> letter_degrees(const FreeAlgebra &ring) {
    std::vector<int32_t> degrees;
    for (Symbol x = 0; x < ring.variables + ring.ncgens; x++) {
        poly letter = ring.places.write(&x, 1, currRing);
        degrees.push_back(p_FDeg(letter, currRing));
        p_LmFree(letter, currRing);
    }
    return degrees;
}

}  // namespace

Bounds Bounds::asked() {
    const auto ring = FreeAlgebra::current();
    Bounds bounds;
    bounds.length = ring->bound;
    if (length_setting > 0) bounds.length = std::min<size_t>(bounds.length, length_setting);
    if (!TEST_OPT_DEGBOUND || Kstd1_deg <= 0) return bounds;

    const std::vector<int32_t> degrees = letter_degrees(*ring);
    const auto [least, most] = std::minmax_element(degrees.begin(), degrees.end());
    if (*least == *most) {
        if (*most > 0) bounds.length = std::min<size_t>(bounds.length, Kstd1_deg / *most);
    } else if (!ring->ordering.weights.empty() && degrees == ring->ordering.weights[0]) {
        bounds.degree_ = Kstd1_deg;
        bounds.heaviest_ = *most;
    } else {
        throw NotCovered("degBound for a degree other than the ordering's first weights");
    }
    return bounds;
}

void Bounds::raise_to(Polys polys) {
    for (poly f : polys) {
        length = std::max(length, length_of(f));
        if (weighs()) degree_ = std::max(degree_, degree_of(f));
    }
}

bool Bounds::admits(poly f, poly g) const {
    return length_of(f) + length_of(g) <= length &&
           (!weighs() || degree_of(f) + degree_of(g) <= degree_);
}

Own<freegbz_options> Bounds::options(const Translation &translation) const {
    auto options = translation.options(length);
    if (weighs()) run(freegbz_options_set_degree_bound, options, degree_);
    return options;
}

}  // namespace plugin
