#include "rational_functions.h"

#ifdef HAVE_FLINT

#include <optional>
#include <variant>
#include <vector>

#include "boxed_field.h"
#include "fractions.h"
#include "laurent.h"
#include "parameters.h"

namespace plugin {
namespace {

/// Fractions in one parameter. An element is a small Laurent polynomial whenever it can be.
template <class Ring>
class OneParameter {
  public:
    using Fraction = typename Fractions<Ring>::Element;
    using Element = std::variant<Laurent, Fraction>;

    explicit OneParameter(coeffs field) : general_(field), modulus_(n_GetChar(field)) {}

    Element read(number c) const { return smallest(general_.read(c)); }
    number write(const Element &f) const { return general_.write(fraction(f)); }
    Element integer(mpz_srcptr n) const { return smallest(general_.integer(n)); }

    bool is_zero(const Element &f) const {
        const auto *small = std::get_if<Laurent>(&f);
        return small && small->coefficients.empty();
    }

    Element inverse(const Element &f) const {
        const auto *small = std::get_if<Laurent>(&f);
        if (small && small->coefficients.size() == 1 && std::labs(small->coefficients[0]) == 1) {
            return Laurent{-small->least, {small->coefficients[0]}};
        }
        return smallest(general_.inverse(fraction(f)));
    }

    Element neg(Element f) const {
        auto *small = std::get_if<Laurent>(&f);
        if (!small) return general_.neg(std::get<Fraction>(std::move(f)));
        for (long &c : small->coefficients) c = -c;
        return f;
    }

    Element add(Element f, const Element &g) const {
        add_product(f, g, one_);
        return f;
    }

    Element mul(const Element &f, const Element &g) const {
        Element product;
        if (add_if_small(product, f, g)) return product;
        return smallest(general_.mul(fraction(f), fraction(g)));
    }

    void add_product(Element &sum, const Element &f, const Element &g) const {
        if (add_if_small(sum, f, g)) return;
        Fraction total = fraction(std::exchange(sum, {}));
        general_.add_product(total, fraction(f), fraction(g));
        sum = smallest(std::move(total));
    }

    std::optional<Element> denominator(const Element &f) const {
        if (std::holds_alternative<Laurent>(f)) return std::nullopt;
        auto below = general_.denominator(std::get<Fraction>(f));
        if (!below) return std::nullopt;
        return smallest(std::move(*below));
    }

  private:
    bool add_if_small(Element &sum, const Element &f, const Element &g) const {
        const auto *a = std::get_if<Laurent>(&f), *b = std::get_if<Laurent>(&g);
        auto *total = std::get_if<Laurent>(&sum);
        return total && a && b && total->add_product(*a, *b, modulus_);
    }

    Fraction fraction(const Element &f) const {
        const auto *small = std::get_if<Laurent>(&f);
        if (!small) return std::get<Fraction>(f);
        const long shift = std::max(0L, -small->least);
        return {polynomial(*small, shift), shift == 0 ? general_.polynomials().one()
                                                      : polynomial(std::get<Laurent>(one_), shift)};
    }

    /// `f` times a power of the parameter that leaves no negative exponent.
    typename Shared<Ring>::Poly polynomial(const Laurent &f, long shift) const {
        exponents_.clear();
        values_.clear();
        for (size_t i = f.coefficients.size(); i-- > 0;) {
            const long c = f.coefficients[i];
            if (c == 0) continue;
            exponents_.push_back(f.least + shift + i);
            values_.push_back(c < 0 ? c + modulus_ : c);
        }
        auto made = general_.polynomials().zero();
        general_.polynomials().assign(made, {exponents_.data(), values_.data(), values_.size()});
        return made;
    }

    Element smallest(Fraction f) const {
        const Shared<Ring> &ring = general_.polynomials();
        if (ring.is_zero(f.numerator)) return Laurent{};
        if (!ring.is_packed(f.numerator) || !ring.is_packed(f.denominator)) return f;
        const Kronecker::Terms above = ring.terms(f.numerator), below = ring.terms(f.denominator);
        if (below.length != 1 || below.coefficients[0] != 1) return f;
        const long least = above.monomials[above.length - 1];
        auto small = Laurent::blank(least - below.monomials[0], above.monomials[0] - least);
        if (!small) return f;
        for (size_t i = 0; i < above.length; i++) {
            const long c = above.coefficients[i];
            if (COEFF_IS_MPZ(c)) return f;
            small->coefficients[above.monomials[i] - least] = c > modulus_ / 2 ? c - modulus_ : c;
        }
        return std::move(*small);
    }

    const Fractions<Ring> general_;
    const long modulus_;
    const Element one_ = Laurent{0, {1}};
    mutable std::vector<uint64_t> exponents_;
    mutable std::vector<int64_t> values_;
};

template <class Ring>
std::shared_ptr<Field> over(coeffs field) {
    if (field->extRing->N == 1) return std::make_shared<Boxed<OneParameter<Ring>>>(field);
    return std::make_shared<Boxed<Fractions<Ring>>>(field);
}

}  // namespace

std::shared_ptr<Field> rational_functions(coeffs field) {
    if (getCoeffType(field) != n_transExt) return nullptr;
    const ring parameters = field->extRing;
    if (!rRing_ord_pure_lp(parameters)) return nullptr;
    if (rField_is_Zp(parameters)) return over<OverPrimeField>(field);
    return rField_is_Q(parameters) ? over<OverIntegers>(field) : nullptr;
}

}  // namespace plugin

#else

std::shared_ptr<plugin::Field> plugin::rational_functions(coeffs) { return nullptr; }

#endif
