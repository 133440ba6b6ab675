// Products and exact quotients of short polynomials with small coefficients.
//
// Most of a computation is millions of these, and FLINT's heaps take several times as long as an
// array with a cell for each monomial in a box of exponents.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

namespace plugin {

class Kronecker {
  public:
    /// Descending terms. A monomial has a field of `64 / variables` bits for each exponent, whose
    /// top bit is clear. A coefficient of magnitude 2^62 or more may stand for anything.
    struct Terms {
        const uint64_t *monomials;
        const int64_t *coefficients;
        size_t length;
    };

    /// Null for many variables. With a `modulus` other than 0, coefficients are residues below it.
    static std::unique_ptr<Kronecker> of(int variables, int64_t modulus);

    virtual ~Kronecker() = default;

    /// `sum + a*b`, unless it is too large or too sparse. The terms last until the next call.
    virtual std::optional<Terms> add_product(Terms sum, Terms a, Terms b) = 0;

    /// `a/b`, or no terms if `b` does not divide `a`; nothing if that takes long to tell.
    /// Neither is zero, and `b` has a positive leading coefficient, which is 1 if there is a
    /// modulus.
    virtual std::optional<Terms> quotient(Terms a, Terms b) = 0;
};

}  // namespace plugin
