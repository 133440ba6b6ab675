// Singular's numbers as the engine's, and back.
#pragma once

#include "arithmetic/field.h"
#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

class Coefficients {
  public:
    /// Throws `NotCovered` for floating-point numbers, and for rings other than ZZ and ZZ/m.
    explicit Coefficients(coeffs domain);

    coeffs singular() const { return coeffs_.get(); }
    const freegbz_domain *engine() const { return domain_; }

    /// A view, valid while `c` is, and until the next call.
    freegbz_number read(number c) const;
    /// A new number.
    number write(const freegbz_number &c) const;

    /// Whether `c` is the number itself, rather than its address.
    bool is_immediate(number c) const {
        return storage_ == Storage::word || (is_tagged() && (reinterpret_cast<long>(c) & 1));
    }
    /// True only for equal numbers, and at least for a number and its copy.
    bool is_same(number a, number b) const;

  private:
    enum class Storage {
        /// A residue in place of the pointer.
        word,
        /// A pointer to an `mpz_t`.
        mpz,
        /// That, or a small integer with its lowest bit set.
        tagged_mpz,
        /// A pointer to a fraction, or a small integer with its lowest bit set.
        tagged_fraction,
        /// Known to Singular only.
        opaque,
    };

    bool is_tagged() const {
        return storage_ == Storage::tagged_mpz || storage_ == Storage::tagged_fraction;
    }

    Coeffs coeffs_;
    Storage storage_ = Storage::opaque;
    /// For opaque numbers.
    std::shared_ptr<Field> field_;
    Own<freegbz_domain> domain_;
};

}  // namespace plugin
