// FLINT's polynomials in the parameters of a field, over ZZ and over GF(p), with one interface.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/failure.h"
#include "base/kernel.h"
#include "flint_integer.h"
#include "limits/room.h"

#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/ulong_extras.h>

namespace plugin {

/// The monomials of Singular's ring of parameters. Its ordering is `lp`, as is FLINT's here.
class Parameters {
  public:
    explicit Parameters(ring r)
        : ring_(r),
          word_bits_(std::max<int>(FLINT_BITS / r->N, MPOLY_MIN_BITS)),
          exponents_(r->N) {}
    Parameters(const Parameters &) = delete;
    Parameters &operator=(const Parameters &) = delete;

    /// The width at which the exponents of a monomial fill one word, if FLINT allows that.
    flint_bitcnt_t word_bits() const { return word_bits_; }

    /// Throws `Failure` unless Singular can hold these exponents.
    void expect_fit(const std::vector<ulong> &degrees) const {
        if (*std::max_element(degrees.begin(), degrees.end()) <= ring_->bitmask) return;
        throw Failure("a parameter's exponent in the result exceeds Singular's bound of " +
                      std::to_string(ring_->bitmask));
    }

  protected:
    /// Valid until the next call.
    const ulong *exponents_of(poly term) const {
        for (int v = 0; v < ring_->N; v++) exponents_[v] = p_GetExp(term, v + 1, ring_);
        return exponents_.data();
    }

    /// The sum of `count` descending terms: `term(i, exponents)` sets those, and gives a number.
    template <class Term>
    poly sum(slong count, Term term) const {
        poly f = nullptr;
        while (count-- > 0) {
            poly head = p_Init(ring_);
            pSetCoeff0(head, term(count, exponents_.data()));
            for (int v = 0; v < ring_->N; v++) p_SetExp(head, v + 1, exponents_[v], ring_);
            p_Setm(head, ring_);
            pNext(head) = f;
            f = head;
        }
        return f;
    }

    /// The degrees, which `get` writes if they are words. Valid until the next call.
    template <class Get>
    const std::vector<ulong> &saturated(bool are_words, Get get) const {
        std::fill(exponents_.begin(), exponents_.end(), UWORD_MAX);
        if (are_words) get(reinterpret_cast<slong *>(exponents_.data()));
        return exponents_;
    }

    const ring ring_;

  private:
    const flint_bitcnt_t word_bits_;
    mutable std::vector<ulong> exponents_;
};

/// For fractions over QQ. A normalised polynomial has a positive leading coefficient.
class OverIntegers : public Parameters {
  public:
    using Raw = fmpz_mpoly_struct;

    explicit OverIntegers(ring r) : Parameters(r) { fmpz_mpoly_ctx_init(in_, r->N, ORD_LEX); }
    ~OverIntegers() { fmpz_mpoly_ctx_clear(in_); }

    void init(Raw *f) const { fmpz_mpoly_init3(f, 0, word_bits(), in_); }
    void clear(Raw *f) const { fmpz_mpoly_clear(f, in_); }
    void set(Raw *f, const Raw *a) const { fmpz_mpoly_set(f, a, in_); }
    void set_one(Raw *f) const { fmpz_mpoly_one(f, in_); }
    void set_integer(Raw *f, mpz_srcptr n) const { fmpz_mpoly_set_fmpz(f, Integer(n), in_); }
    bool is_one(const Raw *a) const { return a->length == 1 && fmpz_mpoly_is_one(a, in_); }
    void negate(Raw *f) const { fmpz_mpoly_neg(f, f, in_); }
    void add(Raw *f, const Raw *a) const { fmpz_mpoly_add(f, f, a, in_); }
    void multiply(Raw *f, const Raw *a, const Raw *b) const { fmpz_mpoly_mul(f, a, b, in_); }
    void divide_exactly(Raw *f, const Raw *a, const Raw *b) const {
        fmpz_mpoly_divides(f, a, b, in_);
    }

    /// Gives `f` that many terms with exponents of `word_bits`, to be overwritten with words.
    void blank(Raw *f, slong length) const {
        fmpz_mpoly_zero(f, in_);
        fmpz_mpoly_fit_length_reset_bits(f, length, word_bits(), in_);
        // FLINT may leave long integers beyond the last term.
        std::for_each(f->coeffs, f->coeffs + length, [](fmpz &c) { fmpz_zero(&c); });
        f->length = length;
    }

    void common_term(Raw *f, const Raw *a) const { fmpz_mpoly_term_content(f, a, in_); }

    bool split(Raw *gcd, Raw *a_rest, Raw *b_rest, const Raw *a, const Raw *b) const {
        return fmpz_mpoly_gcd_cofactors(gcd, a_rest, b_rest, a, b, in_);
    }

    bool is_normalised(const Raw *a) const { return fmpz_sgn(a->coeffs) > 0; }

    /// For `below` that is not.
    void normalise(Raw *above, Raw *below) const {
        negate(above);
        negate(below);
    }

    /// Sets `above`, and scales the constant `below` from 1, so that their quotient is `f`.
    void read(Raw *above, Raw *below, poly f) const {
        fmpz_mpoly_zero(above, in_);
        for (; f; pIter(f)) {
            auto [numerator, denominator] = Integer::parts(pGetCoeff(f), ring_->cf);
            fmpz_mul(numerator, numerator, below->coeffs);
            if (!fmpz_is_one(denominator)) {
                fmpz_mpoly_scalar_mul_fmpz(above, above, denominator, in_);
                fmpz_mpoly_scalar_mul_fmpz(below, below, denominator, in_);
            }
            fmpz_mpoly_push_term_fmpz_ui(above, numerator, exponents_of(f), in_);
        }
    }

    /// In each parameter, for `a` other than zero.
    const std::vector<ulong> &degrees(const Raw *a) const {
        return saturated(fmpz_mpoly_degrees_fit_si(a, in_),
                         [&](slong *degrees) { fmpz_mpoly_degrees_si(degrees, a, in_); });
    }

    size_t bytes_in_singular(const Raw *a) const {
        return a->length * term_bytes(ring_) + Integer::bytes_in_singular(a->coeffs, a->length);
    }

    poly write(const Raw *a) const {
        return sum(a->length, [&](slong i, ulong *exponents) {
            fmpz_mpoly_get_term_exp_ui(exponents, a, i, in_);
            return Integer::write(a->coeffs + i, ring_->cf);
        });
    }

  private:
    fmpz_mpoly_ctx_t in_;
};

/// For fractions over GF(p). A normalised polynomial is monic.
class OverPrimeField : public Parameters {
  public:
    using Raw = nmod_mpoly_struct;

    explicit OverPrimeField(ring r) : Parameters(r), p_(rChar(r)) {
        nmod_mpoly_ctx_init(in_, r->N, ORD_LEX, p_);
    }
    ~OverPrimeField() { nmod_mpoly_ctx_clear(in_); }

    void init(Raw *f) const { nmod_mpoly_init3(f, 0, word_bits(), in_); }
    void clear(Raw *f) const { nmod_mpoly_clear(f, in_); }
    void set(Raw *f, const Raw *a) const { nmod_mpoly_set(f, a, in_); }
    void set_one(Raw *f) const { nmod_mpoly_one(f, in_); }
    void set_integer(Raw *f, mpz_srcptr n) const { nmod_mpoly_set_ui(f, mpz_fdiv_ui(n, p_), in_); }
    bool is_one(const Raw *a) const { return a->length == 1 && nmod_mpoly_is_one(a, in_); }
    void negate(Raw *f) const { nmod_mpoly_neg(f, f, in_); }
    void add(Raw *f, const Raw *a) const { nmod_mpoly_add(f, f, a, in_); }
    void multiply(Raw *f, const Raw *a, const Raw *b) const { nmod_mpoly_mul(f, a, b, in_); }
    void divide_exactly(Raw *f, const Raw *a, const Raw *b) const {
        nmod_mpoly_divides(f, a, b, in_);
    }

    void blank(Raw *f, slong length) const {
        nmod_mpoly_zero(f, in_);
        nmod_mpoly_fit_length_reset_bits(f, length, word_bits(), in_);
        f->length = length;
    }

    void common_term(Raw *f, const Raw *a) const { nmod_mpoly_term_content(f, a, in_); }

    bool split(Raw *gcd, Raw *a_rest, Raw *b_rest, const Raw *a, const Raw *b) const {
        return nmod_mpoly_gcd_cofactors(gcd, a_rest, b_rest, a, b, in_);
    }

    bool is_normalised(const Raw *a) const { return a->coeffs[0] == 1; }

    void normalise(Raw *above, Raw *below) const {
        const ulong inverse = n_invmod(below->coeffs[0], p_);
        nmod_mpoly_scalar_mul_ui(above, above, inverse, in_);
        nmod_mpoly_scalar_mul_ui(below, below, inverse, in_);
    }

    void read(Raw *above, Raw *, poly f) const {
        nmod_mpoly_zero(above, in_);
        for (; f; pIter(f)) {
            const auto residue = reinterpret_cast<ulong>(pGetCoeff(f));
            nmod_mpoly_push_term_ui_ui(above, residue, exponents_of(f), in_);
        }
    }

    const std::vector<ulong> &degrees(const Raw *a) const {
        return saturated(nmod_mpoly_degrees_fit_si(a, in_),
                         [&](slong *degrees) { nmod_mpoly_degrees_si(degrees, a, in_); });
    }

    size_t bytes_in_singular(const Raw *a) const { return a->length * term_bytes(ring_); }

    poly write(const Raw *a) const {
        return sum(a->length, [&](slong i, ulong *exponents) {
            nmod_mpoly_get_term_exp_ui(exponents, a, i, in_);
            return n_Init(a->coeffs[i], ring_->cf);
        });
    }

  private:
    const ulong p_;
    nmod_mpoly_ctx_t in_;
};

}  // namespace plugin
