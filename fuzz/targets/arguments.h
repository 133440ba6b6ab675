/* Arguments, drawn from the fuzzer's bytes: mostly ordinary, and now and then extreme. */
#pragma once

#include <freegbz.h>
#include <math.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(array) (array)[byte() % COUNT(array)]

enum { MOST = 8 };

static const uint8_t *next, *end;

static unsigned byte(void) { return next < end ? *next++ : 0; }

/* Below `usual`, but for one time in eight. */
static int64_t integer(unsigned usual) {
    static const int64_t extremes[] = {-1,        -2,         17,        65,        255,
                                       65534,     65535,      65536,     INT32_MAX, 1ll << 31,
                                       INT32_MIN, UINT32_MAX, 1ll << 62, INT64_MAX, INT64_MAX - 1,
                                       INT64_MIN};
    const unsigned b = byte();
    return b < 224 ? b % usual : extremes[b % COUNT(extremes)];
}

/* It is valid until the next one is drawn. */
static const freegbz_number *number(void) {
    static mp_limb_t limbs[2][2];
    static __mpz_struct parts[2];
    static freegbz_number drawn;
    drawn = (freegbz_number){.value = integer(13)};
    const unsigned form = byte();
    if (form & 1) drawn.value = ~drawn.value;
    if (form < 208) return &drawn;
    for (int i = 0; i < 2; i++) {
        limbs[i][0] = integer(7), limbs[i][1] = byte() / 128;
        const int size = limbs[i][1] ? 2 : limbs[i][0] != 0;
        parts[i] = (__mpz_struct){0, byte() & 1 ? -size : size, limbs[i]};
    }
    /* A parametric element must be one of the library's, so the last is no kind at all. */
    static const int kinds[] = {1, 1, 1, 2, 2, 2, 3, 5};
    drawn = (freegbz_number){ONE_OF(kinds), 0, &parts[0], &parts[1], (void *)(uintptr_t)(form % 7)};
    return &drawn;
}

/* Writes up to MOST letters, and returns how many. */
static size_t word(freegbz_letter *letters, unsigned alphabet) {
    const unsigned b = byte(), length = b < 240 ? b % 4 : b % (MOST + 1);
    for (size_t i = 0; i < length; i++) {
        const unsigned x = byte();
        letters[i] = x < 252 && alphabet ? x % alphabet : integer(6);
    }
    return length;
}

typedef struct {
    size_t rows, columns;
    int32_t entries[3 * 4];
} matrix;

static matrix weights(void) {
    matrix m = {.rows = byte() % 4};
    m.columns = byte() % 5;
    for (size_t i = 0; i < m.rows * m.columns; i++) m.entries[i] = integer(3);
    return m;
}

/* A short string; the other targets try long ones. It is valid until the next one is drawn. */
static const char *text(void) {
    static const char *const pieces[] = {"x", "y", "x(1)", "ncgen(1)", "a", "(a+1)", "2", "3",
                                         "*", "+", "-",    "/",        ",", "\xff",  "\n"};
    static char drawn[16 * MOST];
    char *at = drawn;
    for (unsigned count = byte() % 16; count > 0; count--) {
        for (const char *piece = ONE_OF(pieces); *piece;) *at++ = *piece++;
    }
    *at = 0;
    return drawn;
}

static double seconds(void) {
    static const double choices[] = {0, 1e-9, 0.001, 0.02, -1, NAN, -INFINITY};
    return ONE_OF(choices);
}
