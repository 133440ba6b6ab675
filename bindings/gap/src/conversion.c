#include "conversion.h"

static const char *const kMalformed = "a list is malformed";

/// A rational number of GAP's as GMP sees it. It is valid until GAP next allocates.
typedef struct {
    __mpz_struct parts[2];
    mp_limb_t limbs[2];
} View;

size_t length_of(Session *session, Obj list) {
    if (!IS_PLIST(list)) fail(session, kMalformed);
    return LEN_PLIST(list);
}

Obj entry(Session *session, Obj list, size_t index) {
    const Obj found = index < length_of(session, list) ? ELM_PLIST(list, index + 1) : NULL;
    if (!found) fail(session, kMalformed);
    return found;
}

size_t natural(Session *session, Obj n, size_t most, const char *cause) {
    if (!IS_NONNEG_INTOBJ(n) || (size_t)INT_INTOBJ(n) > most) fail(session, cause);
    return INT_INTOBJ(n);
}

static mpz_srcptr view_integer(Obj n, View *view, int part) {
    const bool is_small = IS_INTOBJ(n);
    if (is_small) view->limbs[part] = INT_INTOBJ(n) < 0 ? -INT_INTOBJ(n) : INT_INTOBJ(n);
    const int size = is_small ? view->limbs[part] != 0 : (int)SIZE_INT(n);
    mp_limb_t *limbs = is_small ? &view->limbs[part] : (mp_limb_t *)CONST_ADDR_INT(n);
    const mpz_t integer = MPZ_ROINIT_N(limbs, IS_NEG_INT(n) ? -size : size);
    view->parts[part] = *integer;
    return &view->parts[part];
}

static freegbz_number read_rational(Session *session, Obj c, View *view) {
    if (IS_INTOBJ(c)) return (freegbz_number){.value = INT_INTOBJ(c)};
    if (IS_INT(c)) {
        return (freegbz_number){.kind = FREEGBZ_LARGE, .numerator = view_integer(c, view, 0)};
    }
    if (TNUM_OBJ(c) != T_RAT) fail(session, "a coefficient is not rational");
    return (freegbz_number){.kind = FREEGBZ_FRACTION,
                            .numerator = view_integer(NUM_RAT(c), view, 0),
                            .denominator = view_integer(DEN_RAT(c), view, 1)};
}

/// Valid until the next is read.
static freegbz_number read_fraction(Session *session, Obj c) {
    struct Scratch *scratch = &session->scratch;
    const size_t parameters = freegbz_domain_parameters(session->domain);
    const size_t above = length_of(session, entry(session, c, 0));
    const size_t count = above + length_of(session, entry(session, c, 1));
    freegbz_parameter_term *terms = reserve(session, &scratch->terms, count, sizeof *terms);
    View *views = reserve(session, &scratch->views, count, sizeof *views);
    uint64_t *exponents =
        reserve(session, &scratch->exponents, count, (parameters + 1) * sizeof *exponents);
    for (size_t i = 0; i < count; i++, exponents += parameters) {
        const Obj term = entry(session, entry(session, c, i >= above), i >= above ? i - above : i);
        for (size_t k = 0; k < parameters; k++) {
            const Obj exponent = entry(session, entry(session, term, 0), k);
            exponents[k] = natural(session, exponent, SIZE_MAX, "an exponent is out of range");
        }
        terms[i].coefficient = read_rational(session, entry(session, term, 1), &views[i]);
        terms[i].exponents = exponents;
    }
    freegbz_fraction_free(scratch->fraction);
    RUN(session, freegbz_fraction_new, session->domain, terms, above, terms + above, count - above,
        &scratch->fraction);
    return freegbz_fraction_number(scratch->fraction);
}

static void read_term(Session *session, Obj letters, Obj c) {
    const size_t length = length_of(session, letters);
    const size_t variables = freegbz_algebra_variables(session->algebra);
    freegbz_letter *word = reserve(session, &session->scratch.word, length, sizeof *word);
    for (size_t i = 0; i < length; i++) {
        const char *cause = "a letter is out of range";
        const size_t letter = natural(session, entry(session, letters, i), variables, cause);
        if (letter == 0) fail(session, cause);
        word[i] = variables - letter;
    }
    View view;
    const freegbz_number coefficient =
        IS_PLIST(c) ? read_fraction(session, c) : read_rational(session, c, &view);
    RUN(session, freegbz_builder_add_word, session->scratch.builder, &coefficient, word, length);
}

void read_polys(Session *session, Obj polys) {
    struct Scratch *scratch = &session->scratch;
    RUN(session, freegbz_list_new, &scratch->input);
    RUN(session, freegbz_builder_new, session->algebra, &scratch->builder);
    for (size_t i = 0; i < length_of(session, polys); i++) {
        const Obj f = entry(session, polys, i);
        const Obj words = entry(session, f, 0), coefficients = entry(session, f, 1);
        for (size_t k = 0; k < length_of(session, words); k++) {
            read_term(session, entry(session, words, k), entry(session, coefficients, k));
        }
        freegbz_poly_free(scratch->poly);
        RUN(session, freegbz_builder_finish, scratch->builder, &scratch->poly);
        RUN(session, freegbz_list_push, scratch->input, scratch->poly);
    }
}

static Obj write_integer(mpz_srcptr n) { return MakeObjInt((const UInt *)n->_mp_d, n->_mp_size); }

Obj write_rational(freegbz_number number) {
    if (number.kind == FREEGBZ_SMALL) return ObjInt_Int8(number.value);
    const Obj numerator = write_integer(number.numerator);
    return number.kind == FREEGBZ_LARGE ? numerator
                                        : QUO(numerator, write_integer(number.denominator));
}

static Obj write_part(Session *session, bool below) {
    struct Scratch *scratch = &session->scratch;
    const size_t parameters = freegbz_domain_parameters(session->domain);
    const size_t count = freegbz_fraction_term_count(scratch->fraction, below);
    freegbz_parameter_term *terms = reserve(session, &scratch->terms, count, sizeof *terms);
    freegbz_fraction_terms(scratch->fraction, below, terms, count);
    const Obj part = NEW_PLIST(T_PLIST, count);
    for (size_t i = 0; i < count; i++) {
        const Obj exponents = NEW_PLIST(T_PLIST, parameters);
        for (size_t k = 0; k < parameters; k++)
            PushPlist(exponents, ObjInt_UInt8(terms[i].exponents[k]));
        PushPlist(part, NewPlistFromArgs(exponents, write_rational(terms[i].coefficient)));
    }
    return part;
}

static Obj write_coefficient(Session *session, freegbz_number number) {
    if (number.kind != FREEGBZ_PARAMETRIC) return write_rational(number);
    freegbz_fraction_free(session->scratch.fraction);
    RUN(session, freegbz_fraction_of, session->domain, &number, &session->scratch.fraction);
    const Obj above = write_part(session, false);
    return NewPlistFromArgs(above, write_part(session, true));
}

static Obj write_poly(Session *session, const freegbz_poly *f) {
    const size_t variables = freegbz_algebra_variables(session->algebra);
    const size_t count = freegbz_poly_term_count(f);
    const Obj words = NEW_PLIST(T_PLIST, count), coefficients = NEW_PLIST(T_PLIST, count);
    freegbz_term term;
    for (size_t i = 0; freegbz_poly_terms(f, i, &term, 1) > 0; i++) {
        const Obj word = NEW_PLIST(T_PLIST, term.length);
        for (size_t k = 0; k < term.length; k++)
            PushPlist(word, INTOBJ_INT(variables - term.word[k]));
        PushPlist(words, word);
        PushPlist(coefficients, write_coefficient(session, term.coefficient));
    }
    return NewPlistFromArgs(words, coefficients);
}

Obj write_polys(Session *session, const freegbz_list *polys) {
    const size_t count = freegbz_list_count(polys);
    const Obj list = NEW_PLIST(T_PLIST, count);
    for (size_t i = 0; i < count; i++)
        PushPlist(list, write_poly(session, freegbz_list_get(polys, i)));
    return list;
}
