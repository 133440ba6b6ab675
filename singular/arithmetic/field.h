// Arithmetic that is lent to the engine, for fields that it does not know.
#pragma once

#include <memory>
#include <vector>

#include "base/engine.h"
#include "base/kernel.h"

namespace plugin {

/// The functions of a `freegbz_field`, and the way between its elements and Singular's numbers.
class Field {
  public:
    /// The one object for a field, so that the engine can tell that two rings share it.
    static std::shared_ptr<Field> of(coeffs field);

    virtual ~Field() = default;

    /// An element that is valid while `c` is, and until the next call.
    virtual void *read(number c) = 0;
    /// A new number.
    virtual number write(void *a) = 0;

    virtual void *integer(mpz_srcptr n) = 0;
    virtual void *copy(void *a) = 0;
    virtual void release(void *a) = 0;
    virtual bool is_zero(void *a) = 0;
    virtual void *add(void *a, void *b) = 0;
    virtual void *neg(void *a) = 0;
    virtual void *mul(void *a, void *b) = 0;
    virtual void *inverse(void *a) = 0;
    virtual void *add_product(void *sum, void *a, void *b) = 0;
    virtual bool denominator(void *a, void **out) = 0;

    /// A domain with this arithmetic. It keeps `field` alive.
    static Own<freegbz_domain> lend(const std::shared_ptr<Field> &field);

  protected:
    explicit Field(coeffs field) : coeffs_(share(field)) {}

    coeffs singular() const { return coeffs_.get(); }

  private:
    Coeffs coeffs_;
    /// A reference for each domain of the engine.
    std::vector<std::shared_ptr<Field>> loans_;
};

}  // namespace plugin
