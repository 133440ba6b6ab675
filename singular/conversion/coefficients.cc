#include "conversion/coefficients.h"

#include <coeffs/longrat.h>

namespace plugin {
namespace {

// The values of `snumber::s`.
constexpr int kLowestTerms = 1;
constexpr int kInteger = 3;

freegbz_number small(long value) { return {FREEGBZ_SMALL, value, nullptr, nullptr, nullptr}; }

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

}  // namespace

Coefficients::Coefficients(coeffs domain) : coeffs_(share(domain)) {
    switch (getCoeffType(domain)) {
        case n_Q:
            if (!domain->is_field) throw NotCovered("bigint as coefficients");
            storage_ = Storage::tagged_fraction;
            domain_ = make<freegbz_domain>(freegbz_domain_rationals);
            break;
        case n_Zp:
            storage_ = Storage::word;
            domain_ = make<freegbz_domain>(freegbz_domain_prime_field, n_GetChar(domain));
            break;
        case n_Z:
            storage_ = domain->rep == n_rep_gmp ? Storage::mpz : Storage::tagged_mpz;
            domain_ = make<freegbz_domain>(freegbz_domain_integers);
            break;
        case n_Zn:
        case n_Znm:
            storage_ = Storage::mpz;
            domain_ = residues(domain->modNumber);
            break;
        case n_Z2m:
            // Read as signed, a residue changes by 2^64, a multiple of the modulus.
            storage_ = Storage::word;
            domain_ = residues_below(domain->mod2mMask);
            break;
        case n_R:
        case n_long_R:
        case n_long_C:
            throw NotCovered("floating-point coefficients");
        default:
            if (!domain->is_field) throw NotCovered("this ring of coefficients");
            field_ = Field::of(domain);
            domain_ = Field::lend(field_);
    }
}

freegbz_number Coefficients::read(number c) const {
    if (storage_ == Storage::word) return small(reinterpret_cast<long>(c));
    if (storage_ == Storage::opaque) return {FREEGBZ_FOREIGN, 0, nullptr, nullptr, field_->read(c)};
    if (is_immediate(c)) return small(SR_TO_INT(c));
    if (storage_ != Storage::tagged_fraction) return large(reinterpret_cast<mpz_srcptr>(c));
    if (c->s == kInteger) return large(c->z);
    return {FREEGBZ_FRACTION, 0, c->z, c->n, nullptr};
}

number Coefficients::write(const freegbz_number &c) const {
    const coeffs domain = singular();
    if (c.kind == FREEGBZ_FOREIGN) return field_->write(c.element);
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

bool Coefficients::is_same(number a, number b) const {
    if (is_immediate(a) || is_immediate(b)) return a == b;
    if (storage_ == Storage::opaque) return n_Equal(a, b, singular());
    if (storage_ != Storage::tagged_fraction) {
        return mpz_cmp(reinterpret_cast<mpz_srcptr>(a), reinterpret_cast<mpz_srcptr>(b)) == 0;
    }
    return (a->s == kInteger) == (b->s == kInteger) && mpz_cmp(a->z, b->z) == 0 &&
           (a->s == kInteger || mpz_cmp(a->n, b->n) == 0);
}

}  // namespace plugin
