/* Matrices, centres, Betti numbers and proofs. */
#include "support.h"

enum { ORDER = 6 };
typedef struct {
    long at[ORDER][ORDER];
} square;

static square dense(const freegbz_matrix *sparse) {
    square m = {{{0}}};
    freegbz_entry entries[4];
    size_t first = 0;
    CHECK(freegbz_matrix_rows(sparse) == ORDER && freegbz_matrix_columns(sparse) == ORDER);
    for (size_t count; (count = freegbz_matrix_entries(sparse, first, entries, 4));
         first += count) {
        for (size_t k = 0; k < count; k++) {
            m.at[entries[k].row][entries[k].column] = entries[k].value.value;
        }
    }
    CHECK(first == freegbz_matrix_entry_count(sparse));
    return m;
}

static square times(square a, square b) {
    square c = {{{0}}};
    for (int i = 0; i < ORDER; i++) {
        for (int j = 0; j < ORDER; j++) {
            for (int k = 0; k < ORDER; k++) c.at[i][j] += a.at[i][k] * b.at[k][j];
        }
    }
    return c;
}

static bool equal(square a, square b) { return memcmp(&a, &b, sizeof a) == 0; }

/* Frees the text. */
static void expect_text(char *text, const char *expected) {
    check(strcmp(text, expected) == 0, __FILE__, __LINE__, text);
    freegbz_text_free(text);
}

/* The Hecke algebra of the symmetric group on three letters at q = 2; c is zero. */
static const char *const HECKE[] = {"1aa -1a -2", "1bb -1b -2", "1aba -1bab", "1c", NULL};

static void a_finite_algebra(void) {
    const problem p = pose(domain_of(OVER_ZZ), HECKE, 8);
    freegbz_basis *basis = solve(p);
    freegbz_representation *action;
    freegbz_list *centre;
    bool proved;
    OK(freegbz_basis_multiplication_matrices, basis, SIZE_MAX, NULL, &action, &proved);
    CHECK(proved && freegbz_list_count(freegbz_representation_words(action, false)) == ORDER);
    CHECK(freegbz_matrix_rows(freegbz_representation_relations(action, true)) == 0);
    CHECK(freegbz_representation_matrix(action, 3) == NULL);
    OK(freegbz_basis_centre, basis, SIZE_MAX, NULL, &centre, &proved);
    CHECK(proved && freegbz_list_count(centre) == 3);
    EXPECT(FREEGBZ_INVALID_INPUT, "needs a field", freegbz_basis_betti_numbers, basis, 1, 1, NULL,
           &(freegbz_integers *){NULL}, &proved);
    freegbz_list_free(centre);
    freegbz_basis_free(basis);
    dispose(p);

    square m[3];
    for (size_t x = 0; x < 3; x++) m[x] = dense(freegbz_representation_matrix(action, x));
    const square ab = times(m[0], m[1]), ba = times(m[1], m[0]);
    CHECK(equal(times(ab, m[0]), times(ba, m[1])) && !equal(ab, ba));
    CHECK(equal(m[2], (square){{{0}}}));
    freegbz_representation_free(action);
}

static void a_graded_algebra(void) {
    const char *const fomin_kirillov[] = {"1aa", "1bb", "1cc", "1ab 1bc 1ca", "1ba 1cb 1ac", NULL};
    const problem p = pose(domain_of(OVER_QQ), fomin_kirillov, 7);
    freegbz_basis *basis = solve(p);
    freegbz_integers *table;
    freegbz_list *dual;
    freegbz_koszul koszul;
    freegbz_graph *graph;
    freegbz_vertex start;
    char *reason;
    bool proved;
    OK(freegbz_basis_betti_numbers, basis, 5, 7, NULL, &table, &proved);
    CHECK(proved && freegbz_integers_count(table) == 6 * 8);
    for (size_t i = 0; i < 6; i++) {
        long total = 0;
        for (size_t j = 0; j < 8; j++) total += freegbz_integers_get(table, 8 * i + j).value;
        CHECK(total == ((long[]){1, 3, 5, 6, 7, 9})[i]);
    }
    OK(freegbz_basis_quadratic_dual, basis, NULL, &dual);
    CHECK(freegbz_list_count(dual) == 4);
    OK(freegbz_basis_is_koszul, basis, 7, NULL, &koszul, &reason);
    CHECK(koszul.answer == FREEGBZ_NO && koszul.step == 4 && koszul.degree == 6);
    expect_text(reason, "no: Tor_4 is not zero in degree 6");
    OK(freegbz_basis_normal_word_graph, basis, NULL, &graph, &proved);
    CHECK(proved && freegbz_graph_vertices(graph, 0, &start, 1) == 1);
    CHECK(start.length == 0 && start.edge_count == 3 && start.cycle == SIZE_MAX);
    CHECK(start.edges[2].letter == 2 && start.edges[2].target < freegbz_graph_vertex_count(graph));
    freegbz_graph_free(graph);
    freegbz_list_free(dual);
    freegbz_integers_free(table);
    freegbz_basis_free(basis);
    dispose(p);
}

static void proofs(void) {
    const problem p = pose(domain_of(OVER_ZZ), (const char *[]){"1aa -1b", NULL}, 2);
    freegbz_algebra *named;
    freegbz_list *member, *other;
    freegbz_membership answer;
    char *proof, *claims;
    EXPECT(FREEGBZ_INVALID_INPUT, "2 names for 3", freegbz_algebra_renamed, p.algebra, "a,b",
           &named);
    OK(freegbz_algebra_renamed, p.algebra, "a,b,c", &named);
    OK(freegbz_list_parse, named, "a*b-b*a", &member);
    OK(freegbz_list_parse, named, "a*c-c*a", &other);
    OK(freegbz_contains, named, p.generators, freegbz_list_get(member, 0), NULL, &answer);
    CHECK(answer == FREEGBZ_YES);

    EXPECT(FREEGBZ_NOT_A_MEMBER, "", freegbz_prove, named, p.generators, other, NULL, &proof);
    OK(freegbz_prove, named, p.generators, member, NULL, &proof);
    OK(freegbz_check_proof, named, p.generators, proof, NULL, &claims);
    expect_text(claims, "member: a*b-b*a\n");
    EXPECT(FREEGBZ_INVALID_INPUT, "", freegbz_check_proof, named, other, proof, NULL, &claims);
    strstr(proof, "member a*b")[9] = 'c';
    EXPECT(FREEGBZ_INVALID_INPUT, "line", freegbz_check_proof, named, p.generators, proof, NULL,
           &claims);
    CHECK(claims == NULL);
    freegbz_text_free(proof);

    OK(freegbz_prove_basis, named, p.generators, other, NULL, &proof);
    OK(freegbz_check_proof, named, p.generators, proof, NULL, &claims);
    CHECK(strstr(claims, "not a member: a*c-c*a\n") != NULL);
    freegbz_text_free(claims);
    freegbz_text_free(proof);
    freegbz_list_free(other);
    freegbz_list_free(member);
    freegbz_algebra_free(named);
    dispose(p);
}

int main(void) {
    a_finite_algebra();
    a_graded_algebra();
    proofs();
}
