// Cancels the common factor of two polynomials in the parameters.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "base/failure.h"
#include "shared_polynomials.h"

namespace plugin {

/// In several parameters, finding a gcd costs far more than proving that there is none. The
/// denominators of a computation are made of few factors, so those met before are tried first.
template <class Ring>
class Canceller {
  public:
    using Poly = typename Shared<Ring>::Poly;

    /// Two polynomials, and their normalised gcd, by which they have been divided.
    struct Split {
        Poly first, second, gcd;
    };

    Canceller(const Shared<Ring> &ring, bool remembers) : ring_(ring), remembers_(remembers) {}

    /// `b` is normalised.
    Split split(const Poly &a, const Poly &b) {
        Split s{a, b, ring_.one()};
        if (ring_.is_one(a) || ring_.is_one(b)) return s;
        if (a.is(b)) return {ring_.one(), ring_.one(), b};
        if (ring_.divide_quickly(s.first, b) == true) return {s.first, ring_.one(), b};
        if (!ring_.is_term(a) && !ring_.is_term(b)) {
            expect_moderate(a);
            expect_moderate(b);
            if (remembers_) cancel_known(s);
        }

        Split rest{ring_.zero(), ring_.zero(), ring_.zero()};
        // FLINT gives up only on enormous exponents. The fraction is then right, but large.
        if (!ring_.split(rest.gcd.edit(), rest.first.edit(), rest.second.edit(), s.first,
                         s.second)) {
            return s;
        }
        if (remembers_ && !ring_.is_term(rest.gcd)) remember(rest.gcd);
        return {rest.first, rest.second, ring_.product(s.gcd, rest.gcd)};
    }

  private:
    static constexpr size_t kMostKnown = 24;
    static constexpr ulong kLargestExponent = 1'000'000;
    /// Low degrees in many parameters are common, and harmless: they do not enter the product.
    static constexpr ulong kLowDegree = 100, kLargestProduct = 10'000'000;

    /// FLINT's gcd makes polynomials dense, and ends the process if they do not fit the memory.
    /// A factor common to all terms costs it nothing.
    void expect_moderate(const Poly &f) const {
        if (!excess(f)) return;
        if (const auto message = excess(without_common_term(f))) throw Failure(*message);
    }

    std::optional<std::string> excess(const Poly &f) const {
        const auto too_high = [](const std::string &what, ulong limit) {
            return what + " in a fraction exceeds the limit of " + std::to_string(limit);
        };
        ulong product = 1;
        for (ulong degree : ring_.degrees(f)) {
            if (degree > kLargestExponent) {
                return too_high("a parameter's exponent", kLargestExponent);
            }
            if (degree > kLowDegree && (product *= degree) > kLargestProduct) {
                return too_high("the product of the exponents", kLargestProduct);
            }
        }
        return std::nullopt;
    }

    Poly without_common_term(const Poly &f) const {
        Poly term = ring_.zero();
        ring_.common_term(term.edit(), f);
        return ring_.quotient(f, term);
    }

    void cancel_known(Split &s) {
        if (!last_ || !last_->is(s.second)) factorise(s.second);
        const Poly *failed = nullptr;
        for (const Poly &factor : factors_of_last_) {
            if (failed && failed->is(factor)) continue;
            if (ring_.divide(s.first, factor)) {
                s.gcd = ring_.product(s.gcd, factor);
            } else {
                failed = &factor;
            }
        }
        s.second = ring_.quotient(s.second, s.gcd);
    }

    /// Finds the known factors of `b`, and moves them to the front.
    void factorise(Poly b) {
        last_ = b;
        factors_of_last_.clear();
        for (auto factor = known_.begin(); factor != known_.end() && !ring_.is_term(b); ++factor) {
            const size_t before = factors_of_last_.size();
            while (ring_.divide(b, *factor)) factors_of_last_.push_back(*factor);
            if (factors_of_last_.size() > before) std::rotate(known_.begin(), factor, factor + 1);
        }
    }

    /// Breaks up the known factors that the new one divides.
    void remember(Poly factor) {
        factor = without_common_term(factor);
        for (Poly &known : known_) {
            while (ring_.divide(known, factor)) continue;
        }
        const auto is_trivial = [&](const Poly &f) { return ring_.is_term(f); };
        known_.erase(std::remove_if(known_.begin(), known_.end(), is_trivial), known_.end());
        if (known_.size() == kMostKnown) known_.pop_back();
        known_.insert(known_.begin(), std::move(factor));
        last_.reset();
    }

    const Shared<Ring> &ring_;
    const bool remembers_;
    /// Normalised, of several terms, and the most recently useful first.
    std::vector<Poly> known_;
    /// A row's entries come one after another with the same denominator.
    std::optional<Poly> last_;
    std::vector<Poly> factors_of_last_;
};

}  // namespace plugin
