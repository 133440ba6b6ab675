/* A host that keeps the header's rules on pointers, and takes all else from the fuzzer's bytes.
 *
 * It holds two handles of each kind. A call draws its arguments from them, and its result replaces
 * one, so that objects of different algebras meet, and are freed in any order. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "arguments.h"
#include "field.h"

static freegbz_error error;

static void require(bool holds, const char *what) {
    if (!holds) fprintf(stderr, "%s: %s\n", what, error.message), abort();
}

static bool succeeded(freegbz_status status, const char *name) {
    if (getenv("FREEGBZ_TRACE")) fprintf(stderr, "%s: %d %s\n", name, status, error.message);
    require(status == error.status && status < FREEGBZ_INTERNAL, name);
    require((status == FREEGBZ_OK) == !error.message[0], name);
    return status == FREEGBZ_OK;
}

#define CALL(name, ...) succeeded(freegbz_##name(__VA_ARGS__, &error), #name)

#define POOL(kind)                                           \
    static freegbz_##kind *kind##_pool[2], *new_##kind;      \
    static freegbz_##kind *kind(void) {                      \
        const unsigned slot = byte() & 1;                    \
        return kind##_pool[kind##_pool[slot] ? slot : 0];    \
    }                                                        \
    static void keep_##kind(bool is_allowed) {               \
        require(is_allowed || !new_##kind, "left a " #kind); \
        if (!new_##kind) return;                             \
        freegbz_##kind##_free(kind##_pool[1]);               \
        kind##_pool[1] = kind##_pool[0];                     \
        kind##_pool[0] = new_##kind, new_##kind = NULL;      \
    }                                                        \
    static void empty_##kind(void) {                         \
        for (int i = 0; i < 2; i++) {                        \
            freegbz_##kind##_free(kind##_pool[i]);           \
            kind##_pool[i] = NULL;                           \
        }                                                    \
    }
#define KINDS(X) X(domain) X(ordering) X(algebra) X(poly) X(list) X(options) X(basis) X(cofactors)
KINDS(POOL)

/* A call whose last result is a handle; and one that also says whether it is proved. */
#define MAKE(kind, name, ...) keep_##kind(CALL(name, __VA_ARGS__, &new_##kind))
#define DERIVE(name, ...) keep_list(CALL(name, __VA_ARGS__, options(), &new_list, &proved))

static bool proved;
static int patience;

static bool is_impatient(void *context) { return --*(int *)context < 0; }

static void show(void *context, const freegbz_progress *round) {
    require(context == &patience && round->pairs > 0, "progress");
}

static void read_poly(const freegbz_poly *f) {
    freegbz_term terms[MOST];
    const size_t count = freegbz_poly_terms(f, integer(3), terms, byte() % MOST);
    for (size_t i = 0; i < count; i++) require(terms[i].length <= freegbz_poly_length(f), "term");
    char *printed;
    if (CALL(poly_to_text, algebra(), f, &printed)) require(strlen(printed) > 0, "text");
    freegbz_text_free(printed);
}

static void read_integers(freegbz_integers **integers) {
    freegbz_integers_get(*integers, freegbz_integers_count(*integers) - integer(3));
    freegbz_integers_free(*integers), *integers = NULL;
}

/* Terms of the algebra, or with `rank` > 0 of the bimodule. */
static void build_poly(freegbz_builder *builder, size_t variables, size_t rank) {
    for (unsigned terms = byte() % 4 + 1; terms > 0; terms--) {
        freegbz_letter letters[MOST];
        const size_t length = word(letters, variables);
        if (rank && length) letters[byte() % length] = variables + byte() % rank;
        CALL(builder_add_word, builder, number(), letters, length);
    }
    MAKE(poly, builder_finish, builder);
}

static void build_list(void) {
    const freegbz_algebra *home = algebra();
    const size_t rank = byte() % 4 ? freegbz_algebra_rank(home) : 0;
    freegbz_builder *builder;
    if (!CALL(builder_new, home, &builder)) return;
    keep_list(succeeded(freegbz_list_new(&new_list, &error), "list_new"));
    for (unsigned count = byte() % 4 + 1; count > 0; count--) {
        build_poly(builder, freegbz_algebra_variables(home), rank);
        CALL(list_push, list_pool[0], poly_pool[0]);
    }
    freegbz_builder_free(builder);
}

static void convert_letterplace(void) {
    const freegbz_layout layout = {byte() % 5, byte() % 6};
    int exponents[1 + 4 * 5] = {0};
    freegbz_letter letters[MOST];
    const size_t length = word(letters, 4);
    CALL(word_to_letterplace, algebra(), letters, length, layout, exponents);
    if (byte() & 1) exponents[byte() % COUNT(exponents)] = integer(3);
    freegbz_builder *builder;
    if (!CALL(builder_new, algebra(), &builder)) return;
    CALL(builder_add_letterplace, builder, number(), layout, exponents);
    MAKE(poly, builder_finish, builder);
    freegbz_builder_free(builder);
}

static void make_domain(void) {
    static const uint32_t primes[] = {2, 3, 7, 32003, INT32_MAX, 0, 1, 6, UINT32_MAX};
    static const char *const extensions[] = {"QQ(a)",
                                             "GF(3)(a,b)",
                                             "QQ[a]/(a^2+1)",
                                             "GF(2)[a]/(a^3+a+1)",
                                             "GF(32003)[a]/(a^2+1)",
                                             "GF(2305843009213693951)"};
    switch (byte() % 6) {
        case 0: keep_domain(succeeded(freegbz_domain_integers(&new_domain, &error), "ZZ")); break;
        case 1: keep_domain(succeeded(freegbz_domain_rationals(&new_domain, &error), "QQ")); break;
        case 2: MAKE(domain, domain_prime_field, ONE_OF(primes)); break;
        case 3: MAKE(domain, domain_integers_mod, number()); break;
        case 4: MAKE(domain, domain_parse, ONE_OF(extensions)); break;
        default: MAKE(domain, domain_foreign_with, &FIELD, byte() & 1 ? &SHORTCUTS : NULL);
    }
}

static void make_algebra(void) {
    make_domain();
    const matrix m = byte() & 1 ? weights() : (matrix){0};
    MAKE(ordering, ordering_new, integer(2), m.entries, m.rows, m.columns);
    if (byte() % 4) {
        MAKE(algebra, algebra_new, domain(), integer(4), ordering());
    } else {
        MAKE(algebra, algebra_named, domain(), byte() % 4 ? "x,y" : text(), ordering());
    }
}

static void make_bimodule(void) {
    freegbz_generator generators[3];
    for (int i = 0; i < 3; i++) generators[i] = (freegbz_generator){integer(3), integer(3)};
    const bool is_given = byte() & 1;
    const size_t rank = is_given ? byte() % 4 : (size_t)integer(4);
    MAKE(algebra, algebra_bimodule, algebra(), is_given ? generators : NULL, rank, integer(4));
}

/* Every call has a short time limit, so that one that hangs has overlooked it. */
static void make_options(void) {
    keep_options(succeeded(freegbz_options_new(&new_options, &error), "options_new"));
    freegbz_options *made = options_pool[0];
    CALL(options_set_time_limit, made, 0.02);
    CALL(options_set_memory_limit, made, 256 << 20);
    CALL(options_set_bound, made, byte() % 4 ? 3 + byte() % 4 : integer(12));
    CALL(options_set_threads, made, 1);
    CALL(options_set_seed, made, byte());
}

static void change_options(void) {
    switch (byte() % 9) {
        case 0: CALL(options_set_side, options(), integer(3)); break;
        case 1: CALL(options_set_primitive, options(), byte() & 1); break;
        case 2: CALL(options_set_threads, options(), integer(3)); break;
        case 3: CALL(options_set_portable, options(), byte() & 1); break;
        case 4: CALL(options_set_time_limit, options(), seconds()); break;
        case 5: CALL(options_set_memory_limit, options(), (uint32_t)integer(2) / 16); break;
        case 6:
            patience = byte(), CALL(options_set_cancel, options(), is_impatient, &patience);
            break;
        case 7: CALL(options_set_progress, options(), show, &patience); break;
        default: make_options();
    }
}

/* Arithmetic has no limits of its own, so only small polynomials are multiplied. */
static bool is_small(const freegbz_poly *f) {
    return freegbz_poly_term_count(f) < 20 && freegbz_poly_length(f) < 100;
}

static void calculate(void) {
    const freegbz_poly *f = poly(), *g = poly();
    switch (byte() % 10) {
        case 0: MAKE(poly, poly_add, algebra(), f, g); break;
        case 1: MAKE(poly, poly_sub, algebra(), f, g); break;
        case 2:
            if (is_small(f) && is_small(g)) MAKE(poly, poly_mul, algebra(), f, g);
            break;
        case 3: MAKE(poly, poly_scale, algebra(), number(), f); break;
        case 4: MAKE(poly, poly_copy, freegbz_list_get(list(), integer(3))); break;
        case 5: MAKE(poly, poly_parse, algebra(), text()); break;
        case 6: MAKE(list, list_parse, algebra(), text()); break;
        case 7: CALL(list_push, list(), f); break;
        case 8: convert_letterplace(); break;
        default: read_poly(f);
    }
}

static void compute_basis(void) {
    const freegbz_list *generators = list();
    freegbz_basis *partial;
    const bool is_done = CALL(basis_new, algebra(), generators, options(), &new_basis, &partial);
    require(!partial || (!is_done && freegbz_basis_is_partial(partial)), "partial");
    for (size_t i = 0; freegbz_basis_is_complete(new_basis) && i < freegbz_list_count(generators);
         i++) {
        freegbz_membership is;
        const freegbz_poly *f = freegbz_list_get(generators, i);
        if (CALL(basis_contains, new_basis, f, options(), &is))
            require(is == FREEGBZ_YES, "generator");
    }
    keep_basis(is_done);
    new_basis = partial, keep_basis(true);
}

static void check_basis(void) {
    freegbz_ambiguity *found;
    const freegbz_list *elements = byte() & 1 ? list() : freegbz_basis_elements(basis());
    if (CALL(check_basis, algebra(), elements, options(), &found) && found) {
        require(freegbz_ambiguity_offset(found, byte() & 1) <= freegbz_ambiguity_length(found),
                "offset");
        read_poly(freegbz_ambiguity_remainder(found));
    }
    freegbz_ambiguity_free(found);
}

static void use_basis(void) {
    freegbz_membership is;
    switch (byte() % 10) {
        case 0: MAKE(basis, basis_assume, algebra(), list(), options()); break;
        case 1: CALL(basis_extend, basis(), options()); break;
        case 2: CALL(basis_certify, basis(), options()); break;
        case 3: MAKE(poly, basis_normal_form, basis(), poly(), options()); break;
        case 4: MAKE(list, basis_normal_forms, basis(), list(), options()); break;
        case 5: CALL(basis_contains, basis(), poly(), options(), &is); break;
        case 6: MAKE(list, interreduce, algebra(), list(), options()); break;
        case 7: read_poly(freegbz_list_get(freegbz_basis_relations(basis()), 0)); break;
        case 8: read_poly(freegbz_list_get(freegbz_basis_elements(basis()), integer(3))); break;
        default: check_basis();
    }
}

static void lift_basis(void) {
    freegbz_cofactors *syzygies = NULL;
    const bool is_done = CALL(lifted_basis, algebra(), list(), options(), &new_basis,
                              &new_cofactors, byte() & 1 ? &syzygies : NULL);
    keep_basis(is_done), keep_cofactors(is_done);
    new_cofactors = syzygies, keep_cofactors(is_done);
}

static void use_cofactors(void) {
    freegbz_summand summands[MOST];
    const freegbz_list *targets = byte() & 1 ? list() : freegbz_basis_elements(basis());
    switch (byte() % 7) {
        case 0: lift_basis(); break;
        case 1: MAKE(cofactors, lift, algebra(), list(), targets, options()); break;
        case 2: MAKE(cofactors, syzygies, algebra(), list(), options()); break;
        case 3: MAKE(cofactors, modulo, algebra(), list(), list(), options()); break;
        case 4: MAKE(list, cofactors_expand, cofactors(), algebra(), list()); break;
        case 5: MAKE(list, cofactors_to_vectors, cofactors(), algebra()); break;
        default: freegbz_cofactors_summands(cofactors(), integer(3), integer(3), summands, MOST);
    }
}

static void derive(void) {
    freegbz_letter letters[MOST];
    const size_t count = word(letters, 3);
    switch (byte() % 8) {
        case 0: DERIVE(eliminate, algebra(), list(), letters, count); break;
        case 1: DERIVE(intersect, algebra(), list(), list()); break;
        case 2: DERIVE(colon, algebra(), list(), poly()); break;
        case 3: DERIVE(saturate, algebra(), list(), poly()); break;
        case 4: DERIVE(preimage, algebra(), algebra(), list(), list()); break;
        case 5: DERIVE(basis_normal_words, basis(), integer(5)); break;
        case 6: DERIVE(basis_torsion, basis()); break;
        default: MAKE(list, express, algebra(), algebra(), list(), list(), options());
    }
}

#define ASK(name, ...) CALL(basis_##name, basis(), __VA_ARGS__, &proved)

static void ask_invariant(void) {
    const freegbz_options *how = options();
    const matrix m = weights();
    const uint32_t *degrees = (const uint32_t *)m.entries;
    freegbz_integers *first = NULL, *second = NULL;
    freegbz_properties properties;
    size_t size;
    bool truth;
    switch (byte() % 11) {
        case 0: ASK(dimension, how, &first); break;
        case 1: ASK(gk_dimension, how, &size); break;
        case 2: ASK(properties, how, &properties); break;
        case 3: ASK(is_trivial, how, &truth); break;
        case 4: ASK(is_commutative, how, &truth); break;
        case 5: ASK(additive_group, integer(5), how, &first); break;
        case 6: ASK(exceptional_primes, how, &first); break;
        case 7: ASK(hilbert_series, how, &first, &second); break;
        case 8: ASK(hilbert_function, integer(9), how, &first); break;
        case 9: ASK(multigraded_series, degrees, m.rows, m.columns, how, &first, &second); break;
        default: ASK(multigraded_function, degrees, m.rows, m.columns, integer(5), how, &first);
    }
    read_integers(&first), read_integers(&second);
}

static void read_matrices(size_t length) {
    freegbz_representation *found;
    freegbz_entry entries[MOST];
    if (!ASK(multiplication_matrices, length, options(), &found)) return;
    const freegbz_matrix *m = freegbz_representation_matrix(found, integer(3));
    const size_t count = freegbz_matrix_entries(m, integer(3), entries, MOST);
    for (size_t i = 0; i < count; i++) {
        require(entries[i].row < freegbz_matrix_rows(m), "row");
        require(entries[i].column < freegbz_matrix_columns(m), "column");
    }
    freegbz_representation_free(found);
}

static void use_quotient(void) {
    const size_t length = byte() & 1 ? SIZE_MAX : (size_t)integer(5);
    freegbz_integers *numbers = NULL;
    freegbz_graph *graph = NULL;
    freegbz_koszul koszul;
    switch (byte() % 8) {
        case 0: read_matrices(length); break;
        case 1: keep_poly(ASK(product, poly(), poly(), options(), &new_poly)); break;
        case 2: keep_poly(ASK(power, poly(), integer(9), options(), &new_poly)); break;
        case 3: DERIVE(basis_centre, basis(), length); break;
        case 4: ASK(betti_numbers, integer(5), integer(7), options(), &numbers); break;
        case 5: MAKE(list, basis_quadratic_dual, basis(), options()); break;
        case 6: CALL(basis_is_koszul, basis(), integer(7), options(), &koszul, NULL); break;
        default: ASK(normal_word_graph, options(), &graph);
    }
    read_integers(&numbers), freegbz_graph_free(graph);
}

/* The checker may stop at a limit, but must refuse no proof of the engine's. */
static void prove(void) {
    const freegbz_algebra *in = algebra();
    const freegbz_list *generators = list();
    const freegbz_options *how = options();
    char *proof = NULL, *claims = NULL;
    freegbz_membership is;
    switch (byte() % 4) {
        case 0: CALL(contains, in, generators, poly(), how, &is); break;
        case 1: DERIVE(reduce, in, generators, list()); break;
        case 2: CALL(prove, in, generators, list(), how, &proof); break;
        default: CALL(prove_basis, in, generators, list(), how, &proof);
    }
    if (!proof) return;
    CALL(check_proof, in, generators, proof, how, &claims);
    require(error.status != FREEGBZ_INVALID_INPUT, "proof");
    freegbz_text_free(claims);
    proof[(byte() << 8 | byte()) % strlen(proof)] = byte();
    CALL(check_proof, in, generators, proof, how, &claims);
    freegbz_text_free(claims), freegbz_text_free(proof);
}

static void make_quotient(void) { MAKE(algebra, algebra_quotient, algebra(), list()); }

static void read_script(void) {
    char script[64 + 16 * MOST];
    snprintf(script, sizeof script, "ring r=%s,(x,y),dp; ring R=freeAlgebra(r,4); ideal I=%s;",
             byte() & 1 ? "integer" : "0", text());
    freegbz_options *read;
    const bool is_read = CALL(script_parse, script, &new_algebra, &new_list, &read);
    keep_algebra(is_read), keep_list(is_read);
    freegbz_options_free(read);
}

void make_calls(const uint8_t *bytes, size_t length) {
    static void (*const steps[])(void) = {
        compute_basis, compute_basis,  build_list, build_list,    make_algebra,  make_bimodule,
        make_quotient, change_options, calculate,  use_basis,     use_basis,     use_cofactors,
        use_cofactors, derive,         derive,     ask_invariant, ask_invariant, read_script,
        use_quotient,  use_quotient,   prove,      prove};
    next = bytes, end = bytes + length;
    make_options(), make_algebra(), build_list();
    for (int count = 0; count < 16 && next < end; count++) ONE_OF(steps)();
#define EMPTY(kind) empty_##kind();
    KINDS(EMPTY)
    require(live_elements == 0, "elements of the field are left");
}
