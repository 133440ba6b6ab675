#include "laurent.h"

#include <algorithm>
#include <cstdlib>

#include "heights.h"

namespace plugin {
namespace {

/// Beyond this, FLINT's products are faster than the schoolbook's.
constexpr long kLargestSpan = 256;

long greatest(const Laurent &f) { return f.least + static_cast<long>(f.coefficients.size()) - 1; }

bool is_short(long least, long span) {
    return span <= kLargestSpan && std::labs(least) <= kLimit / 4;
}

/// At least the largest magnitude of a coefficient, and below twice that.
long height(const Laurent &f) {
    long bits = 0;
    for (long c : f.coefficients) bits |= std::labs(c);
    return bits;
}

void trim(Laurent &f) {
    std::vector<long> &all = f.coefficients;
    while (!all.empty() && all.back() == 0) all.pop_back();
    const auto first = std::find_if(all.begin(), all.end(), [](long c) { return c != 0; });
    f.least = all.empty() ? 0 : f.least + (first - all.begin());
    all.erase(all.begin(), first);
}

}  // namespace

std::optional<Laurent> Laurent::blank(long least, long span) {
    if (!is_short(least, span)) return std::nullopt;
    return Laurent{least, std::vector<long>(span + 1)};
}

bool Laurent::add_product(const Laurent &f, const Laurent &g, long modulus) {
    if (f.coefficients.size() > g.coefficients.size()) return add_product(g, f, modulus);
    if (f.coefficients.empty()) return true;
    long low = f.least + g.least, high = greatest(f) + greatest(g);
    if (!coefficients.empty()) {
        low = std::min(low, least);
        high = std::max(high, greatest(*this));
    }
    if (!is_short(low, high - low) ||
        !fits(height(*this), height(f), height(g), f.coefficients.size())) {
        return false;
    }

    if (!coefficients.empty()) coefficients.insert(coefficients.begin(), least - low, 0);
    coefficients.resize(high - low + 1);
    least = low;
    long *start = &coefficients[f.least + g.least - low];
    for (long factor : f.coefficients) {
        long *place = start++;
        if (factor == 0) continue;
        for (long c : g.coefficients) *place++ += factor * c;
    }
    if (modulus != 0) {
        for (long &c : coefficients) c = std::labs(c) < modulus ? c : c % modulus;
    }
    trim(*this);
    return true;
}

}  // namespace plugin
