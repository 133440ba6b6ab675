// Between FLINT's integers and Singular's rationals.
#pragma once

#include <utility>

#include "base/kernel.h"

#include <flint/fmpz.h>

namespace plugin {

/// Owns an integer, and passes for it.
class Integer {
  public:
    explicit Integer(mpz_srcptr n) { fmpz_set_mpz(&value_, n); }
    Integer(Integer &&other) noexcept : value_(std::exchange(other.value_, 0)) {}
    ~Integer() { fmpz_clear(&value_); }

    operator fmpz *() { return &value_; }
    operator const fmpz *() const { return &value_; }

    /// The numerator and the positive denominator of a rational, in lowest terms.
    static std::pair<Integer, Integer> parts(number c, coeffs rationals) {
        // Singular normalises the number that it is asked about.
        c = n_Copy(c, rationals);
        Integer numerator(n_GetNumerator(c, rationals), rationals);
        Integer denominator(n_GetDenom(c, rationals), rationals);
        n_Delete(&c, rationals);
        return {std::move(numerator), std::move(denominator)};
    }

    /// A new number.
    static number write(const fmpz *n, coeffs rationals) {
        if (fmpz_fits_si(n)) return n_Init(fmpz_get_si(n), rationals);
        return n_InitMPZ(COEFF_TO_PTR(*n), rationals);
    }

    /// About what `write` takes for so many integers.
    static size_t bytes_in_singular(const fmpz *n, slong count) {
        constexpr size_t kHead = 48;
        size_t bytes = 0;
        for (const fmpz *end = n + count; n != end; n++) {
            if (COEFF_IS_MPZ(*n)) bytes += kHead + fmpz_size(n) * sizeof(ulong);
        }
        return bytes;
    }

  private:
    /// Takes over `n`.
    Integer(number n, coeffs rationals) {
        mpz_t copy;
        n_MPZ(copy, n, rationals);
        fmpz_set_mpz(&value_, copy);
        mpz_clear(copy);
        n_Delete(&n, rationals);
    }

    fmpz value_ = 0;
};

}  // namespace plugin
