#include "field.h"

#include <map>
#include <type_traits>

#include "algebraic_numbers.h"
#include "base/callbacks.h"
#include "rational_functions.h"

namespace plugin {
namespace {

/// Singular's own arithmetic: the elements are its numbers.
class KernelField : public Field {
  public:
    explicit KernelField(coeffs field) : Field(field) {}

    void *read(number c) override { return c; }

    number write(void *a) override {
        number c = n_Copy(element(a), singular());
        n_Normalize(c, singular());
        return c;
    }

    void *integer(mpz_srcptr n) override {
        if (mpz_fits_slong_p(n)) return n_Init(mpz_get_si(n), singular());
        number big = n_InitMPZ(const_cast<mpz_ptr>(n), coeffs_BIGINT);
        number image = n_SetMap(coeffs_BIGINT, singular())(big, coeffs_BIGINT, singular());
        n_Delete(&big, coeffs_BIGINT);
        return image;
    }

    void release(void *a) override {
        number doomed = element(a);
        n_Delete(&doomed, singular());
    }

    void *copy(void *a) override { return n_Copy(element(a), singular()); }
    bool is_zero(void *a) override { return n_IsZero(element(a), singular()); }
    void *add(void *a, void *b) override { return n_Add(element(a), element(b), singular()); }
    void *neg(void *a) override { return n_InpNeg(element(copy(a)), singular()); }
    void *mul(void *a, void *b) override { return n_Mult(element(a), element(b), singular()); }
    void *inverse(void *a) override { return n_Invers(element(a), singular()); }
    bool denominator(void *, void **) override { return false; }

    void *add_product(void *sum, void *a, void *b) override {
        number total = element(sum), product = element(mul(a, b));
        n_InpAdd(total, product, singular());
        release(product);
        return total;
    }

  private:
    static number element(void *a) { return static_cast<number>(a); }
};

/// Stands for the result of an operation that failed, until the engine sees the error and stops.
char lost;

/// A method as a function of the table. No exception may pass through the engine.
template <auto Method, class... Arguments>
auto forward(void *context, Arguments... arguments) noexcept {
    Field &field = *static_cast<Field *>(context);
    using Result = decltype((field.*Method)(arguments...));
    try {
        if ((... && (static_cast<const void *>(arguments) != &lost))) {
            return (field.*Method)(arguments...);
        }
    } catch (...) {
        note_failure();
    }
    if constexpr (std::is_same_v<Result, void *>) {
        return static_cast<void *>(&lost);
    } else {
        return Result();
    }
}

}  // namespace

std::shared_ptr<Field> Field::of(coeffs field) {
    // Never destroyed: at exit, Singular may be gone first.
    static auto &known = *new std::map<coeffs, std::weak_ptr<Field>>;
    for (auto entry = known.begin(); entry != known.end();) {
        entry = entry->second.expired() ? known.erase(entry) : std::next(entry);
    }
    std::shared_ptr<Field> arithmetic = known[field].lock();
    if (!arithmetic) arithmetic = rational_functions(field);
    if (!arithmetic) arithmetic = algebraic_numbers(field);
    if (!arithmetic) arithmetic = std::make_shared<KernelField>(field);
    known[field] = arithmetic;
    return arithmetic;
}

Own<freegbz_domain> Field::lend(const std::shared_ptr<Field> &field) {
    const auto finish = [](void *context) {
        auto &loans = static_cast<Field *>(context)->loans_;
        const std::shared_ptr<Field> last = std::move(loans.back());
        loans.pop_back();
    };
    const freegbz_field table{sizeof table,
                              field.get(),
                              forward<&Field::integer, mpz_srcptr>,
                              forward<&Field::copy, void *>,
                              forward<&Field::release, void *>,
                              forward<&Field::is_zero, void *>,
                              forward<&Field::add, void *, void *>,
                              forward<&Field::neg, void *>,
                              forward<&Field::mul, void *, void *>,
                              forward<&Field::inverse, void *>,
                              finish};
    const freegbz_shortcuts shortcuts{sizeof shortcuts,
                                      forward<&Field::add_product, void *, void *, void *>,
                                      forward<&Field::denominator, void *, void **>};
    field->loans_.reserve(field->loans_.size() + 1);
    auto domain = make<freegbz_domain>(freegbz_domain_foreign_with, &table, &shortcuts);
    field->loans_.push_back(field);
    return domain;
}

}  // namespace plugin
