// Fractions of polynomials, always in lowest terms.
#pragma once

#include <optional>
#include <utility>

#include "base/kernel.h"
#include "cancellation.h"
#include "limits/room.h"

// The macro reveals the layout of Singular's fractions.
#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>

namespace plugin {

/// The field of fractions of a ring from parameters.h.
template <class Ring>
class Fractions {
  public:
    using Poly = typename Shared<Ring>::Poly;

    /// In lowest terms, with a normalised denominator.
    struct Element {
        Poly numerator, denominator;
    };

    explicit Fractions(coeffs field)
        : field_(field), ring_(field->extRing), canceller_(ring_, field->extRing->N > 1) {}

    const Shared<Ring> &polynomials() const { return ring_; }

    Element read(number c) const {
        if (!c) return whole(ring_.zero());
        // Singular's fractions need not be in lowest terms, nor free of fractions themselves.
        const auto parts = reinterpret_cast<fraction>(c);
        const Element above = read(NUM(parts));
        return DEN(parts) ? mul(above, inverse(read(DEN(parts)))) : above;
    }

    number write(const Element &f) const {
        if (is_zero(f)) return nullptr;
        ring_.expect_fit(ring_.degrees(f.numerator));
        ring_.expect_fit(ring_.degrees(f.denominator));
        count_memory(ring_.bytes_in_singular(f.numerator) + ring_.bytes_in_singular(f.denominator));
        // Built directly, since Singular would look for a common factor again.
        const number c = ntInit(ring_.write(f.numerator), field_);
        if (!is_whole(f)) DEN(reinterpret_cast<fraction>(c)) = ring_.write(f.denominator);
        return c;
    }

    Element integer(mpz_srcptr n) const {
        Element f = whole(ring_.zero());
        ring_.set_integer(f.numerator.edit(), n);
        return f;
    }

    bool is_zero(const Element &f) const { return ring_.is_zero(f.numerator); }

    Element neg(Element f) const {
        ring_.negate(f.numerator.edit());
        return f;
    }

    Element inverse(Element f) const {
        std::swap(f.numerator, f.denominator);
        if (!ring_.is_normalised(f.denominator)) {
            ring_.normalise(f.numerator.edit(), f.denominator.edit());
        }
        return f;
    }

    /// Henrici's way: only a common factor of the denominators can cancel from a sum.
    Element add(const Element &f, const Element &g) const {
        const auto below = canceller_.split(f.denominator, g.denominator);
        Poly sum = ring_.product(f.numerator, below.second);
        ring_.add_product(sum, g.numerator, below.first);
        const auto s = canceller_.split(sum, below.gcd);
        return {s.first, ring_.product(ring_.product(below.first, below.second), s.second)};
    }

    Element mul(const Element &f, const Element &g) const {
        if (is_whole(f) && is_whole(g)) return whole(ring_.product(f.numerator, g.numerator));
        const auto s = canceller_.split(f.numerator, g.denominator);
        const auto t = canceller_.split(g.numerator, f.denominator);
        return {ring_.product(s.first, t.first), ring_.product(s.second, t.second)};
    }

    void add_product(Element &sum, const Element &f, const Element &g) const {
        if (is_whole(sum) && is_whole(f) && is_whole(g)) {
            ring_.add_product(sum.numerator, f.numerator, g.numerator);
        } else {
            sum = add(sum, mul(f, g));
        }
    }

    std::optional<Element> denominator(const Element &f) const {
        if (is_whole(f)) return std::nullopt;
        return whole(f.denominator);
    }

  private:
    Element whole(Poly f) const { return {std::move(f), ring_.one()}; }
    bool is_whole(const Element &f) const { return ring_.is_one(f.denominator); }

    Element read(poly f) const {
        Poly above = ring_.zero(), below = ring_.one();
        ring_.read(above.edit(), below.edit(), f);
        const auto s = canceller_.split(above, below);
        return {s.first, s.second};
    }

    const coeffs field_;
    const Shared<Ring> ring_;
    mutable Canceller<Ring> canceller_;
};

}  // namespace plugin
