#include "algebraic_numbers.h"

#ifdef HAVE_FLINT

#include <optional>

#include "boxed_field.h"
#include "flint_integer.h"
#include "limits/room.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>

namespace plugin {
namespace {

/// Beyond this, elements tend to be sparse, which suits Singular's own arithmetic.
constexpr long kLargestDegree = 100;

/// Polynomials over QQ. FLINT keeps one denominator for each.
struct OverRationals {
    using Raw = fmpq_poly_struct;

    static constexpr auto clear = fmpq_poly_clear;
    static constexpr auto set = fmpq_poly_set;
    static constexpr auto add = fmpq_poly_add;
    static constexpr auto neg = fmpq_poly_neg;
    static constexpr auto mul = fmpq_poly_mul;
    static constexpr auto xgcd = fmpq_poly_xgcd;

    static void init(Raw *f, ulong) { fmpq_poly_init(f); }
    static ulong characteristic(const Raw *) { return 0; }
    static void set_integer(Raw *f, mpz_srcptr n) { fmpq_poly_set_fmpz(f, Integer(n)); }

    static void reduce(Raw *f, const Raw *minimal) {
        const slong degree = minimal->length - 1;
        if (!fmpz_is_one(minimal->coeffs + degree)) return fmpq_poly_rem(f, f, minimal);
        // FLINT's pseudo-division would cost more than the product did.
        for (slong top = f->length - 1; top >= degree; top--) {
            _fmpz_vec_scalar_submul_fmpz(f->coeffs + top - degree, minimal->coeffs, degree,
                                         f->coeffs + top);
        }
        fmpq_poly_truncate(f, degree);
    }

    static void set_coefficient(Raw *f, slong degree, number c, coeffs rationals) {
        auto [numerator, denominator] = Integer::parts(c, rationals);
        const fmpq value{*numerator, *denominator};
        fmpq_poly_set_coeff_fmpq(f, degree, &value);
    }

    static number coefficient(const Raw *f, slong degree, coeffs rationals) {
        number above = Integer::write(f->coeffs + degree, rationals);
        number below = Integer::write(f->den, rationals);
        number c = n_Div(above, below, rationals);
        n_Normalize(c, rationals);
        n_Delete(&above, rationals);
        n_Delete(&below, rationals);
        return c;
    }

    static size_t bytes_of_numbers(const Raw *f) {
        return Integer::bytes_in_singular(f->coeffs, f->length) +
               Integer::bytes_in_singular(f->den, 1) * f->length;
    }

    static bool is_whole(const Raw *f) { return fmpz_is_one(f->den); }
    static void set_denominator(Raw *f, const Raw *a) { fmpq_poly_set_fmpz(f, a->den); }
};

struct OverResidues {
    using Raw = nmod_poly_struct;

    static constexpr auto clear = nmod_poly_clear;
    static constexpr auto set = nmod_poly_set;
    static constexpr auto add = nmod_poly_add;
    static constexpr auto neg = nmod_poly_neg;
    static constexpr auto mul = nmod_poly_mul;
    static constexpr auto xgcd = nmod_poly_xgcd;

    static void init(Raw *f, ulong p) { nmod_poly_init(f, p); }
    static ulong characteristic(const Raw *f) { return f->mod.n; }

    static void reduce(Raw *f, const Raw *minimal) { nmod_poly_rem(f, f, minimal); }

    static void set_integer(Raw *f, mpz_srcptr n) {
        nmod_poly_set_coeff_ui(f, 0, mpz_fdiv_ui(n, f->mod.n));
    }

    static void set_coefficient(Raw *f, slong degree, number c, coeffs) {
        nmod_poly_set_coeff_ui(f, degree, reinterpret_cast<ulong>(c));
    }

    static number coefficient(const Raw *f, slong degree, coeffs residues) {
        return n_Init(f->coeffs[degree], residues);
    }

    static size_t bytes_of_numbers(const Raw *) { return 0; }
    static bool is_whole(const Raw *) { return true; }
    static void set_denominator(Raw *f, const Raw *) { nmod_poly_one(f); }
};

/// Polynomials modulo the minimal one.
template <class Ring>
class Extension {
  public:
    using Raw = typename Ring::Raw;

    /// Owns a polynomial, and passes for it.
    class Element {
      public:
        explicit Element(ulong characteristic) { Ring::init(&raw_, characteristic); }
        Element(const Element &f) : Element(Ring::characteristic(f)) { Ring::set(&raw_, f); }
        Element(Element &&f) noexcept : Element(Ring::characteristic(f)) {
            std::swap(raw_, f.raw_);
        }
        ~Element() { Ring::clear(&raw_); }

        operator Raw *() { return &raw_; }
        operator const Raw *() const { return &raw_; }
        slong length() const { return raw_.length; }

      private:
        Raw raw_;
    };

    explicit Extension(coeffs field)
        : ring_(field->extRing), minimal_(polynomial(ring_->qideal->m[0])) {}

    Element read(number c) const {
        Element f = polynomial(reinterpret_cast<poly>(c));
        reduce(f);
        return f;
    }

    number write(const Element &f) const {
        count_memory(f.length() * term_bytes(ring_) + Ring::bytes_of_numbers(f));
        poly sum = nullptr;
        for (slong degree = 0; degree < f.length(); degree++) {
            const poly term = p_NSet(Ring::coefficient(f, degree, ring_->cf), ring_);
            if (!term) continue;
            p_SetExp(term, 1, degree, ring_);
            p_Setm(term, ring_);
            pNext(term) = std::exchange(sum, term);
        }
        return reinterpret_cast<number>(sum);
    }

    Element integer(mpz_srcptr n) const {
        Element f = zero();
        Ring::set_integer(f, n);
        return f;
    }

    bool is_zero(const Element &f) const { return f.length() == 0; }

    Element neg(Element f) const {
        Ring::neg(f, f);
        return f;
    }

    Element add(Element f, const Element &g) const {
        Ring::add(f, f, g);
        return f;
    }

    Element mul(const Element &f, const Element &g) const {
        Element product = zero();
        Ring::mul(product, f, g);
        reduce(product);
        return product;
    }

    void add_product(Element &sum, const Element &f, const Element &g) const {
        Ring::mul(product_, f, g);
        reduce(product_);
        Ring::add(sum, sum, product_);
    }

    /// Reports a zero divisor as Singular does, which makes the engine stop.
    Element inverse(const Element &f) const {
        Element gcd = zero(), inverse = zero(), unused = zero();
        Ring::xgcd(gcd, inverse, unused, f, minimal_);
        if (gcd.length() != 1) WerrorS("zero divisor found: the minpoly is not irreducible");
        return inverse;
    }

    std::optional<Element> denominator(const Element &f) const {
        if (Ring::is_whole(f)) return std::nullopt;
        Element below = zero();
        Ring::set_denominator(below, f);
        return below;
    }

  private:
    Element zero() const { return Element(rChar(ring_)); }

    Element polynomial(poly f) const {
        Element sum = zero();
        for (; f; pIter(f))
            Ring::set_coefficient(sum, p_GetExp(f, 1, ring_), pGetCoeff(f), ring_->cf);
        return sum;
    }

    void reduce(Element &f) const {
        if (f.length() >= minimal_.length()) Ring::reduce(f, minimal_);
    }

    const ring ring_;
    const Element minimal_;
    mutable Element product_ = zero();
};

}  // namespace

std::shared_ptr<Field> algebraic_numbers(coeffs field) {
    if (getCoeffType(field) != n_algExt || field->extRing->N != 1) return nullptr;
    if (p_Totaldegree(field->extRing->qideal->m[0], field->extRing) > kLargestDegree)
        return nullptr;
    if (rField_is_Zp(field->extRing))
        return std::make_shared<Boxed<Extension<OverResidues>>>(field);
    if (rField_is_Q(field->extRing))
        return std::make_shared<Boxed<Extension<OverRationals>>>(field);
    return nullptr;
}

}  // namespace plugin

#else

std::shared_ptr<plugin::Field> plugin::algebraic_numbers(coeffs) { return nullptr; }

#endif
