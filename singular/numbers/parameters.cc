#include "numbers/parameters.h"

#include <algorithm>
#include <string>
#include <vector>

#include "limits/room.h"
#include "numbers/plain.h"

// The macro reveals the layout of Singular's fractions.
#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>

namespace plugin {
namespace {

/// The engine's limit for a minimal polynomial.
constexpr long kLargestDegree = 4096;

using Terms = std::vector<freegbz_parameter_term>;

/// Numbers that cross as the terms of a numerator and a denominator.
class Fractions : public Numbers {
  protected:
    explicit Fractions(coeffs field) : Numbers(field) {
        const freegbz_number p = small(n_GetChar(field));
        domain_ = make<freegbz_domain>(freegbz_domain_extension, &p, n_ParameterNames(field),
                                       n_NumberOfParameters(field));
    }

    /// Valid until the next call.
    freegbz_number quotient(const Terms &above, const Terms &below = {}) const {
        last_ = make<freegbz_fraction>(freegbz_fraction_new, engine(), above.data(), above.size(),
                                       below.data(), below.size());
        return freegbz_fraction_number(last_);
    }

    /// Likewise.
    std::pair<Terms, Terms> parts(const freegbz_number &c) const {
        last_ = make<freegbz_fraction>(freegbz_fraction_of, engine(), &c);
        const auto terms = [&](bool below) {
            Terms all(freegbz_fraction_term_count(last_, below));
            freegbz_fraction_terms(last_, below, all.data(), all.size());
            return all;
        };
        return {terms(false), terms(true)};
    }

    void set_minimal_polynomial(const freegbz_number &minimal) {
        domain_ = make<freegbz_domain>(freegbz_domain_modulo, engine(), &minimal);
    }

  private:
    mutable Own<freegbz_fraction> last_;
};

/// Those that Singular keeps as polynomials in a ring of parameters.
class Polynomials : public Fractions {
  protected:
    explicit Polynomials(coeffs field)
        : Fractions(field), ring_(field->extRing), base_(plain_numbers(ring_->cf)) {}

    freegbz_number quotient(poly above, poly below = nullptr) const {
        std::vector<uint64_t> exponents;
        exponents.reserve((pLength(above) + pLength(below)) * ring_->N);
        const auto terms = [&](poly f) {
            Terms all;
            for (; f; pIter(f)) {
                all.push_back({base_->read(pGetCoeff(f)), exponents.data() + exponents.size()});
                for (int v = 1; v <= ring_->N; v++) exponents.push_back(p_GetExp(f, v, ring_));
            }
            return all;
        };
        return Fractions::quotient(terms(above), terms(below));
    }

    /// Throws `Failure` unless Singular can hold these terms.
    void expect_fit(const Terms &terms) const {
        for (const auto &[c, exponents] : terms) {
            if (*std::max_element(exponents, exponents + ring_->N) > ring_->bitmask) {
                throw Failure("a parameter's exponent in the result exceeds Singular's bound of " +
                              std::to_string(ring_->bitmask));
            }
            count_memory(term_bytes(ring_) + number_bytes(c));
        }
    }

    poly sum(const Terms &terms) const {
        poly f = nullptr, *end = &f;
        for (const auto &[c, exponents] : terms) {
            *end = p_Init(ring_);
            pSetCoeff0(*end, base_->write(c));
            for (int v = 0; v < ring_->N; v++) p_SetExp(*end, v + 1, exponents[v], ring_);
            p_Setm(*end, ring_);
            end = &pNext(*end);
        }
        return rRing_ord_pure_lp(ring_) ? f : p_SortMerge(f, ring_);
    }

    bool is_one(const Terms &terms) const {
        const auto &[c, exponents] = terms[0];
        const auto is_zero = [](uint64_t e) { return e == 0; };
        return c.kind == FREEGBZ_SMALL && c.value == 1 &&
               std::all_of(exponents, exponents + ring_->N, is_zero);
    }

    const ring ring_;
    const std::unique_ptr<Numbers> base_;
};

class Transcendental : public Polynomials {
  public:
    explicit Transcendental(coeffs field) : Polynomials(field) {}

    freegbz_number read(number c) const override {
        const auto f = reinterpret_cast<fraction>(c);
        if (!f) return small(0);
        if (!DEN(f) && p_IsConstant(NUM(f), ring_)) return base_->read(pGetCoeff(NUM(f)));
        return quotient(NUM(f), DEN(f));
    }

    number write(const freegbz_number &c) const override {
        if (c.kind == FREEGBZ_SMALL) return n_Init(c.value, singular());
        const auto [above, below] = parts(c);
        expect_fit(above);
        expect_fit(below);
        // Built directly, since Singular would look for a common factor again.
        const number written = ntInit(sum(above), singular());
        if (!is_one(below)) DEN(reinterpret_cast<fraction>(written)) = sum(below);
        return written;
    }

  private:
    /// Singular would multiply the fractions out.
    bool are_equal(number a, number b) const override {
        const auto f = reinterpret_cast<fraction>(a), g = reinterpret_cast<fraction>(b);
        if (!f || !g) return f == g;
        return p_EqualPolys(NUM(f), NUM(g), ring_) && p_EqualPolys(DEN(f), DEN(g), ring_);
    }
};

class Algebraic : public Polynomials {
  public:
    explicit Algebraic(coeffs field) : Polynomials(field) {
        set_minimal_polynomial(quotient(ring_->qideal->m[0]));
    }

    freegbz_number read(number c) const override {
        const auto f = reinterpret_cast<poly>(c);
        return f && p_IsConstant(f, ring_) ? base_->read(pGetCoeff(f)) : quotient(f);
    }

    number write(const freegbz_number &c) const override {
        const auto [above, below] = parts(c);
        expect_fit(above);
        count_memory(above.size() * number_bytes(below[0].coefficient));
        poly f = sum(above);
        if (!is_one(below)) {
            number denominator = base_->write(below[0].coefficient);
            f = p_Div_nn(f, denominator, ring_);
            p_Normalize(f, ring_);
            n_Delete(&denominator, ring_->cf);
        }
        return reinterpret_cast<number>(f);
    }
};

/// The product of t - g over the conjugates g of the generator of GF(p^n), from the constant term
/// on.
std::vector<number> conjugate_factors(coeffs field) {
    std::vector<number> f{n_Init(1, field)};
    for (long power = 1; power < field->m_nfCharQ; power *= n_GetChar(field)) {
        const auto root = reinterpret_cast<number>(power);
        f.insert(f.begin(), n_Init(0, field));
        for (size_t i = 0; i + 1 < f.size(); i++)
            f[i] = n_Sub(f[i], n_Mult(root, f[i + 1], field), field);
    }
    return f;
}

/// Singular keeps an element of GF(p^n) as its logarithm, and zero as the order of the field.
class Galois : public Fractions {
  public:
    explicit Galois(coeffs field) : Fractions(field) {
        are_words_ = true;
        const std::vector<number> minimal = conjugate_factors(field);
        std::vector<uint64_t> exponents(minimal.size());
        Terms terms;
        for (size_t i = 0; i < minimal.size(); i++) {
            long residue = 0;
            while (n_Init(residue, field) != minimal[i]) residue++;
            terms.push_back({small(residue), &(exponents[i] = i)});
        }
        set_minimal_polynomial(quotient(terms));
    }

    freegbz_number read(number c) const override {
        const auto logarithm = reinterpret_cast<uint64_t>(c);
        return n_IsZero(c, singular()) ? small(0) : quotient({{small(1), &logarithm}});
    }

    number write(const freegbz_number &c) const override {
        const coeffs field = singular();
        number sum = n_Init(0, field);
        for (const auto &[digit, exponent] : parts(c).first) {
            sum = n_Add(
                sum, n_Mult(n_Init(digit.value, field), reinterpret_cast<number>(*exponent), field),
                field);
        }
        return sum;
    }
};

}  // namespace

std::unique_ptr<Numbers> parametric_numbers(coeffs domain) {
    const n_coeffType type = getCoeffType(domain);
    if (type == n_GF) return std::make_unique<Galois>(domain);
    if (type != n_transExt && type != n_algExt) return nullptr;
    if (!rField_is_Q(domain->extRing) && !rField_is_Zp(domain->extRing)) return nullptr;
    if (type == n_transExt) return std::make_unique<Transcendental>(domain);
    const ring line = domain->extRing;
    if (line->N != 1 || p_Totaldegree(line->qideal->m[0], line) > kLargestDegree) return nullptr;
    return std::make_unique<Algebraic>(domain);
}

}  // namespace plugin
