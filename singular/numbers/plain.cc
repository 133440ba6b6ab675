#include "numbers/plain.h"

#include <coeffs/longrat.h>

namespace plugin {
namespace {

// The values of `snumber::s`.
constexpr int kLowestTerms = 1;
constexpr int kInteger = 3;

freegbz_number large(mpz_srcptr value) {
    if (mpz_size(value) <= 1 && mpz_fits_slong_p(value)) return small(mpz_get_si(value));
    return {FREEGBZ_LARGE, 0, value, nullptr, nullptr};
}

Own<freegbz_domain> residues(mpz_srcptr modulus) {
    const freegbz_number m = large(modulus);
    return make<freegbz_domain>(freegbz_domain_integers_mod, &m);
}

Own<freegbz_domain> residues_below(unsigned long mask) {
    const mp_limb_t limbs[] = {mask + 1, mask + 1 == 0};
    mpz_t modulus;
    return residues(mpz_roinit_n(modulus, limbs, 2));
}

enum class Storage {
    /// A residue in place of the pointer.
    word,
    /// A pointer to an `mpz_t`.
    mpz,
    /// That, or a small integer with its lowest bit set.
    tagged_mpz,
    /// A pointer to a fraction, or a small integer with its lowest bit set.
    tagged_fraction,
};

class Plain : public Numbers {
  public:
    Plain(coeffs domain, Storage storage, Own<freegbz_domain> own)
        : Numbers(domain), storage_(storage) {
        domain_ = std::move(own);
        are_words_ = storage == Storage::word;
        tag_ = storage == Storage::tagged_mpz || storage == Storage::tagged_fraction;
    }

    freegbz_number read(number c) const override;
    number write(const freegbz_number &c) const override;

  private:
    bool are_equal(number a, number b) const override;

    const Storage storage_;
};

freegbz_number Plain::read(number c) const {
    if (storage_ == Storage::word) return small(reinterpret_cast<long>(c));
    if (is_immediate(c)) return small(SR_TO_INT(c));
    if (storage_ != Storage::tagged_fraction) return large(reinterpret_cast<mpz_srcptr>(c));
    if (c->s == kInteger) return large(c->z);
    return {FREEGBZ_FRACTION, 0, c->z, c->n, nullptr};
}

number Plain::write(const freegbz_number &c) const {
    const coeffs domain = singular();
    if (storage_ == Storage::word) {
        return reinterpret_cast<number>(c.kind == FREEGBZ_SMALL ? c.value
                                                                : mpz_get_ui(c.numerator));
    }
    if (c.kind == FREEGBZ_SMALL) return n_Init(c.value, domain);
    if (c.kind == FREEGBZ_FRACTION) {
        // Built directly, since Singular would look for a common factor again.
        const number fraction = ALLOC_RNUMBER();
        mpz_init_set(fraction->z, c.numerator);
        mpz_init_set(fraction->n, c.denominator);
        fraction->s = kLowestTerms;
        return fraction;
    }
    if (storage_ != Storage::mpz) return n_InitMPZ(const_cast<mpz_ptr>(c.numerator), domain);
    const number integer = n_Init(0, domain);
    mpz_set(reinterpret_cast<mpz_ptr>(integer), c.numerator);
    return integer;
}

bool Plain::are_equal(number a, number b) const {
    if (storage_ != Storage::tagged_fraction) {
        return mpz_cmp(reinterpret_cast<mpz_srcptr>(a), reinterpret_cast<mpz_srcptr>(b)) == 0;
    }
    return (a->s == kInteger) == (b->s == kInteger) && mpz_cmp(a->z, b->z) == 0 &&
           (a->s == kInteger || mpz_cmp(a->n, b->n) == 0);
}

}  // namespace

std::unique_ptr<Numbers> plain_numbers(coeffs domain) {
    const auto plain = [&](Storage storage, Own<freegbz_domain> own) {
        return std::make_unique<Plain>(domain, storage, std::move(own));
    };
    switch (getCoeffType(domain)) {
        case n_Q:
            if (!domain->is_field) throw NotCovered("bigint as coefficients");
            return plain(Storage::tagged_fraction, make<freegbz_domain>(freegbz_domain_rationals));
        case n_Zp:
            return plain(Storage::word,
                         make<freegbz_domain>(freegbz_domain_prime_field, n_GetChar(domain)));
        case n_Z:
            return plain(domain->rep == n_rep_gmp ? Storage::mpz : Storage::tagged_mpz,
                         make<freegbz_domain>(freegbz_domain_integers));
        case n_Zn:
        case n_Znm:
            return plain(Storage::mpz, residues(domain->modNumber));
        case n_Z2m:
            // Read as signed, a residue changes by 2^64, a multiple of the modulus.
            return plain(Storage::word, residues_below(domain->mod2mMask));
        default:
            return nullptr;
    }
}

}  // namespace plugin
