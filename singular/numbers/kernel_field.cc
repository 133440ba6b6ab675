#include "numbers/kernel_field.h"

#include "base/callbacks.h"

namespace plugin {
namespace {

number integer(coeffs field, mpz_srcptr n) {
    if (mpz_fits_slong_p(n)) return n_Init(mpz_get_si(n), field);
    number big = n_InitMPZ(const_cast<mpz_ptr>(n), coeffs_BIGINT);
    number image = n_SetMap(coeffs_BIGINT, field)(big, coeffs_BIGINT, field);
    n_Delete(&big, coeffs_BIGINT);
    return image;
}

number copy(coeffs field, number a) { return n_Copy(a, field); }
void release(coeffs field, number a) { n_Delete(&a, field); }
bool is_zero(coeffs field, number a) { return n_IsZero(a, field); }
number add(coeffs field, number a, number b) { return n_Add(a, b, field); }
number neg(coeffs field, number a) { return n_InpNeg(n_Copy(a, field), field); }
number mul(coeffs field, number a, number b) { return n_Mult(a, b, field); }
number inverse(coeffs field, number a) { return n_Invers(a, field); }

number add_product(coeffs field, number sum, number a, number b) {
    const number product = n_Mult(a, b, field);
    n_InpAdd(sum, product, field);
    release(field, product);
    return sum;
}

/// Stands for the result of an operation that failed, until the engine sees the error and stops.
char lost;

number typed(void *a) { return static_cast<number>(a); }
mpz_srcptr typed(mpz_srcptr n) { return n; }

/// A function for the table. No exception may pass through the engine.
template <auto Function, class Result, class... Arguments>
Result forward(void *context, Arguments... arguments) noexcept {
    try {
        if ((... && (static_cast<const void *>(arguments) != &lost))) {
            return Function(static_cast<coeffs>(context), typed(arguments)...);
        }
    } catch (...) {
        note_failure();
    }
    if constexpr (std::is_same_v<Result, void *>) {
        return &lost;
    } else {
        return Result();
    }
}

class KernelField : public Numbers {
  public:
    explicit KernelField(coeffs field) : Numbers(field) {
        const auto finish = [](void *context) { nKillChar(static_cast<coeffs>(context)); };
        const freegbz_field table{sizeof table,
                                  field,
                                  forward<integer>,
                                  forward<copy>,
                                  forward<release>,
                                  forward<is_zero>,
                                  forward<add>,
                                  forward<neg>,
                                  forward<mul>,
                                  forward<inverse>,
                                  finish};
        const freegbz_shortcuts shortcuts{sizeof shortcuts, forward<add_product>, nullptr};
        domain_ = make<freegbz_domain>(freegbz_domain_foreign_with, &table, &shortcuts);
        // The reference that `finish` gives up.
        nCopyCoeff(field);
    }

    freegbz_number read(number c) const override {
        return {FREEGBZ_FOREIGN, 0, nullptr, nullptr, c};
    }

    number write(const freegbz_number &c) const override {
        number written = n_Copy(typed(c.element), singular());
        n_Normalize(written, singular());
        return written;
    }
};

}  // namespace

std::unique_ptr<Numbers> kernel_numbers(coeffs domain) {
    return domain->is_field ? std::make_unique<KernelField>(domain) : nullptr;
}

}  // namespace plugin
