/* GF(7) as a caller's field. An element is its residue in place of a pointer. */
#pragma once

#include <freegbz.h>
#include <stdlib.h>

enum { P = 7 };

/* The elements that the library owns. */
static long live_elements;

static void *element(uintptr_t n) { return live_elements++, (void *)(n % P); }

static void *of_integer(void *context, mpz_srcptr n) {
    (void)context;
    uintptr_t residue = 0;
    /* 2^64 is 2 modulo 7. */
    for (int i = abs(n->_mp_size); i-- > 0;) residue = (2 * residue + n->_mp_d[i] % P) % P;
    return element(n->_mp_size < 0 ? P - residue : residue);
}

#define OF_ONE(name, value)                       \
    static void *name(void *context, void *raw) { \
        const uintptr_t a = (uintptr_t)raw;       \
        return (void)context, element(value);     \
    }
#define OF_TWO(name, value)                                          \
    static void *name(void *context, void *first, void *second) {    \
        const uintptr_t a = (uintptr_t)first, b = (uintptr_t)second; \
        return (void)context, element(value);                        \
    }
OF_ONE(copy, a)
OF_ONE(negative, P - a)
OF_ONE(inverse, a ? a *a *a *a *a : (abort(), 0))
OF_TWO(sum, a + b)
OF_TWO(product, (a * b))

static void release(void *context, void *a) { (void)context, (void)a, live_elements--; }

static bool is_zero(void *context, void *a) { return (void)context, !a; }

static void *add_product(void *context, void *total, void *a, void *b) {
    release(context, total);
    return element((uintptr_t)total + (uintptr_t)a * (uintptr_t)b);
}

/* The answers mean nothing, which may cost only time. */
static bool denominator(void *context, void *a, void **out) {
    if ((uintptr_t)a < 4) return false;
    *out = copy(context, a);
    return true;
}

static const freegbz_field FIELD = {sizeof FIELD, NULL,     of_integer, copy,    release, is_zero,
                                    sum,          negative, product,    inverse, NULL};
static const freegbz_shortcuts SHORTCUTS = {sizeof SHORTCUTS, add_product, denominator};
