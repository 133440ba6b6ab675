/* The kernel refuses memory that the library had reason to count on, or all at once. */
#include "support.h"

#include <sys/resource.h>

static int resource;

/* Leaves the process that many megabytes more, which may be fewer than none. */
static void leave(long megabytes) {
    struct rlimit limit;
    CHECK(getrlimit(resource, &limit) == 0);
    const long used = process_status(resource == RLIMIT_AS ? "VmSize:" : "VmData:") << 10;
    limit.rlim_cur = megabytes < 0 ? 4096 : used + (megabytes << 20);
    CHECK(setrlimit(resource, &limit) == 0);
}

static void lift_the_limit(void) {
    struct rlimit limit;
    CHECK(getrlimit(resource, &limit) == 0);
    limit.rlim_cur = limit.rlim_max;
    CHECK(setrlimit(resource, &limit) == 0);
}

static bool leave_nothing_after(void *polls) {
    if (--*(int *)polls == 0) leave(-1);
    return false;
}

static bool cancel_after(void *polls) { return --*(int *)polls <= 0; }

static void in_the_middle_of_a_call(over kind, int polls) {
    const problem p = pose(domain_of(kind), BRAID, SIZE_MAX);
    freegbz_basis *basis;
    OK(freegbz_options_set_cancel, p.options, leave_nothing_after, &polls);
    EXPECT(FREEGBZ_MEMORY_LIMIT, "length", freegbz_basis_new, p.algebra, p.generators, p.options,
           &basis, NULL);
    lift_the_limit();
    dispose(p);
}

/* The basis holds x(1) - 3^(2^40): each product is twice as long as the one before. */
static void within_gmp(long megabytes) {
    char text[1000] = "x(41)-3";
    for (int i = 40; i > 0; i--) sprintf(text + strlen(text), ",x(%d)-x(%d)^2", i, i + 1);
    const problem p = pose(domain_of(OVER_ZZ), (const char *[]){NULL}, SIZE_MAX);
    freegbz_domain *integers = domain_of(OVER_ZZ);
    freegbz_ordering *ordering;
    freegbz_algebra *algebra;
    freegbz_list *squares;
    freegbz_basis *basis;
    OK(freegbz_ordering_new, FREEGBZ_LEFT_LEX, NULL, 0, 0, &ordering);
    OK(freegbz_algebra_new, integers, 41, ordering, &algebra);
    OK(freegbz_list_parse, algebra, text, &squares);
    leave(megabytes);
    EXPECT(FREEGBZ_MEMORY_LIMIT, "memory", freegbz_basis_new, algebra, squares, p.options, &basis,
           NULL);
    lift_the_limit();
    freegbz_list_free(squares);
    freegbz_algebra_free(algebra);
    freegbz_ordering_free(ordering);
    freegbz_domain_free(integers);
    dispose(p);
}

/* Each call is short, and has no limits to look at. */
static void while_input_is_built(long megabytes) {
    const problem p = pose(domain_of(OVER_QQ), BRAID, SIZE_MAX);
    const freegbz_number one = {.value = 1};
    const freegbz_letter word[100] = {0};
    freegbz_builder *builder;
    freegbz_status status;
    OK(freegbz_builder_new, p.algebra, &builder);
    leave(megabytes);
    do status = freegbz_builder_add_word(builder, &one, word, COUNT(word), NULL);
    while (status == FREEGBZ_OK);
    CHECK(status == FREEGBZ_MEMORY_LIMIT);
    freegbz_builder_free(builder);
    do status = freegbz_list_push(p.generators, freegbz_list_get(p.generators, 3), NULL);
    while (status == FREEGBZ_OK);
    CHECK(status == FREEGBZ_MEMORY_LIMIT && freegbz_list_count(p.generators) > 1000);
    lift_the_limit();
    dispose(p);
}

/* Takes all that `malloc` has left, as a chain of blocks. */
static void **exhaust(void) {
    void **chain = NULL, **block;
    while ((block = malloc(64))) *block = chain, chain = block;
    return chain;
}

static void while_a_partial_basis_is_written_out(void) {
    const problem p = pose(domain_of(OVER_QQ), BRAID, SIZE_MAX);
    freegbz_basis *basis, *partial;
    int polls = 1000;
    OK(freegbz_options_set_cancel, p.options, cancel_after, &polls);
    EXPECT(FREEGBZ_CANCELLED, "length", freegbz_basis_new, p.algebra, p.generators, p.options,
           &basis, &partial);
    leave(-1);
    void **chain = exhaust();
    CHECK(freegbz_basis_elements(partial) == NULL);
    lift_the_limit();
    for (void **next; chain; chain = next) next = *chain, free(chain);
    const size_t bound = freegbz_basis_bound(partial);
    CHECK(digest(partial) == braid_digest(OVER_QQ, bound));
    dispose(p);
}

/* The kernel ends a process whose stack it cannot extend, so that is done beforehand. */
static void extend_the_stack(void) {
    volatile char depth[1 << 20];
    for (size_t i = 0; i < sizeof depth; i += 4096) depth[i] = 0;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    resource = strcmp(argv[1], "data") == 0 ? RLIMIT_DATA : RLIMIT_AS;
    const uint64_t expected = braid_digest(OVER_ZZ, 6);
    extend_the_stack();
    within_gmp(10);
    within_gmp(100);
    while_input_is_built(3);
    while_input_is_built(100);
    if (resource == RLIMIT_DATA) while_a_partial_basis_is_written_out();
    for (over kind = 0; kind < DOMAINS; kind++) {
        for (int polls = 1; polls <= 1000; polls *= 10) in_the_middle_of_a_call(kind, polls);
    }
    CHECK(braid_digest(OVER_ZZ, 6) == expected);
}
