/* QQ as a caller's field gives the bases of the built-in QQ, on the calling thread, with no leak.
 */
#include "support.h"

#include <pthread.h>

typedef struct {
    pthread_t caller;
    long live, finished, shortcuts;
} account;

static account *enter(void *context) {
    account *a = context;
    CHECK(pthread_equal(pthread_self(), a->caller) && !a->finished);
    return a;
}

static mpq_ptr fresh(void *context) {
    mpq_ptr q = malloc(sizeof *q);
    enter(context)->live++;
    mpq_init(q);
    return q;
}

#define OPERATION(name, parameters, statement) \
    static void *name parameters {             \
        mpq_ptr q = fresh(context);            \
        statement;                             \
        return q;                              \
    }
OPERATION(integer, (void *context, mpz_srcptr n), mpq_set_z(q, n))
OPERATION(copy, (void *context, void *a), mpq_set(q, a))
OPERATION(add, (void *context, void *a, void *b), mpq_add(q, a, b))
OPERATION(neg, (void *context, void *a), mpq_neg(q, a))
OPERATION(mul, (void *context, void *a, void *b), mpq_mul(q, a, b))
OPERATION(inverse, (void *context, void *a), mpq_inv(q, a))

static bool is_zero(void *context, void *a) {
    enter(context);
    return mpq_sgn((mpq_ptr)a) == 0;
}

static void release(void *context, void *a) {
    enter(context)->live--;
    mpq_clear(a);
    free(a);
}

static void *add_product(void *context, void *sum, void *a, void *b) {
    CHECK(sum != a && sum != b);
    void *product = mul(context, a, b);
    mpq_add(sum, sum, product);
    release(context, product);
    enter(context)->shortcuts++;
    return sum;
}

static bool denominator(void *context, void *a, void **out) {
    if (mpz_cmp_ui(mpq_denref((mpq_ptr)a), 1) == 0) return false;
    *out = integer(context, mpq_denref((mpq_ptr)a));
    enter(context)->shortcuts++;
    return true;
}

static void finish(void *context) {
    CHECK(enter(context)->live == 0);
    enter(context)->finished++;
}

static freegbz_field table_for(account *a) {
    *a = (account){.caller = pthread_self()};
    return (freegbz_field){.size = sizeof(freegbz_field),
                           .context = a,
                           .integer = integer,
                           .copy = copy,
                           .release = release,
                           .is_zero = is_zero,
                           .add = add,
                           .neg = neg,
                           .mul = mul,
                           .inverse = inverse,
                           .finish = finish};
}

static problem pose_over(account *a) {
    const freegbz_field table = table_for(a);
    freegbz_domain *domain;
    OK(freegbz_domain_foreign, &table, &domain);
    return pose(domain, BRAID, 7);
}

static void with_shortcuts(freegbz_shortcuts shortcuts) {
    account a;
    const freegbz_field table = table_for(&a);
    freegbz_domain *domain;
    EXPECT(FREEGBZ_INVALID_INPUT, "sizeof(freegbz_shortcuts)", freegbz_domain_foreign_with, &table,
           &shortcuts, &domain);
    shortcuts.size = sizeof shortcuts;
    OK(freegbz_domain_foreign_with, &table, &shortcuts, &domain);
    static const char *const sklyanin[] = {"2ab 3ba 5cc", "2bc 3cb 5aa", "2ca 3ac 5bb", NULL};
    const problem p = pose(domain, sklyanin, 6), built_in = pose(domain_of(OVER_QQ), sklyanin, 6);
    CHECK(digest(solve(p)) == digest(solve(built_in)));
    dispose(p);
    dispose(built_in);
    CHECK(a.shortcuts > 0 && a.finished);
}

static void bad_tables(void) {
    account a;
    freegbz_domain *domain;
    freegbz_field table = table_for(&a);
    table.inverse = NULL;
    EXPECT(FREEGBZ_INVALID_INPUT, "`inverse` is NULL", freegbz_domain_foreign, &table, &domain);
    table.size = 0;
    EXPECT(FREEGBZ_INVALID_INPUT, "sizeof", freegbz_domain_foreign, &table, &domain);
    CHECK(!domain && !a.finished);
}

/* An element goes in by copy, and never reaches the functions of another field. */
static void elements(problem own, problem other) {
    const problem built_in = pose(domain_of(OVER_QQ), BRAID, 7);
    const freegbz_poly *f = freegbz_list_get(own.generators, 0);
    freegbz_poly *g;
    freegbz_term lead;
    mpq_t q;
    mpq_init(q);
    mpq_set_si(q, -2, 3);
    const freegbz_number c = {.kind = FREEGBZ_FOREIGN, .element = q};
    EXPECT(FREEGBZ_INVALID_INPUT, "QQ", freegbz_poly_scale, built_in.algebra, &c, f, &g);
    EXPECT(FREEGBZ_INVALID_INPUT, "does not lie", freegbz_poly_scale, other.algebra, &c, f, &g);
    OK(freegbz_poly_scale, own.algebra, &c, f, &g);
    mpq_clear(q);
    CHECK(freegbz_poly_terms(g, 0, &lead, 1) && lead.coefficient.kind == FREEGBZ_FOREIGN);
    CHECK(mpq_cmp_si((mpq_ptr)lead.coefficient.element, -2, 3) == 0);
    freegbz_poly_free(g);
    dispose(built_in);
}

int main(void) {
    bad_tables();
    with_shortcuts((freegbz_shortcuts){.add_product = add_product});
    with_shortcuts((freegbz_shortcuts){.denominator = denominator});
    with_shortcuts((freegbz_shortcuts){.add_product = add_product, .denominator = denominator});
    account a, b;
    const problem p = pose_over(&a), other = pose_over(&b);
    elements(p, other);
    dispose(other);
    freegbz_basis *basis = solve(p);
    dispose(p);
    CHECK(b.finished && !a.finished);
    CHECK(digest(basis) == braid_digest(OVER_QQ, 7));
    CHECK(a.finished);
}
