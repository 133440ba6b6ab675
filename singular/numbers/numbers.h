// Singular's numbers as the engine's, and back. Each kind of coefficients derives from this.
#pragma once

#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

class Numbers {
  public:
    virtual ~Numbers() = default;

    coeffs singular() const { return coeffs_.get(); }
    const freegbz_domain *engine() const { return domain_; }

    /// A view, valid while `c` is, and until the next call.
    virtual freegbz_number read(number c) const = 0;
    /// A new number.
    virtual number write(const freegbz_number &c) const = 0;

    /// Whether `c` is the number itself, rather than its address.
    bool is_immediate(number c) const { return are_words_ || (reinterpret_cast<long>(c) & tag_); }
    /// True only for equal numbers, and at least for a number and its copy.
    bool is_same(number a, number b) const {
        return is_immediate(a) || is_immediate(b) ? a == b : are_equal(a, b);
    }

  protected:
    explicit Numbers(coeffs domain) : coeffs_(share(domain)) {}

    /// For numbers that are not immediate.
    virtual bool are_equal(number a, number b) const { return n_Equal(a, b, singular()); }

  private:
    Coeffs coeffs_;

  protected:
    Own<freegbz_domain> domain_;
    bool are_words_ = false;
    /// The bit that marks a small integer in place of the pointer.
    long tag_ = 0;
};

inline freegbz_number small(long value) {
    return {FREEGBZ_SMALL, value, nullptr, nullptr, nullptr};
}

}  // namespace plugin
