// Laurent polynomials with small integer coefficients. Quantum groups and Hecke algebras need
// little else, and these take no gcd and one allocation.
#pragma once

#include <optional>
#include <vector>

namespace plugin {

struct Laurent {
    /// The exponent of the first coefficient.
    long least = 0;
    /// Ascending. The first and the last are not zero, and all lie strictly within ±2^62.
    std::vector<long> coefficients;

    /// Zeros to be filled in, for the exponents from `least` to `least + span`, if that is small.
    static std::optional<Laurent> blank(long least, long span);

    /// Adds `f*g`, or returns false and changes nothing if the result might not be small. With a
    /// `modulus` other than 0, coefficients are residues of lesser magnitude and either sign.
    bool add_product(const Laurent &f, const Laurent &g, long modulus);
};

}  // namespace plugin
