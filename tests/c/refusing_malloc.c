/* From its n-th allocation on, the system refuses everything. For any n, each call succeeds or ends
 * with the memory error, nothing leaks, and all works again when the memory is back. */
#include "support.h"

#include <errno.h>
#include <limits.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t);
void *__libc_calloc(size_t, size_t);
void *__libc_memalign(size_t, size_t);
void *__libc_realloc(void *, size_t);
void __libc_free(void *);

static long allocations, first_refused = LONG_MAX, live;

static bool is_refused(void) { return allocations++ >= first_refused; }
static void *counted(void *block) { return live++, block; }

void *malloc(size_t size) { return is_refused() ? NULL : counted(__libc_malloc(size)); }
void *calloc(size_t n, size_t size) {
    return is_refused() ? NULL : counted(__libc_calloc(n, size));
}
void free(void *block) { live -= block != NULL, __libc_free(block); }

void *realloc(void *block, size_t size) {
    if (!block) return malloc(size);
    return is_refused() ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **out, size_t alignment, size_t size) {
    if (is_refused()) return ENOMEM;
    *out = counted(__libc_memalign(alignment, size));
    return 0;
}

void *mmap(void *at, size_t size, int access, int kind, int file, off_t offset) {
    if (allocations >= first_refused) return errno = ENOMEM, MAP_FAILED;
    return (void *)syscall(SYS_mmap, at, size, access, kind, file, offset);
}

void *mremap(void *at, size_t held, size_t size, int flags, ...) {
    if (allocations >= first_refused && size > held) return errno = ENOMEM, MAP_FAILED;
    return (void *)syscall(SYS_mremap, at, held, size, flags);
}

static bool succeeded(freegbz_status status) {
    CHECK(status == FREEGBZ_OK || status == FREEGBZ_MEMORY_LIMIT);
    return status == FREEGBZ_OK;
}

/* Calls of many kinds, up to the first that fails. Sets `basis` if they get that far. */
static bool session(problem p, freegbz_basis **basis) {
    freegbz_list *targets = NULL, *forms = NULL;
    freegbz_cofactors *cofactors = NULL, *syzygies = NULL;
    freegbz_integers *series = NULL;
    freegbz_poly *square = NULL;
    char *text = NULL;
    bool is_proved;
    const freegbz_poly *f = freegbz_list_get(p.generators, 3);
    const bool done =
        succeeded(freegbz_basis_new(p.algebra, p.generators, p.options, basis, NULL, NULL)) &&
        succeeded(freegbz_list_parse(p.algebra, "(7^30*x(1)+x(2))^5", &targets, NULL)) &&
        succeeded(freegbz_basis_normal_forms(*basis, targets, p.options, &forms, NULL)) &&
        succeeded(freegbz_poly_to_text(p.algebra, freegbz_list_get(forms, 0), &text, NULL)) &&
        succeeded(freegbz_poly_mul(p.algebra, f, f, &square, NULL)) &&
        succeeded(
            freegbz_basis_hilbert_function(*basis, 5, p.options, &series, &is_proved, NULL)) &&
        succeeded(freegbz_lift(p.algebra, p.generators, freegbz_basis_elements(*basis), p.options,
                               &cofactors, NULL)) &&
        succeeded(freegbz_syzygies(p.algebra, p.generators, p.options, &syzygies, NULL));
    freegbz_list_free(targets);
    freegbz_list_free(forms);
    freegbz_text_free(text);
    freegbz_poly_free(square);
    freegbz_integers_free(series);
    freegbz_cofactors_free(cofactors);
    freegbz_cofactors_free(syzygies);
    return done;
}

int main(void) {
    for (over kind = 0; kind < DOMAINS; kind++) {
        const problem p = pose(domain_of(kind), BRAID, 6);
        OK(freegbz_options_set_threads, p.options, 1);
        OK(freegbz_options_set_seed, p.options, 1);
        freegbz_basis *basis;
        allocations = 0;
        CHECK(session(p, &basis));
        const long total = allocations, expected = digest(basis), live_before = live;
        for (long n = 0; n < total * 9 / 10; n += 1 + n / 16) {
            allocations = 0, first_refused = n;
            CHECK(!session(p, &basis));
            first_refused = LONG_MAX;
            CHECK(!basis || (long)digest(basis) == expected);
            CHECK(live == live_before);
        }
        CHECK(session(p, &basis) && (long)digest(basis) == expected);
        dispose(p);
    }
}
