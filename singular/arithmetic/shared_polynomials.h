// Polynomials in the parameters as values that cost nothing to copy.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "base/kernel.h"
#include "kronecker.h"

namespace plugin {

/// Adds them to a ring from parameters.h.
template <class Ring>
class Shared : public Ring {
  public:
    using Raw = typename Ring::Raw;

    /// Passes for a constant polynomial. It must not outlive its ring.
    class Poly {
      public:
        /// Zero.
        explicit Poly(const Ring &ring) : node_(std::make_shared<Node>(ring)) {}

        operator const Raw *() const { return &node_->raw; }
        bool is(const Poly &other) const { return node_ == other.node_; }
        bool is_shared() const { return node_.use_count() > 1; }

        /// The polynomial to write to, which no other value then shares.
        Raw *edit() {
            if (is_shared()) {
                auto own = std::make_shared<Node>(node_->ring);
                own->ring.set(&own->raw, *this);
                node_ = std::move(own);
            }
            return &node_->raw;
        }

      private:
        struct Node {
            explicit Node(const Ring &in) : ring(in) { ring.init(&raw); }
            Node(const Node &) = delete;
            ~Node() { ring.clear(&raw); }

            const Ring &ring;
            Raw raw;
        };

        std::shared_ptr<Node> node_;
    };

    explicit Shared(ring r) : Ring(r), kronecker_(Kronecker::of(r->N, rChar(r))) {
        this->set_one(one_.edit());
    }

    Poly zero() const { return Poly(*this); }
    const Poly &one() const { return one_; }
    bool is_zero(const Raw *a) const { return a->length == 0; }
    bool is_term(const Raw *a) const { return a->length == 1; }
    bool is_one(const Poly &a) const { return a.is(one_) || Ring::is_one(a); }

    Poly product(const Poly &a, const Poly &b) const {
        if (is_one(a)) return b;
        if (is_one(b)) return a;
        Poly f = zero();
        add_product(f, a, b);
        return f;
    }

    void add_product(Poly &sum, const Poly &a, const Poly &b) const {
        if (is_packed(sum) && is_packed(a) && is_packed(b)) {
            if (auto f = kronecker_->add_product(terms(sum), terms(a), terms(b)))
                return assign(sum, *f);
        }
        if (is_zero(sum)) return this->multiply(sum.edit(), a, b);
        this->multiply(scratch_.edit(), a, b);
        this->add(sum.edit(), scratch_);
    }

    /// Divides `a` by a normalised `b`, if it can be. Nothing, if that is not quick to tell.
    std::optional<bool> divide_quickly(Poly &a, const Poly &b) const {
        if (is_zero(a)) return true;
        if (!is_packed(a) || !is_packed(b)) return std::nullopt;
        const auto f = kronecker_->quotient(terms(a), terms(b));
        if (f && f->length > 0) assign(a, *f);
        return f ? std::optional(f->length > 0) : std::nullopt;
    }

    /// Divides `a` by a normalised `b`, if it can be.
    bool divide(Poly &a, const Poly &b) const {
        if (const auto quickly = divide_quickly(a, b)) return *quickly;
        // FLINT's division may fill all memory before it fails, as for q^600+t*u by q+t+u. Its gcd
        // first looks at images in one variable.
        Poly a_rest = zero(), b_rest = zero();
        const bool divides =
            this->split(scratch_.edit(), a_rest.edit(), b_rest.edit(), a, b) && is_one(b_rest);
        if (divides) a = a_rest;
        return divides;
    }

    /// For a normalised `b` that divides `a`.
    Poly quotient(Poly a, const Poly &b) const {
        if (is_one(b) || divide_quickly(a, b) == true) return a;
        Poly f = zero();
        this->divide_exactly(f.edit(), a, b);
        return f;
    }

    /// Whether `terms` applies. FLINT packs exponents as `Kronecker` does, until they grow large.
    bool is_packed(const Raw *a) const { return kronecker_ && a->bits == this->word_bits(); }

    static Kronecker::Terms terms(const Raw *a) {
        return {a->exps, reinterpret_cast<const int64_t *>(a->coeffs),
                static_cast<size_t>(a->length)};
    }

    void assign(Poly &f, Kronecker::Terms given) const {
        if (f.is_shared()) f = zero();
        Raw *raw = f.edit();
        this->blank(raw, given.length);
        std::copy_n(given.monomials, given.length, raw->exps);
        std::copy_n(given.coefficients, given.length, raw->coeffs);
    }

  private:
    const std::unique_ptr<Kronecker> kronecker_;
    Poly one_ = zero();
    mutable Poly scratch_ = zero();
};

}  // namespace plugin
