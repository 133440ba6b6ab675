/* A valid argument of each pointer type, for the generated program that replaces one by NULL. */
#include "support.h"

static const freegbz_number *a_freegbz_number = &(freegbz_number){.value = 2};
static const freegbz_letter a_freegbz_letter[1] = {0};
static const freegbz_generator a_freegbz_generator[1] = {{0, 0}};
static const freegbz_field *a_freegbz_field = &(freegbz_field){.size = 0};
static const int32_t a_int32_t[1] = {1};
static const uint32_t a_uint32_t[1] = {1};
static int a_int[4] = {0, 1, 0, 0};
static const char a_char[] = "a";
static const uint64_t a_uint64_t[1] = {1};
static freegbz_parameter_term a_freegbz_parameter_term[1] = {{{.value = 1}, a_uint64_t}};
static freegbz_fraction *a_freegbz_fraction;
static freegbz_domain *a_freegbz_domain;
static freegbz_ordering *a_freegbz_ordering;
static freegbz_algebra *a_freegbz_algebra;
static freegbz_builder *a_freegbz_builder;
static const freegbz_poly *a_freegbz_poly;
static freegbz_list *a_freegbz_list;
static freegbz_options *a_freegbz_options;
static freegbz_basis *a_freegbz_basis;
static freegbz_cofactors *a_freegbz_cofactors;
static const freegbz_matrix *a_freegbz_matrix;
static freegbz_graph *a_freegbz_graph;
static freegbz_checkpoint *a_freegbz_checkpoint;

/* Room for any result. */
static max_align_t scratch[16];

static void make_fixtures(void) {
    const problem p = pose(domain_of(OVER_ZZ), (const char *[]){"1a", NULL}, 3);
    OK(freegbz_domain_parse, "QQ(t)", &a_freegbz_domain);
    OK(freegbz_fraction_of, a_freegbz_domain, a_freegbz_number, &a_freegbz_fraction);
    a_freegbz_algebra = p.algebra;
    a_freegbz_list = p.generators;
    a_freegbz_options = p.options;
    a_freegbz_basis = solve(p);
    a_freegbz_poly = freegbz_list_get(freegbz_basis_elements(a_freegbz_basis), 0);
    OK(freegbz_ordering_new, FREEGBZ_LEFT_LEX, NULL, 0, 0, &a_freegbz_ordering);
    OK(freegbz_checkpoint_open, "state", &a_freegbz_checkpoint);
    OK(freegbz_builder_new, p.algebra, &a_freegbz_builder);
    OK(freegbz_lift, p.algebra, p.generators, p.generators, p.options, &a_freegbz_cofactors);
    static freegbz_representation *action;
    bool proved;
    OK(freegbz_basis_multiplication_matrices, a_freegbz_basis, 1, NULL, &action, &proved);
    a_freegbz_matrix = freegbz_representation_matrix(action, 1);
    OK(freegbz_basis_normal_word_graph, a_freegbz_basis, NULL, &a_freegbz_graph, &proved);
}
